//! One entry for each file on disk, however many paths lead to it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::fs::disk::Disk;
use crate::fs::paths::is_within;
use crate::model::{ModulePlan, SourceFile};

pub(super) struct FileTable<'a> {
    disk: &'a Disk<'a>,
    /// The folders at which the projects start.
    roots: Vec<PathBuf>,
    files: Vec<SourceFile>,
    /// By real path.
    positions: FxHashMap<OsString, usize>,
}

impl<'a> FileTable<'a> {
    pub(super) fn new(disk: &'a Disk<'a>, roots: Vec<PathBuf>) -> Self {
        Self { disk, roots, files: Vec::new(), positions: FxHashMap::default() }
    }

    /// The position of the file that was found at `path`.
    pub(super) fn intern(&mut self, path: &Path) -> usize {
        let accesses = self.disk.accesses();
        let real = accesses.real_path_of(path);
        let position =
            *self.positions.entry(real.as_os_str().to_owned()).or_insert(self.files.len());
        let is_new = position == self.files.len();
        if is_new {
            let keeps_link = !self.goes_by_real_path(real, path);
            self.files.push(SourceFile {
                path: if keeps_link { path } else { real }.to_owned(),
                link_target: keeps_link.then(|| real.to_owned()),
                is_own: false,
                is_named: false,
                is_reported: false,
                module_name: None,
            });
        }
        position
    }

    /// A file goes by its real path, which is what git and a patch call it. It keeps the name of a
    /// link if it lies outside the project, or if only the link tells its language.
    fn goes_by_real_path(&self, real: &Path, found: &Path) -> bool {
        real.as_os_str() == found.as_os_str()
            || (real.extension() == found.extension()
                && self.roots.iter().any(|root| is_within(real, root)))
    }

    /// Drops the files that none of `modules` has, and renumbers the others.
    pub(super) fn finish(self, modules: &mut [ModulePlan]) -> Vec<SourceFile> {
        let mut unused: Vec<Option<SourceFile>> = self.files.into_iter().map(Some).collect();
        let mut new_positions = vec![0; unused.len()];
        let mut used = Vec::with_capacity(unused.len());
        for position in modules.iter_mut().flat_map(|module| &mut module.files) {
            if let Some(file) = unused[*position].take() {
                new_positions[*position] = used.len();
                used.push(file);
            }
            *position = new_positions[*position];
        }
        used
    }
}

impl std::ops::Index<usize> for FileTable<'_> {
    type Output = SourceFile;

    fn index(&self, position: usize) -> &SourceFile {
        &self.files[position]
    }
}

impl std::ops::IndexMut<usize> for FileTable<'_> {
    fn index_mut(&mut self, position: usize) -> &mut SourceFile {
        &mut self.files[position]
    }
}
