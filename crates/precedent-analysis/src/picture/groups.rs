//! The diagram of precedence groups.

use std::fmt::Display;

use precedent_core::Associativity;

use super::figures::{Connector, Diagram, DiagramKind, Figure};
use super::text::spellings;
use crate::graph::{GroupGraph, GroupNode};

impl<L: Display> GroupGraph<L> {
    /// The diagram in Graphviz's DOT, as `precedent graph --format dot` writes it.
    pub fn to_dot(&self) -> String {
        group_diagram(self, None).dot_lines().join("\n") + "\n"
    }
}

/// The figures are the groups in their order, and then a dot for each junction. `app_name` is that of
/// the program whose `check` explains a cycle, if there is one.
pub fn group_diagram<L: Display>(graph: &GroupGraph<L>, app_name: Option<&str>) -> Diagram {
    let mut figures = Vec::new();
    for group in &graph.groups {
        figures.push(Figure::Box {
            title: group_title(group),
            words: spellings(&group.operators),
            footer: format!("{} · {}", group_attributes(group), group.module),
            shade: group.module.to_string(),
        });
    }
    let mut connectors = Vec::new();
    for &(higher, lower) in &graph.edges {
        connectors.push(Connector::plain(higher, lower));
    }
    for junction in &graph.junctions {
        let dot = figures.len();
        figures.push(Figure::Dot);
        for &higher in &junction.higher {
            connectors.push(Connector::plain(higher, dot));
        }
        for &lower in &junction.lower {
            connectors.push(Connector::plain(dot, lower));
        }
    }
    Diagram { kind: DiagramKind::Order, figures, connectors, remarks: remarks(graph, app_name) }
}

pub fn group_title<L>(group: &GroupNode<L>) -> String {
    let mut title = if group.level { "level ".to_owned() } else { String::new() };
    title += &group.name;
    for equal in &group.equals {
        title += &format!(" = {equal}");
    }
    title
}

/// How the operators of a group nest.
pub fn group_attributes<L>(group: &GroupNode<L>) -> String {
    let associativity = match group.associativity {
        _ if group.chains => "chains",
        Associativity::Left => "← left",
        Associativity::Right => "right →",
        Associativity::None if group.repeatable => "repeatable",
        Associativity::None => "non-associative",
    };
    let mut attributes = vec![associativity.to_owned()];
    for (operator, side) in &group.exceptions {
        attributes.push(format!("{operator} {side}"));
    }
    if group.loose {
        attributes.push("loose".to_owned());
    }
    for admitted in &group.admits {
        attributes.push(format!("admits {admitted}"));
    }
    attributes.extend(group.notes.iter().cloned());
    attributes.join(", ")
}

fn remarks<L: Display>(graph: &GroupGraph<L>, app_name: Option<&str>) -> Vec<String> {
    let planarity = if graph.planar { "planar" } else { "not planar" };
    let mut remarks = vec![format!("The diagram is {planarity}.")];
    if graph.cyclic {
        let advice = app_name.map(|name| format!("; `{name} check` shows it")).unwrap_or_default();
        remarks.push(format!("Some groups form a cycle, whose relations are left out{advice}."));
    }
    for implied in &graph.implied {
        let higher = &graph.groups[implied.higher].name;
        let lower = &graph.groups[implied.lower].name;
        let via = &graph.groups[implied.via].name;
        let location = &implied.location;
        remarks
            .push(format!("`{higher}` above `{lower}` is implied through `{via}` ({location})."));
    }
    remarks
}
