//! Opening files while the process is short of file descriptors.
//!
//! Such a shortage is one reason why a watcher falls back on polling. The thread that polls then takes
//! the last descriptors, but only for a moment. A file must not count as unreadable because of that.

use std::io;
use std::time::{Duration, Instant};

const PAUSE: Duration = Duration::from_millis(2);
const PATIENCE: Duration = Duration::from_secs(1);

/// Calls `open`, and for a while again if it fails for lack of a descriptor.
pub(crate) fn patiently<T>(mut open: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    let start = Instant::now();
    loop {
        match open() {
            Err(error) if is_shortage(&error) && start.elapsed() < PATIENCE => {
                std::thread::sleep(PAUSE);
            }
            outcome => return outcome,
        }
    }
}

#[cfg(unix)]
fn is_shortage(error: &io::Error) -> bool {
    error.raw_os_error() == Some(libc::EMFILE)
}

#[cfg(not(unix))]
fn is_shortage(_: &io::Error) -> bool {
    false
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn only_a_shortage_is_waited_out() {
        let after = |first: i32| {
            let mut outcomes = [Err(io::Error::from_raw_os_error(first)), Ok(())].into_iter();
            patiently(|| outcomes.next().unwrap())
        };
        assert!(after(libc::EMFILE).is_ok());
        assert_eq!(after(libc::ENOENT).unwrap_err().kind(), io::ErrorKind::NotFound);
    }
}
