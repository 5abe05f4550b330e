//! Lines that another tool shows beside the code: those of Xcode and of GitHub Actions.

use std::path::{Path, PathBuf};

use precedent::{Diagnostic, Location, Project};
use precedent_lsp::builtin_table_of;

use crate::phrasing::clipped;

const MAX_XCODE_MESSAGE: usize = 500;

/// A line for the diagnostic, and a note for each related place that is in a file.
pub(super) fn xcode_lines(diagnostic: &Diagnostic<Location>) -> Vec<String> {
    let mut lines = vec![format!(
        "{}: {}: {} [{}]",
        absolute_position(&diagnostic.location),
        diagnostic.severity,
        clipped(&diagnostic.message, MAX_XCODE_MESSAGE),
        diagnostic.code
    )];
    for related in &diagnostic.related {
        if builtin_table_of(&related.location).is_none() {
            let position = absolute_position(&related.location);
            lines.push(format!("{position}: note: {}", related.message));
        }
    }
    lines
}

/// Xcode only shows a line in its editor if the path is absolute.
fn absolute_position(location: &Location) -> String {
    let path = location.path();
    let absolute = path.canonicalize().or_else(|_| std::path::absolute(path));
    let (line, column) = location.start();
    format!("{}:{line}:{column}", absolute.as_deref().unwrap_or(path).display())
}

/// A workflow command of GitHub Actions.
pub(super) fn github_command(diagnostic: &Diagnostic<Location>) -> String {
    let location = &diagnostic.location;
    let file = escape_property(&path_for_code_host(location.path()).to_string_lossy());
    let (line, column) = location.start();
    let (end_line, end_column) = location.end();
    let range = format!("line={line},col={column},endLine={end_line},endColumn={end_column}");
    let message = escape_message(&diagnostic.message);
    format!("::{} file={file},{range},title={}::{message}", diagnostic.severity, diagnostic.code)
}

fn escape_message(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape_message(text).replace(':', "%3A").replace(',', "%2C")
}

/// Code hosts match paths from the root of the repository.
pub(super) fn path_for_code_host(path: &Path) -> PathBuf {
    Project::path_in_repository(path).unwrap_or_else(|| path.to_owned())
}
