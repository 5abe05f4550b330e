//! Which declaration an operator's name finds, and by which imports that arrives.

use precedent_core::internal::{
    Declared, Lookup, ModuleId, OperatorRef, Resolver, Symbol, Viewpoint,
};
use precedent_core::{Fixity, Name};
use precedent_db::Location;

use crate::error::Error;
use crate::explain::operator_info::{OperatorInfo, operator_info};
use crate::explain::subject::split_fixity;
use crate::workspace::{Step, WholeProgram, unknown_name};

/// What an operator's name means in a scope, for one fixity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolution<L = Location> {
    /// The name that was looked up.
    pub name: Name,
    /// The declaration that wins; `None` if the operator is ambiguous.
    pub winner: Option<OperatorInfo<L>>,
    /// The imports by which it arrives. Empty for the scope's own module and its table.
    pub route: Vec<Step<L>>,
    /// The other visible declarations: those that it hides, or those that clash.
    pub others: Vec<OperatorInfo<L>>,
}

/// The name of an operator's group; `None` if the operator is unknown, ambiguous or has none.
pub fn group_of(
    program: &impl WholeProgram,
    viewpoint: Viewpoint,
    operator: &str,
    fixity: Fixity,
) -> Option<Name> {
    let resolver = program.resolver_at(viewpoint);
    let meaning = resolver.meaning(viewpoint, &OperatorRef::new(operator, fixity));
    meaning.group.map(|group| group.name)
}

/// Which declaration an operator's name finds, for each fixity that it has or for the one that is
/// written before it.
pub fn resolve<P: WholeProgram>(
    program: &P,
    viewpoint: Viewpoint,
    written: &str,
) -> Result<Vec<Resolution<P::Location>>, Error> {
    let resolver = program.resolver_at(viewpoint);
    let mut resolutions = Vec::new();
    let (fixities, name) = split_fixity(written);
    for fixity in fixities {
        let lookup = resolver.operator(viewpoint, &OperatorRef::new(name.clone(), fixity));
        if lookup == Lookup::NotFound {
            continue;
        }
        let mut resolution =
            Resolution { name: name.clone(), winner: None, route: Vec::new(), others: Vec::new() };
        if let Some(winner) = lookup.found() {
            resolution.winner = operator_info(program, winner);
            resolution.route = import_route(program, viewpoint, winner.module);
        }
        let symbol = Symbol::Operator(name.clone(), fixity);
        for declared in declarations_in_sight(resolver, viewpoint, &symbol) {
            if Some(declared) != lookup.found() {
                resolution.others.extend(operator_info(program, declared));
            }
        }
        resolutions.push(resolution);
    }
    if resolutions.is_empty() {
        return Err(unknown_name(resolver, viewpoint, "visible operator", written));
    }
    Ok(resolutions)
}

/// A shortest chain of imports from `viewpoint` to `module`, in words.
fn import_route<P: WholeProgram>(
    program: &P,
    viewpoint: Viewpoint,
    module: ModuleId,
) -> Vec<Step<P::Location>> {
    let resolver = program.resolver_at(viewpoint);
    let mut steps = Vec::new();
    for import in resolver.route(viewpoint, module) {
        // After the first import, only a re-export can lead further.
        let is_reexport = !steps.is_empty() || import.written.reexport;
        let verb = if is_reexport { "re-exports" } else { "imports" };
        let importer = resolver.module_name(import.declared.module);
        steps.push(Step {
            message: format!("`{importer}` {verb} `{}`", import.written.module),
            location: program.locate(import.declared.site()),
        });
    }
    steps
}

/// The declarations of `symbol` in all modules that `viewpoint` sees, hidden ones included.
fn declarations_in_sight(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    symbol: &Symbol,
) -> Vec<Declared> {
    let program = resolver.program;
    let mut modules = resolver.visible_modules(viewpoint);
    modules.sort_by_key(|&module| program.sort_key(module));
    modules.into_iter().flat_map(|module| program.symbols(module).get(symbol)).copied().collect()
}
