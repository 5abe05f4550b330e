//! The conditions of `#if`: their operators, and the branches that are ruled out.
//!
//! swiftc does not parse a branch that its version rules out, so that may hold syntax of any other
//! version. A branch that the build system rules out is no part of the module at all.

use precedent_core::{Code, Diagnostic};
use precedent_syntax::{KnownCondition, Span};

use crate::lookahead::{after_directive, after_operator};
use crate::notation::{Cursor, ParserState};
use crate::token::JOINED;
use crate::token::TokenKind::{
    Bang, Dot, Greater, Less, OpenParen, PoundElse, PoundEndif, PoundIf,
};

/// A major, a minor and a patch number. Arrays compare in just that order.
type VersionNumbers = [u32; 3];

/// The compiler that the `swiftc` rules follow.
const COMPILER: VersionNumbers = [6, 0, 3];
/// The oldest language mode that it has.
const OLDEST_MODE: VersionNumbers = [4, 0, 0];
/// What is inside more parentheses than this counts as unknown, so that the recursion is bounded.
const MAX_DEPTH: usize = 32;

/// The value of a condition, of which only some parts may be known.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Truth {
    No,
    Maybe,
    Yes,
}

impl Truth {
    fn not(self) -> Self {
        match self {
            Self::No => Self::Yes,
            Self::Maybe => Self::Maybe,
            Self::Yes => Self::No,
        }
    }

    fn and(self, other: Self) -> Self {
        self.min(other)
    }

    fn or(self, other: Self) -> Self {
        self.max(other)
    }
}

