//! The Swift front end: a lexer, a chumsky grammar, lowering, and the built-in tables.
//!
//! **Internal to `precedent`: no stable API.** [`parse()`] takes a text through three steps, each in a
//! folder: `lexer`, `grammar` (which decides by the functions in `lookahead`), and `lower`.

mod conditions;
mod facts;
mod grammar;
mod lexer;
mod lookahead;
mod lower;
mod manifest;
mod mode;
mod node;
mod notation;
mod parse;
mod signatures;
mod system_modules;
mod token;

use std::sync::Arc;

use precedent_core::{Declaration, Fixity};
use precedent_syntax::{FrontEnd, LanguageRef, Lexicon, ParseOptions, Span, Syntax};

pub use facts::{LegacyOperator, SwiftFacts};
pub use manifest::{
    Manifest, ManifestTarget, PackageDependency, PackageLocation, Product, TargetDependency,
    TargetKind, read_manifest, tools_version,
};
pub use parse::parse;
pub use signatures::{
    Access, Alias, Container, Function, FunctionSpans, Signatures, Staticness, TypeDecl, TypeKind,
};

/// The front end for Swift.
pub const LANGUAGE: LanguageRef = LanguageRef(&SwiftFrontEnd);

/// The module that takes the place of the standard table, if there is one of this name.
pub const STANDARD_MODULE: &str = "Swift";

/// The built-in tables, by name. The first is the language's own.
pub const TABLES: &[(&str, &str)] = &[
    ("swift", include_str!("../tables/swift.prec")),
    ("swift-3", include_str!("../tables/swift-3.prec")),
    ("swift-draft", include_str!("../tables/swift-draft.prec")),
    ("swift-split", include_str!("../tables/swift-split.prec")),
];

/// Swift text that declares the standard protocols' operator requirements, and common types.
pub const STANDARD_PROTOCOLS: &str = include_str!("../tables/protocols.swift");

struct SwiftFrontEnd;

impl FrontEnd for SwiftFrontEnd {
    fn name(&self) -> &'static str {
        "swift"
    }

    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        TABLES
    }

    fn standard_table(&self) -> Option<&'static str> {
        Some(TABLES[0].0)
    }

    fn standard_module(&self) -> Option<&'static str> {
        Some(STANDARD_MODULE)
    }

    fn write_declaration(&self, declaration: &Declaration) -> Option<String> {
        match declaration {
            Declaration::Import(import) => Some(format!("import {}", import.module)),
            // The table notation writes a group as Swift does.
            Declaration::Group(group) => Some(group.to_string()),
            Declaration::Operator(operator) if operator.fixity != Fixity::Ternary => {
                let head = format!("{} operator {}", operator.fixity, operator.name);
                Some(match operator.group() {
                    Some(group) => format!("{head} : {group}"),
                    None => head,
                })
            }
            _ => None,
        }
    }

    fn parse(&self, text: &Arc<str>, options: ParseOptions, _: &Lexicon) -> Syntax {
        parse(text, options)
    }

    fn tokens(&self, text: &str, options: ParseOptions, _: &Lexicon) -> Vec<Span> {
        parse::token_spans(text, options)
    }
}
