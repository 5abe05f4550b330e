//! What other threads tell the main loop.

use lsp_server::{Notification, Request, RequestId};
use precedent::Cancelled;

use crate::reply::Reply;

pub(crate) enum ServerEvent {
    Request(Request),
    Notification(Notification),
    /// A worker is done with a request, or an edit has cancelled its snapshot.
    Finished(RequestId, Result<Reply, Cancelled>),
    /// An edit has cancelled a round of diagnostics.
    DiagnosticsCancelled,
    /// The client has closed the input.
    Disconnected,
}
