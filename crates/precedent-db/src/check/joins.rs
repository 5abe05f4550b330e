//! Modules that would order two groups which they only import.

use std::collections::{BTreeMap, VecDeque};

use precedent_order::Relation;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Diagnostics, with_links};
use crate::{Code, Diagnostic, GroupOrder, Resolver, Site, group_order};

/// Edges in `cyclic` have been reported already.
pub(super) fn check(resolver: Resolver<'_>, cyclic: &FxHashSet<u32>, found: &mut Diagnostics) {
    let order = group_order(resolver.db, resolver.rules);
    let module = |group: u32| order.group(group).declared.module;
    // The edges from an imported group down into a module, by module and imported group.
    let mut entries = BTreeMap::<(u32, u32), Vec<u32>>::new();
    let mut entered_from = FxHashMap::<u32, Vec<u32>>::default();
    for (index, edge) in (0..).zip(order.order.edges()) {
        if module(edge.higher) != order.declarer(index) && !cyclic.contains(&index) {
            entries.entry((order.declarer(index), edge.higher)).or_default().push(index);
            entered_from.entry(edge.lower).or_default().push(edge.higher);
        }
    }
    let mut reported = FxHashSet::default();
    for ((owner, top), edges) in entries {
        // For each group reached, the edge that led to it.
        let mut reached_by = FxHashMap::<u32, u32>::default();
        let mut queue = VecDeque::from(edges);
        while let Some(index) = queue.pop_front() {
            let edge = order.order.edges()[index as usize];
            if edge.lower == top || *reached_by.entry(edge.lower).or_insert(index) != index {
                continue;
            }
            let relation = |lower: u32| order.order.relation(top, lower);
            if module(edge.lower) != owner {
                // To contradict a relation between the two is a cycle, not a join.
                if relation(edge.lower) == Relation::Unordered
                    && reported.insert(order.origins[index as usize].0)
                {
                    let before = |&edge: &u32| {
                        reached_by.get(&order.order.edges()[edge as usize].higher).copied()
                    };
                    let mut chain: Vec<u32> = std::iter::successors(Some(index), before).collect();
                    chain.reverse();
                    found.push(report(order, top, edge.lower, &chain, index));
                }
                continue;
            }
            // From a group that is also entered from lower down, the search from there covers it.
            let mut lower_entries = entered_from.get(&edge.lower).into_iter().flatten();
            if !lower_entries.any(|&other| relation(other) == Relation::Higher) {
                let onward = order.order.edges_from(edge.lower).map(|(next, _)| next);
                queue.extend(
                    onward.filter(|next| order.declarer(*next) == owner && !cyclic.contains(next)),
                );
            }
        }
    }
}

fn report(order: &GroupOrder, top: u32, bottom: u32, chain: &[u32], last: u32) -> Diagnostic<Site> {
    let group = order.group(order.origins[last as usize].0);
    let message = format!(
        "`{}` uses transitivity to order the imported groups `{}` and `{}`",
        group.key.name,
        order.name(bottom),
        order.name(top),
    );
    let error = Diagnostic::error(Code::JoinsImportedGroups, group.declared.site(), message)
        .with_label("joins groups that are unordered where they are declared")
        .with_note("the imported groups stay unordered");
    with_links(error, chain.iter().map(|&edge| (order.site(edge), order.describe(edge))).collect())
}
