//! Checks on imports: cycles, modules that must exist, and the names in import lists.

use precedent_order::shortest_path;

use crate::check::chains::{path_text, with_links};
use crate::declarations::name::Name;
use crate::declarations::{Fixity, Operator};
use crate::diagnostic::code::Code;
use crate::diagnostic::{Diagnostic, Related};
use crate::prelude::*;
use crate::program::Program;
use crate::program::dependencies::may_be_first_on_cycle;
use crate::program::imports::ResolvedImport;
use crate::program::module_map::{ModuleId, Site, Viewpoint};
use crate::program::symbols::Symbol;
use crate::resolve::lookup::Lookup;
use crate::resolve::resolver::Resolver;

pub(super) fn check(resolver: Resolver<'_>, module: ModuleId) -> Vec<Diagnostic<Site>> {
    let mut found = Vec::new();
    for import in &resolver.program.imports(module).all {
        let site = import.declared.site();
        let imported = &import.written.module;
        let Some(target) = import.target else {
            if !import.written.optional {
                let message = format!("no module named `{imported}`");
                let error = Diagnostic::error(Code::UnknownModule, site, message);
                found.push(error.with_label("not found"));
            }
            continue;
        };
        for name in import.written.listed() {
            if !has_name(resolver, target, name) && !accepts_undeclared(resolver, import) {
                let message = format!("`{imported}` has no operator or group named `{name}`");
                found.push(Diagnostic::warning(Code::UnknownOperator, site, message));
            }
        }
    }
    // A cycle is allowed if one of its imports says so.
    if let Some(cycle) = import_cycle(resolver.program, module, |import| !import.written.recursive)
    {
        found.push(report_cycle(resolver, module, &cycle));
    }
    found
}

/// Whether `module` declares or imports a group or an operator of that name.
fn has_name(resolver: Resolver<'_>, module: ModuleId, name: &Name) -> bool {
    let operators = Fixity::ALL.map(|fixity| Symbol::Operator(name.clone(), fixity));
    let group = Symbol::Group(name.clone());
    let is_visible =
        |symbol| resolver.lookup(Viewpoint::Module(module), symbol) != Lookup::NotFound;
    operators.iter().chain([&group]).any(is_visible)
}

/// Whether every name is an operator where the import stands, with or without a declaration.
fn accepts_undeclared(resolver: Resolver<'_>, import: &ResolvedImport) -> bool {
    let wildcard = Symbol::Operator(Operator::UNDECLARED.into(), Fixity::Infix);
    resolver.lookup(import.declared.viewpoint(resolver.program), &wildcard) != Lookup::NotFound
}

/// Whether the module is the first by name of some that import each other, on purpose or not.
pub(super) fn is_first_on_import_cycle(program: &dyn Program, module: ModuleId) -> bool {
    import_cycle(program, module, |_| true).is_some()
}

/// A shortest cycle of imports for which `counts` holds, among those on which `module` is the first by
/// name. That gives each cycle to just one of its modules.
fn import_cycle(
    program: &dyn Program,
    module: ModuleId,
    counts: impl Fn(&ResolvedImport) -> bool,
) -> Option<Vec<&ResolvedImport>> {
    let may_be_on_cycle = |import: &&ResolvedImport| {
        let is_not_earlier = |target| program.sort_key(target) >= program.sort_key(module);
        import.target.is_some_and(is_not_earlier) && counts(import)
    };
    let imports_of = |importer| program.imports(importer).all.iter().filter(may_be_on_cycle);

    // The search below shares no work with those of other modules, so two cheap tests come first.
    if imports_of(module).next().is_none() || !may_be_first_on_cycle(program, module) {
        return None;
    }
    // The start is `None` and not the module, or else the shortest path would be the empty one.
    shortest_path(None, Some(module), |importer| {
        imports_of(importer.unwrap_or(module)).map(|import| (import, import.target))
    })
}

fn report_cycle(
    resolver: Resolver<'_>,
    module: ModuleId,
    cycle: &[&ResolvedImport],
) -> Diagnostic<Site> {
    let mut steps = Vec::new();
    let mut links = Vec::new();
    for import in cycle {
        let importer = resolver.module_name(import.declared.module);
        let imported = &import.written.module;
        steps.push(format!("-> {imported}"));
        let message = format!("`{importer}` imports `{imported}`");
        links.push(Related { location: import.declared.site(), message });
    }
    let path = path_text(resolver.module_name(module), &steps);
    let message = format!("modules import each other: {path}");
    with_links(Diagnostic::error(Code::ImportCycle, cycle[0].declared.site(), message), links)
}
