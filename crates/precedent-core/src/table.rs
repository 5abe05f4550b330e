//! All the earlier steps, done once for a fixed set of operators. There is no database in sight.
//!
//! `files.rs` checks the declarations as a small program, and `index.rs` resolves every operator and
//! compares every pair. `compiled.rs` puts the two together as a `Table`.

#[cfg(feature = "chumsky")]
mod chumsky;
pub(crate) mod compiled;
pub(crate) mod files;
pub(crate) mod index;
mod name_map;
#[cfg(feature = "ariadne")]
mod render;
pub(crate) mod sections;
pub(crate) mod static_program;
mod steps;
#[cfg(feature = "winnow")]
mod winnow;
