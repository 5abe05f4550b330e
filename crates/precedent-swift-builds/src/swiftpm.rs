//! Swift packages: their targets, and where the packages are that they depend on.

pub(crate) mod checkouts;
pub(crate) mod declared_dependencies;
pub(crate) mod manifest_file;
pub(crate) mod package;
mod sources;
