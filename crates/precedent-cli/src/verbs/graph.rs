//! `precedent graph`.

use precedent::analysis::{GroupGraph, GroupNode, ModuleNode};
use precedent::{Associativity, Fixity, Name};
use serde_json::{Value, json};

use crate::args::{Format, Graph};
use crate::draw::{self, Diagram, Line, Node};
use crate::json::located;
use crate::output::{Output, count};
use crate::session::scope;
use crate::{Outcome, Session};

pub(crate) fn run(session: &mut Session, args: &Graph) -> Outcome {
    session.accept(&[Format::Dot, Format::Mermaid, Format::Svg])?;
    let mut project = session.open_declarations(&args.scoped.input.paths)?;
    let (analysis, out) = (project.workspace().analysis(), &mut session.out);
    if args.modules {
        let modules = analysis.module_graph();
        match session.format {
            Format::Human => print_modules(out, &modules),
            Format::Json => modules.iter().for_each(|module| out.json(&module_json(module))),
            format => draw::write(out, format, &module_diagram(&modules)),
        }
        return Ok(true);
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
        let space = if name.starts_with(char::is_alphabetic) { " " } else { "" };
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
    [&group.name].into_iter().chain(&group.equals).map(Name::as_str).collect::<Vec<_>>().join(" = ")
}

fn nesting(group: &GroupNode) -> &'static str {
    match group.associativity {
        Associativity::Left => "← left",
        Associativity::Right => "right →",
        Associativity::None if group.repeatable => "repeatable",
        Associativity::None => "non-associative",
    }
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

fn about(module: &ModuleNode) -> String {
    format!(
        "{}{}",
        count(module.files, "file"),
        if module.dependency { ", dependency" } else { "" }
    )
}

fn print_modules(out: &mut Output, modules: &[ModuleNode]) {
    for module in modules {
        out.line(format!("{} ({})", module.name, about(module)));
        for import in &module.imports {
            let verb = if import.reexport { "re-exports" } else { "imports" };
            out.line(format!(
                "  {verb} {}{}",
                import.name,
                if import.target.is_none() { " (missing)" } else { "" }
            ));
        }
        if !module.operators.is_empty() {
            out.line(format!("  supplies {}", spellings(&module.operators).join("  ")));
        }
    }
}

fn module_json(module: &ModuleNode) -> Value {
    let imports = module.imports.iter().map(|import| {
        json!({
            "module": *import.name,
            "reexport": import.reexport,
            "missing": import.target.is_none(),
        })
    });
    json!({
        "kind": "module",
        "name": *module.name,
        "dependency": module.dependency,
        "files": module.files,
        "imports": imports.collect::<Value>(),
        "operators": operators_json(&module.operators),
    })
}

/// Missing modules, of which most packages import many, are left out.
fn module_diagram(modules: &[ModuleNode]) -> Diagram {
    let nodes = modules.iter().map(|module| Node::Box {
        title: module.name.to_string(),
        words: spellings(&module.operators),
        footer: about(module),
        shade: module.dependency.to_string(),
    });
    let lines = modules.iter().enumerate().flat_map(|(from, module)| {
        let imports = module.imports.iter();
        imports.filter_map(move |import| {
            Some(Line {
                from,
                to: import.target?,
                label: if import.reexport { "re-export" } else { "" },
            })
        })
    });
    Diagram {
        nodes: nodes.collect(),
        lines: lines.collect(),
        arrows: true,
        remarks: vec!["Arrows are imports; bold ones are re-exports.".to_owned()],
    }
}
