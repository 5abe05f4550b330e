//! Checks on imports: cycles, modules that must exist, and the names in import lists.

use precedent_order::shortest_path;

use super::chains::{path_text, with_links};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::prelude::*;
use crate::program::imports::ResolvedImport;
use crate::program::module_map::{ModuleId, Site, Viewpoint};
use crate::program::symbols::Symbol;
use crate::resolve::resolver::Resolver;

/// A shortest cycle of imports for which `counts` holds, among those in which `module` comes first
/// by name. That gives each cycle to one module, and ends most searches at once.
fn cycle_headed_by<'a>(
    resolver: Resolver<'a>,
    module: ModuleId,
    counts: impl Fn(&ResolvedImport) -> bool,
) -> Option<Vec<&'a ResolvedImport>> {
    let program = resolver.program;
    let later = |other| program.sort_key(other) >= program.sort_key(module);
    // `None` is the module as the start, so that the path to itself is not empty.
    shortest_path(None, Some(module), |from| {
        let imports = program.imports(from.unwrap_or(module)).all.iter();
        let onward = imports.filter(|import| import.target.is_some_and(later) && counts(import));
        onward.map(|import| (import, import.target))
    })
}

/// Whether the module is the first of some that import each other, on purpose or not.
pub(super) fn heads_cycle(resolver: Resolver<'_>, module: ModuleId) -> bool {
    cycle_headed_by(resolver, module, |_| true).is_some()
}

pub(super) fn check(resolver: Resolver<'_>, module: ModuleId, found: &mut Vec<Diagnostic<Site>>) {
    for import in &resolver.program.imports(module).all {
        let (name, site) = (&import.written.module, import.declared.site());
        match import.target {
            Some(target) => found.extend(unknown_names(resolver, import, target)),
            None if import.written.optional => {}
            None => {
                let message = format!("no module named `{name}`");
                found.push(
                    Diagnostic::error(Code::UnknownModule, site, message).with_label("not found"),
                );
            }
        }
    }
    if let Some(cycle) = cycle_headed_by(resolver, module, |import| !import.written.recursive) {
        let path =
            path_text(cycle.iter().map(|link| format!(" -> {}", link.written.module)).collect());
        let message = format!("modules import each other: {}{path}", resolver.module_name(module));
        let links = cycle.iter().map(|link| {
            let importer = resolver.module_name(link.declared.module);
            (link.declared.site(), format!("`{importer}` imports `{}`", link.written.module))
        });
        let error = Diagnostic::error(Code::ImportCycle, cycle[0].declared.site(), message);
        found.push(with_links(error, links.collect()));
    }
}

/// A warning for each name in an import list that the imported module does not have.
fn unknown_names(
    resolver: Resolver<'_>,
    import: &ResolvedImport,
    target: ModuleId,
) -> Vec<Diagnostic<Site>> {
    let mut names = import.written.listed().peekable();
    if names.peek().is_none() {
        return Vec::new();
    }
    let known = resolver.symbols_in_reach(Viewpoint::Module(target));
    let known: Set<_> = known.iter().filter_map(Symbol::name).collect();
    let warning = |name| {
        let message =
            format!("`{}` has no operator or group named `{name}`", import.written.module);
        Diagnostic::warning(Code::UnknownOperator, import.declared.site(), message)
    };
    names.filter(|name| !known.contains(name)).map(warning).collect()
}