/// What is taken as known when a condition is evaluated.
#[derive(Clone, Copy)]
pub(crate) enum Given {
    /// The version of the compiler.
    Compiler,
    /// The names that the build system defines or leaves undefined.
    Build(&'static [KnownCondition]),
}

/// The error for the first operator in a directive's condition that is not `&&`, `||` or `!`.
pub(crate) fn foreign_operator(directive: Cursor<'_>) -> Option<Diagnostic<Span>> {
    let end = after_directive(directive)?;
    let mut cursor = directive.next();
    while cursor.at < end.at {
        if cursor.is(OpenParen) && cursor.previous().is_word() {
            // Arguments, such as those of `swift(>=5.9)`, have a syntax of their own.
            cursor = cursor.after_brackets();
        } else if cursor.kind().is_piece() && !cursor.is(Dot) {
            let span = cursor.span_until(after_operator(cursor));
            let operator = cursor.source(span);
            if !matches!(operator, "&&" | "||" | "!") {
                let message = format!("a condition has `&&`, `||` and `!`, but no `{operator}`");
                return Some(Diagnostic::error(Code::SyntaxError, span, message));
            }
            cursor = after_operator(cursor);
        } else {
            cursor = cursor.next();
        }
    }
    None
}

/// The current branch of an `#if` that has not ended yet.
struct OpenBranch {
    /// Whether this branch or an earlier one is surely taken, which rules out all later ones.
    rules_out_rest: bool,
    /// Where it starts, if it is ruled out itself.
    ruled_out_from: Option<u32>,
}

/// The outermost branches that are ruled out, in order. `directives` are indices of tokens.
pub(crate) fn ruled_out(state: &ParserState, directives: &[usize], given: Given) -> Vec<Span> {
    let mut open: Vec<OpenBranch> = Vec::new();
    let mut found: Vec<Span> = Vec::new();
    for &index in directives {
        let directive = state.cursor(index);

        // Every directive but `#if` ends a branch.
        let mut is_too_late = false;
        if !directive.is(PoundIf)
            && let Some(ended) = open.pop()
        {
            is_too_late = ended.rules_out_rest;
            if let Some(start) = ended.ruled_out_from {
                // The branches within it need no entries of their own.
                found.truncate(found.partition_point(|branch| branch.start < start));
                found.push(Span { start, end: directive.span().start });
            }
        }

        // Every directive but `#endif` starts one.
        let truth = match directive.kind() {
            PoundEndif => continue,
            PoundElse => Truth::Yes,
            _ => evaluate(directive.next(), given, 0),
        };
        let is_ruled_out = is_too_late || truth == Truth::No;
        open.push(OpenBranch {
            rules_out_rest: is_too_late || truth == Truth::Yes,
            ruled_out_from: is_ruled_out.then(|| branch_start(directive, given)),
        });
    }
    found
}

/// Where the part of a branch starts that is ruled out.
fn branch_start(directive: Cursor<'_>, given: Given) -> u32 {
    match (given, after_directive(directive)) {
        // The branch is going to be blanked out, and the directive must keep its condition.
        (Given::Build(_), Some(body)) => body.previous().span().end,
        _ => directive.span().end,
    }
}

/// The text with spaces in place of `branches`, which are in order. Every offset stays as it is.
pub(crate) fn blank_out(text: &str, branches: &[Span]) -> String {
    let mut blanked = String::with_capacity(text.len());
    for branch in branches {
        blanked.push_str(&text[blanked.len()..branch.start as usize]);
        for byte in branch.of(text).bytes() {
            let ends_line = matches!(byte, b'\n' | b'\r');
            blanked.push(if ends_line { char::from(byte) } else { ' ' });
        }
    }
    blanked.push_str(&text[blanked.len()..]);
    blanked
}

/// The value of the condition that starts at `cursor`, inside `depth` parentheses.
fn evaluate(mut cursor: Cursor<'_>, given: Given, depth: usize) -> Truth {
    // `&&` binds tighter than `||`, so a condition is a list of alternatives, each a list of terms.
    let mut earlier_alternatives = Truth::No;
    let mut alternative = Truth::Yes;
    loop {
        let mut is_negated = false;
        while cursor.is(Bang) {
            is_negated = !is_negated;
            cursor = cursor.next();
        }
        let term = evaluate_term(cursor, given, depth);
        alternative = alternative.and(if is_negated { term.not() } else { term });

        let has_arguments = cursor.is_word() && cursor.next().is(OpenParen);
        cursor = if has_arguments { cursor.next() } else { cursor }.after_brackets();
        match cursor.text() {
            "&" if cursor.has(JOINED) => {}
            "|" if cursor.has(JOINED) => {
                earlier_alternatives = earlier_alternatives.or(alternative);
                alternative = Truth::Yes;
            }
            _ => return earlier_alternatives.or(alternative),
        }
        cursor = cursor.ahead(2);
    }
}

fn evaluate_term(term: Cursor<'_>, given: Given, depth: usize) -> Truth {
    match (term.text(), given) {
        ("(", _) if depth < MAX_DEPTH => evaluate(term.next(), given, depth + 1),
        ("compiler", Given::Compiler) => test_version(term.next(), COMPILER),
        ("swift", Given::Compiler) => test_version(term.next(), OLDEST_MODE),
        (name, Given::Build(known)) => match known.iter().find(|one| one.name == name) {
            Some(condition) if condition.holds => Truth::Yes,
            Some(_) => Truth::No,
            None => Truth::Maybe,
        },
        _ => Truth::Maybe,
    }
}

/// The value of the `(>=6.1)` or `(<6.1)` that starts at `paren`, if the real version may be any
/// from `oldest` up to the compiler's.
fn test_version(paren: Cursor<'_>, oldest: VersionNumbers) -> Truth {
    let sign = paren.next();
    let test = sign.source(Span { start: sign.span().start, end: paren.partner().span().start });
    let mut wanted: VersionNumbers = [0; 3];
    let numbers = test.trim_start_matches(['>', '=', '<']).split('.');
    for (slot, number) in wanted.iter_mut().zip(numbers) {
        *slot = number.trim().parse().unwrap_or(0);
    }

    let is_at_least = if wanted <= oldest {
        Truth::Yes
    } else if wanted <= COMPILER {
        Truth::Maybe
    } else {
        Truth::No
    };
    match sign.kind() {
        Greater => is_at_least,
        Less => is_at_least.not(),
        _ => Truth::Maybe,
    }
}
