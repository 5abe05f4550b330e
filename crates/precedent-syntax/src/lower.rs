//! Running a grammar, and turning its log into items and diagnostics.

use std::{ops::Range, rc::Rc, sync::Arc};

use crate::{Body, BodyElement, BodyMap, Sequence, Span, Syntax};
use chumsky::Parser;
use precedent_core::internal::Context;
use precedent_core::internal::OperatorRef;
use precedent_core::{Code, Diagnostic, Fixity};
use rustc_hash::FxHashMap;

use crate::state::Failure;
use crate::{
    Boxed, Lexicon, MAX_NESTING, Notation, ParseEvent, ParserState, Role, SequenceContext,
    TokenInput, TokenList,
};

/// After a very long sequence, a buffer keeps room for this many entries and gives back the rest.
const SPARE: usize = 1 << 16;

/// An item has a fixed cost, so past this many in a file, one is made of each batch of sequences.
const MANY_ITEMS: usize = 1 << 16;
const BATCH: usize = 256;

/// With these limits, the densest file that is within them needs less than 2 GiB.
const MAX_TOKENS: usize = 32_000_000;
const MAX_OPERATORS: usize = 12_000_000;
const MAX_NODES: usize = 2_000_000;

/// A parsed file, short of its declarations, which each front end makes from `nodes`.
pub struct ParseOutput<N: Notation> {
    pub syntax: Syntax,
    /// Each with its tokens; inner ones come first.
    pub nodes: Vec<Noted<N::Node>>,
    /// For the text and spans of tokens.
    pub state: ParserState<N>,
    /// The stretches of tokens in which a syntax error leaves the nesting in doubt, in order.
    pub doubtful: Vec<Range<usize>>,
}

/// A node that the grammar noted, and the tokens that its rule took.
pub struct Noted<T> {
    pub node: T,
    pub tokens: Range<usize>,
}

/// Parses `tokens` with a grammar that starts in `mode`.
pub fn parse<N: Notation>(
    grammar: &Boxed<N>,
    text: &Arc<str>,
    mut tokens: TokenList<N>,
    lexicon: Arc<Lexicon>,
    mode: crate::ParserMode,
) -> ParseOutput<N> {
    tokens.push_flagged(N::END, 1, text.len(), text.len());
    let unclosed = tokens.unclosed_brace();
    let mut state = ParserState {
        fuel: 16 * tokens.tokens.len() + 100 * MAX_NESTING,
        tokens: Rc::new(tokens.tokens),
        text: text.clone(),
        lexicon,
        mode,
        depth: 0,
        too_deep: None,
        log: Vec::new(),
        nodes: Vec::new(),
        failures: Vec::new(),
        furthest: Failure::default(),
        refuted: Default::default(),
    };
    if tokens.too_deep.is_none()
        && state.tokens.len() <= MAX_TOKENS
        && grammar.check_with_state(TokenInput(state.tokens.clone()), &mut state).output().is_none()
    {
        state.failures.push(state.furthest);
        state.log = vec![(
            ParseEvent::Broken(state.failures.len() as u32 - 1),
            0,
            state.tokens.len() as u32,
        )];
    }
    if let Some(error) = past_a_limit(&state, tokens.too_deep) {
        let error = error.with_label("the file is not checked");
        return ParseOutput {
            syntax: Syntax::failed(error),
            nodes: Vec::new(),
            state,
            doubtful: Vec::new(),
        };
    }

    let (log, mut noted) = (std::mem::take(&mut state.log), std::mem::take(&mut state.nodes));
    let mut lowering = Lowering {
        state: &state,
        pending: Vec::new(),
        parts: Vec::new(),
        sequences: Vec::new(),
        scratch: Vec::new(),
        known: FxHashMap::default(),
        items: Vec::new(),
    };
    let (mut nodes, mut broken) = (Vec::new(), Vec::<(Failure, Range<usize>)>::new());
    let mut operator_values = Vec::new();
    for (event, start, end) in log {
        match event {
            ParseEvent::Operator(_) | ParseEvent::Effect | ParseEvent::Chain => {
                lowering.pending.push((event, start, end))
            }
            ParseEvent::Sequence(surround) => lowering.sequence(surround, start, end),
            ParseEvent::Item if lowering.items.len() < MANY_ITEMS => lowering.item(start),
            ParseEvent::Item if lowering.sequences.len() >= BATCH => lowering.item(0),
            ParseEvent::Item => {}
            ParseEvent::Value => {
                let tokens = start as usize..end as usize;
                operator_values.push(crate::OperatorValue {
                    name: state.text(tokens.clone()).into(),
                    span: state.span(tokens),
                });
            }
            ParseEvent::Node(index) => nodes.extend(
                noted[index as usize]
                    .take()
                    .map(|node| Noted { node, tokens: start as usize..end as usize }),
            ),
            ParseEvent::Broken(index) => {
                // Inside a broken statement, it is a guess which grammar applies.
                while broken.pop_if(|(_, inner)| inner.start >= start as usize).is_some() {}
                broken.push((state.failures[index as usize], start as usize..end as usize));
            }
        }
    }
    lowering.item(0);
    let items = lowering.items;
    let doubtful = match unclosed {
        Some(_) => Vec::from_iter(std::iter::once(0..state.tokens.len())),
        None => broken.iter().map(|(_, tokens)| tokens.clone()).collect(),
    };
    let diagnostics = syntax_errors(&state, tokens.errors, broken, unclosed);
    ParseOutput {
        syntax: Syntax { items, operator_values, diagnostics, ..Syntax::default() },
        nodes,
        state,
        doubtful,
    }
}

