//! The few, short, printable lines of a file that a report shows.

use std::ops::Range;

use precedent::Location;

use crate::output::printable_char;

/// A longer line is cut down to the surroundings of its labels.
const LONG_LINE: usize = 160;
const CONTEXT: usize = 40;

pub(super) struct Excerpt {
    /// The lines up to the last label; those without one are empty.
    pub(super) text: String,
    /// For each location, its range of characters in `text`.
    pub(super) labels: Vec<Range<usize>>,
}

/// `locations` are in one file and sorted. One that spans several lines is shown on its first.
pub(super) fn excerpt(locations: &[&Location]) -> Excerpt {
    let (mut text, mut labels) = (Vec::<char>::new(), Vec::new());
    let mut previous = 1;
    for on_line in locations.chunk_by(|a, b| a.start().0 == b.start().0) {
        let (source, line, number) =
            (on_line[0].source(), on_line[0].line_range(), on_line[0].start().0);
        text.extend(std::iter::repeat_n('\n', number - std::mem::replace(&mut previous, number)));
        let within = |offset: usize| source.floor_char_boundary(offset.clamp(line.start, line.end));
        let spans: Vec<Range<usize>> = on_line
            .iter()
            .map(|location| {
                let Range { start, end } = location.range();
                within(start)..within(end.min(start + LONG_LINE / 2))
            })
            .collect();
        let mut windows: Vec<Range<usize>> = Vec::new();
        for span in &spans {
            let window = if line.len() > LONG_LINE {
                within(span.start.saturating_sub(CONTEXT))..within(span.end + CONTEXT)
            } else {
                line.clone()
            };
            match windows.last_mut().filter(|last| last.end >= window.start) {
                Some(last) => last.end = last.end.max(window.end),
                None => windows.push(window),
            }
        }
        let mut spans = spans.into_iter().peekable();
        for window in &windows {
            text.extend((window.start > line.start).then_some('…'));
            let position =
                |offset: usize| text.len() + source[window.start..offset].chars().count();
            while let Some(span) = spans.next_if(|span| span.end <= window.end) {
                // An empty label would have nothing to underline.
                labels.push(position(span.start)..position(span.end).max(position(span.start) + 1));
            }
            text.extend(source[window.clone()].chars().map(printable_char));
        }
        text.push(if windows.last().is_some_and(|last| last.end < line.end) { '…' } else { ' ' });
    }
    Excerpt { text: text.into_iter().collect(), labels }
}
