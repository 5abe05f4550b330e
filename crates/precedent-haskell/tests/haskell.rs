//! One test for each Haskell fixture in `test_data`, and for the manual's page on Haskell.

fn main() -> std::process::ExitCode {
    precedent_fixtures::run_cases(env!("CARGO_BIN_EXE_precedent-haskell"))
}
