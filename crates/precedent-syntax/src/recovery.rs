//! Rules that go on after a syntax error, so that one mistake hides nothing else.

use chumsky::prelude::*;

use crate::notation::{Cursor, Notation};
use crate::rules::{Rule, RuleInput, advance, peek, position, when};
use crate::state::ParseFailure;

/// A statement that, if it is broken, is reported and skipped. Fails only at the end of a block.
///
/// Skipping stops where `resumes` sees the start of another statement, or where the block ends.
/// Blocks on the way are still parsed, by `block`, so a typo in a function's signature does not hide
/// its body.
pub fn recovering<N: Notation>(
    statement: impl Rule<N>,
    block: impl Rule<N>,
    resumes: fn(Cursor<'_, N>) -> bool,
) -> impl Rule<N> {
    let skip = custom(move |input: &mut RuleInput<'_, N>| {
        skip_statement(input, &block, resumes);
        Ok(())
    });
    let block_goes_on = when(|cursor| !ends_block(cursor, cursor.at));
    block_goes_on.ignore_then(statement.recover_with(via_parser(skip)))
}

/// Whether `cursor` is at the end of the block or file that holds the token with index `inside`.
#[inline]
fn ends_block<N: Notation>(cursor: Cursor<'_, N>, inside: usize) -> bool {
    let opener = cursor.partner();
    cursor.is(N::END) || (opener.at < inside && opener.is(N::OPEN_BRACE))
}

/// Skips the broken statement that starts at the next token, and logs it.
fn skip_statement<N: Notation>(
    input: &mut RuleInput<'_, N>,
    block: &impl Rule<N>,
    resumes: fn(Cursor<'_, N>) -> bool,
) {
    let start = position(input);
    let mut failure = input.state().furthest;
    if failure.at < start {
        // That failure is left over from an earlier statement. This one noted none.
        failure = ParseFailure { at: start, expected: "" };
    }
    loop {
        let cursor = peek(input);
        let is_past_mistake = cursor.at >= failure.at;
        let may_stop = ends_block(cursor, start) || (is_past_mistake && resumes(cursor));
        // At least one token must go, or the same statement would be tried for ever.
        if may_stop && cursor.at > start {
            break;
        }
        let next = cursor.after_brackets().at;
        if is_past_mistake && cursor.is(N::OPEN_BRACE) {
            let before_block = input.save();
            if input.check(block).is_ok() {
                continue;
            }
            input.rewind(before_block);
        }
        advance(input, next);
    }
    let end = position(input);
    input.state().record_broken(failure, start..end);
}

/// Reports the furthest failure so far, and takes what `skip` does in its place. That way the rule
/// around the mistake still succeeds.
pub fn forgiven<N: Notation>(skip: impl Rule<N>) -> impl Rule<N> {
    custom(move |input: &mut RuleInput<'_, N>| {
        let start = position(input);
        let failure = input.state().furthest;
        if let Err(error) = input.check(&skip) {
            // The mistake to report is still the first one, and not that skipping failed too.
            input.state().furthest = failure;
            return Err(error);
        }
        let end = position(input);
        input.state().record_broken(failure, start..end);
        Ok(())
    })
}
