//! Extreme inputs, at the usual size and at ten times it.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::generate::{Files, chain, ladder};
use crate::process::{once, precedent, this_binary};

/// A name, the arguments to run, and the input at a scale of 1 or 10.
type Case = (&'static str, &'static str, fn(usize) -> Files);

fn swift(text: String) -> Files {
    Files::single("a.swift", text)
}

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    [open.repeat(depth), middle.to_owned(), close.repeat(depth)].concat()
}

const CASES: &[Case] = &[
    ("1,000,000 operands, left", "fold", |n| {
        swift(format!("let x = a{}", " + a".repeat(1_000_000 * n)))
    }),
    ("1,000,000 operands, right", "fold", |n| {
        swift(format!("let x = a{}", " ?? a".repeat(1_000_000 * n)))
    }),
    ("1,000,000 operands, JSON", "fold --format json", |n| {
        swift(format!("let x = a{}", " + a".repeat(1_000_000 * n)))
    }),
    ("1,000,000 operands, all in error", "check", |n| {
        swift(format!("let x = a{}", " < a".repeat(1_000_000 * n)))
    }),
    ("1,000,000 operands, Carbon", "check", |n| {
        Files::single("a.carbon", format!("var x: i32 = a{};", " + a".repeat(1_000_000 * n)))
    }),
    ("900 nested closures", "fold", |n| swift(nested("f { a + ", "b", " }", 900 * n))),
    ("900 nested interpolations", "fold", |n| swift(nested("\"\\(a + ", "b", ")\"", 900 * n))),
    ("1,000,000 open parentheses", "check", |n| swift("(".repeat(1_000_000 * n))),
    ("a<a<a… 50,000 long", "check", |n| swift(format!("let x = a{}", "<a".repeat(50_000 * n)))),
    ("a 1 MB line of errors", "check", |n| swift("é == b == c; ".repeat(72_000 * n))),
    ("100,000 broken statements", "check", |n| swift("let x = a + + ]\n".repeat(100_000 * n))),
    ("10,000 modules in a chain", "check", |n| chain(10_000 * n)),
    ("90,000 groups in a ladder", "check", |n| ladder(90_000 * n)),
    ("63 MiB of one-line statements", "check", |n| {
        swift("let x = a + b * c\n".repeat(3_670_000 * n))
    }),
    ("three such files", "check", |n| {
        Files(Box::new((0..3).map(move |file| {
            (format!("{file}.swift"), "let x = a + b * c\n".repeat(3_670_000 * n))
        })))
    }),
    ("one sequence at the limit", "check", |n| {
        swift(format!("let x = a{}", "+a".repeat(11_900_000 * n)))
    }),
    ("63 MiB of one sequence", "check", |n| {
        swift(format!("let x = a{}", "+a".repeat(33_000_000 * n)))
    }),
    ("types up to the limit", "check", |n| swift("struct A: B {}\n".repeat(1_990_000 * n))),
    ("63 MiB of types", "check", |n| swift("enum A{}\n".repeat(7_300_000 * n))),
    ("a 63 MiB file", "check", |n| {
        let text = crate::generate::source(0, 1).replace("<+>", "+");
        swift(text.repeat((63 << 20) / text.len() * n))
    }),
];

pub(crate) fn write(name: &str, scale: usize, folder: &Path) -> Result<()> {
    let (.., files) = CASES.iter().find(|case| case.0 == name).context("no such case")?;
    files(scale).write_to(folder)
}

pub(crate) fn run(filter: &str) -> Result<()> {
    for (name, arguments, _) in CASES.iter().filter(|case| case.0.contains(filter)) {
        print!("{name:34}");
        for scale in ["1", "10"] {
            let folder = tempfile::tempdir()?;
            // Written by another process, since a child's peak memory starts at its parent's.
            ensure!(
                Command::new(this_binary()?)
                    .args(["write-limit", name, scale])
                    .arg(folder.path())
                    .status()?
                    .success(),
                "cannot write the input"
            );
            let cost = once(precedent(arguments)?.arg(folder.path()))?;
            print!("  {cost}, exit {}", cost.status);
        }
        println!();
    }
    Ok(())
}
