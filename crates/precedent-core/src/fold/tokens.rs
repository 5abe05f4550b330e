//! What [`Operators::read`](crate::Operators::read) asks of a parser.

use crate::fold::sequence::{FoldError, Operands, OperatorToken};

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

    /// Makes the node of one operation. It is called before the next operator is consumed.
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

    /// A token named [`Operator::JUXTAPOSITION`](crate::Operator::JUXTAPOSITION) for the gap before
    /// the next token, if your language has juxtaposition.
    fn juxtaposition(&mut self) -> Option<Self::Operator> {
        None
    }
}
