//! A folder that holds copies of files, as of a git revision.

use std::path::{Component, Path, PathBuf};

use super::paths::{extended, relative_to};

/// The copy of a path lies at the same path below `root`. So a `..` that leaves what was copied can
/// be traced back to where it leads.
#[derive(Clone, Debug)]
pub(crate) struct Mirror {
    pub(crate) root: PathBuf,
    /// What reports put before the name of a copy.
    pub(crate) label: String,
}

impl Mirror {
    pub(crate) fn copy_of(&self, path: &Path) -> PathBuf {
        let parts = path.components().skip_while(|part| !matches!(part, Component::Normal(_)));
        extended(self.root.clone(), &parts.collect::<PathBuf>())
    }

    /// The path that `copy` is a copy of; `None` if it is no copy.
    pub(crate) fn original_of(&self, copy: &Path) -> Option<PathBuf> {
        Some(Path::new("/").join(relative_to(copy, &self.root)?))
    }

    /// The copy of a path if there is one, and else the original.
    pub(crate) fn locate(&self, path: &Path) -> PathBuf {
        let original = self.original_of(path).unwrap_or_else(|| path.to_owned());
        let copy = self.copy_of(&original);
        if copy.exists() { copy } else { original }
    }
}
