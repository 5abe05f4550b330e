//! Why an operator means what it does, why it binds tighter than another, and why an expression
//! groups as it does.

mod grouping;
mod operator_info;
mod precedence;
mod remedy;
mod resolution;
mod subject;
mod usage;

pub use grouping::{Grouping, grouping_at};
pub use operator_info::OperatorInfo;
pub use precedence::{Precedence, compare};
pub use resolution::{Resolution, group_of, resolve};
pub use subject::Subject;
pub use usage::operators_with_uses;
