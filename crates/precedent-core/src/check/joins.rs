//! Modules that would order two groups which they only import.
//!
//! If `Sum` and `Pipe` are imported and unordered, this would put the one above the other:
//!
//! ```text
//! precedencegroup Middle { lowerThan: Sum  higherThan: Pipe }
//! ```
//!
//! That is a *join*. It is an error, since the meaning of imported operators may not depend on who else
//! is imported.

use alloc::collections::{BTreeMap, VecDeque};

use precedent_order::{EdgeIndex, GroupIndex, Relation};

use crate::check::chains::{clause_links, with_links};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::module_map::{ModuleId, Site};

/// Looks for chains that enter `module` from one imported group and leave it for another. The edges in
/// `on_cycles` have an error already.
pub(super) fn check(
    module: ModuleId,
    order: &GroupOrder,
    on_cycles: &Set<EdgeIndex>,
) -> Vec<Diagnostic<Site>> {
    let mut search = JoinSearch {
        module,
        order,
        on_cycles,
        imported_above: Map::default(),
        reported: Set::default(),
        found: Vec::new(),
    };
    // For each imported group, the edges that lead from it into the module.
    let mut entries = BTreeMap::<GroupIndex, Vec<EdgeIndex>>::new();
    for (index, edge) in order.order.edges() {
        if search.follows(index) && search.is_imported(edge.higher) {
            entries.entry(edge.higher).or_default().push(index);
            search.imported_above.entry(edge.lower).or_default().push(edge.higher);
        }
    }
    for (top, edges) in entries {
        search.search_below(top, edges);
    }
    search.found
}

struct JoinSearch<'a> {
    module: ModuleId,
    order: &'a GroupOrder,
    on_cycles: &'a Set<EdgeIndex>,
    /// For each of the module's groups, the imported ones that its clauses put directly above it.
    imported_above: Map<GroupIndex, Vec<GroupIndex>>,
    /// The groups that have an error. Each gets one, however many pairs it joins.
    reported: Set<GroupIndex>,
    found: Vec<Diagnostic<Site>>,
}

impl JoinSearch<'_> {
    fn is_imported(&self, group: GroupIndex) -> bool {
        self.order.group(group).id.module != Some(self.module)
    }

    fn follows(&self, edge: EdgeIndex) -> bool {
        self.order.declarer(edge) == Some(self.module) && !self.on_cycles.contains(&edge)
    }

    /// Searches breadth first, from the imported group `top` down through the module's own groups.
    fn search_below(&mut self, top: GroupIndex, entries: Vec<EdgeIndex>) {
        let order = &self.order.order;
        // For each group that was reached, the edge that led to it.
        let mut reached_by = Map::<GroupIndex, EdgeIndex>::default();
        let mut queue = VecDeque::from(entries);
        while let Some(edge) = queue.pop_front() {
            let group = order.edge(edge).lower;
            if group == top || reached_by.contains_key(&group) {
                continue;
            }
            reached_by.insert(group, edge);

            if self.is_imported(group) {
                // To contradict a relation between the two would be a cycle, and not a join.
                if order.relation(top, group) == Relation::Unordered {
                    self.report(top, edge, &reached_by);
                }
            } else if !self.is_entered_from_below(top, group) {
                let onward = order.edges_from(group).map(|(next, _)| next);
                queue.extend(onward.filter(|&next| self.follows(next)));
            }
        }
    }

    /// Whether an imported group that is lower than `top` is also put above `group`. The search from
    /// that one then finds any join from here on, and going on now would only repeat its work.
    fn is_entered_from_below(&self, top: GroupIndex, group: GroupIndex) -> bool {
        let Some(above) = self.imported_above.get(&group) else { return false };
        above.iter().any(|&other| self.order.order.relation(top, other) == Relation::Higher)
    }

    /// Reports the chain that starts at `top` and leaves the module by the edge `exit`.
    fn report(
        &mut self,
        top: GroupIndex,
        exit: EdgeIndex,
        reached_by: &Map<GroupIndex, EdgeIndex>,
    ) {
        let order = self.order;
        let Some(origin) = order.origin(exit) else { return };
        if !self.reported.insert(origin.group) {
            return;
        }

        let mut chain = vec![exit];
        let mut group = order.order.edge(exit).higher;
        while let Some(&edge) = reached_by.get(&group) {
            chain.push(edge);
            group = order.order.edge(edge).higher;
        }
        chain.reverse();

        let joiner = order.name(origin.group);
        let top = order.name(top);
        let bottom = order.name(order.order.edge(exit).lower);
        let message = format!(
            "`{joiner}` uses transitivity to order the imported groups `{bottom}` and `{top}`"
        );
        let site = order.group(origin.group).site;
        let error = Diagnostic::error(Code::JoinsImportedGroups, site, message)
            .with_label("joins groups that are unordered where they are declared")
            .with_note("the imported groups stay unordered");
        self.found.push(with_links(error, clause_links(order, &chain)));
    }
}
