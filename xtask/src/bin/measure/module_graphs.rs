//! How a check grows from 1,000 to 10,000 modules, for many shapes of the graph of imports.

use std::fmt::Write;
use std::ops::Range;
use std::path::Path;

use anyhow::{Result, ensure};
use fastrand::Rng;

use crate::generate::{Files, operator};
use crate::process::{Measurement, once, precedent};

const SMALL: usize = 1_000;
const LARGE: usize = 10_000;
const TURNS: usize = 5;

/// Describes module number `index` of `count`.
type GraphShape = fn(index: usize, count: usize) -> GeneratedModule;

const SHAPES: &[(&str, GraphShape)] = &[
    ("chain", |index, _| ladder(index, 1)),
    ("chain, without re-exports", |index, _| ladder(index, 1).without_reexports()),
    ("chain, against the order of names", reversed_chain),
    ("chain of lowerThan", descending_chain),
    ("ladder", |index, _| ladder(index, 2)),
    ("ladder, without re-exports", |index, _| ladder(index, 2).without_reexports()),
    ("ladder, five wide", |index, _| ladder(index, 5)),
    ("umbrella", |index, count| umbrella(index, count, count)),
    ("umbrella, without functions", |index, count| GeneratedModule {
        lacks_function: true,
        ..umbrella(index, count, count)
    }),
    ("umbrella of umbrellas", |index, count| umbrella(index, count, (count / 2).isqrt() + 1)),
    ("binary tree of umbrellas", |index, count| umbrella(index, count, 2)),
    ("umbrella, with related importers", umbrella_with_relations),
    ("umbrella, behind facades", umbrella_behind_facades),
    ("one file imports all", fan_in),
    ("random, among the last 20", |index, _| random(index, index.saturating_sub(20)..index)),
    ("random, in ten layers", |index, count| random(index, layer_below(index, count / 10))),
    ("random, in fifty layers", |index, count| random(index, layer_below(index, count / 50))),
    ("random, in as many layers as wide", |index, count| {
        random(index, layer_below(index, count.isqrt()))
    }),
    ("random, among all before", |index, _| random(index, 0..index)),
    ("random re-exports, in ten layers", |index, count| {
        random(index, layer_below(index, count / 10)).with_reexports()
    }),
];

/// Prints how the time and memory grow for each shape whose name contains `filter`.
pub(crate) fn run(filter: &str) -> Result<()> {
    println!("\nfrom {SMALL} to {LARGE} modules, one thread:");
    for &(name, shape) in SHAPES.iter().filter(|(name, _)| name.contains(filter)) {
        let small_folder = files(shape, SMALL).write()?;
        let large_folder = files(shape, LARGE).write()?;
        let mut small_runs = Vec::new();
        let mut large_runs = Vec::new();
        // Both sizes get about the same time, in turns. The fastest runs would not do here: a short
        // one often falls within a quiet spell of the machine, and a long one seldom does.
        for _ in 0..TURNS {
            for _ in 0..LARGE / SMALL {
                small_runs.push(check(small_folder.path())?);
            }
            large_runs.push(check(large_folder.path())?);
        }
        let small = mean(&small_runs);
        let large = mean(&large_runs);
        let time = large.seconds / small.seconds;
        let memory = large.mebibytes / small.mebibytes;
        println!("{name:34} {small} -> {large}   {time:4.1} and {memory:4.1} times");
    }
    Ok(())
}

/// The `swiftc` rules take the most work, as they also run the `spec` rules.
fn check(folder: &Path) -> Result<Measurement> {
    let run = once(precedent("check -j 1 --rules swiftc")?.arg(folder))?;
    ensure!(run.status == 0, "the generated modules have errors");
    Ok(run)
}

/// The mean time, with the memory of the first run.
fn mean(runs: &[Measurement]) -> Measurement {
    let total: f64 = runs.iter().map(|run| run.seconds).sum();
    Measurement { seconds: total / runs.len() as f64, ..runs[0] }
}

fn files(shape: GraphShape, count: usize) -> Files {
    Files(Box::new((0..count).map(move |index| {
        (format!("Sources/M{index:05}/a.swift"), shape(index, count).text(index))
    })))
}

/// A module with one group, one operator and its function. Each number stands for another module.
#[derive(Default)]
struct GeneratedModule {
    imports: Vec<usize>,
    reexports: Vec<usize>,
    /// If there are none, its group is higher than that of `+`.
    higher_than: Vec<usize>,
    lower_than: Option<usize>,
    /// It mixes the operator of each with `+`.
    uses: Vec<usize>,
    /// If so, each use of its operator looks for a function in all other modules.
    lacks_function: bool,
}

