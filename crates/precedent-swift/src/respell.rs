//! Edits that rewrite old spellings of declarations, and keep their comments.

use precedent_core::internal::ClauseKind;
use precedent_syntax::Span;
use precedent_syntax::{GroupSyntax, ParserState, Value, block_comment_end, line_end};

use crate::Swift;

/// Edits that give a group today's spelling, with one clause for each direction.
pub(crate) fn respell(
    state: &ParserState<Swift>,
    text: &str,
    syntax: &GroupSyntax,
) -> Option<Vec<(Span, String)>> {
    let key = |value: &Value| match value {
        Value::Relation(ClauseKind::HigherThan, _) => Some("higherThan"),
        Value::Relation(ClauseKind::LowerThan | ClauseKind::Below, _) => Some("lowerThan"),
        _ => None,
    };
    let (mut edits, mut written) = (Vec::new(), Vec::new());
    for attribute in &syntax.attributes {
        let span = state.span(attribute.tokens.clone());
        let comments = comments_in(text, span);
        match (&attribute.value, key(&attribute.value)) {
            (Value::Associativity(side), _) if attribute.draft => {
                edits.push((span, format!("associativity: {side}{comments}")))
            }
            (Value::Relation(..), Some(clause)) if written.contains(&clause) => {
                edits.push((
                    if comments.is_empty() { with_leading_space(text, span) } else { span },
                    comments,
                ));
            }
            (Value::Relation(..), Some(clause)) => {
                let names = syntax
                    .attributes
                    .iter()
                    .filter(|other| key(&other.value) == Some(clause))
                    .flat_map(|other| match &other.value {
                        Value::Relation(_, names) => &names[..],
                        _ => &[],
                    });
                let names: Vec<_> = names.map(|name| state.text(name.clone())).collect();
                edits.push((span, format!("{clause}: {}{comments}", names.join(", "))));
                written.push(clause);
            }
            (Value::Relation(..) | Value::Members, _) => return None,
            _ => {}
        }
    }
    Some(edits)
}

/// The comments in text that has no literals, ready to follow its replacement.
pub(crate) fn comments_in(text: &str, span: Span) -> String {
    let (mut at, mut comments) = (span.start as usize, String::new());
    while let Some(start) = text[at..span.end as usize].find('/').map(|found| at + found) {
        at = match text.as_bytes().get(start + 1) {
            Some(b'*') => block_comment_end(text, start).unwrap_or(text.len()),
            // With its line break, so that it swallows nothing that follows.
            _ => {
                let end = line_end(text, start);
                end + if text[end..].starts_with("\r\n") { 2 } else { 1 }
            }
        }
        .min(span.end as usize);
        if !comments.ends_with(['\n', '\r']) {
            comments.push(' ');
        }
        comments.push_str(&text[start..at]);
    }
    let line_ends =
        text[span.end as usize..].starts_with(['\n', '\r']) || span.end as usize == text.len();
    if line_ends { comments.trim_end_matches(['\n', '\r']).to_owned() } else { comments }
}

/// Widens `span` over the space before it, and over the line break too if nothing else is on its line.
fn with_leading_space(text: &str, span: Span) -> Span {
    let before = text[..span.start as usize].trim_end_matches([' ', '\t']);
    let alone = text[span.end as usize..].starts_with(['\n', '\r']);
    let line_break =
        ["\r\n", "\n", "\r"].into_iter().find_map(|ending| before.strip_suffix(ending));
    Span::new(line_break.filter(|_| alone).unwrap_or(before).len(), span.end as usize)
}
