//! Telling keywords from names with one probe of a table, and so with no branch to mispredict.

use std::sync::LazyLock;

use super::window::{WIDTH, Window};
use crate::kind::Kind;

/// Each word is shorter than a [`Window`].
const WORDS: &[(Kind, &str)] = &[
    (Kind::As, "as"),
    (Kind::Break, "break continue"),
    (Kind::Case, "case"),
    (Kind::Catch, "catch"),
    (Kind::Class, "class"),
    (Kind::Default, "default"),
    (Kind::Defer, "defer"),
    (Kind::Deinit, "deinit"),
    (Kind::Do, "do"),
    (Kind::Else, "else"),
    (Kind::Fallthrough, "fallthrough"),
    (Kind::For, "for"),
    (Kind::Func, "func"),
    (Kind::Guard, "guard"),
    (Kind::If, "if"),
    (Kind::Import, "import"),
    (Kind::In, "in"),
    (Kind::Is, "is"),
    (Kind::Let, "let var"),
    (Kind::Operator, "operator"),
    (Kind::PrecedenceGroup, "precedencegroup"),
    (Kind::Repeat, "repeat"),
    (Kind::Return, "return"),
    (Kind::Subscript, "subscript"),
    (Kind::Switch, "switch"),
    (Kind::Throw, "throw"),
    (Kind::Throws, "throws rethrows"),
    (Kind::Try, "try"),
    (Kind::TypeKeyword, "struct enum protocol extension"),
    (Kind::Typealias, "typealias associatedtype"),
    (Kind::Where, "where"),
    (Kind::While, "while"),
    (Kind::Actor, "actor"),
    (Kind::Async, "async reasync"),
    (Kind::Await, "await"),
    (Kind::Init, "init"),
    (Kind::MacroKeyword, "macro"),
    (Kind::Unsafe, "unsafe"),
    (Kind::Yield, "yield discard"),
    (
        Kind::Modifier,
        "public private internal fileprivate open package static final override mutating \
         nonmutating lazy weak unowned required convenience dynamic optional indirect prefix \
         postfix infix distributed __consuming __setter_access _local yielding",
    ),
    (
        Kind::Specifier,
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
    kinds: [Kind; 256],
}

impl Keywords {
    /// `None` if two keywords would share a slot.
    fn with_multiplier(multiplier: u64) -> Option<Self> {
        let mut this =
            Self { multiplier, slots: [0; _], words: [0; _], kinds: [Kind::Identifier; _] };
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
    pub(super) fn kind(&self, window: Window, length: usize) -> Kind {
        let key = window.prefix(length.min(WIDTH));
        let position = usize::from(self.slots[self.slot(key)]);
        std::hint::select_unpredictable(
            self.words[position] == key,
            self.kinds[position],
            Kind::Identifier,
        )
    }
}
