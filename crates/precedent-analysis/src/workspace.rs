//! What every analysis starts from: a program, a viewpoint in it, and what that viewpoint sees.

mod viewpoints;
mod visible;
mod whole_program;

pub use viewpoints::{
    file_viewpoint, is_users_own, module_viewpoint, own_modules, source_at, workspace_viewpoint,
};
pub(crate) use viewpoints::{language_at, sources_at};
pub use visible::value_as_operator;
pub(crate) use visible::{unknown_name, visible_groups, visible_operators};
pub use whole_program::{Step, WholeProgram};
