//! A module's declaration hides those that it imports.
//!
//! If `Lib` imports the standard library and declares `+` again, a file that sees both gets that of
//! `Lib`. Modules that see each other's declarations hide nothing from each other.

use crate::prelude::*;
use crate::program::Program;
use crate::program::dependencies::is_on_import_cycle;
use crate::program::module_map::{Declared, Viewpoint};
use crate::program::symbols::Symbol;
use crate::resolve::reexports::SymbolSearch;
use crate::resolve::visibility::Visibility;

/// Those of the `rivals` that no other hides. They are declarations of `symbol`, nearest first.
pub(crate) fn without_hidden(
    program: &dyn Program,
    symbol: &Symbol,
    rivals: Vec<Declared>,
) -> Vec<Declared> {
    let [nearest, _, ..] = rivals[..] else { return rivals };

    // Usually the nearest hides all the others, and there is no need to ask what those hide.
    let seen = seen_by(program, symbol, nearest);
    if rivals[1..].iter().all(|rival| seen.contains(rival))
        && !is_on_import_cycle(program, nearest.module)
    {
        return vec![nearest];
    }

    let hidden = hidden_by_any(program, symbol, &rivals);
    let unhidden: Vec<Declared> =
        rivals.iter().copied().filter(|rival| !hidden.contains(rival)).collect();
    // In a longer cycle of imports, each may be hidden by the one before. Then all of them stay.
    if unhidden.is_empty() { rivals } else { unhidden }
}

/// The declarations of `symbol` that the module of `rival` imports.
fn seen_by(program: &dyn Program, symbol: &Symbol, rival: Declared) -> Set<Declared> {
    let visibility = Visibility::new(program, Viewpoint::Module(rival.module), None);
    visibility.supplied(symbol).into_iter().collect()
}

fn hidden_by_any(program: &dyn Program, symbol: &Symbol, rivals: &[Declared]) -> Set<Declared> {
    // Only a rival on a cycle of imports can be seen by one that it sees. The others hide all that
    // they see, and so one search will do for all of them.
    let mut imports = Vec::new();
    let mut on_cycles = Map::<Declared, Set<Declared>>::default();
    for &rival in rivals {
        if is_on_import_cycle(program, rival.module) {
            on_cycles.insert(rival, seen_by(program, symbol, rival));
        } else {
            imports.push(&program.imports(rival.module).of_module);
        }
    }

    let search = SymbolSearch::along(&imports, symbol);
    let mut hidden: Set<Declared> = search.run(program).into_iter().collect();
    for (rival, seen) in &on_cycles {
        for other in seen {
            let is_mutual = on_cycles.get(other).is_some_and(|theirs| theirs.contains(rival));
            if !is_mutual {
                hidden.insert(*other);
            }
        }
    }
    hidden
}
