//! `precedent graph --modules`.

use anyhow::{Context, Result};
use precedent::analysis::{ImportEdge, ModuleNode};
use precedent::{Analysis, Name};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::operator_flow;
use crate::args::{Format, GraphArgs};
use crate::draw;
use crate::json::operator_names;
use crate::phrasing::{count, spellings};
use crate::session::Session;
use crate::stream::Stream;
use precedent_analysis::picture::{Connector, Diagram, DiagramKind, Figure};

pub(super) fn write(session: &mut Session, analysis: Analysis<'_>, args: &GraphArgs) -> Result<()> {
    let mut modules = analysis.module_graph();
    let chosen = args.scope.module.as_deref();
    if let Some(name) = chosen {
        // This fails with a suggestion if there is no such module.
        analysis.module(name)?;
        let dependencies = operator_flow::dependencies_of(&modules, position_of(&modules, name)?);
        modules = operator_flow::retain(modules, &dependencies);
    }

    // A program gets everything, and can tell the kinds apart by their fields.
    if session.is_json() {
        for module in &modules {
            session.out.json(&to_json(module));
        }
        return Ok(());
    }

    let mut left_out = None;
    if !args.all {
        let mut shown = operator_flow::with_custom_operators(analysis, &modules)?;
        if let Some(name) = chosen {
            shown.insert(position_of(&modules, name)?);
        }
        let before = count_without_builtins(&modules);
        modules = operator_flow::retain(modules, &shown);
        operator_flow::drop_needless_imports(&mut modules);
        left_out = left_out_remark(before - count_without_builtins(&modules));
    }

    if session.format == Format::Human {
        for module in &modules {
            print(&mut session.out, module);
        }
        session.out.lines(left_out);
    } else {
        let mut remarks = vec!["Arrows are imports; bold ones are re-exports.".to_owned()];
        if !args.all {
            remarks.push("An import that others imply is left out.".to_owned());
        }
        remarks.extend(left_out);
        draw::write(&mut session.out, session.format, &diagram(&modules, remarks));
    }
    Ok(())
}

fn position_of(modules: &[ModuleNode], name: &str) -> Result<usize> {
    let position = modules.iter().position(|module| module.name == name);
    position.with_context(|| format!("name the module `{name}` in full"))
}

fn count_without_builtins(modules: &[ModuleNode]) -> usize {
    modules.iter().filter(|module| !module.builtin).count()
}

fn left_out_remark(modules: usize) -> Option<String> {
    if modules == 0 {
        return None;
    }
    let modules = count(modules, "module");
    Some(format!("Left out: {modules} without custom operators. `--all` shows everything."))
}

fn describe(module: &ModuleNode) -> String {
    let files = count(module.files, "file");
    if module.dependency { format!("{files}, dependency") } else { files }
}

/// Why an import has no target.
fn absence(import: &ImportEdge) -> &'static str {
    if import.system { "system" } else { "missing" }
}

fn print(out: &mut Stream, module: &ModuleNode) {
    out.line(format!("{} ({})", module.name, describe(module)));
    for import in &module.imports {
        let verb = if import.reexport { "re-exports" } else { "imports" };
        match import.target {
            Some(_) => out.line(format!("  {verb} {}", import.name)),
            None => out.line(format!("  {verb} {} ({})", import.name, absence(import))),
        }
    }
    if !module.operators.is_empty() {
        out.line(format!("  supplies {}", spellings(&module.operators).join("  ")));
    }
}

fn to_json(module: &ModuleNode) -> Value {
    let mut imports = Vec::new();
    for import in &module.imports {
        imports.push(json!({
            "module": import.name.as_str(),
            "reexport": import.reexport,
            "missing": import.target.is_none(),
            "system": import.system,
            "implied": import.implied,
        }));
    }
    json!({
        "kind": "module",
        "name": module.name.as_str(),
        "dependency": module.dependency,
        "files": module.files,
        "imports": imports,
        "operators": operator_names(&module.operators),
    })
}

/// The figures are the modules in their order, and then the imported ones that are not there.
fn diagram(modules: &[ModuleNode], remarks: Vec<String>) -> Diagram {
    let mut figures = Vec::new();
    for module in modules {
        figures.push(Figure::Box {
            title: module.name.to_string(),
            words: spellings(&module.operators),
            footer: describe(module),
            shade: if module.dependency { "dependency" } else { "own" }.to_owned(),
        });
    }
    let mut absent: FxHashMap<&Name, usize> = FxHashMap::default();
    let mut connectors = Vec::new();
    for (from, module) in modules.iter().enumerate() {
        for import in &module.imports {
            let to = match import.target {
                Some(target) => target,
                None => *absent.entry(&import.name).or_insert(figures.len()),
            };
            if to == figures.len() {
                figures.push(absent_module(import));
            }
            let label = if import.reexport { Some("re-export") } else { None };
            connectors.push(Connector { from, to, label });
        }
    }
    Diagram { kind: DiagramKind::Imports, figures, connectors, remarks }
}

fn absent_module(import: &ImportEdge) -> Figure {
    Figure::Box {
        title: import.name.to_string(),
        words: Vec::new(),
        footer: absence(import).to_owned(),
        shade: absence(import).to_owned(),
    }
}
