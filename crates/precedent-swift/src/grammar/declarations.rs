//! Declarations, other than those of operators and groups.

use chumsky::prelude::*;
use precedent_syntax::{RuleExt, attempt, dispatch, seq, skip_brackets, take, when};

use super::look::{
    after_attributes, after_directive, after_effects, after_labels, after_modifier, after_operator,
    is_dot, same_line,
};
use super::{
    Boxed, Cursor, Rule, Rules, any_word, at, braces, declares, list, mode, name,
    operator_declarations, parens, plain, sign, skip, skip_if, trailing_list, types,
};
use crate::node::{Generics, NodeKind, Tokens};
use crate::token::{JOINED, TokenKind};

/// Built-in attributes whose arguments are no expressions, besides those that start with `_`.
const SPECIAL_ATTRIBUTES: &[&str] = &[
    "abi",
    "attached",
    "available",
    "backDeployed",
    "c",
    "cdecl",
    "convention",
    "derivative",
    "diagnose",
    "differentiable",
    "exclusivity",
    "export",
    "freestanding",
    "implementation",
    "inline",
    "isolated",
    "lifetime",
    "nonexhaustive",
    "objc",
    "specialized",
    "storageRestrictions",
    "transpose",
    "warn",
];

pub(super) fn declaration(rules: &Rules) -> Boxed {
    use TokenKind::*;
    let modifier = when(|look: Cursor<'_>| after_modifier(look).is_some())
        .ignore_then(take("", after_modifier));
    // A conditional may enclose only the attributes of a declaration.
    let directive = when(|look: Cursor<'_>| look.kind().is_directive())
        .ignore_then(take("a condition", after_directive));
    let lead = choice((modifier, rules.attribute(), directive)).repeated().at_least(1);
    let body = at(OpenBrace).ignore_then(rules.block()).optional().boxed();
    let accessors = at(OpenBrace)
        .ignore_then(braces(rules.statements.clone(), mode::ACCESSORS))
        .optional()
        .boxed();
    let signature = signature(rules);

    let pattern = at(OpenParen).ignore_then(skip_brackets(OpenParen, "`(`")).or(name());
    let initializer =
        seq((sign(Equal, "`=`"), rules.expression_in(precedent_syntax::ParserMode::NONE)));
    // An opaque type may name its parameters, as in `var pair: <A, B> (A, B)`.
    let opaque = at(Less).ignore_then(rules.generic_parameters()).optional();
    let binding = seq((
        pattern,
        seq((skip(Colon), opaque, rules.ty.clone())).optional(),
        initializer.clone().optional(),
        accessors.clone(),
    ));
    let associated = at(OpenParen).ignore_then(parameters(rules)).optional();
    let case = seq((any_word(), associated, initializer.clone().optional()));
    let operator_function =
        skip(Func).ignore_then(take("a name", function_operator).range()).then(signature.clone());
    let operator_function =
        declares(operator_function, |(name, (generics, parameters, result))| NodeKind::Function {
            name,
            generics,
            parameters,
            result,
        });
    let unnoted = plain::signature().or(signature.clone().ignored()).boxed();
    let named_function = seq((skip(Func), skip_if(|look| look.is_word()), unnoted.clone()));
    let keyworded = dispatch(
        vec![
            (vec![Let], seq((any(), list(binding))).boxed()),
            (vec![Func], seq((named_function.or(operator_function), body.clone())).boxed()),
            (
                vec![Init],
                seq((any(), skip(Question).or(skip(Bang)).optional(), unnoted, body.clone()))
                    .boxed(),
            ),
            (vec![Deinit], seq((any(), types::effects(), body)).boxed()),
            (vec![Subscript], seq((any(), signature.clone(), accessors)).boxed()),
            (
                vec![MacroKeyword],
                declares(
                    seq((any(), name(), signature, initializer.optional(), rules.where_clause())),
                    |()| NodeKind::Macro,
                )
                .boxed(),
            ),
            (vec![Case], seq((any(), list(case))).boxed()),
            (vec![Class, TypeKeyword, Actor], type_declaration(rules).boxed()),
            (vec![Typealias], alias(rules).boxed()),
            (vec![Import], import().boxed()),
            (vec![Operator], operator_declarations::operator().boxed()),
            (vec![PrecedenceGroup], operator_declarations::group().boxed()),
            (vec![Macro], rules.expression.clone()),
        ],
        take("a declaration", |_| None).boxed(),
    );
    let lead = plain::lead().or(declares(lead, |()| NodeKind::Lead));
    seq((lead.optional(), keyworded)).boxed()
}

/// Whether the word here names a built-in attribute whose arguments follow, and are no expressions.
pub(super) fn is_special_attribute(look: Cursor<'_>) -> bool {
    let is_private = |name: &str| {
        name.starts_with('_') && name.trim_start_matches('_').starts_with(char::is_lowercase)
    };
    look.next().is(TokenKind::OpenParen)
        && (is_private(look.text()) || SPECIAL_ATTRIBUTES.contains(&look.text()))
}

/// The operator that names a function, without a `<` that opens its generic parameters.
fn function_operator(look: Cursor<'_>) -> Option<Cursor<'_>> {
    let end = look.kind().is_piece().then(|| after_operator(look))?;
    let generic = end.at > look.at + 1 && end.previous().is(TokenKind::Less) && end.is_word();
    Some(if generic { end.previous() } else { end })
}

/// The types of the parameters.
fn parameters(rules: &Rules) -> impl Rule<Vec<Tokens>> {
    let labelled_attribute = when(|look: Cursor<'_>| {
        look.is(TokenKind::At) && after_labels(after_attributes(look)).is_some()
    });
    let labels = seq((
        labelled_attribute.ignore_then(rules.attribute().repeated()).optional(),
        types::labels().optional(),
    ));
    let default = seq((
        sign(TokenKind::Equal, "`=`"),
        rules.expression_in(precedent_syntax::ParserMode::NONE),
    ));
    let ty = seq((rules.ty.clone(), types::ellipsis().optional())).range();
    parens(trailing_list(labels.ignore_then(ty).then_ignore(default.optional())).collect())
}

fn signature(rules: &Rules) -> Boxed<(Generics, Vec<Tokens>, Option<Tokens>)> {
    let result = skip(TokenKind::Arrow)
        .ignore_then(rules.generic_parameters())
        .ignore_then(rules.ty.clone().range());
    // Swift 2's curried functions have several lists of parameters.
    let curried = when(|look: Cursor<'_>| look.is(TokenKind::OpenParen) && same_line(look))
        .ignore_then(skip_brackets(TokenKind::OpenParen, "`(`"))
        .repeated();
    group((
        rules.generic_parameters(),
        parameters(rules).then_ignore(curried),
        types::effects(),
        result.or_not(),
        rules.where_clause(),
    ))
    .map(|(generic, parameters, (), result, requirements)| {
        (Generics { parameters: generic, requirements }, parameters, result)
    })
    .boxed()
}

fn inherited(rules: &Rules) -> impl Rule<Vec<Tokens>> {
    let types = rules
        .ty
        .clone()
        .range()
        .separated_by(skip(TokenKind::Comma))
        .allow_trailing()
        .at_least(1)
        .collect();
    skip(TokenKind::Colon).ignore_then(types).or_not().map(Option::unwrap_or_default)
}

fn type_declaration(rules: &Rules) -> impl Rule {
    let extended = skip_if(|look| look.text() == "extension").ignore_then(rules.ty.clone().range());
    let named = skip_if(|look| look.text() != "extension").ignore_then(name().range());
    let members = braces(rules.statements.clone(), mode::MEMBERS);
    let parts = group((
        extended.or(named),
        rules.generic_parameters(),
        inherited(rules),
        rules.where_clause(),
        members,
    ));
    declares(parts, |(name, parameters, inherits, requirements, ())| NodeKind::Type {
        name,
        generics: Generics { parameters, requirements },
        inherits,
    })
}

fn alias(rules: &Rules) -> impl Rule {
    let target = sign(TokenKind::Equal, "`=`").ignore_then(rules.ty.clone().range());
    let clauses = seq((rules.generic_parameters(), inherited(rules)));
    let parts = any()
        .ignore_then(name().range())
        .then_ignore(clauses)
        .then(target.or_not())
        .then_ignore(rules.where_clause());
    declares(parts, |(name, target)| NodeKind::Alias { name, target })
}

fn import() -> impl Rule {
    let scoped = skip_if(|look| {
        matches!(
            look.kind(),
            TokenKind::TypeKeyword
                | TokenKind::Class
                | TokenKind::Func
                | TokenKind::Let
                | TokenKind::Typealias
        )
    });
    let member = choice((
        seq((skip_if(|look| is_dot(look) && same_line(look)), any_word())),
        when(|look: Cursor<'_>| look.is(TokenKind::Dot) && look.has(JOINED))
            .ignore_then(take("", |look| Some(after_operator(look)))),
    ));
    let parts = skip(TokenKind::Import)
        .ignore_then(scoped.optional())
        .ignore_then(name().range())
        .then_ignore(member.repeated());
    declares(parts, |module| NodeKind::Import { module })
}

impl Rules {
    pub(super) fn attribute(&self) -> Boxed {
        let special = skip_if(is_special_attribute);
        let generics =
            when(|look: Cursor<'_>| look.is(TokenKind::Less) && !look.has_space_before())
                .ignore_then(self.generic_arguments.clone());
        let path = seq((any_word(), generics.optional()))
            .separated_by(skip_if(|look| is_dot(look) && same_line(look)))
            .at_least(1);
        // With a space, the parentheses of `{ @MainActor (x) in … }` are the closure's.
        let has_arguments = when(|look: Cursor<'_>| {
            let after = after_effects(look.after_brackets());
            look.is(TokenKind::OpenParen)
                && same_line(look)
                && !(matches!(after.kind(), TokenKind::In | TokenKind::Arrow)
                    && (look.has_space_before() || look.previous().text() == "Sendable"))
        });
        let arguments = parens(self.arguments()).boxed();
        // A name in lower case may be that of a built-in attribute that Swift does not have yet.
        let unknown =
            when(|look: Cursor<'_>| !look.previous().text().starts_with(char::is_uppercase))
                .ignore_then(
                    attempt(arguments.clone()).or(skip_brackets(TokenKind::OpenParen, "`(`")),
                );
        let custom = seq((
            path,
            seq((
                has_arguments,
                super::macro_arguments(|open| open.after_brackets()),
                unknown.or(arguments),
            ))
            .optional(),
        ));
        seq((
            skip(TokenKind::At),
            seq((special, skip_brackets(TokenKind::OpenParen, "`(`"))).or(custom),
        ))
        .boxed()
    }
}
