//! Folding an expression that stands in no file, as `fold -e` does.

use std::path::Path;

use precedent_core::Diagnostic;
use precedent_core::internal::Viewpoint;
use precedent_db::{Database, Document, Location, SemanticModel, parse_text, snippet_report};
use precedent_syntax::{EntryPoint, ParseOptions};

use crate::folds::text_folds::Folds;
use crate::workspace::{WholeProgram, language_at, sources_at};

/// Folds and checks one expression as if it stood at `viewpoint`. Its path is `<expression>`.
pub fn fold_expression(
    db: &Database,
    viewpoint: Viewpoint,
    expression: &str,
) -> (Folds, Vec<Diagnostic<Location>>) {
    let resolver = db.resolver_at(viewpoint);
    let language = language_at(db, viewpoint);
    // The version of the language decides how some tokens are read, so follow the files there.
    let version = sources_at(db, viewpoint)
        .first()
        .and_then(|source| precedent_db::parse_options(db, *source).version);
    let options = ParseOptions { version, ..EntryPoint::Expression.into() };

    let document = Document::new(Path::new("<expression>"), expression);
    let syntax = parse_text(resolver, db, viewpoint, document.text(), language, options);
    let trees = SemanticModel::fold_text(db, resolver, viewpoint, &syntax);
    let model = SemanticModel {
        db,
        resolver,
        viewpoint,
        document: &document,
        language,
        syntax: &syntax,
        trees: Some(&trees),
    };
    (Folds::new(&model), snippet_report(db, &model))
}
