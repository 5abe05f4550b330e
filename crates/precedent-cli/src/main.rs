//! The `precedent` command.

use std::process::ExitCode;

use precedent::Language;
use precedent_cli::Tool;

fn main() -> ExitCode {
    Tool::new("precedent", env!("CARGO_PKG_VERSION"), [Language::Swift, Language::Carbon]).run()
}
