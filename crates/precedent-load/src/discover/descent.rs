//! Walking down a project's folders, which finds its builds and the files outside their targets.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::named::NamedPath;
use crate::build_map::{BuildMap, Unfetched, fetch_advice};
use crate::build_system::BuildSystem;
use crate::fs::disk::{Disk, FolderEntry, has_file};
use crate::fs::paths::{file_name, is_within, is_within_any};
use crate::fs::walk::{Ignored, walk};
use crate::git::submodules;

pub(super) struct Descent<'a> {
    disk: &'a Disk<'a>,
    build_system: &'a mut dyn BuildSystem,
    build_map: &'a mut BuildMap,
    visited: FxHashSet<PathBuf>,
    found: DescentResult,
}

#[derive(Default)]
pub(super) struct DescentResult {
    /// The folders at which a walk has started.
    pub(super) roots: Vec<PathBuf>,
    /// The sources outside all that is claimed or vendored. A target may still list them.
    pub(super) files: Vec<PathBuf>,
}

impl<'a> Descent<'a> {
    pub(super) fn new(
        disk: &'a Disk<'a>,
        build_system: &'a mut dyn BuildSystem,
        build_map: &'a mut BuildMap,
    ) -> Self {
        Self {
            disk,
            build_system,
            build_map,
            visited: FxHashSet::default(),
            found: DescentResult::default(),
        }
    }

    pub(super) fn finish(self) -> DescentResult {
        self.found
    }

    /// Walks from each of `roots` in turn until `named` is reached. The first walk nearly always
    /// does that. It does not if the path is ignored or hidden, or is a folder that a build excludes.
    pub(super) fn reach(&mut self, named: &NamedPath, roots: Vec<&Path>) {
        for root in roots {
            if self.visited.contains(root) {
                continue;
            }
            if self.has_reached(named) {
                return;
            }
            self.walk_from(root);
        }
    }

    fn has_reached(&self, named: &NamedPath) -> bool {
        let build_map = &*self.build_map;
        let is_vendored = |path: &Path| is_within_any(path, &build_map.vendored);
        // That a file is excluded, or part of a dependency, is an answer. A folder that is named
        // although it holds nothing else is meant to be checked.
        if !named.is_folder
            && (is_vendored(&named.path) || is_within_any(&named.path, &build_map.claimed))
        {
            return true;
        }
        let mut known = build_map.own_files().chain(&self.found.files);
        known.any(|file| is_within(file, &named.path) && !is_vendored(file))
    }

    fn walk_from(&mut self, root: &Path) {
        // The user has asked for this folder, whatever the project around it makes of it.
        self.build_map.claimed.retain(|claimed| !is_within(root, claimed));
        self.build_map.vendored.retain(|vendored| !is_within(root, vendored));
        let files = walk(
            self.disk,
            root,
            self.disk.languages.sources(),
            Ignored::Skipped,
            |folder, entries| self.visit(folder, entries),
        );
        self.found.files.extend(files);
        self.found.roots.push(root.to_owned());
    }

    fn visit(&mut self, folder: &Path, entries: &mut Vec<FolderEntry>) {
        // A later walk may start above an earlier one.
        if !self.visited.insert(folder.to_owned()) {
            entries.clear();
            return;
        }
        if has_file(entries, submodules::FILE_NAME) {
            self.note_empty_submodules(folder);
        }
        self.build_system.visit(self.disk, folder, entries, self.build_map);
        let build_map = &*self.build_map;
        if build_map.claimed.is_empty() && build_map.vendored.is_empty() {
            return;
        }
        entries.retain(|entry| {
            let is_taken = |path: PathBuf| {
                build_map.claimed.contains(&path) || build_map.vendored.contains(&path)
            };
            !(entry.may_be_folder() && is_taken(folder.join(&entry.name)))
        });
    }

    fn note_empty_submodules(&mut self, repository: &Path) {
        let folders = submodules::empty(self.disk, repository);
        if !folders.is_empty() {
            let names: Vec<String> = folders.iter().map(|folder| file_name(folder)).collect();
            let advice = fetch_advice(&names, "git submodule update --init --recursive");
            self.build_map.unfetched.push(Unfetched {
                folders,
                needed_in: repository.to_owned(),
                advice,
            });
        }
    }
}
