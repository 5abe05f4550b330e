//! The parts of the `diagnostics` query.

pub(crate) mod allow;
pub(crate) mod language_checks;
pub(crate) mod parentheses;
pub(crate) mod problems;
pub(crate) mod redeclare;
