//! Checks on the declarations of one module. They read only the modules that it depends on.

mod chains;
mod cycles;
mod design;
mod joins;
mod modules;
mod names;

use crate::diagnostic::code::Code;
use crate::diagnostic::{Diagnostic, Severity};
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::module_map::{ModuleId, Site};
use crate::resolve::resolver::Resolver;

/// The diagnostics on a module's declarations, opt-in ones included.
pub fn check_module(resolver: Resolver<'_>, module: ModuleId) -> Vec<Diagnostic<Site>> {
    let recursive = modules::heads_cycle(resolver, module);
    let mut found = under(resolver, module, recursive);
    let policy = resolver.rules.policy();
    if let Some(stricter) = policy.stricter {
        // Two rule sets may blame one cycle on different groups of the module.
        let key = |found: &Diagnostic<Site>| {
            (found.code, Some(found.location).filter(|_| found.code != Code::PrecedenceCycle))
        };
        let known: Set<_> = found.iter().map(key).collect();
        let further = under(resolver.under(stricter), module, recursive).into_iter();
        let further =
            further.filter(|one| one.severity == Severity::Error && !known.contains(&key(one)));
        found.extend(further.map(|error| policy.soften(error)));
    }
    modules::check(resolver, module, &mut found);
    names::shadows(resolver, module, &mut found);
    design::check(resolver, module, &mut found);
    found
}

/// The checks whose verdict depends on the rule set.
fn under(resolver: Resolver<'_>, module: ModuleId, recursive: bool) -> Vec<Diagnostic<Site>> {
    let mut found = Vec::new();
    names::duplicates(resolver, module, &mut found);
    names::references(resolver, module, &mut found);
    let order = GroupOrder::new(resolver, &modules_with_a_say(resolver, module, recursive));
    if resolver.rules.policy().checks_whole_order {
        let on_cycles = cycles::where_first_visible(resolver, module, &order, &mut found);
        joins::check(module, &order, &on_cycles, &mut found);
    } else {
        cycles::walkable(module, &order, &mut found);
    }
    found
}

/// The modules whose clauses can take part in a cycle or a join that `module` is to blame for.
///
/// A `higherThan` clause only leads into imported modules. So to come back out of them, a chain
/// needs a `lowerThan` of this module, those of two imports that meet here, or an import cycle.
fn modules_with_a_say(resolver: Resolver<'_>, module: ModuleId, recursive: bool) -> Vec<ModuleId> {
    let program = resolver.program;
    let relations = |module| program.relations(resolver.rules, module);
    let imports = program.imports(module);
    let written = imports.targets.iter().filter(|&&target| Some(target) != imports.prelude);
    let meeting_place = resolver.rules.policy().checks_whole_order && written.count() > 1;
    let involved = recursive || relations(module).entered_from_outside;
    if involved || meeting_place {
        let mut modules = program.with_dependencies(&[module]);
        modules.retain(|&other| !relations(other).edges.is_empty());
        let entered = modules.iter().filter(|&&other| relations(other).entered_from_outside);
        if involved || entered.count() > 1 {
            modules.sort_by_cached_key(|&module| program.sort_key(module));
            return modules;
        }
    }
    vec![module]
}
