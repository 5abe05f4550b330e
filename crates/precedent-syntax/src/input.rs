//! The input that chumsky reads.

use std::ops::Range;
use std::rc::Rc;

use chumsky::input::{Input, ValueInput};
use chumsky::span::SimpleSpan;

use crate::notation::Notation;
use crate::token::Token;

/// The kinds of a text's tokens, as an input whose spans count tokens.
///
/// A slice would tie a grammar to the lifetime of one text. This input owns its tokens, so each
/// thread can build a grammar once and use it for all files.
pub struct TokenInput<N: Notation>(pub(crate) Rc<Vec<Token<N::Kind>>>);

#[expect(unsafe_code, reason = "chumsky marks these methods unsafe; their bodies are safe code")]
impl<N: Notation> Input<'static> for TokenInput<N> {
    type Span = SimpleSpan;
    type Token = N::Kind;
    type MaybeToken = N::Kind;
    type Cursor = usize;
    type Cache = Self;

    fn begin(self) -> (usize, Self) {
        (0, self)
    }

    #[inline]
    fn cursor_location(position: &usize) -> usize {
        *position
    }

    #[inline]
    unsafe fn next_maybe(input: &mut Self, position: &mut usize) -> Option<N::Kind> {
        // The position moves on even at the end, where chumsky rewinds it. With no condition here,
        // the compiler turns a loop that skips many tokens into one addition.
        let token = input.0.get(*position);
        *position += 1;
        token.map(|token| token.kind).filter(|&kind| kind != N::END)
    }

    #[inline]
    unsafe fn span(_: &mut Self, range: Range<&usize>) -> SimpleSpan {
        SimpleSpan::from(*range.start..*range.end)
    }
}

#[expect(unsafe_code, reason = "chumsky marks this method unsafe")]
impl<N: Notation> ValueInput<'static> for TokenInput<N> {
    #[inline]
    unsafe fn next(input: &mut Self, position: &mut usize) -> Option<N::Kind> {
        // SAFETY: `next_maybe` checks the position against the tokens.
        unsafe { Self::next_maybe(input, position) }
    }
}
