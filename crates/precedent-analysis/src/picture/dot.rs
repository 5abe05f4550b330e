//! A diagram in Graphviz's DOT.

use super::figures::{Connector, Diagram, DiagramKind, Figure};

const MAX_REMARKS: usize = 20;

impl Diagram {
    pub fn dot_lines(&self) -> Vec<String> {
        let direction = match self.kind {
            DiagramKind::Order => "none",
            DiagramKind::Imports => "forward",
        };
        let mut lines = vec![
            "digraph precedent {".to_owned(),
            format!("  label={};", quote(self.caption(MAX_REMARKS))),
            "  node [shape=box, style=rounded, fontname=monospace];".to_owned(),
            format!("  edge [dir={direction}];"),
        ];
        for (id, figure) in self.figures.iter().enumerate() {
            lines.push(match figure {
                Figure::Dot => format!("  n{id} [shape=point, width=0.12];"),
                Figure::Box { .. } => format!("  n{id} [label={}];", quote(&figure.text())),
            });
        }
        for Connector { from, to, label } in &self.connectors {
            lines.push(match label {
                Some(label) => format!("  n{from} -> n{to} [style=bold, label=\"{label}\"];"),
                None => format!("  n{from} -> n{to};"),
            });
        }
        lines.push("}".to_owned());
        lines
    }
}

fn quote(lines: &[String]) -> String {
    let escaped: Vec<String> = lines.iter().map(|line| escape(line)).collect();
    format!("\"{}\"", escaped.join("\\n"))
}

/// Graphviz reads HTML's entities in a label, so `&` needs an escape too.
fn escape(line: &str) -> String {
    line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
