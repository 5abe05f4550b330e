//! The examples in a page of the manual.
//!
//! A code block whose first line is a comment with only a path is written to that path. In a
//! `console` block, each `$ precedent` line is run, and what follows it is its output.

use std::path::Path;

use crate::support::{Scratch, files_below, repository};

const EXAMPLE: &str = "test_data/example";

/// Returns the page with the real output of its commands.
pub(crate) fn run(page: &str) -> String {
    let (scratch, root) = (Scratch::new(), repository());
    for file in files_below(&root.join(EXAMPLE)) {
        let path = file.strip_prefix(&root).unwrap().to_string_lossy();
        scratch.write(&path, std::fs::read(&file).unwrap());
    }
    let parts = page.split("```").enumerate().map(|(index, part)| {
        match part.split_once('\n').filter(|_| index % 2 == 1) {
            Some(("console", block)) => return format!("console\n{}", transcript(&scratch, block)),
            Some((_, block)) => {
                path_of(block).into_iter().for_each(|path| _ = scratch.write(path, block))
            }
            None => {}
        }
        part.to_owned()
    });
    parts.collect::<Vec<_>>().join("```")
}

/// The diagram of the built-in table that a picture is named after.
pub(crate) fn diagram(picture: &Path) -> String {
    Scratch::new()
        .run(&format!("graph {} --format svg", picture.file_stem().unwrap().display()))
        .out
}

fn path_of(block: &str) -> Option<&str> {
    let first = block.lines().next()?;
    let comment = first.strip_prefix("// ").or(first.strip_prefix("# "))?;
    (comment.contains('.') && !comment.contains(' ')).then_some(comment)
}

fn transcript(scratch: &Scratch, block: &str) -> String {
    let commands = block.lines().filter_map(|line| line.strip_prefix("$ "));
    let shown = commands.map(|command| {
        let run = scratch.run(command.strip_prefix("precedent ").expect("only precedent is run"));
        format!("{}\n", format!("$ {command}\n{}{}", run.out, run.err).trim_end())
    });
    shown.collect()
}
