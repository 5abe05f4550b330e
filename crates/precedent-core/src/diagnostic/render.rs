//! Diagnostics drawn by ariadne.

use core::ops::Range;

use ariadne::{Config, Label, ReportKind};

use crate::diagnostic::Diagnostic;
use crate::fold::sequence::{FoldError, Place};
use crate::prelude::*;
use crate::table::Table;

impl<F: AsRef<str>> Diagnostic<(F, Range<usize>)> {
    /// Draws a diagnostic whose locations are each a file's name and a range of its bytes, without
    /// colour. `text_of` gives a file's text; a place in a file without one is left out.
    pub fn render<'a>(&self, text_of: impl Fn(&str) -> Option<&'a str>) -> String {
        // ariadne counts characters.
        let span = |(file, bytes): &(F, Range<usize>)| {
            let text = text_of(file.as_ref())?;
            let characters =
                |offset: usize| text[..text.floor_char_boundary(offset)].chars().count();
            Some((
                file.as_ref().to_owned(),
                characters(bytes.start)..characters(bytes.end.max(bytes.start)),
            ))
        };
        let Some(primary) = span(&self.location) else { return format!("{self}\n") };
        let label = if self.label.is_empty() { "here" } else { &self.label };
        let related = self
            .related
            .iter()
            .filter_map(|one| Some((span(&one.location)?, one.message.as_str())));
        let labels: Vec<_> = [(primary.clone(), label)].into_iter().chain(related).collect();
        let sources: Vec<_> = labels
            .iter()
            .filter_map(|((file, _), _)| Some((file.clone(), text_of(file)?)))
            .collect();

        let title = format!("{}[{}]", self.severity, self.code);
        let mut report =
            ariadne::Report::build(ReportKind::Custom(&title, ariadne::Color::Primary), primary)
                .with_config(Config::new().with_color(false))
                .with_message(&self.message)
                .with_labels(
                    labels
                        .into_iter()
                        .map(|(span, message)| Label::new(span).with_message(message)),
                );
        report.with_helps(self.fixes.iter().map(|fix| &fix.message));
        report.with_notes(&self.notes);
        let mut bytes = Vec::new();
        _ = report.finish().write(ariadne::sources(sources), &mut bytes);
        // The title is coloured whatever the configuration says.
        String::from_utf8_lossy(&bytes).replace("\u{1b}[39m", "").replace("\u{1b}[0m", "")
    }
}

impl Table {
    /// Draws the error of a fold. `elements` has the range of each element in `text`, the file named
    /// `file`. If the table was read from text, the groups' declarations are shown too.
    pub fn render<N, O>(
        &self,
        error: &FoldError<N, O>,
        file: &str,
        text: &str,
        elements: &[Range<usize>],
    ) -> String {
        let names: Vec<String> =
            self.files.iter().map(|table| format!("<{}>", table.name)).collect();
        let source = |position: usize| self.files.get(position)?.source.as_ref();
        let locate = |place: Place| match place.range(elements) {
            Ok(range) => (file, range),
            Err(site) => {
                let position = site.file.0 as usize;
                let range = source(position).and_then(|(_, names)| names.get(site.declaration));
                range.map_or(("", 0..0), |range| (names[position].as_str(), range.clone()))
            }
        };
        let text_of = |name: &str| match name == file {
            true => Some(text),
            false => Some(&*source(names.iter().position(|known| known == name)?)?.0),
        };
        error.reports.iter().map(|report| report.clone().map(locate).render(text_of)).collect()
    }
}
