//! The contexts that the grammar can be in.

use precedent_syntax::ParserMode;

/// Inside a function, or in brackets, with none of the flags below.
pub(crate) const ORDINARY: ParserMode = ParserMode::NONE;

/// Statements are declarations, each an item of its own.
pub(crate) const DECLARATIONS: ParserMode = ParserMode::flag(0);
/// A `=` ends the expression, as it ends the type in `var x: T = y`.
pub(crate) const BEFORE_EQUAL: ParserMode = ParserMode::flag(1);
/// An `as` ends the expression, as it ends the type in `impl T as I`.
pub(crate) const BEFORE_AS: ParserMode = ParserMode::flag(2);
/// `and` and `==` end the expression, as they do after `where`.
pub(crate) const REQUIREMENT: ParserMode = ParserMode::flag(3);
/// The input is one expression.
pub(crate) const LONE_EXPRESSION: ParserMode = ParserMode::flag(4);
