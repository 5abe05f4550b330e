//! Lowering: from the nodes that the grammar noted to declarations, signatures and diagnostics.

mod builder;
mod functions;
mod groups;
mod modifiers;
mod operators;
mod respell;
mod signatures;
mod type_names;

use std::sync::Arc;

use precedent_core::{Code, Diagnostic, Import};
use precedent_syntax::{DeclarationSpans, Noted, ParseOutput, Span, Syntax, TokenRange};

use self::builder::SyntaxBuilder;
use self::modifiers::Modifiers;
use self::signatures::SignatureCollector;
use crate::conditions::{Given, foreign_operator, ruled_out};
use crate::facts::SwiftFacts;
use crate::lexer::Remarks;
use crate::node::{DeclarationSyntax, Placement, SwiftNode};
use crate::notation::{Cursor, ParserState, Swift};
use crate::system_modules::is_system_module;
use crate::token::TokenKind;

pub(crate) fn lower(output: ParseOutput<Swift>, text: &str, remarks: Remarks) -> Syntax {
    let ParseOutput { syntax, nodes, state, doubtful } = output;
    let facts = SwiftFacts { swiftc_errors: remarks.swiftc_errors, ..SwiftFacts::default() };
    let mut builder = SyntaxBuilder::new(&state, text, &remarks.directives, syntax, facts);
    let mut collector = SignatureCollector::new(&state);

    // A declaration is noted after its modifiers, but also after all that its body holds. So the
    // modifiers wait on a stack.
    let mut waiting_modifiers: Vec<TokenRange> = Vec::new();
    for Noted { node, tokens } in nodes {
        match node {
            SwiftNode::Modifiers => {
                if let Some(error) = Modifiers::new(&state, tokens.clone()).check() {
                    builder.syntax.diagnostics.push(error);
                }
                waiting_modifiers.push(tokens);
            }
            SwiftNode::Declaration(syntax, placement) => {
                let modifier_tokens = take_modifiers(&mut waiting_modifiers, tokens.start);
                let site = DeclarationSite {
                    modifiers: Modifiers::new(&state, modifier_tokens),
                    placement,
                    is_doubtful: is_within(&doubtful, tokens.start),
                    tokens,
                };
                lower_declaration(&mut builder, &mut collector, syntax, &site);
            }
            SwiftNode::TypeContinues => {
                builder.facts.swiftc_errors.push(type_continues(state.cursor(tokens.start)));
            }
            SwiftNode::MacroArguments(span) => builder.facts.macro_arguments.push(span),
        }
    }

    let SyntaxBuilder { mut syntax, mut facts, .. } = builder;
    for &directive in &remarks.directives {
        if let Some(error) = foreign_operator(state.cursor(directive)) {
            facts.swiftc_errors.push(error);
        }
    }
    forgive_other_versions(&state, &remarks.directives, &mut syntax, &mut facts);
    collector.finish(&mut facts);
    facts.macro_arguments.sort();
    facts.macro_arguments.dedup_by(|inner, outer| inner.end <= outer.end);
    facts.macro_arguments.shrink_to_fit();
    syntax.facts = Some(Arc::new(facts));
    syntax
}

/// Where a declaration stands, and what stands before it.
struct DeclarationSite<'a> {
    modifiers: Modifiers<'a>,
    /// From its keyword to its end.
    tokens: TokenRange,
    placement: Placement,
    /// Whether a syntax error around it leaves its placement in doubt.
    is_doubtful: bool,
}

/// The modifiers that end at the token `keyword`. The range is empty if there are none.
fn take_modifiers(waiting: &mut Vec<TokenRange>, keyword: usize) -> TokenRange {
    // Those after the keyword belong to members for which no node was made.
    while waiting.last().is_some_and(|modifiers| modifiers.end > keyword) {
        waiting.pop();
    }
    waiting.pop_if(|modifiers| modifiers.end == keyword).unwrap_or(keyword..keyword)
}

/// Whether one of `ranges`, which are in order, holds `token`.
fn is_within(ranges: &[TokenRange], token: usize) -> bool {
    let next = ranges.partition_point(|range| range.end <= token);
    ranges.get(next).is_some_and(|range| range.contains(&token))
}

