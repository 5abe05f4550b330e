//! The projects that are open, and which of them answers for a document.

mod loader;
pub(crate) mod set;
mod slot;
pub(crate) mod view;
