//! Extreme inputs, at the usual size and at ten times it.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::generate::{Files, chain, ladder, source};
use crate::process::{once, precedent, this_binary};

const SCALES: [usize; 2] = [1, 10];

const STATEMENT: &str = "let x = a + b * c\n";
/// So many statements make 63 MiB, just under the limit for a file.
const STATEMENTS_IN_A_FULL_FILE: usize = 3_670_000;

struct ExtremeInput {
    name: &'static str,
    /// Those of `precedent`.
    arguments: &'static str,
    /// How large it is at the usual scale, in what `files` counts.
    size: usize,
    files: fn(size: usize) -> Files,
}

const fn input(
    name: &'static str,
    arguments: &'static str,
    size: usize,
    files: fn(usize) -> Files,
) -> ExtremeInput {
    ExtremeInput { name, arguments, size, files }
}

const INPUTS: &[ExtremeInput] = &[
    input("1,000,000 operands, left", "fold", 1_000_000, |n| sequence(" + a", n)),
    input("1,000,000 operands, right", "fold", 1_000_000, |n| sequence(" ?? a", n)),
    input("1,000,000 operands, JSON", "fold --format json", 1_000_000, |n| sequence(" + a", n)),
    input("1,000,000 operands, all in error", "check", 1_000_000, |n| sequence(" < a", n)),
    input("1,000,000 operands, Carbon", "check", 1_000_000, carbon_sequence),
    input("900 nested closures", "fold", 900, |n| nested("f { a + ", " }", n)),
    input("900 nested interpolations", "fold", 900, |n| nested("\"\\(a + ", ")\"", n)),
    input("1,000,000 open parentheses", "check", 1_000_000, |n| repeated("(", n)),
    input("a<a<a… 50,000 long", "check", 50_000, |n| sequence("<a", n)),
    input("a 1 MB line of errors", "check", 72_000, |n| repeated("é == b == c; ", n)),
    input("100,000 broken statements", "check", 100_000, |n| repeated("let x = a + + ]\n", n)),
    input("10,000 modules in a chain", "check", 10_000, chain),
    input("90,000 groups in a ladder", "check", 90_000, ladder),
    input("63 MiB of one-line statements", "check", STATEMENTS_IN_A_FULL_FILE, statements),
    input("three such files", "check", STATEMENTS_IN_A_FULL_FILE, three_files_of_statements),
    input("one sequence at the limit", "check", 11_900_000, |n| sequence("+a", n)),
    input("63 MiB of one sequence", "check", 33_000_000, |n| sequence("+a", n)),
    input("types up to the limit", "check", 1_990_000, |n| repeated("struct A: B {}\n", n)),
    input("63 MiB of types", "check", 7_300_000, |n| repeated("enum A{}\n", n)),
    input("a 63 MiB file", "check", 63 << 20, ordinary_code),
];

fn swift(text: String) -> Files {
    Files::single("a.swift", text)
}

fn repeated(text: &str, count: usize) -> Files {
    swift(text.repeat(count))
}

/// `step` is an operator with its right operand.
fn sequence(step: &str, count: usize) -> Files {
    swift(format!("let x = a{}", step.repeat(count)))
}

fn carbon_sequence(count: usize) -> Files {
    Files::single("a.carbon", format!("var x: i32 = a{};", " + a".repeat(count)))
}

fn nested(open: &str, close: &str, depth: usize) -> Files {
    swift(format!("{}b{}", open.repeat(depth), close.repeat(depth)))
}

fn statements(count: usize) -> Files {
    repeated(STATEMENT, count)
}

fn three_files_of_statements(count: usize) -> Files {
    let files = (0..3).map(move |number| (format!("{number}.swift"), STATEMENT.repeat(count)));
    Files(Box::new(files))
}

fn ordinary_code(bytes: usize) -> Files {
    // The file stands alone, so nothing declares the generator's own operator.
    let text = source(0, 1).replace("<+>", "+");
    repeated(&text, bytes / text.len())
}

pub(crate) fn write_input(name: &str, scale: usize, folder: &Path) -> Result<()> {
    let input = INPUTS.iter().find(|input| input.name == name).context("no such input")?;
    (input.files)(input.size * scale).write_to(folder)
}

/// Measures the inputs whose name contains `filter`.
pub(crate) fn run(filter: &str) -> Result<()> {
    for input in INPUTS.iter().filter(|input| input.name.contains(filter)) {
        print!("{:34}", input.name);
        for scale in SCALES {
            let folder = tempfile::tempdir()?;
            // Another process writes it, since a child's peak memory starts at its parent's.
            let mut writer = Command::new(this_binary()?);
            writer.args(["write-limit", input.name, &scale.to_string()]).arg(folder.path());
            ensure!(writer.status()?.success(), "cannot write the input");

            let run = once(precedent(input.arguments)?.arg(folder.path()))?;
            print!("  {run}, exit {}", run.status);
        }
        println!();
    }
    Ok(())
}
