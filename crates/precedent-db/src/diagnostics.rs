//! What the `diagnostics` query is made of.

pub(crate) mod allow;
pub(crate) mod problems;
