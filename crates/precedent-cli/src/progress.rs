//! A progress bar for long runs.

use std::io::IsTerminal;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use precedent::Workspace;

/// A run that is over sooner shows no bar.
const DELAY: Duration = Duration::from_millis(300);

/// Shows the parsing of files on standard error, if that is a terminal.
pub(crate) fn attach(workspace: &mut Workspace) {
    if !std::io::stderr().is_terminal() {
        return;
    }
    let start = Instant::now();
    let bar: Mutex<Option<ProgressBar>> = Mutex::new(None);
    workspace.on_progress(move |done, total| {
        let mut bar = bar.lock().unwrap_or_else(PoisonError::into_inner);
        if done == total {
            if let Some(bar) = &*bar {
                bar.finish_and_clear();
            }
        } else if start.elapsed() > DELAY {
            let bar = bar.get_or_insert_with(|| new_bar(total));
            // Threads report out of order, so one may come after the last.
            if !bar.is_finished() {
                bar.set_position(done as u64);
            }
        }
    });
}

fn new_bar(files: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("parsing {wide_bar} {pos}/{len} files")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(files as u64).with_style(style)
}
