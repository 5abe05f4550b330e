//! Diagnostics in each format.

mod excerpt;
mod human;
mod sarif;

use precedent::{Analysis, Diagnostic, Location, Severity};
use rustc_hash::FxHashMap;

use crate::args::Format;
use crate::output::{Output, clipped, count};

/// People are shown this many reports of one code and severity.
const MAX_REPEATS: usize = 25;

pub(crate) type Report = Diagnostic<Location>;

pub(crate) fn is_clean(reports: &[Report]) -> bool {
    reports.iter().all(|report| report.severity != Severity::Error)
}

pub(crate) fn write(out: &mut Output, format: Format, reports: &[Report]) {
    match format {
        Format::Json => {
            reports.iter().for_each(|report| out.json(&crate::json::diagnostic(report)))
        }
        Format::Short => reports.iter().for_each(|report| {
            out.line(format!("{}: {}", report.location, clipped(&report.to_string(), 500)))
        }),
        Format::Github => reports.iter().for_each(|report| out.line(annotation(report))),
        Format::Xcode => reports.iter().flat_map(xcode_lines).for_each(|line| out.line(line)),
        Format::Sarif => out.json(&sarif::log(reports)),
        _ => {
            let mut seen = FxHashMap::<_, usize>::default();
            for report in reports {
                let shown = seen.entry((report.code, report.severity)).or_default();
                *shown += 1;
                if *shown <= MAX_REPEATS {
                    out.raw(human::render(report, out.color).as_bytes());
                }
            }
            let mut hidden: Vec<_> =
                seen.into_iter().filter(|(_, total)| *total > MAX_REPEATS).collect();
            hidden.sort_unstable();
            for ((code, severity), total) in hidden {
                let more = count(total - MAX_REPEATS, &format!("more `{code}` {severity}"));
                out.line(format!("{more} not shown; `check --format short` lists them all"));
            }
        }
    }
}

pub(crate) fn summary(analysis: Analysis<'_>, reports: &[Report], strays: usize) -> String {
    let strays = match strays {
        0 => String::new(),
        1 => "; 1 Swift file belongs to no target (`check --list-strays`)".to_owned(),
        _ => format!("; {strays} Swift files belong to no target (`check --list-strays`)"),
    };
    let errors = reports.iter().filter(|report| report.severity == Severity::Error).count();
    let (files, modules) =
        (count(analysis.files().count(), "file"), count(analysis.modules().count(), "module"));
    format!(
        "{}, {} in {files} of {modules}, under the `{}` rules{strays}",
        count(errors, "error"),
        count(reports.len() - errors, "warning"),
        analysis.rules()
    )
}

/// Whether the place is in a file, and not in a built-in table.
fn is_in_file(location: &Location) -> bool {
    !location.path().to_str().is_some_and(|name| name.starts_with('<') && name.ends_with('>'))
}

/// Code hosts match paths from the root of the repository.
fn hosted_path(path: &std::path::Path) -> std::path::PathBuf {
    precedent::Project::path_in_repository(path).unwrap_or(path.to_owned())
}

/// Xcode only shows a line in its editor if the path is absolute.
fn xcode_lines(report: &Report) -> Vec<String> {
    let place = |location: &Location| {
        let (path, (line, column)) = (location.path(), location.start());
        format!(
            "{}:{line}:{column}",
            path.canonicalize()
                .or_else(|_| std::path::absolute(path))
                .unwrap_or(path.to_owned())
                .display()
        )
    };
    let first = format!(
        "{}: {}: {} [{}]",
        place(&report.location),
        report.severity,
        clipped(&report.message, 500),
        report.code
    );
    let related = report.related.iter().filter(|related| is_in_file(&related.location));
    [first]
        .into_iter()
        .chain(
            related
                .map(|related| format!("{}: note: {}", place(&related.location), related.message)),
        )
        .collect()
}

/// A workflow command of GitHub Actions.
fn annotation(report: &Report) -> String {
    let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let file = data(&hosted_path(report.location.path()).to_string_lossy())
        .replace(':', "%3A")
        .replace(',', "%2C");
    let ((line, column), (end_line, end_column)) = (report.location.start(), report.location.end());
    let place =
        format!("file={file},line={line},col={column},endLine={end_line},endColumn={end_column}");
    format!("::{} {place},title={}::{}", report.severity, report.code, data(&report.message))
}
