//! Where a diagnostic points, and how that becomes a place in a text.

use std::sync::Arc;

use precedent_core::Site;
use precedent_syntax::Span;

use crate::document::{Document, Location};
use crate::inputs::Source;
use crate::queries::parse::parse;
use crate::source_db::SourceDb;

/// Where a file's diagnostic points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// Some bytes of the diagnostic's own file.
    Span(Span),
    /// A declaration in any file. It has no offset, so the diagnostic stays the same when the text
    /// of that file moves.
    Declaration(Site),
}

impl Anchor {
    /// Its place in the current text. `document` is that of the diagnostic's own file.
    pub fn locate(self, db: &dyn SourceDb, document: &Arc<Document>) -> Location {
        match self {
            Self::Span(span) => document.at(span),
            Self::Declaration(site) => locate_site(db, site),
        }
    }
}

pub(crate) fn locate_site(db: &dyn SourceDb, site: Site) -> Location {
    let source = Source::of(site.file);
    let span = parse(db, source).span_of(site);
    source.document(db).at(span)
}
