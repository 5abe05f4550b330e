//! The language server, timed from outside as an editor would see it.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::process::{best, precedent};

/// Lines that any Swift server finds a mistake in. They are equally long and differ in where the
/// mistake is, so a diagnostic shows which of them it is about.
const MISTAKES: [&str; 2] = ["let mistake = 1 == 2 == 3 ", "let mistake = 11 == 2 == 3"];
const MISTAKE_LINE: usize = 1;

/// A client with one open file, in which it swaps one mistake for the other.
struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    uri: String,
    version: usize,
    /// From the start of the server until it reported the first mistake.
    startup_seconds: f64,
}

impl Editor {
    /// Starts a server, and opens `file` with a mistake put before its text.
    fn start(command: &mut Command, root: &Path, file: &Path) -> Result<Self> {
        let original = std::fs::read_to_string(root.join(file))?;
        let text = format!("func edited() {{\n{}\n}}\n{original}", MISTAKES[0]);
        let root_uri = format!("file://{}", root.canonicalize()?.display());
        let uri = format!("{root_uri}/{}", file.display());

        let start = Instant::now();
        let mut server =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let output = BufReader::new(server.stdout.take().context("no output")?);
        let mut editor = Self { server, output, uri, version: 0, startup_seconds: 0.0 };

        let params = json!({ "processId": null, "rootUri": root_uri, "capabilities": {} });
        editor.send(
            &json!({ "jsonrpc": "2.0", "id": 0, "method": "initialize", "params": params }),
        )?;
        editor.wait_for(|message| message["id"] == 0)?;
        editor.notify("initialized", &json!({}))?;
        let document =
            json!({ "uri": editor.uri, "languageId": "swift", "version": 0, "text": text });
        editor.notify("textDocument/didOpen", &json!({ "textDocument": document }))?;
        editor.wait_for_mistake()?;
        editor.startup_seconds = start.elapsed().as_secs_f64();
        Ok(editor)
    }

    fn send(&mut self, message: &Value) -> Result<()> {
        let body = message.to_string();
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.server.stdin.as_mut().context("no input")?.write_all(frame.as_bytes())?;
        Ok(())
    }

    fn notify(&mut self, method: &str, params: &Value) -> Result<()> {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }))
    }

    fn receive(&mut self) -> Result<Value> {
        let mut header = String::new();
        ensure!(self.output.read_line(&mut header)? > 0, "the server has ended");
        let length: usize = header.trim().trim_start_matches("Content-Length: ").parse()?;
        // An empty line ends the headers.
        self.output.read_line(&mut header)?;
        let mut body = vec![0; length];
        self.output.read_exact(&mut body)?;
        Ok(serde_json::from_slice(&body)?)
    }

    fn wait_for(&mut self, wanted: impl Fn(&Value) -> bool) -> Result<()> {
        while !wanted(&self.receive()?) {}
        Ok(())
    }

    fn current_mistake(&self) -> &'static str {
        MISTAKES[self.version % MISTAKES.len()]
    }

    fn wait_for_mistake(&mut self) -> Result<()> {
        // Servers differ in which of the two operators they blame.
        let columns: Vec<usize> =
            self.current_mistake().match_indices("==").map(|(column, _)| column).collect();
        let is_the_mistake = |diagnostic: &Value| {
            let start = &diagnostic["range"]["start"];
            start["line"] == MISTAKE_LINE && columns.iter().any(|&one| start["character"] == one)
        };
        self.wait_for(|message| {
            let diagnostics = message["params"]["diagnostics"].as_array();
            diagnostics.is_some_and(|diagnostics| diagnostics.iter().any(is_the_mistake))
        })
    }

    /// Makes `count` edits. Returns the seconds from each to its diagnostics, sorted.
    fn edit(&mut self, count: usize) -> Result<Vec<f64>> {
        let whole_line = json!({
            "start": { "line": MISTAKE_LINE, "character": 0 },
            "end": { "line": MISTAKE_LINE, "character": MISTAKES[0].len() },
        });
        let mut times = Vec::new();
        for _ in 0..count {
            self.version += 1;
            let params = json!({
                "textDocument": { "uri": self.uri, "version": self.version },
                "contentChanges": [{ "range": whole_line, "text": self.current_mistake() }],
            });
            let start = Instant::now();
            self.notify("textDocument/didChange", &params)?;
            self.wait_for_mistake()?;
            times.push(start.elapsed().as_secs_f64());
        }
        times.sort_by(f64::total_cmp);
        Ok(times)
    }

    /// The memory that the server holds. Only Linux tells it.
    fn mebibytes(&self) -> Option<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.server.id())).ok()?;
        let (_, rest) = status.split_once("VmRSS:")?;
        let kibibytes: f64 = rest.split_whitespace().next()?.parse().ok()?;
        Some(kibibytes / 1024.0)
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        // A server ends with its input.
        drop(self.server.stdin.take());
        _ = self.server.wait();
    }
}

fn percentile(sorted: &[f64], percent: usize) -> f64 {
    sorted[sorted.len() * percent / 100]
}

/// `workspace` is a generated one.
pub(crate) fn while_typing(workspace: &Path) -> Result<()> {
    let [cold] = best(5, [precedent("check")?.arg(workspace)])?;
    let file = Path::new("Sources/M9/F1.swift");
    let mut editor = Editor::start(&mut precedent("lsp")?, workspace, file)?;
    editor.edit(1000)?;
    let early_memory = editor.mebibytes().unwrap_or(f64::NAN);
    let times = editor.edit(9000)?;
    let late_memory = editor.mebibytes().unwrap_or(f64::NAN);

    let slow = percentile(&times, 95);
    println!(
        "\nthe language server (cold check: {:.3} s): first diagnostic {:.3} s",
        cold.seconds, editor.startup_seconds
    );
    println!(
        "after an edit: median {:.2} ms, 95th percentile {:.2} ms, 1/{:.0} of cold",
        percentile(&times, 50) * 1e3,
        slow * 1e3,
        cold.seconds / slow
    );
    println!("memory after 1,000 edits {early_memory:.1} MiB, after 10,000 {late_memory:.1} MiB");
    Ok(())
}

pub(crate) fn beside_sourcekit(package: &Path, file: &Path) -> Result<()> {
    let servers =
        [("precedent lsp", precedent("lsp")?), ("sourcekit-lsp", Command::new("sourcekit-lsp"))];
    for (name, mut command) in servers {
        let mut editor = Editor::start(&mut command, package, file)
            .with_context(|| format!("cannot run {name}"))?;
        let median = percentile(&editor.edit(9)?, 50);
        println!(
            "{name}: first diagnostic {:.3} s, median after an edit {:.2} ms",
            editor.startup_seconds,
            median * 1e3
        );
    }
    Ok(())
}
