//! Building blocks for grammars, in addition to chumsky's own.
//!
//! Most of them decide by a function that looks at the tokens through a [`Cursor`]. They come in
//! pairs. One is for what *must* come next, and is told how to name that in a syntax error. The
//! other is for what *may* come next, and fails without a trace.
//!
//! | Takes | Must come | May come |
//! | --- | --- | --- |
//! | Any number of tokens | [`take`] | [`take_if`] |
//! | One token | [`token_if`], [`token`], [`word`] | [`skip_if`] |
//! | Nothing | [`fail`] | [`when`] |

use std::rc::Rc;

use chumsky::input::InputRef;
use chumsky::prelude::*;
use chumsky::primitive::Group;

use crate::event::{ParseEvent, SequenceContext};
use crate::input::TokenInput;
use crate::limits::MAX_RULE_DEPTH;
use crate::mode::ParserMode;
use crate::notation::{Cursor, Notation};
use crate::state::Extra;
use crate::token::TokenRange;

/// A parser of notation `N` whose output is an `O`.
pub trait Rule<N: Notation, O = ()>:
    Parser<'static, TokenInput<N>, O, Extra<N>> + Clone + 'static
{
}

impl<N: Notation, O, P> Rule<N, O> for P where
    P: Parser<'static, TokenInput<N>, O, Extra<N>> + Clone + 'static
{
}

/// A rule behind a pointer. It is cheap to clone, and its short type keeps compile times down.
pub type Boxed<N, O = ()> = chumsky::Boxed<'static, 'static, TokenInput<N>, O, Extra<N>>;

/// What a rule that is written by hand works on: the parser's position and its state.
pub(crate) type RuleInput<'a, N> = InputRef<'static, 'a, TokenInput<N>, Extra<N>>;

/// The index of the next token.
#[inline]
pub(crate) fn position<N: Notation>(input: &RuleInput<'_, N>) -> usize {
    *input.cursor().inner()
}

/// A cursor at the next token.
#[inline]
pub(crate) fn peek<'a, N: Notation>(input: &'a mut RuleInput<'_, N>) -> Cursor<'a, N> {
    let at = position(input);
    input.state().cursor(at)
}

/// Moves the parser on to the token with this index, but not past the end.
#[inline]
pub(crate) fn advance<N: Notation>(input: &mut RuleInput<'_, N>, to: usize) {
    let to = to.min(input.state().end_index());
    for _ in position(input)..to {
        input.skip();
    }
}

/// Takes the tokens up to the position that `scan` returns. `expected` names them in an error.
pub fn take<N: Notation>(
    expected: &'static str,
    scan: impl for<'a> Fn(Cursor<'a, N>) -> Option<Cursor<'a, N>> + Clone + 'static,
) -> impl Rule<N> {
    custom(move |input: &mut RuleInput<'_, N>| {
        let start = position(input);
        let Some(Cursor { at: end, .. }) = scan(peek(input)) else {
            return Err(input.state().fail(start, expected));
        };
        advance(input, end);
        Ok(())
    })
}

/// Like [`take`], for a rule that never shows in an error.
pub fn take_if<N: Notation>(
    scan: impl for<'a> Fn(Cursor<'a, N>) -> Option<Cursor<'a, N>> + Clone + 'static,
) -> impl Rule<N> {
    custom(move |input: &mut RuleInput<'_, N>| {
        let Some(Cursor { at: end, .. }) = scan(peek(input)) else {
            return Err(EmptyErr::default());
        };
        advance(input, end);
        Ok(())
    })
}

