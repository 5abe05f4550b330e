//! The time and peak memory of a process.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use wait4::Wait4;

const BYTES_PER_MEBIBYTE: f64 = 1024.0 * 1024.0;

/// What one run of a process took.
#[derive(Clone, Copy)]
pub(crate) struct Measurement {
    pub(crate) seconds: f64,
    pub(crate) mebibytes: f64,
    /// The exit status, or -1 if a signal has ended it.
    pub(crate) status: i32,
}

impl std::fmt::Display for Measurement {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:7.3} s {:6.0} MiB", self.seconds, self.mebibytes)
    }
}

/// The release build of `precedent`, which lies beside this binary.
pub(crate) fn precedent(arguments: &str) -> Result<Command> {
    let mut command = Command::new(this_binary()?.with_file_name("precedent"));
    command.args(arguments.split(' '));
    Ok(command)
}

pub(crate) fn this_binary() -> Result<PathBuf> {
    Ok(std::env::current_exe()?)
}

pub(crate) fn once(command: &mut Command) -> Result<Measurement> {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let usage = child.wait4()?;
    Ok(Measurement {
        seconds: start.elapsed().as_secs_f64(),
        mebibytes: usage.rusage.maxrss as f64 / BYTES_PER_MEBIBYTE,
        status: usage.status.code().unwrap_or(-1),
    })
}

/// The fastest of several runs of each command. They take turns, so that a slow spell of the
/// machine falls on all alike.
pub(crate) fn best<const N: usize>(
    runs: usize,
    mut commands: [&mut Command; N],
) -> Result<[Measurement; N]> {
    let mut fastest = [Measurement { seconds: f64::INFINITY, mebibytes: 0.0, status: 0 }; N];
    for _ in 0..runs {
        for (command, fastest) in commands.iter_mut().zip(&mut fastest) {
            let run = once(command)?;
            // A status of 1 only means that the input has errors.
            let program = command.get_program().display();
            ensure!(matches!(run.status, 0 | 1), "{program} failed with status {}", run.status);
            if run.seconds < fastest.seconds {
                *fastest = run;
            }
        }
    }
    Ok(fastest)
}
