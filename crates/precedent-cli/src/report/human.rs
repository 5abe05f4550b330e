//! Reports for people, drawn by ariadne.

use ariadne::{Cache, Color, Config, Label, ReportKind, Source};
use precedent::{Location, Severity};

use super::Report;
use super::excerpt::excerpt;
use crate::output::{clipped, printable};

/// Labels that are at most this many lines apart share an excerpt.
const NEAR: usize = 30;

/// ariadne needs memory for each line before a label, so a report further down has no excerpt.
const LAST_LINE: usize = 2_000_000;

/// Surrounds the number of an excerpt where ariadne prints a file's name.
const MARK: char = '\u{1}';

struct Excerpts(Vec<Source>);

impl Cache<usize> for Excerpts {
    type Storage = String;

    fn fetch(&mut self, id: &usize) -> Result<&Source, impl std::fmt::Debug> {
        self.0.get(*id).ok_or("no such excerpt")
    }

    fn display<'a>(&self, id: &'a usize) -> Option<impl std::fmt::Display + 'a> {
        Some(format!("{MARK}{id}{MARK}"))
    }
}

pub(super) fn render(report: &Report, color: bool) -> String {
    let clean = |text: &str| printable(&clipped(text, 400)).into_owned();
    let tint = if report.severity == Severity::Error { Color::Red } else { Color::Yellow };
    let title = format!("{}[{}]", report.severity, report.code);
    if report.location.source().is_empty() {
        return format!("{title}: {}\n\n", clean(&report.message));
    }
    let primary = if report.label.is_empty() { "here" } else { &report.label };
    let mut labels: Vec<(&Location, &str, Color)> = vec![(&report.location, primary, tint)];
    labels.extend(
        report
            .related
            .iter()
            .map(|related| (&related.location, related.message.as_str(), Color::Cyan)),
    );
    if labels.iter().any(|(location, ..)| location.start().0 > LAST_LINE) {
        let place = report.location.to_string();
        return format!("{}: {title}: {}\n\n", printable(&place), clean(&report.message));
    }
    labels.sort_by_key(|(location, ..)| (location.path(), location.range().start));
    let mut clusters: Vec<_> = labels
        .chunk_by(|a, b| a.0.path() == b.0.path() && b.0.start().0 <= a.0.start().0 + NEAR)
        .collect();
    clusters.sort_by_key(|cluster| {
        !cluster.iter().any(|label| std::ptr::eq(label.0, &report.location))
    });

    let config = Config::new().with_color(color);
    let mut builder = ariadne::Report::build(
        ReportKind::Custom(&title, if color { tint } else { Color::Primary }),
        (0, 0..0),
    )
    .with_config(config);
    builder.set_message(clean(&report.message));
    let mut sources = Excerpts(Vec::new());
    for (id, cluster) in clusters.iter().enumerate() {
        let shown = excerpt(&cluster.iter().map(|(location, ..)| *location).collect::<Vec<_>>());
        for (range, (_, message, color)) in shown.labels.into_iter().zip(*cluster) {
            builder.add_label(
                Label::new((id, range))
                    .with_message(clean(message))
                    .with_color(*color)
                    .with_order(id as i32),
            );
        }
        sources.0.push(Source::from(shown.text));
    }
    builder.with_helps(report.fixes.iter().map(|fix| clean(&fix.message)));
    builder.with_notes(report.notes.iter().map(|note| clean(note)));
    let mut bytes = Vec::new();
    _ = builder.finish().write(sources, &mut bytes);

    // ariadne only knows columns within the excerpts, so each heading is given its true place.
    let mut text = String::new();
    for line in String::from_utf8_lossy(&bytes).lines() {
        match line.split(MARK).collect::<Vec<_>>()[..] {
            [before, id, after] => {
                let id: usize = id.parse().unwrap_or_default();
                let location = if id == 0 { &report.location } else { clusters[id][0].0 };
                text += &format!(
                    "{before}{}{}",
                    printable(&location.to_string()),
                    after.trim_start_matches(|c: char| c == ':' || c.is_ascii_digit())
                );
            }
            _ if color => text += line.trim_end(),
            // The title is coloured whatever the configuration says.
            _ => text += line.replace("\u{1b}[39m", "").replace("\u{1b}[0m", "").trim_end(),
        }
        text.push('\n');
    }
    text + "\n"
}
