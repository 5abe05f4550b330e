//! Asking the system to tell of changes in folders, and polling them where it will not.
//!
//! On Linux each folder costs a watch in any case, so each that matters gets its own, and none is
//! spent on build products. macOS and Windows watch a whole tree at the cost of one folder, and
//! macOS allows few, so there the outermost folders are watched recursively.

use std::io::ErrorKind;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use notify::{
    Event, EventKindMask, PathOp, PollWatcher, RecommendedWatcher, RecursiveMode, Watcher,
    WatcherKind,
};
use rustc_hash::{FxHashMap, FxHashSet};

const POLL_INTERVAL: Duration = Duration::from_secs(1);

pub(super) struct WatchedFolders {
    /// Those of the project.
    pub(super) content: FxHashSet<PathBuf>,
    /// Those in which something was only looked for, such as the folders above the project.
    pub(super) others: FxHashSet<PathBuf>,
}

type Watches = FxHashMap<PathBuf, RecursiveMode>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum KnownWatches {
    Keep,
    Renew,
}

pub(super) struct Backend {
    /// `None` until the first folders are watched.
    watcher: Option<Box<dyn Watcher + Send>>,
    is_polling: bool,
    watches: Watches,
    sender: Sender<notify::Result<Event>>,
    pub(super) events: Receiver<notify::Result<Event>>,
    /// Why it has begun to poll, until someone has told the user.
    pub(super) notice: Option<String>,
}

impl Backend {
    pub(super) fn new() -> Self {
        let (sender, events) = channel();
        Self {
            watcher: None,
            is_polling: false,
            watches: Watches::default(),
            sender,
            events,
            notice: None,
        }
    }

    /// Watches just these folders. Returns whether one of them was not watched before.
    pub(super) fn watch(&mut self, folders: &WatchedFolders, known: KnownWatches) -> bool {
        match self.try_to_watch(folders, known) {
            Ok(has_new) => has_new,
            Err(error) if self.is_polling => {
                self.notice = Some(format!("cannot watch for changes: {error}"));
                false
            }
            Err(error) => {
                self.start_polling(&error.to_string());
                self.watch(folders, known)
            }
        }
    }

    fn start_polling(&mut self, cause: &str) {
        self.notice = Some(format!(
            "the system cannot watch for changes ({cause}), so they are looked for every second"
        ));
        self.is_polling = true;
        self.watcher = None;
        self.watches.clear();
    }

    fn try_to_watch(
        &mut self,
        folders: &WatchedFolders,
        known: KnownWatches,
    ) -> notify::Result<bool> {
        let has_cheap_trees = matches!(
            RecommendedWatcher::kind(),
            WatcherKind::Fsevent | WatcherKind::ReadDirectoryChangesWatcher
        );
        let wanted =
            if has_cheap_trees && !self.is_polling { by_tree(folders) } else { by_folder(folders) };
        let is_new =
            |(folder, mode): &(&PathBuf, &RecursiveMode)| self.watches.get(*folder) != Some(mode);
        let has_new = wanted.iter().any(|watch| is_new(&watch));

        let gone = self.watches.iter().filter(|(folder, mode)| wanted.get(*folder) != Some(mode));
        let mut steps: Vec<PathOp> = gone.map(|(folder, _)| PathOp::unwatch(folder)).collect();
        // A poller goes by paths, and would only forget what it has seen.
        let renews = known == KnownWatches::Renew && !self.is_polling;
        for (folder, mode) in wanted.iter().filter(|watch| renews || is_new(watch)) {
            steps.push(match mode {
                RecursiveMode::Recursive => PathOp::watch_recursive(folder),
                RecursiveMode::NonRecursive => PathOp::watch_non_recursive(folder),
            });
        }
        let watcher = match self.watcher.take() {
            Some(watcher) => watcher,
            None => self.new_watcher()?,
        };
        self.watches = wanted;
        apply(self.watcher.insert(watcher).as_mut(), steps)?;
        Ok(has_new)
    }

