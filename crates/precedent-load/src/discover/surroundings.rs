//! Looking upward from a path for where its project starts.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::build_system::{BuildSystem, Marker};
use crate::fs::disk::Disk;
use crate::{config, conventions};

/// What stands in the folders from one folder up to the top of its repository.
#[derive(Clone, Default)]
pub(super) struct Surroundings {
    pub(super) repository: Option<PathBuf>,
    /// The nearest folder with `precedent.toml`.
    pub(super) config: Option<PathBuf>,
    /// The folders with a marker, outermost first.
    pub(super) marked: Vec<MarkedFolder>,
    /// The nearest folder whose `Sources` or `Tests` hold this one.
    pub(super) conventional: Option<PathBuf>,
    /// The nearest folder with a file that a language knows its projects by.
    pub(super) with_project_file: Option<PathBuf>,
    /// Whether nothing around the path counts.
    pub(super) is_isolated: bool,
}

#[derive(Clone)]
pub(super) struct MarkedFolder {
    pub(super) path: PathBuf,
    pub(super) marker: Marker,
}

impl Surroundings {
    /// Only what stands in `path` itself.
    pub(super) fn isolated(disk: &Disk<'_>, path: &Path) -> Self {
        let has_config = disk.exists(&path.join(config::FILE_NAME));
        Self { config: has_config.then(|| path.to_owned()), is_isolated: true, ..Self::default() }
    }

    /// The folders that hold a manifest or a project, outermost first.
    pub(super) fn described(&self) -> impl Iterator<Item = &Path> {
        let described = self.marked.iter().filter(|folder| folder.marker == Marker::Description);
        described.map(|folder| folder.path.as_path())
    }

    pub(super) fn has_description(&self) -> bool {
        self.described().next().is_some()
    }

    /// Whether anything says that the folder is part of a project.
    pub(super) fn has_project(&self) -> bool {
        self.config.is_some() || self.with_project_file.is_some() || !self.marked.is_empty()
    }

    /// The nearest folder that is laid out as a project.
    pub(super) fn nearest_project(&self) -> Option<&Path> {
        let candidates =
            self.described().chain(self.config.as_deref()).chain(self.with_project_file.as_deref());
        let outermost_sign = self.marked.first().map(|folder| folder.path.as_path());
        let nearest = candidates.max_by_key(|folder| folder.as_os_str().len());
        nearest.or(outermost_sign).or(self.conventional.as_deref())
    }
}

/// A hook names many files in few folders, so each folder is looked at once.
pub(super) struct UpwardSearch<'a> {
    disk: &'a Disk<'a>,
    build_system: &'a dyn BuildSystem,
    known: FxHashMap<PathBuf, Rc<Surroundings>>,
}

impl<'a> UpwardSearch<'a> {
    pub(super) fn new(disk: &'a Disk<'a>, build_system: &'a dyn BuildSystem) -> Self {
        Self { disk, build_system, known: FxHashMap::default() }
    }

    /// The surroundings of a folder are those of its parent, and what stands in it.
    pub(super) fn around(&mut self, folder: &Path) -> Rc<Surroundings> {
        if let Some(known) = self.known.get(folder) {
            return known.clone();
        }
        // A fetched dependency has a repository of its own, but belongs to the project around it.
        let is_top = folder.join(".git").exists() && !self.build_system.is_checkout(folder);
        let mut surroundings = match folder.parent() {
            Some(parent) if !is_top => {
                let mut inherited = Surroundings::clone(&self.around(parent));
                let is_conventional = conventions::covers(parent, folder)
                    && parent.join(conventions::SOURCES_FOLDER).is_dir();
                if is_conventional {
                    inherited.conventional = Some(parent.to_owned());
                }
                inherited
            }
            _ => Surroundings {
                repository: is_top.then(|| folder.to_owned()),
                ..Surroundings::default()
            },
        };
        if self.disk.exists(&folder.join(config::FILE_NAME)) {
            surroundings.config = Some(folder.to_owned());
            // The user has said where the project starts, which counts for more than a guess.
            surroundings.marked.retain(|above| above.marker == Marker::Description);
        }
        if self.has_project_file(folder) {
            surroundings.with_project_file = Some(folder.to_owned());
        }
        if let Some(marker) = self.build_system.marker_in(self.disk, folder) {
            surroundings.marked.push(MarkedFolder { path: self.disk.real_folder(folder), marker });
        }
        let surroundings = Rc::new(surroundings);
        self.known.insert(folder.to_owned(), surroundings.clone());
        surroundings
    }

    fn has_project_file(&self, folder: &Path) -> bool {
        let languages = self.disk.languages;
        if !languages.has_project_files() {
            return false;
        }
        let entries = self.disk.list(folder).unwrap_or_default();
        entries.iter().any(|entry| languages.is_project_file(entry.path()))
    }
}
