//! Every query of the database.

pub(crate) mod compare;
pub(crate) mod diagnostics;
pub(crate) mod fold;
pub(crate) mod items;
pub(crate) mod module_names;
pub(crate) mod modules;
pub(crate) mod parse;
pub(crate) mod resolve;
pub(crate) mod segments;
