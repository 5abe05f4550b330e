//! A diagram in Mermaid's notation.

use crate::stream::Stream;
use precedent_analysis::picture::{Connector, Diagram, DiagramKind, Figure};

pub(super) fn write(out: &mut Stream, diagram: &Diagram) {
    out.line("graph TD");
    for (id, figure) in diagram.figures.iter().enumerate() {
        match figure {
            Figure::Dot => out.line(format!("  n{id}((\" \"))")),
            Figure::Box { .. } => {
                let lines: Vec<String> = figure.text().iter().map(|line| escape(line)).collect();
                out.line(format!("  n{id}[\"{}\"]", lines.join("<br>")));
            }
        }
    }
    let plain_link = match diagram.kind {
        DiagramKind::Order => "---",
        DiagramKind::Imports => "-->",
    };
    for Connector { from, to, label } in &diagram.connectors {
        match label {
            Some(label) => out.line(format!("  n{from} ==>|{label}| n{to}")),
            None => out.line(format!("  n{from} {plain_link} n{to}")),
        }
    }
    for remark in &diagram.remarks {
        // A second `%%` could start a directive.
        out.line(format!("  %% {}", remark.replace("%%", "% %")));
    }
}

/// Mermaid reads labels as HTML and as Markdown, so all punctuation goes as entity codes.
fn escape(line: &str) -> String {
    let mut escaped = String::new();
    for character in line.chars() {
        if character.is_ascii_punctuation() {
            escaped += &format!("#{};", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped
}
