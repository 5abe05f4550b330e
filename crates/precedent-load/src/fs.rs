//! Paths, encodings and folders. Nothing here knows what a project is.

pub(crate) mod descriptors;
pub mod disk;
pub(crate) mod encoding;
mod ignores;
pub(crate) mod languages;
pub(crate) mod mirror;
pub mod naming;
pub mod paths;
pub(crate) mod rewrite;
pub mod walk;
