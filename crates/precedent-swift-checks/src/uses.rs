//! The checks on uses of operators that a fold does not make.

pub(crate) mod missing_declaration;
pub(crate) mod missing_function;
pub(crate) mod operator_values;
