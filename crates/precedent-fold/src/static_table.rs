//! Tables that are worked out while your program compiles.
//!
//! The macro only writes its text down as [`Section`]s. Plain `const fn`s do the rest, in three steps:
//!
//! 1. `order` closes the relations of the groups, and finds cycles.
//! 2. `rows` works out both sides of each operator.
//! 3. `compiled` asks [`meet`](crate::meet::meet) about every pair, and keeps one byte for each.
//!
//! Rust 1.70 allows no `for`, no `==` on strings and no `&mut` in a `const fn`. That is why these
//! files count with `while` and return changed copies.

pub(crate) mod compiled;
pub(crate) mod order;
pub(crate) mod rows;
pub(crate) mod section;
pub(crate) mod strings;

use self::order::GroupBounds;
use self::rows::Row;
use self::section::Section;
use crate::meet::SideOrder;
use crate::step::OperatorTable;

/// A table that [`table!`](crate::table) made. It can be [extended](crate::Extension) at run time,
/// and `precedent_core::Table::from_static` converts it.
pub trait StaticTable: OperatorTable {
    #[doc(hidden)]
    const SECTIONS: &'static [Section];

    #[doc(hidden)]
    const ROWS: &'static [Row];

    /// For each section.
    #[doc(hidden)]
    const BOUNDS: &'static [GroupBounds];

    /// How the clauses order the groups of two sections, levels aside.
    #[doc(hidden)]
    fn by_clauses(first: usize, second: usize) -> SideOrder;
}

