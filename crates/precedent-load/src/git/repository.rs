//! Running git: for a tree's id, its entries, their blobs, and what the working tree ignores.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};

use crate::fs::paths::real_path;

/// A hook has these set for the folder that it starts in.
const REPOSITORY_VARIABLES: &[&str] =
    &["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_COMMON_DIR"];

/// These name the objects of a push that is not accepted yet, and do not hold in a submodule.
const OBJECT_VARIABLES: &[&str] =
    &["GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_QUARANTINE_PATH"];

pub(super) struct Repository {
    /// The root of the working tree; of a bare repository, its own folder.
    pub(super) top: PathBuf,
    git_folder: PathBuf,
    is_submodule: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TreeEntryKind {
    File,
    Link,
    Submodule,
}

pub(super) struct TreeEntry {
    pub(super) kind: TreeEntryKind,
    /// That of its blob, or of a submodule's commit.
    pub(super) id: String,
    /// From the top of the repository.
    pub(super) path: PathBuf,
}

impl Repository {
    /// The repository that `folder` is in. The environment only counts if the folder shows none.
    pub(super) fn around(folder: &Path) -> io::Result<Self> {
        Self::find(folder, REPOSITORY_VARIABLES).or_else(|_| Self::find(folder, &[]))
    }

    fn find(folder: &Path, unset: &[&str]) -> io::Result<Self> {
        let ask = |option: &str| -> io::Result<PathBuf> {
            let line = output(git_without(unset).current_dir(folder).args(["rev-parse", option]))?;
            Ok(real_path(&path_from_bytes(line.trim_ascii_end())))
        };
        Ok(Self {
            git_folder: ask("--absolute-git-dir")?,
            top: ask("--show-toplevel").unwrap_or_else(|_| folder.to_owned()),
            is_submodule: false,
        })
    }

    fn git_in(&self, work_tree: &Path) -> Command {
        let of_objects = if self.is_submodule { OBJECT_VARIABLES } else { &[] };
        let mut git = git_without(&[REPOSITORY_VARIABLES, of_objects].concat());
        git.arg("--git-dir").arg(&self.git_folder).arg("--work-tree").arg(work_tree);
        git
    }

    /// A command that reads only objects. The working tree of a submodule may be gone, so git is
    /// given a folder that surely exists in its place.
    fn git(&self) -> Command {
        self.git_in(&self.git_folder)
    }

    pub(super) fn tree_of(&self, revision: &str) -> io::Result<String> {
        let id_of = |name: &str| -> io::Result<String> {
            let line =
                output(self.git().args(["rev-parse", "--verify", "--end-of-options", name]))?;
            Ok(String::from_utf8_lossy(&line).trim().to_owned())
        };
        id_of(&format!("{}^{{tree}}", id_of(revision)?))
    }

    pub(super) fn entries(&self, tree: &str) -> io::Result<Vec<TreeEntry>> {
        let listing = output(self.git().args(["ls-tree", "-r", "-z", "--full-tree", tree]))?;
        Ok(listing.split(|&byte| byte == 0).filter_map(tree_entry).collect())
    }

