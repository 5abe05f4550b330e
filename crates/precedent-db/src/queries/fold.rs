//! The fold of one item.

pub(crate) mod trees;
