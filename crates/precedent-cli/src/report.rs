//! Diagnostics in each format.

mod annotations;
mod excerpt;
mod human;
mod sarif;

use precedent::{Analysis, Diagnostic, Location, Severity};
use precedent_lsp::App;

use crate::args::Format;
use crate::json;
use crate::phrasing::{clipped, count};
use crate::stream::Stream;

/// The most bytes of a message in the `short` format.
const MAX_SHORT_MESSAGE: usize = 500;

pub(crate) fn write(
    out: &mut Stream,
    app: App,
    format: Format,
    diagnostics: &[Diagnostic<Location>],
) {
    match format {
        Format::Json => {
            for diagnostic in diagnostics {
                out.json(&json::diagnostic(diagnostic));
            }
        }
        Format::Short => out.lines(diagnostics.iter().map(short_line)),
        Format::Github => out.lines(diagnostics.iter().map(annotations::github_command)),
        Format::Xcode => out.lines(diagnostics.iter().flat_map(annotations::xcode_lines)),
        Format::Sarif => out.json(&sarif::log(app, diagnostics)),
        Format::Human | Format::Dot | Format::Mermaid | Format::Svg => {
            human::write(out, diagnostics);
        }
    }
}

fn short_line(diagnostic: &Diagnostic<Location>) -> String {
    format!("{}: {}", diagnostic.location, clipped(&diagnostic.to_string(), MAX_SHORT_MESSAGE))
}

pub(crate) fn count_errors(diagnostics: &[Diagnostic<Location>]) -> usize {
    diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error).count()
}

/// The last line of a check.
pub(crate) fn summary(
    analysis: Analysis<'_>,
    diagnostics: &[Diagnostic<Location>],
    remarks: &[String],
) -> String {
    let errors = count_errors(diagnostics);
    let summary = format!(
        "{}, {} in {} of {}, under the `{}` rules",
        count(errors, "error"),
        count(diagnostics.len() - errors, "warning"),
        count(analysis.files().count(), "file"),
        count(analysis.modules().count(), "module"),
        analysis.rules()
    );
    [&[summary], remarks].concat().join("; ")
}
