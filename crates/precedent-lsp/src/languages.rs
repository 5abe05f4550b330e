//! All that the server knows of particular languages and of their package managers.

use std::path::{Path, PathBuf};

use precedent::{Code, Language, Project};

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

/// The files that make their folder the root of a project.
const PROJECT_FILES: [&str; 2] = ["precedent.toml", "Package.swift"];

/// The folders into which SwiftPM, Xcode and Carthage fetch dependencies.
const CHECKOUT_FOLDERS: [&str; 3] =
    [".build/checkouts", "SourcePackages/checkouts", "Carthage/Checkouts"];

/// The diagnostics that say that something is declared nowhere. They are false for a file that is
/// read without the rest of its project.
pub(crate) const NEED_WHOLE_PROJECT: &[Code] = &[
    Code::UnknownOperator,
    Code::UnknownGroup,
    Code::UnknownModule,
    Code::OperatorWithoutFunction,
    Code::OperatorNotDeclared,
];

/// The file extension for a language as editors name it.
pub(crate) fn extension_of(language_id: &str) -> Option<&'static str> {
    match language_id {
        "swift" => Some("swift"),
        "carbon" => Some("carbon"),
        "prec" | "precedent" => Some("prec"),
        _ => None,
    }
}

pub(crate) fn is_source(path: &Path) -> bool {
    Language::of_path(path).is_some()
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

/// The root of the project that a file is in. The mere folder of a loose file does not count, since
/// it may be something as large as a home folder.
pub(crate) fn project_around(file: &Path) -> Option<PathBuf> {
    let root = Project::root_of(file);
    let is_own_folder = file.parent() == Some(&root);
    let has_project_file = PROJECT_FILES.iter().any(|name| root.join(name).exists());
    if is_own_folder && !has_project_file { None } else { Some(root) }
}

/// Whether a package manager has fetched the file, and would overwrite any edit to it.
pub(crate) fn is_in_checkout(file: &Path) -> bool {
    file.ancestors().any(|folder| {
        let is_pods = folder.ends_with("Pods") && folder.with_file_name("Podfile").exists();
        is_pods || CHECKOUT_FOLDERS.iter().any(|name| folder.ends_with(name))
    })
}
