//! The few, short, printable lines of a file that a report shows.
//!
//! ariadne prints each labelled line whole, however long it is and whatever characters it holds. So
//! it gets an excerpt in place of the file.

use std::ops::Range;

use precedent::Location;

use crate::phrasing::printable_char;

/// A line of more bytes than this is cut down to the surroundings of its labels.
const LONG_LINE: usize = 160;
/// How many bytes of such a line stay on each side of a label.
const CONTEXT: usize = 40;
/// A label underlines at most this many bytes.
const MAX_LABEL: usize = LONG_LINE / 2;

#[derive(Default)]
pub(super) struct Excerpt {
    /// The lines up to the last label. Those without a label are empty, and only keep the numbers.
    pub(super) text: String,
    /// For each location, its range of characters in `text`.
    pub(super) labels: Vec<Range<usize>>,
    /// The length of `text` in characters.
    characters: usize,
}

impl Excerpt {
    /// `locations` are in one file and sorted. One that spans several lines is shown on its first.
    pub(super) fn new(locations: &[&Location]) -> Self {
        let mut excerpt = Self::default();
        let mut current_line = 1;
        for on_line in locations.chunk_by(|a, b| line_of(a) == line_of(b)) {
            while current_line < line_of(on_line[0]) {
                excerpt.push('\n');
                current_line += 1;
            }
            excerpt.push_line(on_line);
        }
        excerpt
    }

    fn push(&mut self, character: char) {
        self.text.push(character);
        self.characters += 1;
    }

    /// Adds the line on which all these locations start.
    fn push_line(&mut self, locations: &[&Location]) {
        let source = locations[0].source();
        let line = locations[0].line_range();
        let mut labels = Vec::new();
        for location in locations {
            let Range { start, end } = location.range();
            labels.push(clamp(source, &line, start..end.min(start + MAX_LABEL)));
        }

        let parts = visible_parts(source, &line, &labels);
        let mut labels = labels.into_iter().peekable();
        for part in &parts {
            if part.start > line.start {
                self.push('…');
            }
            while let Some(label) = labels.next_if(|label| label.end <= part.end) {
                let start = self.characters + source[part.start..label.start].chars().count();
                // An empty label would have nothing to underline.
                let length = source[label].chars().count().max(1);
                self.labels.push(start..start + length);
            }
            for character in source[part.clone()].chars() {
                self.push(printable_char(character));
            }
        }
        // The space is there for a label at the very end of the line.
        let is_cut = parts.last().is_some_and(|last| last.end < line.end);
        self.push(if is_cut { '…' } else { ' ' });
    }
}

/// The number of the line on which a location starts.
pub(super) fn line_of(location: &Location) -> usize {
    let (line, _) = location.start();
    line
}

/// The ranges of a line that are shown, in order and apart from each other.
fn visible_parts(source: &str, line: &Range<usize>, labels: &[Range<usize>]) -> Vec<Range<usize>> {
    if line.len() <= LONG_LINE {
        return vec![line.clone()];
    }
    let mut parts: Vec<Range<usize>> = Vec::new();
    for label in labels {
        let part = clamp(source, line, label.start.saturating_sub(CONTEXT)..label.end + CONTEXT);
        match parts.last_mut() {
            Some(last) if last.end >= part.start => last.end = last.end.max(part.end),
            _ => parts.push(part),
        }
    }
    parts
}

/// The part of `range` that is within `line`, in whole characters.
fn clamp(source: &str, line: &Range<usize>, range: Range<usize>) -> Range<usize> {
    let within = |offset: usize| source.floor_char_boundary(offset.clamp(line.start, line.end));
    within(range.start)..within(range.end)
}