/// Declares a table of operators for your own type of token, at compile time.
///
/// ```
/// enum Token { Plus, Minus, Star, Amp, Less, Question, OpenParen, Word(&'static str) }
///
/// precedent_fold::table! {
///     /// The operators of my language.
///     pub struct Operators for Token;
///
///     group Choice: right { infix Token::Question = "_ ? _ : _" }
///     group Not: repeatable, higher_than(Choice) { prefix Token::Word("not") = "not" }
///     group Comparison: chains, higher_than(Not) { infix Token::Less = "<" }
///     group Sum: left, higher_than(Comparison) { infix Token::Plus = "+", Token::Minus = "-" }
///     group Product: left, higher_than(Sum) { infix Token::Star = "*" }
///     // Unordered with `Sum` and `Product`, so `a + b & c` is an error.
///     group Bits: left, higher_than(Comparison) { infix Token::Amp = "&" }
///     group Unary: repeatable, higher_than(Product, Bits) { prefix Token::Minus = "-" }
///     group Call: repeatable, higher_than(Unary) { postfix Token::OpenParen = "call" }
/// }
/// ```
///
/// This defines a unit struct that implements [`OperatorTable`](crate::OperatorTable). Each section
/// has a head, its attributes, and lists of `prefix`, `infix` and `postfix` operators between `;`.
///
/// An operator is a pattern for your token, and its spelling for messages. One with inner operands is
/// spelled as its whole form, with `_` for each operand, and has the pattern of its first token. A
/// `#[cfg]` may stand before the pattern.
///
/// | Head | Its attributes are those of |
/// | --- | --- |
/// | `group Sum` | A new group |
/// | `level 6` | Its operators, which stand on that level. A higher number binds tighter, and it may be a fraction |
/// | `in_group Sum` | Its operators, which join that group. Unary ones may join `highest`, above every group |
///
/// | Attribute | Meaning |
/// | --- | --- |
/// | `left`, `right`, `non_associative` | The associativity. The last is the default: two such operators need parentheses |
/// | `higher_than(A, B)`, `lower_than(A)`, `equal_to(A)` | How a group stands to other groups or levels. Relations are transitive |
/// | `repeatable` | Prefix operators may follow each other, and so may postfix ones |
/// | `chains` | Infix operators form one operation where they meet. See [`next_link`](crate::OperatorTable::next_link) |
/// | `loose` | Its unary operations may be operands of any operator, as in `a \|\| return b` |
/// | `admits(A, B)` | It takes the unary operations of these groups, as `**` does in `a ** -b` |
/// | `cast` | An infix operator ends at its right operand |
/// | `floor(A)`, `floor(_, A)` | The lowest group for all its inner operands, or for each. See [`inner_operand`](crate::OperatorTable::inner_operand) |
/// | `left_at(A)`, `right_at(A)` | That side stands in another group, on a level, or at `highest` |
/// | `left_equal(true)`, `right_equal(false)` | Whether an equal may stand on that side, whatever the associativity |
/// | `ties(later)` | An equal never conflicts with it. See [`Ties`](crate::Ties) |
///
/// # Compile errors
///
/// A cycle, an unknown or repeated group, and a token that is listed twice for one position are errors
/// that name the culprit:
///
/// ```compile_fail,E0080
/// // error: precedence groups form a cycle: `Sum`, `Product`
/// precedent_fold::table! {
///     struct Operators for char;
///     group Sum: higher_than(Product) { infix '+' = "+" }
///     group Product: higher_than(Sum) { infix '*' = "*" }
/// }
/// ```
#[macro_export]
macro_rules! table {
    (
        $(#[$meta:meta])*
        $visibility:vis struct $table:ident for $token:ty;
        $(
            $head:ident $group:tt $(: $($attribute:ident $(($($argument:tt),*))?),+)? {
                $($affix:ident $($(#[$cfg:meta])* $pattern:pat = $spelling:literal),+);* $(;)?
            }
        )+
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default)]
        $visibility struct $table;

        const _: () = {
            use $crate::internal as __fold;

            const __SECTIONS: &[__fold::Section] = &[$(
                __fold::Section::$head(stringify!($group))
                    $($(.$attribute($(&[$(stringify!($argument)),*])?))+)?
                    .operators(&[$($(
                        $(#[$cfg])*
                        __fold::Listed {
                            affix: __fold::affixes::$affix,
                            spelling: $spelling,
                        },
                    )+)*]),
            )+];
            const __GROUPS: usize = __SECTIONS.len();
            const __SIZE: usize = __fold::row_count(__SECTIONS);
            const __ORDER: &__fold::StaticOrder<__GROUPS> = &__fold::StaticOrder::new(__SECTIONS);
            const __ROWS: &[__fold::Row; __SIZE] = &__fold::rows(__SECTIONS);
            const __COMPILED: &__fold::Compiled<__SIZE> = &__fold::Compiled::new(__SECTIONS, __ORDER, __ROWS);

            impl $crate::OperatorTable for $table {
                type Base = Self;

                #[inline]
                fn meeting(&self, earlier: __fold::OperatorId, later: __fold::OperatorId) -> __fold::Meeting {
                    __COMPILED.meeting(earlier, later)
                }

                #[inline]
                fn is_postfix(&self, operator: __fold::OperatorId) -> bool {
                    __COMPILED.is_postfix(operator)
                }

                #[inline]
                fn floor(&self, operator: __fold::OperatorId, inner: usize) -> __fold::OperatorId {
                    __COMPILED.floor(operator, inner)
                }

                fn label(&self, operator: __fold::OperatorId) -> __fold::Label<'_> {
                    __COMPILED.label(operator)
                }
            }

            impl $crate::StaticTable for $table {
                const SECTIONS: &'static [__fold::Section] = __SECTIONS;
                const ROWS: &'static [__fold::Row] = __ROWS;
                const BOUNDS: &'static [__fold::GroupBounds] = &__ORDER.bounds;

                fn by_clauses(first: usize, second: usize) -> __fold::SideOrder {
                    __ORDER.by_clauses(first, second)
                }
            }

            impl $crate::AsHandle<$table> for $token {
                #[inline(always)]
                fn as_handle(&self) -> $crate::Handle {
                    // A macro cannot number the arms of a `match`, so this counts as it goes. The
                    // optimiser turns it into one look-up.
                    #[inline(always)]
                    fn find(token: &$token, wanted: $crate::Affix, otherwise: __fold::OperatorId) -> __fold::OperatorId {
                        let mut position = 0;
                        $($($(
                            $(#[$cfg])*
                            {
                                position += 1;
                                if wanted == __fold::affixes::$affix && matches!(*token, $pattern) {
                                    return __fold::OperatorId(position);
                                }
                            }
                        )+)*)+
                        otherwise
                    }
                    let prefix = find(self, $crate::Affix::Prefix, __fold::OperatorId::NONE);
                    let postfix = find(self, $crate::Affix::Postfix, __fold::OperatorId::NONE);
                    __fold::handle(prefix, find(self, $crate::Affix::Infix, postfix), postfix)
                }
            }

            const _: () = __fold::reject_repeats(&[$($($(
                $(#[$cfg])*
                (__fold::affixes::$affix, stringify!($pattern)),
            )+)*)+]);

            // Never called. It has the compiler refuse a misspelled variant, which would be a variable
            // that matches every token.
            #[deny(unused_variables)]
            #[allow(dead_code)]
            fn check_patterns(token: &$token, affix: $crate::Affix) {
                match (::core::option::Option::Some(affix), token) {
                    $($($($(#[$cfg])* (::core::option::Option::Some(__fold::affixes::$affix), &($pattern)) => {})+)*)+
                    _ => {}
                }
            }
        };
    };
}
