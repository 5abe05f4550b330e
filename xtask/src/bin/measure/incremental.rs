//! The time and memory that edits take.

use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use precedent::{Language, Severity, Workspace};

use crate::generate::{Shape, operator, source};
use crate::process::{best, this_binary};

/// A file of a module that nobody imports. That module has the longest chain of imports.
const LEAF: &str = "Sources/M9/F1.swift";

/// The one file of the module that every other file imports.
const BASE: &str = "Sources/Base/a.swift";

/// The start of every other file. It uses one operator of `Base`, and gives the file a warning.
const HEADER: &str =
    "import Base\nimport Unfetched\nlet doubtful = a <?> b\nlet shared = a <*> b + c\n";

/// A file that uses the other operator of `Base`, as no other file does.
const RARE_USER: (&str, &str) = ("Sources/M0/Rare.swift", "import Base\nlet rare = a <**> b + c\n");

/// Each edit is made this many times, and the median time counts.
const ROUNDS: usize = 32;

/// The new text of a file.
struct FileText {
    path: String,
    text: String,
}

impl FileText {
    fn new(path: &str, text: &str) -> Self {
        Self { path: path.to_owned(), text: text.to_owned() }
    }

    /// The leaf file, with `added` at its end.
    fn leaf(added: &str) -> Self {
        Self::new(LEAF, &format!("{HEADER}{}{added}", source(9, 1)))
    }

    /// The base file, with `added` at its start, where it moves every other declaration.
    fn base(added: &str) -> Self {
        Self::base_with(added, "Shared", "Shared")
    }

    /// The same, with other groups for the operator that all files use and the one that one file does.
    fn base_with(added: &str, common_group: &str, rare_group: &str) -> Self {
        let text = format!(
            "{added}
precedencegroup Shared {{ higherThan: AdditionPrecedence }}
infix operator <*> : {common_group}
infix operator <**> : {rare_group}
"
        );
        Self::new(BASE, &text)
    }

    /// Its module is the folder below `Sources`.
    fn apply(self, workspace: &mut Workspace) -> Result<()> {
        let module = self.path.split('/').nth(1).unwrap_or_default();
        workspace.add_module(module, Language::Swift);
        Ok(workspace.set_file(module, &self.path, self.text)?)
    }
}

/// One kind of edit.
struct Edit {
    name: &'static str,
    /// The edit of each round. It must differ from that of the round before.
    in_round: fn(usize) -> FileText,
}

const LEAF_EDITS: &[Edit] = &[
    Edit { name: "a body", in_round: |round| FileText::leaf(&function(round)) },
    Edit { name: "a type", in_round: |round| FileText::leaf(&public_type(round)) },
    Edit { name: "an import", in_round: |round| FileText::leaf(&format!("import M{}", round % 8)) },
    Edit { name: "an operator", in_round: |round| FileText::leaf(&new_operator(round, "G9")) },
    Edit {
        name: "a relation",
        in_round: |round| {
            let below = alternate(round, "G9", "G8");
            FileText::leaf(&format!("precedencegroup Edited {{ higherThan: {below} }}"))
        },
    },
    Edit {
        name: "a new file",
        in_round: |round| FileText::new(&new_file(round), "let x = a + b * c"),
    },
];

const BASE_EDITS: &[Edit] = &[
    Edit { name: "a body", in_round: |round| FileText::base(&function(round)) },
    Edit { name: "a new public type", in_round: |round| FileText::base(&public_type(round)) },
    Edit {
        name: "a new operator",
        in_round: |round| FileText::base(&new_operator(round, "Shared")),
    },
    Edit {
        name: "a new group",
        in_round: |round| {
            let clauses = "higherThan: AdditionPrecedence lowerThan: MultiplicationPrecedence";
            FileText::base(&format!("precedencegroup New{round} {{ {clauses} }}"))
        },
    },
    Edit {
        name: "an operator that one file uses",
        in_round: |round| FileText::base_with("", "Shared", other_group(round)),
    },
    Edit {
        name: "an operator that all files use",
        in_round: |round| FileText::base_with("", other_group(round), "Shared"),
    },
    Edit {
        name: "one that half of all items use",
        in_round: |round| FileText::base(&format!("infix operator & : {}", other_group(round))),
    },
];

fn alternate(round: usize, even: &'static str, odd: &'static str) -> &'static str {
    if round.is_multiple_of(2) { even } else { odd }
}

fn other_group(round: usize) -> &'static str {
    alternate(round, "AdditionPrecedence", "MultiplicationPrecedence")
}

fn function(round: usize) -> String {
    format!("func edited() {{ a{} }}", " + 1".repeat(1 + round % 7))
}

fn public_type(round: usize) -> String {
    format!("public struct Edited{round} {{}}")
}

fn new_operator(round: usize, group: &str) -> String {
    format!("infix operator {} : {group}", operator(1000 + round))
}

fn new_file(round: usize) -> String {
    format!("Sources/M9/New{round}.swift")
}

