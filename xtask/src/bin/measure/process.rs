//! The time and peak memory of a process.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use wait4::Wait4;

#[derive(Clone, Copy)]
pub(crate) struct Cost {
    pub(crate) seconds: f64,
    pub(crate) mebibytes: f64,
    pub(crate) status: i32,
}

impl std::fmt::Display for Cost {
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

pub(crate) fn once(command: &mut Command) -> Result<Cost> {
    let start = Instant::now();
    let usage = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.wait4()?;
    let status = usage.status.code().unwrap_or(-1);
    Ok(Cost {
        seconds: start.elapsed().as_secs_f64(),
        mebibytes: usage.rusage.maxrss as f64 / f64::from(1 << 20),
        status,
    })
}

/// The fastest of several runs of each command. They take turns, so that a slow spell of the
/// machine falls on all alike.
pub(crate) fn best<const N: usize>(
    runs: usize,
    mut commands: [&mut Command; N],
) -> Result<[Cost; N]> {
    let mut best = [Cost { seconds: f64::INFINITY, mebibytes: 0.0, status: 0 }; N];
    for _ in 0..runs {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            let cost = once(command)?;
            ensure!(
                matches!(cost.status, 0 | 1),
                "{:?} failed with status {}",
                command.get_program(),
                cost.status
            );
            *best = if cost.seconds < best.seconds { cost } else { *best };
        }
    }
    Ok(best)
}
