//! Building blocks for grammars, in addition to chumsky's own.

use chumsky::input::InputRef;
use chumsky::prelude::*;
use chumsky::primitive::Group;

use crate::state::Failure;
use crate::{Cursor, Extra, MAX_NESTING, Notation, ParseEvent, SequenceContext, TokenInput};

/// A parser of notation `N`.
pub trait Rule<N: Notation, O = ()>:
    Parser<'static, TokenInput<N>, O, Extra<N>> + Clone + 'static
{
}

impl<N: Notation, O, P: Parser<'static, TokenInput<N>, O, Extra<N>> + Clone + 'static> Rule<N, O>
    for P
{
}

pub type Boxed<N, O = ()> = chumsky::Boxed<'static, 'static, TokenInput<N>, O, Extra<N>>;

type Input<'a, N> = InputRef<'static, 'a, TokenInput<N>, Extra<N>>;

#[inline]
fn position<N: Notation>(input: &Input<'_, N>) -> usize {
    *input.cursor().inner()
}

#[inline]
fn look<'a, N: Notation>(input: &'a mut Input<'_, N>) -> Cursor<'a, N> {
    let at = position(input);
    input.state().cursor(at)
}

#[inline]
fn advance<N: Notation>(input: &mut Input<'_, N>, to: usize) {
    for _ in position(input)..to {
        input.skip();
    }
}

/// Takes the tokens up to the position that `scan` returns. `expected` names them in an error.
pub fn take<N: Notation>(
    expected: &'static str,
    scan: impl for<'a> Fn(Cursor<'a, N>) -> Option<Cursor<'a, N>> + Clone + 'static,
) -> impl Rule<N> {
    custom(move |input: &mut Input<'_, N>| match scan(look(input)).map(|end| end.at) {
        Some(end) => {
            advance(input, end);
            Ok(())
        }
        None => {
            let at = position(input);
            Err(input.state().fail(at, expected))
        }
    })
}

/// Like [`take`], for a rule that never shows in an error.
pub fn take_if<N: Notation>(
    scan: impl for<'a> Fn(Cursor<'a, N>) -> Option<Cursor<'a, N>> + Clone + 'static,
) -> impl Rule<N> {
    custom(move |input: &mut Input<'_, N>| {
        scan(look(input))
            .map(|end| end.at)
            .map(|end| advance(input, end))
            .ok_or_else(EmptyErr::default)
    })
}

/// One token of this kind.
pub fn token<N: Notation>(kind: N::Kind, expected: &'static str) -> impl Rule<N> {
    take(expected, move |look: Cursor<'_, N>| look.is(kind).then(|| look.next()))
}

/// One token with the text that `quoted` has between backticks.
pub fn word<N: Notation>(quoted: &'static str) -> impl Rule<N> {
    take(quoted, move |look: Cursor<'_, N>| {
        (look.text() == quoted.trim_matches('`')).then(|| look.next())
    })
}

/// A pair of brackets with whatever they hold.
pub fn skip_brackets<N: Notation>(opener: N::Kind, expected: &'static str) -> impl Rule<N> {
    take(expected, move |look: Cursor<'_, N>| {
        (look.is(opener) && look.partner().at > look.at).then(|| look.after_brackets())
    })
}

/// Succeeds, taking nothing, if `test` holds. It never shows in an error.
pub fn when<N: Notation>(test: impl Fn(Cursor<'_, N>) -> bool + Clone + 'static) -> impl Rule<N> {
    custom(
        move |input: &mut Input<'_, N>| {
            if test(look(input)) { Ok(()) } else { Err(EmptyErr::default()) }
        },
    )
}

/// The rules of a tuple, one after the other.
pub fn seq<N: Notation, T, O: 'static>(rules: T) -> impl Rule<N>
where
    Group<T>: Rule<N, O>,
{
    group(rules).ignored()
}

/// Picks a rule by the next token alone. Unlike `choice`, it costs the same for any number of rules.
pub fn dispatch<N: Notation>(
    rules: Vec<(Vec<N::Kind>, Boxed<N>)>,
    otherwise: Boxed<N>,
) -> impl Rule<N> {
    let mut table = vec![otherwise; 256];
    for (kinds, rule) in rules {
        kinds.into_iter().for_each(|kind| table[usize::from(N::index(kind))] = rule.clone());
    }
    let table: std::rc::Rc<[Boxed<N>]> = table.into();
    custom(move |input: &mut Input<'_, N>| {
        let kind = look(input).kind();
        input.check(&table[usize::from(N::index(kind))])
    })
}

/// Tries a rule that may not apply, without letting its failure show in an error. Attempts nest
/// in linear time, because none is repeated where it has failed.
pub fn attempt<N: Notation>(rule: impl Rule<N>) -> impl Rule<N> {
    custom(move |input: &mut Input<'_, N>| {
        let at = position(input);
        let state = input.state();
        if state.refuted.contains(&at) {
            return Err(EmptyErr::default());
        }
        let before = (state.furthest, state.too_deep);
        input.check(&rule).inspect_err(|_| {
            let state = input.state();
            (state.furthest, state.too_deep) = before;
            state.refuted.insert(at);
        })
    })
}

