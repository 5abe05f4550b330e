//! The language server behind `precedent lsp`.
//!
//! **Internal to the command line: no stable API.** It uses only the public API of `precedent`, so it
//! also shows how to build a server of your own.
//!
//! The main loop owns the documents and the projects, and applies every edit. Requests and
//! diagnostics are computed on other threads, from snapshots that the next edit cancels.

mod client;
mod documents;
mod features;
mod places;
mod projects;
mod publisher;
mod server;
mod text;
mod transport;
mod workers;

use std::io::{self, BufRead, BufReader, Write};

use precedent::ProjectOptions;

/// Serves on standard input and output. Returns whether the client asked to shut down before it left.
pub fn run(options: ProjectOptions) -> io::Result<bool> {
    serve(BufReader::new(io::stdin()), io::stdout(), options)
}

/// Like [`run`], on any streams.
pub fn serve(
    input: impl BufRead + Send + 'static,
    output: impl Write + Send + 'static,
    options: ProjectOptions,
) -> io::Result<bool> {
    let (outbox, (events, inbox)) = (transport::Outbox::new(output), std::sync::mpsc::channel());
    transport::listen(input, outbox.clone(), events.clone());
    Ok(server::Server::new(outbox, events, options)?.run(&inbox))
}
