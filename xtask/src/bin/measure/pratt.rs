//! Every way to fold, beside Pratt parsers, on the same random tokens.

mod language;
mod loops;
mod with_chumsky;
mod with_winnow;

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use precedent_core::Table;

use self::language::{Language, Token, Tree, random_expressions};

/// A batch is short, so that some run of it is not interrupted.
const OPERATORS_IN_BATCH: usize = 10_000;

/// Together they are too many for a processor to learn their branches.
const BATCHES: usize = 30;

const ROUNDS: usize = 25;

/// Parses the expressions of a batch, and sums their trees.
type ParseBatch<'a> = Box<dyn Fn(&'a [Token]) -> Option<Tree> + 'a>;

struct Way<'a> {
    name: &'static str,
    /// A parser without chains reads them as left-associative, and so has other trees.
    has_chains: bool,
    parse: ParseBatch<'a>,
}

fn ways(table: &Table) -> Vec<Way<'_>> {
    let way = |name, parse| Way { name, has_chains: true, parse };
    let peer = |name, parse| Way { name, has_chains: false, parse };
    vec![
        way("A hand-written Pratt parser", loops::by_hand()),
        way("Your loop, with `table!`", loops::with_macro()),
        way("Your loop, with a `Table`", loops::with_handles(table)),
        way("`drive`, with `table!`", loops::with_driver()),
        way("`Table::fold`", loops::with_fold(table)),
        peer("winnow's `expression`", with_winnow::own()),
        way("`Table::winnow_parser`", with_winnow::adapter(table)),
        peer("chumsky's `pratt`", with_chumsky::own()),
        way("`Table::chumsky_parser`", with_chumsky::adapter(table)),
    ]
}

pub(crate) fn compare() -> Result<()> {
    let table = Table::from_static(Language)?;
    let rng = &mut fastrand::Rng::with_seed(1);
    for length in [2, 10, 1000] {
        let count = OPERATORS_IN_BATCH / length;
        let batches = Vec::from_iter((0..BATCHES).map(|_| random_expressions(rng, count, length)));
        let ways = ways(&table);
        check_trees(&ways, &batches[0])?;

        println!("\nnanoseconds for each operator, with {length} in an expression:");
        let times = fastest_times(&ways, &batches);
        for (way, time) in ways.iter().zip(&times) {
            let each = time.as_secs_f64() * 1e9 / (BATCHES * OPERATORS_IN_BATCH) as f64;
            println!("{each:7.1} {:5.2} times  {}", time.div_duration_f64(times[0]), way.name);
        }
    }
    Ok(())
}

fn check_trees<'a>(ways: &[Way<'a>], batch: &'a [Token]) -> Result<()> {
    for way in ways {
        let trees = (way.parse)(batch);
        ensure!(trees.is_some(), "{} fails", way.name);
        for other in ways.iter().filter(|other| other.has_chains == way.has_chains) {
            ensure!((other.parse)(batch) == trees, "{} and {} differ", way.name, other.name);
        }
    }
    Ok(())
}

/// For each way, the sum over the batches of its fastest run.
fn fastest_times<'a>(ways: &[Way<'a>], batches: &'a [Vec<Token>]) -> Vec<Duration> {
    let mut fastest = vec![[Duration::MAX; BATCHES]; ways.len()];
    for _ in 0..ROUNDS {
        for (way, times) in ways.iter().zip(&mut fastest) {
            for (batch, time) in batches.iter().zip(times) {
                let start = Instant::now();
                black_box((way.parse)(black_box(batch)));
                *time = start.elapsed().min(*time);
            }
        }
    }
    fastest.iter().map(|times| times.iter().sum()).collect()
}
