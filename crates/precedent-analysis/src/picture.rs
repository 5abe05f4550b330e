//! Diagrams as boxes and lines with text on them, and those in Graphviz's DOT.

mod dot;
mod figures;
mod groups;
mod text;

pub use figures::{Connector, Diagram, DiagramKind, Figure};
pub use groups::{group_attributes, group_diagram, group_title};
pub use text::{printable, printable_char, spellings};
