//! The front end for `.prec` tables, and for expressions over the operators of a table.
//!
//! **Internal to `precedent`: no stable API.**
//!
//! A table goes through `lexer`, `grammar` and `lower`. An expression has passes of its own, in
//! `expression`, since its tokens depend on a table.

mod ast;
mod builtin;
mod expression;
mod grammar;
mod keywords;
mod lexer;
mod lower;
mod notation;
mod pattern;

use std::sync::Arc;

use precedent_core::internal::TableFile;
use precedent_core::{Site, Table, TableError};
use precedent_syntax::{ParserMode, Span, Syntax};

pub use crate::builtin::TABLES;
pub use crate::expression::parse as parse_expression;

/// Reads a `.prec` file. Its mistakes are among the result's diagnostics.
pub fn parse(text: &Arc<str>) -> Syntax {
    let tokens = lexer::lex(text);
    let parsed = grammar::GRAMMAR.with(|grammar| {
        precedent_syntax::parse(grammar, text, tokens, Arc::default(), ParserMode::NONE)
    });
    lower::lower(parsed)
}

/// The spans of the tokens that [`parse`] reads.
pub fn token_spans(text: &str) -> Vec<Span> {
    lexer::lex(text).spans()
}

/// A parsed table, as the core takes it.
pub fn table_file(name: &str, text: Arc<str>, syntax: &Syntax) -> TableFile {
    let names = syntax.declaration_spans.iter().map(|spans| spans.name.range());
    TableFile {
        name: name.into(),
        declarations: syntax.declarations.clone(),
        source: Some((text, names.collect())),
    }
}

/// Builds `own` with the tables that it imports, whose texts `builtin` finds by name.
pub fn build<L>(
    own: TableFile,
    builtin: impl Fn(&str) -> Option<&'static str>,
    locate: impl Fn(Site) -> L,
) -> Result<Table, TableError<L>> {
    let mut unvisited = vec![own.declarations.clone()];
    let mut files = vec![own];
    while let Some(declarations) = unvisited.pop() {
        for import in declarations.imports() {
            if files.iter().any(|file| file.name == import.module) {
                continue;
            }
            // The core reports an import that is not there.
            let Some(text) = builtin(&import.module) else { continue };
            let text = Arc::from(text);
            let syntax = parse(&text);
            unvisited.push(syntax.declarations.clone());
            files.push(table_file(&import.module, text, &syntax));
        }
    }
    Table::from_files(files, locate)
}