    /// The outermost files and folders of the working tree that git ignores. None if there is no
    /// working tree.
    pub(super) fn ignored(&self) -> Vec<PathBuf> {
        let mut git = self.git_in(&self.top);
        git.current_dir(&self.top);
        git.args(["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]);
        let listing = output(&mut git).unwrap_or_default();
        let lines = listing.split(|&byte| byte == 0).filter(|line| !line.is_empty());
        lines
            .map(|line| self.top.join(path_from_bytes(line.strip_suffix(b"/").unwrap_or(line))))
            .collect()
    }

    /// Hands the contents of each entry to `take`, in order.
    pub(super) fn read_blobs(
        &self,
        entries: &[&TreeEntry],
        mut take: impl FnMut(&TreeEntry, Vec<u8>) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut command = self.git();
        command.args(["cat-file", "--batch"]);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut git = command.spawn().map_err(cannot_run)?;
        let mut requests = git.stdin.take().expect("it is piped");
        let mut replies = BufReader::new(git.stdout.take().expect("it is piped"));
        let result = entries.iter().try_for_each(|entry| {
            read_blob(&entry.id, &mut requests, &mut replies)
                .and_then(|bytes| take(entry, bytes))
                .map_err(|error| io::Error::other(format!("`{}`: {error}", entry.path.display())))
        });
        // git ends when its pipes close.
        drop(requests);
        drop(replies);
        _ = git.wait();
        result
    }

    /// The repository of a submodule. `None` if it was never fetched, so that today's tree lacks it too.
    pub(super) fn submodule(&self, entry: &TreeEntry) -> io::Result<Option<Self>> {
        let top = self.top.join(&entry.path);
        let places = [top.join(".git"), self.git_folder.join("modules").join(&entry.path)];
        let Some(git_folder) = places.into_iter().find(|place| place.exists()) else {
            return Ok(None);
        };
        let submodule = Self { top, git_folder, is_submodule: true };
        if submodule.tree_of(&entry.id).is_err() {
            return Err(io::Error::other(format!(
                "the submodule `{}` lacks commit {}; run `git fetch` in it",
                entry.path.display(),
                entry.id
            )));
        }
        Ok(Some(submodule))
    }
}

fn git_without(variables: &[&str]) -> Command {
    let mut git = Command::new("git");
    for variable in variables {
        git.env_remove(variable);
    }
    git
}

fn cannot_run(error: io::Error) -> io::Error {
    io::Error::other(format!("cannot run git: {error}"))
}

/// What a command prints, or else its complaint.
fn output(command: &mut Command) -> io::Result<Vec<u8>> {
    let output = command.stdin(Stdio::null()).output().map_err(cannot_run)?;
    if !output.status.success() {
        return Err(io::Error::other(String::from_utf8_lossy(&output.stderr).trim()));
    }
    Ok(output.stdout)
}

/// Reads a line of `git ls-tree`: `mode type id`, a tab, and the path.
fn tree_entry(line: &[u8]) -> Option<TreeEntry> {
    let tab = line.iter().position(|&byte| byte == b'\t')?;
    let fields: Vec<&str> = str::from_utf8(&line[..tab]).ok()?.split(' ').collect();
    let [mode, _, id] = fields[..] else { return None };
    let kind = match mode {
        "120000" => TreeEntryKind::Link,
        "160000" => TreeEntryKind::Submodule,
        _ => TreeEntryKind::File,
    };
    let path = path_from_bytes(&line[tab + 1..]);
    let stays_inside = path.components().all(|part| matches!(part, Component::Normal(_)));
    stays_inside.then(|| TreeEntry { kind, id: id.to_owned(), path })
}

/// `git cat-file --batch` replies to an id with the line `id type size`, the blob, and a line break.
fn read_blob(
    id: &str,
    requests: &mut impl Write,
    replies: &mut BufReader<impl Read>,
) -> io::Result<Vec<u8>> {
    writeln!(requests, "{id}")?;
    let mut header = String::new();
    replies.read_line(&mut header)?;
    let size = header.split_whitespace().nth(2).and_then(|size| size.parse::<usize>().ok());
    let size = size.ok_or_else(|| io::Error::other("git does not have it"))?;
    let mut bytes = vec![0; size + 1];
    replies.read_exact(&mut bytes)?;
    bytes.pop();
    Ok(bytes)
}

#[cfg(unix)]
pub(super) fn path_from_bytes(bytes: &[u8]) -> PathBuf {
    use std::os::unix::ffi::OsStrExt;
    std::ffi::OsStr::from_bytes(bytes).into()
}

#[cfg(not(unix))]
pub(super) fn path_from_bytes(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).replace('/', std::path::MAIN_SEPARATOR_STR).into()
}
