//! What the front ends share: tokens, chumsky building blocks, and lowering to flat sequences.
//!
//! **Internal to `precedent`: no stable API.** A text becomes a [`Syntax`] in three steps:
//!
//! 1. A lexer fills a [`TokenList`], which pairs brackets as they come.
//! 2. A grammar of [`Rule`]s runs over the tokens. It builds no tree, but logs the few things that
//!    matter as [`ParseEvent`]s: where the operators are, and where each sequence starts and ends.
//! 3. [`parse`] lowers that log to one [`Body`] for each item. The operands of a sequence are
//!    whatever lies between its operators.
//!
//! A front end with a parser of its own fills a [`ParsedFile`] instead, which is lowered to the same.

mod body;
mod event;
mod groups;
mod input;
mod lexicon;
mod limits;
mod lower;
mod mode;
mod module_unit;
mod notation;
mod options;
mod parse;
mod parsed_file;
mod recovery;
mod role;
mod rules;
mod scan;
mod source_map;
mod span;
mod state;
mod syntax;
mod syntax_errors;
mod token;
mod token_list;

pub use body::{Body, BodyElement, ElementId, Sequence};
pub use event::{ParseEvent, SequenceContext};
pub use groups::{
    Attribute, GroupGrammar, GroupSyntax, Value, group_declaration, group_declaration_with,
    lower_clause,
};
pub use input::TokenInput;
pub use lexicon::{Form, Lexicon, Spelling};
pub use limits::MAX_NESTING;
pub use mode::ParserMode;
pub use module_unit::ModuleUnit;
pub use notation::{Cursor, Notation};
pub use options::{EntryPoint, KnownCondition, ParseOptions};
pub use parse::{Noted, ParseOutput, parse};
pub use parsed_file::{DeclarationPlace, ParsedFile};
pub use recovery::{forgiven, recovering};
pub use role::Role;
pub use rules::{
    Boxed, Rule, RuleExt, attempt, dispatch, fail, if_else, nested, seq, skip_brackets, skip_if,
    take, take_if, token, token_if, when, word,
};
pub use scan::{
    block_comment_end, line_end, number_length, plain_tokens, quoted_end, skip_start, unquoted,
    word_length,
};
pub use source_map::{BodyMap, DeclarationSpans, ElementSpans, OptionalChain};
pub use span::Span;
pub use state::{Extra, ParserState};
pub use syntax::{Facts, OperatorValue, ParsedItem, Syntax};
pub use token::{Token, TokenFlags, TokenRange};
pub use token_list::TokenList;
