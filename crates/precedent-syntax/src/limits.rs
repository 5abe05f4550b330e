//! The limits that keep any file from overflowing the stack or exhausting the memory.

use precedent_core::{Code, Diagnostic};

use crate::span::Span;

/// How deeply brackets, interpolations and conditionals may nest.
pub const MAX_NESTING: usize = 1000;

/// How deeply recursive rules may nest. One pair of brackets can pass through several of them.
pub(crate) const MAX_RULE_DEPTH: usize = 4 * MAX_NESTING;

// With these three limits, the densest file that is within them needs less than 2 GiB.
pub(crate) const MAX_TOKENS: usize = 32_000_000;
pub(crate) const MAX_OPERATORS: usize = 12_000_000;
pub(crate) const MAX_NODES: usize = 2_000_000;

/// How often recursive rules may be entered in a text of this many tokens. A text comes near this
/// only if mistakes within mistakes make the parser read the same tokens again and again.
pub(crate) fn fuel_for(token_count: usize) -> usize {
    16 * token_count + 100 * MAX_NESTING
}

/// A limit that a file has exceeded.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ParseLimit {
    Nesting,
    Fuel,
    Tokens,
    Operators,
    Nodes,
}

impl ParseLimit {
    /// The error for a file that exceeds this limit at `span`.
    pub(crate) fn error(self, span: Span) -> Diagnostic<Span> {
        let too_many = |limit, what| format!("this file is past the limit of {limit} {what}");
        let message = match self {
            Self::Nesting => format!("nesting is deeper than the limit of {MAX_NESTING} levels"),
            Self::Fuel => "syntax errors are nested too deeply to recover from".to_owned(),
            Self::Tokens => too_many(MAX_TOKENS, "tokens"),
            Self::Operators => too_many(MAX_OPERATORS, "operators"),
            Self::Nodes => too_many(MAX_NODES, "declarations"),
        };
        Diagnostic::error(Code::LimitExceeded, span, message).with_label("the file is not checked")
    }
}
