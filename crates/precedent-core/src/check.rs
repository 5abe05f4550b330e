//! Checks on the declarations of one module. They read only the modules that it depends on.
//!
//! ```text
//! precedencegroup A { higherThan: B }
//! precedencegroup B { higherThan: A }     // error: precedence groups form a cycle
//! infix operator <+> : C                  // error: unknown precedence group `C`
//! ```
//!
//! | File | Finds |
//! | --- | --- |
//! | [`duplicates`] | A name that is declared twice, or that hides an imported one |
//! | [`names`] | A mention of a group that is unknown, ambiguous or not allowed there |
//! | [`cycles`] | A group that is above itself |
//! | [`joins`] | A module that would order two groups which it only imports |
//! | [`modules`] | An import that is missing, circular, or lists an unknown name |
//! | [`wildcards`] | Two `undeclared` operators that fit one spelling and differ |
//! | [`design`] | Opt-in objections to the design of a set of operators |
//!
//! Each is a function from a resolver and a module to diagnostics, and [`check_module`] calls them all.

pub(crate) mod bridges;
mod chains;
mod cycles;
mod cyclic_components;
mod design;
mod duplicates;
mod joins;
mod modules;
mod names;
mod responsibility;
mod wildcards;

use crate::diagnostic::code::Code;
use crate::diagnostic::{Diagnostic, Severity};
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::module_map::{ModuleId, Site};
use crate::resolve::resolver::Resolver;

/// The diagnostics on a module's declarations, opt-in ones included.
pub fn check_module(resolver: Resolver<'_>, module: ModuleId) -> Vec<Diagnostic<Site>> {
    // One module of each cycle of imports checks the order for all of them.
    let leads_import_cycle = modules::is_first_on_import_cycle(resolver.program, module);
    // These are the checks whose result depends on the rule set.
    let check_under = |rules| {
        let resolver = resolver.under(rules);
        let mut found = duplicates::check(resolver, module);
        found.extend(names::check(resolver, module));
        found.extend(check_order(resolver, module, leads_import_cycle));
        found
    };
    let mut found = check_under(resolver.rules);

    // What only a stricter rule set rejects is worth a warning.
    let policy = resolver.rules.policy();
    if let Some(stricter) = policy.stricter {
        let reported: Set<_> = found.iter().map(identity).collect();
        for diagnostic in check_under(stricter) {
            if diagnostic.severity == Severity::Error && !reported.contains(&identity(&diagnostic))
            {
                found.push(policy.soften(diagnostic));
            }
        }
    }

    found.extend(modules::check(resolver, module));
    found.extend(duplicates::check_shadowing(resolver, module));
    found.extend(wildcards::check(resolver, module));
    found.extend(design::check(resolver, module));
    found
}

/// What two diagnostics from different rule sets share if they are about the same mistake.
fn identity(diagnostic: &Diagnostic<Site>) -> (Code, Option<Site>) {
    match diagnostic.code {
        // Two rule sets may report one cycle at different groups of the module.
        Code::PrecedenceCycle => (diagnostic.code, None),
        _ => (diagnostic.code, Some(diagnostic.location)),
    }
}

/// Looks for cycles and joins.
fn check_order(
    resolver: Resolver<'_>,
    module: ModuleId,
    leads_import_cycle: bool,
) -> Vec<Diagnostic<Site>> {
    let checks_whole_order = resolver.rules.policy().checks_whole_order;

    // Building the order of all dependencies for each module would take quadratic time. It is only
    // needed if a new cycle or join can run through imported groups, which is rare.
    let may_join = bridges::may_join(resolver, module);
    let needs_dependencies = may_join
        || leads_import_cycle
        || (checks_whole_order && bridges::brings_joins_together(resolver, module));
    let modules =
        if needs_dependencies { dependencies_with_clauses(resolver, module) } else { vec![module] };
    let order = GroupOrder::new(resolver, &modules);

    if !checks_whole_order {
        return cycles::check_walkable(module, &order);
    }
    let cycles = cycles::check_all(resolver.program, module, &order);
    let mut found = cycles.diagnostics;
    if may_join {
        found.extend(joins::check(module, &order, &cycles.own_edges));
    }
    found
}

/// Of `module` and all that it imports, those that declare a relation, sorted by name.
fn dependencies_with_clauses(resolver: Resolver<'_>, module: ModuleId) -> Vec<ModuleId> {
    let program = resolver.program;
    let mut modules = program.with_dependencies(&[module]);
    modules.retain(|&other| !program.relations(resolver.rules, other).edges.is_empty());
    modules.sort_by_cached_key(|&other| program.sort_key(other));
    modules
}
