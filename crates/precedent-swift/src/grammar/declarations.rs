//! Declarations of variables, types and imports, and the choice among all declarations.

use chumsky::prelude::*;
use precedent_syntax::{RuleExt, TokenRange, dispatch, fail, seq, take_if};

use super::generics::{generic_parameters, where_clause};
use super::primitives::{
    Boxed, Rule, any_word, at, collected_list, declares, directive, list, lone, name, operator_if,
    skip, skip_if, skipped_parens,
};
use super::{RecursiveRules, attributes, fast_paths, functions, operator_declarations, types};
use crate::lookahead::{after_modifier, is_dot};
use crate::mode;
use crate::node::{AliasSyntax, DeclarationSyntax, Generics, SwiftNode, TypeSyntax};
use crate::token::JOINED;
use crate::token::TokenKind::*;

pub(super) fn declaration(rules: &RecursiveRules) -> Boxed {
    let body = seq((at(OpenBrace), rules.block(mode::ORDINARY))).optional().boxed();
    let accessors = seq((at(OpenBrace), rules.block(mode::ACCESSORS))).optional().boxed();
    let noted_signature = functions::signature(rules);
    let signature = fast_paths::signature().or(noted_signature.clone().ignored()).boxed();

    let named_function = seq((skip(Func), skip_if(|cursor| cursor.is_word()), signature.clone()));
    let function = named_function.or(functions::operator_function(noted_signature.clone()));
    let failable = skip(Question).or(skip(Bang));
    let macro_declaration = seq((
        any(),
        name(),
        noted_signature.clone(),
        rules.initializer(mode::ORDINARY).optional(),
        where_clause(rules),
    ));

    let by_keyword = vec![
        (vec![Let], seq((any(), list(binding(rules, &accessors)))).boxed()),
        (vec![Func], seq((function, body.clone())).boxed()),
        (vec![Init], seq((any(), failable.optional(), signature, body.clone())).boxed()),
        (vec![Deinit], seq((any(), types::effects(), body)).boxed()),
        (vec![Subscript], seq((any(), noted_signature, accessors)).boxed()),
        (vec![Case], seq((any(), list(enum_case(rules)))).boxed()),
        (vec![Class, TypeKeyword, Actor], type_declaration(rules).boxed()),
        (vec![Typealias], alias(rules).boxed()),
        (vec![Import], import().boxed()),
        (vec![Operator], operator_declarations::operator().boxed()),
        (vec![PrecedenceGroup], operator_declarations::group().boxed()),
        (
            vec![MacroKeyword],
            declares(macro_declaration.map(|()| DeclarationSyntax::Macro)).boxed(),
        ),
        (vec![Macro], rules.expression.clone()),
    ];
    let declaration = dispatch(by_keyword, fail("a declaration").boxed());
    seq((modifiers(rules).optional(), declaration)).boxed()
}

/// One or more attributes and modifiers.
fn modifiers(rules: &RecursiveRules) -> impl Rule {
    // A conditional may enclose only the attributes of a declaration.
    let one = choice((take_if(after_modifier), attributes::attribute(rules), directive()));
    let all = one.repeated().at_least(1).noted(|(), _| SwiftNode::Modifiers);
    fast_paths::modifiers().or(all)
}

/// `x: Int = 1 { didSet { … } }`, after `let` or `var`.
fn binding(rules: &RecursiveRules, accessors: &Boxed) -> impl Rule + use<> {
    let pattern = seq((at(OpenParen), skipped_parens())).or(name());
    // An opaque type may name its parameters, as in `var pair: <A, B> (A, B)`.
    let opaque_parameters = seq((at(Less), generic_parameters(rules)));
    let annotation = seq((skip(Colon), opaque_parameters.optional(), rules.ty.clone()));
    let initializer = rules.initializer(mode::ORDINARY);
    seq((pattern, annotation.optional(), initializer.optional(), accessors.clone()))
}

fn enum_case(rules: &RecursiveRules) -> impl Rule {
    let associated_values = seq((at(OpenParen), functions::parameters(rules)));
    let raw_value = rules.initializer(mode::ORDINARY);
    seq((any_word(), associated_values.optional(), raw_value.optional()))
}

/// The types of `: Base, Protocol`. There are none if no colon is here.
fn inherited_types(rules: &RecursiveRules) -> impl Rule<Vec<TokenRange>> {
    let types = collected_list(rules.ty.clone().range());
    skip(Colon).ignore_then(types).or_not().map(Option::unwrap_or_default)
}

fn type_declaration(rules: &RecursiveRules) -> impl Rule {
    // An extension can name any type, such as `[Int]`.
    let extended_type =
        skip_if(|keyword| keyword.text() == "extension").ignore_then(rules.ty.clone().range());
    let new_type = skip_if(|keyword| keyword.text() != "extension").ignore_then(name().range());
    let type_name = extended_type.or(new_type);
    let header =
        group((type_name, generic_parameters(rules), inherited_types(rules), where_clause(rules)));
    let header = header.map(|(name, parameters, inherits, requirements)| {
        let generics = Generics { parameters, requirements };
        DeclarationSyntax::Type(TypeSyntax { name, generics, inherits })
    });
    declares(header.then_ignore(rules.block(mode::MEMBERS)))
}

/// A `typealias` or an `associatedtype`.
fn alias(rules: &RecursiveRules) -> impl Rule {
    let name = skip(Typealias).ignore_then(name().range());
    let clauses = seq((generic_parameters(rules), inherited_types(rules)));
    let target = lone(Equal, "`=`").ignore_then(rules.ty.clone().range());
    let alias = name.then_ignore(clauses).then(target.or_not()).then_ignore(where_clause(rules));
    declares(alias.map(|(name, target)| DeclarationSyntax::Alias(AliasSyntax { name, target })))
}

/// `import A`, `import A.B` or `import func A.+`. All of them import the module `A`.
fn import() -> impl Rule {
    let kind =
        skip_if(|cursor| matches!(cursor.kind(), TypeKeyword | Class | Func | Let | Typealias));
    let named_member =
        seq((skip_if(|cursor| is_dot(cursor) && cursor.continues_line()), any_word()));
    // The dot before an operator is lexed as part of it.
    let operator_member = operator_if(|cursor| cursor.is(Dot) && cursor.has(JOINED));
    let module = seq((skip(Import), kind.optional()))
        .ignore_then(name().range())
        .then_ignore(named_member.or(operator_member).repeated());
    declares(module.map(|module| DeclarationSyntax::Import { module }))
}
