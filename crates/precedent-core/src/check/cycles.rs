//! Groups that are above themselves.

use precedent_order::{EdgeIndex, Order, shortest_path};

use crate::check::chains::{clause_links, path_text, with_links};
use crate::check::cyclic_components::cyclic_components;
use crate::check::responsibility::Responsibility;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::Program;
use crate::program::module_map::{ModuleId, Site};

/// Reports only the cycles that a comparison can walk, starting with a clause of `module`.
pub(super) fn check_walkable(module: ModuleId, order: &GroupOrder) -> Vec<Diagnostic<Site>> {
    let mut found = Vec::new();
    for component in cyclic_components(&order.order) {
        // The last such clause in the text is the one that closes the cycle.
        let own = order.declared_by(module, &component);
        let Some(&closing) = own.iter().rfind(|&&edge| order.order.starts_cycle(edge)) else {
            continue;
        };
        let edge = order.order.edge(closing);
        let mut cycle = vec![closing];
        cycle.extend(order.order.proof(edge.lower, edge.higher).unwrap_or_default());
        found.push(report(order, &cycle, order.site(closing)));
    }
    found
}

#[derive(Default)]
pub(super) struct ReportedCycles {
    pub(super) diagnostics: Vec<Diagnostic<Site>>,
    /// The module's own edges in the reported components. They need no further error.
    pub(super) own_edges: Set<EdgeIndex>,
}

/// Reports every cycle that `module` sees and none of its imports does.
pub(super) fn check_all(
    program: &dyn Program,
    module: ModuleId,
    order: &GroupOrder,
) -> ReportedCycles {
    let mut reported = ReportedCycles::default();
    let components = cyclic_components(&order.order);
    if components.is_empty() {
        return reported;
    }
    let responsibility = Responsibility::new(program, module, order);
    for part in components.iter().flat_map(|component| responsibility.parts_to_report(component)) {
        let own = order.declared_by(module, &part);
        let cycle = shortest_cycle(&order.order, &part, &own);
        if let Some(&closing) = order.declared_by(module, &cycle).iter().max() {
            reported.diagnostics.push(report(order, &cycle, order.site(closing)));
            reported.own_edges.extend(own);
        } else if let Some(import) = responsibility.completing_import(&cycle) {
            let label =
                format!("importing `{}` brings these relations together", import.written.module);
            let error = report(order, &cycle, import.declared.site()).with_label(label);
            reported.diagnostics.push(error);
        }
    }
    reported
}

/// A shortest cycle through the last strict edge of `preferred`, or else of the whole component.
fn shortest_cycle(
    order: &Order,
    component: &[EdgeIndex],
    preferred: &[EdgeIndex],
) -> Vec<EdgeIndex> {
    let last_strict =
        |edges: &[EdgeIndex]| edges.iter().copied().rfind(|&index| order.edge(index).strict);
    let Some(first) = last_strict(preferred).or_else(|| last_strict(component)) else {
        return Vec::new();
    };
    let edge = order.edge(first);
    let way_back = shortest_path(edge.lower, edge.higher, |group| {
        let steps = order.edges_from(group).map(|(index, edge)| (index, edge.lower));
        steps.filter(|(index, _)| component.binary_search(index).is_ok())
    });
    let mut cycle = vec![first];
    cycle.extend(way_back.unwrap_or_default());
    cycle
}

fn report(order: &GroupOrder, cycle: &[EdgeIndex], site: Site) -> Diagnostic<Site> {
    let start = cycle.first().map_or("", |&first| order.name(order.order.edge(first).higher));
    let mut steps = Vec::new();
    for &index in cycle {
        let edge = order.order.edge(index);
        let sign = if edge.strict { '>' } else { '=' };
        steps.push(format!("{sign} {}", order.name(edge.lower)));
    }
    let message = format!("precedence groups form a cycle: {}", path_text(start, &steps));
    with_links(Diagnostic::error(Code::PrecedenceCycle, site, message), clause_links(order, cycle))
}
