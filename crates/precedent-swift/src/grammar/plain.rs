//! Shortcuts over the commonest expressions and types, which hold no operator and so log nothing.
//!
//! Each accepts only what the full rule accepts, and ends where that would end. On anything else it
//! gives up, and the full rule runs. `mode::THOROUGH` turns them off, so that a test can compare.

use precedent_syntax::take_if;

use super::declarations::is_special_attribute;
use super::look::{
    after_effects, is_dot, is_operator, same_line, starts_trailing_closure, unwraps,
};
use super::{Cursor, Rule, mode};
use crate::token::TokenKind::{self, *};
use crate::token::{JOINED, LEFT_BOUND};

/// A shortcut gives up below this many brackets, so that no text is scanned more often than that.
const DEPTH: u8 = 6;

/// A whole expression.
pub(super) fn expression() -> impl Rule {
    take_if(|look: Cursor<'_>| {
        after_value(allowed(look)?, DEPTH).filter(|&end| ends_expression(end))
    })
}

/// An operand of a binary operator. `try` and `?` bear on the fold there, so it has neither.
pub(super) fn operand() -> impl Rule {
    let ends = |end: Cursor<'_>| {
        ends_expression(end)
            || !end.has(LEFT_BOUND)
                && (end.is(Equal) || !end.is(Less) && is_operator(end, false, false))
    };
    take_if(move |look: Cursor<'_>| {
        after_suffixes(after_primary(allowed(look)?, DEPTH)?, DEPTH, false).filter(|&end| ends(end))
    })
}

/// Any number of statements that are a variable, an enum's case, a value or a `return`.
pub(super) fn statements() -> impl Rule {
    take_if(|look: Cursor<'_>| {
        std::iter::successors(after_statement(allowed(look)?), |&next| after_statement(next)).last()
    })
}

/// The attributes and modifiers of a property, an initializer or a named function.
pub(super) fn lead() -> impl Rule {
    let is_idle =
        |end: Cursor<'_>| matches!(end.kind(), Let | Init) || end.is(Func) && end.next().is_word();
    take_if(move |look: Cursor<'_>| {
        Some(after_lead(allowed(look)?)).filter(|&end| end.at > look.at && is_idle(end))
    })
}

/// Parameters, effects and a result.
pub(super) fn signature() -> impl Rule {
    take_if(|look: Cursor<'_>| {
        let mut look = expect(allowed(look)?, OpenParen)?;
        while !look.is(CloseParen) {
            let labels = look.ahead(1 + usize::from(look.next().is_word()));
            look = after_default(after_whole_type(
                expect(labels, Colon).filter(|_| look.is_word())?,
            )?)?;
            look = if look.is(CloseParen) { look } else { expect(look, Comma)? };
        }
        let end = after_effects(Some(look.next()).filter(|next| !next.is(OpenParen))?);
        expect(end, Arrow).map_or(Some(end), after_whole_type).filter(|end| !end.is(Where))
    })
}

