//! The partial order of precedence groups, and the graph algorithms around it.
//!
//! **Internal to `precedent`: no stable API.** This crate knows no text, no language and no
//! database. Groups are indices.

#![no_std]

extern crate alloc;

mod breadth_first;
mod collections;
mod components;
mod hasse;
mod order;
mod planarity;
mod reachability;

pub use breadth_first::{reachable, shortest_path};
pub use collections::{Map, Set, without_repeats};
pub use components::strongly_connected_components;
pub use hasse::{Hasse, Junction};
pub use order::{Edge, EdgeIndex, GroupIndex, Order, Relation};
pub use planarity::is_planar;
pub use reachability::Reachability;
pub use rustc_hash::FxBuildHasher;
