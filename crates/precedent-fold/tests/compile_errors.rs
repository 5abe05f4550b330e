//! A mistake in a `table!` is a compile error that names it.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const MISTAKES: [(&str, &str); 10] = [
    (
        "group Sum: higher_than(Product) { infix '+' = \"+\" } group Product: higher_than(Sum) {}",
        "precedence groups form a cycle: `Sum`, `Product`",
    ),
    ("group Sum: higher_than(Smu) { infix '+' = \"+\" }", "unknown precedence group `Smu`"),
    ("group Sum: admits(Sing) { infix '+' = \"+\" }", "unknown precedence group `Sing`"),
    ("in_group Sum { infix '+' = \"+\" }", "unknown precedence group `Sum`"),
    ("group Sum { infix '+' = \"+\" } group Sum {}", "precedence group `Sum` is declared twice"),
    (
        "group Sum: higher_than(2), lower_than(1) { infix '+' = \"+\" }",
        "precedence group `Sum` is on a cycle through the levels",
    ),
    ("level Sum { infix '+' = \"+\" }", "`Sum` is no level: write `group Sum`"),
    ("in_group highest { infix '+' = \"+\" }", "the infix operator `+` needs a group or a level"),
    (
        "level 1 { infix '+' = \"+\" } level 2 { infix '+' = \"+\" }",
        "the token `'+'` is listed twice",
    ),
    ("level 1 { infix Plsu = \"+\" }", "unused variable: `Plsu`"),
];

fn rustc(output: &Path) -> Command {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2021", "--crate-type=lib", "--emit=metadata", "--out-dir"]).arg(output);
    rustc
}

/// The errors from compiling a table with these sections.
fn errors(output: &Path, sections: &str) -> String {
    let library = output.join("libprecedent_fold.rmeta");
    let mut rustc = rustc(output);
    rustc.arg("--extern").arg(format!("precedent_fold={}", library.display())).arg("-");
    let mut rustc = rustc.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let program = format!("precedent_fold::table! {{ pub struct Table for char; {sections} }}");
    rustc.stdin.take().unwrap().write_all(program.as_bytes()).unwrap();
    let report = String::from_utf8(rustc.wait_with_output().unwrap().stderr).unwrap();
    if report.contains("error") {
        report
    } else {
        String::new()
    }
}

#[test]
fn each_mistake_is_named() {
    let output = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compile-errors");
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lib.rs");
    let built = rustc(&output).arg("--crate-name=precedent_fold").arg(source).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));

    let switched_off = "level 1 { infix '+' = \"+\", #[cfg(any())] '+' = \"+\" }";
    assert_eq!(errors(&output, switched_off), "");
    for (sections, message) in MISTAKES {
        let errors = errors(&output, sections);
        assert!(errors.contains(message), "{sections}\n{errors}");
    }
}
