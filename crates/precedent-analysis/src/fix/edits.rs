//! Collecting edits to one text, and applying them.

use std::collections::BTreeMap;

use precedent_core::Fix;
use precedent_db::Anchor;
use precedent_syntax::Span;

/// Edits to one file that do not overlap.
#[derive(Clone, Default)]
pub struct Edits {
    replacements: BTreeMap<Span, String>,
}

impl Edits {
    /// Replaces `span` by `text`. Two insertions at one place are both kept, in this order.
    pub fn add(&mut self, span: Span, text: &str) {
        self.replacements.entry(span).or_default().push_str(text);
    }

    /// Adds all edits of a fix and returns true, unless one would touch an edit that is already here.
    pub(super) fn add_fix(&mut self, fix: &Fix<Anchor>) -> bool {
        if edits_of(fix).any(|(span, text)| self.would_touch(span, text)) {
            return false;
        }
        for (span, text) in edits_of(fix) {
            self.add(span, text);
        }
        true
    }

    fn would_touch(&self, span: Span, text: &str) -> bool {
        // The edits do not overlap, so only the last one that starts by the end of `span` can reach it.
        let bound = Span { start: span.end, end: u32::MAX };
        let Some((other_span, other_text)) = self.replacements.range(..=bound).next_back() else {
            return false;
        };
        // Two parentheses that open or close at one place are the same in either order.
        let stacks =
            *other_span == span && matches!(text, "(" | ")") && other_text.starts_with(text);
        other_span.end >= span.start && !stacks
    }

    pub(super) fn is_empty(&self) -> bool {
        self.replacements.is_empty()
    }

    /// `text` with all the edits made.
    pub fn apply(&self, text: &str) -> String {
        let mut output = String::with_capacity(text.len());
        let mut copied_up_to = 0;
        for (span, replacement) in &self.replacements {
            output += &text[copied_up_to..span.start as usize];
            output += replacement;
            copied_up_to = span.end as usize;
        }
        output + &text[copied_up_to..]
    }
}

/// What a fix replaces in the file of its diagnostic, and by what.
pub(super) fn edits_of(fix: &Fix<Anchor>) -> impl Iterator<Item = (Span, &str)> {
    fix.edits.iter().filter_map(|edit| match edit.location {
        Anchor::Span(span) => Some((span, edit.text.as_str())),
        Anchor::Declaration(_) => None,
    })
}

/// The offset of a fix's first edit.
pub(super) fn start_of(fix: &Fix<Anchor>) -> u32 {
    edits_of(fix).map(|(span, _)| span.start).min().unwrap_or(0)
}

/// The start of the `///` comments directly above the declaration at `start`, or else `start`. Text
/// that is inserted there does not part a declaration from its documentation.
pub fn doc_comment_start(text: &str, start: u32) -> u32 {
    let mut offset = start as usize;
    loop {
        let before = text[..offset].trim_end_matches([' ', '\t']);
        let earlier_lines = ["\r\n", "\n", "\r"].iter().find_map(|end| before.strip_suffix(end));
        let Some(earlier_lines) = earlier_lines else { break };
        // The first line starts after a byte-order mark.
        let line_above = earlier_lines.rsplit(['\n', '\r', '\u{feff}']).next().unwrap_or_default();
        if !line_above.trim_start().starts_with("///") {
            break;
        }
        offset = earlier_lines.len() - line_above.len();
    }
    offset as u32
}
