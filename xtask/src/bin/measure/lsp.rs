//! The language server, timed from outside as an editor would see it.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::process::{best, precedent};

/// Lines that any Swift server finds a mistake in. They differ in where it is.
const MISTAKES: [&str; 2] = ["let mistake = 1 == 2 == 3 ", "let mistake = 11 == 2 == 3"];

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    uri: String,
    version: usize,
}

impl Editor {
    /// Opens `file` with a mistake on its first line. Returns the seconds until that is reported.
    fn start(command: &mut Command, root: &Path, file: &Path) -> Result<(Self, f64)> {
        let (start, text) = (
            Instant::now(),
            format!(
                "func edited() {{\n{}\n}}\n{}",
                MISTAKES[0],
                std::fs::read_to_string(root.join(file))?
            ),
        );
        let mut server =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let output = BufReader::new(server.stdout.take().context("no output")?);
        let root = format!("file://{}", root.canonicalize()?.display());
        let mut this =
            Self { server, output, uri: format!("{root}/{}", file.display()), version: 0 };
        this.send(json!({ "id": 0, "method": "initialize", "params": { "processId": null, "rootUri": root, "capabilities": {} } }))?;
        this.until(|message| message["id"] == 0)?;
        this.send(json!({ "method": "initialized", "params": {} }))?;
        let document =
            json!({ "uri": this.uri, "languageId": "swift", "version": 0, "text": text });
        this.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        )?;
        this.until_reported()?;
        Ok((this, start.elapsed().as_secs_f64()))
    }

    fn send(&mut self, mut message: Value) -> Result<()> {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        Ok(self
            .server
            .stdin
            .as_mut()
            .context("no input")?
            .write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?)
    }

    fn until(&mut self, wanted: impl Fn(&Value) -> bool) -> Result<()> {
        loop {
            let mut header = String::new();
            ensure!(self.output.read_line(&mut header)? > 0, "the server has ended");
            let mut body =
                vec![0; 2 + header.trim().trim_start_matches("Content-Length: ").parse::<usize>()?];
            self.output.read_exact(&mut body)?;
            if wanted(&serde_json::from_slice(&body)?) {
                return Ok(());
            }
        }
    }

    fn until_reported(&mut self) -> Result<()> {
        let mistake = MISTAKES[self.version % 2];
        let columns = [mistake.find("=="), mistake.rfind("==")];
        let is_it = |found: &Value| {
            found["range"]["start"]["line"] == 1
                && columns
                    .iter()
                    .flatten()
                    .any(|&column| found["range"]["start"]["character"] == column)
        };
        self.until(|message| {
            message["params"]["diagnostics"].as_array().is_some_and(|all| all.iter().any(is_it))
        })
    }

    /// The seconds from each of `count` edits to its diagnostics, sorted.
    fn edit(&mut self, count: usize) -> Result<Vec<f64>> {
        let mut times = Vec::new();
        for _ in 0..count {
            self.version += 1;
            let range = json!({ "start": { "line": 1, "character": 0 }, "end": { "line": 1, "character": MISTAKES[0].len() } });
            let changes = json!([{ "range": range, "text": MISTAKES[self.version % 2] }]);
            let start = Instant::now();
            self.send(json!({ "method": "textDocument/didChange", "params": { "textDocument": { "uri": self.uri, "version": self.version }, "contentChanges": changes } }))?;
            self.until_reported()?;
            times.push(start.elapsed().as_secs_f64());
        }
        times.sort_by(f64::total_cmp);
        Ok(times)
    }

    /// On Linux, the memory that the server holds.
    fn mebibytes(&self) -> Option<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.server.id())).ok()?;
        Some(
            status.split_once("VmRSS:")?.1.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0,
        )
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        _ = self.server.wait();
    }
}

pub(crate) fn while_typing(folder: &Path) -> Result<()> {
    let [cold] = best(5, [precedent("check")?.arg(folder)])?;
    let (mut editor, first) =
        Editor::start(&mut precedent("lsp")?, folder, "Sources/M9/F1.swift".as_ref())?;
    let (_, early) = (editor.edit(1000)?, editor.mebibytes().unwrap_or(f64::NAN));
    let (times, late) = (editor.edit(9000)?, editor.mebibytes().unwrap_or(f64::NAN));
    let slow = times[times.len() * 95 / 100];
    println!(
        "\nthe language server (cold check: {:.3} s): first diagnostic {first:.3} s",
        cold.seconds
    );
    println!(
        "after an edit: median {:.2} ms, 95th percentile {:.2} ms, 1/{:.0} of cold",
        times[times.len() / 2] * 1e3,
        slow * 1e3,
        cold.seconds / slow
    );
    println!("memory after 1,000 edits {early:.1} MiB, after 10,000 {late:.1} MiB");
    Ok(())
}

pub(crate) fn beside_sourcekit(package: &Path, file: &Path) -> Result<()> {
    for (name, mut command) in
        [("precedent lsp", precedent("lsp")?), ("sourcekit-lsp", Command::new("sourcekit-lsp"))]
    {
        let (mut editor, first) = Editor::start(&mut command, package, file)
            .with_context(|| format!("cannot run {name}"))?;
        println!(
            "{name}: first diagnostic {first:.3} s, median after an edit {:.2} ms",
            editor.edit(9)?[4] * 1e3
        );
    }
    Ok(())
}
