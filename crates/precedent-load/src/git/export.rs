//! A repository as it was at a git revision.
//!
//! The blobs that discovery can read are copied out of git as they are stored, so no filter runs and
//! neither the index nor the working tree is touched. What git ignores, such as fetched dependencies
//! or a generated project, is in no revision. It is taken as it is now.

use std::path::{Path, PathBuf};
use std::{fs, io};

use rustc_hash::FxHashSet;
use tempfile::TempDir;

use super::repository::{Repository, TreeEntry, TreeEntryKind, path_from_bytes};
use crate::error::LoadError;
use crate::fs::mirror::Mirror;
use crate::fs::paths::{file_name, is_within, join, parent, real_path};

/// A link may lead to a link, this many times.
const MAX_LINKS: usize = 8;

/// A copy of a revision in a temporary folder, which goes when this is dropped.
#[derive(Debug)]
pub struct ExportedRevision {
    pub(crate) mirror: Mirror,
    _folder: TempDir,
}

impl ExportedRevision {
    /// Copies the files that `is_input` accepts from the repository around `folder`.
    pub fn new(
        folder: &Path,
        revision: &str,
        is_input: &dyn Fn(&Path) -> bool,
    ) -> Result<Self, LoadError> {
        Self::export(folder, revision, is_input).map_err(|cause| {
            LoadError::Other(format!("cannot read git revision `{revision}`: {cause}"))
        })
    }

    fn export(folder: &Path, revision: &str, is_input: &dyn Fn(&Path) -> bool) -> io::Result<Self> {
        let temporary = TempDir::new()?;
        let mirror = Mirror { root: real_path(temporary.path()), label: format!("{revision}:") };
        let repository = Repository::around(folder)?;
        let tree = repository.tree_of(revision)?;
        copy_tree(&repository, &tree, &mirror, is_input)?;
        if !mirror.copy_of(folder).is_dir() {
            return Err(io::Error::other(format!("it has no sources in `{}`", file_name(folder))));
        }
        share_ignored(&repository, &mirror, is_input)?;
        Ok(Self { mirror, _folder: temporary })
    }
}

/// A symbolic link of the revision, with both paths as they would be in the working tree.
struct TrackedLink {
    path: PathBuf,
    target: PathBuf,
}

fn copy_tree(
    repository: &Repository,
    tree: &str,
    mirror: &Mirror,
    is_input: &dyn Fn(&Path) -> bool,
) -> io::Result<()> {
    let entries = repository.entries(tree)?;
    let of_kind = |kind| entries.iter().filter(move |entry| entry.kind == kind);
    let top = mirror.copy_of(&repository.top);
    // This marks the top of a repository for discovery.
    fs::create_dir_all(top.join(".git"))?;
    // A target's folder counts even if it holds no Swift.
    let folders: FxHashSet<&Path> =
        entries.iter().filter_map(|entry| entry.path.parent()).collect();
    for folder in folders {
        fs::create_dir_all(top.join(folder))?;
    }

    let links = read_links(repository, &of_kind(TreeEntryKind::Link).collect::<Vec<_>>())?;
    let linked = linked_inputs(&links, is_input);
    let is_needed = |entry: &&TreeEntry| {
        is_input(&entry.path) || linked.contains(&repository.top.join(&entry.path))
    };
    let files: Vec<&TreeEntry> = of_kind(TreeEntryKind::File).filter(is_needed).collect();
    repository.read_blobs(&files, |entry, bytes| fs::write(top.join(&entry.path), bytes))?;

    for entry in of_kind(TreeEntryKind::Submodule) {
        if let Some(submodule) = repository.submodule(entry)? {
            copy_tree(&submodule, &entry.id, mirror, is_input)?;
        }
    }
    // Links come last, so that nothing is written through one.
    for link in &links {
        let copy = mirror.copy_of(&link.target);
        let is_in_revision =
            copy.exists() || links.iter().any(|other| is_within(&link.target, &other.path));
        make_link(if is_in_revision { &copy } else { &link.target }, &mirror.copy_of(&link.path))?;
    }
    Ok(())
}

/// The blob of a link is the path that it leads to.
fn read_links(repository: &Repository, entries: &[&TreeEntry]) -> io::Result<Vec<TrackedLink>> {
    let mut links = Vec::new();
    repository.read_blobs(entries, |entry, bytes| {
        let path = repository.top.join(&entry.path);
        links.push(TrackedLink { target: join(parent(&path), path_from_bytes(&bytes)), path });
        Ok(())
    })?;
    Ok(links)
}

/// What a link with the name of an input leads to is an input, whatever its own name.
fn linked_inputs(links: &[TrackedLink], is_input: &dyn Fn(&Path) -> bool) -> FxHashSet<PathBuf> {
    let mut linked = FxHashSet::default();
    for _ in 0..MAX_LINKS {
        for link in links {
            if is_input(&link.path) || linked.contains(&link.path) {
                linked.insert(link.target.clone());
            }
        }
    }
    linked
}

/// Links the ignored inputs and folders of the working tree into the copy.
fn share_ignored(
    repository: &Repository,
    mirror: &Mirror,
    is_input: &dyn Fn(&Path) -> bool,
) -> io::Result<()> {
    for path in repository.ignored() {
        let copy = mirror.copy_of(&path);
        // A folder that the copy reaches through a link may be the user's own, where nothing may be made.
        let has_place = parent(&copy).canonicalize().is_ok_and(|real| real == parent(&copy));
        let is_tracked = copy.symlink_metadata().is_ok();
        if has_place && !is_tracked && (path.is_dir() || is_input(&path)) {
            make_link(&path, &copy)?;
        }
    }
    Ok(())
}

#[cfg(unix)]
fn make_link(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}

/// Elsewhere a link needs privileges, so a link to a file becomes a copy of that.
#[cfg(not(unix))]
fn make_link(target: &Path, link: &Path) -> io::Result<()> {
    if target.is_file() {
        fs::copy(target, link)?;
    }
    Ok(())
}
