//! The fixes that keep the meaning, applied to a copy.

use std::path::Path;
use std::sync::Arc;

#[cfg(feature = "projects")]
use precedent_analysis::Error;
use precedent_analysis::fix::apply_safe_fixes;
use precedent_core::Diagnostic;
use precedent_db::{Database, Location, Source, Store, anchored_diagnostics};

use super::migration::{Migration, fix_all};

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
    #[cfg(feature = "projects")]
    pub fn bytes(&self) -> Result<[Vec<u8>; 2], Error> {
        let source = precedent_load::read(&self.path).map_err(crate::project::from_load)?;
        if source.text == self.before
            && let Some(before) = source.encode(&self.before)
            && let Some(after) = source.encode(&self.after)
        {
            return Ok([before, after]);
        }
        Err(Error::new(format!("`{}` is not on disk as it was read", self.path.display())))
    }

    /// Replaces the file on disk atomically, keeping its encoding and permissions. It fails, leaving
    /// the file whole, if that has changed meanwhile or is read-only.
    #[cfg(feature = "projects")]
    pub fn write(&self) -> Result<(), Error> {
        precedent_load::rewrite(&self.path, &self.before, &self.after)
            .map_err(crate::project::from_load)
    }
}

/// Applies every safe fix to a copy of the workspace.
pub(super) fn of_workspace(db: &Database, migration: Migration) -> Fixes {
    let mut copy = Store::copy_of(db);
    let remaining = fix_all(db, &mut copy, migration);
    let fixed = copy.database();
    let reported = db.reported_files().iter();
    let files = reported.filter_map(|&source| change_to(db, source, fixed)).collect();
    Fixes { files, remaining }
}

/// Applies the safe fixes of one file's diagnostics to a copy of the workspace.
pub(super) fn of_file(db: &Database, source: Source) -> Option<FileFix> {
    // An editor asks this often, and most files have no fix that is worth a copy.
    let mut fixes = anchored_diagnostics(db, source).iter().flat_map(|found| &found.fixes);
    if !fixes.any(|fix| fix.safe) {
        return None;
    }
    let mut copy = Store::copy_of(db);
    let only_this_file = [source.document(db).path.clone()].into_iter().collect();
    copy.select(Some(only_this_file));
    // Whatever is left unfixed keeps its diagnostic, which the caller sees in its next check.
    apply_safe_fixes(&mut copy, |_| Vec::new());
    change_to(db, source, copy.database())
}

/// How a file of `db` differs in the `fixed` copy; `None` if it is the same.
fn change_to(db: &Database, source: Source, fixed: &Database) -> Option<FileFix> {
    let before = source.document(db);
    let after = fixed.catalog.source(&before.path)?.document(fixed);
    if before.text() == after.text() {
        return None;
    }
    Some(FileFix {
        path: before.path.clone(),
        before: before.text().clone(),
        after: after.text().clone(),
    })
}
