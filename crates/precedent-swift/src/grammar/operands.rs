//! Operands: primary expressions with their suffixes.

use chumsky::prelude::*;
use precedent_syntax::{
    ParseEvent, Role, RuleExt, attempt, dispatch, seq, skip_brackets, take, token, when, word,
};

use super::expressions::operator;
use super::look::{
    after_angles, after_directive, after_labels, after_operator, ends_generic_arguments, is_dot,
    same_line, starts_closure_signature, starts_postfix_conditional, starts_trailing_closure,
    unwraps,
};
use super::{
    Boxed, Cursor, Rule, Rules, any_word, at, braces, brackets, in_mode, list, mode, name, parens,
    skip, skip_if, statements, trailing_list, types,
};
use crate::token::{JOINED, LEFT_BOUND, TokenKind};

pub(super) fn operand(rules: &Rules) -> impl Rule {
    let closure = rules.closure();
    let arguments = rules.arguments();
    let suffixes = suffixes(rules, &arguments, &closure);
    let primary = primary(rules, &arguments, &closure);
    let branching = when(|look: Cursor<'_>| {
        matches!(look.kind(), TokenKind::If | TokenKind::Switch | TokenKind::Do)
    });
    let name = skip(TokenKind::Identifier).then_ignore(generics(rules));
    choice((
        seq((name.or(primary), suffixes)),
        branching.ignore_then(statements::branching(rules)),
        take("an expression", |_| None),
    ))
}

/// Generic arguments after a name, or nothing.
fn generics(rules: &Rules) -> impl Rule {
    let opens = when(|look: Cursor<'_>| {
        // With spaces, `a < 1, b > (c)` is two comparisons.
        look.is(TokenKind::Less)
            && !(look.has(JOINED) && look.next().is(TokenKind::Greater))
            && (look.has(LEFT_BOUND) || !look.next().is(TokenKind::Number))
    });
    opens
        .ignore_then(attempt(seq((rules.generic_arguments.clone(), when(ends_generic_arguments)))))
        .optional()
}

fn primary(rules: &Rules, arguments: &Boxed, closure: &Boxed) -> impl Rule + use<> {
    use TokenKind::*;
    let named = seq((any(), generics(rules))).boxed();
    let specified_type = when(|look: Cursor<'_>| {
        let next = look.next();
        same_line(next) && (next.kind().is_name() || matches!(next.kind(), At | Tilde))
            || same_line(next)
                && next.has_space_before()
                && matches!(next.kind(), OpenParen | OpenBracket)
                && matches!(look.text(), "any" | "inout")
    });
    let availability = skip_if(|look| matches!(look.text(), "#available" | "#unavailable"));
    let value =
        rules.expression.clone().in_mode_keeping(precedent_syntax::ParserMode::NONE, mode::PATTERN);
    let rest = choice((
        seq((skip(Colon), value.clone())),
        seq((skip_if(|look| look.text() == "of"), rules.ty.clone())),
    ));
    let collection = brackets(skip(Colon).or(trailing_list(seq((value, rest.optional())))));
    let interpolated = seq((
        skip(StringStart),
        parens(arguments.clone()).repeated(),
        token(StringEnd, "the end of the string"),
    ));
    let member = seq((skip_if(is_dot), any_word(), generics(rules)));
    let operator_value = when(|look: Cursor<'_>| {
        let is_punctuation = matches!(look.kind(), Equal | Question) && !look.has(JOINED);
        !is_punctuation && matches!(after_operator(look).kind(), CloseParen | CloseBracket | Comma)
    })
    .ignore_then(take("", |look| Some(after_operator(look))).logged(ParseEvent::Value));
    dispatch(
        vec![
            (vec![Modifier, Actor, Async, Await, Init, MacroKeyword, Unsafe, Yield], named.clone()),
            (
                vec![Specifier],
                specified_type.ignore_then(rules.ty.clone()).or(named.clone()).boxed(),
            ),
            (
                vec![Macro],
                seq((availability, skip_brackets(OpenParen, "`(`")))
                    .or(seq((named, super::macro_arguments(super::look::after_macro_arguments))))
                    .boxed(),
            ),
            (vec![Number, Literal], any().ignored().boxed()),
            (vec![StringStart], interpolated.boxed()),
            (vec![OpenParen], parens(arguments.clone()).boxed()),
            (vec![OpenBracket], collection.boxed()),
            (vec![OpenBrace], closure.clone()),
            (vec![Backslash], key_path().boxed()),
            (vec![At], rules.ty.clone()),
            (
                vec![TypeKeyword],
                when(types::starts_old_composition).ignore_then(rules.ty.clone()).boxed(),
            ),
            // A pack expansion takes all that is to its right.
            (vec![Repeat], seq((any(), rules.expression.clone())).boxed()),
            (vec![Is], seq((in_mode(mode::PATTERN), any(), rules.ty.clone())).boxed()),
            (TokenKind::PIECES.to_vec(), member.or(operator_value).boxed()),
        ],
        when(|_| false).boxed(),
    )
}

