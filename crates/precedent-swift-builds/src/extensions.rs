//! The extensions of Swift's files.

pub(crate) const SWIFT: &[&str] = &["swift"];

/// Of the files that describe a compiled module.
pub(crate) const INTERFACES: &[&str] = &["swiftinterface"];
