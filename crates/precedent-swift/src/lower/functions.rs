//! Lowering one operator function, as far as its own text tells.

use precedent_core::{Code, Diagnostic};
use precedent_syntax::Span;

use super::modifiers::Modifiers;
use super::type_names::{parameter_names, type_name, type_names};
use crate::node::{FunctionSyntax, SignatureSyntax};
use crate::notation::{Cursor, ParserState};
use crate::signatures::{Access, Function, FunctionSpans, Staticness};
use crate::token::TokenKind::{At, Colon};

/// The function as if it stood at file scope and stated no access. `end` is the index of the token
/// after its signature.
pub(super) fn lower_function(
    state: &ParserState,
    syntax: FunctionSyntax,
    modifiers: &Modifiers<'_>,
    end: usize,
) -> (Function, FunctionSpans) {
    let SignatureSyntax { generics, parameters, result } = syntax.signature;
    let fixity = modifiers.fixity();

    // A generic parameter of more than one token has a bound, and `T: P` is a constraint as it stands.
    let mut constraints = generics.parameters.clone();
    constraints.retain(|parameter| parameter.len() > 1);
    constraints.extend_from_slice(&generics.requirements);

    let function = Function {
        name: state.text(syntax.name.clone()).into(),
        modifier: fixity.map(|(fixity, _)| fixity),
        staticness: staticness(modifiers),
        overrides: modifiers.has("override"),
        access: Access::Internal,
        container: None,
        local: false,
        generic_parameters: parameter_names(state, &generics),
        constraints: type_names(state, &constraints),
        parameters: type_names(state, &parameters),
        result: result.map(|result| type_name(state, result)),
    };
    let spans = FunctionSpans {
        signature: state.span(modifiers.start()..end),
        keyword: modifiers.keyword().span(),
        name: state.span(syntax.name),
        modifier: fixity.map(|(_, span)| span),
        staticness: modifiers.find("static").or(modifiers.find("class")),
    };
    (function, spans)
}

fn staticness(modifiers: &Modifiers<'_>) -> Staticness {
    if modifiers.has("static") {
        Staticness::Static
    } else if !modifiers.has("class") {
        Staticness::Instance
    } else if modifiers.has("final") {
        Staticness::FinalClass
    } else {
        Staticness::Class
    }
}

/// The error for the first parameter that has an argument label.
pub(super) fn check_labels(
    state: &ParserState,
    function: &FunctionSyntax,
) -> Option<Diagnostic<Span>> {
    let parameters = &function.signature.parameters;
    let label = parameters.iter().find_map(|ty| label_before(state.cursor(ty.start)))?;
    let message = "the parameters of an operator function have no labels";
    Some(Diagnostic::error(Code::InvalidDeclaration, label.span(), message).with_label("a label"))
}

/// The `label` of `label name: Type`, given the start of the type.
fn label_before(ty: Cursor<'_>) -> Option<Cursor<'_>> {
    let colon = ty.previous();
    let word = colon.previous().previous();
    // Swift 2 put `inout`, `var` and attributes before the name.
    let is_label = colon.is(Colon)
        && word.is_word()
        && !word.previous().is(At)
        && !matches!(word.text(), "_" | "inout" | "var" | "let" | "_const");
    is_label.then_some(word)
}
