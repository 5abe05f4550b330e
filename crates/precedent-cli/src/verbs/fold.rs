//! `precedent fold`.

use anyhow::{Result, anyhow, bail};
use precedent::analysis::Folds;
use precedent::{Diagnostic, Location, Severity};
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::args::{FoldArgs, Format};
use crate::report;
use crate::session::{Session, VerbStatus, scope_of};
use crate::stream::Stream;

/// What follows a grouping that is only a guess.
const NOT_CERTAIN: &str = "  // not certain";

/// A line of JSON. There may be millions, so it is written without building a `Value`.
#[derive(Serialize)]
struct OperationLine<'a> {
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

pub(crate) fn run(session: &mut Session, args: &FoldArgs) -> Result<VerbStatus> {
    session.accept_formats(&[])?;
    let diagnostics = match &args.expression {
        Some(expression) => fold_expression(session, args, expression)?,
        None => fold_files(session, args)?,
    };
    // The folds are the result, so diagnostics go to the other stream.
    session.out.flush();
    let format = if session.is_json() { Format::Short } else { Format::Human };
    report::write(&mut session.err, session.app, format, &diagnostics);
    Ok(session.status_of(&diagnostics))
}

fn fold_expression(
    session: &mut Session,
    args: &FoldArgs,
    expression: &str,
) -> Result<Vec<Diagnostic<Location>>> {
    let paths = &args.scope.input.paths;
    let module = args.scope.module.as_deref();
    let mut project =
        if module.is_some() { session.open_code(paths)? } else { session.open_exactly(paths)? };
    let analysis = project.workspace().analysis();
    let (folds, own_diagnostics) = scope_of(analysis, module)?.fold(expression);
    let is_certain = folds.operations().all(|operation| operation.is_certain());

    // Diagnostics elsewhere only matter if they are why the fold is not certain, or if they are
    // errors in the table that was asked about.
    let mut diagnostics = Vec::new();
    if !is_certain && own_diagnostics.is_empty() {
        diagnostics = analysis.diagnostics();
    } else if paths.is_empty() && module.is_none() {
        diagnostics = analysis.diagnostics();
        diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
    }
    diagnostics.extend(own_diagnostics);

    if session.is_json() {
        print_json(&mut session.out, args, &folds)?;
    } else if report::count_errors(&diagnostics) == 0 {
        let mut text = if args.desugar { folds.desugared()? } else { folds.to_string() };
        if !is_certain {
            text += NOT_CERTAIN;
        }
        session.out.lines(text.lines());
    }
    Ok(diagnostics)
}

fn fold_files(session: &mut Session, args: &FoldArgs) -> Result<Vec<Diagnostic<Location>>> {
    if args.scope.module.is_some() {
        bail!("`--module` picks the scope of `-e`; without `-e`, each file is folded in its own");
    }
    let mut diagnostics = Vec::new();
    for mut project in session.open_each(&args.scope.input.paths)? {
        let analysis = project.workspace().analysis();
        // This folds in parallel, and leaves only the printing for the loop.
        diagnostics.append(&mut analysis.diagnostics());
        for path in analysis.files() {
            let folds = analysis.folds(path)?;
            if session.is_json() {
                print_json(&mut session.out, args, &folds)?;
            } else {
                print(&mut session.out, args, &folds)?;
            }
        }
    }
    Ok(diagnostics)
}

fn print(out: &mut Stream, args: &FoldArgs, folds: &Folds) -> Result<()> {
    for expression in folds.expressions() {
        let location = expression.location();
        let text = if args.desugar {
            expression.desugared().map_err(|error| anyhow!("{location}: {error}"))?
        } else {
            expression.to_string()
        };
        let doubt = if expression.is_certain() { "" } else { NOT_CERTAIN };
        out.line(format!("{location}: {text}{doubt}"));
    }
    Ok(())
}

fn print_json(out: &mut Stream, args: &FoldArgs, folds: &Folds) -> Result<()> {
    // Each expression as calls, by the offset of the operator at its root.
    let mut desugared = FxHashMap::default();
    if args.desugar {
        for expression in folds.expressions() {
            desugared.insert(expression.root().at(), expression.desugared()?);
        }
    }
    let file = folds.path().to_string_lossy();
    for operation in folds.operations() {
        out.json(&OperationLine {
            file: &file,
            operator: operation.operator(),
            fixity: operation.fixity().as_str(),
            group: operation.group(),
            at: operation.at(),
            start: operation.range().start,
            end: operation.range().end,
            certain: operation.is_certain(),
            optional_chain: operation.optional_chain(),
            desugared: desugared.remove(&operation.at()),
        });
    }
    Ok(())
}
