//! A cold check: beside other parsers, and as the input grows.

use std::ffi::OsStr;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result};
use precedent::{Project, ProjectOptions};

use crate::generate::{Shape, chain, ladder};
use crate::process::{best, once, precedent, this_binary};

/// How often a command runs. Its fastest run counts.
const HEADLINE_RUNS: usize = 40;
const RUNS: usize = 7;
const PEER_RUNS: usize = 12;

/// The file that lists the copied sources.
const LIST: &str = "files";

fn check(threads: usize, paths: &[&Path]) -> Result<Command> {
    let mut command = precedent(&format!("check -j {threads}"))?;
    command.args(paths);
    Ok(command)
}

pub(crate) fn beside_peers(folders: &[&Path]) -> Result<()> {
    // The peers get the very files that precedent checks, under distinct names as swiftc demands.
    // Another process copies them, since a child's peak memory starts at its parent's.
    let scratch = tempfile::tempdir()?;
    Command::new(this_binary()?).arg("copy-sources").arg(scratch.path()).args(folders).status()?;
    let list = scratch.path().join(LIST);

    let [one, two] = best(HEADLINE_RUNS, [&mut check(1, folders)?, &mut check(2, folders)?])?;
    let speedup = one.seconds / two.seconds;
    println!("precedent check -j 1   {one}");
    println!("precedent check -j 2   {two}   {speedup:.2} times as fast as one thread");
    beside_watch(folders)?;
    if let Some(baseline) = std::env::var_os("PRECEDENT_BASELINE") {
        beside_baseline(&baseline, folders)?;
    }

    let mut tree_sitter = Command::new(this_binary()?);
    tree_sitter.arg("tree-sitter").arg(&list);
    beside_peer("tree-sitter-swift", &mut tree_sitter, &mut check(1, folders)?);

    let mut swiftc = Command::new("swift-frontend");
    swiftc.args(["-frontend", "-parse", "-diagnostic-style", "llvm", "-suppress-warnings"]);
    swiftc.arg("-filelist").arg(&list);
    beside_peer("swift-frontend -parse", &mut swiftc, &mut check(1, folders)?);
    Ok(())
}

/// Times `watch` up to the line that it prints for its first revision.
fn beside_watch(folders: &[&Path]) -> Result<()> {
    let mut watch = precedent("watch -j 1 --format json")?;
    watch.args(folders).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut watch_seconds = f64::INFINITY;
    let mut check_seconds = f64::INFINITY;
    for _ in 0..HEADLINE_RUNS {
        let start = Instant::now();
        let mut child = watch.spawn()?;
        let output = BufReader::new(child.stdout.take().context("`watch` has no output")?);
        let mut lines = output.lines().map_while(Result::ok);
        lines.find(|line| line.starts_with("{\"revision\"")).context("`watch` has ended")?;
        watch_seconds = watch_seconds.min(start.elapsed().as_secs_f64());
        child.kill()?;
        child.wait()?;
        check_seconds = check_seconds.min(once(&mut check(1, folders)?)?.seconds);
    }
    let ratio = watch_seconds / check_seconds;
    println!(
        "watch, first revision  {watch_seconds:7.3} s              {ratio:.2} times as long as check"
    );
    Ok(())
}

/// `binary` is another build of `precedent`.
fn beside_baseline(binary: &OsStr, folders: &[&Path]) -> Result<()> {
    let mut baseline = Command::new(binary);
    baseline.args(["check", "-j", "1"]).args(folders);
    let [old, new] = best(HEADLINE_RUNS, [&mut baseline, &mut check(1, folders)?])?;
    let speed = old.seconds / new.seconds;
    let memory = new.mebibytes / old.mebibytes;
    println!(
        "the baseline           {old}   precedent: {speed:.2}× as fast, {memory:.2} of the memory"
    );
    Ok(())
}

/// A peer that is not installed is no reason to stop.
fn beside_peer(name: &str, command: &mut Command, ours: &mut Command) {
    match best(PEER_RUNS, [command, ours]) {
        Ok([peer, ours]) => {
            let speed = peer.seconds / ours.seconds;
            let memory = ours.mebibytes / peer.mebibytes;
            println!(
                "{name:22} {peer}   precedent: {speed:.1}× as fast, {memory:.2} of the memory"
            );
        }
        Err(error) => println!("{name:22} not measured: {error}"),
    }
}

/// Copies the Swift files that a check of `folders` reads into `scratch`, and lists them there.
pub(crate) fn copy_sources(scratch: &Path, folders: &[&str]) -> Result<()> {
    let mut project = Project::open(folders, ProjectOptions::default())?;
    let files = project.workspace().analysis().files();
    let swift_files = files.filter(|file| file.extension() == Some(OsStr::new("swift")));
    let mut list = String::new();
    let mut lines = 0;
    let mut bytes = 0;
    for (number, file) in swift_files.enumerate() {
        let text = std::fs::read(file)?;
        lines += text.iter().filter(|&&byte| byte == b'\n').count();
        bytes += text.len();
        let copy = scratch.join(format!("{number}.swift"));
        std::fs::write(&copy, text)?;
        list += &format!("{}\n", copy.display());
    }
    println!("{} files, {lines} lines, {:.1} MB", list.lines().count(), bytes as f64 / 1e6);
    std::fs::write(scratch.join(LIST), list)?;
    Ok(())
}

/// Parses each listed file, dropping each tree before the next.
pub(crate) fn parse_with_tree_sitter(list: &Path) -> Result<()> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_swift::LANGUAGE.into())?;
    for file in std::fs::read_to_string(list)?.lines() {
        parser.parse(std::fs::read(file)?, None).context("tree-sitter gave no tree")?;
    }
    Ok(())
}

/// `workspace` is a generated one.
pub(crate) fn one_file(workspace: &Path) -> Result<()> {
    let file = workspace.join("Sources/M9/F1.swift");
    let [whole, one] = best(RUNS, [&mut check(1, &[workspace])?, &mut check(1, &[&file])?])?;
    println!("\ncheck of one file      {one}   1/{:.0} of the whole", whole.seconds / one.seconds);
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
    for (name, small_files, large_files) in pairs {
        let small_folder = small_files.write()?;
        let large_folder = large_files.write()?;
        let mut check_small = check(1, &[small_folder.path()])?;
        let mut check_large = check(1, &[large_folder.path()])?;
        let [small, large] = best(RUNS, [&mut check_small, &mut check_large])?;
        let time = large.seconds / small.seconds;
        let memory = large.mebibytes / small.mebibytes;
        println!(
            "{name:18} {small} -> {large}   {time:.1} times the time, {memory:.1} times the memory"
        );
    }
    Ok(())
}
