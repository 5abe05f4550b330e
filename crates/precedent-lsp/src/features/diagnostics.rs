//! Diagnostics in the protocol's form.

use std::path::Path;

use lsp_types::{Code, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Message};
use precedent::{Analysis, Location, Severity};

use crate::places::Places;

/// An editor is shown this many for one file.
pub(super) const MAX_DIAGNOSTICS: usize = 5000;

pub(crate) fn of_file(analysis: Analysis<'_>, places: &Places, path: &Path) -> Vec<Diagnostic> {
    analysis
        .file_diagnostics(path)
        .iter()
        .flatten()
        .take(MAX_DIAGNOSTICS)
        .map(|found| convert(places, found))
        .collect()
}

pub(super) fn convert(places: &Places, found: &precedent::Diagnostic<Location>) -> Diagnostic {
    let related = found.related.iter().map(|related| DiagnosticRelatedInformation {
        location: places.location(&related.location),
        message: related.message.clone(),
    });
    let notes = found.notes.iter().map(|note| DiagnosticRelatedInformation {
        location: places.location(&found.location),
        message: note.clone(),
    });
    Diagnostic {
        range: places.range(&found.location),
        severity: Some(if found.severity == Severity::Error {
            DiagnosticSeverity::Error
        } else {
            DiagnosticSeverity::Warning
        }),
        code: Some(Code::String(found.code.to_string())),
        code_description: None,
        source: Some("precedent".to_owned()),
        message: Message::String(found.message.clone()),
        tags: None,
        related_information: Some(related.chain(notes).collect())
            .filter(|all: &Vec<_>| !all.is_empty()),
        data: None,
    }
}
