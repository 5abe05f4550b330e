//! From absolute paths back to the way in which the user names them.

use std::path::{Component, Path, PathBuf};

use crate::Request;
use crate::paths::{absolute, within};

#[derive(Clone, Debug, Default)]
pub struct Naming {
    /// Each path that the user gave: where it leads, and how it was written.
    given: Vec<(PathBuf, PathBuf)>,
    /// What other paths are relative to; `None` if the user writes absolute paths.
    start: Option<PathBuf>,
    /// For a revision, the folder that holds its copy and what its files are shown under.
    export: Option<(PathBuf, PathBuf)>,
}

impl Naming {
    pub(crate) fn new(request: &Request) -> Self {
        let table = request.table.iter().map(Path::new);
        let written =
            request.paths.iter().chain(&request.import_paths).map(PathBuf::as_path).chain(table);
        let plain =
            |path: &Path| path.components().filter(|part| *part != Component::CurDir).collect();
        let mut given: Vec<(PathBuf, PathBuf)> =
            written.map(|path| (absolute(&request.start, path), plain(path))).collect();
        given.sort_by_key(|(real, _)| std::cmp::Reverse(real.as_os_str().len()));
        // Most paths are written just as they would be shown, and a hook may give thousands.
        let relative = request.paths.first().is_none_or(|first| first.is_relative());
        let mut this = Self {
            given: Vec::new(),
            start: relative.then(|| request.start.clone()),
            export: None,
        };
        for (real, written) in given.into_iter().rev() {
            if this.relative(&real) != written {
                this.given.insert(0, (real, written));
            }
        }
        this.export = request
            .export
            .as_ref()
            .map(|export| (export.scratch().to_owned(), format!("{}:", export.revision).into()));
        this
    }

    /// The name for reports. That of a file in a revision is `revision:/path`.
    pub fn show(&self, path: &Path) -> PathBuf {
        let name = self.plain(path);
        match &self.export {
            Some((scratch, label)) if path.starts_with(scratch) => {
                label.join(name.strip_prefix("/").unwrap_or(&name))
            }
            _ => name,
        }
    }

    /// The name without any revision.
    pub(crate) fn plain(&self, path: &Path) -> PathBuf {
        let original = self
            .export
            .as_ref()
            .and_then(|(scratch, _)| Some(Path::new("/").join(within(path, scratch)?)));
        let name = self.relative(original.as_deref().unwrap_or(path));
        if name.as_os_str().is_empty() { ".".into() } else { name }
    }

    fn relative(&self, path: &Path) -> PathBuf {
        let joined = |base: PathBuf, rest: &Path| {
            if rest.as_os_str().is_empty() { base } else { base.join(rest) }
        };
        let as_given = self
            .given
            .iter()
            .find_map(|(real, written)| Some(joined(written.clone(), within(path, real)?)));
        let from_start = || {
            let mut ancestors = self.start.as_ref()?.ancestors().enumerate();
            ancestors.find_map(|(up, ancestor)| {
                Some(joined(std::iter::repeat_n("..", up).collect(), within(path, ancestor)?))
            })
        };
        as_given.or_else(from_start).unwrap_or_else(|| path.to_owned())
    }
}