pub(super) fn ty() -> impl Rule {
    take_if(|look: Cursor<'_>| after_whole_type(allowed(look)?))
}

#[inline]
fn allowed(look: Cursor<'_>) -> Option<Cursor<'_>> {
    (!(cfg!(test) && look.in_mode(mode::THOROUGH))).then_some(look)
}

#[inline]
fn expect(look: Cursor<'_>, kind: TokenKind) -> Option<Cursor<'_>> {
    look.is(kind).then(|| look.next())
}

#[inline]
fn ends_expression(end: Cursor<'_>) -> bool {
    match end.kind() {
        OpenBrace => end.in_mode(mode::CONDITION) && !starts_trailing_closure(end),
        Equal => end.in_mode(mode::PATTERN) && !end.has(JOINED),
        As | Is | Arrow | Throws | Async | PoundIf => false,
        kind => !kind.is_piece(),
    }
}

fn after_statement(look: Cursor<'_>) -> Option<Cursor<'_>> {
    let (in_type, in_accessors) = (look.in_mode(mode::MEMBERS), look.in_mode(mode::ACCESSORS));
    let end = match look.kind() {
        Let => after_variable(look),
        Modifier | At if !in_accessors => after_variable(after_lead(look)),
        Case if in_type && look.next().is(Identifier) => after_default(look.ahead(2)),
        Return if !in_type && same_line(look.next()) => after_value(look.next(), DEPTH),
        Identifier | Try if !in_type && !in_accessors => after_value(look, DEPTH),
        _ => None,
    }?;
    let goes_on =
        matches!(end.kind(), Semicolon | Colon | Comma | OpenParen) || !ends_expression(end);
    ((end.starts_line() || end.is(CloseBrace)) && !goes_on).then_some(end)
}

fn after_variable(look: Cursor<'_>) -> Option<Cursor<'_>> {
    let look = expect(expect(look, Let)?, Identifier)?;
    after_default(expect(look, Colon).map_or(Some(look), after_whole_type)?)
}

/// `= value`, or nothing.
#[inline]
fn after_default(look: Cursor<'_>) -> Option<Cursor<'_>> {
    if look.is(Equal) && !look.has(JOINED) { after_value(look.next(), DEPTH) } else { Some(look) }
}

/// It stops at a fixity, which the full rule notes.
fn after_lead(mut look: Cursor<'_>) -> Cursor<'_> {
    loop {
        let (name, after) = (look.next(), look.ahead(2));
        look = match look.kind() {
            Modifier if !name.is(OpenParen) && !look.text().ends_with("fix") => name,
            At if name.is(Identifier) && (after.is_word() || after.is(At)) => after,
            At if is_special_attribute(name) && after.partner().at > after.at => {
                after.after_brackets()
            }
            _ => return look,
        };
    }
}

#[inline]
fn after_whole_type(look: Cursor<'_>) -> Option<Cursor<'_>> {
    let is_specifier = look.is(Specifier) && look.next().is(Identifier) && same_line(look.next());
    after_type(look.ahead(is_specifier.into()), DEPTH)
        .filter(|end| !matches!(end.kind(), Dot | Less | Ampersand | Arrow | Throws | Async))
}

#[inline]
fn after_value(mut look: Cursor<'_>, depth: u8) -> Option<Cursor<'_>> {
    if look.is(Try) {
        look = look.ahead(1 + usize::from(unwraps(look.next())));
    }
    let marks = match look.kind() {
        Await => look.next().is(Identifier),
        Ampersand => !look.has(JOINED) && is_operator(look, false, true),
        Let => look.in_mode(mode::PATTERN),
        _ => false,
    };
    after_suffixes(after_primary(look.ahead(marks.into()), depth)?, depth, true)
}

#[inline(always)]
fn after_primary(look: Cursor<'_>, depth: u8) -> Option<Cursor<'_>> {
    if matches!(look.kind(), Identifier | Number | Literal) {
        Some(look.next())
    } else {
        after_compound(look, depth)
    }
}

#[inline(never)]
fn after_compound(look: Cursor<'_>, depth: u8) -> Option<Cursor<'_>> {
    match look.kind() {
        Dot if is_dot(look) && look.next().is_word() => Some(look.ahead(2)),
        OpenParen => after_list(look, depth, CloseParen),
        // In a collection, a word before a colon is a key, and that is not always a name.
        OpenBracket if !look.ahead(2).is(Colon) => after_list(look, depth, CloseBracket)
            .filter(|end| (look.at..end.at).all(|at| !look.ahead(at - look.at).is(Colon))),
        StringStart => {
            let mut look = look.next();
            while look.is(OpenParen) {
                look = after_list(look, depth, CloseParen)?;
            }
            expect(look, StringEnd)
        }
        _ => None,
    }
}

#[inline]
fn after_suffixes(mut look: Cursor<'_>, depth: u8, chains: bool) -> Option<Cursor<'_>> {
    loop {
        let kind = look.kind();
        // Most operands have no further suffix, and one test tells that.
        if !matches!(kind, Dot | OpenParen | OpenBracket | Bang | Question) {
            return Some(look);
        }
        look = if is_dot(look) && look.next().is_word() {
            look.ahead(2)
        } else if kind < Dot && same_line(look) {
            after_list(look, depth, if kind == OpenParen { CloseParen } else { CloseBracket })?
        } else if unwraps(look) && (chains || kind == Bang) {
            look.next()
        } else {
            return Some(look);
        };
    }
}

/// Values in brackets, each perhaps with a label.
fn after_list(open: Cursor<'_>, depth: u8, close: TokenKind) -> Option<Cursor<'_>> {
    let (mut look, depth) = (open.next(), depth.checked_sub(1)?);
    while !look.is(close) {
        let labelled = look.is_word() & look.next().is(Colon);
        look = after_value(look.ahead(2 * usize::from(labelled)), depth)?;
        look = if look.is(close) { look } else { expect(look, Comma)? };
    }
    Some(look.next())
}

fn after_type(look: Cursor<'_>, depth: u8) -> Option<Cursor<'_>> {
    let mut look = match look.kind() {
        Identifier => look.next(),
        OpenBracket => expect(after_type(look.next(), depth.checked_sub(1)?)?, CloseBracket)?,
        _ => return None,
    };
    loop {
        look = match look.kind() {
            Dot if is_dot(look) && look.next().is_word() => look.ahead(2),
            Question | Bang if unwraps(look) => look.next(),
            Less if look.has(LEFT_BOUND) && same_line(look) => {
                expect(after_type(look.next(), depth.checked_sub(1)?)?, Greater)?
            }
            _ => return Some(look),
        };
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use crate::grammar::{GRAMMAR, mode};
    use crate::lexer::{Slash, lex};

    const SOURCE: &str = "func f ( a : [ T ] ? , b : A . B < C > ) -> T ! { \n let x = try ? g ( a ? . b , c : & d , [ e , . f ] ) [ 0 ] ! \n \
        a . b ( 1 ) \n x = y . z + w ( \"s\" ) * v \n if let p = q . r , s { return await t ( ) } \n \
        switch k { \n case . m ( let n ) : \n o ( ) \n } \n for i in j . l { h { u } } \n return a ? b : c as T \n } \n \
        @ objc public struct S { @ inlinable \n static let a : inout T = b \n case c \n var d : D { get \n { e } } \n \
        @ available ( x ) private init ( _ f : F = . g , h : H ) throws { } \n func i ( ) async -> I \n prefix let j \n }";

    fn read(text: &str, mode: precedent_syntax::ParserMode) -> String {
        let tokens = lex(text, Slash::Operator).tokens;
        let syntax = GRAMMAR
            .with(|grammar| {
                precedent_syntax::parse(grammar, &text.into(), tokens, Arc::default(), mode)
            })
            .syntax;
        format!("{:?} {:?} {:?}", syntax.items, syntax.operator_values, syntax.diagnostics)
    }

    #[test]
    fn shortcuts_change_no_result() {
        let (words, rng): (Vec<&str>, _) =
            (SOURCE.split(' ').collect(), &mut fastrand::Rng::with_seed(1));
        for _ in 0..2000 {
            let mut changed = words.clone();
            for _ in 0..rng.u8(..3) {
                changed[rng.usize(..words.len())] =
                    if rng.bool() { "" } else { words[rng.usize(..words.len())] };
            }
            let mut text = String::new();
            for (before, word) in changed.iter().zip(&changed[1..]) {
                let touch = ["(", "[", ".", "&", "<", "@"].contains(before)
                    || ["(", "[", ".", "!", "<", ">"].contains(word)
                    || *word == "?" && text.len() < 100;
                text.extend([*before, if touch != (rng.u8(..100) == 0) { "" } else { " " }]);
            }
            text.push('}');
            assert_eq!(read(&text, mode::TOP), read(&text, mode::TOP | mode::THOROUGH), "{text}");
        }
    }
}
