//! Groups that are above themselves.

use std::collections::BTreeMap;

use precedent_order::{components, shortest_path};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Diagnostics, path_text, with_links};
use crate::{Code, Diagnostic, GroupOrder, Resolver, Rules, Site, group_order};

/// Returns the edges of every tangle that was reported in the module that declares them.
pub(super) fn check(resolver: Resolver<'_>, found: &mut Diagnostics) -> FxHashSet<u32> {
    let order = group_order(resolver.db, resolver.rules);
    let mut blamed = FxHashSet::default();
    let all: Vec<u32> = (0..order.order.edges().len() as u32).collect();
    for tangle in tangles(order, &all) {
        match resolver.rules {
            Rules::Spec => where_first_visible(resolver, order, &tangle, &mut blamed, found),
            Rules::Swiftc => {
                let mut reported = FxHashSet::default();
                for &edge in tangle.iter().rev() {
                    let module = order.declarer(edge);
                    if !reported.contains(&module) && order.order.starts_cycle(edge) {
                        let first = order.order.edges()[edge as usize];
                        let back = order.order.proof(first.lower, first.higher).unwrap_or_default();
                        found.push(report(order, &[vec![edge], back].concat(), order.site(edge)));
                        reported.insert(module);
                    }
                }
            }
        }
    }
    blamed
}

/// The edges of each strongly connected component of `edges` that has a strict one.
fn tangles(order: &GroupOrder, edges: &[u32]) -> Vec<Vec<u32>> {
    let mut numbers = FxHashMap::default();
    let mut number = |group: u32| {
        let next = numbers.len() as u32;
        *numbers.entry(group).or_insert(next)
    };
    let edge = |index: u32| order.order.edges()[index as usize];
    let ends: Vec<_> = edges
        .iter()
        .map(|&index| (number(edge(index).higher), number(edge(index).lower)))
        .collect();
    let component = components(numbers.len(), ends.iter().copied());
    let mut inside = BTreeMap::<u32, Vec<u32>>::new();
    for (&index, (higher, lower)) in edges.iter().zip(ends) {
        if component[higher as usize] == component[lower as usize] {
            inside.entry(component[higher as usize]).or_default().push(index);
        }
    }
    inside.into_values().filter(|edges| edges.iter().any(|&index| edge(index).strict)).collect()
}

/// Reports a tangle in each module that sees a cycle of it which none of its imports sees.
fn where_first_visible(
    resolver: Resolver<'_>,
    order: &GroupOrder,
    tangle: &[u32],
    blamed: &mut FxHashSet<u32>,
    found: &mut Diagnostics,
) {
    let graph = resolver.graph;
    let declarers: FxHashSet<u32> = tangle.iter().map(|&edge| order.declarer(edge)).collect();
    // A module can only close a cycle with a local edge or a `lowerThan`, or by two imports.
    let ascending = tangle.iter().filter(|&&edge| order.order.edges()[edge as usize].ascending);
    let closers: FxHashSet<u32> = ascending.map(|&edge| order.declarer(edge)).collect();
    let mut modules: Vec<u32> = match declarers.len() {
        1 => declarers.into_iter().collect(),
        _ => (0..graph.modules.len() as u32)
            .filter(|module| closers.contains(module) || graph.module(*module).imports.len() > 1)
            .collect(),
    };
    modules.sort_by_key(|&module| graph.layer[module as usize]);
    // For each report, its module and the edges that it takes out of play for importers.
    let mut settled: Vec<(u32, Vec<u32>)> = Vec::new();
    for module in modules {
        let sees = |other: u32| graph.depends_on(module, other);
        let gone: FxHashSet<u32> = settled
            .iter()
            .filter(|(at, _)| sees(*at))
            .flat_map(|(_, edges)| edges)
            .copied()
            .collect();
        let live = |edge: &u32| !gone.contains(edge) && sees(order.declarer(*edge));
        let visible: Vec<u32> = tangle.iter().copied().filter(live).collect();
        for edges in tangles(order, &visible) {
            let own: Vec<u32> =
                edges.iter().copied().filter(|&edge| order.declarer(edge) == module).collect();
            let cycle = cycle_in(order, &own, &edges);
            if let Some(&last) = cycle.iter().filter(|&&edge| order.declarer(edge) == module).max()
            {
                found.push(report(order, &cycle, order.site(last)));
                blamed.extend(&own);
                settled.push((module, own));
                continue;
            }
            let mut unseen = cycle.clone();
            let mut all_seen_with = |imported: Option<u32>| {
                let brings = |edge: u32| {
                    imported.is_some_and(|by| graph.depends_on(by, order.declarer(edge)))
                };
                unseen.retain(|&edge| !brings(edge));
                unseen.is_empty()
            };
            all_seen_with(graph.module(module).prelude);
            let completes =
                graph.module(module).imports.iter().find(|import| all_seen_with(import.target));
            if let Some(import) = completes {
                let label = format!("importing `{}` brings these relations together", import.name);
                found.push(report(order, &cycle, import.declared.site()).with_label(label));
            }
            settled.push((module, edges));
        }
    }
}

/// A shortest cycle through the last strict edge of `preferred`, or else of `edges`.
fn cycle_in(order: &GroupOrder, preferred: &[u32], edges: &[u32]) -> Vec<u32> {
    let edge = |index: u32| order.order.edges()[index as usize];
    let mut starts = preferred.iter().rev().chain(edges.iter().rev());
    let Some(&first) = starts.find(|&&index| edge(index).strict) else { return Vec::new() };
    let back = shortest_path(edge(first).lower, edge(first).higher, |group| {
        let steps = order.order.edges_from(group).map(|(index, edge)| (index, edge.lower));
        steps.filter(|(index, _)| edges.binary_search(index).is_ok())
    });
    [vec![first], back.unwrap_or_default()].concat()
}

fn report(order: &GroupOrder, cycle: &[u32], site: Site) -> Diagnostic<Site> {
    let edges = || cycle.iter().map(|&index| order.order.edges()[index as usize]);
    let start = edges().next().map(|edge| order.name(edge.higher).as_str()).unwrap_or_default();
    let steps = edges()
        .map(|edge| format!(" {} {}", if edge.strict { '>' } else { '=' }, order.name(edge.lower)));
    let message = format!("precedence groups form a cycle: {start}{}", path_text(steps.collect()));
    let links = cycle.iter().map(|&edge| (order.site(edge), order.describe(edge))).collect();
    with_links(Diagnostic::error(Code::PrecedenceCycle, site, message), links)
}
