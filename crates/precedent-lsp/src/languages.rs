//! What the server knows of languages, beyond what their front ends say.

use std::path::Path;

use precedent::{Code, Language, Languages};

/// The attributes that a group may have in any language, and those that a table adds.
const GROUP_ATTRIBUTES: &[&str] = &["associativity", "higherThan", "lowerThan", "assignment"];
const TABLE_GROUP_ATTRIBUTES: &[&str] = &["level", "default"];
const TABLE_OPERATOR_ATTRIBUTES: &[&str] = &[
    "associativity",
    "assignment",
    "cast",
    "anyCase",
    "memberOf",
    "starts",
    "ends",
    "interface",
    "method",
    "call",
];
/// In a table, both a group and an operator can have these.
const SIDE_ATTRIBUTES: &[&str] = &[
    "left",
    "right",
    "leftEqual",
    "rightEqual",
    "ties",
    "floor",
    "admits",
    "repeatable",
    "statement",
    "chains",
    "loose",
];
const TOKEN_ATTRIBUTES: &[&str] =
    &["operators", "operands", "members", "keywordArguments", "comments", "leftToParser"];

/// The diagnostics that say that something is declared nowhere. They are false for a file that is
/// read without the rest of its project.
pub(crate) const NEED_WHOLE_PROJECT: &[Code] = &[
    Code::UnknownOperator,
    Code::UnknownGroup,
    Code::UnknownModule,
    Code::OperatorWithoutFunction,
    Code::OperatorNotDeclared,
];

/// The file extension for a language as an editor names it: by its name, or by that extension.
pub(crate) fn extension_of(languages: &Languages, language_id: &str) -> Option<&'static str> {
    let mut front_ends = languages.iter().map(Language::front_end);
    let named = front_ends
        .find(|one| one.name() == language_id || one.extensions().contains(&language_id))?;
    named.extensions().first().copied()
}

/// A declaration with attributes in braces.
#[derive(Clone, Copy)]
pub(crate) enum Declaring {
    Group,
    Operator,
    Tokens,
}

/// The attributes that such a declaration can have in this file.
pub(crate) fn attributes(path: &Path, declaring: Declaring) -> Vec<&'static str> {
    let is_table = Language::of_path(path) == Some(Language::Table);
    match declaring {
        Declaring::Group if is_table => {
            [GROUP_ATTRIBUTES, TABLE_GROUP_ATTRIBUTES, SIDE_ATTRIBUTES].concat()
        }
        Declaring::Group => GROUP_ATTRIBUTES.to_vec(),
        Declaring::Operator if is_table => [TABLE_OPERATOR_ATTRIBUTES, SIDE_ATTRIBUTES].concat(),
        Declaring::Tokens if is_table => TOKEN_ATTRIBUTES.to_vec(),
        Declaring::Operator | Declaring::Tokens => Vec::new(),
    }
}

/// Whether the end of `text` is inside a string of several lines, where `//` starts no comment.
pub(crate) fn ends_in_multiline_string(text: &str) -> bool {
    text.matches("\"\"\"").count() % 2 == 1
}
