//! Lowering the noted imports, groups and operators.

use precedent_core::internal::{Branch, ClauseKind, DeclarationId, GroupChoice};
use precedent_core::{Associativity, Code, Declaration, Diagnostic, Fixity, Import, Operator};
use precedent_syntax::{DeclarationSpans, Noted, Span, Syntax};
use precedent_syntax::{GroupSyntax, ParseOutput, ParserState, Value};

use crate::conditions::{Given, foreign_operator, ruled_out};
use crate::grammar::Cursor;
use crate::lead::Lead;
use crate::lexer::Remarks;
use crate::node::{Level, NodeKind, Tokens};
use crate::respell::{comments_in, respell};
use crate::signatures::Collector;
use crate::system::is_system_module;
use crate::token::TokenKind;
use crate::{LegacyOperator, Swift, SwiftFacts};

pub(crate) fn lower(
    lowered: ParseOutput<Swift>,
    text: &str,
    Remarks { directives, swiftc_errors, .. }: Remarks,
) -> Syntax {
    let (ParseOutput { syntax, nodes, state, doubtful }, directives) = (lowered, &directives[..]);
    let mut this = Lowering {
        state: &state,
        text,
        syntax,
        facts: SwiftFacts { swiftc_errors, ..SwiftFacts::default() },
        directives,
        branches: Vec::new(),
        conditionals: 0,
    };
    let mut collector = Collector::new(&state);
    let mut leads: Vec<Tokens> = Vec::new();
    for Noted { node, tokens } in nodes {
        match node.kind {
            NodeKind::Lead => {
                this.syntax
                    .diagnostics
                    .extend(Lead { state: &state, tokens: tokens.clone() }.mistake());
                leads.push(tokens);
                continue;
            }
            NodeKind::MacroArguments(span) => {
                this.facts.macro_arguments.push(span);
                continue;
            }
            NodeKind::TypeContinues => {
                this.facts.swiftc_errors.push(type_continues(state.cursor(tokens.start)));
                continue;
            }
            _ => {}
        }
        let around = doubtful.get(doubtful.partition_point(|broken| broken.end <= tokens.start));
        let in_doubt = around.is_some_and(|broken| broken.contains(&tokens.start));
        let level =
            if in_doubt && node.level == Level::Local { Level::Doubtful } else { node.level };
        while leads.pop_if(|lead| lead.end > tokens.start).is_some() {}
        let lead = Lead {
            state: &state,
            tokens: leads
                .pop_if(|lead| lead.end == tokens.start)
                .unwrap_or(tokens.start..tokens.start),
        };
        let whole = state.span(lead.tokens.start..tokens.end);
        let keyword = state.cursor(tokens.start);
        if matches!(
            node.kind,
            NodeKind::Import { .. } | NodeKind::Group(_) | NodeKind::Operator { .. }
        ) {
            this.enter_branches(tokens.start);
            if level != Level::File && !in_doubt {
                this.invalid(
                    keyword.span(),
                    format!("`{}` may only be declared at file scope", keyword.text()),
                );
            }
        }
        match node.kind {
            NodeKind::Import { module } => {
                let name = state
                    .text(module.clone())
                    .split("::")
                    .next()
                    .unwrap_or_default()
                    .trim()
                    .trim_matches('`');
                if lead.has("testable") {
                    collector.testable(name);
                }
                // Every file imports the standard library, whatever table stands for it.
                if name != "Swift" {
                    let mut import = Import::new(name).optional();
                    (import.reexport, import.system) =
                        (lead.has("_exported"), is_system_module(name));
                    this.declare(
                        import,
                        DeclarationSpans { whole, name: state.span(module), clauses: Vec::new() },
                    );
                }
            }
            NodeKind::Group(group) => this.group(&group, whole),
            NodeKind::Operator { name, group, body } => {
                this.operator(&lead, name, group, body, whole)
            }
            kind => {
                if let NodeKind::Function { parameters, .. } = &kind {
                    this.syntax
                        .diagnostics
                        .extend(parameters.iter().find_map(|ty| label(state.cursor(ty.start))));
                }
                collector.add(kind, level, &lead, tokens)
            }
        }
    }
    let conditions = directives.iter().filter_map(|&at| foreign_operator(state.cursor(at)));
    this.facts.swiftc_errors.extend(conditions);
    this.forgive_other_versions(directives);
    this.facts.macro_arguments.sort();
    this.facts.macro_arguments.dedup_by(|inner, outer| inner.end <= outer.end);
    collector.finish(&mut this.facts);
    Syntax { facts: Some(std::sync::Arc::new(this.facts)), ..this.syntax }
}

