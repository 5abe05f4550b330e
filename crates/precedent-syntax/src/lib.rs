//! What the front ends share: tokens, chumsky building blocks, and lowering to flat sequences.
//!
//! **Internal to `precedent`: no stable API.** A grammar builds no tree. It logs the few things
//! that matter, such as operators and the extent of sequences, and lowering turns the log into
//! arenas. Operands are whatever lies between the operators of a sequence.

mod body;
mod front_end;
mod groups;
mod lexicon;
mod lower;
mod mode;
mod notation;
mod rules;
mod scan;
mod source_map;
mod state;
mod token;

pub use body::{Body, BodyElement, ElementId, Sequence};
pub use front_end::{EntryPoint, FrontEnd, KnownCondition, LanguageRef, ParseOptions};
pub use notation::{Notation, Role};
pub use source_map::{BodyMap, DeclarationSpans, Facts, OperatorValue, ParsedItem, Span, Syntax};

pub use groups::{Attribute, GroupGrammar, GroupSyntax, Value, group_declaration};
pub use lexicon::{Lexicon, Spelling};
pub use lower::{Noted, ParseOutput, parse};
pub use mode::ParserMode;
pub use rules::{
    Boxed, Rule, RuleExt, attempt, dispatch, forgiven, nested, recovering, seq, skip_brackets,
    take, take_if, token, when, word,
};
pub use scan::{
    block_comment_end, line_end, number_length, plain_tokens, quoted_end, skip_start, unquoted,
    word_length,
};
pub use state::{Cursor, Extra, ParseEvent, ParserState, SequenceContext, TokenInput};
pub use token::{MAX_NESTING, Token, TokenList};
