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
use precedent_core::{Declaration, Site, Table, TableError};
use precedent_syntax::{
    EntryPoint, FrontEnd, LanguageRef, Lexicon, ParseOptions, ParserMode, Span, Syntax,
};

use crate::notation::TableNotation;

/// The front end for `.prec` files.
pub const LANGUAGE: LanguageRef = LanguageRef(&TableNotation);

impl FrontEnd for TableNotation {
    fn name(&self) -> &'static str {
        "table"
    }

    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        builtin::TABLES
    }

    fn needs_lexicon(&self, entry_point: EntryPoint) -> bool {
        entry_point == EntryPoint::Expression
    }

    fn write_declaration(&self, declaration: &Declaration) -> Option<String> {
        Some(declaration.to_string())
    }

    fn parse(&self, text: &Arc<str>, options: ParseOptions, lexicon: &Lexicon) -> Syntax {
        match options.entry_point {
            EntryPoint::Expression => expression::parse(text, lexicon),
            EntryPoint::File | EntryPoint::Declarations => parse(text),
        }
    }

    fn tokens(&self, text: &str, _: ParseOptions, _: &Lexicon) -> Vec<Span> {
        lexer::lex(text).spans()
    }
}

/// Reads a `.prec` file. Its mistakes are among the result's diagnostics.
pub fn parse(text: &Arc<str>) -> Syntax {
    let tokens = lexer::lex(text);
    let parsed = grammar::GRAMMAR.with(|grammar| {
        precedent_syntax::parse(grammar, text, tokens, Arc::default(), ParserMode::NONE)
    });
    lower::lower(parsed)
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
