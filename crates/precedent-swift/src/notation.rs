//! What the shared parts of the parser need to know about Swift.

use precedent_core::internal::OperatorRef;
use precedent_syntax::{Notation, Role};

use crate::node::SwiftNode;
use crate::token::{LEFT_BOUND, RIGHT_BOUND, TokenKind};

#[derive(Clone, Copy)]
pub(crate) struct Swift;

pub(crate) type Cursor<'a> = precedent_syntax::Cursor<'a, Swift>;
pub(crate) type ParserState = precedent_syntax::ParserState<Swift>;

impl Notation for Swift {
    type Kind = TokenKind;
    type Node = SwiftNode;

    const END: TokenKind = TokenKind::End;
    const OPEN_BRACE: TokenKind = TokenKind::OpenBrace;

    #[inline]
    fn index(kind: TokenKind) -> u8 {
        kind as u8
    }

    #[inline]
    fn is_word(kind: TokenKind) -> bool {
        kind.is_word()
    }

    fn spacing_hint(cursor: Cursor<'_>) -> Option<String> {
        use TokenKind::{Bang, Dot, Greater, Question};
        let is_operator = |piece: Cursor<'_>| piece.kind().is_piece() && !piece.is(Dot);
        let previous = cursor.previous();
        // `a +b` fails at the `+`, which is read as prefix.
        let at_prefix = is_operator(cursor) && cursor.has(RIGHT_BOUND) && !cursor.has(LEFT_BOUND);
        // `a+ b` fails at the `b`, after a `+` that is read as postfix.
        let after_postfix =
            is_operator(previous) && previous.has(LEFT_BOUND) && !previous.has(RIGHT_BOUND);
        let after_type = matches!(previous.kind(), Question | Bang | Greater);

        if at_prefix || (after_postfix && !after_type) {
            Some("an infix operator needs space on both sides, or on neither".to_owned())
        } else {
            None
        }
    }

    #[inline]
    fn operator(role: Role, _: Cursor<'_>, text: &str) -> OperatorRef {
        // No file declares `?:`, the casts or `=`. The language itself names their groups.
        let builtin_group = match role {
            Role::Ternary => Some("TernaryPrecedence"),
            Role::Closed => Some("CastingPrecedence"),
            Role::Infix if text == "=" => Some("AssignmentPrecedence"),
            _ => None,
        };
        let name = if role == Role::Ternary { "?:" } else { text };
        OperatorRef { name: name.into(), fixity: role.fixity(), builtin_group, block: None }
    }
}