fn type_continues(look: Cursor<'_>) -> Diagnostic<Span> {
    let meaning =
        if look.is(TokenKind::Less) { "opens generic arguments" } else { "joins protocols" };
    let message = format!("after a cast's type, `{}` {meaning}", look.text());
    Diagnostic::error(Code::SyntaxError, look.span(), message)
        .with_label("read as part of the type")
        .with_note("put the cast in parentheses")
}

/// The error for an argument label, on the parameter whose type starts at `ty`.
fn label(ty: Cursor<'_>) -> Option<Diagnostic<Span>> {
    let label = ty.previous().previous().previous();
    // Swift 2 put `inout`, `var` and attributes before the name.
    let labelled = ty.previous().is(TokenKind::Colon)
        && label.is_word()
        && !label.previous().is(TokenKind::At)
        && !matches!(label.text(), "_" | "inout" | "var" | "let" | "_const");
    labelled.then(|| {
        Diagnostic::error(
            Code::InvalidDeclaration,
            label.span(),
            "the parameters of an operator function have no labels",
        )
        .with_label("a label")
    })
}

/// Whether a word can only be a name in backticks.
fn is_reserved(look: Cursor<'_>) -> bool {
    let others = "_ Any super true false nil init inout static public private internal fileprivate";
    !look.kind().is_name() || others.split(' ').any(|word| word == look.text())
}

struct Lowering<'a> {
    state: &'a ParserState<Swift>,
    text: &'a str,
    syntax: Syntax,
    facts: SwiftFacts,
    /// The directives not yet passed.
    directives: &'a [usize],
    /// For each open `#if`, its number and its current branch. Only those that hold declarations
    /// get a number, so that a new `#if` in a function changes no declaration.
    branches: Vec<(Option<u32>, u32)>,
    conditionals: u32,
}

