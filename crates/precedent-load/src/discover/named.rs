//! The paths that the user has named.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::surroundings::{Surroundings, UpwardSearch};
use crate::build_system::BuildSystem;
use crate::config;
use crate::error::LoadError;
use crate::fs::descriptors::patiently;
use crate::fs::disk::Disk;
use crate::fs::languages::{self, FileRole};
use crate::fs::paths::{
    absolute, has_extension, is_within, is_within_any, join, parent, real_path,
};
use crate::model::LoadRequest;

pub(super) struct NamedPaths {
    /// Folders come first, since a file in one needs no search of its own.
    all: Vec<NamedPath>,
    /// Each of `all`, and the file that each link among them leads to.
    covered: FxHashSet<PathBuf>,
    folders: FxHashSet<PathBuf>,
}

pub(super) struct NamedPath {
    /// Its position among the paths of the request.
    pub(super) position: usize,
    /// Free of links, except that it may itself be a link to a file.
    pub(super) path: PathBuf,
    pub(super) is_folder: bool,
    pub(super) surroundings: Rc<Surroundings>,
}

impl NamedPaths {
    pub(super) fn new(
        request: &LoadRequest,
        disk: &Disk<'_>,
        build_system: &dyn BuildSystem,
    ) -> Result<Self, LoadError> {
        let mut search = UpwardSearch::new(disk, build_system);
        let mut named =
            Self { all: Vec::new(), covered: FxHashSet::default(), folders: FxHashSet::default() };
        for (position, written) in request.paths.iter().enumerate() {
            let path =
                subject(disk, build_system, disk.mirrored(&absolute(&request.start, written)))?;
            let is_folder = path.is_dir();
            let surroundings = if request.isolated {
                Rc::new(Surroundings::isolated(disk, &path))
            } else if is_folder {
                search.around(&path)
            } else {
                let as_written = disk.mirrored(&join(&request.start, written));
                around_file(&mut search, &path, &as_written)
            };
            if is_folder {
                named.folders.insert(path.clone());
            } else if path.is_symlink() {
                named.covered.insert(real_path(&path));
            }
            named.covered.insert(path.clone());
            named.all.push(NamedPath { position, path, is_folder, surroundings });
        }
        named.all.sort_by_key(|one| !one.is_folder);
        Ok(named)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &NamedPath> {
        self.all.iter()
    }

    pub(super) fn folders(&self) -> impl Iterator<Item = &Path> {
        self.iter().filter(|one| one.is_folder).map(|one| one.path.as_path())
    }

    pub(super) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.iter().filter(|one| !one.is_folder).map(|one| &one.path)
    }

    /// The outermost named folder that holds `inner`, or else `inner` itself.
    pub(super) fn outermost_around<'a>(&'a self, inner: &'a NamedPath) -> &'a NamedPath {
        let folders = self.iter().take_while(|one| one.is_folder);
        let around = folders.filter(|folder| is_within(&inner.path, &folder.path));
        around.min_by_key(|folder| folder.path.as_os_str().len()).unwrap_or(inner)
    }

    /// Whether `path` is named, or lies in a folder that is.
    pub(super) fn contains(&self, path: &Path) -> bool {
        let has_files = self.covered.len() > self.folders.len();
        is_within_any(path, &self.folders) || (has_files && self.covered.contains(path))
    }
}

impl NamedPath {
    /// The folders at which its project may start, outermost first.
    pub(super) fn roots(&self, disk: &Disk<'_>) -> Vec<&Path> {
        let around = &*self.surroundings;
        // Such a file needs no other. Only a build that excludes it would matter.
        if !self.is_folder && disk.languages.role_of(&self.path) == FileRole::Standalone {
            return around.described().collect();
        }
        let mut roots = self.own_folder();
        roots.extend(around.marked.iter().map(|folder| folder.path.as_path()));
        roots.extend(around.config.as_deref().or(around.repository.as_deref()));
        roots.extend(around.conventional.as_deref());
        roots.extend(around.with_project_file.as_deref());
        roots.sort_by_key(|root| root.as_os_str().len());
        roots
    }

    /// The path itself, if it is a folder.
    pub(super) fn own_folder(&self) -> Vec<&Path> {
        if self.is_folder { vec![&self.path] } else { Vec::new() }
    }
}

/// A project may reach a file through a link to a folder that lies outside it. Then only the path
/// as it was written tells where the project is.
fn around_file(search: &mut UpwardSearch<'_>, file: &Path, as_written: &Path) -> Rc<Surroundings> {
    let real = search.around(parent(file));
    if real.has_project() || as_written == file {
        return real;
    }
    let written = search.around(parent(as_written));
    if written.has_project() { written } else { real }
}

/// What a named path stands for. `precedent.toml` and an Xcode project stand for their folder.
fn subject(
    disk: &Disk<'_>,
    build_system: &dyn BuildSystem,
    path: PathBuf,
) -> Result<PathBuf, LoadError> {
    disk.require(&path)?;
    let folder = match build_system.bundle_of(&path) {
        Some(bundle) => parent(bundle),
        None if path.ends_with(config::FILE_NAME) => parent(&path),
        None if path.is_dir() => &path,
        None => return check_extension(&path, disk.languages.readable()).map(|()| path),
    };
    patiently(|| folder.read_dir()).map_err(|error| LoadError::read(folder, error))?;
    Ok(folder.to_owned())
}

fn check_extension(file: &Path, readable: &[&str]) -> Result<(), LoadError> {
    if has_extension(file, readable) {
        return Ok(());
    }
    let in_lower_case = PathBuf::from(file.as_os_str().to_ascii_lowercase());
    let cause = if has_extension(&in_lower_case, readable) {
        "its extension must be in lower case".to_owned()
    } else {
        format!("it is not a {} file", languages::listed(readable))
    };
    Err(LoadError::read(file, cause))
}
