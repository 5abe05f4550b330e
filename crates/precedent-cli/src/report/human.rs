//! Diagnostics for people. The core draws them; this file chooses how much of the source they quote.

use std::collections::BTreeMap;

use precedent::precedent_core::internal::{Coloring, Snippet, draw_diagnostic};
use precedent::{Code, Diagnostic, Location, Severity};

use super::excerpt::{Excerpt, line_of};
use crate::phrasing::{clipped, count, printable};
use crate::stream::Stream;

/// People are shown this many diagnostics of one code and severity.
const MAX_REPEATS: usize = 25;

/// The most bytes of a message, a label or a note.
const MAX_MESSAGE: usize = 400;

/// Labels that are at most this many lines apart share an excerpt.
const NEAR: usize = 30;

/// ariadne needs memory for each line before a label, so a diagnostic further down has no excerpt.
const LAST_LINE: usize = 2_000_000;

/// An excerpt's name is its number between two of these, which no printable text holds.
const MARK: char = '\u{1}';

pub(super) fn write(out: &mut Stream, diagnostics: &[Diagnostic<Location>]) {
    let coloring = if out.has_color { Coloring::Ansi } else { Coloring::Plain };
    let mut totals: BTreeMap<(Code, Severity), usize> = BTreeMap::new();
    for diagnostic in diagnostics {
        let total = totals.entry((diagnostic.code, diagnostic.severity)).or_default();
        *total += 1;
        if *total <= MAX_REPEATS {
            out.raw(render(diagnostic, coloring).as_bytes());
        }
    }
    for ((code, severity), total) in totals {
        if total > MAX_REPEATS {
            let more = count(total - MAX_REPEATS, &format!("more `{code}` {severity}"));
            out.line(format!("{more} not shown; `check --format short` lists them all"));
        }
    }
}

/// Some labelled locations that are near each other, and the lines that they are on.
struct Cluster<'a> {
    /// What ariadne takes for the name of a file.
    name: String,
    /// The location that is printed above the lines.
    heading: &'a Location,
    locations: Vec<&'a Location>,
    excerpt: Excerpt,
}

fn render(diagnostic: &Diagnostic<Location>, coloring: Coloring) -> String {
    let diagnostic = with_printable_messages(diagnostic);
    let primary = &diagnostic.location;
    let mut locations = vec![primary];
    locations.extend(diagnostic.related.iter().map(|related| &related.location));

    if primary.source().is_empty() {
        return format!("{diagnostic}\n\n");
    }
    if locations.iter().any(|location| line_of(location) > LAST_LINE) {
        return format!("{}: {diagnostic}\n\n", printable(&primary.to_string()));
    }

    let clusters = clusters_of(primary, locations);
    let drawn = draw_diagnostic(&diagnostic, coloring, |location| snippet_of(&clusters, location));
    let mut text = String::new();
    for line in drawn.lines() {
        match true_heading(line, &clusters) {
            Some(heading) => text += &heading,
            None => text += line.trim_end(),
        }
        text.push('\n');
    }
    text + "\n"
}

/// Messages quote the source, which may be long and may hold control characters.
fn with_printable_messages(diagnostic: &Diagnostic<Location>) -> Diagnostic<Location> {
    let tidy = |text: &mut String| *text = printable(&clipped(text, MAX_MESSAGE)).into_owned();
    let mut copy = diagnostic.clone();
    tidy(&mut copy.message);
    tidy(&mut copy.label);
    for related in &mut copy.related {
        tidy(&mut related.message);
    }
    for fix in &mut copy.fixes {
        tidy(&mut fix.message);
    }
    for note in &mut copy.notes {
        tidy(note);
    }
    copy
}

/// The cluster of the primary location comes first, and the others follow by file and offset.
fn clusters_of<'a>(primary: &'a Location, mut locations: Vec<&'a Location>) -> Vec<Cluster<'a>> {
    locations.sort_by_key(|location| (location.path(), location.range().start));
    let is_near =
        |a: &&Location, b: &&Location| a.path() == b.path() && line_of(b) <= line_of(a) + NEAR;
    let mut runs: Vec<&[&Location]> = locations.chunk_by(is_near).collect();
    runs.sort_by_key(|run| !run.contains(&primary));

    let mut clusters = Vec::new();
    for (number, run) in runs.into_iter().enumerate() {
        clusters.push(Cluster {
            name: format!("{MARK}{number}{MARK}"),
            heading: if number == 0 { primary } else { run[0] },
            locations: run.to_vec(),
            excerpt: Excerpt::new(run),
        });
    }
    clusters
}

fn snippet_of<'a>(clusters: &'a [Cluster<'_>], location: &Location) -> Option<Snippet<'a>> {
    let mut order = 0;
    for cluster in clusters {
        for (&known, characters) in cluster.locations.iter().zip(&cluster.excerpt.labels) {
            if known == location {
                let text = &cluster.excerpt.text;
                let characters = characters.clone();
                return Some(Snippet { name: &cluster.name, text, characters, order });
            }
            order += 1;
        }
    }
    None
}

/// ariadne heads an excerpt with its name and a column within it. If `line` is such a heading,
/// returns it with the place in the real file instead.
fn true_heading(line: &str, clusters: &[Cluster<'_>]) -> Option<String> {
    let (before, rest) = line.split_once(MARK)?;
    let (number, rest) = rest.split_once(MARK)?;
    let cluster = clusters.get(number.parse::<usize>().ok()?)?;
    let after = rest.trim_start_matches(|c: char| c == ':' || c.is_ascii_digit());
    Some(format!("{before}{}{after}", printable(&cluster.heading.to_string())))
}
