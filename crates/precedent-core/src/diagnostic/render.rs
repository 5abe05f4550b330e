//! Diagnostics drawn by ariadne.

use core::ops::Range;

use ariadne::{Color, Config, Label, ReportKind};

use crate::diagnostic::{Diagnostic, Severity};
use crate::prelude::*;

/// Whether a drawing uses the terminal's colours.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coloring {
    /// It has no escape sequences.
    Plain,
    /// It has ANSI colours.
    Ansi,
}

/// What a drawing quotes for one location.
pub struct Snippet<'a> {
    /// The name that stands above the text.
    pub name: &'a str,
    /// The whole text. Snippets with one name have one text.
    pub text: &'a str,
    /// The part that is underlined. ariadne counts characters, not bytes.
    pub characters: Range<usize>,
    /// Lower numbers are drawn first. Those with one number keep the diagnostic's own order.
    pub order: usize,
}

/// Draws a diagnostic with the text around its locations. A location without a snippet is left out.
pub fn draw_diagnostic<'a, L>(
    diagnostic: &'a Diagnostic<L>,
    coloring: Coloring,
    snippet_of: impl Fn(&'a L) -> Option<Snippet<'a>>,
) -> String {
    let Some(primary) = snippet_of(&diagnostic.location) else { return format!("{diagnostic}\n") };
    let color = match (coloring, diagnostic.severity) {
        (Coloring::Plain, _) => Color::Primary,
        (Coloring::Ansi, Severity::Error) => Color::Red,
        (Coloring::Ansi, _) => Color::Yellow,
    };
    let title = format!("{}[{}]", diagnostic.severity, diagnostic.code);
    // The configuration has to come before the labels, or their colours leak into plain output.
    let mut report = ariadne::Report::build(ReportKind::Custom(&title, color), span_of(&primary))
        .with_config(Config::new().with_color(coloring == Coloring::Ansi))
        .with_message(&diagnostic.message);

    let message = if diagnostic.label.is_empty() { "here" } else { &diagnostic.label };
    let mut labels = vec![(primary, message, color)];
    for related in &diagnostic.related {
        if let Some(snippet) = snippet_of(&related.location) {
            labels.push((snippet, &related.message, Color::Cyan));
        }
    }
    labels.sort_by_key(|(snippet, ..)| snippet.order);
    let mut texts = Map::default();
    for (snippet, message, color) in labels {
        report.add_label(Label::new(span_of(&snippet)).with_message(message).with_color(color));
        texts.insert(snippet.name.to_owned(), snippet.text);
    }
    report.with_helps(diagnostic.fixes.iter().map(|fix| &fix.message));
    report.with_notes(&diagnostic.notes);

    // Writing to a vector cannot fail.
    let mut bytes = Vec::new();
    _ = report.finish().write(ariadne::sources(texts), &mut bytes);
    let drawing = String::from_utf8_lossy(&bytes);
    match coloring {
        Coloring::Ansi => drawing.into_owned(),
        // ariadne colours the title whatever the configuration says.
        Coloring::Plain => drawing.replace("\u{1b}[39m", "").replace("\u{1b}[0m", ""),
    }
}

fn span_of(snippet: &Snippet<'_>) -> (String, Range<usize>) {
    (snippet.name.to_owned(), snippet.characters.clone())
}

impl<F: AsRef<str>> Diagnostic<(F, Range<usize>)> {
    /// Draws a diagnostic whose locations are each a file's name and a range of its bytes, without
    /// colour. `text_of` gives a file's text; a place in a file without one is left out.
    pub fn render<'a>(&self, text_of: impl Fn(&str) -> Option<&'a str>) -> String {
        draw_diagnostic(self, Coloring::Plain, |(file, bytes)| {
            let name = file.as_ref();
            let text = text_of(name)?;
            let start = characters_before(text, bytes.start);
            // ariadne panics on a range that ends before it starts.
            let end = characters_before(text, bytes.end).max(start);
            Some(Snippet { name, text, characters: start..end, order: 0 })
        })
    }
}

fn characters_before(text: &str, offset: usize) -> usize {
    text[..text.floor_char_boundary(offset)].chars().count()
}
