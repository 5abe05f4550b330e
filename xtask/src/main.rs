//! Development tasks. Each builds only what it needs, so this binary has no heavy dependency.

mod base_fixities;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

const USAGE: &str = "\
usage: cargo xtask TASK
  snapshots [--bless] [FILTER]         run the fixtures in test_data, or accept their output
  bench [FOLDER...]                    time a cold check beside other parsers; with no folder, on a
                                       generated workspace, and with all the other benchmarks
  limits [FILTER]                      time extreme inputs, at the usual size and at ten times it
  module-graphs [FILTER]               time many shapes of imports, at 1,000 and 10,000 modules
  bench --editor PACKAGE FILE          time the language server beside sourcekit-lsp
  base-fixities                        ask GHC for the fixities of Haskell's `base`
  fuzz TARGET [SECONDS]                fuzz swift, carbon, table, haskell, manifest, xcode or lsp
                                       with libFuzzer (needs a C++ compiler)";

const FUZZ_TARGETS: [&str; 7] = ["swift", "carbon", "table", "haskell", "manifest", "xcode", "lsp"];
const BASE_FIXITIES: &str = "crates/precedent-haskell/src/base-fixities.txt";
const DEFAULT_FUZZ_SECONDS: &str = "600";

/// These make the compiler record coverage in the way that libFuzzer reads.
const COVERAGE_FLAGS: [&str; 4] = [
    "-Cpasses=sancov-module",
    "-Cllvm-args=-sanitizer-coverage-level=3",
    "-Cllvm-args=-sanitizer-coverage-inline-8bit-counters",
    "-Cllvm-args=-sanitizer-coverage-pc-table",
];

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments.as_slice() {
        ["snapshots", rest @ ..] => snapshots(rest),
        ["bench" | "limits" | "module-graphs", ..] => measure(&arguments),
        ["base-fixities"] => base_fixities::write(&repository().join(BASE_FIXITIES)),
        ["fuzz", target] if FUZZ_TARGETS.contains(target) => fuzz(target, DEFAULT_FUZZ_SECONDS),
        ["fuzz", target, seconds] if FUZZ_TARGETS.contains(target) => fuzz(target, seconds),
        _ => bail!(USAGE),
    }
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.arg("--quiet").args(arguments.split(' '));
    command
}

fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(status.success(), "the task failed");
    Ok(())
}

fn snapshots(arguments: &[&str]) -> Result<()> {
    let mut tests = cargo("test --package precedent-cli --package precedent-haskell");
    tests.args(["--test", "fixtures", "--test", "tutorial", "--test", "haskell", "--", "--quiet"]);
    for &argument in arguments {
        if argument == "--bless" {
            tests.env("PRECEDENT_BLESS", "1");
        } else {
            tests.arg(argument);
        }
    }
    run(&mut tests)
}

fn measure(arguments: &[&str]) -> Result<()> {
    run(&mut cargo("build --release --package precedent-cli"))?;
    run(cargo("run --release --package xtask --features measure --bin measure --").args(arguments))
}

/// The corpus and any crashing input stay in `target/fuzz`. The fixtures are the seeds.
fn fuzz(target: &str, seconds: &str) -> Result<()> {
    let folder = repository().join("target/fuzz");
    let corpus = folder.join(target);
    std::fs::create_dir_all(&corpus)?;
    write_seeds(&repository().join("test_data"), &corpus)?;

    // With `--target`, the flags leave build scripts and macros alone.
    let mut command = cargo("run --package xtask --features fuzz --bin fuzz --target host-tuple");
    command.arg("--target-dir").arg(&folder);
    command.env("CARGO_PROFILE_DEV_OPT_LEVEL", "2");
    command.env("RUSTFLAGS", COVERAGE_FLAGS.join(" "));
    command.env("PRECEDENT_FUZZ", target);
    // The remaining arguments are libFuzzer's.
    command.arg("--");
    command.args(["-timeout=10", "-max_len=2048", "-rss_limit_mb=2048", "-print_final_stats=1"]);
    command.arg(format!("-max_total_time={seconds}"));
    command.arg(format!("-artifact_prefix={}/", folder.display()));
    command.arg(corpus);
    run(&mut command)
}

/// Each step of each fixture at or below `path` becomes a file of its own.
fn write_seeds(path: &Path, corpus: &Path) -> Result<()> {
    if path.is_dir() {
        for entry in path.read_dir()? {
            write_seeds(&entry?.path(), corpus)?;
        }
    } else if path.extension().is_some_and(|extension| extension == "case") {
        let name = path.file_stem().unwrap_or_default().display();
        let fixture = std::fs::read_to_string(path)?;
        for (number, step) in fixture.split("\n//- ").enumerate() {
            if let Some((_header, text)) = step.split_once('\n') {
                std::fs::write(corpus.join(format!("{name}-{number}")), text)?;
            }
        }
    }
    Ok(())
}
