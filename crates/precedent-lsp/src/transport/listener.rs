//! The thread that reads the client's messages.
//!
//! lsp-server's own reader ends at the first malformed message. This one answers it with an error,
//! and goes on.

use std::io::{self, BufRead, Read};
use std::sync::mpsc::Sender;

use lsp_server::{ErrorCode, Notification, Request};
use serde_json::Value;

use super::outbox::Outbox;
use crate::reply::{LspResult, error};
use crate::server_event::ServerEvent;

pub(crate) fn spawn(
    mut input: impl BufRead + Send + 'static,
    outbox: Outbox,
    events: Sender<ServerEvent>,
) {
    std::thread::spawn(move || {
        while let Ok(Some(body)) = read_frame(&mut input) {
            if let Some(event) = receive(&body, &outbox) {
                _ = events.send(event);
            }
        }
        _ = events.send(ServerEvent::Disconnected);
    });
}

/// Returns the body, or `None` at the end of the input. Headers without a length give an empty one.
fn read_frame(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = 0;
    let mut has_headers = false;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let header = line.trim_ascii();
        if !header.is_empty() {
            has_headers = true;
            length = content_length(header).unwrap_or(length);
        } else if has_headers {
            break;
        }
    }
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(body))
}

fn content_length(header: &[u8]) -> Option<u64> {
    let header = String::from_utf8_lossy(header).to_lowercase();
    // If the last length was too small, the rest of that body stands before this header.
    let (_, number) = header.rsplit_once("content-length:")?;
    number.trim().parse().ok()
}

/// Gives the event for a message, or answers the message if it is malformed.
fn receive(body: &[u8], outbox: &Outbox) -> Option<ServerEvent> {
    let message: Value = match serde_json::from_slice(body) {
        Ok(message) => message,
        Err(cause) => {
            outbox.reject(&Value::Null, &error(ErrorCode::ParseError, cause));
            return None;
        }
    };
    let id = match &message["id"] {
        id @ (Value::String(_) | Value::Number(_)) => id.clone(),
        _ => Value::Null,
    };
    match classify(message) {
        Ok(event) => event,
        Err(error) => {
            outbox.reject(&id, &error);
            None
        }
    }
}

/// `None` for a response, which the server has no use for.
fn classify(mut message: Value) -> LspResult<Option<ServerEvent>> {
    let Some(method) = message["method"].as_str().map(str::to_owned) else {
        if message.get("result").is_some() || message.get("error").is_some() {
            return Ok(None);
        }
        return Err(error(ErrorCode::InvalidRequest, "the message has no method"));
    };
    let params = message["params"].take();
    let Some(id) = message.get("id") else {
        return Ok(Some(ServerEvent::Notification(Notification { method, params })));
    };
    let Ok(id) = serde_json::from_value(id.clone()) else {
        let cause = "the id is neither a string nor a 32-bit integer";
        return Err(error(ErrorCode::InvalidRequest, cause));
    };
    Ok(Some(ServerEvent::Request(Request { id, method, params })))
}
