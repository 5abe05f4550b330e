//! Messages in and out.

pub(crate) mod listener;
pub(crate) mod outbox;
