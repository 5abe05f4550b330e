//! The opt-in check for parentheses that are not needed.

use precedent_core::internal::{Meeting, meeting_of};
use precedent_core::{Code, Diagnostic, Side};
use precedent_db::{Anchor, SemanticModel};
use precedent_syntax::Span;
use rustc_hash::FxHashMap;

use crate::folds::{Expression, Folds, Nesting, Operand, Operation};

/// A sequence in parentheses that is an operand in another.
pub struct Parenthesised<'a> {
    /// The operator that it is an operand of, and its own root.
    pub nesting: Nesting<'a>,
    /// The sequence around the parentheses.
    pub outer: Expression<'a>,
    /// The sequence within them.
    pub inner: Expression<'a>,
}

/// Warns of parentheses around an operand of a binary operator that do not change the grouping.
/// `should_stay` lets a language keep some of them all the same.
pub fn redundant_parentheses(
    model: &SemanticModel<'_>,
    folds: &Folds,
    should_stay: impl Fn(&Parenthesised<'_>) -> bool,
) -> Vec<Diagnostic<Anchor>> {
    let text = model.document.text();
    let expressions_by_span: FxHashMap<Span, Expression<'_>> =
        folds.expressions().map(|expression| (expression.root().span, expression)).collect();
    let blocks_and_line_breaks: Vec<usize> =
        text.match_indices(['{', '\n', '\r']).map(|(offset, _)| offset).collect();

    let mut warnings = Vec::new();
    for outer in folds.expressions().filter(Expression::is_certain) {
        for (parent, side, operand) in binary_operands(&outer) {
            let Some(inner_span) = within_parentheses(text, operand.span) else { continue };
            let Some(inner) = expressions_by_span.get(&inner_span) else { continue };
            // Without parentheses, a block or a new line might attach to something else.
            if contains_any(inner_span, &blocks_and_line_breaks) {
                continue;
            }
            let nesting = Nesting { parent, child: inner.root(), side };
            let found = Parenthesised { nesting, outer: outer.clone(), inner: inner.clone() };
            if keeps_its_tokens(text, operand.span, inner_span)
                && groups_the_same(model, folds, nesting)
                && !should_stay(&found)
            {
                warnings.push(warning(operand.span, inner_span));
            }
        }
    }
    warnings
}

/// The operands of binary and ternary operators that are not themselves operations of `expression`.
fn binary_operands<'a>(expression: &Expression<'a>) -> Vec<(&'a Operation, Side, Operand)> {
    let mut operands = Vec::new();
    for parent in expression.operations() {
        for side in [Side::Left, Side::Right] {
            if !parent.fixity().is_unary()
                && let Some(operand) = parent.operand(side)
                && operand.operation.is_none()
            {
                operands.push((parent, side, operand));
            }
        }
    }
    operands
}

/// If `span` starts and ends with a parenthesis, what is between those, without space around it.
fn within_parentheses(text: &str, span: Span) -> Option<Span> {
    let inside = span.of(text).strip_prefix('(')?.strip_suffix(')')?;
    let leading_space = inside.len() - inside.trim_start().len();
    let start = span.start as usize + "(".len() + leading_space;
    Some(Span::new(start, start + inside.trim().len()))
}

/// Whether any of the sorted `offsets` lies in `span`.
fn contains_any(span: Span, offsets: &[usize]) -> bool {
    let next = offsets.partition_point(|&offset| offset < span.start as usize);
    offsets.get(next).is_some_and(|&offset| offset < span.end as usize)
}

/// Whether `inner` stays apart from its neighbours once the parentheses of `outer` are gone.
fn keeps_its_tokens(text: &str, outer: Span, inner: Span) -> bool {
    let inner = inner.of(text);
    let before = text[..outer.start as usize].chars().next_back();
    let after = text[outer.end as usize..].chars().next();
    // A leading dot would become a member of whatever comes before.
    !inner.starts_with('.')
        && stay_apart(before, inner.chars().next())
        && stay_apart(after, inner.chars().next_back())
}

/// Whether the character `outside` a parenthesis and the one `inside` it belong to different tokens
/// when they touch.
fn stay_apart(outside: Option<char>, inside: Option<char>) -> bool {
    let Some(outside) = outside else { return true };
    if outside.is_whitespace() || "([{,;)]}".contains(outside) {
        return true;
    }
    let is_word_character = |c: char| c.is_alphanumeric() || c == '_';
    let is_no_operator = |c: char| is_word_character(c) || "()[]\"".contains(c);
    !is_word_character(outside) && inside.is_some_and(is_no_operator)
}

/// Whether the child would stay an operand of the parent without its parentheses.
///
/// Every operator on the edge of the child that faces the parent must let go of the operand there. In
/// `(a * -b) + c`, those are `*` and `-`.
fn groups_the_same(model: &SemanticModel<'_>, folds: &Folds, nesting: Nesting<'_>) -> bool {
    let Nesting { parent, child, side } = nesting;
    // What follows a cast is a type, whose parentheses are not ours to judge.
    if !child.is_certain() || side == Side::Right && parent.is_cast() {
        return false;
    }
    let resolver = model.resolver;
    let parent_meaning = resolver.meaning(model.viewpoint, parent.reference());
    let facing_side = if side == Side::Left { Side::Right } else { Side::Left };

    let mut next_on_edge = Some(child);
    while let Some(operation) = next_on_edge {
        let meaning = resolver.meaning(model.viewpoint, operation.reference());
        let stays_inside = if side == Side::Left {
            meeting_of(resolver, &meaning, &parent_meaning) == Some(Meeting::EarlierFirst)
        } else {
            meeting_of(resolver, &parent_meaning, &meaning) == Some(Meeting::LaterFirst)
        };
        // The type of a cast might run on into what follows, as in `a as T < b`.
        if !stays_inside || operation.is_cast() {
            return false;
        }
        next_on_edge = folds.child(operation, facing_side);
    }
    true
}

fn warning(outer: Span, inner: Span) -> Diagnostic<Anchor> {
    let opening = Anchor::Span(Span { start: outer.start, end: inner.start });
    let closing = Anchor::Span(Span { start: inner.end, end: outer.end });
    let message = "these parentheses do not change the grouping";
    Diagnostic::warning(Code::RedundantParentheses, Anchor::Span(outer), message)
        .with_label("groups this way anyway")
        .with_fix("remove them", [(opening, ""), (closing, "")])
}
