//! Lowering the declarations of operators, also those in the style of Swift 2.

use precedent_core::internal::GroupChoice;
use precedent_core::{Associativity, Code, Diagnostic, Fixity, Operator};
use precedent_syntax::{DeclarationSpans, Span, TokenRange};

use super::builder::SyntaxBuilder;
use super::modifiers::Modifiers;
use super::respell::comments_in;
use crate::facts::LegacyOperator;
use crate::node::OperatorSyntax;

/// The precedence that Swift 2 gave an operator that stated none.
const DEFAULT_LEGACY_PRECEDENCE: u32 = 100;

pub(super) fn lower_operator(
    builder: &mut SyntaxBuilder<'_>,
    syntax: OperatorSyntax,
    modifiers: &Modifiers<'_>,
    whole: Span,
) {
    let name = builder.state.span(syntax.name);
    let symbol = name.of(builder.text);
    let fixity = match declared_fixity(symbol, modifiers) {
        Ok(fixity) => fixity,
        Err(message) => {
            builder.invalid(name, message);
            return;
        }
    };
    if matches!((fixity, symbol), (Fixity::Prefix, "<") | (Fixity::Postfix, ">")) {
        let message = format!("swiftc reserves {fixity} `{symbol}` for generic arguments");
        builder.invalid_for_swiftc(name, message);
    }

    let mut operator = Operator::new(fixity, symbol);
    let mut spans = DeclarationSpans { whole, name, clauses: Vec::new() };
    if let Some(group) = syntax.group {
        let span = builder.state.span(group.name);
        if fixity == Fixity::Infix {
            operator = operator.in_group(span.of(builder.text).trim_matches('`'));
            spans.clauses.push(span);
            check_no_designated_types(builder, group.designated_types);
        } else {
            builder.invalid(span, format!("{fixity} `{symbol}` cannot have a precedence group"));
        }
    }
    match syntax.body {
        Some(settings) => lower_with_body(builder, operator, spans, &settings),
        None => {
            builder.declare(operator, spans);
        }
    }
}

/// The fixity with which `symbol` is declared, or why it cannot be declared like this.
fn declared_fixity(symbol: &str, modifiers: &Modifiers<'_>) -> Result<Fixity, String> {
    if symbol.contains("*/") {
        return Err(format!("`{symbol}` cannot be an operator, since `*/` ends a comment"));
    }
    let Some((fixity, _)) = modifiers.fixity() else {
        return Err(format!("`{symbol}` must be declared as `prefix`, `postfix` or `infix`"));
    };
    let is_built_in = match symbol {
        "=" | "?" | "?:" | "->" | "." | "is" | "as" | "as?" | "as!" => true,
        "&" => fixity == Fixity::Prefix,
        _ => fixity == Fixity::Postfix && symbol.starts_with(['!', '?']),
    };
    if is_built_in {
        return Err(format!("{fixity} `{symbol}` is built into Swift and cannot be declared"));
    }
    Ok(fixity)
}

/// Old module interfaces have `infix operator + : AdditionPrecedence, AdditiveArithmetic`, so the
/// grammar accepts that. swiftc does not.
fn check_no_designated_types(builder: &mut SyntaxBuilder<'_>, tokens: TokenRange) {
    if tokens.is_empty() {
        return;
    }
    let span = builder.state.span(tokens);
    let message = "swiftc allows nothing after an operator's group";
    let error = Diagnostic::error(Code::InvalidDeclaration, span, message)
        .with_label("after the group")
        .with_suggestion("remove it", [(span, "")]);
    builder.facts.swiftc_errors.push(error);
}

/// Declares and reports an operator with a body, such as `{ associativity left precedence 140 }`.
fn lower_with_body(
    builder: &mut SyntaxBuilder<'_>,
    mut operator: Operator,
    spans: DeclarationSpans,
    settings: &[TokenRange],
) {
    let before_body = spans.clauses.last().unwrap_or(&spans.name);
    let body = Span { start: before_body.end, end: spans.whole.end };
    let comments = comments_in(builder.text, body);
    let message = format!(
        "the declaration of `{}` has a body, which SE-0077 replaced with precedence groups",
        operator.name
    );
    let error = Diagnostic::error(Code::LegacyOperatorBody, spans.name, message)
        .with_label("declared as in Swift 2");

    let body_gives_precedence = operator.fixity == Fixity::Infix && spans.clauses.is_empty();
    if !body_gives_precedence {
        builder.declare(operator, spans);
        builder.syntax.diagnostics.push(error.with_fix("remove the body", [(body, comments)]));
        return;
    }

    // Until it is migrated it has no group, and its uses are not reported for that.
    operator.group = GroupChoice::Broken;
    let mut legacy = LegacyOperator {
        declaration: builder.declare(operator, spans),
        precedence: DEFAULT_LEGACY_PRECEDENCE,
        associativity: Associativity::None,
        assignment: false,
        body,
        comments,
    };
    for setting in settings {
        let key = builder.state.cursor(setting.start);
        let value = key.next();
        match (key.text(), value.text()) {
            ("assignment", _) => legacy.assignment = true,
            ("associativity", "left") => legacy.associativity = Associativity::Left,
            ("associativity", "right") => legacy.associativity = Associativity::Right,
            ("precedence", number) => {
                let Ok(precedence) = number.parse::<u8>() else {
                    let message = format!("`{number}` is no precedence from 0 to 255");
                    builder.invalid(value.span(), message);
                    return;
                };
                legacy.precedence = precedence.into();
            }
            _ => {}
        }
    }
    builder.facts.legacy_operators.push(legacy);
    builder.syntax.diagnostics.push(error.with_note("`precedent fix` migrates it"));
}
