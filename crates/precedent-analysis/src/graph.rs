//! The diagrams of groups and of imports, as data that is ready to be drawn.

mod diagram;
mod group_graph;
mod import_graph;

pub use diagram::{GroupGraph, GroupNode, ImpliedRelation, Junction};
pub use group_graph::group_graph;
pub use import_graph::{ImportEdge, ModuleNode, import_graph};
