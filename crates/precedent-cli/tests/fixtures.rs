//! One test for each fixture in `test_data`, and for each page of the manual.

fn main() -> std::process::ExitCode {
    precedent_fixtures::run_cases(env!("CARGO_BIN_EXE_precedent"))
}
