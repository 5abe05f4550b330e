//! Fast paths over the commonest statements, expressions and types.
//!
//! Most Swift holds no operator, so there is nothing to log and it only has to be stepped over. A
//! plain loop does that several times faster than the full rule. Each fast path accepts only what
//! its full rule accepts, and ends where that would end. On anything else it gives up, and the full
//! rule runs. The test at the end of this file compares the two.

use precedent_syntax::take_if;

use super::primitives::Rule;
use crate::lookahead::{
    after_effects, is_dot, is_inout_marker, is_lone, is_spaced_infix, is_special_attribute,
    starts_trailing_closure, unwraps,
};
use crate::mode;
use crate::notation::Cursor;
use crate::token::LEFT_BOUND;
use crate::token::TokenKind::{self, *};

/// How many more brackets a fast path may enter.
///
/// After it gives up, the full rule tries it again inside each bracket. So with no limit, deeply
/// nested text would take quadratic time.
type Depth = u8;
const MAX_DEPTH: Depth = 6;

/// Takes the tokens up to the position that `scan` returns, unless a test has turned fast paths off.
fn fast_path(scan: impl Fn(Cursor<'_>) -> Option<Cursor<'_>> + Clone + 'static) -> impl Rule {
    take_if(
        move |cursor: Cursor<'_>| {
            if cfg!(test) && cursor.in_mode(mode::NO_FAST_PATHS) { None } else { scan(cursor) }
        },
    )
}

/// One or more statements, each of which is a variable, an enum's case, a value or a `return`.
pub(super) fn statements() -> impl Rule {
    fast_path(|start| {
        let mut cursor = after_statement(start)?;
        while let Some(next) = after_statement(cursor) {
            cursor = next;
        }
        Some(cursor)
    })
}

/// A whole expression.
pub(super) fn expression() -> impl Rule {
    fast_path(|start| {
        let end = after_value(start, MAX_DEPTH)?;
        ends_expression(end).then_some(end)
    })
}

/// One operand in a sequence. There `try` and `?` bear on the fold, so it has neither.
pub(super) fn operand() -> impl Rule {
    fast_path(|start| {
        let mut end = after_primary(start, MAX_DEPTH)?;
        while starts_suffix(end) && !end.is(Question) {
            end = after_suffix(end, MAX_DEPTH)?;
        }
        // A `<` might open generic arguments.
        let operator_follows = match end.kind() {
            Equal => !end.has(LEFT_BOUND),
            Less => false,
            _ => is_spaced_infix(end),
        };
        (operator_follows || ends_expression(end)).then_some(end)
    })
}

/// The attributes and modifiers of a property, an initializer or a named function. No node is made
/// for those declarations, so none is needed for their modifiers.
pub(super) fn modifiers() -> impl Rule {
    fast_path(|start| {
        let keyword = after_modifiers(start);
        let is_named_function = keyword.is(Func) && keyword.next().is_word();
        let needs_no_node = is_named_function || matches!(keyword.kind(), Let | Init);
        (needs_no_node && keyword.at > start.at).then_some(keyword)
    })
}

/// Parameters, effects and a result.
pub(super) fn signature() -> impl Rule {
    fast_path(|start| {
        let mut cursor = start.eat(OpenParen)?;
        while !cursor.is(CloseParen) {
            cursor = after_parameter(cursor)?;
            if !cursor.is(CloseParen) {
                cursor = cursor.eat(Comma)?;
            }
        }
        cursor = cursor.next();
        if cursor.is(OpenParen) {
            return None;
        }
        cursor = after_effects(cursor);
        if let Some(result) = cursor.eat(Arrow) {
            cursor = after_whole_type(result)?;
        }
        (!cursor.is(Where)).then_some(cursor)
    })
}

pub(super) fn ty() -> impl Rule {
    fast_path(after_whole_type)
}

