//! Comments that allow a diagnostic: `// precedent: allow CODE` and `// precedent: allow-file CODE`.

use precedent_core::{Code, Diagnostic};
use precedent_syntax::{Span, line_end};
use rustc_hash::FxHashSet;

use crate::allow_marks::MARK;
use crate::anchor::Anchor;
use crate::document::Document;
use crate::inputs::Source;
use crate::queries::parse::{parse, tokens_of};
use crate::source_db::SourceDb;

/// Drops the diagnostics that the file's comments allow, and adds those on the comments themselves.
pub(crate) fn apply_allow_comments(
    db: &dyn SourceDb,
    source: Source,
    found: &mut Vec<Diagnostic<Anchor>>,
) {
    let document = source.document(db);
    let marks = &parse(db, source).allow_marks;
    // Few files have a mark, and only those are lexed again to tell a comment from a string.
    if marks.is_empty() {
        return;
    }
    let tokens = tokens_of(db, source, document.text());
    let mut allowed = FxHashSet::default();
    for comment in comments_at(document, marks, &tokens) {
        read_comment(&comment, &mut allowed, found);
    }
    found.retain(|diagnostic| {
        let (line, _) = diagnostic.location.locate(db, document).start();
        !allowed.contains(&(diagnostic.code, Coverage::File))
            && !allowed.contains(&(diagnostic.code, Coverage::Line(line)))
    });
}

/// Where a comment allows a code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Coverage {
    File,
    Line(usize),
}

/// A comment that starts with the mark.
struct MarkedComment<'a> {
    /// From the mark to the end of the line.
    span: Span,
    /// What follows the mark.
    text: &'a str,
    /// The line of the code that it is about.
    line: usize,
}

/// The comments at those of `marks` that are in no token, such as a string.
fn comments_at<'a>(
    document: &'a Document,
    marks: &[usize],
    tokens: &[Span],
) -> Vec<MarkedComment<'a>> {
    let text = document.text();
    let line_of = |offset: u32| document.position(offset).0;
    let mut comments: Vec<MarkedComment<'a>> = Vec::new();
    for &mark in marks {
        let (before, after) =
            tokens.split_at(tokens.partition_point(|token| token.end as usize <= mark));
        let in_token = after.first().is_some_and(|token| token.start as usize <= mark);
        let in_last_comment = comments.last().is_some_and(|last| mark < last.span.end as usize);
        if in_token || in_last_comment {
            continue;
        }
        // A comment after code is about its own line, and one that stands alone is about the next.
        let own_line = line_of(mark as u32);
        let follows_code = before.last().is_some_and(|token| line_of(token.end) == own_line);
        let line = match after.first() {
            Some(next) if !follows_code => line_of(next.start),
            _ => own_line,
        };
        let end = line_end(text, mark);
        let text = &text[mark + MARK.len()..end];
        comments.push(MarkedComment { span: Span::new(mark, end), text, line });
    }
    comments
}

/// Adds the codes that a comment lists to `allowed`, and its mistakes to `found`.
fn read_comment(
    comment: &MarkedComment<'_>,
    allowed: &mut FxHashSet<(Code, Coverage)>,
    found: &mut Vec<Diagnostic<Anchor>>,
) {
    let words = comment.text.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    // A reason may follow two dashes.
    let words: Vec<&str> = words.take_while(|&word| word != "--").collect();
    let (coverage, codes) = match words.as_slice() {
        ["allow", codes @ ..] => (Coverage::Line(comment.line), codes),
        ["allow-file", codes @ ..] => (Coverage::File, codes),
        _ => return,
    };
    let mistake = |message: String| {
        Diagnostic::warning(Code::InvalidAllow, Anchor::Span(comment.span), message)
    };
    if codes.is_empty() {
        found.push(mistake("this comment names no diagnostic code to allow".to_owned()));
    }
    for code in codes {
        match code.parse() {
            Ok(code) => {
                allowed.insert((code, coverage));
            }
            Err(message) => found.push(mistake(message)),
        }
    }
}
