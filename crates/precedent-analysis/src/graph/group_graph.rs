//! Building the diagram of the groups that a viewpoint sees.
//!
//! There are four steps: choose the groups to show, make a node of each, fill in the operators, and
//! keep only the lines that no others imply.

use std::collections::{BTreeMap, BTreeSet};

use precedent_core::internal::{GroupOrder, Resolver, Viewpoint};
use precedent_core::{Associativity, Name, Operator, Relation};
use precedent_order::{
    Edge, EdgeIndex, GroupIndex, Hasse, is_planar, reachable, strongly_connected_components,
};
use rustc_hash::FxHashMap;

use crate::attributes::{SideAttributes, own_nesting_phrases};
use crate::graph::diagram::{GroupGraph, GroupNode, ImpliedRelation, Junction};
use crate::workspace::{WholeProgram, visible_groups, visible_operators};

/// A visible operator, and the group that it is in.
struct GroupMember<'a> {
    group: GroupIndex,
    operator: &'a Operator,
}

/// The nodes of a diagram. Groups that are declared equal share one.
struct Nodes<L> {
    nodes: Vec<GroupNode<L>>,
    /// For each node, the first of its groups.
    first_groups: Vec<GroupIndex>,
    /// For each group that is shown, the position of its node.
    positions: FxHashMap<GroupIndex, u32>,
}

/// For each `(higher, lower)` pair of nodes with a line between them, the clause that declares it.
/// A line between two numbered levels has none.
type Lines = FxHashMap<(u32, u32), Option<EdgeIndex>>;

/// The diagram of the visible groups, of the groups of visible operators, and of all that their
/// relations mention.
pub fn group_graph<P: WholeProgram>(program: &P, viewpoint: Viewpoint) -> GroupGraph<P::Location> {
    let resolver = program.resolver_at(viewpoint);
    let mut modules = resolver.program.with_dependencies(&resolver.visible_modules(viewpoint));
    modules.sort_by_key(|&module| resolver.program.sort_key(module));
    let order = GroupOrder::new(resolver, &modules);

    let members = visible_members(resolver, viewpoint, &order);
    let shown = groups_to_show(resolver, viewpoint, &order, &members);
    let clauses = clauses_of(&order, &shown);

    let mut nodes = make_nodes(program, &order, &shown, &clauses);
    let mut operators_by_node = vec![Vec::new(); nodes.nodes.len()];
    for member in members {
        operators_by_node[nodes.positions[&member.group] as usize].push(member.operator);
    }
    for (node, operators) in nodes.nodes.iter_mut().zip(operators_by_node) {
        node.notes.extend(notes_on(&operators));
        for operator in operators {
            add_operator(node, operator);
        }
    }
    let lines = declared_lines(&order, &shown, &clauses, &nodes.positions);
    reduce(program, &order, nodes, lines)
}

/// The visible operators that have a group, in the order of their declarations.
fn visible_members<'a>(
    resolver: Resolver<'a>,
    viewpoint: Viewpoint,
    order: &GroupOrder,
) -> Vec<GroupMember<'a>> {
    let mut operators = visible_operators(resolver, viewpoint);
    operators.sort_by_key(|&declared| (resolver.program.sort_key(declared.module), declared));
    let as_member = |declared| {
        let group = order.position(&resolver.group_of(declared)?)?;
        let operator = declared.operator(resolver.program)?;
        Some(GroupMember { group, operator })
    };
    operators.into_iter().filter_map(as_member).collect()
}

