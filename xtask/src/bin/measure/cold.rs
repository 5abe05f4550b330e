//! A cold check: beside other parsers, and as the input grows.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use precedent::{Project, ProjectOptions};

use crate::generate::{Shape, chain, ladder};
use crate::process::{best, precedent, this_binary};

pub(crate) fn beside_peers(folders: &[PathBuf]) -> Result<()> {
    // The peers get the very files that precedent checks, under distinct names as swiftc demands.
    let scratch = tempfile::tempdir()?;
    let listed = Command::new(this_binary()?)
        .arg("copy-sources")
        .arg(scratch.path())
        .args(folders)
        .output()?;
    println!("{}", String::from_utf8_lossy(&[listed.stdout, listed.stderr].concat()).trim());
    let list = scratch.path().join("files");
    let [one, two] =
        best(40, [precedent("check -j 1")?.args(folders), precedent("check -j 2")?.args(folders)])?;
    println!("precedent check -j 1   {one}");
    println!(
        "precedent check -j 2   {two}   {:.2} times as fast as one thread",
        one.seconds / two.seconds
    );
    if let Some(path) = std::env::var_os("PRECEDENT_BASELINE") {
        let mut baseline = Command::new(path);
        let [old, new] = best(
            40,
            [
                baseline.args(["check", "-j", "1"]).args(folders),
                precedent("check -j 1")?.args(folders),
            ],
        )?;
        println!(
            "the baseline           {old}   precedent: {:.2}× as fast, {:.2} of the memory",
            old.seconds / new.seconds,
            new.mebibytes / old.mebibytes
        );
    }
    let mut tree_sitter = Command::new(this_binary()?);
    tree_sitter.arg("tree-sitter").arg(&list);
    let mut swiftc = Command::new("swift-frontend");
    swiftc
        .args([
            "-frontend",
            "-parse",
            "-diagnostic-style",
            "llvm",
            "-suppress-warnings",
            "-filelist",
        ])
        .arg(&list);
    for (name, mut peer) in [("tree-sitter-swift", tree_sitter), ("swift-frontend -parse", swiftc)]
    {
        match best(5, [&mut peer]) {
            Ok([cost]) => {
                let (time, memory) = (cost.seconds / one.seconds, one.mebibytes / cost.mebibytes);
                println!(
                    "{name:22} {cost}   precedent: {time:.1}× as fast, {memory:.2} of the memory"
                );
            }
            Err(error) => println!("{name:22} not measured: {error}"),
        }
    }
    Ok(())
}

/// Copies the Swift files that a check of `folders` reads into `scratch`, and lists them in `files`.
pub(crate) fn copy_sources(scratch: &Path, folders: &[&str]) -> Result<()> {
    let mut project = Project::open(folders, ProjectOptions::default())?;
    let (mut list, mut lines, mut bytes) = (String::new(), 0, 0);
    let analysis = project.workspace().analysis();
    for (number, file) in analysis
        .files()
        .filter(|file| file.extension().is_some_and(|found| found == "swift"))
        .enumerate()
    {
        let (text, copy) = (std::fs::read(file)?, scratch.join(format!("{number}.swift")));
        lines += text.iter().filter(|&&byte| byte == b'\n').count();
        bytes += text.len();
        std::fs::write(&copy, text)?;
        list += &format!("{}\n", copy.display());
    }
    println!("{} files, {lines} lines, {:.1} MB", list.lines().count(), bytes as f64 / 1e6);
    Ok(std::fs::write(scratch.join("files"), list)?)
}

/// Parses each listed file, dropping each tree before the next.
pub(crate) fn tree_sitter(list: &Path) -> Result<()> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_swift::LANGUAGE.into())?;
    for file in std::fs::read_to_string(list)?.lines() {
        parser.parse(std::fs::read(file)?, None).context("tree-sitter gave no tree")?;
    }
    Ok(())
}

pub(crate) fn one_file(folder: &Path) -> Result<()> {
    let [whole, file] = best(
        7,
        [
            precedent("check -j 1")?.arg(folder),
            precedent("check -j 1")?.arg(folder.join("Sources/M9/F1.swift")),
        ],
    )?;
    println!(
        "\ncheck of one file      {file}   1/{:.0} of the whole",
        whole.seconds / file.seconds
    );
    Ok(())
}

pub(crate) fn scaling() -> Result<()> {
    println!("\nten times the input, one thread:");
    let more_lines = Shape { files_per_module: 100, ..Shape::SMALL };
    let pairs = [
        ("lines", Shape::SMALL.files(), more_lines.files()),
        ("modules", Shape::SMALL.files(), Shape::LARGE.files()),
        ("modules in a chain", chain(1_000), chain(10_000)),
        ("groups", ladder(10_000), ladder(100_000)),
    ];
    for (name, small, large) in pairs {
        let (small, large) = (small.write()?, large.write()?);
        let [small, large] = best(
            7,
            [
                precedent("check -j 1")?.arg(small.path()),
                precedent("check -j 1")?.arg(large.path()),
            ],
        )?;
        let (time, memory) = (large.seconds / small.seconds, large.mebibytes / small.mebibytes);
        println!(
            "{name:18} {small} -> {large}   {time:.1} times the time, {memory:.1} times the memory"
        );
    }
    Ok(())
}