fn lower_declaration(
    builder: &mut SyntaxBuilder<'_>,
    collector: &mut SignatureCollector<'_>,
    syntax: DeclarationSyntax,
    site: &DeclarationSite<'_>,
) {
    let DeclarationSite { modifiers, tokens, .. } = site;
    let whole = builder.state.span(modifiers.start()..tokens.end);
    let placement = match site.placement {
        Placement::Local if site.is_doubtful => Placement::Doubtful,
        placement => placement,
    };
    match syntax {
        DeclarationSyntax::Import { module } => {
            expect_file_scope(builder, site);
            lower_import(builder, collector, module, modifiers, whole);
        }
        DeclarationSyntax::Group(group) => {
            expect_file_scope(builder, site);
            groups::lower_group(builder, &group, whole);
        }
        DeclarationSyntax::Operator(operator) => {
            expect_file_scope(builder, site);
            operators::lower_operator(builder, operator, modifiers, whole);
        }
        DeclarationSyntax::Function(function) => {
            if let Some(error) = functions::check_labels(builder.state, &function) {
                builder.syntax.diagnostics.push(error);
            }
            collector.add_function(function, modifiers, tokens.clone(), placement);
        }
        DeclarationSyntax::Type(ty) => collector.add_type(ty, modifiers, tokens.clone(), placement),
        DeclarationSyntax::Alias(alias) => {
            collector.add_alias(alias, modifiers, tokens.clone(), placement);
        }
        DeclarationSyntax::Macro => collector.signatures.macros = true,
    }
}

fn expect_file_scope(builder: &mut SyntaxBuilder<'_>, site: &DeclarationSite<'_>) {
    if site.placement != Placement::File && !site.is_doubtful {
        let keyword = site.modifiers.keyword();
        let message = format!("`{}` may only be declared at file scope", keyword.text());
        builder.invalid(keyword.span(), message);
    }
}

fn lower_import(
    builder: &mut SyntaxBuilder<'_>,
    collector: &mut SignatureCollector<'_>,
    module: TokenRange,
    modifiers: &Modifiers<'_>,
    whole: Span,
) {
    let span = builder.state.span(module);
    let text = span.of(builder.text);
    // The lexer makes one token of the `A::b` in `import func A::b`.
    let name = text.split_once("::").map_or(text, |(module, _)| module);
    let name = name.trim().trim_matches('`');
    if modifiers.has("testable") {
        collector.signatures.testable.push(name.into());
    }
    // Every file imports the standard library, whatever table stands for it.
    if name == "Swift" {
        return;
    }
    let mut import = Import::new(name).optional();
    import.reexport = modifiers.has("_exported");
    import.system = is_system_module(name);
    builder.declare(import, DeclarationSpans { whole, name: span, clauses: Vec::new() });
}

/// swiftc's error for the `<` of `n as Int < 9`, or the `&` of `n as UInt8 & 1`.
fn type_continues(operator: Cursor<'_>) -> Diagnostic<Span> {
    let meaning =
        if operator.is(TokenKind::Less) { "opens generic arguments" } else { "joins protocols" };
    let message = format!("after a cast's type, `{}` {meaning}", operator.text());
    Diagnostic::error(Code::SyntaxError, operator.span(), message)
        .with_label("read as part of the type")
        .with_note("put the cast in parentheses")
}

/// Drops the errors in branches that are for other versions of Swift.
fn forgive_other_versions(
    state: &ParserState,
    directives: &[usize],
    syntax: &mut Syntax,
    facts: &mut SwiftFacts,
) {
    if syntax.diagnostics.is_empty() && facts.swiftc_errors.is_empty() {
        return;
    }
    let branches = ruled_out(state, directives, Given::Compiler);
    let stays = |error: &Diagnostic<Span>| {
        let offset = error.location.start;
        let next = branches.partition_point(|branch| branch.end <= offset);
        let is_ruled_out = branches.get(next).is_some_and(|branch| branch.start <= offset);
        // These two also explain why something else is missing: the whole file, or a group.
        !is_ruled_out || matches!(error.code, Code::LimitExceeded | Code::LegacyOperatorBody)
    };
    syntax.diagnostics.retain(stays);
    facts.swiftc_errors.retain(stays);
}
