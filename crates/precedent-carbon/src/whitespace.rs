//! The rules for space around symbolic operators, which are checked apart from the parse.

use precedent_core::{Code, Diagnostic};
use precedent_syntax::Role;
use precedent_syntax::Span;

use crate::{Cursor, Kind};

fn surely_starts_operand(look: Cursor<'_>) -> bool {
    matches!(look.kind(), Kind::OpenParen | Kind::Identifier | Kind::Literal)
}

fn surely_ends_operand(look: Cursor<'_>) -> bool {
    matches!(look.kind(), Kind::Close | Kind::Identifier | Kind::Literal)
}

fn cannot_start_operand(look: Cursor<'_>) -> bool {
    matches!(look.kind(), Kind::Close | Kind::End) || matches!(look.text(), "," | ";" | ":")
}

/// Space on both sides, or none between two things that are plainly operands.
fn spaced_as_infix(look: Cursor<'_>) -> bool {
    match (look.has_space_before(), look.next().has_space_before()) {
        (false, false) => {
            surely_ends_operand(look.previous()) && surely_starts_operand(look.next())
        }
        (before, after) => before && after,
    }
}

/// Decides for a token after an operand that can be both infix and postfix, such as `*`.
pub(crate) fn reads_as_infix(look: Cursor<'_>) -> bool {
    spaced_as_infix(look) && !cannot_start_operand(look.next())
        || look.has_space_before() && surely_starts_operand(look.next())
}

/// For an operator before a syntax error, how its spaces decided its fixity.
pub(crate) fn hint(look: Cursor<'_>) -> Option<String> {
    let (name, spelling) = (look.text(), look.spelling());
    (spelling.infix && spelling.postfix).then(|| match reads_as_infix(look) {
        true => format!("`{name}` is read as infix here; a postfix one has no space before it"),
        false => format!("`{name}` is read as postfix here; an infix one has space on both sides"),
    })
}

/// The rule of the 2020 proposal, for a table in which space decides no fixity: operators that touch
/// are judged together. If one of them is binary, they have space on both sides or on neither.
fn fits_its_run(look: Cursor<'_>, role: Role) -> bool {
    const LONGEST: usize = 16;
    let is_operator = |look: &Cursor<'_>| {
        look.is(Kind::Symbol)
            && (look.spelling().infix || look.spelling().prefix || look.spelling().postfix)
    };
    let before = std::iter::successors(Some(look), |one| {
        Some(one.previous()).filter(|other| is_operator(other) && !one.has_space_before())
    })
    .take(LONGEST);
    let after = std::iter::successors(Some(look), |one| {
        Some(one.next()).filter(|other| is_operator(other) && !other.has_space_before())
    })
    .take(LONGEST);
    let (first, last) =
        (before.clone().last().unwrap_or(look), after.clone().last().unwrap_or(look));
    let follows_operand = surely_ends_operand(first.previous())
        || first.previous().is(Kind::Constant)
        || first.previous().spelling().postfix;
    match role {
        Role::Prefix => {
            !look.next().has_space_before()
                || follows_operand && before.skip(1).any(|other| other.spelling().infix)
        }
        Role::Postfix => {
            !look.has_space_before() || after.skip(1).any(|other| other.spelling().infix)
        }
        _ => first.has_space_before() == last.next().has_space_before(),
    }
}

pub(crate) fn check(look: Cursor<'_>, role: Role) -> Option<Diagnostic<Span>> {
    let judges_runs = || look.lexicon().get("*").is_some_and(|star| !star.postfix);
    if !look.is(Kind::Symbol) || judges_runs() && fits_its_run(look, role) {
        return None;
    }
    let (name, span) = (look.text(), look.span());
    let (before, after) = (Span::at(span.start), Span::at(span.end));
    let error = |message: String| {
        Diagnostic::error(Code::OperatorWhitespace, span, message)
            .with_label(format!("read as {}", role.fixity()))
    };
    let (previous, next) = (look.previous(), look.next());
    let (error, edits, safe) = match role {
        Role::Prefix if next.has_space_before() => {
            let error = error(format!("no space is allowed after unary `{name}`"));
            return Some(join(error, look, true));
        }
        Role::Postfix if look.has_space_before() => {
            // In `a *-b`, the writer may have meant an infix `*`.
            let error = error(format!("no space is allowed before unary `{name}`"));
            return Some(join(
                error,
                previous,
                next.has_space_before() || cannot_start_operand(next),
            ));
        }
        Role::Prefix | Role::Postfix if !spaced_as_infix(look) => return None,
        Role::Prefix => {
            (error(format!("a space is needed before unary `{name}`")), vec![before], true)
        }
        Role::Postfix => {
            (error(format!("a space is needed after unary `{name}`")), vec![after], true)
        }
        _ if spaced_as_infix(look) => return None,
        _ => {
            let (side, edits) = match (look.has_space_before(), next.has_space_before()) {
                (true, _) => ("after", vec![after]),
                (_, true) => ("before", vec![before]),
                _ => ("around", vec![before, after]),
            };
            // A space after a postfix operator that has one before it would make that one infix.
            let safe = look.has_space_before()
                || !(previous.is(Kind::Symbol) && previous.has_space_before());
            (error(format!("a space is needed {side} binary `{name}`")), edits, safe)
        }
    };
    let edits = edits.into_iter().map(|at| (at, " "));
    Some(if safe {
        error.with_fix("add the space", edits)
    } else {
        error.with_suggestion("add the space", edits)
    })
}

/// Adds the fix that closes the gap after `first`, unless that loses a comment or merges two tokens.
fn join(error: Diagnostic<Span>, first: Cursor<'_>, safe: bool) -> Diagnostic<Span> {
    let second = first.next();
    let gap = Span { start: first.span().end, end: second.span().start };
    let joined = format!("{}{}", first.text(), second.text());
    let merges = first.is(Kind::Symbol)
        && first.lexicon().longest_match(&joined) != Some(first.text().len());
    match first.source(gap).trim().is_empty() && !merges {
        false => error,
        true if safe => error.with_fix("remove the space", [(gap, "")]),
        true => error.with_suggestion("remove the space", [(gap, "")]),
    }
}