fn after_statement(start: Cursor<'_>) -> Option<Cursor<'_>> {
    let in_type = start.in_mode(mode::MEMBERS);
    let in_accessors = start.in_mode(mode::ACCESSORS);
    let next = start.next();
    let end = match start.kind() {
        Let => after_variable(start)?,
        Modifier | At if !in_accessors => after_variable(after_modifiers(start))?,
        Case if in_type => after_initializer(next.eat(Identifier)?)?,
        Return if !in_type && next.continues_line() => after_value(next, MAX_DEPTH)?,
        Identifier | Try if !in_type && !in_accessors => after_value(start, MAX_DEPTH)?,
        _ => return None,
    };
    let may_end = end.starts_line() || end.is(CloseBrace);
    let goes_on = matches!(end.kind(), Semicolon | Colon | Comma | OpenParen);
    (may_end && !goes_on && ends_expression(end)).then_some(end)
}

/// Whether the full rule, having read an operand, would surely end its expression here.
#[inline]
fn ends_expression(cursor: Cursor<'_>) -> bool {
    match cursor.kind() {
        OpenBrace => cursor.in_mode(mode::CONDITION) && !starts_trailing_closure(cursor),
        Equal => cursor.in_mode(mode::PATTERN) && is_lone(cursor, Equal),
        As | Is | Arrow | Throws | Async | PoundIf => false,
        kind => !kind.is_piece(),
    }
}

/// `let name: Type = value`.
fn after_variable(start: Cursor<'_>) -> Option<Cursor<'_>> {
    let mut cursor = start.eat(Let)?.eat(Identifier)?;
    if let Some(ty) = cursor.eat(Colon) {
        cursor = after_whole_type(ty)?;
    }
    after_initializer(cursor)
}

/// `label name: Type = value`.
#[inline]
fn after_parameter(start: Cursor<'_>) -> Option<Cursor<'_>> {
    if !start.is_word() {
        return None;
    }
    let labels = if start.next().is_word() { 2 } else { 1 };
    let ty = start.ahead(labels).eat(Colon)?;
    after_initializer(after_whole_type(ty)?)
}

/// `= value`, or nothing.
#[inline]
fn after_initializer(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    if is_lone(cursor, Equal) { after_value(cursor.next(), MAX_DEPTH) } else { Some(cursor) }
}

/// The position after the simple attributes and modifiers here, if there are any.
fn after_modifiers(mut cursor: Cursor<'_>) -> Cursor<'_> {
    loop {
        let next = cursor.next();
        let after_name = next.next();
        cursor = match cursor.kind() {
            // A fixity may be misplaced, and is only checked if the full rule notes it.
            Modifier if matches!(cursor.text(), "prefix" | "postfix" | "infix") => return cursor,
            Modifier if !next.is(OpenParen) => next,
            At if next.is(Identifier) && (after_name.is_word() || after_name.is(At)) => after_name,
            At if is_special_attribute(next) && after_name.opens_pair() => {
                after_name.after_brackets()
            }
            _ => return cursor,
        };
    }
}

/// An expression with no operator, such as `try f(&x)?.y`.
#[inline]
fn after_value(mut cursor: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    if let Some(next) = cursor.eat(Try) {
        cursor = if unwraps(next) { next.next() } else { next };
    }
    let is_marked = match cursor.kind() {
        Await => cursor.next().is(Identifier),
        Ampersand => is_inout_marker(cursor),
        Let => cursor.in_mode(mode::PATTERN),
        _ => false,
    };
    if is_marked {
        cursor = cursor.next();
    }
    cursor = after_primary(cursor, depth)?;
    while starts_suffix(cursor) {
        cursor = after_suffix(cursor, depth)?;
    }
    Some(cursor)
}

#[inline(always)]
fn after_primary(start: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    match start.kind() {
        Identifier | Number | Literal => Some(start.next()),
        Dot => after_member(start),
        OpenParen => after_arguments(start, CloseParen, depth),
        OpenBracket => after_array(start, depth),
        StringStart => after_interpolated_string(start, depth),
        _ => None,
    }
}

#[inline(always)]
fn starts_suffix(cursor: Cursor<'_>) -> bool {
    match cursor.kind() {
        Dot => is_dot(cursor),
        OpenParen | OpenBracket => cursor.continues_line(),
        _ => unwraps(cursor),
    }
}

#[inline(always)]
fn after_suffix(start: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    match start.kind() {
        Dot => after_member(start),
        OpenParen => after_arguments(start, CloseParen, depth),
        OpenBracket => after_arguments(start, CloseBracket, depth),
        _ => Some(start.next()),
    }
}

/// `.name`.
#[inline]
fn after_member(dot: Cursor<'_>) -> Option<Cursor<'_>> {
    (is_dot(dot) && dot.next().is_word()).then(|| dot.ahead(2))
}

/// Values in brackets, each perhaps with a label.
fn after_arguments(opener: Cursor<'_>, closer: TokenKind, depth: Depth) -> Option<Cursor<'_>> {
    let depth = depth.checked_sub(1)?;
    let mut cursor = opener.next();
    while !cursor.is(closer) {
        if cursor.is_word() && cursor.next().is(Colon) {
            cursor = cursor.ahead(2);
        }
        cursor = after_value(cursor, depth)?;
        if !cursor.is(closer) {
            cursor = cursor.eat(Comma)?;
        }
    }
    Some(cursor.next())
}

/// `[a, b]`.
fn after_array(opener: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    let depth = depth.checked_sub(1)?;
    let mut cursor = opener.next();
    while !cursor.is(CloseBracket) {
        cursor = after_value(cursor, depth)?;
        if !cursor.is(CloseBracket) {
            cursor = cursor.eat(Comma)?;
        }
    }
    Some(cursor.next())
}

fn after_interpolated_string(start: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    let mut cursor = start.next();
    while cursor.is(OpenParen) {
        cursor = after_arguments(cursor, CloseParen, depth)?;
    }
    cursor.eat(StringEnd)
}

/// A type that nothing continues, perhaps with a specifier such as `inout`.
#[inline]
fn after_whole_type(mut cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    if cursor.is(Specifier) && cursor.next().is(Identifier) && cursor.next().continues_line() {
        cursor = cursor.next();
    }
    let end = after_type(cursor, MAX_DEPTH)?;
    let may_go_on = matches!(end.kind(), Dot | Less | Ampersand | Arrow | Throws | Async);
    (!may_go_on).then_some(end)
}

/// A type such as `A.B<C>?` or `[A]`.
fn after_type(start: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    let mut cursor = match start.kind() {
        Identifier => start.next(),
        OpenBracket => after_inner_type(start, CloseBracket, depth)?,
        _ => return None,
    };
    loop {
        cursor = match cursor.kind() {
            Dot => after_member(cursor)?,
            Question | Bang if unwraps(cursor) => cursor.next(),
            Less if cursor.has(LEFT_BOUND) && cursor.continues_line() => {
                after_inner_type(cursor, Greater, depth)?
            }
            _ => return Some(cursor),
        };
    }
}

/// One type in square or angle brackets.
#[inline]
fn after_inner_type(opener: Cursor<'_>, closer: TokenKind, depth: Depth) -> Option<Cursor<'_>> {
    after_type(opener.next(), depth.checked_sub(1)?)?.eat(closer)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use precedent_syntax::{ParserMode, Syntax};

    use crate::grammar::GRAMMAR;
    use crate::lexer::{Slash, lex};
    use crate::mode;

    /// Each fast path, with a space between any two tokens.
    const SOURCE: &str = "func f ( a : [ T ] ? , b : A . B < C > ) -> T ! { \n let x = try ? g ( a ? . b , c : & d , [ e , . f ] ) [ 0 ] ! \n \
        a . b ( 1 ) \n x = y . z + w ( \"s\" ) * v \n if let p = q . r , s { return await t ( ) } \n \
        switch k { \n case . m ( let n ) : \n o ( ) \n } \n for i in j . l { h { u } } \n return a ? b : c as T \n } \n \
        @ objc public struct S { @ inlinable \n static let a : inout T = b \n case c \n var d : D { get \n { e } } \n \
        @ available ( x ) private init ( _ f : F = . g , h : H ) throws { } \n func i ( ) async -> I \n prefix let j \n }";

    /// `SOURCE` with up to two words dropped or replaced.
    fn mutate(rng: &mut fastrand::Rng) -> Vec<&'static str> {
        let original: Vec<&str> = SOURCE.split(' ').collect();
        let mut words = original.clone();
        for _ in 0..rng.u8(..3) {
            let replacement = if rng.bool() { "" } else { original[rng.usize(..original.len())] };
            words[rng.usize(..original.len())] = replacement;
        }
        words
    }

    /// Joins words with the usual spaces, and now and then with a wrong one.
    fn join(words: &[&str], rng: &mut fastrand::Rng) -> String {
        let mut text = words[0].to_owned();
        for &[before, word] in words.array_windows() {
            // The `?`s near the start are postfix, and the last one is that of `?:`.
            let is_postfix_question = word == "?" && text.len() < 100;
            let usually_touch = ["(", "[", ".", "&", "<", "@"].contains(&before)
                || ["(", "[", ".", "!", "<", ">"].contains(&word)
                || is_postfix_question;
            let is_wrong = rng.u8(..100) == 0;
            if usually_touch == is_wrong {
                text.push(' ');
            }
            text.push_str(word);
        }
        text
    }

    fn parse(text: &str, mode: ParserMode) -> String {
        let tokens = lex(text, Slash::Operator).tokens;
        let output = GRAMMAR.with(|grammar| {
            precedent_syntax::parse(grammar, &text.into(), tokens, Arc::default(), mode)
        });
        let Syntax { items, operator_values, diagnostics, .. } = output.syntax;
        format!("{items:?} {operator_values:?} {diagnostics:?}")
    }

    #[test]
    fn fast_paths_change_no_result() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let text = join(&mutate(&mut rng), &mut rng);
            let with_fast_paths = parse(&text, mode::FILE_SCOPE);
            let without = parse(&text, mode::FILE_SCOPE | mode::NO_FAST_PATHS);
            assert_eq!(with_fast_paths, without, "{text}");
        }
    }
}