/// One token for which `test` holds. `expected` names it in an error.
pub fn token_if<N: Notation>(
    expected: &'static str,
    test: impl Fn(Cursor<'_, N>) -> bool + Clone + 'static,
) -> impl Rule<N> {
    take(expected, move |cursor: Cursor<'_, N>| test(cursor).then(|| cursor.next()))
}

/// Like [`token_if`], for a rule that never shows in an error.
pub fn skip_if<N: Notation>(
    test: impl Fn(Cursor<'_, N>) -> bool + Clone + 'static,
) -> impl Rule<N> {
    when(test).ignore_then(any()).ignored()
}

/// One token of this kind.
pub fn token<N: Notation>(kind: N::Kind, expected: &'static str) -> impl Rule<N> {
    token_if(expected, move |cursor| cursor.is(kind))
}

/// One token with the text that `quoted` has between backticks, which is how an error names it.
pub fn word<N: Notation>(quoted: &'static str) -> impl Rule<N> {
    let text = quoted.trim_matches('`');
    token_if(quoted, move |cursor| cursor.text() == text)
}

/// A pair of brackets with whatever they hold.
pub fn skip_brackets<N: Notation>(opener: N::Kind, expected: &'static str) -> impl Rule<N> {
    take(expected, move |cursor: Cursor<'_, N>| {
        (cursor.is(opener) && cursor.opens_pair()).then(|| cursor.after_brackets())
    })
}

/// Always fails. As the last alternative of a choice, it names the whole choice in an error.
pub fn fail<N: Notation>(expected: &'static str) -> impl Rule<N> {
    take(expected, |_| None)
}

/// Succeeds, taking nothing, if `test` holds. It never shows in an error.
pub fn when<N: Notation>(test: impl Fn(Cursor<'_, N>) -> bool + Clone + 'static) -> impl Rule<N> {
    custom(
        move |input: &mut RuleInput<'_, N>| {
            if test(peek(input)) { Ok(()) } else { Err(EmptyErr::default()) }
        },
    )
}

/// The rules of a tuple, one after the other, without their outputs.
pub fn seq<N: Notation, T, O: 'static>(rules: T) -> impl Rule<N>
where
    Group<T>: Rule<N, O>,
{
    group(rules).ignored()
}

/// Runs `then` if `test` holds, and else `otherwise`. Unlike `or`, it never tries both.
pub fn if_else<N: Notation>(
    test: impl Fn(Cursor<'_, N>) -> bool + Clone + 'static,
    then: impl Rule<N>,
    otherwise: impl Rule<N>,
) -> impl Rule<N> {
    custom(
        move |input: &mut RuleInput<'_, N>| {
            if test(peek(input)) { input.check(&then) } else { input.check(&otherwise) }
        },
    )
}

/// Picks a rule by the kind of the next token. Unlike `choice`, it costs the same for any number of
/// rules. Of two rules for one kind, the later one counts.
pub fn dispatch<N: Notation>(
    rules: Vec<(Vec<N::Kind>, Boxed<N>)>,
    otherwise: Boxed<N>,
) -> impl Rule<N> {
    let mut table: [Boxed<N>; 256] = std::array::from_fn(|_| otherwise.clone());
    for (kinds, rule) in rules {
        for kind in kinds {
            table[usize::from(N::index(kind))] = rule.clone();
        }
    }
    let table = Rc::new(table);
    custom(move |input: &mut RuleInput<'_, N>| {
        let kind = peek(input).kind();
        input.check(&table[usize::from(N::index(kind))])
    })
}

/// Tries a rule that may not apply, without letting its failure show in an error.
///
/// No attempt is repeated where it has failed. Otherwise nested ones, as in `a < b < c < d`, would
/// take more than linear time.
pub fn attempt<N: Notation>(rule: impl Rule<N>) -> impl Rule<N> {
    custom(move |input: &mut RuleInput<'_, N>| {
        let start = position(input);
        let state = input.state();
        if state.failed_attempts.contains(&start) {
            return Err(EmptyErr::default());
        }
        let furthest = state.furthest;
        let too_deep = state.too_deep;

        let result = input.check(&rule);
        if result.is_err() {
            let state = input.state();
            state.furthest = furthest;
            state.too_deep = too_deep;
            state.failed_attempts.insert(start);
        }
        result
    })
}