fn past_a_limit<N: Notation>(
    state: &ParserState<N>,
    too_deep: Option<Span>,
) -> Option<Diagnostic<Span>> {
    if let Some(span) = too_deep.or(state.too_deep.map(|at| state.cursor(at).span())) {
        let message = match state.fuel {
            0 => "syntax errors are nested too deeply to recover from".to_owned(),
            _ => format!("nesting is deeper than the limit of {MAX_NESTING} levels"),
        };
        return Some(Diagnostic::error(Code::LimitExceeded, span, message));
    }
    let operators = || {
        state
            .log
            .iter()
            .filter(|(event, ..)| {
                matches!(event, ParseEvent::Operator(_) | ParseEvent::Effect | ParseEvent::Value)
            })
            .count()
    };
    let (limit, what) = match () {
        () if state.tokens.len() > MAX_TOKENS => (MAX_TOKENS, "tokens"),
        () if state.nodes.len() > MAX_NODES => (MAX_NODES, "declarations"),
        () if state.log.len() > MAX_OPERATORS && operators() > MAX_OPERATORS => {
            (MAX_OPERATORS, "operators")
        }
        () => return None,
    };
    Some(Diagnostic::error(
        Code::LimitExceeded,
        state.cursor(0).span(),
        format!("this file is past the limit of {limit} {what}"),
    ))
}

fn syntax_errors<N: Notation>(
    state: &ParserState<N>,
    mut errors: Vec<Diagnostic<Span>>,
    broken: Vec<(Failure, Range<usize>)>,
    unclosed: Option<Span>,
) -> Vec<Diagnostic<Span>> {
    errors.sort_by_key(|error| error.location);
    let lexical = errors.len();
    for (failure, tokens) in broken {
        let statement = state.span(tokens.clone());
        let next = errors[..lexical].partition_point(|error| error.location.end <= statement.start);
        if errors[..lexical].get(next).is_some_and(|error| error.location.start < statement.end) {
            continue;
        }
        let look = state.cursor(failure.at);
        let cut_short = look.starts_line()
            && failure.at >= tokens.end.min(state.tokens.len() - 1)
            && failure.at > 0;
        let shown: String = look.text().chars().take_while(|c| !c.is_control()).take(30).collect();
        let found = match look.is(N::END) {
            true => "the end of the input".to_owned(),
            false if cut_short => "the end of the line".to_owned(),
            false => format!("`{shown}`"),
        };
        let message = match failure.expected {
            "" => format!("unexpected {found}"),
            expected => format!("expected {expected}, found {found}"),
        };
        let mut error = Diagnostic::error(
            Code::SyntaxError,
            if cut_short { look.previous() } else { look }.span(),
            message,
        );
        error.notes.extend(N::spacing_hint(look).filter(|_| !look.starts_line()));
        errors.push(error.with_label(if cut_short { "after this" } else { "here" }));
    }
    if let Some(span) = unclosed.filter(|_| errors.is_empty()) {
        errors.push(
            Diagnostic::error(Code::SyntaxError, span, "this `{` is never closed")
                .with_label("opened here"),
        );
    }
    errors
}

