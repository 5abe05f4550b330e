//! What the front ends share: tokens, chumsky building blocks, and lowering to flat sequences.
//!
//! **Internal to `precedent`: no stable API.** A grammar builds no tree. It logs the few things
//! that matter, such as operators and the extent of sequences, and lowering turns the log into
//! arenas. Operands are whatever lies between the operators of a sequence.

mod groups;
mod lexicon;
mod lower;
mod rules;
mod scan;
mod state;
mod token;

pub use groups::{Attribute, GroupSyntax, Value, group_declaration};
pub use lexicon::{Lexicon, Spelling};
pub use lower::{Lowered, parse};
pub use rules::{
    Boxed, Rule, RuleExt, attempt, dispatch, nested, recovering, seq, skip_group, take, token,
    when, word,
};
pub use scan::{
    block_comment_end, line_end, number_length, plain_tokens, quoted_end, skip_start, word_length,
};
pub use state::{Event, Extra, Look, Role, State, Surround, Tokens};
pub use token::{MAX_NESTING, Token, TokenList};

use precedent_db::OperatorRef;

/// The types of one notation.
pub trait Notation: Copy + 'static {
    /// The kinds of token.
    type Kind: Copy + Eq + std::fmt::Debug;
    /// What its grammar notes besides sequences, such as declarations.
    type Node;

    /// The kind of the token after the last.
    const END: Self::Kind;
    const OPEN_BRACE: Self::Kind;

    /// A distinct number for each kind.
    fn index(kind: Self::Kind) -> u8;

    /// Whether the kind is an identifier or a keyword.
    fn is_word(kind: Self::Kind) -> bool;

    /// Why the space around an operator may have caused a syntax error at this token.
    fn spacing_hint(_: Look<'_, Self>) -> Option<String> {
        None
    }

    /// Names the operator that spans the tokens from `first` on, and whose text is `text`.
    fn operator(role: Role, first: Look<'_, Self>, text: &str) -> OperatorRef;
}
