//! Swift's part of the two lints on parentheses: where they help a reader, and where a macro needs them.

mod confusing;
mod macro_arguments;

use precedent_analysis::fix::Parenthesised;
use precedent_analysis::folds::{Nesting, Operation};
use precedent_core::{Fixity, Side};
use precedent_db::SemanticModel;

pub use self::confusing::confusing_precedence;
use self::confusing::is_confusing;
use self::macro_arguments::macro_may_regroup;

/// Whether parentheses should stay, though the compiler would group the same without them.
pub fn should_keep_parentheses(model: &SemanticModel<'_>, found: &Parenthesised<'_>) -> bool {
    helps_reader(model, found.nesting)
        || is_confusing(model, found.nesting)
        || macro_may_regroup(model, &found.outer)
        || macro_may_regroup(model, &found.inner)
}

/// Whether the operators are of those whose precedence few readers know by heart.
fn helps_reader(model: &SemanticModel<'_>, nesting: Nesting<'_>) -> bool {
    let Nesting { parent, child, side, .. } = nesting;
    // Everyone knows that an assignment takes all to its right.
    if side == Side::Right && model.resolver.meaning(model.viewpoint, parent.reference()).assignment
    {
        return false;
    }
    let mixes_and_with_or =
        matches!((parent.operator(), child.operator()), ("&&", "||") | ("||", "&&"));
    let is_condition = parent.fixity() == Fixity::Ternary && side == Side::Left;
    is_unfamiliar(parent) || is_unfamiliar(child) || mixes_and_with_or || is_condition
}

/// Nil coalescing and the bitwise operators.
fn is_unfamiliar(operation: &Operation) -> bool {
    operation.fixity() == Fixity::Infix
        && matches!(operation.operator(), "??" | "&" | "|" | "^" | "<<" | ">>" | "&<<" | "&>>")
}
