//! Paths, encodings and folders. Nothing here knows what a project is.

pub(crate) mod disk;
pub(crate) mod encoding;
mod ignores;
pub(crate) mod mirror;
pub(crate) mod naming;
pub(crate) mod paths;
pub(crate) mod rewrite;
pub(crate) mod walk;