impl Lowering<'_> {
    fn enter_branches(&mut self, token: usize) {
        while let Some((&directive, rest)) =
            self.directives.split_first().filter(|(at, _)| **at < token)
        {
            self.directives = rest;
            match self.state.cursor(directive).kind() {
                TokenKind::PoundIf => self.branches.push((None, 0)),
                TokenKind::PoundEndif => _ = self.branches.pop(),
                _ => self.branches.iter_mut().rev().take(1).for_each(|(_, branch)| *branch += 1),
            }
        }
    }

    fn declare(
        &mut self,
        declaration: impl Into<Declaration>,
        spans: DeclarationSpans,
    ) -> DeclarationId {
        let branches = self.branches.iter_mut().map(|(number, arm)| {
            self.conditionals += u32::from(number.is_none());
            Branch { conditional: *number.get_or_insert(self.conditionals), arm: *arm }
        });
        self.syntax.declare(declaration, spans, branches.collect())
    }

    /// Drops the syntax errors in branches that are for other versions of Swift.
    fn forgive_other_versions(&mut self, directives: &[usize]) {
        if self.syntax.diagnostics.is_empty() && self.facts.swiftc_errors.is_empty() {
            return;
        }
        let branches =
            ruled_out(directives.iter().map(|&at| self.state.cursor(at)), Given::Compiler);
        let counts = |found: &Diagnostic<Span>| {
            let around =
                branches.get(branches.partition_point(|branch| branch.end <= found.location.start));
            found.code == Code::LimitExceeded
                || around.is_none_or(|branch| found.location.start < branch.start)
        };
        self.syntax
            .diagnostics
            .retain(|found| found.code == Code::LegacyOperatorBody || counts(found));
        self.facts.swiftc_errors.retain(counts);
    }

    fn invalid(&mut self, span: Span, message: String) {
        self.syntax.diagnostics.push(Diagnostic::error(Code::InvalidDeclaration, span, message));
    }

    fn group(&mut self, syntax: &GroupSyntax, whole: Span) {
        let (group, spans) = syntax.lower(self.state, whole, &mut self.syntax);
        let (name, name_span) = (group.name.clone(), spans.name);
        let id = self.declare(group, spans);
        if is_reserved(self.state.cursor(syntax.name.start)) {
            self.invalid(
                name_span,
                format!("`{name}` is reserved, and names a group only in backticks"),
            );
        }
        if let Some(first) = syntax.attributes.iter().find(|attribute| attribute.draft) {
            let message = format!(
                "`{name}` is spelled as in the first draft of SE-0077, which Swift never adopted"
            );
            let error = Diagnostic::error(
                Code::DraftSpelling,
                self.state.span(first.tokens.clone()),
                message,
            )
            .with_label("first-draft spelling")
            .with_related(name_span, "in this group");
            let error = match respell(self.state, self.text, syntax) {
                Some(edits) => error.with_fix("use today's spelling", edits),
                None => error.with_note("today's spelling cannot say the same"),
            };
            self.facts.drafts.push((id, error));
            return;
        }
        for kind in [ClauseKind::HigherThan, ClauseKind::LowerThan] {
            let mut clauses = syntax
                .attributes
                .iter()
                .filter(|attribute| matches!(attribute.value, Value::Relation(k, _) if k == kind));
            if let Some(second) = clauses.nth(1) {
                let key = self.state.cursor(second.tokens.start);
                let message = format!(
                    "swiftc allows one `{}` in a group; list the names with commas",
                    key.text()
                );
                self.facts.swiftc_errors.push(Diagnostic::error(
                    Code::InvalidDeclaration,
                    key.span(),
                    message,
                ));
            }
        }
    }

    fn operator(
        &mut self,
        lead: &Lead<'_>,
        name: Tokens,
        group: Option<Tokens>,
        body: Option<Vec<Tokens>>,
        whole: Span,
    ) {
        let (symbol, name) = (self.state.text(name.clone()), self.state.span(name));
        if symbol.contains("*/") {
            return self.invalid(
                name,
                format!("`{symbol}` cannot be an operator, since `*/` ends a comment"),
            );
        }
        let Some((fixity, _)) = lead.fixity() else {
            return self.invalid(
                name,
                format!("`{symbol}` must be declared as `prefix`, `postfix` or `infix`"),
            );
        };
        let built_in =
            matches!(symbol, "=" | "?" | "?:" | "->" | "." | "is" | "as" | "as?" | "as!")
                || fixity == Fixity::Prefix && symbol == "&"
                || fixity == Fixity::Postfix && symbol.starts_with(['!', '?']);
        if built_in {
            return self.invalid(
                name,
                format!("{fixity} `{symbol}` is built into Swift and cannot be declared"),
            );
        }
        if matches!((fixity, symbol), (Fixity::Prefix, "<") | (Fixity::Postfix, ">")) {
            let message = format!("swiftc reserves {fixity} `{symbol}` for generic arguments");
            let error = Diagnostic::error(Code::InvalidDeclaration, name, message);
            self.facts.swiftc_errors.push(error);
        }
        let mut operator = Operator::new(fixity, symbol);
        let mut spans = DeclarationSpans { whole, name, clauses: Vec::new() };
        if let Some(group) = group {
            let span = self.state.span(group.clone());
            if fixity == Fixity::Infix {
                operator = operator.in_group(self.state.text(group).trim_matches('`'));
                spans.clauses.push(span);
            } else {
                self.invalid(span, format!("{fixity} `{symbol}` cannot have a precedence group"));
            }
        }
        let Some(settings) = body else {
            self.declare(operator, spans);
            return;
        };

        let after = spans.clauses.last().unwrap_or(&name).end;
        let body = Span { start: after, end: whole.end };
        let comments = comments_in(self.text, body);
        let message = format!(
            "the declaration of `{symbol}` has a body, which SE-0077 replaced with precedence groups"
        );
        let mut error = Diagnostic::error(Code::LegacyOperatorBody, name, message)
            .with_label("declared as in Swift 2");
        if fixity == Fixity::Infix && spans.clauses.is_empty() {
            operator.group = GroupChoice::Broken;
            let declaration = self.declare(operator, spans);
            let mut legacy = LegacyOperator {
                declaration,
                precedence: 100,
                associativity: Associativity::None,
                assignment: false,
                body,
                comments,
            };
            for setting in settings {
                let key = self.state.cursor(setting.start);
                match (key.text(), key.next().text()) {
                    ("assignment", _) => legacy.assignment = true,
                    ("associativity", "left") => legacy.associativity = Associativity::Left,
                    ("associativity", "right") => legacy.associativity = Associativity::Right,
                    ("precedence", number) => match number.parse::<u8>() {
                        Ok(number) => legacy.precedence = number.into(),
                        Err(_) => {
                            return self.invalid(
                                key.next().span(),
                                format!("`{number}` is no precedence from 0 to 255"),
                            );
                        }
                    },
                    _ => {}
                }
            }
            error = error.with_note("`precedent fix` migrates it");
            self.facts.legacy_operators.push(legacy);
        } else {
            error = error.with_fix("remove the body", [(body, comments)]);
            self.declare(operator, spans);
        }
        self.syntax.diagnostics.push(error);
    }
}
