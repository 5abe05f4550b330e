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

pub(crate) fn summary(analysis: Analysis<'_>, reports: &[Report]) -> String {
    let errors = reports.iter().filter(|report| report.severity == Severity::Error).count();
    let (files, modules) =
        (count(analysis.files().count(), "file"), count(analysis.modules().count(), "module"));
    format!(
        "{}, {} in {files} of {modules}, under the `{}` rules",
        count(errors, "error"),
        count(reports.len() - errors, "warning"),
        analysis.rules()
    )
}

/// A workflow command of GitHub Actions.
fn annotation(report: &Report) -> String {
    let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let file =
        data(&report.location.path().to_string_lossy()).replace(':', "%3A").replace(',', "%2C");
    let ((line, column), (end_line, end_column)) = (report.location.start(), report.location.end());
    let place =
        format!("file={file},line={line},col={column},endLine={end_line},endColumn={end_column}");
    format!("::{} {place},title={}::{}", report.severity, report.code, data(&report.message))
}
