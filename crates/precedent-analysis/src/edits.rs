//! Applying edits to a text.

use std::collections::BTreeMap;

use precedent_core::Fix;
use precedent_db::Anchor;
use precedent_syntax::Span;

/// Edits to one file that do not overlap, by their place.
#[derive(Clone, Default)]
pub struct Edits(BTreeMap<Span, String>);

impl Edits {
    /// Two insertions at one place are both kept.
    pub fn add(&mut self, span: Span, text: &str) {
        self.0.entry(span).or_default().push_str(text);
    }

    /// Adds all edits of a fix, or none if one would touch an edit of another.
    pub(crate) fn add_fix(&mut self, fix: &Fix<Anchor>) -> bool {
        let touches = |(span, new): (Span, &str)| {
            self.0.range(..=Span { start: span.end, end: u32::MAX }).next_back().is_some_and(
                |(other, text)| {
                    // Parentheses that open or close together are the same in either order.
                    let stacked =
                        *other == span && matches!(new, "(" | ")") && text.starts_with(new);
                    other.end >= span.start && !stacked
                },
            )
        };
        let fits = !edits_of(fix).any(touches);
        edits_of(fix).filter(|_| fits).for_each(|(span, text)| self.add(span, text));
        fits
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn apply(&self, text: &str) -> String {
        let (mut output, mut at) = (String::with_capacity(text.len()), 0);
        for (span, replacement) in &self.0 {
            output.extend([&text[at..span.start as usize], replacement]);
            at = span.end as usize;
        }
        output + &text[at..]
    }
}

pub(crate) fn edits_of(fix: &Fix<Anchor>) -> impl Iterator<Item = (Span, &str)> {
    fix.edits.iter().filter_map(|edit| match edit.location {
        Anchor::Span(span) => Some((span, edit.text.as_str())),
        Anchor::Declaration(_) => None,
    })
}
