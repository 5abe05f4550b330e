//! Telling keywords from names with one probe of a table, and so with no branch to mispredict.

use std::sync::LazyLock;

use super::window::{WIDTH, Window};
use crate::token::TokenKind;

/// Each word is shorter than a [`Window`].
const WORDS: &[(TokenKind, &str)] = &[
    (TokenKind::As, "as"),
    (TokenKind::Break, "break continue"),
    (TokenKind::Case, "case"),
    (TokenKind::Catch, "catch"),
    (TokenKind::Class, "class"),
    (TokenKind::Default, "default"),
    (TokenKind::Defer, "defer"),
    (TokenKind::Deinit, "deinit"),
    (TokenKind::Do, "do"),
    (TokenKind::Else, "else"),
    (TokenKind::Fallthrough, "fallthrough"),
    (TokenKind::For, "for"),
    (TokenKind::Func, "func"),
    (TokenKind::Guard, "guard"),
    (TokenKind::If, "if"),
    (TokenKind::Import, "import"),
    (TokenKind::In, "in"),
    (TokenKind::Is, "is"),
    (TokenKind::Let, "let var"),
    (TokenKind::Operator, "operator"),
    (TokenKind::PrecedenceGroup, "precedencegroup"),
    (TokenKind::Repeat, "repeat"),
    (TokenKind::Return, "return"),
    (TokenKind::Subscript, "subscript"),
    (TokenKind::Switch, "switch"),
    (TokenKind::Throw, "throw"),
    (TokenKind::Throws, "throws rethrows"),
    (TokenKind::Try, "try"),
    (TokenKind::TypeKeyword, "struct enum protocol extension"),
    (TokenKind::Typealias, "typealias associatedtype"),
    (TokenKind::Where, "where"),
    (TokenKind::While, "while"),
    (TokenKind::Actor, "actor"),
    (TokenKind::Async, "async reasync"),
    (TokenKind::Await, "await"),
    (TokenKind::Init, "init"),
    (TokenKind::MacroKeyword, "macro"),
    (TokenKind::Unsafe, "unsafe"),
    (TokenKind::Yield, "yield discard"),
    (
        TokenKind::Modifier,
        "public private internal fileprivate open package static final override mutating \
         nonmutating lazy weak unowned required convenience dynamic optional indirect prefix \
         postfix infix distributed __consuming __setter_access _local yielding",
    ),
    (
        TokenKind::Specifier,
        "any some each inout borrowing consuming isolated nonisolated sending __owned \
         __shared _const consume copy borrow _move _borrow",
    ),
];

const BITS: u32 = 10;

pub(super) static KEYWORDS: LazyLock<Keywords> = LazyLock::new(|| {
    let multipliers = (1u64..).map(|count| count.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1);
    multipliers.filter_map(Keywords::with_multiplier).next().expect("the search has no end")
});

pub(super) struct Keywords {
    multiplier: u64,
    /// For each hash, a position in the other two, whose first entry matches no word.
    slots: [u8; 1 << BITS],
    words: [u128; 256],
    kinds: [TokenKind; 256],
}

impl Keywords {
    /// `None` if two keywords would share a slot.
    fn with_multiplier(multiplier: u64) -> Option<Self> {
        let mut this =
            Self { multiplier, slots: [0; _], words: [0; _], kinds: [TokenKind::Identifier; _] };
        let all =
            WORDS.iter().flat_map(|&(kind, words)| words.split(' ').map(move |word| (kind, word)));
        for (position, (kind, word)) in (1..=u8::MAX).zip(all) {
            let key = Window::at(word.as_bytes(), 0).prefix(word.len());
            let slot = this.slot(key);
            if std::mem::replace(&mut this.slots[slot], position) != 0 {
                return None;
            }
            (this.words[usize::from(position)], this.kinds[usize::from(position)]) = (key, kind);
        }
        Some(this)
    }

    #[inline]
    fn slot(&self, key: u128) -> usize {
        ((key as u64 ^ (key >> 64) as u64).wrapping_mul(self.multiplier) >> (64 - BITS)) as usize
    }

    /// The kind of the word of this length that `window` starts with.
    #[inline]
    pub(super) fn kind(&self, window: Window, length: usize) -> TokenKind {
        let key = window.prefix(length.min(WIDTH));
        let position = usize::from(self.slots[self.slot(key)]);
        std::hint::select_unpredictable(
            self.words[position] == key,
            self.kinds[position],
            TokenKind::Identifier,
        )
    }
}
