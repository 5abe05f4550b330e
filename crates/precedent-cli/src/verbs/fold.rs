//! `precedent fold`.

use anyhow::{Result, bail};
use precedent::analysis::Folds;
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::args::{Fold, Format};
use crate::report::{self, Report};
use crate::session::scope;
use crate::{Outcome, Session};

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    operator: &'a str,
    fixity: &'a str,
    group: Option<&'a str>,
    at: usize,
    start: usize,
    end: usize,
    certain: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    optional_chain: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    desugared: Option<String>,
}

pub(crate) fn run(session: &mut Session, args: &Fold) -> Outcome {
    session.accept(&[])?;
    let reports = match &args.expression {
        Some(expression) => one_expression(session, args, expression)?,
        None => files(session, args)?,
    };
    // The folds are the result, so diagnostics go to the other stream.
    session.out.flush();
    let format = if session.is_json() { Format::Short } else { Format::Human };
    report::write(&mut session.err, format, &reports);
    Ok(session.passes(&reports))
}

fn one_expression(session: &mut Session, args: &Fold, expression: &str) -> Result<Vec<Report>> {
    let (paths, module) = (&args.scoped.input.paths, args.scoped.module.as_deref());
    let mut project =
        if module.is_some() { session.open(paths)? } else { session.open_exactly(paths)? };
    let analysis = project.workspace().analysis();
    let (folds, mut reports) = scope(analysis, module)?.fold(expression);
    // Errors elsewhere only matter if they are in the table, or are why the fold is not certain.
    let unexplained =
        reports.is_empty() && folds.operations().any(|operation| !operation.is_certain());
    if unexplained || paths.is_empty() && module.is_none() {
        reports.splice(
            ..0,
            analysis
                .diagnostics()
                .into_iter()
                .filter(|report| unexplained || report.severity == precedent::Severity::Error),
        );
    }
    if session.is_json() {
        json_lines(session, &folds, args.desugar)?;
    } else if report::is_clean(&reports) {
        let text = if args.desugar { folds.desugared()? } else { folds.to_string() };
        let mark = if folds.operations().all(|operation| operation.is_certain()) {
            ""
        } else {
            "  // not certain"
        };
        (text + mark).lines().for_each(|line| session.out.line(line));
    }
    Ok(reports)
}

fn files(session: &mut Session, args: &Fold) -> Result<Vec<Report>> {
    if args.scoped.module.is_some() {
        bail!("`--module` picks the scope of `-e`; without `-e`, each file is folded in its own");
    }
    let mut project = session.open(&args.scoped.input.paths)?;
    let analysis = project.workspace().analysis();
    // This folds in parallel, and leaves only the printing for each file.
    let reports = analysis.diagnostics();
    for path in analysis.files() {
        let folds = analysis.folds(path)?;
        if session.is_json() {
            json_lines(session, &folds, args.desugar)?;
            continue;
        }
        for expression in folds.expressions() {
            let location = expression.location();
            let text = if args.desugar {
                expression.desugared().map_err(|error| anyhow::anyhow!("{location}: {error}"))?
            } else {
                expression.to_string()
            };
            session.out.line(format!(
                "{location}: {text}{}",
                if expression.is_certain() { "" } else { "  // not certain" }
            ));
        }
    }
    Ok(reports)
}

fn json_lines(session: &mut Session, folds: &Folds, desugar: bool) -> Result<()> {
    let mut calls = FxHashMap::default();
    for expression in folds.expressions().filter(|_| desugar) {
        calls.insert(expression.operations().last().map(|root| root.at()), expression.desugared()?);
    }
    let file = folds.path().to_string_lossy();
    for operation in folds.operations() {
        session.out.json(&Line {
            file: &file,
            operator: operation.operator(),
            fixity: operation.fixity().as_str(),
            group: operation.group(),
            at: operation.at(),
            start: operation.range().start,
            end: operation.range().end,
            certain: operation.is_certain(),
            optional_chain: operation.optional_chain(),
            desugared: calls.remove(&Some(operation.at())),
        });
    }
    Ok(())
}
