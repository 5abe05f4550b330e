//! The `precedent-haskell` command.

use std::process::ExitCode;

use precedent::Language;
use precedent_cli::Tool;
use precedent_haskell::Haskell;

fn main() -> ExitCode {
    Tool::new("precedent-haskell", env!("CARGO_PKG_VERSION"), [Language::new(&Haskell)]).run()
}
