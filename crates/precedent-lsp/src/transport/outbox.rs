//! Sending messages to the client, from any thread.

use std::fmt::Display;
use std::io::Write;
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use lsp_server::{Notification, Request, RequestId, Response, ResponseError};
use serde::Serialize;
use serde_json::{Value, json};

use crate::app::App;
use crate::reply::Reply;

/// The protocol's number for a message that is shown as an error.
const ERROR_MESSAGE: u8 = 1;

#[derive(Clone)]
pub(crate) struct Outbox {
    app: App,
    output: Arc<Mutex<dyn Write + Send>>,
    next_request_id: Arc<AtomicI32>,
}

/// Any message, with the field that all of them have.
#[derive(Serialize)]
struct Envelope<T> {
    jsonrpc: &'static str,
    #[serde(flatten)]
    message: T,
}

impl Outbox {
    pub(crate) fn new(app: App, output: impl Write + Send + 'static) -> Self {
        Self {
            app,
            output: Arc::new(Mutex::new(output)),
            next_request_id: Arc::new(AtomicI32::new(1)),
        }
    }

    fn send(&self, message: impl Serialize) {
        let body = serde_json::to_string(&Envelope { jsonrpc: "2.0", message })
            .expect("a message is a JSON object");
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        let mut output = self.output.lock().unwrap_or_else(PoisonError::into_inner);
        // A client that has stopped reading also closes the input, which ends the server.
        _ = output.write_all(frame.as_bytes());
        _ = output.flush();
    }

    pub(crate) fn reply(&self, id: RequestId, reply: Reply) {
        self.send(Response { id, response_result: reply });
    }

    /// Answers a malformed message. `id` is null if it had no valid one.
    pub(super) fn reject(&self, id: &Value, error: &ResponseError) {
        self.send(json!({ "id": id, "error": error }));
    }

    pub(crate) fn notify(&self, method: &str, params: impl Serialize) {
        self.send(Notification::new(method.to_owned(), params));
    }

    /// The server asks nothing whose answer matters, so it keeps no record of its requests.
    pub(crate) fn request(&self, method: &str, params: Value) {
        let id = self.next_request_id.fetch_add(1, Ordering::Relaxed);
        self.send(Request::new(id.into(), method.to_owned(), params));
    }

    pub(crate) fn show_error(&self, message: impl Display) {
        let message = format!("{}: {message}", self.app.name);
        self.notify("window/showMessage", json!({ "type": ERROR_MESSAGE, "message": message }));
    }
}
