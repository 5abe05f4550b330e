//! A diagram in Graphviz's DOT.

use super::figures::{Connector, Diagram, DiagramKind, Figure};
use crate::stream::Stream;

const MAX_REMARKS: usize = 20;

pub(super) fn write(out: &mut Stream, diagram: &Diagram) {
    let direction = match diagram.kind {
        DiagramKind::Order => "none",
        DiagramKind::Imports => "forward",
    };
    out.line("digraph precedent {");
    out.line(format!("  label={};", quote(diagram.caption(MAX_REMARKS))));
    out.line("  node [shape=box, style=rounded, fontname=monospace];");
    out.line(format!("  edge [dir={direction}];"));
    for (id, figure) in diagram.figures.iter().enumerate() {
        match figure {
            Figure::Dot => out.line(format!("  n{id} [shape=point, width=0.12];")),
            Figure::Box { .. } => out.line(format!("  n{id} [label={}];", quote(&figure.text()))),
        }
    }
    for Connector { from, to, label } in &diagram.connectors {
        match label {
            Some(label) => out.line(format!("  n{from} -> n{to} [style=bold, label=\"{label}\"];")),
            None => out.line(format!("  n{from} -> n{to};")),
        }
    }
    out.line("}");
}

fn quote(lines: &[String]) -> String {
    let escaped: Vec<String> = lines.iter().map(|line| escape(line)).collect();
    format!("\"{}\"", escaped.join("\\n"))
}

/// Graphviz reads HTML's entities in a label, so `&` needs an escape too.
fn escape(line: &str) -> String {
    line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
