//! Checks on imports: cycles, and modules that must exist.

use precedent_order::shortest_path;
use rustc_hash::FxHashSet;

use super::{Diagnostics, path_text, with_links};
use crate::{Code, Declaration, Diagnostic, Import, Resolver};

pub(super) fn check(resolver: Resolver<'_>, found: &mut Diagnostics) {
    let graph = resolver.graph;
    let layer = |module: u32| graph.layer[module as usize];
    let mut reported = FxHashSet::default();
    for import in graph.modules.iter().flat_map(|module| &module.imports) {
        let (from, site) = (import.declared.module, import.declared.site());
        let Some(target) = import.target else {
            if let Declaration::Import(Import { optional: false, .. }) =
                import.declared.get(resolver.db)
            {
                let error = Diagnostic::error(
                    Code::UnknownModule,
                    site,
                    format!("no module named `{}`", import.name),
                );
                found.push(error.with_label("not found"));
            }
            continue;
        };
        if layer(target) != layer(from) || reported.contains(&layer(from)) {
            continue;
        }
        let back = shortest_path(target, from, |module| {
            let steps =
                graph.module(module).imports.iter().filter_map(|next| Some((next, next.target?)));
            steps.filter(move |&(_, next)| layer(next) == layer(from))
        });
        let Some(back) = back else { continue };
        reported.insert(layer(from));
        let cycle = || [import].into_iter().chain(back.iter().copied());
        let path = path_text(cycle().map(|link| format!(" -> {}", link.name)).collect());
        let message = format!("modules import each other: {}{path}", graph.module(from).name);
        let links = cycle().map(|link| {
            (
                link.declared.site(),
                format!("`{}` imports `{}`", resolver.module_name(link.declared), link.name),
            )
        });
        found
            .push(with_links(Diagnostic::error(Code::ImportCycle, site, message), links.collect()));
    }
}
