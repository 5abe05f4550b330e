//! A client of the protocol.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use precedent_fixtures::Scratch;
use serde_json::{Value, json};

pub(super) struct Editor<'a> {
    scratch: &'a Scratch,
    pub(super) child: Child,
    inbox: Receiver<Value>,
    /// What has arrived and has not been asked for.
    backlog: Vec<Value>,
    count: u64,
    pub(super) capabilities: Value,
}

pub(super) fn position(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

/// `line:character-line:character`.
pub(super) fn span(range: &Value) -> String {
    ["start", "end"]
        .map(|end| format!("{}:{}", range[end]["line"], range[end]["character"]))
        .join("-")
}

pub(super) fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("no list: {value}"))
}

/// The offset of a position in UTF-16.
pub(super) fn offset(text: &str, position: &Value) -> usize {
    let start: usize = text
        .split_inclusive('\n')
        .take(position["line"].as_u64().unwrap() as usize)
        .map(str::len)
        .sum();
    let units: Vec<u16> = text[start..]
        .encode_utf16()
        .take(position["character"].as_u64().unwrap() as usize)
        .collect();
    start + String::from_utf16(&units).unwrap().len()
}

pub(super) fn applied(text: &str, edits: &Value) -> String {
    let mut edits: Vec<_> = list(edits)
        .iter()
        .map(|edit| {
            (
                offset(text, &edit["range"]["start"])..offset(text, &edit["range"]["end"]),
                edit["newText"].as_str().unwrap(),
            )
        })
        .collect();
    edits.sort_by_key(|(range, _)| range.start);
    let mut result = text.to_owned();
    edits.into_iter().rev().for_each(|(range, new)| result.replace_range(range, new));
    result
}

impl<'a> Editor<'a> {
    pub(super) fn start(scratch: &'a Scratch) -> Self {
        Self::start_with(scratch, &[""], json!({}))
    }

    pub(super) fn start_with(scratch: &'a Scratch, folders: &[&str], capabilities: Value) -> Self {
        let mut child =
            scratch.command("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, inbox)) =
            (BufReader::new(child.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).is_ok_and(|length| length > 0) {
                let mut body = vec![
                    0;
                    2 + std::mem::take(&mut header)
                        .trim()
                        .strip_prefix("Content-Length: ")
                        .unwrap()
                        .parse::<usize>()
                        .unwrap()
                ];
                output.read_exact(&mut body).unwrap();
                _ = sender.send(serde_json::from_slice::<Value>(&body).unwrap());
            }
        });
        let mut this = Self {
            scratch,
            child,
            inbox,
            backlog: Vec::new(),
            count: 0,
            capabilities: Value::Null,
        };
        let folders: Vec<Value> = folders
            .iter()
            .map(|folder| json!({ "uri": this.uri(folder), "name": folder }))
            .collect();
        this.capabilities = this.request(
            "initialize",
            json!({ "workspaceFolders": folders, "capabilities": capabilities }),
        )["result"]["capabilities"]
            .take();
        this.notify("initialized", json!({}));
        this
    }

    pub(super) fn uri(&self, path: &str) -> String {
        let escape = |byte: u8| {
            if byte.is_ascii_alphanumeric() || b"/._-".contains(&byte) {
                char::from(byte).to_string()
            } else {
                format!("%{byte:02X}")
            }
        };
        if path.contains(':') {
            path.to_owned()
        } else {
            format!(
                "file://{}",
                self.scratch.path(path).to_str().unwrap().bytes().map(escape).collect::<String>()
            )
        }
    }

    pub(super) fn send(&mut self, body: &str) {
        write!(self.child.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len())
            .unwrap();
    }

    pub(super) fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    pub(super) fn until(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(found) = self.backlog.iter().position(&wanted) {
                return self.backlog.remove(found);
            }
            let next = self.inbox.recv_timeout(Duration::from_secs(60));
            self.backlog
                .push(next.unwrap_or_else(|_| panic!("no such message among {:#?}", self.backlog)));
        }
    }

    /// Returns the id.
    pub(super) fn begin(&mut self, method: &str, params: Value) -> u64 {
        self.count += 1;
        self.send(
            &json!({ "jsonrpc": "2.0", "id": self.count, "method": method, "params": params })
                .to_string(),
        );
        self.count
    }

    pub(super) fn reply_to(&mut self, id: u64) -> Value {
        self.until(|message| message["id"] == id && message["method"].is_null())
    }

    pub(super) fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.begin(method, params);
        self.reply_to(id)
    }

    /// The result of a request about a document.
    pub(super) fn ask(&mut self, method: &str, path: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri(path) });
        let mut reply = self.request(&format!("textDocument/{method}"), params);
        if reply["error"].is_null() { reply["result"].take() } else { reply }
    }

    pub(super) fn at(&mut self, method: &str, path: &str, line: usize, character: usize) -> Value {
        self.ask(method, path, json!({ "position": position(line, character) }))
    }

    pub(super) fn open(&mut self, path: &str, text: &str) {
        let language = path.rsplit_once('.').map_or("swift", |(_, extension)| extension);
        self.notify("textDocument/didOpen", json!({ "textDocument": { "uri": self.uri(path), "languageId": language, "version": 0, "text": text } }));
    }

    /// Returns the new version.
    pub(super) fn change(&mut self, path: &str, changes: Value) -> u64 {
        self.count += 1;
        self.notify("textDocument/didChange", json!({ "textDocument": { "uri": self.uri(path), "version": self.count }, "contentChanges": changes }));
        self.count
    }

    /// Waits until diagnostics with just these codes are pushed, and returns them.
    pub(super) fn pushed(&mut self, path: &str, codes: &[&str]) -> Value {
        let uri = self.uri(path);
        loop {
            let found = self.until(|message| {
                message["method"] == "textDocument/publishDiagnostics"
                    && message["params"]["uri"] == uri
            })["params"]["diagnostics"]
                .take();
            if list(&found)
                .iter()
                .map(|one| one["code"].as_str().unwrap())
                .eq(codes.iter().copied())
            {
                return found;
            }
        }
    }
}

impl Drop for Editor<'_> {
    fn drop(&mut self) {
        drop(self.child.stdin.take());
        _ = self.child.wait();
    }
}
