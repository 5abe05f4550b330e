//! A fixture is a series of steps, each a `//- ` line with the text below it.

use std::collections::BTreeMap;

use precedent::{Project, ProjectOptions};

use crate::support::Scratch;

/// Returns the snapshot.
pub(crate) fn run(fixture: &str) -> String {
    let (scratch, mut project, mut sections) = (Scratch::new(), None, Vec::new());
    for step in format!("\n{fixture}").split("\n//- ").skip(1) {
        let (header, text) = step.split_once('\n').unwrap_or((step, ""));
        let (verb, rest) = header.split_once(' ').unwrap_or((header, ""));
        let output = match verb {
            "$" => command(&scratch, rest),
            "each" => expressions(&scratch, rest, text),
            "recheck" => recheck(&scratch, &mut project),
            "show" => String::from_utf8(scratch.read(rest)).unwrap(),
            "remove" => {
                std::fs::remove_file(scratch.path(rest)).unwrap();
                continue;
            }
            _ => {
                scratch.write(header, format!("{}\n", text.trim_end()));
                continue;
            }
        };
        sections.push(format!("//- {header}\n{output}"));
    }
    assert!(!sections.is_empty(), "this fixture checks nothing:\n{fixture}");
    sections.join("\n")
}

fn command(scratch: &Scratch, arguments: &str) -> String {
    let run = scratch.run(arguments);
    let err = if run.err.is_empty() { String::new() } else { format!("[stderr]\n{}", run.err) };
    format!("{}{err}[exit {}]\n", run.out, run.status)
}

/// Folds each line, and puts beside it the result or the codes of its errors.
fn expressions(scratch: &Scratch, options: &str, lines: &str) -> String {
    let lines = || lines.lines().filter(|line| !line.is_empty());
    let width = lines().map(|line| line.chars().count()).max().unwrap_or(0);
    let results = lines().map(|line| {
        let run = scratch.run(&format!("fold {options} -e {}", shlex::try_quote(line).unwrap()));
        assert!(run.status < 2, "{}", run.err);
        let reports = run.err.lines().filter(|line| line.starts_with(['e', 'w']));
        let parts = run.out.lines().chain(reports.filter_map(|line| line.split(':').next()));
        format!("{line:width$}  ⇒  {}\n", parts.collect::<Vec<_>>().join(" "))
    });
    results.collect()
}

/// Checks the folder with a database that lives as long as the fixture, and lists what that ran.
fn recheck(scratch: &Scratch, project: &mut Option<Project>) -> String {
    let open = || Project::open([scratch.path("")], ProjectOptions::default()).unwrap();
    let project = project.get_or_insert_with(open);
    project.workspace().take_query_log();
    project.reload().unwrap();
    let workspace = project.workspace();
    let diagnostics = workspace.analysis().diagnostics();
    let (work, mut counts) = (workspace.take_work(), BTreeMap::<String, usize>::new());
    workspace.take_query_log().into_iter().for_each(|query| *counts.entry(query).or_default() += 1);

    let mut output = format!(
        "files parsed: {}\nsequences folded: {}\n",
        work.files_parsed, work.sequences_folded
    );
    output.extend(counts.iter().map(|(query, count)| format!("  ran {query} × {count}\n")));
    output.extend(diagnostics.iter().map(|found| format!("{}: {found}\n", found.location)));
    output.replace(&*scratch.path("").to_string_lossy(), "")
}
