//! Running a grammar, and turning its log into items, nodes and diagnostics.

use std::sync::Arc;

use chumsky::Parser;
use precedent_core::Diagnostic;

use crate::event::{LogEntry, ParseEvent};
use crate::input::TokenInput;
use crate::lexicon::Lexicon;
use crate::limits::{MAX_NODES, MAX_OPERATORS, MAX_TOKENS, ParseLimit};
use crate::lower::items::ItemBuilder;
use crate::lower::sequences::SequenceBuilder;
use crate::mode::ParserMode;
use crate::notation::Notation;
use crate::rules::Boxed;
use crate::span::Span;
use crate::state::ParserState;
use crate::syntax::{OperatorValue, Syntax};
use crate::syntax_errors::{BrokenStatement, syntax_errors};
use crate::token::TokenRange;
use crate::token_list::TokenList;

/// A parsed file, short of its declarations, which each front end makes from `nodes`.
pub struct ParseOutput<N: Notation> {
    pub syntax: Syntax,
    /// What the grammar noted. A node comes after those within it.
    pub nodes: Vec<Noted<N::Node>>,
    /// For the text and spans of tokens.
    pub state: ParserState<N>,
    /// The tokens whose nesting is in doubt because of a syntax error, in order.
    pub doubtful: Vec<TokenRange>,
}

/// A node that the grammar noted, and the tokens that its rule took.
pub struct Noted<T> {
    pub node: T,
    pub tokens: TokenRange,
}

/// Parses the tokens of `text` with a grammar that starts in `mode`.
pub fn parse<N: Notation>(
    grammar: &Boxed<N>,
    text: &Arc<str>,
    list: TokenList<N>,
    lexicon: Arc<Lexicon>,
    mode: ParserMode,
) -> ParseOutput<N> {
    let unclosed_brace = list.unclosed_brace();
    let mut state = ParserState::new(text, list.tokens, lexicon, mode);
    let exceeded_limit = match list.too_deep {
        Some(span) => Some(ParseLimit::Nesting.error(span)),
        None => run_grammar(grammar, &mut state),
    };
    if let Some(error) = exceeded_limit {
        let syntax = Syntax::failed(error);
        return ParseOutput { syntax, nodes: Vec::new(), state, doubtful: Vec::new() };
    }

    let LoweredLog { mut syntax, nodes, broken } = lower_log(&mut state);
    syntax.diagnostics = syntax_errors(&state, list.errors, &broken, unclosed_brace);
    let doubtful = match unclosed_brace {
        // The missing `}` could belong anywhere.
        Some(_) => vec![state.all_tokens()],
        None => broken.into_iter().map(|statement| statement.tokens).collect(),
    };
    ParseOutput { syntax, nodes, state, doubtful }
}

/// Fills the log of `state`. Returns an error only if the file exceeds a limit.
fn run_grammar<N: Notation>(
    grammar: &Boxed<N>,
    state: &mut ParserState<N>,
) -> Option<Diagnostic<Span>> {
    let first_token = state.cursor(0).span();
    if state.all_tokens().len() > MAX_TOKENS {
        return Some(ParseLimit::Tokens.error(first_token));
    }

    let input = TokenInput(state.stream.tokens.clone());
    if !grammar.check_with_state(input, state).has_output() {
        // The grammar did not recover, so the whole text counts as one broken statement.
        state.log.clear();
        state.record_broken(state.furthest, state.all_tokens());
    }

    if let Some(at) = state.too_deep {
        let limit = if state.fuel == 0 { ParseLimit::Fuel } else { ParseLimit::Nesting };
        Some(limit.error(state.cursor(at).span()))
    } else if state.nodes.len() > MAX_NODES {
        Some(ParseLimit::Nodes.error(first_token))
    } else if has_too_many_operators(&state.log) {
        Some(ParseLimit::Operators.error(first_token))
    } else {
        None
    }
}

fn has_too_many_operators(log: &[LogEntry]) -> bool {
    let is_operator = |entry: &&LogEntry| {
        matches!(entry.event, ParseEvent::Operator(_) | ParseEvent::Effect | ParseEvent::Value)
    };
    log.len() > MAX_OPERATORS && log.iter().filter(is_operator).count() > MAX_OPERATORS
}

/// The events of a log, sorted by what they are for.
struct LoweredLog<N: Notation> {
    /// It has the items and the operator values.
    syntax: Syntax,
    nodes: Vec<Noted<N::Node>>,
    broken: Vec<BrokenStatement>,
}

fn lower_log<N: Notation>(state: &mut ParserState<N>) -> LoweredLog<N> {
    let log = std::mem::take(&mut state.log);
    let mut all_nodes = std::mem::take(&mut state.nodes);

    let mut sequences = SequenceBuilder::default();
    let mut items = ItemBuilder::new(state);
    let mut operator_values = Vec::new();
    let mut nodes = Vec::with_capacity(all_nodes.len());
    let mut broken: Vec<BrokenStatement> = Vec::new();
    for entry in log {
        let tokens = entry.tokens();
        match entry.event {
            ParseEvent::Operator(role) => sequences.operator(role, tokens),
            ParseEvent::Effect => sequences.effect(tokens),
            ParseEvent::Chain => sequences.optional_chain(tokens),
            ParseEvent::Sequence(context) => sequences.end_sequence(context, tokens),
            ParseEvent::Item => items.end_item(&mut sequences.finished, tokens.start),
            ParseEvent::Value => {
                let name = state.text(tokens.clone()).into();
                operator_values.push(OperatorValue { name, span: state.span(tokens), block: None });
            }
            ParseEvent::Node(index) => {
                if let Some(node) = all_nodes[index as usize].take() {
                    nodes.push(Noted { node, tokens });
                }
            }
            ParseEvent::Broken(index) => {
                // The blocks of a broken statement were parsed with a grammar that was only a
                // guess, so the mistakes found in them are dropped.
                while broken.last().is_some_and(|inner| inner.tokens.start >= tokens.start) {
                    broken.pop();
                }
                broken.push(BrokenStatement { failure: state.failures[index as usize], tokens });
            }
        }
    }
    let items = items.finish(&mut sequences.finished);
    LoweredLog { syntax: Syntax { items, operator_values, ..Syntax::default() }, nodes, broken }
}
