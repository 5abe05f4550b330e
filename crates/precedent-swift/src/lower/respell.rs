//! Edits that rewrite old spellings of declarations, and keep their comments.

use precedent_core::internal::ClauseKind;
use precedent_syntax::{GroupSyntax, Span, Value, block_comment_end, line_end};

use crate::notation::ParserState;

const LINE_BREAKS: [char; 2] = ['\n', '\r'];

/// The edits that give a group today's spelling, or `None` if that cannot say the same.
///
/// The first draft has one attribute for each relation. Today there is one for each direction, so
/// the first of them lists all the names, and the others go.
pub(super) fn respell(
    state: &ParserState,
    text: &str,
    group: &GroupSyntax,
) -> Option<Vec<(Span, String)>> {
    let mut edits = Vec::new();
    let mut written_keys = Vec::new();
    for attribute in &group.attributes {
        let span = state.span(attribute.tokens.clone());
        let comments = comments_in(text, span);
        match &attribute.value {
            Value::Associativity(side) if attribute.draft => {
                edits.push((span, format!("associativity: {side}{comments}")));
            }
            Value::Associativity(_) | Value::Flag(_) | Value::Ties(_) => {}
            Value::Members => return None,
            Value::Relation(kind, _) => {
                let key = key_of(*kind)?;
                if !written_keys.contains(&key) {
                    written_keys.push(key);
                    let names = names_under(state, group, key).join(", ");
                    edits.push((span, format!("{key}: {names}{comments}")));
                } else if comments.is_empty() {
                    edits.push((with_leading_space(text, span), String::new()));
                } else {
                    edits.push((span, comments));
                }
            }
        }
    }
    Some(edits)
}

/// Today's attribute for this kind of relation, if there is one.
fn key_of(kind: ClauseKind) -> Option<&'static str> {
    match kind {
        ClauseKind::HigherThan => Some("higherThan"),
        ClauseKind::LowerThan | ClauseKind::Below => Some("lowerThan"),
        _ => None,
    }
}

/// All the names that today's attribute `key` has to list.
fn names_under<'a>(state: &'a ParserState, group: &GroupSyntax, key: &str) -> Vec<&'a str> {
    let mut all = Vec::new();
    for attribute in &group.attributes {
        if let Value::Relation(kind, names) = &attribute.value
            && key_of(*kind) == Some(key)
        {
            all.extend(names.iter().map(|name| state.text(name.clone())));
        }
    }
    all
}

/// The comments within `span`, ready to follow the text that replaces it. The span must hold no
/// literal, and no slash but those of comments.
pub(super) fn comments_in(text: &str, span: Span) -> String {
    let range = span.range();
    let mut comments = String::new();
    let mut at = range.start;
    while let Some(distance) = text[at..range.end].find('/') {
        let start = at + distance;
        at = comment_end(text, start).min(range.end);
        if !comments.ends_with(LINE_BREAKS) {
            comments.push(' ');
        }
        comments.push_str(&text[start..at]);
    }

    let rest = &text[range.end..];
    if rest.is_empty() || rest.starts_with(LINE_BREAKS) {
        // The line ends here anyway, so the last comment needs no line break of its own.
        comments.truncate(comments.trim_end_matches(LINE_BREAKS).len());
    }
    comments
}

/// The offset after the comment at `start`. A line comment takes its line break with it, so that it
/// swallows nothing in its new place.
fn comment_end(text: &str, start: usize) -> usize {
    if text[start..].starts_with("/*") {
        return block_comment_end(text, start).unwrap_or(text.len());
    }
    let end = line_end(text, start);
    if text[end..].starts_with("\r\n") { end + 2 } else { end + 1 }
}

/// Widens `span` over the space before it, and over the line break too if nothing else is on its line.
fn with_leading_space(text: &str, span: Span) -> Span {
    let range = span.range();
    let mut before = text[..range.start].trim_end_matches([' ', '\t']);
    if text[range.end..].starts_with(LINE_BREAKS) {
        before = before.strip_suffix("\r\n").or(before.strip_suffix(LINE_BREAKS)).unwrap_or(before);
    }
    Span::new(before.len(), range.end)
}
