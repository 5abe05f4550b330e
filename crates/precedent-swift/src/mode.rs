//! The contexts that the grammar can be in.

use precedent_syntax::ParserMode;

/// Inside a function, or in brackets, with none of the flags below.
pub(crate) const ORDINARY: ParserMode = ParserMode::NONE;

/// Statements are at file scope.
pub(crate) const FILE_SCOPE: ParserMode = ParserMode::flag(0);
/// Statements are members of a type.
pub(crate) const MEMBERS: ParserMode = ParserMode::flag(1);
/// Statements may be `case` labels.
pub(crate) const SWITCH: ParserMode = ParserMode::flag(2);
/// Statements may be accessors.
pub(crate) const ACCESSORS: ParserMode = ParserMode::flag(3);
/// A `{` is more likely a statement's body than a trailing closure.
pub(crate) const CONDITION: ParserMode = ParserMode::flag(4);
/// Expressions are patterns: they can bind names, and neither `=` nor a cast is an operator.
pub(crate) const PATTERN: ParserMode = ParserMode::flag(5);
/// The input is one expression.
pub(crate) const LONE_EXPRESSION: ParserMode = ParserMode::flag(6);

/// Only declarations are wanted, so all blocks but those of types are skipped.
pub(crate) const SKIP_BODIES: ParserMode = ParserMode::permanent_flag(0);
/// The fast paths are off, so that a test can compare them with the full rules.
pub(crate) const NO_FAST_PATHS: ParserMode = ParserMode::permanent_flag(1);
