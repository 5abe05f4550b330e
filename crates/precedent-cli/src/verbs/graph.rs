//! `precedent graph`.

mod modules;

use precedent::analysis::{GroupGraph, GroupNode};
use precedent::{Associativity, Fixity, Name};
use serde_json::{Value, json};

use crate::args::{Format, Graph};
use crate::draw::{self, Diagram, Line, Node};
use crate::json::located;
use crate::output::Output;
use crate::session::scope;
use crate::{Outcome, Session};

pub(crate) fn run(session: &mut Session, args: &Graph) -> Outcome {
    session.accept(&[Format::Dot, Format::Mermaid, Format::Svg])?;
    let mut project = session.open_declarations(&args.scoped.input.paths)?;
    let (analysis, out) = (project.workspace().analysis(), &mut session.out);
    if args.modules {
        return modules::write(out, session.format, analysis, args).map(|()| true);
    }
    let graph = scope(analysis, args.scoped.module.as_deref())?.graph();
    match session.format {
        Format::Human => print_groups(out, &graph),
        Format::Json => group_json(out, &graph),
        format => draw::write(out, format, &group_diagram(&graph)),
    }
    Ok(!graph.cyclic)
}

/// Each operator, with an `x` for the operand of a unary one.
fn spellings(operators: &[(Name, Fixity)]) -> Vec<String> {
    let spell = |(name, fixity): &(Name, Fixity)| {
        let space = if name.contains(char::is_alphabetic) { " " } else { "" };
        match fixity {
            Fixity::Prefix => format!("{name}{space}x"),
            Fixity::Postfix => format!("x{space}{name}"),
            _ => name.to_string(),
        }
    };
    operators.iter().map(spell).collect()
}

fn operators_json(operators: &[(Name, Fixity)]) -> Value {
    operators
        .iter()
        .map(|(name, fixity)| json!({ "operator": **name, "fixity": fixity.as_str() }))
        .collect()
}

fn title(group: &GroupNode) -> String {
    let names = [&group.name]
        .into_iter()
        .chain(&group.equals)
        .map(Name::as_str)
        .collect::<Vec<_>>()
        .join(" = ");
    if group.level { format!("level {names}") } else { names }
}

fn nesting(group: &GroupNode) -> String {
    let side = match group.associativity {
        _ if group.chains => "chains",
        Associativity::Left => "← left",
        Associativity::Right => "right →",
        Associativity::None if group.repeatable => "repeatable",
        Associativity::None => "non-associative",
    };
    let exceptions = group.exceptions.iter().map(|(name, side)| format!(", {name} {side}"));
    let admitted = group.admits.iter().map(|other| format!(", admits {other}"));
    [side.to_owned()]
        .into_iter()
        .chain(exceptions)
        .chain(group.loose.then(|| ", loose".to_owned()))
        .chain(admitted)
        .collect()
}

fn remarks(graph: &GroupGraph) -> Vec<String> {
    let name = |group: usize| &graph.groups[group].name;
    let mut remarks =
        vec![format!("The diagram is {}planar.", if graph.planar { "" } else { "not " })];
    remarks.extend(graph.cyclic.then(|| {
        "Some groups form a cycle, whose relations are left out; `precedent check` shows it."
            .to_owned()
    }));
    remarks.extend(graph.implied.iter().map(|implied| {
        format!(
            "`{}` above `{}` is implied through `{}` ({}).",
            name(implied.higher),
            name(implied.lower),
            name(implied.via),
            implied.location
        )
    }));
    remarks
}

fn group_diagram(graph: &GroupGraph) -> Diagram {
    let boxes = graph.groups.iter().map(|group| Node::Box {
        title: title(group),
        words: spellings(&group.operators),
        footer: format!("{} · {}", nesting(group), group.module),
        shade: group.module.to_string(),
    });
    let mut diagram = Diagram {
        nodes: boxes.collect(),
        lines: Vec::new(),
        arrows: false,
        remarks: remarks(graph),
    };
    let line = |from, to| Line { from, to, label: "" };
    diagram.lines.extend(graph.edges.iter().map(|&(higher, lower)| line(higher, lower)));
    for junction in &graph.junctions {
        let dot = diagram.nodes.len();
        diagram.nodes.push(Node::Dot);
        diagram.lines.extend(
            junction
                .higher
                .iter()
                .map(|&higher| line(higher, dot))
                .chain(junction.lower.iter().map(|&lower| line(dot, lower))),
        );
    }
    diagram
}

fn print_groups(out: &mut Output, graph: &GroupGraph) {
    let diagram = group_diagram(graph);
    let name = |node: usize| {
        graph.groups.get(node).map_or_else(|| format!("●{}", node - graph.groups.len() + 1), title)
    };
    let mut below = vec![Vec::new(); diagram.nodes.len()];
    diagram.lines.iter().for_each(|line| below[line.from].push(name(line.to)));
    let ranks = diagram.ranks();
    let mut order: Vec<usize> = (0..diagram.nodes.len()).collect();
    order.sort_by_key(|&node| ranks[node]);
    for node in order {
        match graph.groups.get(node) {
            Some(group) => out.line(
                format!(
                    "{} ({}, {})  {}",
                    name(node),
                    nesting(group),
                    group.module,
                    spellings(&group.operators).join("  ")
                )
                .trim_end(),
            ),
            None => out.line(format!("{} (junction)", name(node))),
        }
        if !below[node].is_empty() {
            out.line(format!("  └─ above {}", below[node].join(", ")));
        }
    }
    out.line("");
    diagram.remarks.iter().for_each(|remark| out.line(remark));
}

fn group_json(out: &mut Output, graph: &GroupGraph) {
    for (id, group) in graph.groups.iter().enumerate() {
        let fields = json!({
            "kind": "group",
            "id": id,
            "name": *group.name,
            "equals": group.equals.iter().map(Name::as_str).collect::<Vec<_>>(),
            "module": *group.module,
            "associativity": group.associativity.to_string(),
            "repeatable": group.repeatable,
            "level": group.level,
            "chains": group.chains,
            "loose": group.loose,
            "admits": group.admits.iter().map(Name::as_str).collect::<Vec<_>>(),
            "exceptions": group.exceptions.iter().map(|(name, side)| json!({ "operator": **name, "associativity": side.to_string() })).collect::<Value>(),
            "operators": operators_json(&group.operators),
        });
        out.json(&located(fields, &group.location));
    }
    graph.edges.iter().for_each(|(higher, lower)| {
        out.json(&json!({ "kind": "edge", "higher": higher, "lower": lower }))
    });
    graph.junctions.iter().for_each(|dot| {
        out.json(&json!({ "kind": "junction", "higher": dot.higher, "lower": dot.lower }))
    });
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