/// Guards a recursive rule. Brackets have their own limit; this bounds the nesting that needs none,
/// and the work when mistakes within mistakes make the parser read text again and again.
pub fn nested<N: Notation>(rule: impl Rule<N>) -> impl Rule<N> {
    custom(move |input: &mut Input<'_, N>| {
        let at = position(input);
        let state = input.state();
        state.fuel = state.fuel.saturating_sub(1);
        if state.depth > 4 * MAX_NESTING || state.fuel == 0 {
            state.too_deep = state.too_deep.or(Some(at));
            return Err(EmptyErr::default());
        }
        state.depth += 1;
        let result = input.check(&rule);
        input.state().depth -= 1;
        result
    })
}

/// A statement that, if broken, is reported and skipped up to where `resumes` holds or its block
/// ends. Blocks after the mistake are still read, by `block`. Fails only at the end of a block.
pub fn recovering<N: Notation>(
    statement: impl Rule<N>,
    block: impl Rule<N>,
    resumes: fn(Cursor<'_, N>) -> bool,
) -> impl Rule<N> {
    let ends_block = |look: Cursor<'_, N>, start: usize| {
        look.is(N::END) || look.partner().at < start && look.partner().is(N::OPEN_BRACE)
    };
    let skip = custom(move |input: &mut Input<'_, N>| {
        let start = position(input);
        let state = input.state();
        let failure = match state.furthest {
            failure if failure.at >= start => failure,
            _ => Failure { at: start, expected: "" },
        };
        loop {
            let here = look(input);
            let (past, after) = (here.at >= failure.at, here.after_brackets().at);
            let stops = ends_block(here, start) || past && resumes(here);
            if stops && here.at > start {
                break;
            }
            let saved = input.save();
            if !(past && look(input).is(N::OPEN_BRACE) && input.check(&block).is_ok()) {
                input.rewind(saved);
                advance(input, after);
            }
        }
        let end = position(input);
        let state = input.state();
        state.failures.push(failure);
        state.record(ParseEvent::Broken(state.failures.len() as u32 - 1), start..end);
        state.furthest = Failure::default();
        Ok(())
    });
    when(move |look| !ends_block(look, look.at))
        .ignore_then(statement.recover_with(via_parser(skip)))
}

/// Reports the furthest failure so far, and takes what `skip` does in its place. That way the rule
/// around the mistake still succeeds.
pub fn forgiven<N: Notation>(skip: impl Rule<N>) -> impl Rule<N> {
    custom(move |input: &mut Input<'_, N>| {
        let (start, failure) = (position(input), input.state().furthest);
        input.check(&skip).inspect_err(|_| input.state().furthest = failure)?;
        let end = position(input);
        let state = input.state();
        state.failures.push(failure);
        state.record(ParseEvent::Broken(state.failures.len() as u32 - 1), start..end);
        state.furthest = Failure::default();
        Ok(())
    })
}

/// Methods for every rule.
pub trait RuleExt<N: Notation, O: 'static>: Rule<N, O> {
    /// Zero times or once.
    fn optional(self) -> impl Rule<N> {
        self.or_not().ignored()
    }

    /// The range of tokens that the rule takes.
    fn range(self) -> impl Rule<N, std::ops::Range<usize>> {
        self.to_span().map(|span: SimpleSpan| span.into_range())
    }

    /// Logs the tokens that the rule takes.
    fn logged(self, event: ParseEvent) -> impl Rule<N> {
        custom(move |input: &mut Input<'_, N>| {
            let start = position(input);
            input.check(&self)?;
            let end = position(input);
            input.state().record(event, start..end);
            Ok(())
        })
    }

    /// Like `logged`, but only if something was logged within: most expressions have no operator.
    fn enclosing(self, event: ParseEvent) -> impl Rule<N> {
        custom(move |input: &mut Input<'_, N>| {
            let (start, logged) = (position(input), input.state().log.len());
            input.check(&self)?;
            let end = position(input);
            if input.state().log.len() > logged {
                input.state().record(event, start..end);
            }
            Ok(())
        })
    }

    fn sequence(self, surround: SequenceContext) -> impl Rule<N> {
        self.enclosing(ParseEvent::Sequence(surround))
    }

    /// Logs what `node` makes of the rule's output. It is given the position where the rule began.
    fn noted(self, node: impl Fn(O, Cursor<'_, N>) -> N::Node + Clone + 'static) -> impl Rule<N> {
        custom(move |input: &mut Input<'_, N>| {
            let start = position(input);
            let output = input.parse(&self)?;
            let end = position(input);
            let state = input.state();
            let node = node(output, state.cursor(start));
            state.nodes.push(Some(node));
            state.record(ParseEvent::Node(state.nodes.len() as u32 - 1), start..end);
            Ok(())
        })
    }

    /// Runs the rule with the flags of `mode` on, and all others off.
    fn in_mode(self, mode: crate::ParserMode) -> impl Rule<N> {
        self.in_mode_keeping(mode, crate::ParserMode::NONE)
    }

    /// Runs the rule with the mode bits of `keep` as they are, those of `set` on, and others off.
    fn in_mode_keeping(self, set: crate::ParserMode, keep: crate::ParserMode) -> impl Rule<N> {
        custom(move |input: &mut Input<'_, N>| {
            let outer = input.state().mode;
            input.state().mode = outer.keeping(keep) | set;
            let result = input.check(&self);
            input.state().mode = outer;
            result
        })
    }
}

impl<N: Notation, O: 'static, P: Rule<N, O>> RuleExt<N, O> for P {}