/// A workspace that has been checked once.
struct Checked {
    workspace: Workspace,
    cold_seconds: f64,
}

fn checked(shape: Shape) -> Result<Checked> {
    let mut files: Vec<FileText> = shape
        .files()
        .0
        .map(|(path, text)| FileText { path, text: HEADER.to_owned() + &text })
        .collect();
    let warnings = files.len();
    files.push(FileText::base(""));
    files.push(FileText::new(RARE_USER.0, RARE_USER.1));

    let start = Instant::now();
    let mut workspace = Workspace::new();
    for file in files {
        file.apply(&mut workspace)?;
    }
    let found = workspace.analysis().diagnostics().len();
    ensure!(found == warnings, "each generated file should have one warning");
    Ok(Checked { workspace, cold_seconds: start.elapsed().as_secs_f64() })
}

/// Whose diagnostics are asked for after an edit.
#[derive(Clone, Copy)]
enum Asked {
    AllFiles,
    EditedFile,
}

/// The median seconds from an edit to the diagnostics.
fn seconds_after(workspace: &mut Workspace, edit: &Edit, asked: Asked) -> Result<f64> {
    let mut times = Vec::new();
    for round in 0..ROUNDS {
        let file = (edit.in_round)(round);
        let path = file.path.clone();
        workspace.take_work();
        let start = Instant::now();
        file.apply(workspace)?;
        match asked {
            Asked::AllFiles => workspace.analysis().diagnostics(),
            Asked::EditedFile => workspace.analysis().file_diagnostics(path)?,
        };
        // The workspace counts its work when it is next edited or asked, so that is timed too.
        let work = workspace.take_work();
        times.push(start.elapsed().as_secs_f64());
        ensure!(work.files_parsed == 1, "the edit should parse one file");
    }
    for round in 0..ROUNDS {
        workspace.remove_file(new_file(round));
    }
    times.sort_by(f64::total_cmp);
    Ok(times[ROUNDS / 2])
}

/// Prints the time of each kind of edit, beside that of a cold check.
pub(crate) fn edit_times() -> Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let mut small = checked(Shape::SMALL)?;
    let mut large = checked(Shape::LARGE)?;
    let cold = large.cold_seconds;
    println!(
        "\nafter an edit in 1,000,000 lines with a warning in every file, one thread (cold: {cold:.3} s):"
    );
    for (importers, edits) in [("nobody imports", LEAF_EDITS), ("all import", BASE_EDITS)] {
        println!("in a module that {importers}");
        for edit in edits {
            let all = seconds_after(&mut large.workspace, edit, Asked::AllFiles)?;
            let file = seconds_after(&mut large.workspace, edit, Asked::EditedFile)?;
            let file_in_small = seconds_after(&mut small.workspace, edit, Asked::EditedFile)?;
            println!(
                "  {:31} all {:7.2} ms, 1/{:<5.1} of cold   the file's {:5.2} ms, {:.2} times that in a tenth",
                edit.name,
                all * 1e3,
                cold / all,
                file * 1e3,
                file / file_in_small
            );
        }
    }
    Ok(())
}

/// Makes edits that each bring a new function, group, operator, import and file.
pub(crate) fn edit_repeatedly(count: usize) -> Result<()> {
    let mut workspace = checked(Shape { modules: 10, files_per_module: 2 })?.workspace;
    for edit in 0..count {
        let symbol = operator(1000 + edit);
        let added = format!(
            "import Missing{edit}
precedencegroup New{edit} {{ higherThan: AdditionPrecedence }}
infix operator {symbol} : New{edit}
func new{edit}() {{ value{edit} = a + b {symbol} c }}
"
        );
        FileText::leaf(&added).apply(&mut workspace)?;
        FileText::new(&new_file(edit), &format!("let x = a {symbol} b + c"))
            .apply(&mut workspace)?;
        if let Some(previous) = edit.checked_sub(1) {
            workspace.remove_file(new_file(previous));
        }
        let diagnostics = workspace.analysis().diagnostics();
        let has_error = diagnostics.iter().any(|found| found.severity == Severity::Error);
        ensure!(!has_error, "the edit caused an error");
    }
    Ok(())
}

/// Prints the peak memory of a process that makes many such edits, and of one that makes ten times as many.
pub(crate) fn edit_memory() -> Result<()> {
    let mut few = Command::new(this_binary()?);
    let mut many = Command::new(this_binary()?);
    let [few, many] = best(1, [few.args(["edits", "10000"]), many.args(["edits", "100000"])])?;
    ensure!(few.status == 0 && many.status == 0, "the edits failed");
    println!("\npeak memory over edits that bring ever new names, in 10,000 lines:");
    println!(
        "10,000 edits {:.1} MiB, 100,000 edits {:.1} MiB   {:.2} times",
        few.mebibytes,
        many.mebibytes,
        many.mebibytes / few.mebibytes
    );
    Ok(())
}
