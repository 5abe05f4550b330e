//! From absolute paths back to the way in which the user names them.

use std::path::{Component, Path, PathBuf};

use super::mirror::Mirror;
use super::paths::{absolute, extended, path_from, relative_to};

#[derive(Clone, Debug, Default)]
pub struct Naming {
    /// The paths that the user wrote in an unusual way, the longest last.
    spellings: Vec<WrittenPath>,
    /// What other paths are relative to; `None` if the user writes absolute paths.
    base: Option<PathBuf>,
    mirror: Option<Mirror>,
}

#[derive(Clone, Debug)]
struct WrittenPath {
    absolute: PathBuf,
    written: PathBuf,
}

impl Naming {
    /// Names are relative to `base`, if there is one, or else follow the paths that were `written`.
    pub(crate) fn new<'a>(
        start: &Path,
        base: Option<&Path>,
        written: impl Iterator<Item = &'a Path>,
        mirror: Option<Mirror>,
    ) -> Self {
        let spelling = |path: &Path| WrittenPath {
            absolute: absolute(start, path),
            written: path.components().filter(|part| *part != Component::CurDir).collect(),
        };
        let mut all: Vec<WrittenPath> = written.map(spelling).collect();
        all.sort_by_key(|spelling| spelling.absolute.as_os_str().len());
        let mut naming = Self { spellings: Vec::new(), base: base.map(Path::to_owned), mirror };
        // A hook may give thousands of paths, and most are written just as they would be shown.
        for spelling in all {
            if naming.as_written(&spelling.absolute) != spelling.written {
                naming.spellings.push(spelling);
            }
        }
        naming
    }

    /// The name for reports. That of a file in a revision is `revision:/path`.
    pub fn show(&self, path: &Path) -> PathBuf {
        let name = self.without_revision(path);
        match &self.mirror {
            Some(mirror) if mirror.original_of(path).is_some() => {
                Path::new(&mirror.label).join(name.strip_prefix("/").unwrap_or(&name))
            }
            _ => name,
        }
    }

    pub fn without_revision(&self, path: &Path) -> PathBuf {
        let original = self.mirror.as_ref().and_then(|mirror| mirror.original_of(path));
        let name = self.as_written(original.as_deref().unwrap_or(path));
        if name.as_os_str().is_empty() { ".".into() } else { name }
    }

    fn as_written(&self, path: &Path) -> PathBuf {
        for spelling in self.spellings.iter().rev() {
            if let Some(rest) = relative_to(path, &spelling.absolute) {
                return extended(spelling.written.clone(), rest);
            }
        }
        let relative = self.base.as_ref().and_then(|base| path_from(base, path));
        relative.unwrap_or_else(|| path.to_owned())
    }
}
