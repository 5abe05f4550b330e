//! A text with its syntax and its trees: what every check and analysis starts from.

use std::sync::Arc;

use precedent_core::internal::{Resolver, Viewpoint};
use precedent_syntax::{Body, BodyMap, Syntax};

use crate::document::Document;
use crate::inputs::Source;
use crate::language::LanguageRef;
use crate::queries::fold::body::fold_in_force;
use crate::queries::fold::fold;
use crate::queries::fold::trees::Trees;
use crate::queries::items::items;
use crate::queries::parse::parse;
use crate::queries::resolve::Meanings;
use crate::source_db::SourceDb;

/// A file or a lone expression, parsed and folded.
#[derive(Clone)]
pub struct SemanticModel<'a> {
    pub db: &'a dyn SourceDb,
    pub resolver: Resolver<'a>,
    /// Where the text's operators are looked up from.
    pub viewpoint: Viewpoint,
    pub document: &'a Arc<Document>,
    pub language: &'a LanguageRef,
    pub syntax: &'a Syntax,
    /// The trees of each item. With `None`, they are those that the `fold` query gives for the file.
    pub trees: Option<&'a [Trees]>,
}

/// An item's sequences, with their offsets and their trees.
#[derive(Clone, Copy)]
pub struct FoldedItem<'a> {
    pub body: &'a Body,
    pub map: &'a BodyMap,
    pub trees: &'a Trees,
}

impl<'a> SemanticModel<'a> {
    /// The model of a file. Nothing is folded until [`items`](Self::items) is called.
    pub fn of_file(db: &'a dyn SourceDb, source: Source) -> Self {
        Self {
            db,
            resolver: db.resolver(),
            viewpoint: Viewpoint::File(source.id()),
            document: source.document(db),
            language: source.language(db),
            syntax: parse(db, source),
            trees: None,
        }
    }

    /// The trees of each item of a text that is no file. This is no query, so nothing is remembered.
    pub fn fold_text(
        db: &dyn SourceDb,
        resolver: Resolver<'_>,
        viewpoint: Viewpoint,
        syntax: &Syntax,
    ) -> Vec<Trees> {
        let mut trees = Vec::new();
        for item in &syntax.items {
            let operators = item.body.operators.values();
            let owned: Vec<Meanings> =
                operators.map(|operator| Meanings::new(resolver, viewpoint, operator)).collect();
            let meanings: Vec<&Meanings> = owned.iter().collect();
            trees.push(fold_in_force(db, &item.body, &meanings));
        }
        trees
    }

    /// The file that this is the model of, or `None` for a lone expression.
    pub fn source(&self) -> Option<Source> {
        // A lone expression may have a file as its viewpoint, but it has a document of its own.
        let source = Source::of(self.viewpoint.file()?);
        let is_that_file = Arc::ptr_eq(source.document(self.db), self.document);
        is_that_file.then_some(source)
    }

    /// Each item, in the order of the syntax.
    pub fn items(&self) -> impl Iterator<Item = FoldedItem<'a>> + use<'a> {
        let db = self.db;
        let trees: Vec<&Trees> = match (self.trees, self.source()) {
            (Some(given), _) => given.iter().collect(),
            (None, Some(source)) => items(db, source).iter().map(|&item| fold(db, item)).collect(),
            (None, None) => Vec::new(),
        };
        let with_trees = self.syntax.items.iter().zip(trees);
        with_trees.map(|(item, trees)| FoldedItem { body: &item.body, map: &item.map, trees })
    }
}
