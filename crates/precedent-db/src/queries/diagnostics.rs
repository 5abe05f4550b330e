//! The last query: all that is wrong with one file.

use std::sync::Arc;

use precedent_core::Diagnostic;

use crate::diagnostics::allow::Allowed;
use crate::inputs::Source;
use crate::queries::modules::checked;
use crate::queries::parse::{SourceDb, tokens_of};
use crate::semantic_model::{Anchor, SemanticModel};

/// A database that later crates have added checks to.
#[salsa::db]
pub(crate) trait ChecksDb: SourceDb {
    /// Those of one language, and lints. They may add to `found`, and amend its fixes.
    fn further_checks(&self, unit: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>);
}

#[salsa::tracked]
pub(crate) fn diagnostics(db: &dyn ChecksDb, source: Source) -> Arc<[Diagnostic<Anchor>]> {
    let unit = SemanticModel::of_file(db, source);
    let mut found = unit.diagnostics();
    let declarations = checked(db, source.id()).iter().filter(|found| db.reports(found.code));
    found.extend(declarations.map(|found| found.clone().map(Anchor::Declaration)));
    db.further_checks(&unit, &mut found);
    let mut allowed = Allowed::read(unit.document, || tokens_of(db, source, unit.document.text()));
    found.extend(allowed.mistakes.drain(..).map(|mistake| mistake.map(Anchor::Span)));
    let line = |found: &Diagnostic<Anchor>| found.location.locate(db, unit.document).start().0;
    found.retain(|found| {
        db.reports(found.code) && (allowed.is_empty() || !allowed.allows(found.code, line(found)))
    });
    found.into()
}
