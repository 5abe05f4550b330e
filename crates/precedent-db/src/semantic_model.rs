//! A text with its syntax and its trees: what every report and analysis starts from.

use std::sync::Arc;

use precedent_core::Site;
use precedent_core::internal::{Resolver, Viewpoint};
use precedent_syntax::{Body, BodyMap, LanguageRef, Span, Syntax};

use crate::document::{Document, Location};
use crate::inputs::Source;
use crate::queries::fold::trees::{Trees, fold_in_force};
use crate::queries::items::{fold, items};
use crate::queries::parse::{SourceDb, parse};
use crate::queries::resolve::Meanings;

/// Where a file's diagnostic points. A place in another file is a declaration and not a span, so that
/// the diagnostic stays the same when text moves there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Span(Span),
    Declaration(Site),
}

impl Anchor {
    /// Its place today. `document` is that of the diagnostic's own file.
    pub fn locate(self, db: &dyn SourceDb, document: &Arc<Document>) -> Location {
        match self {
            Self::Span(span) => document.at(span),
            Self::Declaration(site) => locate(db, site),
        }
    }
}

pub(crate) fn locate(db: &dyn SourceDb, site: Site) -> Location {
    let source = Source::of(site.file);
    source.document(db).at(parse(db, source).span_of(site))
}

/// A file or a lone expression, parsed and folded.
#[derive(Clone)]
pub struct SemanticModel<'a> {
    pub db: &'a dyn SourceDb,
    pub resolver: Resolver<'a>,
    pub viewpoint: Viewpoint,
    pub document: &'a Arc<Document>,
    pub language: LanguageRef,
    pub syntax: &'a Syntax,
    /// The trees of each item. With `None`, they are those that the `fold` query gives for the file.
    pub trees: Option<&'a [Trees]>,
}

/// One item of a unit.
#[derive(Clone, Copy)]
pub struct FoldedItem<'a> {
    pub body: &'a Body,
    pub map: &'a BodyMap,
    pub trees: &'a Trees,
}

impl<'a> SemanticModel<'a> {
    pub fn of_file(db: &'a dyn SourceDb, source: Source) -> Self {
        Self::with_syntax(db, source, parse(db, source))
    }

    pub(crate) fn with_syntax(db: &'a dyn SourceDb, source: Source, syntax: &'a Syntax) -> Self {
        Self {
            db,
            resolver: db.resolver(),
            viewpoint: Viewpoint::File(source.id()),
            document: source.document(db),
            language: source.language(db),
            syntax,
            trees: None,
        }
    }

    /// The trees of a text that is no file. Nothing is remembered.
    pub fn fold_text(
        db: &dyn SourceDb,
        resolver: Resolver<'_>,
        viewpoint: Viewpoint,
        syntax: &Syntax,
    ) -> Vec<Trees> {
        let trees = syntax.items.iter().map(|precedent_syntax::ParsedItem { body, .. }| {
            let meanings: Vec<_> = body
                .operators
                .values()
                .map(|one| Meanings::new(resolver, viewpoint, one))
                .collect();
            fold_in_force(db, body, body.sequences.values(), &Vec::from_iter(&meanings))
        });
        trees.collect()
    }

    /// `None` for a lone expression.
    pub fn source(&self) -> Option<Source> {
        let source = Source::of(self.viewpoint.file()?);
        Arc::ptr_eq(source.document(self.db), self.document).then_some(source)
    }

    pub fn items(&self) -> impl Iterator<Item = FoldedItem<'a>> {
        let db = self.db;
        let of_file = self
            .source()
            .filter(|_| self.trees.is_none())
            .into_iter()
            .flat_map(move |source| items(db, source))
            .map(move |&item| fold(db, item));
        self.syntax.items.iter().zip(of_file.chain(self.trees.unwrap_or_default())).map(
            |(precedent_syntax::ParsedItem { body, map }, trees)| FoldedItem { body, map, trees },
        )
    }
}
