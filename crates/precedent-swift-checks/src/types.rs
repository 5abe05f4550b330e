//! As much of Swift's types as names alone can tell.

pub(crate) mod index;
pub(crate) mod written;
