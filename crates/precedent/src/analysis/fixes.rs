//! The fixes that keep the meaning, applied to a copy.

use std::path::Path;
use std::sync::Arc;

use precedent_db::Store;

use super::Analysis;
use crate::{Diagnostic, Location};

/// What becomes of the body of a Swift 2 operator declaration.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Migration {
    /// A standard group where number and associativity match one, else a new group.
    #[default]
    KeepPrecedence,
    /// It is dropped, which leaves the operator in `DefaultPrecedence`, as SE-0077 describes.
    DefaultGroup,
}

/// The result of applying every fix that keeps the meaning.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fixes {
    /// The files that change, sorted by path.
    pub files: Vec<FileFix>,
    /// The diagnostics that remain, located in the fixed texts. Among them is a
    /// [`MeaningChanged`](crate::Code::MeaningChanged) for each expression whose meaning a migration could not keep.
    pub remaining: Vec<Diagnostic<Location>>,
}

/// The text of a file before and after its fixes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileFix {
    path: Arc<Path>,
    before: Arc<str>,
    after: Arc<str>,
}

impl FileFix {
    /// The file's path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The text that was analysed.
    pub fn before(&self) -> &str {
        &self.before
    }

    /// The fixed text.
    pub fn after(&self) -> &str {
        &self.after
    }

    /// The bytes of the file on disk, and those that [`write`](Self::write) would give it.
    #[cfg(feature = "load")]
    pub fn bytes(&self) -> Result<[Vec<u8>; 2], crate::Error> {
        let source = precedent_load::read(&self.path).map_err(crate::project::from_load)?;
        let both = source
            .encode(&self.before)
            .zip(source.encode(&self.after))
            .filter(|_| source.text == self.before);
        both.map(Into::into).ok_or_else(|| {
            crate::Error::new(format!("`{}` is not on disk as it was read", self.path.display()))
        })
    }

    /// Replaces the file on disk atomically, keeping its encoding and permissions. It fails, leaving
    /// the file whole, if that has changed meanwhile or is read-only.
    #[cfg(feature = "load")]
    pub fn write(&self) -> Result<(), crate::Error> {
        precedent_load::rewrite(&self.path, &self.before, &self.after)
            .map_err(crate::project::from_load)
    }
}

impl Analysis<'_> {
    /// Applies, to a copy, every fix that keeps the meaning. No file is written.
    ///
    /// The fixes are those of the reported diagnostics, the migration of Swift 2 operators, and the
    /// respelling of first-draft groups. Applied to their own result, they change nothing.
    pub fn fixes(self, migration: Migration) -> Fixes {
        let (db, mut copy) = (self.0.db, Store::copy_of(self.0.db));
        let remaining = crate::checks::fix(self.0, &mut copy, migration);
        let fixed = copy.database();
        let files = db.catalog.reported.iter().filter_map(|source| {
            let document = source.document(db);
            let after = fixed.catalog.source(&document.path)?.document(fixed).text().clone();
            (after != *document.text()).then(|| FileFix {
                path: document.path.clone(),
                before: document.text().clone(),
                after,
            })
        });
        Fixes { files: files.collect(), remaining }
    }

    /// The safe fixes of one file's diagnostics, applied to a copy; `None` if it has none.
    pub fn file_fix(self, path: impl AsRef<Path>) -> Result<Option<FileFix>, crate::Error> {
        let (db, source) = (self.0.db, self.0.source(path.as_ref())?);
        let (document, mut found) =
            (source.document(db), precedent_db::anchored_diagnostics(db, source).iter());
        if !found.any(|found| found.fixes.iter().any(|fix| fix.safe)) {
            return Ok(None);
        }
        let mut copy = Store::copy_of(db);
        copy.select(Some([document.path.clone()].into_iter().collect()));
        precedent_analysis::apply_safe_fixes(&mut copy, |_| Vec::new());
        let fixed = copy.database();
        let after = fixed
            .catalog
            .source(&document.path)
            .map(|source| source.document(fixed).text().clone());
        Ok(after.filter(|after| after != document.text()).map(|after| FileFix {
            path: document.path.clone(),
            before: document.text().clone(),
            after,
        }))
    }
}
