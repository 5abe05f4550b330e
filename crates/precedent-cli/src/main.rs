//! The `precedent` command.

use std::process::ExitCode;

use precedent_cli::App;

fn main() -> ExitCode {
    precedent_cli::run(App { name: "precedent", version: env!("CARGO_PKG_VERSION") })
}
