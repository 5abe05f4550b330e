//! A client of the protocol. A document is named by its path in the scratch folder, or by a URI.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use precedent_fixtures::Scratch;
use serde_json::{Value, json};

use super::protocol::{position, strings};

/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub(crate) struct Editor<'a> {
    scratch: &'a Scratch,
    pub(super) server: Child,
    inbox: Receiver<Value>,
    /// What has arrived and has not been asked for.
    backlog: Vec<Value>,
    /// The last number that was used for a request or a version.
    counter: u64,
    /// Those of the server.
    pub(super) capabilities: Value,
}

impl<'a> Editor<'a> {
    /// With the whole scratch folder as its workspace.
    pub(super) fn start(scratch: &'a Scratch) -> Self {
        Self::start_in(scratch, &[""])
    }

    pub(crate) fn start_in(scratch: &'a Scratch, folders: &[&str]) -> Self {
        Self::start_with(scratch, scratch.command("lsp"), folders, json!({}))
    }

    pub(super) fn start_with(
        scratch: &'a Scratch,
        mut command: Command,
        folders: &[&str],
        capabilities: Value,
    ) -> Self {
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, inbox) = channel();
        std::thread::spawn(move || {
            while let Some(message) = read_message(&mut output) {
                _ = sender.send(message);
            }
        });
        let mut editor = Self {
            scratch,
            server,
            inbox,
            backlog: Vec::new(),
            counter: 0,
            capabilities: Value::Null,
        };
        let folders: Value = folders.iter().map(|folder| editor.folder(folder)).collect();
        let params = json!({ "workspaceFolders": folders, "capabilities": capabilities });
        editor.capabilities = editor.request("initialize", params)["result"]["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor
    }

    pub(super) fn folder(&self, path: &str) -> Value {
        json!({ "uri": self.uri(path), "name": path })
    }

    pub(super) fn uri(&self, path: &str) -> String {
        if path.contains(':') {
            return path.to_owned();
        }
        let mut uri = "file://".to_owned();
        for byte in self.scratch.path(path).to_str().unwrap().bytes() {
            if byte.is_ascii_alphanumeric() || b"/._-".contains(&byte) {
                uri.push(char::from(byte));
            } else {
                uri += &format!("%{byte:02X}");
            }
        }
        uri
    }

    pub(super) fn send(&mut self, body: &str) {
        let input = self.server.stdin.as_mut().unwrap();
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    pub(super) fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// Takes the first message that is `wanted`, whether it has arrived or is still to come.
    #[track_caller]
    pub(super) fn wait_for(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.backlog.iter().position(&wanted) {
                return self.backlog.remove(index);
            }
            let Ok(message) = self.inbox.recv_timeout(PATIENCE) else {
                panic!("no such message among {:#?}", self.backlog);
            };
            self.backlog.push(message);
        }
    }

    /// Waits until the user is shown a message, and returns its text.
    #[track_caller]
    pub(super) fn shown(&mut self) -> String {
        let shown = self.wait_for(|message| message["method"] == "window/showMessage");
        shown["params"]["message"].as_str().unwrap().to_owned()
    }

    /// Sends a request, and returns its id.
    pub(super) fn begin(&mut self, method: &str, params: Value) -> u64 {
        self.counter += 1;
        let id = self.counter;
        let request = json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params });
        self.send(&request.to_string());
        id
    }

    pub(super) fn reply_to(&mut self, id: u64) -> Value {
        self.wait_for(|message| message["id"] == id && message["method"].is_null())
    }

    pub(super) fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.begin(method, params);
        self.reply_to(id)
    }

    /// The result of a request about a document, or the whole reply if that is an error.
    pub(crate) fn ask(&mut self, method: &str, path: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri(path) });
        let mut reply = self.request(&format!("textDocument/{method}"), params);
        if reply["error"].is_null() { reply["result"].take() } else { reply }
    }

    pub(super) fn at(&mut self, method: &str, path: &str, line: usize, character: usize) -> Value {
        self.ask(method, path, json!({ "position": position(line, character) }))
    }

    pub(super) fn open(&mut self, path: &str, text: &str) {
        let language = path.rsplit_once('.').map_or("swift", |(_, extension)| extension);
        let document =
            json!({ "uri": self.uri(path), "languageId": language, "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Opens a file with the text that it has on disk.
    pub(crate) fn open_file(&mut self, path: &str) {
        self.open(path, &String::from_utf8(self.scratch.read(path)).unwrap());
    }

    /// Returns the new version.
    pub(super) fn change(&mut self, path: &str, changes: Value) -> u64 {
        self.counter += 1;
        let document = json!({ "uri": self.uri(path), "version": self.counter });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
        self.counter
    }

    pub(super) fn replace_text(&mut self, path: &str, text: &str) {
        self.change(path, json!([{ "text": text }]));
    }

    /// Asks for the diagnostics of a document, and returns their codes.
    pub(super) fn pulled(&mut self, path: &str) -> Vec<String> {
        strings(&self.ask("diagnostic", path, json!({}))["items"], "code")
    }

    /// Waits until diagnostics with just these codes are pushed, and returns them.
    #[track_caller]
    pub(super) fn pushed(&mut self, path: &str, codes: &[&str]) -> Value {
        let uri = self.uri(path);
        loop {
            let mut message = self.wait_for(|message| {
                message["method"] == "textDocument/publishDiagnostics"
                    && message["params"]["uri"] == uri
            });
            let diagnostics = message["params"]["diagnostics"].take();
            if strings(&diagnostics, "code") == codes {
                return diagnostics;
            }
        }
    }
}

impl Drop for Editor<'_> {
    fn drop(&mut self) {
        // The server ends with its input.
        drop(self.server.stdin.take());
        _ = self.server.wait();
    }
}

/// `None` once the server has ended.
fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let header = output.lines().next()?.unwrap();
    let length = header.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    assert_eq!(output.lines().next()?.unwrap(), "");
    let mut body = vec![0; length];
    output.read_exact(&mut body).unwrap();
    Some(serde_json::from_slice(&body).unwrap())
}
