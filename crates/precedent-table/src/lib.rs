//! The front end for `.prec` tables, and for expressions over the operators of a table.
//!
//! **Internal to `precedent`: no stable API.**

mod expression;
mod grammar;
mod lexer;
mod lower;
mod notation;

use std::sync::Arc;

use precedent_core::internal::TableFile;
use precedent_core::{Declaration, Site, TableError};
use precedent_syntax::{
    EntryPoint, FrontEnd, LanguageRef, Lexicon, ParseOptions, ParserMode, Span, Syntax,
};

use crate::notation::{Kind, Table};

pub const LANGUAGE: LanguageRef = LanguageRef(&Table);

/// The tables of languages that have no front end of their own.
const TABLES: &[(&str, &str)] = &[
    ("c", include_str!("../tables/c.prec")),
    ("haskell", include_str!("../tables/haskell.prec")),
    ("javascript", include_str!("../tables/javascript.prec")),
    ("postgresql", include_str!("../tables/postgresql.prec")),
    ("python", include_str!("../tables/python.prec")),
    ("rust", include_str!("../tables/rust.prec")),
];

impl FrontEnd for Table {
    fn name(&self) -> &'static str {
        "table"
    }

    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        TABLES
    }

    fn needs_lexicon(&self, extent: EntryPoint) -> bool {
        extent == EntryPoint::Expression
    }

    fn write_declaration(&self, declaration: &Declaration) -> Option<String> {
        Some(declaration.to_string())
    }

    fn parse(&self, text: &Arc<str>, reading: ParseOptions, lexicon: &Lexicon) -> Syntax {
        if reading.entry_point != EntryPoint::Expression {
            return parse(text);
        }
        let tokens = lexer::lex_expression(text, lexicon);
        precedent_syntax::parse(
            &expression::grammar(),
            text,
            tokens,
            Arc::new(lexicon.clone()),
            ParserMode::NONE,
        )
        .syntax
    }

    fn tokens(&self, text: &str, _: ParseOptions, _: &Lexicon) -> Vec<Span> {
        lexer::lex_table(text).spans()
    }
}

pub fn parse(text: &Arc<str>) -> Syntax {
    let tokens = lexer::lex_table(text);
    lower::lower(grammar::GRAMMAR.with(|grammar| {
        precedent_syntax::parse(grammar, text, tokens, Arc::default(), ParserMode::NONE)
    }))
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
) -> Result<precedent_core::Table, TableError<L>> {
    let (mut files, mut next) = (vec![own], 0);
    while let Some(declarations) = files.get(next).map(|file| file.declarations.clone()) {
        next += 1;
        for import in declarations.imports() {
            if let Some(text) = builtin(&import.module)
                .filter(|_| files.iter().all(|file| file.name != import.module))
            {
                let text = Arc::from(text);
                files.push(table_file(&import.module, Arc::clone(&text), &parse(&text)));
            }
        }
    }
    precedent_core::Table::from_files(files, locate)
}
