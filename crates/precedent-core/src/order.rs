//! How two groups compare.

pub(crate) mod compare;
pub(crate) mod group_order;
pub(crate) mod walk;
