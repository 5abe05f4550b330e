//! Telling keywords from names.
//!
//! The lexer asks this for every word, so the keywords are in a perfect hash table: no two share a
//! slot, and one comparison gives the answer.

use std::sync::LazyLock;

use super::window::Window;
use crate::token::TokenKind;

/// The words of each kind. Each is shorter than a [`Window`], and no two have the same first eight
/// bytes, since only those are hashed.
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

/// The table has two to the power of this many slots.
const SLOT_BITS: u32 = 10;

/// An odd number with well-mixed bits, whose multiples are tried as the hash function's multiplier.
const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

pub(super) static KEYWORDS: LazyLock<Keywords> = LazyLock::new(|| {
    let mut multipliers = (1..10_000u64).map(|count| count.wrapping_mul(GOLDEN_RATIO) | 1);
    multipliers.find_map(Keywords::with_multiplier).expect("two keywords start alike")
});

pub(super) struct Keywords {
    multiplier: u64,
    /// For each hash, an index into `words` and `kinds`. Index 0 is for slots with no keyword.
    slots: [u8; 1 << SLOT_BITS],
    /// Each keyword, padded with zeros.
    words: [Window; 256],
    kinds: [TokenKind; 256],
}

impl Keywords {
    /// The table for one hash function, or `None` if two keywords would share a slot.
    fn with_multiplier(multiplier: u64) -> Option<Self> {
        let mut table = Self {
            multiplier,
            slots: [0; _],
            words: [Window::default(); _],
            kinds: [TokenKind::Identifier; _],
        };
        let mut index = 0;
        for &(kind, words) in WORDS {
            for word in words.split(' ') {
                let word = Window::at(word.as_bytes(), 0);
                let slot = table.slot_of(word);
                if table.slots[slot] != 0 {
                    return None;
                }
                index += 1;
                table.slots[slot] = index;
                table.words[usize::from(index)] = word;
                table.kinds[usize::from(index)] = kind;
            }
        }
        Some(table)
    }

    #[inline]
    fn slot_of(&self, word: Window) -> usize {
        let hash = word.first_half().wrapping_mul(self.multiplier);
        (hash >> (u64::BITS - SLOT_BITS)) as usize
    }

    /// The kind of the word of this length that `window` starts with.
    #[inline]
    pub(super) fn kind(&self, window: Window, length: usize) -> TokenKind {
        let word = window.truncated(length);
        let index = usize::from(self.slots[self.slot_of(word)]);
        // Keywords and names alternate at random, so a branch here would often be mispredicted.
        let is_keyword = self.words[index] == word;
        std::hint::select_unpredictable(is_keyword, self.kinds[index], TokenKind::Identifier)
    }
}
