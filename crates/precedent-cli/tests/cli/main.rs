//! Tests that run the `precedent` binary.

mod files;
mod recorded;
mod revisions;
mod snapshots;
mod support;
mod watch;
