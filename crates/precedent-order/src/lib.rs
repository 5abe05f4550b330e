//! The partial order of precedence groups, and the fold of a flat sequence into a tree.
//!
//! **Internal to `precedent`: no stable API.** This crate knows no text, no language and no
//! database. Groups are indices, and operands and operators are the caller's own types.

mod fold;
mod hasse;
mod order;
mod planarity;
mod reachability;

pub use fold::{Comparison, Conflict, Element, Fold, Folder, Malformed, Operands, Strategy, fold};
pub use hasse::{Hasse, Junction};
pub use order::{Edge, Order, Relation};
pub use planarity::is_planar;
pub use reachability::{Reachability, components, shortest_path};

/// How operators of one group nest when they meet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Associativity {
    /// `a ∘ b ∘ c` needs parentheses.
    #[default]
    None,
    /// `a ∘ b ∘ c` is `(a ∘ b) ∘ c`.
    Left,
    /// `a ∘ b ∘ c` is `a ∘ (b ∘ c)`.
    Right,
}

impl std::fmt::Display for Associativity {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::None => "none",
            Self::Left => "left",
            Self::Right => "right",
        })
    }
}
