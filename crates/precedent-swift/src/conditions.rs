//! The conditions of `#if`: their operators, and the branches that are ruled out.
//!
//! swiftc does not parse a branch that its version rules out, so that may hold syntax of any other
//! version. A branch that the build system rules out is no part of the module at all.

use precedent_core::{Code, Diagnostic};
use precedent_syntax::{KnownCondition, Span};

use crate::grammar::{Cursor, after_directive, after_operator};
use crate::token::{JOINED, TokenKind};

/// The compiler that the `swiftc` rules follow.
const COMPILER: [u32; 3] = [6, 0, 3];
/// The oldest language mode that it has.
const OLDEST_MODE: [u32; 3] = [4, 0, 0];
/// A condition that nests deeper is taken as open.
const MAX_DEPTH: usize = 32;

/// Ordered so that `and` is the minimum and `or` the maximum.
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
}

/// What is taken as known when a condition is evaluated.
#[derive(Clone, Copy)]
pub(crate) enum Given {
    /// The version of the compiler.
    Compiler,
    /// The names that the build system defines or leaves undefined.
    Build(&'static [KnownCondition]),
}

/// An `#if` that has not ended yet.
struct Open {
    /// Whether an earlier branch is surely taken.
    decided: bool,
    /// Where the branch at hand starts, if it is ruled out.
    ruled_out: Option<u32>,
}

/// The error for the first operator in a directive's condition that is not `&&`, `||` or `!`.
pub(crate) fn foreign_operator(directive: Cursor<'_>) -> Option<Diagnostic<Span>> {
    let (mut look, end) = (directive.next(), after_directive(directive)?);
    while look.at < end.at {
        look = match look.kind() {
            // Arguments, as of `swift(>=5.9)`, have a syntax of their own.
            TokenKind::OpenParen if look.previous().is_word() => look.after_brackets(),
            kind if kind.is_piece() && kind != TokenKind::Dot => {
                let after = after_operator(look);
                let span = Span { start: look.span().start, end: after.previous().span().end };
                let operator = look.source(span);
                if !matches!(operator, "&&" | "||" | "!") {
                    let message =
                        format!("a condition has `&&`, `||` and `!`, but no `{operator}`");
                    return Some(Diagnostic::error(Code::SyntaxError, span, message));
                }
                after
            }
            _ => look.next(),
        };
    }
    None
}

/// The outermost branches that are ruled out, in order.
pub(crate) fn ruled_out<'a>(
    directives: impl Iterator<Item = Cursor<'a>>,
    given: Given,
) -> Vec<Span> {
    let (mut open, mut found) = (Vec::<Open>::new(), Vec::<Span>::new());
    for directive in directives {
        let ended = if directive.is(TokenKind::PoundIf) { None } else { open.pop() };
        if let Some(start) = ended.as_ref().and_then(|ended| ended.ruled_out) {
            while found.pop_if(|inner| inner.start >= start).is_some() {}
            found.push(Span { start, end: directive.span().start });
        }
        let truth = match directive.kind() {
            TokenKind::PoundEndif => continue,
            TokenKind::PoundElse => Truth::Yes,
            _ => evaluate(directive.next(), given, 0),
        };
        let decided = ended.is_some_and(|ended| ended.decided);
        open.push(Open {
            decided: decided || truth == Truth::Yes,
            ruled_out: (decided || truth == Truth::No).then(|| branch_start(directive, given)),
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

fn evaluate(mut look: Cursor<'_>, given: Given, depth: usize) -> Truth {
    let (mut any, mut all) = (Truth::No, Truth::Yes);
    loop {
        let mut negated = false;
        while look.is(TokenKind::Bang) {
            (look, negated) = (look.next(), !negated);
        }
        let truth = match (look.text(), given) {
            ("(", _) if depth < MAX_DEPTH => evaluate(look.next(), given, depth + 1),
            ("compiler", Given::Compiler) => compare(look.ahead(2), COMPILER),
            ("swift", Given::Compiler) => compare(look.ahead(2), OLDEST_MODE),
            (name, Given::Build(known)) => match known.iter().find(|one| one.name == name) {
                Some(condition) if condition.holds => Truth::Yes,
                Some(_) => Truth::No,
                None => Truth::Maybe,
            },
            _ => Truth::Maybe,
        };
        all = all.min(if negated { truth.not() } else { truth });
        look =
            if look.is_word() && look.next().is(TokenKind::OpenParen) { look.next() } else { look }
                .after_brackets();
        match look.text() {
            "&" if look.has(JOINED) => {}
            "|" if look.has(JOINED) => (any, all) = (any.max(all), Truth::Yes),
            _ => return any.max(all),
        }
        look = look.ahead(2);
    }
}

/// Whether the versions from `oldest` up to the compiler's meet `>=6.1` or `<6.1`.
fn compare(sign: Cursor<'_>, oldest: [u32; 3]) -> Truth {
    let close = sign.previous().partner().span().start;
    let text = sign.source(Span { start: sign.span().start, end: close });
    let mut parts = text
        .trim_start_matches(['>', '=', '<'])
        .split('.')
        .map(|part| part.trim().parse().unwrap_or(0));
    let wanted: [u32; 3] = std::array::from_fn(|_| parts.next().unwrap_or(0));
    let at_least = match (wanted <= oldest, wanted <= COMPILER) {
        (true, _) => Truth::Yes,
        (_, true) => Truth::Maybe,
        _ => Truth::No,
    };
    match sign.kind() {
        TokenKind::Greater => at_least,
        TokenKind::Less => at_least.not(),
        _ => Truth::Maybe,
    }
}
