//! Listing the declarations that a viewpoint sees.

use precedent_core::Fixity;
use precedent_core::internal::{Declared, Lookup, OperatorRef, Resolver, Symbol, Viewpoint};
use precedent_syntax::OperatorValue;
use rustc_hash::FxHashSet;

use crate::error::Error;

/// The operators that lookups find, sorted by name. An ambiguous one gives all its declarations.
pub(crate) fn visible_operators(resolver: Resolver<'_>, viewpoint: Viewpoint) -> Vec<Declared> {
    visible(resolver, viewpoint, |symbol| matches!(symbol, Symbol::Operator(..)))
}

/// The groups that lookups find, sorted by name. An ambiguous one gives all its declarations.
pub(crate) fn visible_groups(resolver: Resolver<'_>, viewpoint: Viewpoint) -> Vec<Declared> {
    visible(resolver, viewpoint, |symbol| matches!(symbol, Symbol::Group(_)))
}

fn visible(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    is_wanted: impl Fn(&Symbol) -> bool,
) -> Vec<Declared> {
    let mut found = Vec::new();
    // An import may rename a declaration, so one declaration can be visible under several names.
    let mut seen = FxHashSet::default();
    for symbol in resolver.symbols_in_reach(viewpoint) {
        if !is_wanted(&symbol) {
            continue;
        }
        for &declared in resolver.lookup(viewpoint, &symbol).candidates() {
            if seen.insert(declared) {
                found.push(declared);
            }
        }
    }
    found
}

/// The operator that a name means where it stands as a value, as in `reduce(0, +)`. Nothing there shows
/// a fixity, so it has the first that is declared, or else it is infix.
pub fn value_as_operator(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    value: &OperatorValue,
) -> OperatorRef {
    let with_fixity =
        |fixity| OperatorRef { block: value.block, ..OperatorRef::new(value.name.clone(), fixity) };
    for fixity in Fixity::ALL {
        let operator = with_fixity(fixity);
        if resolver.operator(viewpoint, &operator) != Lookup::NotFound {
            return operator;
        }
    }
    with_fixity(Fixity::Infix)
}

/// The error for a name that is not visible. It suggests a group with a similar name. Operators are
/// too short for that, since any two are similar.
pub(crate) fn unknown_name(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    what: &str,
    name: &str,
) -> Error {
    let groups = visible_groups(resolver, viewpoint);
    Error::unknown(what, name, groups.iter().map(|group| group.name(resolver.program).as_str()))
}
