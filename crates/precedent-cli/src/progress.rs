//! A progress bar for long runs.

use std::io::IsTerminal;
use std::sync::Mutex;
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
    let (start, shown) = (Instant::now(), Mutex::new(None::<ProgressBar>));
    workspace.on_progress(move |done, total| {
        let Ok(mut shown) = shown.lock() else { return };
        if done == total {
            shown.iter().for_each(ProgressBar::finish_and_clear);
        } else if start.elapsed() > DELAY {
            let style = || {
                ProgressStyle::with_template("parsing {wide_bar} {pos}/{len} files")
                    .unwrap_or_else(|_| ProgressStyle::default_bar())
            };
            let bar =
                shown.get_or_insert_with(|| ProgressBar::new(total as u64).with_style(style()));
            if !bar.is_finished() {
                bar.set_position(done as u64);
            }
        }
    });
}