/// An element whose operator is not yet named, with its tokens.
#[derive(Clone, Copy)]
struct Part {
    kind: PartKind,
    start: u32,
    end: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum PartKind {
    Operand,
    /// With the index of its last `?`.
    Chain(u32),
    Effect,
    Operator(Role),
}

struct Lowering<'a, N: Notation> {
    state: &'a ParserState<N>,
    /// Events whose sequence has not ended yet.
    pending: Vec<(ParseEvent, u32, u32)>,
    /// The parts of all `sequences`, which are those whose item has not ended yet.
    parts: Vec<Part>,
    sequences: Vec<(SequenceContext, Range<usize>)>,
    /// Room for the parts of one sequence.
    scratch: Vec<Part>,
    /// The operators of the item that is being made.
    known: FxHashMap<OperatorRef, la_arena::Idx<OperatorRef>>,
    items: Vec<crate::ParsedItem>,
}

impl<N: Notation> Lowering<'_, N> {
    fn sequence(&mut self, surround: SequenceContext, start: u32, end: u32) {
        let first = self.pending.iter().rposition(|&(_, at, _)| at < start).map_or(0, |at| at + 1);
        if !self.pending[first..].iter().any(|(event, ..)| matches!(event, ParseEvent::Operator(_)))
        {
            self.pending.truncate(first);
            return;
        }
        let mut parts = std::mem::take(&mut self.scratch);
        parts.reserve_exact(2 * (self.pending.len() - first) + 1);
        let (mut at, mut operand) = (start, PartKind::Operand);
        for index in first..=self.pending.len() {
            let (kind, from, to) = match self.pending.get(index) {
                Some(&(ParseEvent::Operator(role), from, to)) => {
                    (Some(PartKind::Operator(role)), from, to)
                }
                Some(&(ParseEvent::Effect, from, to)) => (Some(PartKind::Effect), from, to),
                Some(&(_, question, _)) => {
                    operand = PartKind::Chain(question);
                    continue;
                }
                None => (None, end, end),
            };
            let leads = matches!(
                kind,
                Some(PartKind::Effect | PartKind::Operator(Role::Prefix | Role::LeadingTernary))
            );
            if at < from && !leads {
                self.push_operand(&mut parts, Part { kind: operand, start: at, end: from });
            } else if at < from {
                self.close_operand(&mut parts);
            }
            parts.extend(kind.map(|kind| Part { kind, start: from, end: to }));
            (at, operand) = (to, PartKind::Operand);
        }
        self.pending.truncate(first);
        self.pending.shrink_to(2 * first + SPARE);
        self.finish(surround, &parts);
        parts.clear();
        parts.shrink_to(SPARE);
        self.scratch = parts;
    }

    /// Suffixes after a postfix operator make its operation part of a larger operand: `a++.b`.
    fn push_operand(&mut self, parts: &mut Vec<Part>, mut operand: Part) {
        operand.start = self.close_operand(parts).unwrap_or(operand.start);
        parts.push(operand);
    }

    /// Moves a trailing postfix operation into a sequence of its own, and returns its first token.
    fn close_operand(&mut self, parts: &mut Vec<Part>) -> Option<u32> {
        let operand =
            parts.iter().rposition(|part| part.kind != PartKind::Operator(Role::Postfix))?;
        if operand + 1 == parts.len() {
            return None;
        }
        let start = parts[operand].start;
        self.finish(SequenceContext::Expression, &parts[operand..]);
        parts.truncate(operand);
        Some(start)
    }

    fn finish(&mut self, surround: SequenceContext, parts: &[Part]) {
        if parts.iter().any(|part| matches!(part.kind, PartKind::Operator(_))) {
            self.sequences.push((surround, self.parts.len()..self.parts.len() + parts.len()));
            self.parts.extend_from_slice(parts);
        }
    }

    /// Makes an item of the sequences from token `start` on.
    fn item(&mut self, start: u32) {
        let before =
            |(_, parts): &(SequenceContext, Range<usize>)| self.parts[parts.start].start < start;
        let first = self.sequences.iter().rposition(before).map_or(0, |at| at + 1);
        let Some(first_part) = self.sequences.get(first).map(|(_, parts)| parts.start) else {
            return;
        };
        let count = self.parts.len() - first_part;
        let (mut body, mut map) = (Body::default(), BodyMap::default());
        body.elements = la_arena::Arena::with_capacity(count);
        map.elements.reserve(count);
        body.sequences = la_arena::Arena::with_capacity(self.sequences.len() - first);
        let known = &mut self.known;
        known.clear();
        known.shrink_to(16);
        let mut intern = |operator: OperatorRef| {
            *known
                .entry(operator)
                .or_insert_with_key(|operator| body.operators.alloc(operator.clone()))
        };
        // The sequences inside a ternary operator that is still to come, each with its first token.
        let mut inside: Vec<(la_arena::Idx<Sequence>, u32)> = Vec::new();
        for (surround, parts) in self.sequences.drain(first..) {
            let parts = &self.parts[parts];
            let elements = body.elements.alloc_many(parts.iter().map(|part| match part.kind {
                PartKind::Operand => BodyElement::Operand,
                PartKind::Chain(_) => BodyElement::Chain,
                PartKind::Effect => BodyElement::Effect,
                PartKind::Operator(role) => {
                    let tokens = part.start as usize..part.end as usize;
                    let operator = intern(N::operator(
                        role,
                        self.state.cursor(tokens.start),
                        self.state.text(tokens),
                    ));
                    match role {
                        Role::Prefix | Role::LeadingTernary => BodyElement::Prefix(operator),
                        Role::Postfix => BodyElement::Postfix(operator),
                        Role::Infix | Role::Ternary => BodyElement::Infix(operator),
                        Role::Closed => BodyElement::Closed(operator),
                    }
                }
            }));
            for (id, part) in elements.clone().zip(parts) {
                map.elements.insert(id, self.state.span(part.start as usize..part.end as usize));
                if let PartKind::Chain(question) = part.kind {
                    map.chains.push((id, self.state.cursor(question as usize).span().end));
                }
            }
            for (id, part) in elements.clone().zip(parts).rev() {
                let Some(host) = body.elements[id].operator() else { continue };
                while let Some((inner, _)) = inside.pop_if(|(_, start)| *start >= part.start) {
                    body.sequences[inner].context = Context::Inside(host);
                }
            }
            let context = match surround {
                SequenceContext::Expression | SequenceContext::Inside => Context::Expression,
                SequenceContext::Statement => Context::Statement,
                SequenceContext::OperandOf(name) => {
                    Context::OperandOf(intern(OperatorRef::new(*name, Fixity::Infix)))
                }
            };
            let sequence = body.sequences.alloc(Sequence { elements, context });
            inside.extend(
                matches!(surround, SequenceContext::Inside).then(|| (sequence, parts[0].start)),
            );
        }
        self.parts.truncate(first_part);
        body.operators.shrink_to_fit();
        self.items.push(crate::ParsedItem { body: Arc::new(body), map });
    }
}
