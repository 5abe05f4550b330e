//! The cost of edits.

use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use precedent::{Diagnostic, Language, Location, Workspace};

use crate::generate::{Shape, operator, source};
use crate::process::{best, this_binary};

/// The last module of its family, which has the longest chain of imports.
const MODULE: usize = 9;
const FILE: &str = "Sources/M9/F1.swift";

/// Makes a file import the base module, and gives it a warning.
const HEADER: &str = "import Base\nimport Unfetched\nlet doubtful = a <?> b\n";

/// The workspace, checked once, and the seconds that took.
fn checked(shape: Shape) -> Result<(Workspace, f64)> {
    let files: Vec<_> =
        shape.files().0.map(|(path, text)| (path, HEADER.to_owned() + &text)).collect();
    let (start, count) = (Instant::now(), files.len());
    let mut workspace = Workspace::new();
    for (path, text) in files.into_iter().chain([(BASE.to_owned(), String::new())]) {
        let module = path.split('/').nth(1).unwrap_or_default();
        workspace.add_module(module, Language::Swift);
        workspace.set_file(module, &path, text)?;
    }
    ensure!(workspace.analysis().diagnostics().len() == count, "each file should have one warning");
    Ok((workspace, start.elapsed().as_secs_f64()))
}

/// What is edited, and the file with its text in each round.
type Edit = (&'static str, fn(usize) -> (String, String));

const BASE: &str = "Sources/Base/a.swift";

fn appended(text: String) -> (String, String) {
    (FILE.to_owned(), format!("{HEADER}{}{text}", source(MODULE, 1)))
}

const EDITS: &[Edit] = &[
    ("a body", |round| appended(format!("func edited() {{ a{} }}", " + 1".repeat(1 + round % 7)))),
    ("a type", |round| appended(format!("struct Edited{round} {{}}"))),
    ("an import", |round| appended(format!("import M{}", round % 8))),
    ("an operator", |round| appended(format!("infix operator {} : G9", operator(1000 + round)))),
    ("a relation", |round| {
        appended(format!("precedencegroup Edited {{ higherThan: {} }}", ["G9", "G8"][round % 2]))
    }),
    ("a new file", |round| {
        (format!("Sources/M9/New{round}.swift"), "let x = a + b * c".to_owned())
    }),
    ("a body that all import", |round| {
        (BASE.to_owned(), format!("func edited() {{ a{} }}", " + 1".repeat(1 + round % 7)))
    }),
    ("an operator that all import", |round| {
        (BASE.to_owned(), format!("infix operator {}", operator(1000 + round)))
    }),
];

/// The median seconds from an edit to the answer of `ask`, which is given the edited file.
fn after_edit(
    workspace: &mut Workspace,
    edit: &Edit,
    ask: impl Fn(precedent::Analysis<'_>, &str) -> Result<Vec<Diagnostic<Location>>>,
) -> Result<f64> {
    let mut times = Vec::new();
    for round in 0..32 {
        let (path, text) = edit.1(round);
        workspace.take_work();
        let start = Instant::now();
        workspace.set_file(path.split('/').nth(1).unwrap_or_default(), &path, text)?;
        ask(workspace.analysis(), &path)?;
        times.push(start.elapsed().as_secs_f64());
        ensure!(workspace.take_work().files_parsed == 1, "the edit should parse one file");
    }
    (0..32).for_each(|round| _ = workspace.remove_file(format!("Sources/M9/New{round}.swift")));
    times.sort_by(f64::total_cmp);
    Ok(times[times.len() / 2])
}

pub(crate) fn edit_times() -> Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let of_file =
        |analysis: precedent::Analysis<'_>, path: &str| Ok(analysis.file_diagnostics(path)?);
    let ((mut small, _), (mut large, cold)) = (checked(Shape::SMALL)?, checked(Shape::LARGE)?);
    println!(
        "\nafter an edit in 1,000,000 lines with a warning in every file, one thread (cold: {cold:.3} s):"
    );
    for edit in EDITS {
        let all = after_edit(&mut large, edit, |analysis, _| Ok(analysis.diagnostics()))?;
        let (file, in_small) =
            (after_edit(&mut large, edit, of_file)?, after_edit(&mut small, edit, of_file)?);
        println!(
            "{:28} all {:7.2} ms, 1/{:<4.0} of cold   the file's {:6.2} ms, {:.2} times that in a tenth",
            edit.0,
            all * 1e3,
            cold / all,
            file * 1e3,
            file / in_small
        );
    }
    Ok(())
}

/// Edits that each bring a new function, group, operator and file.
pub(crate) fn edit_repeatedly(count: usize) -> Result<()> {
    let (mut workspace, _) = checked(Shape { modules: 10, files_per_module: 2 })?;
    for edit in 0..count {
        let symbol = operator(1000 + edit);
        let added = format!(
            "precedencegroup New{edit} {{ higherThan: AdditionPrecedence }}\n\
             infix operator {symbol} : New{edit}\n\
             func new{edit}() {{ value{edit} = a + b {symbol} c }}\n"
        );
        workspace.set_file("M9", FILE, source(MODULE, 1) + &added)?;
        workspace.remove_file(format!("new{}.swift", edit.wrapping_sub(1)));
        workspace.set_file(
            "M9",
            format!("new{edit}.swift"),
            format!("let x = a {symbol} b + c"),
        )?;
        let errors = workspace
            .analysis()
            .diagnostics()
            .into_iter()
            .filter(|found| found.severity == precedent::Severity::Error);
        ensure!(errors.count() == 0, "the edit caused an error");
    }
    Ok(())
}

pub(crate) fn edit_memory() -> Result<()> {
    let binary = this_binary()?;
    let [few, many] = best(
        1,
        [
            Command::new(&binary).args(["edits", "1000"]),
            Command::new(&binary).args(["edits", "10000"]),
        ],
    )?;
    ensure!(few.status == 0 && many.status == 0, "the edits failed");
    println!("\npeak memory over edits that bring ever new names, in 10,000 lines:");
    println!(
        "1,000 edits {:.1} MiB, 10,000 edits {:.1} MiB   {:.2} times",
        few.mebibytes,
        many.mebibytes,
        many.mebibytes / few.mebibytes
    );
    Ok(())
}
