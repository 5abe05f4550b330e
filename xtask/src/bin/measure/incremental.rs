//! The cost of edits.

use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use precedent::{Language, Workspace};

use crate::generate::{Shape, operator, source};
use crate::process::{best, this_binary};

/// The last module of its family, which has the longest chain of imports.
const MODULE: usize = 9;
const FILE: &str = "Sources/M9/F1.swift";

/// The workspace, checked once, and the seconds that took.
fn checked(shape: Shape) -> Result<(Workspace, f64)> {
    let files: Vec<_> = shape.files().0.collect();
    let start = Instant::now();
    let mut workspace = Workspace::new();
    for (path, text) in files {
        let module = path.split('/').nth(1).unwrap_or_default();
        workspace.add_module(module, Language::Swift);
        workspace.set_file(module, &path, text)?;
    }
    ensure!(workspace.analysis().diagnostics().is_empty(), "the generated workspace has errors");
    Ok((workspace, start.elapsed().as_secs_f64()))
}

/// The median seconds from an edit that changes one function's operators to the answer of `ask`.
fn after_edit(
    workspace: &mut Workspace,
    ask: impl Fn(precedent::Analysis<'_>) -> bool,
) -> Result<f64> {
    let mut times = Vec::new();
    for round in 0..101 {
        let text = source(MODULE, 1).replacen(
            "return 0",
            &format!("return 0{}", " + 1".repeat(1 + round % 7)),
            1,
        );
        workspace.take_work();
        let start = Instant::now();
        workspace.set_file("M9", FILE, text)?;
        ensure!(ask(workspace.analysis()), "the edit caused an error");
        times.push(start.elapsed().as_secs_f64());
        ensure!(workspace.take_work().sequences_folded > 0, "the edit folded nothing");
    }
    times.sort_by(f64::total_cmp);
    Ok(times[times.len() / 2])
}

pub(crate) fn edit_times() -> Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let of_file = |analysis: precedent::Analysis<'_>| {
        analysis.file_diagnostics(FILE).is_ok_and(|found| found.is_empty())
    };
    let ((mut small, _), (mut large, cold)) = (checked(Shape::SMALL)?, checked(Shape::LARGE)?);
    let (in_small, file) = (after_edit(&mut small, of_file)?, after_edit(&mut large, of_file)?);
    let all = after_edit(&mut large, |analysis| analysis.diagnostics().is_empty())?;
    println!(
        "\nafter a body edit in 1,000,000 lines and 200 modules, one thread (cold: {cold:.3} s):"
    );
    println!("the file's diagnostics  {:6.0} µs   1/{:.0} of cold", file * 1e6, cold / file);
    println!("all diagnostics         {:6.0} µs   1/{:.0} of cold", all * 1e6, cold / all);
    println!(
        "the file's, in a tenth  {:6.0} µs   ten times the modules cost {:.2} times that",
        in_small * 1e6,
        file / in_small
    );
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
        ensure!(workspace.analysis().diagnostics().is_empty(), "the edit caused an error");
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