    fn new_watcher(&self) -> notify::Result<Box<dyn Watcher + Send>> {
        let sender = self.sender.clone();
        let is_polling = self.is_polling;
        let forward = move |event: notify::Result<Event>| {
            // A poller fails on an unreadable entry every time, and has lost no event by that.
            if event.is_ok() || !is_polling {
                _ = sender.send(event);
            }
        };
        // Of all accesses, only the end of a write matters. Reading the sources would fill the queue.
        let kinds = EventKindMask::CORE | EventKindMask::ACCESS_CLOSE;
        let config = notify::Config::default().with_event_kinds(kinds);
        if is_polling {
            Ok(Box::new(PollWatcher::new(forward, config.with_poll_interval(POLL_INTERVAL))?))
        } else {
            Ok(Box::new(RecommendedWatcher::new(forward, config)?))
        }
    }
}

/// A watch for each folder.
fn by_folder(folders: &WatchedFolders) -> Watches {
    let all = folders.content.iter().chain(&folders.others);
    all.map(|folder| (folder.clone(), RecursiveMode::NonRecursive)).collect()
}

/// A recursive watch for each outermost folder of the project, and a plain one for each outside those.
fn by_tree(folders: &WatchedFolders) -> Watches {
    let mut watches = by_folder(folders);
    watches.retain(|folder, _| {
        !folder.ancestors().skip(1).any(|above| folders.content.contains(above))
    });
    for (folder, mode) in &mut watches {
        if folders.content.contains(folder) {
            *mode = RecursiveMode::Recursive;
        }
    }
    watches
}

fn apply(watcher: &mut dyn Watcher, mut steps: Vec<PathOp>) -> notify::Result<()> {
    while let Err(failure) = watcher.update_paths(steps) {
        if failure.origin.is_none() || !concerns_one_folder(&failure.source) {
            return Err(failure.source);
        }
        steps = failure.remaining;
    }
    Ok(())
}

/// A folder that has gone meanwhile, or may not be read, is no reason to stop.
fn concerns_one_folder(error: &notify::Error) -> bool {
    use ErrorKind::{InvalidInput, NotADirectory, NotFound, PermissionDenied};
    match &error.kind {
        notify::ErrorKind::Io(cause) => {
            matches!(cause.kind(), NotFound | PermissionDenied | InvalidInput | NotADirectory)
        }
        notify::ErrorKind::PathNotFound | notify::ErrorKind::WatchNotFound => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(folders: &[&str]) -> FxHashSet<PathBuf> {
        folders.iter().map(PathBuf::from).collect()
    }

    #[test]
    fn a_tree_takes_one_watch_and_the_folders_above_it_are_not_watched_recursively() {
        let folders = WatchedFolders {
            content: set(&["/home/app", "/home/app/a", "/home/app/a/b", "/home/kit/Sources"]),
            others: set(&["/", "/home", "/home/app/.build"]),
        };
        let expected = [
            ("/", RecursiveMode::NonRecursive),
            ("/home", RecursiveMode::NonRecursive),
            ("/home/app", RecursiveMode::Recursive),
            ("/home/kit/Sources", RecursiveMode::Recursive),
        ];
        let expected = expected.map(|(folder, mode)| (folder.into(), mode));
        assert_eq!(by_tree(&folders), Watches::from_iter(expected));
    }

    #[test]
    fn polling_says_why_and_sees_a_new_file() {
        let folder = tempfile::tempdir().unwrap();
        let mut backend = Backend::new();
        backend.start_polling("too many folders");
        let content = [folder.path().to_owned()].into_iter().collect();
        assert!(backend.watch(&WatchedFolders { content, others: set(&[]) }, KnownWatches::Keep));
        assert!(backend.notice.take().unwrap().contains("too many folders"));

        let file = folder.path().join("a.swift");
        std::fs::write(&file, "").unwrap();
        let mut events =
            std::iter::from_fn(|| backend.events.recv_timeout(Duration::from_secs(60)).ok());
        assert!(events.any(|event| event.unwrap().paths.contains(&file)));
    }
}
