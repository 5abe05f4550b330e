//! `precedent lsp`, driven over the protocol.

pub(crate) mod editor;
mod features;
mod projects;
mod protocol;
mod rename;
mod samples;
mod sync;
