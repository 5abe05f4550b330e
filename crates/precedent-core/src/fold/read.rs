//! Reading a sequence from a parser's tokens, with the table deciding each operator's fixity.

use crate::declarations::{Fixity, Operator};
use crate::diagnostic::phrases::single_spaced;
use crate::fold::sequence::{Element, FoldError, Operands, OperatorToken, Position};
use crate::fold::{Environment, malformed_at, try_fold};
use crate::prelude::*;
use crate::resolve::meaning::Meaning;

/// Your parser, as [`Operators::read`](crate::Operators::read) drives it.
pub trait Tokens {
    /// Your tree.
    type Node;
    /// A token that may be an operator. One of several words is joined by your lexer.
    type Operator: OperatorToken;
    /// Your parser's error.
    type Error;

    /// The next token, if it could be an operator. It is not consumed. One that the table does not
    /// have ends the expression, so this need not tell operators from other punctuation.
    fn peek_operator(&mut self) -> Option<Self::Operator>;

    /// Consumes the token that was just peeked at.
    fn consume(&mut self);

    /// Whether an operand starts at the next token. If so, [`operand`](Self::operand) is called next.
    fn at_operand(&mut self) -> bool;

    /// Parses a name, a literal, an expression in brackets or the like.
    fn operand(&mut self) -> Result<Self::Node, Self::Error>;

    /// Makes the node of one operation.
    fn build(
        &mut self,
        operator: Self::Operator,
        operands: Operands<Self::Node>,
    ) -> Result<Self::Node, Self::Error>;

    /// Handles a sequence that does not fold: fail, or note the error and go on with its `tree`.
    fn recover(
        &mut self,
        error: FoldError<Self::Node, Self::Operator>,
    ) -> Result<Self::Node, Self::Error>;

    /// A token named [`Operator::JUXTAPOSITION`] for the gap before the next token, if your language
    /// has juxtaposition.
    fn juxtaposition(&mut self) -> Option<Self::Operator> {
        None
    }
}

type Elements<T> = Vec<Element<<T as Tokens>::Node, <T as Tokens>::Operator>>;

/// A ternary operator whose inner operands are being read.
struct OpenTernary<'a, T: Tokens> {
    token: T::Operator,
    meaning: &'a Meaning,
    /// The first of two inner operands, once it is read.
    first: Option<T::Node>,
    /// The sequence that the operator stands in.
    outer: Elements<T>,
}

impl<T: Tokens> OpenTernary<'_, T> {
    fn next_token(&self) -> &str {
        &self.meaning.tokens[1 + usize::from(self.first.is_some())]
    }

    fn continues_with(&self, token: &str) -> bool {
        let (expected, token) = (self.next_token(), single_spaced(token));
        token == expected
            || self.meaning.any_case && token.to_lowercase() == expected.to_lowercase()
    }
}

struct Reader<'a, J: ?Sized, T: Tokens> {
    environment: &'a J,
    tokens: &'a mut T,
    elements: Elements<T>,
    open: Vec<OpenTernary<'a, T>>,
}

pub(crate) fn read<J: Environment + ?Sized, T: Tokens>(
    environment: &J,
    position: Position<T::Operator>,
    tokens: &mut T,
) -> Result<T::Node, T::Error> {
    let mut reader =
        Reader { environment, tokens, elements: Vec::with_capacity(16), open: Vec::new() };
    loop {
        reader.up_to_operand()?;
        if !reader.after_operand()? {
            break;
        }
    }
    match reader.open.pop() {
        Some(open) => {
            let message = format!("`{}` lacks its `{}`", open.token.name(), open.next_token());
            reader.tokens.recover(malformed_at(open.outer.len(), message, Some(&open.token)))
        }
        None => reader.fold(position),
    }
}

impl<'a, J: Environment + ?Sized, T: Tokens> Reader<'a, J, T> {
    #[inline]
    fn has(&self, token: &T::Operator, fixity: Fixity) -> bool {
        self.environment.resolve(token.name(), fixity).unresolved
            != Some(crate::diagnostic::code::Code::UnknownOperator)
    }

    /// The ternary operator that `token` starts, before an operand or after one.
    fn ternary(&self, token: &T::Operator, leading: bool) -> Option<&'a Meaning> {
        let meaning = self.environment.resolve(token.name(), Fixity::Ternary);
        (!meaning.tokens.is_empty() && meaning.leads() == leading).then_some(meaning)
    }

    fn begin_ternary(&mut self, token: T::Operator, meaning: &'a Meaning) {
        self.tokens.consume();
        self.open.push(OpenTernary {
            token,
            meaning,
            first: None,
            outer: core::mem::take(&mut self.elements),
        });
    }

    /// Reads the prefix operators and the operand.
    #[inline]
    fn up_to_operand(&mut self) -> Result<(), T::Error> {
        while let Some(token) = self.tokens.peek_operator() {
            match self.ternary(&token, true) {
                Some(meaning) => self.begin_ternary(token, meaning),
                None if self.has(&token, Fixity::Prefix) => {
                    self.tokens.consume();
                    self.elements.push(Element::Prefix(token));
                }
                None => break,
            }
        }
        self.elements.push(Element::Operand(self.tokens.operand()?));
        Ok(())
    }

    /// Reads the postfix operators and the next binary one. Returns whether an operand is due.
    #[inline]
    fn after_operand(&mut self) -> Result<bool, T::Error> {
        while let Some(token) = self.tokens.peek_operator() {
            if let Some(open) = self.open.pop_if(|open| open.continues_with(token.name())) {
                return self.continue_ternary(open).map(|()| true);
            }
            let (infix, postfix) =
                (self.has(&token, Fixity::Infix), self.has(&token, Fixity::Postfix));
            if let Some(meaning) = self.ternary(&token, false) {
                self.begin_ternary(token, meaning);
                return Ok(true);
            }
            if !infix && !postfix {
                break;
            }
            self.tokens.consume();
            if infix && (!postfix || self.operand_follows()) {
                self.elements.push(Element::Infix(token));
                return Ok(true);
            }
            self.elements.push(Element::Postfix(token));
        }
        let gap = self.tokens.juxtaposition().filter(|_| {
            self.environment.resolve(Operator::JUXTAPOSITION, Fixity::Infix).unresolved.is_none()
                && self.operand_follows()
        });
        Ok(gap.map(|gap| self.elements.push(Element::Infix(gap))).is_some())
    }

    fn operand_follows(&mut self) -> bool {
        let next = self.tokens.peek_operator();
        next.is_some_and(|next| {
            self.has(&next, Fixity::Prefix) || self.ternary(&next, true).is_some()
        }) || self.tokens.at_operand()
    }

    fn continue_ternary(&mut self, mut open: OpenTernary<'a, T>) -> Result<(), T::Error> {
        self.tokens.consume();
        let inner = self.fold(Position::Inside(open.token.clone()))?;
        let element = match open.first.take() {
            Some(first) => Element::LeadingTernary(open.token, first, inner),
            None if !open.meaning.leads() => Element::Ternary(open.token, inner),
            None => {
                self.open.push(OpenTernary { first: Some(inner), ..open });
                return Ok(());
            }
        };
        self.elements = open.outer;
        self.elements.push(element);
        Ok(())
    }

    #[inline]
    fn fold(&mut self, position: Position<T::Operator>) -> Result<T::Node, T::Error> {
        let build = |token, operands| self.tokens.build(token, operands);
        try_fold(self.environment, position, self.elements.drain(..), build)
            .unwrap_or_else(|error| self.tokens.recover(error))
    }
}
