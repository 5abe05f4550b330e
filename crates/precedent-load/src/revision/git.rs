//! The three things that are asked of git: a tree's id, its entries, and blobs.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};

use crate::paths::identity;

/// A hook has these set for the folder that it starts in.
const OF_REPOSITORY: &[&str] =
    &["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_COMMON_DIR"];

/// These name the objects of a push that is not accepted yet, and do not hold in a submodule.
const OF_OBJECTS: &[&str] =
    &["GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_QUARANTINE_PATH"];

pub(super) struct Git {
    /// The root of the working tree; of a bare repository, its own folder.
    pub(super) top: PathBuf,
    directory: PathBuf,
    is_submodule: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    File,
    Link,
    Submodule,
}

pub(super) struct TreeEntry {
    pub(super) mode: Mode,
    pub(super) id: String,
    pub(super) path: PathBuf,
}

fn output(command: &mut Command) -> Result<Vec<u8>, String> {
    let output = command
        .stdin(Stdio::null())
        .output()
        .map_err(|error| format!("cannot run git: {error}"))?;
    let complaint = || String::from_utf8_lossy(&output.stderr).trim().to_owned();
    if output.status.success() { Ok(output.stdout) } else { Err(complaint()) }
}

fn path_from(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}

impl Git {
    /// The repository that `folder` is in. The environment only counts if the folder shows none.
    pub(super) fn around(folder: &Path) -> Result<Self, String> {
        let find = |ignored: &[&str]| {
            let ask = |option| {
                let mut git = Command::new("git");
                ignored.iter().for_each(|name| _ = git.env_remove(name));
                output(git.current_dir(folder).args(["rev-parse", option]))
                    .map(|line| identity(&path_from(line.trim_ascii_end())))
            };
            let directory = ask("--absolute-git-dir")?;
            Ok(Self {
                top: ask("--show-toplevel").unwrap_or(folder.to_owned()),
                directory,
                is_submodule: false,
            })
        };
        find(OF_REPOSITORY).or_else(|_: String| find(&[]))
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut git = Command::new("git");
        OF_REPOSITORY
            .iter()
            .chain(OF_OBJECTS.iter().filter(|_| self.is_submodule))
            .for_each(|name| _ = git.env_remove(name));
        git.arg("--git-dir")
            .arg(&self.directory)
            .arg("--work-tree")
            .arg(&self.directory)
            .args(arguments);
        git
    }

    pub(super) fn tree_of(&self, revision: &str) -> Result<String, String> {
        let id = |name: &str| {
            output(&mut self.command(&["rev-parse", "--verify", "--end-of-options", name]))
                .map(|id| String::from_utf8_lossy(&id).trim().to_owned())
        };
        id(&format!("{}^{{tree}}", id(revision)?))
    }

    pub(super) fn entries(&self, tree: &str) -> Result<Vec<TreeEntry>, String> {
        let listing = output(&mut self.command(&["ls-tree", "-r", "-z", "--full-tree", tree]))?;
        let entry = |line: &[u8]| {
            let tab = line.iter().position(|&byte| byte == b'\t')?;
            let mut fields = str::from_utf8(&line[..tab]).ok()?.split(' ');
            let mode = match fields.next()? {
                "120000" => Mode::Link,
                "160000" => Mode::Submodule,
                _ => Mode::File,
            };
            let path = path_from(&line[tab + 1..]);
            let stays_inside = path.components().all(|part| matches!(part, Component::Normal(_)));
            Some(TreeEntry { mode, id: fields.nth(1)?.to_owned(), path }).filter(|_| stays_inside)
        };
        Ok(listing.split(|&byte| byte == 0).filter_map(entry).collect())
    }

    pub(super) fn read_blobs(
        &self,
        entries: &[&TreeEntry],
        mut take: impl FnMut(&TreeEntry, Vec<u8>) -> io::Result<()>,
    ) -> Result<(), String> {
        let mut command = self.command(&["cat-file", "--batch"]);
        let mut git = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map_err(|error| format!("cannot run git: {error}"))?;
        let (mut questions, answers) =
            git.stdin.take().zip(git.stdout.take()).ok_or("cannot talk to git")?;
        let mut answers = BufReader::new(answers);
        let mut read = |entry: &TreeEntry| {
            let mut header = String::new();
            writeln!(questions, "{}", entry.id)?;
            answers.read_line(&mut header)?;
            let size: usize = header
                .split_whitespace()
                .nth(2)
                .and_then(|size| size.parse().ok())
                .ok_or(io::Error::other("git does not have it"))?;
            let mut bytes = vec![0; size + 1];
            answers.read_exact(&mut bytes)?;
            bytes.pop();
            take(entry, bytes)
        };
        let result = entries.iter().try_for_each(|entry| {
            read(entry).map_err(|error| format!("`{}`: {error}", entry.path.display()))
        });
        drop((questions, answers));
        _ = git.wait();
        result
    }

    /// The repository of a submodule. `None` if it was never fetched, so that today's tree lacks it too.
    pub(super) fn submodule(&self, entry: &TreeEntry) -> Result<Option<Self>, String> {
        let top = self.top.join(&entry.path);
        let Some(directory) = [top.join(".git"), self.directory.join("modules").join(&entry.path)]
            .into_iter()
            .find(|path| path.exists())
        else {
            return Ok(None);
        };
        let inner = Self { top, directory, is_submodule: true };
        let lacks = |_| {
            format!(
                "the submodule `{}` lacks commit {}; run `git fetch` in it",
                entry.path.display(),
                entry.id
            )
        };
        inner.tree_of(&entry.id).map_err(lacks)?;
        Ok(Some(inner))
    }
}