/// Guards a recursive rule with the limits on depth and fuel. The lexer limits how deeply brackets
/// nest, but some nesting needs none, as in `a ? b ? c : d : e`.
pub fn nested<N: Notation>(rule: impl Rule<N>) -> impl Rule<N> {
    custom(move |input: &mut RuleInput<'_, N>| {
        let start = position(input);
        let state = input.state();
        state.fuel = state.fuel.saturating_sub(1);
        if state.depth > MAX_RULE_DEPTH || state.fuel == 0 {
            state.too_deep.get_or_insert(start);
            return Err(EmptyErr::default());
        }
        state.depth += 1;
        let result = input.check(&rule);
        input.state().depth -= 1;
        result
    })
}

/// Methods for every rule.
pub trait RuleExt<N: Notation, O: 'static>: Rule<N, O> {
    /// Zero times or once.
    fn optional(self) -> impl Rule<N> {
        self.or_not().ignored()
    }

    /// Zero or more times, like `repeated`, but the rule is only tried where `may_start` holds.
    ///
    /// Most operands have no prefix, no suffix and no operator after them. One test finds that out
    /// far sooner than trying each alternative of a large rule.
    fn repeated_while(
        self,
        may_start: impl Fn(Cursor<'_, N>) -> bool + Clone + 'static,
    ) -> impl Rule<N> {
        custom(move |input: &mut RuleInput<'_, N>| {
            while may_start(peek(input)) {
                let before = input.save();
                if input.check(&self).is_err() {
                    input.rewind(before);
                    break;
                }
            }
            Ok(())
        })
    }

    /// The range of tokens that the rule takes.
    fn range(self) -> impl Rule<N, TokenRange> {
        self.to_span().map(|span: SimpleSpan| span.into_range())
    }

    /// Logs the tokens that the rule takes.
    fn logged(self, event: ParseEvent) -> impl Rule<N> {
        custom(move |input: &mut RuleInput<'_, N>| {
            let start = position(input);
            input.check(&self)?;
            let end = position(input);
            input.state().record(event, start..end);
            Ok(())
        })
    }

    /// Like `logged`, but only if something was logged within: most expressions have no operator.
    fn enclosing(self, event: ParseEvent) -> impl Rule<N> {
        custom(move |input: &mut RuleInput<'_, N>| {
            let start = position(input);
            let logged_before = input.state().log.len();
            input.check(&self)?;
            let end = position(input);
            if input.state().log.len() > logged_before {
                input.state().record(event, start..end);
            }
            Ok(())
        })
    }

    /// Makes a sequence of the tokens that the rule takes, with the operators that it logs.
    fn sequence(self, context: SequenceContext) -> impl Rule<N> {
        self.enclosing(ParseEvent::Sequence(context))
    }

    /// Logs the node that `make_node` builds from the rule's output and its first token.
    fn noted(
        self,
        make_node: impl Fn(O, Cursor<'_, N>) -> N::Node + Clone + 'static,
    ) -> impl Rule<N> {
        custom(move |input: &mut RuleInput<'_, N>| {
            let start = position(input);
            let output = input.parse(&self)?;
            let end = position(input);
            let state = input.state();
            let node = make_node(output, state.cursor(start));
            state.record_node(node, start..end);
            Ok(())
        })
    }

    /// Runs the rule with the flags of `mode` on, and all others off but the permanent ones.
    fn in_mode(self, mode: ParserMode) -> impl Rule<N> {
        self.in_mode_keeping(mode, ParserMode::NONE)
    }

    /// Like `in_mode`, but the flags of `kept` stay as they are.
    fn in_mode_keeping(self, mode: ParserMode, kept: ParserMode) -> impl Rule<N> {
        custom(move |input: &mut RuleInput<'_, N>| {
            let outer = input.state().stream.mode;
            input.state().stream.mode = outer.keeping(kept) | mode;
            let result = input.check(&self);
            input.state().stream.mode = outer;
            result
        })
    }
}

impl<N: Notation, O: 'static, P: Rule<N, O>> RuleExt<N, O> for P {}
