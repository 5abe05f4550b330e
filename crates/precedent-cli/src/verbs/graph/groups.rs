//! The diagram of precedence groups.

use precedent::Name;
use precedent::analysis::{GroupGraph, GroupNode};
use precedent_analysis::picture::{Diagram, group_attributes, group_diagram, group_title};
use serde_json::{Value, json};

use crate::args::Format;
use crate::draw::{self, layering};
use crate::json::{located, operator_names};
use crate::phrasing::spellings;
use crate::session::Session;
use crate::stream::Stream;

pub(super) fn write(session: &mut Session, graph: &GroupGraph) {
    let app_name = Some(session.app.name);
    match session.format {
        Format::Json => print_json(&mut session.out, graph),
        Format::Human => print(&mut session.out, graph, &group_diagram(graph, app_name)),
        format => draw::write(&mut session.out, format, &group_diagram(graph, app_name)),
    }
}

/// Prints the figures from the top down, each with those just below it.
fn print(out: &mut Stream, graph: &GroupGraph, diagram: &Diagram) {
    let mut names: Vec<String> = graph.groups.iter().map(group_title).collect();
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
            let line =
                format!("{name} ({}, {})  {operators}", group_attributes(group), group.module);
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
