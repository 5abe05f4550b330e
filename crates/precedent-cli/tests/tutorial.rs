//! The tutorial's last step. This program runs its commands, and under the name `calc` is the tool.

use std::path::Path;
use std::process::ExitCode;

mod calc {
    include!("../examples/calc.rs");

    pub(crate) const MAIN: fn() -> ExitCode = main;
}

fn main() -> ExitCode {
    let this = std::env::current_exe().unwrap();
    if this.file_stem().is_some_and(|name| name == "calc") {
        return (calc::MAIN)();
    }
    let tutorial = include_str!("../../../docs/tutorial.md");
    assert!(tutorial.contains(include_str!("../examples/calc.rs")), "the tutorial has other code");

    let name = format!("calc{}", std::env::consts::EXE_SUFFIX);
    let calc = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::copy(this, &calc).unwrap();
    precedent_fixtures::run_cases(calc)
}
