//! The diagram of precedence groups.

use precedent::analysis::{GroupGraph, GroupNode};
use precedent::{Associativity, Name};
use serde_json::{Value, json};

use crate::args::Format;
use crate::draw::figures::{Connector, Diagram, DiagramKind, Figure};
use crate::draw::{self, layering};
use crate::json::{located, operator_names};
use crate::phrasing::spellings;
use crate::session::Session;
use crate::stream::Stream;

pub(super) fn write(session: &mut Session, graph: &GroupGraph) {
    let app_name = session.app.name;
    match session.format {
        Format::Json => print_json(&mut session.out, graph),
        Format::Human => print(&mut session.out, graph, &diagram(graph, app_name)),
        format => draw::write(&mut session.out, format, &diagram(graph, app_name)),
    }
}

/// The figures are the groups in their order, and then a dot for each junction.
fn diagram(graph: &GroupGraph, app_name: &str) -> Diagram {
    let mut figures = Vec::new();
    for group in &graph.groups {
        figures.push(Figure::Box {
            title: title(group),
            words: spellings(&group.operators),
            footer: format!("{} · {}", attributes(group), group.module),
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

fn title(group: &GroupNode) -> String {
    let mut title = if group.level { "level ".to_owned() } else { String::new() };
    title += &group.name;
    for equal in &group.equals {
        title += &format!(" = {equal}");
    }
    title
}

/// How the operators of a group nest.
fn attributes(group: &GroupNode) -> String {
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

fn remarks(graph: &GroupGraph, app_name: &str) -> Vec<String> {
    let planarity = if graph.planar { "planar" } else { "not planar" };
    let mut remarks = vec![format!("The diagram is {planarity}.")];
    if graph.cyclic {
        remarks.push(format!(
            "Some groups form a cycle, whose relations are left out; `{app_name} check` shows it."
        ));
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

/// Prints the figures from the top down, each with those just below it.
fn print(out: &mut Stream, graph: &GroupGraph, diagram: &Diagram) {
    let mut names: Vec<String> = graph.groups.iter().map(title).collect();
    for number in 1..=graph.junctions.len() {
        names.push(format!("●{number}"));
    }
    let below = diagram.successors();
    let rows = layering::assign(diagram);
    let mut figures: Vec<usize> = (0..diagram.figures.len()).collect();
    figures.sort_by_key(|&figure| rows[figure]);

    for figure in figures {
        let name = &names[figure];
        if let Some(group) = graph.groups.get(figure) {
            let operators = spellings(&group.operators).join("  ");
            let line = format!("{name} ({}, {})  {operators}", attributes(group), group.module);
            out.line(line.trim_end());
        } else {
            out.line(format!("{name} (junction)"));
        }
        let lower: Vec<&str> = below[figure].iter().map(|&other| names[other].as_str()).collect();
        if !lower.is_empty() {
            out.line(format!("  └─ above {}", lower.join(", ")));
        }
    }
    out.line("");
    out.lines(&diagram.remarks);
}

fn print_json(out: &mut Stream, graph: &GroupGraph) {
    for (id, group) in graph.groups.iter().enumerate() {
        out.json(&group_json(id, group));
    }
    for (higher, lower) in &graph.edges {
        out.json(&json!({ "kind": "edge", "higher": higher, "lower": lower }));
    }
    for junction in &graph.junctions {
        out.json(
            &json!({ "kind": "junction", "higher": junction.higher, "lower": junction.lower }),
        );
    }
    for implied in &graph.implied {
        let fields = json!({
            "kind": "implied",
            "higher": implied.higher,
            "lower": implied.lower,
            "via": implied.via,
        });
        out.json(&located(fields, &implied.location));
    }
    out.json(&json!({ "kind": "summary", "planar": graph.planar, "cyclic": graph.cyclic }));
}

fn group_json(id: usize, group: &GroupNode) -> Value {
    let mut exceptions = Vec::new();
    for (operator, side) in &group.exceptions {
        exceptions
            .push(json!({ "operator": operator.as_str(), "associativity": side.to_string() }));
    }
    let fields = json!({
        "kind": "group",
        "id": id,
        "name": group.name.as_str(),
        "equals": group.equals.iter().map(Name::as_str).collect::<Value>(),
        "module": group.module.as_str(),
        "associativity": group.associativity.to_string(),
        "repeatable": group.repeatable,
        "level": group.level,
        "chains": group.chains,
        "loose": group.loose,
        "admits": group.admits.iter().map(Name::as_str).collect::<Value>(),
        "exceptions": exceptions,
        "notes": group.notes,
        "operators": operator_names(&group.operators),
    });
    located(fields, &group.location)
}
