//! What the shared parts of the parser need to know about Carbon, and how space decides a fixity.

use precedent_core::internal::OperatorRef;
use precedent_syntax::{Notation, Role};

use crate::token::TokenKind::{self, *};

#[derive(Clone, Copy)]
pub(crate) struct Carbon;

pub(crate) type Cursor<'a> = precedent_syntax::Cursor<'a, Carbon>;

/// An operator with a wrong space, or a missing one.
#[derive(Clone, Copy)]
pub(crate) enum Misspaced {
    /// `- x`.
    SpaceAfterPrefix,
    /// `T *`.
    SpaceBeforePostfix,
    /// A prefix operator with operands touching it on both sides, as if it were infix.
    NoSpaceBeforePrefix,
    /// The same for a postfix operator.
    NoSpaceAfterPostfix,
    /// `a +b`, `a+ b` or `a+-b`.
    Infix,
}

impl Notation for Carbon {
    type Kind = TokenKind;
    /// The grammar notes nothing but the operators whose spaces are wrong.
    type Node = Misspaced;

    const END: TokenKind = End;
    const OPEN_BRACE: TokenKind = OpenBrace;

    fn index(kind: TokenKind) -> u8 {
        kind as u8
    }

    fn is_word(kind: TokenKind) -> bool {
        matches!(kind, Identifier | Constant | Keyword)
    }

    /// After a token such as `*`, this says how its spaces decided its fixity.
    fn spacing_hint(cursor: Cursor<'_>) -> Option<String> {
        let operator = cursor.previous();
        if !(operator.spelling().infix && operator.spelling().postfix) {
            return None;
        }
        let name = operator.text();
        Some(if reads_as_infix(operator) {
            format!("`{name}` is read as infix here; a postfix one has no space before it")
        } else {
            format!("`{name}` is read as postfix here; an infix one has space on both sides")
        })
    }

    /// Each operator is named by its first token. Only `if … then … else` has more.
    fn operator(role: Role, first: Cursor<'_>, _: &str) -> OperatorRef {
        OperatorRef::new(first.text(), role.fixity())
    }
}

/// Decides for a token after an operand that can be both infix and postfix, such as `*`.
pub(crate) fn reads_as_infix(operator: Cursor<'_>) -> bool {
    let next = operator.next();
    // `a *b` is a product with a space missing, and no pointer type that a name follows.
    let lacks_second_space = operator.has_space_before() && surely_starts_operand(next);
    lacks_second_space || (is_spaced_as_infix(operator) && !cannot_start_operand(next))
}

/// Whether it has space on both sides, or none between two tokens that are plainly operands.
pub(crate) fn is_spaced_as_infix(operator: Cursor<'_>) -> bool {
    match (operator.has_space_before(), operator.next().has_space_before()) {
        (true, true) => true,
        (false, false) => {
            surely_ends_operand(operator.previous()) && surely_starts_operand(operator.next())
        }
        _ => false,
    }
}

fn surely_starts_operand(token: Cursor<'_>) -> bool {
    matches!(token.kind(), OpenParen | Identifier | Literal)
}

pub(crate) fn surely_ends_operand(token: Cursor<'_>) -> bool {
    matches!(token.kind(), Close | Identifier | Literal)
}

pub(crate) fn cannot_start_operand(token: Cursor<'_>) -> bool {
    matches!(token.kind(), Close | End) || matches!(token.text(), "," | ";" | ":")
}
