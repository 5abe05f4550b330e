//! Diagrams of boxes and lines, in the notations that `graph` writes.
//!
//! Graphviz and Mermaid lay a diagram out themselves. For SVG it is done here, in the three usual
//! steps: `layering` gives each figure a row, `crossings` orders each row, and `coordinates` places
//! the figures within their rows.

mod coordinates;
mod crossings;
pub(crate) mod layering;
mod mermaid;
mod svg;

use crate::args::Format;
use crate::stream::Stream;
use precedent_analysis::picture::Diagram;

pub(crate) fn write(out: &mut Stream, format: Format, diagram: &Diagram) {
    match format {
        Format::Dot => out.lines(diagram.dot_lines()),
        Format::Mermaid => mermaid::write(out, diagram),
        _ => svg::write(out, diagram),
    }
}
