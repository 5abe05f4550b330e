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

use precedent_core::{Declaration, Fixity};

pub use facts::{LegacyOperator, SwiftFacts};
pub use manifest::{
    Manifest, ManifestTarget, PackageDependency, PackageLocation, Product, TargetDependency,
    TargetKind, read_manifest, tools_version,
};
pub use parse::{parse, token_spans};
pub use signatures::{
    Access, Alias, Container, Function, FunctionSpans, Signatures, Staticness, TypeDecl, TypeKind,
};

/// The name of the front end.
pub const NAME: &str = "swift";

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

/// How a Swift file would write `declaration`, or `None` if none can.
pub fn write_declaration(declaration: &Declaration) -> Option<String> {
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
