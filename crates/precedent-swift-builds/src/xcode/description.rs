//! What a project file says, in either format.

use std::path::PathBuf;

use precedent_syntax::Span;
use serde_json::Value;

use super::settings::BuildSettings;

pub(super) struct XcodeProject {
    pub(super) targets: Vec<XcodeTarget>,
    /// The paths that may be local packages or other projects.
    pub(super) local_references: Vec<PathBuf>,
    /// The URL of each remote package.
    pub(super) remote_packages: Vec<String>,
}

pub(super) struct XcodeTarget {
    pub(super) name: String,
    pub(super) is_test: bool,
    /// The files that it lists to be compiled, in any language.
    pub(super) sources: Vec<PathBuf>,
    /// What it copies without compiling.
    pub(super) resources: Vec<PathBuf>,
    pub(super) folders: Vec<SynchronizedFolder>,
    /// The names of the targets and products that it depends on.
    pub(super) dependencies: Vec<String>,
    /// Those of its first configuration.
    pub(super) settings: BuildSettings,
}

/// What a target compiles of a folder whose files the project does not list.
pub(super) struct SynchronizedFolder {
    /// The folder itself, or some files and folders in it.
    pub(super) included: Vec<PathBuf>,
    pub(super) excluded: Vec<PathBuf>,
}

/// Why a project file cannot be read.
pub(super) struct InvalidProject {
    pub(super) span: Span,
    pub(super) cause: String,
}

impl InvalidProject {
    /// For a fault that has no one place.
    pub(super) fn because(cause: &str) -> Self {
        Self { span: Span::default(), cause: cause.to_owned() }
    }

    /// For a syntax error at an offset of `text`. The usual reasons for one take the place of `cause`.
    pub(super) fn at(text: &str, offset: usize, cause: &str) -> Self {
        let rest = &text[offset..];
        let is_conflict =
            ["<<<<<<<", "=======", ">>>>>>>"].iter().any(|marker| rest.starts_with(marker));
        let cause = if rest.is_empty() {
            "it ends too early"
        } else if is_conflict {
            "it has a merge conflict"
        } else {
            cause
        };
        Self {
            span: Span::new(offset, text.ceil_char_boundary(offset + 1)),
            cause: cause.to_owned(),
        }
    }
}

/// The values of a project file nest no deeper than this.
pub(super) const MAX_DEPTH: usize = 100;

// Project files have many optional keys. These read a value that is absent, or of another type, as
// an empty one.

pub(super) fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

pub(super) fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

pub(super) fn strings(value: &Value) -> impl Iterator<Item = &str> {
    list(value).map(string)
}

/// The value of a build setting, which may be written as a list of words.
pub(super) fn setting_value(value: &Value) -> String {
    match value.as_str() {
        Some(text) => text.to_owned(),
        None => strings(value).collect::<Vec<_>>().join(" "),
    }
}
