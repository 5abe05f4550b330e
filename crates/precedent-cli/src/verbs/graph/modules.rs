//! `precedent graph --modules`.

use anyhow::{Context, Result};
use precedent::Analysis;
use precedent::analysis::ModuleNode;
use serde_json::{Value, json};

use super::{operators_json, spellings};
use crate::args::{Format, Graph};
use crate::draw::{self, Diagram, Line, Node};
use crate::output::{Output, count};

pub(super) fn write(
    out: &mut Output,
    format: Format,
    analysis: Analysis<'_>,
    args: &Graph,
) -> Result<()> {
    let mut modules = analysis.module_graph();
    if let Some(name) = &args.scoped.module {
        analysis.module(name)?;
        let start = modules
            .iter()
            .position(|module| module.name == name.as_str())
            .with_context(|| format!("name the module `{name}` in full"))?;
        let reached = reached_from(&modules, start);
        modules = keep(modules, &reached);
    }
    // A program gets every import, and can tell the kinds apart by their fields.
    if !args.all && format != Format::Json {
        modules
            .iter_mut()
            .for_each(|module| module.imports.retain(|import| !import.system && !import.implied));
    }
    match format {
        Format::Human => modules.iter().for_each(|module| print(out, module)),
        Format::Json => modules.iter().for_each(|module| out.json(&to_json(module))),
        _ => draw::write(out, format, &diagram(&modules, args.all)),
    }
    Ok(())
}

fn reached_from(modules: &[ModuleNode], start: usize) -> Vec<bool> {
    let (mut reached, mut pending) = (vec![false; modules.len()], vec![start]);
    while let Some(module) = pending.pop() {
        if !std::mem::replace(&mut reached[module], true) {
            pending.extend(modules[module].imports.iter().filter_map(|import| import.target));
        }
    }
    reached
}

/// The modules that are `wanted`, which must include all that those import.
fn keep(modules: Vec<ModuleNode>, wanted: &[bool]) -> Vec<ModuleNode> {
    let positions = Vec::from_iter(
        wanted
            .iter()
            .scan(0, |next, &wanted| Some(std::mem::replace(next, *next + usize::from(wanted)))),
    );
    let mut kept = Vec::from_iter(
        modules.into_iter().zip(wanted).filter(|(_, wanted)| **wanted).map(|(module, _)| module),
    );
    for import in kept.iter_mut().flat_map(|module| &mut module.imports) {
        import.target = import.target.map(|target| positions[target]);
    }
    kept
}

fn about(module: &ModuleNode) -> String {
    format!(
        "{}{}",
        count(module.files, "file"),
        if module.dependency { ", dependency" } else { "" }
    )
}

fn print(out: &mut Output, module: &ModuleNode) {
    out.line(format!("{} ({})", module.name, about(module)));
    for import in &module.imports {
        let verb = if import.reexport { "re-exports" } else { "imports" };
        let remark = match import.target {
            None if import.system => " (system)",
            None => " (missing)",
            Some(_) => "",
        };
        out.line(format!("  {verb} {}{remark}", import.name));
    }
    if !module.operators.is_empty() {
        out.line(format!("  supplies {}", spellings(&module.operators).join("  ")));
    }
}

fn to_json(module: &ModuleNode) -> Value {
    let imports = module.imports.iter().map(|import| {
        json!({
            "module": *import.name,
            "reexport": import.reexport,
            "missing": import.target.is_none(),
            "system": import.system,
            "implied": import.implied,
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
fn diagram(modules: &[ModuleNode], all: bool) -> Diagram {
    let nodes = modules.iter().map(|module| Node::Box {
        title: module.name.to_string(),
        words: spellings(&module.operators),
        footer: about(module),
        shade: module.dependency.to_string(),
    });
    let lines = modules.iter().enumerate().flat_map(|(from, module)| {
        module.imports.iter().filter_map(move |import| {
            Some(Line {
                from,
                to: import.target?,
                label: if import.reexport { "re-export" } else { "" },
            })
        })
    });
    let mut remarks = vec!["Arrows are imports; bold ones are re-exports.".to_owned()];
    remarks.extend((!all).then(|| "An import that others imply is left out.".to_owned()));
    Diagram { nodes: nodes.collect(), lines: lines.collect(), arrows: true, remarks }
}