impl GeneratedModule {
    fn without_reexports(self) -> Self {
        Self { imports: self.reexports, reexports: Vec::new(), ..self }
    }

    fn with_reexports(self) -> Self {
        Self { reexports: self.imports, imports: Vec::new(), ..self }
    }

    fn text(&self, index: usize) -> String {
        let mut text = String::new();
        for module in &self.imports {
            _ = writeln!(text, "import M{module:05}");
        }
        for module in &self.reexports {
            _ = writeln!(text, "@_exported import M{module:05}");
        }

        let mut lower: Vec<String> = self.higher_than.iter().map(|at| format!("G{at}")).collect();
        if lower.is_empty() {
            lower.push("AdditionPrecedence".to_owned());
        }
        _ = writeln!(text, "precedencegroup G{index} {{\n  higherThan: {}", lower.join(", "));
        if let Some(module) = self.lower_than {
            _ = writeln!(text, "  lowerThan: G{module}");
        }
        let own = operator(index);
        _ = writeln!(text, "}}\ninfix operator {own} : G{index}");
        if !self.lacks_function {
            _ = writeln!(text, "public func {own} (a: Int, b: Int) -> Int {{ a }}");
        }

        for &module in &self.uses {
            _ = writeln!(text, "let x{module} = a {} b + c", operator(module));
        }
        text
    }
}

/// The modules of the layer below that of `index`, where each layer has `width` of them.
fn layer_below(index: usize, width: usize) -> Range<usize> {
    let first_of_layer = index - index % width;
    first_of_layer.saturating_sub(width)..first_of_layer
}

/// Each module re-exports all of the rung below, and its group is higher than theirs.
fn ladder(index: usize, width: usize) -> GeneratedModule {
    let below: Vec<usize> = layer_below(index, width).collect();
    let mut uses = vec![index];
    uses.extend(below.first());
    GeneratedModule { reexports: below.clone(), higher_than: below, uses, ..Default::default() }
}

/// Each module re-exports the next, and uses the operator of the last.
fn reversed_chain(index: usize, count: usize) -> GeneratedModule {
    let next: Vec<usize> = (index + 1..count).take(1).collect();
    let uses = vec![index, count - 1];
    GeneratedModule { reexports: next.clone(), higher_than: next, uses, ..Default::default() }
}

/// Each module puts its group between the one before and `+`.
fn descending_chain(index: usize, _: usize) -> GeneratedModule {
    let before = index.checked_sub(1);
    GeneratedModule {
        reexports: before.into_iter().collect(),
        lower_than: before,
        uses: vec![index, 0],
        ..Default::default()
    }
}

/// The first half of the modules are a tree in which each re-exports up to `branches` others. Each of
/// the second half imports its root, and uses the operator of one module in it.
fn umbrella(index: usize, count: usize, branches: usize) -> GeneratedModule {
    let half = count / 2;
    if index < half {
        let reexports = (index * branches + 1..half).take(branches).collect();
        return GeneratedModule { reexports, ..Default::default() };
    }
    GeneratedModule { imports: vec![0], uses: vec![index - half], ..Default::default() }
}

/// Each importer also imports one module of the umbrella directly, and puts its group below that one's.
fn umbrella_with_relations(index: usize, count: usize) -> GeneratedModule {
    let mut module = umbrella(index, count, count);
    if let Some(&used) = module.uses.first() {
        module.imports.push(used);
        module.lower_than = Some(used);
        module.uses.push(index);
    }
    module
}

/// A third of the modules are under an umbrella, a third re-export it, and a third import those.
fn umbrella_behind_facades(index: usize, count: usize) -> GeneratedModule {
    let third = count.div_ceil(3);
    match index / third {
        0 => umbrella(index, 2 * third, count),
        1 => GeneratedModule { reexports: vec![0], ..Default::default() },
        _ => GeneratedModule {
            imports: vec![index - third],
            uses: vec![index - third, index - 2 * third],
            ..Default::default()
        },
    }
}

/// The last module imports all the others, and uses the operator of each.
fn fan_in(index: usize, count: usize) -> GeneratedModule {
    let others: Vec<usize> = if index == count - 1 { (0..index).collect() } else { Vec::new() };
    GeneratedModule { imports: others.clone(), uses: others, ..Default::default() }
}

/// Imports up to three of the `candidates`, and puts its group above that of the first.
fn random(index: usize, candidates: Range<usize>) -> GeneratedModule {
    let imports = Rng::with_seed(index as u64).choose_multiple(candidates, 3);
    let higher_than = imports.first().copied().into_iter().collect();
    GeneratedModule { imports, higher_than, uses: vec![index], ..Default::default() }
}
