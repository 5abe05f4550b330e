//! A repository as it was at a git revision.
//!
//! The blobs that discovery can read are copied out of git as they are stored, so no filter runs and
//! neither the index nor the working tree is touched.

mod git;

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use tempfile::TempDir;

use self::git::{Git, Mode, TreeEntry};
use crate::Error;
use crate::paths::{READABLE, file_name, has_extension, identity, join, within};

/// A link may lead to a link, this many times.
const MAX_LINKS: usize = 8;

/// The copy of a path lies at the same path below a temporary folder. So a `..` that leaves the
/// repository can be traced back to where it leads.
#[derive(Debug)]
pub struct Export {
    pub(crate) revision: String,
    scratch: PathBuf,
    _owner: TempDir,
}

impl Export {
    /// Copies the repository around `folder`, which is absolute.
    pub fn new(folder: &Path, revision: &str) -> Result<Self, Error> {
        let failed =
            |cause: String| Error::Other(format!("cannot read git revision `{revision}`: {cause}"));
        let owner = TempDir::new().map_err(|error| failed(error.to_string()))?;
        let this =
            Self { revision: revision.to_owned(), scratch: identity(owner.path()), _owner: owner };
        let git = Git::around(folder).map_err(failed)?;
        let tree = git.tree_of(revision).map_err(failed)?;
        this.copy(&git, &tree).map_err(failed)?;
        match this.copy_of(folder).is_dir() {
            true => Ok(this),
            false => Err(failed(format!("it has no sources in `{}`", file_name(folder)))),
        }
    }

    pub(crate) fn scratch(&self) -> &Path {
        &self.scratch
    }

    pub(crate) fn copy_of(&self, path: &Path) -> PathBuf {
        self.scratch.join(
            path.components()
                .skip_while(|part| !matches!(part, std::path::Component::Normal(_)))
                .collect::<PathBuf>(),
        )
    }

    /// The copy of a path if the revision has it, and else the path as it is today.
    pub(crate) fn locate(&self, path: &Path) -> PathBuf {
        let original =
            within(path, &self.scratch).map_or(path.to_owned(), |rest| Path::new("/").join(rest));
        Some(self.copy_of(&original)).filter(|copy| copy.exists()).unwrap_or(original)
    }

    fn copy(&self, git: &Git, tree: &str) -> Result<(), String> {
        let (entries, top) = (git.entries(tree)?, self.copy_of(&git.top));
        fs::create_dir_all(top.join(".git")).map_err(|error| error.to_string())?;
        let of_mode = |mode| entries.iter().filter(move |entry| entry.mode == mode);
        let links: Vec<&TreeEntry> = of_mode(Mode::Link).collect();
        let mut targets = Vec::new();
        git.read_blobs(&links, |entry, bytes| {
            let link = git.top.join(&entry.path);
            targets.push((
                join(link.parent().unwrap_or(&link), &*String::from_utf8_lossy(&bytes)),
                link,
            ));
            Ok(())
        })?;
        // What a needed link leads to is needed, whatever its name.
        let mut linked = FxHashSet::default();
        for _ in 0..MAX_LINKS {
            let reached = Vec::from_iter(
                targets.iter().filter(|(_, link)| is_needed(link) || linked.contains(link)),
            );
            linked.extend(reached.into_iter().map(|(target, _)| target.clone()));
        }
        let needed: Vec<&TreeEntry> = of_mode(Mode::File)
            .filter(|entry| is_needed(&entry.path) || linked.contains(&git.top.join(&entry.path)))
            .collect();
        // A target's folder counts even if it holds no Swift.
        let folders: FxHashSet<&Path> =
            entries.iter().filter_map(|entry| entry.path.parent()).collect();
        folders
            .into_iter()
            .try_for_each(|folder| fs::create_dir_all(top.join(folder)))
            .map_err(|error| error.to_string())?;
        git.read_blobs(&needed, |entry, bytes| fs::write(top.join(&entry.path), bytes))?;
        for submodule in of_mode(Mode::Submodule) {
            git.submodule(submodule)?
                .into_iter()
                .try_for_each(|inner| self.copy(&inner, &submodule.id))?;
        }
        // Links come last, so that nothing is written through one.
        for (target, link) in targets {
            let tracked = self.copy_of(&target);
            let is_tracked = tracked.exists()
                || within(&target, &git.top)
                    .is_some_and(|inside| links.iter().any(|link| inside.starts_with(&link.path)));
            make_link(if is_tracked { &tracked } else { &target }, &self.copy_of(&link))
                .map_err(|error| error.to_string())?;
        }
        Ok(())
    }
}

fn is_needed(path: &Path) -> bool {
    has_extension(path, READABLE)
        || has_extension(path, &["pbxproj", "xcconfig", "xcworkspacedata", "gitignore"])
        || path.ends_with(crate::config::FILE_NAME)
}

#[cfg(unix)]
fn make_link(target: &Path, link: &Path) -> std::io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}

/// Elsewhere a link needs privileges, so a link to a file becomes a copy of that.
#[cfg(not(unix))]
fn make_link(target: &Path, link: &Path) -> std::io::Result<()> {
    if target.is_file() { fs::copy(target, link).map(drop) } else { Ok(()) }
}
