//! Tests that run the `precedent` binary.

mod agreement;
mod encodings;
mod files;
mod log;
mod lsp;
mod patches;
mod projects;
mod recorded;
mod revisions;
mod watch;

use precedent_fixtures::Scratch;

const BINARY: &str = env!("CARGO_BIN_EXE_precedent");

fn scratch() -> Scratch {
    Scratch::new(BINARY)
}

/// Runs git in a folder of `scratch`, free of the user's settings. `None` if there is no git.
fn try_git(scratch: &Scratch, folder: &str, arguments: &str) -> Option<std::process::Output> {
    let mut git = std::process::Command::new("git");
    git.env("GIT_CONFIG_GLOBAL", scratch.path("none")).env("GIT_CONFIG_NOSYSTEM", "1");
    git.args(["-c", "user.name=test", "-c", "user.email=test", "-c", "protocol.file.allow=always"]);
    git.args(arguments.split(' ')).current_dir(scratch.path(folder)).output().ok()
}

/// Runs each of the commands, which semicolons part.
fn git(scratch: &Scratch, folder: &str, commands: &str) {
    for arguments in commands.split("; ") {
        let output = try_git(scratch, folder, arguments).expect("these tests need git");
        assert!(
            output.status.success(),
            "git {arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}
