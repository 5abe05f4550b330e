//! Development tasks. Each builds only what it needs, so this binary has no heavy dependency.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

const USAGE: &str = "\
usage: cargo xtask TASK
  snapshots [--bless] [FILTER]         run the fixtures in test_data, or accept their output
  bench [FOLDER...]                    time a cold check beside other parsers; with no folder, on a
                                       generated workspace, and with all the other benchmarks
  limits [FILTER]                      time extreme inputs, at the usual size and at ten times it
  bench --editor PACKAGE FILE          time the language server beside sourcekit-lsp
  fuzz TARGET [SECONDS]                fuzz swift, carbon, table, manifest, xcode or lsp with
                                       libFuzzer (needs a C++ compiler)";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["snapshots", ref rest @ ..] => snapshots(rest),
        ["bench" | "limits", ..] => {
            run(cargo("build --release --package precedent-cli"))?;
            let mut measure =
                cargo("run --release --package xtask --features measure --bin measure --");
            measure.args(&arguments);
            run(measure)
        }
        [
            "fuzz",
            language @ ("swift" | "carbon" | "table" | "manifest" | "xcode" | "lsp"),
            ref rest @ ..,
        ] => fuzz(language, rest.first().unwrap_or(&"600")),
        _ => bail!(USAGE),
    }
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.arg("--quiet").args(arguments.split(' '));
    command
}

fn run(mut command: Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(status.success(), "the task failed");
    Ok(())
}

fn snapshots(arguments: &[&str]) -> Result<()> {
    run(cargo("build --package precedent-cli --package precedent-fixtures"))?;
    let built = |name: &str| {
        Ok::<_, std::io::Error>(
            std::env::current_exe()?
                .with_file_name(format!("{name}{}", std::env::consts::EXE_SUFFIX)),
        )
    };
    let mut harness = Command::new(built("snapshots")?);
    harness.arg(built("precedent")?).args(arguments);
    run(harness)
}

/// The corpus and any crashing input stay in `target/fuzz`; the fixtures are the seeds.
fn fuzz(language: &str, seconds: &str) -> Result<()> {
    const FLAGS: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3 \
        -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
       ";
    let directory = root().join("target/fuzz");
    let corpus = directory.join(language);
    std::fs::create_dir_all(&corpus)?;
    write_seeds(&root().join("test_data"), &corpus)?;
    // With a target named, the flags leave build scripts and macros alone.
    let mut command =
        cargo("run --package xtask --features fuzz --bin fuzz --target host-tuple --target-dir");
    command
        .arg(&directory)
        .env("CARGO_PROFILE_DEV_OPT_LEVEL", "2")
        .env("RUSTFLAGS", FLAGS)
        .env("PRECEDENT_FUZZ", language);
    command.args([
        "--",
        "-timeout=10",
        "-max_len=2048",
        "-rss_limit_mb=2048",
        "-print_final_stats=1",
    ]);
    command
        .arg(format!("-max_total_time={seconds}"))
        .arg(format!("-artifact_prefix={}/", directory.display()));
    command.arg(corpus);
    run(command)
}

/// Each step of a fixture becomes a file of its own.
fn write_seeds(path: &Path, corpus: &Path) -> Result<()> {
    if path.is_dir() {
        return path.read_dir()?.try_for_each(|entry| write_seeds(&entry?.path(), corpus));
    }
    let fixture = path
        .extension()
        .is_some_and(|extension| extension == "case")
        .then(|| std::fs::read_to_string(path))
        .transpose()?
        .unwrap_or_default();
    for (number, (_, text)) in
        fixture.split("\n//- ").filter_map(|step| step.split_once('\n')).enumerate()
    {
        std::fs::write(
            corpus.join(format!("{}-{number}", path.file_stem().unwrap_or_default().display())),
            text,
        )?;
    }
    Ok(())
}
