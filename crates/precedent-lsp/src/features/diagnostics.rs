//! Diagnostics in the protocol's form.

use lsp_types::{Code, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Message};
use precedent::{Cancelled, Location, Severity};

use crate::app::App;
use crate::locations::LocationMap;
use crate::projects::view::FileView;

/// An editor is shown this many for one file.
const MAX_DIAGNOSTICS: usize = 5000;

/// A file has none unless a project reports on it.
pub(crate) fn of_view(app: App, view: Option<&FileView>) -> Result<Vec<Diagnostic>, Cancelled> {
    let Some(view) = view.filter(|view| view.is_reported) else { return Ok(Vec::new()) };
    view.project.snapshot.read(|analysis| {
        let mut diagnostics = analysis.file_diagnostics(&view.name).unwrap_or_default();
        diagnostics.truncate(MAX_DIAGNOSTICS);
        let locations = &view.project.locations;
        diagnostics.iter().map(|diagnostic| convert(app, locations, diagnostic)).collect()
    })
}

pub(super) fn convert(
    app: App,
    locations: &LocationMap,
    diagnostic: &precedent::Diagnostic<Location>,
) -> Diagnostic {
    let mut related = Vec::new();
    for one in &diagnostic.related {
        let location = locations.location(&one.location);
        related.push(DiagnosticRelatedInformation { location, message: one.message.clone() });
    }
    // The protocol has no notes, so each is related information at the diagnostic itself.
    for note in &diagnostic.notes {
        let location = locations.location(&diagnostic.location);
        related.push(DiagnosticRelatedInformation { location, message: note.clone() });
    }
    let severity = match diagnostic.severity {
        Severity::Error => DiagnosticSeverity::Error,
        _ => DiagnosticSeverity::Warning,
    };
    Diagnostic {
        range: locations.range(&diagnostic.location),
        severity: Some(severity),
        code: Some(Code::String(diagnostic.code.to_string())),
        code_description: None,
        source: Some(app.name.to_owned()),
        message: Message::String(diagnostic.message.clone()),
        tags: None,
        related_information: if related.is_empty() { None } else { Some(related) },
        data: None,
    }
}
