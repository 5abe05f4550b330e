//! Modules that would order two groups which they only import.

use alloc::collections::{BTreeMap, VecDeque};

use precedent_order::{EdgeIndex, GroupIndex, Relation};

use super::chains::{clauses, with_links};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::module_map::{ModuleId, Site};

/// Looks for chains that enter `module` from one imported group and leave it for another. The
/// edges in `on_cycles` have been reported already.
pub(super) fn check(
    module: ModuleId,
    order: &GroupOrder,
    on_cycles: &Set<EdgeIndex>,
    found: &mut Vec<Diagnostic<Site>>,
) {
    let imported = |group: GroupIndex| order.group(group).id.module != Some(module);
    let own = |edge: &EdgeIndex| order.declarer(*edge) == Some(module) && !on_cycles.contains(edge);
    let mut entries = BTreeMap::<GroupIndex, Vec<EdgeIndex>>::new();
    let mut entered_from = Map::<GroupIndex, Vec<GroupIndex>>::default();
    for (index, edge) in
        order.order.edges().filter(|(index, edge)| own(index) && imported(edge.higher))
    {
        entries.entry(edge.higher).or_default().push(index);
        entered_from.entry(edge.lower).or_default().push(edge.higher);
    }

    let mut reported = Set::default();
    for (top, edges) in entries {
        let relation = |lower| order.order.relation(top, lower);
        // For each group reached, the edge that led to it.
        let mut reached_by = Map::<GroupIndex, EdgeIndex>::default();
        let mut queue = VecDeque::from(edges);
        while let Some(index) = queue.pop_front() {
            let group = order.order.edge(index).lower;
            if group == top || *reached_by.entry(group).or_insert(index) != index {
                continue;
            }
            if !imported(group) {
                // From a group that is also entered from lower down, the search from there covers it.
                let mut others = entered_from.get(&group).into_iter().flatten();
                if !others.any(|&other| relation(other) == Relation::Higher) {
                    queue.extend(order.order.edges_from(group).map(|(next, _)| next).filter(own));
                }
                continue;
            }
            // To contradict a relation between the two is a cycle, not a join.
            let Some(origin) = order.origin(index) else { continue };
            if relation(group) == Relation::Unordered && reported.insert(origin.group) {
                let before =
                    |&edge: &EdgeIndex| reached_by.get(&order.order.edge(edge).higher).copied();
                let mut chain: Vec<EdgeIndex> =
                    core::iter::successors(Some(index), before).collect();
                chain.reverse();
                found.push(with_links(
                    report(order, origin.group, top, group),
                    clauses(order, &chain),
                ));
            }
        }
    }
}

fn report(
    order: &GroupOrder,
    joiner: GroupIndex,
    top: GroupIndex,
    bottom: GroupIndex,
) -> Diagnostic<Site> {
    let [joiner_name, bottom, top] = [joiner, bottom, top].map(|group| order.name(group));
    let message = format!(
        "`{joiner_name}` uses transitivity to order the imported groups `{bottom}` and `{top}`"
    );
    Diagnostic::error(Code::JoinsImportedGroups, order.group(joiner).site, message)
        .with_label("joins groups that are unordered where they are declared")
        .with_note("the imported groups stay unordered")
}
