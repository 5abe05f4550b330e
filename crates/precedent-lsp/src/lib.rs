//! The language server behind `precedent lsp`.
//!
//! **Internal to the command line: no stable API.** All its answers come from the public API of
//! `precedent`, so it also shows how to build a server of your own.
//!
//! The main loop, in `server.rs`, owns the documents and the projects, and applies every edit.
//! Requests and diagnostics are computed on other threads, from snapshots that the next edit cancels.

mod app;
mod client;
mod documents;
mod features;
mod languages;
mod locations;
mod positions;
mod projects;
mod publisher;
mod reply;
mod requests;
mod server;
mod server_event;
mod transport;
mod uri;
mod workers;

use std::io::{self, BufRead, BufReader, Write};
use std::sync::mpsc::channel;

use precedent::ProjectOptions;

pub use crate::app::App;
pub use crate::locations::{builtin_table_of, is_custom};
pub use crate::server::Exit;
use crate::server::Server;
use crate::transport::outbox::Outbox;
pub use crate::uri::uri_reference;

/// Serves on standard input and output, until the client leaves.
pub fn run(app: App, options: ProjectOptions) -> io::Result<Exit> {
    serve(app, BufReader::new(io::stdin()), io::stdout(), options)
}

/// Like [`run`], on any streams.
pub fn serve(
    app: App,
    input: impl BufRead + Send + 'static,
    output: impl Write + Send + 'static,
    options: ProjectOptions,
) -> io::Result<Exit> {
    let outbox = Outbox::new(app, output);
    let (sender, events) = channel();
    transport::listener::spawn(input, outbox.clone(), sender.clone());
    let server = Server::new(app, outbox, sender, options)?;
    Ok(server.run(&events))
}