/// The start of a key path. Its root, names and subscripts are ordinary suffixes from there on.
fn key_path() -> impl Rule {
    let root = when(|look: Cursor<'_>| !look.has_space_before()).ignore_then(choice((
        name(),
        skip_brackets(TokenKind::OpenBracket, "`[`"),
        skip_brackets(TokenKind::OpenParen, "`(`"),
    )));
    let generic = when(|look: Cursor<'_>| look.is(TokenKind::Less) && !look.has_space_before())
        .ignore_then(take("", |look| Some(after_angles(look))));
    // `.?` and `.!` are lexed as operators, and `.[` has no name.
    let component = skip_if(|look| {
        let next = look.next();
        !look.has_space_before() && unwraps(look)
            || (!look.has_space_before() || look.previous().is(TokenKind::Backslash))
                && look.is(TokenKind::Dot)
                && (unwraps(next)
                    || next.is(TokenKind::OpenBracket)
                    || next.is_word()
                    || next.is(TokenKind::Number))
            || look.previous().is(TokenKind::Dot) && (look.is_word() || look.is(TokenKind::Number))
    });
    seq((
        skip(TokenKind::Backslash),
        seq((root, generic.optional())).optional(),
        component.repeated(),
    ))
}

fn suffixes(rules: &Rules, arguments: &Boxed, closure: &Boxed) -> impl Rule + use<> {
    use TokenKind::*;
    let member_name = take("the name of a member", |look: Cursor<'_>| {
        (look.is_word() || look.is(Number)).then(|| look.next())
    });
    let member = seq((skip_if(is_dot), member_name, generics(rules)));
    // `f(x:y:)` names a function and calls nothing.
    let compound_name = when(|look: Cursor<'_>| {
        look.partner().previous().is(Colon) && after_labels(look.next()).is_some()
    });
    let call =
        compound_name.ignore_then(skip_brackets(OpenParen, "`(`")).or(parens(arguments.clone()));
    let labelled = when(|look: Cursor<'_>| {
        look.is_word() && !look.is(Default) && look.next().is(Colon) && look.ahead(2).is(OpenBrace)
    });
    let closures =
        seq((closure.clone(), seq((labelled, any(), any(), closure.clone())).repeated()));
    let postfix = operator(true, false).logged(ParseEvent::Operator(Role::Postfix)).boxed();
    // In a key path, `.?` and `.[0]` may follow a subscript.
    let nameless = skip_if(|look| {
        look.has(LEFT_BOUND)
            && (look.next().is(OpenBracket) && !look.has(JOINED) || look.next().is(Question))
    });
    let suffix = dispatch(
        vec![
            (TokenKind::PIECES.to_vec(), postfix.clone()),
            (vec![Dot], choice((nameless, member, postfix)).boxed()),
            (vec![Question], skip_if(unwraps).logged(ParseEvent::Chain).boxed()),
            (vec![Bang], skip_if(unwraps).boxed()),
            (vec![OpenParen], when(same_line).ignore_then(call).boxed()),
            (vec![OpenBracket], when(same_line).ignore_then(brackets(arguments.clone())).boxed()),
            (vec![OpenBrace], when(starts_trailing_closure).ignore_then(closures).boxed()),
        ],
        when(|_| false).boxed(),
    );
    let may_follow = when(|look: Cursor<'_>| {
        look.kind().is_piece()
            || matches!(look.kind(), OpenParen | OpenBracket | OpenBrace | PoundIf)
    });
    let directive = |kinds: &'static [TokenKind]| {
        when(move |look: Cursor<'_>| kinds.contains(&look.kind()))
            .ignore_then(take("a condition", after_directive))
    };
    let conditional = recursive(|conditional| {
        let branch = suffix.clone().or(conditional).repeated();
        let others = seq((directive(&[PoundElseif, PoundElse]), branch.clone())).repeated();
        seq((directive(&[PoundIf]), branch, others, token(PoundEndif, "`#endif`")))
    });
    let conditional = seq((at(PoundIf), when(starts_postfix_conditional), conditional)).boxed();
    may_follow.ignore_then(suffix.or(conditional)).repeated()
}

impl Rules {
    /// What the parentheses of a call or a tuple hold.
    pub(super) fn arguments(&self) -> Boxed {
        // A second label only occurs in a function type, as in `(_ x: Int) -> Void`.
        let label = when(|look: Cursor<'_>| {
            look.is_word()
                && (look.next().is(TokenKind::Colon)
                    || look.next().is_word() && look.ahead(2).is(TokenKind::Colon))
        });
        let argument =
            seq((label.ignore_then(types::labels()).optional(), self.expression.clone()));
        trailing_list(argument)
            .in_mode_keeping(precedent_syntax::ParserMode::NONE, mode::PATTERN)
            .boxed()
    }

    pub(super) fn closure(&self) -> Boxed {
        let strength = seq((
            skip_if(|look| {
                look.is(TokenKind::Modifier)
                    && (look.next().kind().is_name() || look.next().is(TokenKind::OpenParen))
            }),
            at(TokenKind::OpenParen)
                .ignore_then(skip_brackets(TokenKind::OpenParen, "`(`"))
                .optional(),
        ));
        let capture = seq((strength.optional(), name(), self.initializer().optional()));
        let parameters = at(TokenKind::OpenParen)
            .ignore_then(skip_brackets(TokenKind::OpenParen, "`(`"))
            .or(list(name()));
        let signature = seq((
            self.attribute().repeated(),
            at(TokenKind::OpenBracket).ignore_then(brackets(trailing_list(capture))).optional(),
            parameters.optional(),
            types::effects(),
            seq((skip(TokenKind::Arrow), self.ty.clone())).optional(),
            word("`in`"),
        ));
        let signature = when(|look| !starts_closure_signature(look)).or(signature);
        braces(seq((signature, self.statements.clone())), precedent_syntax::ParserMode::NONE)
            .boxed()
    }
}
