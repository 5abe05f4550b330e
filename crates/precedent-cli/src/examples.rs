//! For each diagnostic code, a wrong example and the corrected one, read from `examples.txt`.

use precedent::Code;
use serde_json::{Value, json};

const ALL: &str = include_str!("examples.txt");

pub(crate) struct Example {
    /// What makes `precedent` report it. Empty for one that only the library reports.
    arguments: &'static str,
    why: &'static str,
    wrong: Vec<File>,
    /// The files that the correction changes.
    right: Vec<File>,
}

struct File {
    path: &'static str,
    text: &'static str,
}

fn files(section: &'static str) -> Vec<File> {
    let parts = section.split("--- ").filter_map(|file| file.split_once('\n'));
    parts.map(|(path, text)| File { path, text: text.trim_end() }).collect()
}

impl Example {
    pub(crate) fn of(code: Code) -> Option<Self> {
        let entry = ALL
            .split("\n=== ")
            .skip(1)
            .find_map(|entry| entry.strip_prefix(code.as_str())?.strip_prefix(':'))?;
        let (arguments, rest) = entry.split_once('\n')?;
        let (wrong, rest) = rest.split_once("\n>>> ")?;
        let (why, right) = rest.split_once('\n')?;
        Some(Self { arguments: arguments.trim(), why, wrong: files(wrong), right: files(right) })
    }

    pub(crate) fn lines(&self) -> Vec<String> {
        let show = |file: &File| {
            [String::new(), format!("  {}:", file.path)]
                .into_iter()
                .chain(file.text.lines().map(|line| format!("    {line}")))
        };
        let command = if self.arguments.is_empty() {
            String::new()
        } else {
            format!(", for `precedent {}`", self.arguments)
        };
        let wrong = [String::new(), format!("Wrong{command}:")]
            .into_iter()
            .chain(self.wrong.iter().flat_map(show));
        wrong
            .chain(["", self.why, "", "Corrected:"].map(str::to_owned))
            .chain(self.right.iter().flat_map(show))
            .collect()
    }

    pub(crate) fn json(&self) -> Value {
        let list = |files: &[File]| {
            files
                .iter()
                .map(|file| json!({ "file": file.path, "text": file.text }))
                .collect::<Value>()
        };
        json!({ "arguments": self.arguments, "wrong": list(&self.wrong), "why": self.why, "corrected": list(&self.right) })
    }
}
