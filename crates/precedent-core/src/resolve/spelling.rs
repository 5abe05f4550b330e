//! The spellings under which an operator is looked for, in the order that they are tried.

use crate::declarations::wildcard::Wildcard;
use crate::declarations::{Fixity, Operator};
use crate::diagnostic::phrases::single_spaced;
use crate::program::symbols::Symbol;

/// Finds an operator by `find`: as it is written, then by its other spellings, and at last as one
/// that nobody declared. `any_case` tells whether what was found may be written in any case.
pub(crate) fn by_any_spelling<T>(
    name: &str,
    fixity: Fixity,
    find: impl Fn(&Symbol) -> Option<T>,
    any_case: impl Fn(&T) -> bool,
) -> Option<T> {
    let operator = |name: &str| find(&Symbol::Operator(name.into(), fixity));
    let alias = |name: &str| find(&Symbol::Alias(name.into(), fixity));
    if let Some(found) = operator(name) {
        return Some(found);
    }

    // The words of `is not` may have any spacing between them.
    let spaced = single_spaced(name);
    if spaced != name
        && let Some(found) = operator(&spaced)
    {
        return Some(found);
    }
    // An operator of several tokens is also known by its first.
    if let Some(found) = alias(&spaced) {
        return Some(found);
    }
    // What may be written in any case is known by its lower case.
    let lower_case = spaced.to_lowercase();
    if lower_case != spaced
        && let Some(found) = alias(&lower_case)
        && any_case(&found)
    {
        return Some(found);
    }

    // No wildcard stands for juxtaposition, which has no spelling.
    if Operator::is_unwritten(name) {
        return None;
    }
    // Most programs have no wildcard with a start or an end, and need not try each.
    if alias(Wildcard::ALIAS).is_none() {
        return operator(Operator::UNDECLARED);
    }
    Wildcard::all_matching(name).into_iter().find_map(|wildcard| operator(&wildcard.name()))
}