/// The visible groups and those of `members`, with all that their clauses mention in turn.
fn groups_to_show(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    order: &GroupOrder,
    members: &[GroupMember<'_>],
) -> BTreeSet<GroupIndex> {
    let mut start: Vec<GroupIndex> = members.iter().map(|member| member.group).collect();
    for declared in visible_groups(resolver, viewpoint) {
        start.extend(order.position(&resolver.group_id(declared)));
    }
    let mut mentioned_by = vec![Vec::new(); order.groups.len()];
    for (index, edge) in order.order.edges() {
        if let Some(origin) = order.origin(index) {
            mentioned_by[origin.group.index()].extend([edge.higher, edge.lower]);
        }
    }
    reachable(start, |group| mentioned_by[group.index()].iter().copied()).into_iter().collect()
}

/// The edges of the order that the `shown` groups declare.
fn clauses_of(order: &GroupOrder, shown: &BTreeSet<GroupIndex>) -> Vec<(EdgeIndex, Edge)> {
    let is_shown = |index| order.origin(index).is_some_and(|origin| shown.contains(&origin.group));
    order.order.edges().filter(|&(index, _)| is_shown(index)).collect()
}

fn make_nodes<P: WholeProgram>(
    program: &P,
    order: &GroupOrder,
    shown: &BTreeSet<GroupIndex>,
    clauses: &[(EdgeIndex, Edge)],
) -> Nodes<P::Location> {
    // Equal groups are at least as high as each other, so they form one strongly connected component.
    let equalities = clauses.iter().map(|(_, edge)| edge).filter(|edge| !edge.strict);
    let component_of = strongly_connected_components(
        order.groups.len(),
        equalities.map(|edge| (edge.higher.0, edge.lower.0)),
    );

    let mut nodes = Vec::new();
    let mut first_groups = Vec::new();
    let mut positions = FxHashMap::default();
    let mut position_of_component = FxHashMap::default();
    for &group in shown {
        let component = component_of[group.index()];
        let position = *position_of_component.entry(component).or_insert(nodes.len());
        if position == nodes.len() {
            nodes.push(node_without_operators(program, order, group));
            first_groups.push(group);
        } else {
            nodes[position].equals.push(order.name(group).clone());
        }
        positions.insert(group, position as u32);
    }
    Nodes { nodes, first_groups, positions }
}

fn node_without_operators<P: WholeProgram>(
    program: &P,
    order: &GroupOrder,
    index: GroupIndex,
) -> GroupNode<P::Location> {
    let resolver = program.name_resolver();
    let group = order.group(index);
    let module = resolver.program.owner(group.site.file);
    // A numbered level has no declaration, and so has the default of each attribute.
    let declaration = group.declared.and_then(|declared| declared.group(resolver.program));
    let attributes = declaration.cloned().unwrap_or_default();
    GroupNode {
        name: group.id.name.clone(),
        equals: Vec::new(),
        module: module.map(|module| resolver.module_name(module).clone()).unwrap_or_default(),
        associativity: attributes.associativity,
        repeatable: attributes.repeatable,
        level: group.declared.is_none(),
        chains: attributes.chains,
        loose: attributes.loose,
        admits: attributes.admitted().map(Name::from).collect(),
        exceptions: Vec::new(),
        notes: SideAttributes::of_group(&attributes).phrases(),
        operators: Vec::new(),
        location: program.locate(group.site),
    }
}

fn add_operator<L>(node: &mut GroupNode<L>, operator: &Operator) {
    let inherited = if node.level { Associativity::None } else { node.associativity };
    let associativity = operator.associativity.unwrap_or(inherited);
    // A numbered level has no associativity of its own, so it shows that of its first operator.
    if node.level && node.operators.is_empty() {
        node.associativity = associativity;
    }
    if associativity != node.associativity {
        node.exceptions.push((operator.name.clone(), associativity));
    }
    node.operators.push((operator.name.clone(), operator.fixity));
}

/// What the operators of one node say of themselves. Those that say the same share a note.
fn notes_on(operators: &[&Operator]) -> Vec<String> {
    let mut names_by_phrase = BTreeMap::<String, Vec<&str>>::new();
    for operator in operators {
        for phrase in own_nesting_phrases(operator) {
            names_by_phrase.entry(phrase).or_default().push(&operator.name);
        }
    }
    let mut notes = Vec::new();
    for (phrase, names) in names_by_phrase {
        if names.len() == operators.len() {
            notes.push(phrase);
        } else {
            notes.push(format!("{}: {phrase}", names.join(" ")));
        }
    }
    notes
}

/// A line from each numbered level to the next lower one, and one for each clause.
fn declared_lines(
    order: &GroupOrder,
    shown: &BTreeSet<GroupIndex>,
    clauses: &[(EdgeIndex, Edge)],
    positions: &FxHashMap<GroupIndex, u32>,
) -> Lines {
    let mut levels = Vec::new();
    for &group in shown {
        if let Some(number) = order.group(group).id.number() {
            levels.push((number, positions[&group]));
        }
    }
    levels.sort_by(|(a, _), (b, _)| b.total_cmp(a));

    let mut lines = Lines::default();
    for &[(_, higher), (_, lower)] in levels.array_windows() {
        lines.insert((higher, lower), None);
    }
    for &(index, edge) in clauses {
        if edge.strict {
            lines.insert((positions[&edge.higher], positions[&edge.lower]), Some(index));
        }
    }
    lines
}

/// The diagram with those of the `lines` that no others imply.
fn reduce<P: WholeProgram>(
    program: &P,
    order: &GroupOrder,
    Nodes { nodes, first_groups, .. }: Nodes<P::Location>,
    mut lines: Lines,
) -> GroupGraph<P::Location> {
    // Higher groups are drawn on top, which is impossible within a cycle. So its lines are left out.
    let component_of = strongly_connected_components(nodes.len(), lines.keys().copied());
    let all_lines = lines.len();
    lines.retain(|&(higher, lower), _| {
        component_of[higher as usize] != component_of[lower as usize]
    });
    let cyclic = lines.len() < all_lines;

    let is_above = |a: u32, b: u32| {
        order.order.relation(first_groups[a as usize], first_groups[b as usize]) == Relation::Higher
    };
    let hasse = Hasse::new(nodes.len(), lines.keys().copied(), is_above);
    let planar = is_planar(nodes.len() + hasse.junctions.len(), &hasse.lines(nodes.len()));

    let mut implied = Vec::new();
    for &((higher, lower), via) in &hasse.implied {
        if let Some(clause) = lines[&(higher, lower)] {
            implied.push(ImpliedRelation {
                higher: higher as usize,
                lower: lower as usize,
                via: via as usize,
                location: program.locate(order.site(clause)),
            });
        }
    }
    let mut junctions = Vec::new();
    for junction in &hasse.junctions {
        let higher = junction.higher.iter().map(|&node| node as usize).collect();
        let lower = junction.lower.iter().map(|&node| node as usize).collect();
        junctions.push(Junction { higher, lower });
    }
    let edges =
        hasse.edges.iter().map(|&(higher, lower)| (higher as usize, lower as usize)).collect();
    GroupGraph { groups: nodes, edges, junctions, implied, planar, cyclic }
}
