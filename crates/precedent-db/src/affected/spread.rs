//! From the groups that were edited to all groups and operators that the edit bears on.
//!
//! Put `Scale` below `Sum`, and every group that is declared `higherThan: Scale` may move with it, as
//! may every operator in one of those groups. This works on names alone and resolves none. Two groups
//! of one name count as one, which can only make the change look larger than it is.

use precedent_core::internal::{ClauseKind, DEFAULT_GROUPS, GroupChoice, GroupId, ModuleId};
use precedent_core::{Declaration, Group, Name, Operator};
use precedent_order::{reachable, strongly_connected_components};
use rustc_hash::{FxHashMap, FxHashSet};

use super::interface::{Change, Interface};

/// Adds to `change` what follows from it. `interfaces` are those of every module that sees the edit
/// and of all that those see, with both versions of an edited file.
pub(super) fn spread(change: &mut Change, interfaces: &[(ModuleId, &Interface)]) {
    let mut groups = Vec::new();
    let mut operators = Vec::new();
    for &(module, interface) in interfaces {
        for declaration in interface.declarations.iter() {
            match declaration {
                Declaration::Group(group) => groups.push((module, group)),
                Declaration::Operator(operator) => operators.push(operator),
                // A list can give a declaration another name, or hold it back.
                Declaration::Import(import) => {
                    change.beyond_names |= import.is_selective() || import.export_list.is_some();
                }
                _ => {}
            }
        }
    }
    if change.groups.is_empty() {
        return;
    }
    let position = position_of(&change.groups, &groups);
    // A cycle is reported where it first becomes visible, which may be at a mere import.
    change.beyond_names |= position == OrderPosition::OnACycle;
    change.groups = with_dependents(&change.groups, &groups, position);

    let is_default = |group: &Group| group.default || DEFAULT_GROUPS.contains(&group.name.as_str());
    let default_changed =
        groups.iter().any(|(_, group)| is_default(group) && change.groups.contains(&group.name));
    for operator in operators {
        let in_default_group = operator.group == GroupChoice::Unstated;
        if names_any(operator, &change.groups) || (in_default_group && default_changed) {
            change.add_operator(operator);
        }
    }
}

fn names_any(operator: &Operator, groups: &FxHashSet<Name>) -> bool {
    let mut named = operator.clauses.iter().map(|clause| &clause.group);
    operator.group().is_some_and(|own| groups.contains(own))
        || named.any(|name| groups.contains(name))
}

/// `edited`, and each group whose relations the edit can change.
///
/// A group depends on the groups that its clauses name. It can also depend on a group of its own
/// module that names *it*: given `Middle { higherThan: Low }`, an edit that puts `Middle` below `High`
/// puts `Low` there too. That takes an edited group with neighbours on both sides. Across modules it
/// never happens, since no module may order the groups that it imports.
fn with_dependents(
    edited: &FxHashSet<Name>,
    groups: &[(ModuleId, &Group)],
    position: OrderPosition,
) -> FxHashSet<Name> {
    let declared: FxHashSet<(ModuleId, &Name)> =
        groups.iter().map(|&(module, group)| (module, &group.name)).collect();
    let mut dependents: FxHashMap<&Name, Vec<&Name>> = FxHashMap::default();
    for &(module, group) in groups {
        for clause in &group.clauses {
            dependents.entry(&clause.group).or_default().push(&group.name);
            if position == OrderPosition::Between && declared.contains(&(module, &clause.group)) {
                dependents.entry(&group.name).or_default().push(&clause.group);
            }
        }
    }
    let all = reachable(edited, |name| dependents.get(name).into_iter().flatten().copied());
    all.into_iter().cloned().collect()
}

/// Where in the order the edited groups may be. The further down this list, the more an edit reaches.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OrderPosition {
    /// Each is at the top or the bottom, so that no chain of clauses passes through it.
    AtAnEnd,
    /// One has a group above it and a group below it.
    Between,
    /// A chain of clauses leads from one back to itself.
    OnACycle,
}

fn position_of(edited: &FxHashSet<Name>, groups: &[(ModuleId, &Group)]) -> OrderPosition {
    // Numbered levels are ordered with no clause to say so, so they all count as one node.
    const ANY_LEVEL: &str = "";
    let mut nodes: FxHashMap<&str, u32> = FxHashMap::default();
    let mut node_of = |name| {
        let name = if GroupId::level(name).is_some() { ANY_LEVEL } else { name };
        let next = nodes.len() as u32;
        *nodes.entry(name).or_insert(next)
    };
    let edited: FxHashSet<u32> = edited.iter().map(|name| node_of(name.as_str())).collect();

    // Each edge leads from a higher group to a lower one.
    let mut edges = Vec::new();
    for (_, group) in groups {
        let own = node_of(group.name.as_str());
        for clause in &group.clauses {
            let named = node_of(clause.group.as_str());
            match clause.kind {
                ClauseKind::HigherThan => edges.push((own, named)),
                ClauseKind::LowerThan | ClauseKind::Below => edges.push((named, own)),
                ClauseKind::EqualTo => edges.extend([(own, named), (named, own)]),
                ClauseKind::Admits | ClauseKind::Left | ClauseKind::Right | ClauseKind::Floor => {}
            }
        }
    }

    let components = strongly_connected_components(nodes.len(), edges.iter().copied());
    let below_another: FxHashSet<u32> = edges.iter().map(|&(_, lower)| lower).collect();
    let mut position = OrderPosition::AtAnEnd;
    for &(higher, lower) in edges.iter().filter(|(higher, _)| edited.contains(higher)) {
        // An edge is on a cycle just if both its ends are in one strongly connected component.
        if components[higher as usize] == components[lower as usize] {
            return OrderPosition::OnACycle;
        }
        if below_another.contains(&higher) {
            position = OrderPosition::Between;
        }
    }
    position
}
