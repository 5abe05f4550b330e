//! Messages in and out. lsp-server's own reader ends at the first malformed one, so the frames are
//! read here.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, PoisonError};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response, ResponseError};
use serde::Serialize;
use serde_json::{Value, json};

use crate::server::Event;

pub(crate) type Reply = Result<Value, ResponseError>;

pub(crate) fn failure(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}

#[derive(Clone)]
pub(crate) struct Outbox(Arc<Mutex<Stream>>);

struct Stream {
    output: Box<dyn Write + Send>,
    requests_sent: i32,
}

impl Outbox {
    pub(crate) fn new(output: impl Write + Send + 'static) -> Self {
        Self(Arc::new(Mutex::new(Stream { output: Box::new(output), requests_sent: 0 })))
    }

    /// A client that has stopped reading also closes the input, which ends the server.
    fn write(&self, frame: impl FnOnce(&mut Vec<u8>, &mut i32) -> io::Result<()>) {
        let (mut stream, mut bytes) =
            (self.0.lock().unwrap_or_else(PoisonError::into_inner), Vec::new());
        _ = frame(&mut bytes, &mut stream.requests_sent)
            .and_then(|()| stream.output.write_all(&bytes))
            .and_then(|()| stream.output.flush());
    }

    pub(crate) fn reply(&self, id: RequestId, reply: Reply) {
        self.write(|bytes, _| Message::from(Response { id, response_result: reply }).write(bytes));
    }

    pub(crate) fn notify(&self, method: &str, params: impl Serialize) {
        self.write(|bytes, _| {
            Message::from(Notification::new(method.to_owned(), params)).write(bytes)
        });
    }

    /// No answer of the client matters.
    pub(crate) fn request(&self, method: &str, params: Value) {
        self.write(|bytes, sent| {
            *sent = sent.wrapping_add(1);
            Message::from(Request::new((*sent).into(), method.to_owned(), params)).write(bytes)
        });
    }

    pub(crate) fn show_error(&self, message: impl std::fmt::Display) {
        self.notify(
            "window/showMessage",
            json!({ "type": 1, "message": format!("precedent: {message}") }),
        );
    }

    /// Answers a message whose id may be missing.
    fn refuse(&self, id: Value, error: ResponseError) {
        let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
        self.write(|bytes, _| write!(bytes, "Content-Length: {}\r\n\r\n{body}", body.len()));
    }
}

pub(crate) fn listen(
    mut input: impl BufRead + Send + 'static,
    outbox: Outbox,
    events: Sender<Event>,
) {
    std::thread::spawn(move || {
        while let Ok(Some(body)) = read_frame(&mut input) {
            match parse(&body) {
                Ok(Some(message)) => _ = events.send(Event::Message(message)),
                Ok(None) => {}
                Err(malformed) => outbox.refuse(malformed.id, malformed.error),
            }
        }
        _ = events.send(Event::Closed);
    });
}

/// `None` at the end of the input. Headers without a length give an empty body.
fn read_frame(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let (mut length, mut has_headers) = (0, false);
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(line.trim_ascii()).to_lowercase();
        if line.is_empty() && has_headers {
            break;
        }
        has_headers |= !line.is_empty();
        // After a wrong length, the rest of that body stands before the next header.
        length = line
            .rsplit_once("content-length:")
            .and_then(|(_, number)| number.trim().parse().ok())
            .unwrap_or(length);
    }
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(body))
}

/// A message that is refused. The id is null if it has no valid one.
struct Malformed {
    id: Value,
    error: ResponseError,
}

/// `None` for a response.
fn parse(body: &[u8]) -> Result<Option<Message>, Box<Malformed>> {
    let mut message: Value = serde_json::from_slice(body).map_err(|error| Malformed {
        id: Value::Null,
        error: failure(ErrorCode::ParseError, error),
    })?;
    let id = Some(message["id"].clone())
        .filter(|id| id.is_string() || id.is_number())
        .unwrap_or_default();
    let invalid = |cause: &str| {
        Box::new(Malformed { id: id.clone(), error: failure(ErrorCode::InvalidRequest, cause) })
    };
    let Some(method) = message["method"].as_str().map(str::to_owned) else {
        return if message.get("result").or(message.get("error")).is_some() {
            Ok(None)
        } else {
            Err(invalid("the message has no method"))
        };
    };
    let params = message.get_mut("params").map(Value::take).unwrap_or_default();
    if message.get("id").is_none() {
        return Ok(Some(Notification { method, params }.into()));
    }
    let request = serde_json::from_value(id.clone()).map(|id| Request { id, method, params });
    request
        .map(|request| Some(request.into()))
        .map_err(|_| invalid("the id is neither a string nor a 32-bit integer"))
}
