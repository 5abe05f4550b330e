//! `PRECEDENT_LOG`, which shows each query that runs, with its key and its time.

use std::io::Write;

use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::prelude::*;

const VARIABLE: &str = "PRECEDENT_LOG";

/// Starts to log to standard error, if the variable holds a filter such as `precedent=debug`.
///
/// Without it nobody listens, and each span costs one comparison.
pub(crate) fn start() {
    let Ok(filter) = std::env::var(VARIABLE) else { return };
    if filter.is_empty() {
        return;
    }
    match filter.parse::<Targets>() {
        Ok(filter) => {
            // A query's span closes when it returns, and is printed after those of its callers.
            let lines = tracing_subscriber::fmt::layer()
                .with_span_events(FmtSpan::CLOSE)
                .with_target(false)
                .with_timer(tracing_subscriber::fmt::time::uptime())
                .with_writer(std::io::stderr);
            // This only fails if a program that embeds the command line has a listener of its own.
            _ = tracing_subscriber::registry().with(lines).with(filter).try_init();
        }
        Err(error) => _ = writeln!(std::io::stderr(), "warning: {VARIABLE} is ignored: {error}"),
    }
}
