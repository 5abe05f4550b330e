//! Which paths matter to a project, and what a change to one of them means.

use std::path::{Path, PathBuf};

use notify::event::{EventKind, ModifyKind};
use rustc_hash::FxHashSet;

use super::backend::WatchedFolders;
use crate::fs::paths::{file_name, parent};
use crate::model::ProjectModel;

/// Every path here is free of links, except perhaps for its last part, as the paths of events are.
#[derive(Default)]
pub(super) struct Interest {
    sources: FxHashSet<PathBuf>,
    /// The files whose text decides what the modules are.
    descriptions: FxHashSet<PathBuf>,
    /// The folders in which a new source or folder matters.
    listed: FxHashSet<PathBuf>,
    /// What discovery has looked for, and the links that it has followed.
    probed: FxHashSet<PathBuf>,
    /// The listed and the probed paths, and all folders around those and around the sources.
    structure: FxHashSet<PathBuf>,
}

/// What has to be read again after an event.
pub(super) struct Impact {
    pub(super) on_text: bool,
    pub(super) on_modules: bool,
}

impl Interest {
    pub(super) fn of(model: &ProjectModel) -> Self {
        let accesses = &model.accesses;
        let mut real_folders = accesses.real_folders.clone();
        let mut probed = FxHashSet::default();
        for path in accesses.probed.iter().chain(accesses.links.keys()) {
            let folder = real_folders.get(parent(path));
            probed.insert(folder.join(path.file_name().unwrap_or_default()));
        }
        let mut interest = Self {
            sources: model.files.iter().map(|file| file.real_path().to_owned()).collect(),
            descriptions: accesses.read.clone(),
            listed: accesses.listed.iter().map(|folder| real_folders.get(folder)).collect(),
            probed,
            structure: FxHashSet::default(),
        };
        let paths = interest.probed.iter().chain(&interest.listed).map(PathBuf::as_path);
        for path in paths.chain(interest.sources.iter().map(|file| parent(file))) {
            for part in path.ancestors() {
                if !interest.structure.insert(part.to_owned()) {
                    break;
                }
            }
        }
        interest
    }

    /// The folders in which the events of interest happen.
    pub(super) fn folders(&self) -> WatchedFolders {
        let of_sources = self.sources.iter().map(|file| parent(file));
        let content: FxHashSet<&Path> =
            of_sources.chain(self.listed.iter().map(PathBuf::as_path)).collect();
        let looked_for = self.probed.iter().chain(&self.listed).chain(&self.descriptions);
        let mut all: FxHashSet<&Path> = looked_for.map(|path| parent(path)).collect();
        all.extend(&content);
        // What is not there yet shows first in the nearest folder that is.
        let existing =
            all.into_iter().filter_map(|folder| folder.ancestors().find(|part| part.is_dir()));
        let (content, others) =
            existing.map(Path::to_owned).partition(|folder| content.contains(folder.as_path()));
        WatchedFolders { content, others }
    }

    pub(super) fn impact(
        &self,
        path: &Path,
        kind: EventKind,
        is_input: &dyn Fn(&Path) -> bool,
    ) -> Impact {
        let is_source = self.sources.contains(path);
        let on_modules = self.descriptions.contains(path)
            || (!is_source && self.changes_structure(path, kind, is_input));
        Impact { on_text: is_source, on_modules }
    }

    /// Whether an event on a path that is no known source may change the modules.
    fn changes_structure(
        &self,
        path: &Path,
        kind: EventKind,
        is_input: &dyn Fn(&Path) -> bool,
    ) -> bool {
        let is_metadata = matches!(kind, EventKind::Modify(ModifyKind::Metadata(_)));
        if is_metadata && path.is_dir() && !self.listed.contains(path) {
            return false;
        }
        let name = file_name(path);
        let may_hold_sources =
            || !name.starts_with('.') && (is_input(path) || path.is_dir() || path.is_symlink());
        let in_listed = self.listed.contains(parent(path));
        self.structure.contains(path)
            || (name == ".gitignore" && self.structure.contains(parent(path)))
            || (in_listed && may_hold_sources())
    }
}
