//! For each diagnostic code, a wrong example and the corrected one, read from `examples.txt`.

use precedent::Code;
use serde_json::{Value, json};

/// The head of that file describes its format.
const EXAMPLES: &str = include_str!("examples.txt");

pub(crate) struct Example {
    /// The arguments that get the code reported. Empty for one that only the library reports.
    arguments: &'static str,
    why: &'static str,
    wrong: Vec<ExampleFile>,
    /// The files that the correction changes.
    corrected: Vec<ExampleFile>,
}

struct ExampleFile {
    path: &'static str,
    text: &'static str,
}

impl Example {
    pub(crate) fn of(code: Code) -> Option<Self> {
        let heading = format!("{code}:");
        let entry = EXAMPLES.split("\n=== ").find_map(|entry| entry.strip_prefix(&heading))?;
        let (arguments, rest) = entry.split_once('\n')?;
        let (wrong, rest) = rest.split_once("\n>>> ")?;
        let (why, corrected) = rest.split_once('\n')?;
        Some(Self {
            arguments: arguments.trim(),
            why,
            wrong: split_files(wrong),
            corrected: split_files(corrected),
        })
    }

    /// The example for people, who run a program of this name.
    pub(crate) fn lines(&self, app_name: &str) -> Vec<String> {
        let heading = if self.arguments.is_empty() {
            "Wrong:".to_owned()
        } else {
            format!("Wrong, for `{app_name} {}`:", self.arguments)
        };
        let mut lines = vec![String::new(), heading];
        lines.extend(file_lines(&self.wrong));
        lines.extend(["", self.why, "", "Corrected:"].map(str::to_owned));
        lines.extend(file_lines(&self.corrected));
        lines
    }

    pub(crate) fn to_json(&self) -> Value {
        json!({
            "arguments": self.arguments,
            "wrong": files_json(&self.wrong),
            "why": self.why,
            "corrected": files_json(&self.corrected),
        })
    }
}

fn split_files(section: &'static str) -> Vec<ExampleFile> {
    let mut files = Vec::new();
    for part in section.split("--- ") {
        if let Some((path, text)) = part.split_once('\n') {
            files.push(ExampleFile { path, text: text.trim_end() });
        }
    }
    files
}

fn file_lines(files: &[ExampleFile]) -> Vec<String> {
    let mut lines = Vec::new();
    for file in files {
        lines.push(String::new());
        lines.push(format!("  {}:", file.path));
        for line in file.text.lines() {
            lines.push(format!("    {line}"));
        }
    }
    lines
}

fn files_json(files: &[ExampleFile]) -> Value {
    files.iter().map(|file| json!({ "file": file.path, "text": file.text })).collect()
}
