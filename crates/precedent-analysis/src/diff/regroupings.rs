//! The expressions that are in both workspaces and fold differently.
//!
//! Lines move and files are renamed, so expressions are matched by their text and not by their place.

use std::cell::LazyCell;
use std::ffi::OsStr;

use precedent_core::{Diagnostic, Name, Severity};
use precedent_db::{Database, Location, Source, SourceDb, fold_report};
use rustc_hash::FxHashMap;

use crate::diff::change::Regrouping;
use crate::folds::{Expression, Folds, Operation, all_folds};

/// What a file is recognised by in the other workspace, whose folder may have another name.
#[derive(Clone, Copy, PartialEq, Eq)]
struct FileIdentity<'a> {
    module: &'a Name,
    file_name: Option<&'a OsStr>,
}

impl<'a> FileIdentity<'a> {
    fn new(db: &'a Database, source: Source) -> Self {
        Self {
            module: db.resolver().module_name(source.owner(db)),
            file_name: source.document(db).path.file_name(),
        }
    }
}

struct OldExpression<'a> {
    file: FileIdentity<'a>,
    expression: Expression<'a>,
}

/// The silent regroupings, and then the expressions that no longer fold.
pub(super) fn find(old: &Database, new: &Database) -> Vec<Regrouping> {
    let old_folds = all_folds(old);
    let old_by_text = index_by_text(old, &old_folds);

    let mut regroupings = Vec::new();
    for (&source, folds) in new.reported_files().iter().zip(all_folds(new)) {
        let file = FileIdentity::new(new, source);
        let diagnostics = LazyCell::new(|| fold_report(new, source));
        for after in folds.expressions() {
            let Some(same_text) = old_by_text.get(&after.flat_text()) else { continue };
            let Some(before) = counterpart(same_text, file) else { continue };
            // What was only a guess before cannot be said to have changed.
            if !before.is_certain() {
                continue;
            }
            if after.is_certain() && TreeShape::of(before) == TreeShape::of(&after) {
                continue;
            }
            regroupings.push(Regrouping {
                location: after.location(),
                before: before.to_string(),
                after: after.to_string(),
                error: (!after.is_certain()).then(|| why_uncertain(&after, &diagnostics)),
            });
        }
    }
    regroupings.sort_by_key(|regrouping| regrouping.error.is_some());
    regroupings
}

/// The expressions of a workspace by their text. `folds` are those of its reported files.
fn index_by_text<'a>(
    db: &'a Database,
    folds: &'a [Folds],
) -> FxHashMap<String, Vec<OldExpression<'a>>> {
    let mut index = FxHashMap::<String, Vec<OldExpression<'a>>>::default();
    for (&source, folds) in db.reported_files().iter().zip(folds) {
        let file = FileIdentity::new(db, source);
        for expression in folds.expressions() {
            // Within a file, the same text folds the same way, so the first stands for all.
            let same_text = index.entry(expression.flat_text()).or_default();
            if same_text.last().is_none_or(|last| last.file != file) {
                same_text.push(OldExpression { file, expression });
            }
        }
    }
    index
}

/// Of the old expressions with the same text, the one in the same file. Failing that, the expression
/// may have moved within its module, or its module may have been renamed.
fn counterpart<'a, 'b>(
    same_text: &'a [OldExpression<'b>],
    file: FileIdentity<'_>,
) -> Option<&'a Expression<'b>> {
    let found = same_text
        .iter()
        .find(|old| old.file == file)
        .or_else(|| same_text.iter().find(|old| old.file.module == file.module))
        .or_else(|| same_text.iter().find(|old| old.file.file_name == file.file_name))?;
    Some(&found.expression)
}

/// Enough to tell whether two expressions with the same text have the same tree.
#[derive(PartialEq, Eq)]
struct TreeShape {
    /// For each operator in the order of the text, its position in postorder.
    postorder: Vec<usize>,
    /// How many operations are part of a chain, which postorder does not show.
    chained: usize,
}

impl TreeShape {
    fn of(expression: &Expression<'_>) -> Self {
        let operations = expression.operations();
        let mut postorder: Vec<usize> = (0..operations.len()).collect();
        postorder.sort_by_key(|&position| operations[position].operator_span);
        let is_chained = |operation: &&Operation| {
            operation.continues_chain || operation.optional_chain().is_some()
        };
        Self { postorder, chained: operations.iter().filter(is_chained).count() }
    }
}

/// The message of the first error at one of the expression's operators, or else of the first warning.
/// `diagnostics` are sorted.
fn why_uncertain(expression: &Expression<'_>, diagnostics: &[Diagnostic<Location>]) -> String {
    let start_of = |diagnostic: &Diagnostic<Location>| diagnostic.location.range().start;
    let mut at_operators = Vec::new();
    for operation in expression.operations() {
        let first = diagnostics.partition_point(|one| start_of(one) < operation.at());
        let here = diagnostics[first..].iter().take_while(|one| start_of(one) == operation.at());
        at_operators.extend(here);
    }
    let error = at_operators.iter().find(|diagnostic| diagnostic.severity == Severity::Error);
    match error.or(at_operators.first()) {
        Some(cause) => cause.message.clone(),
        None => "the precedence of an operator in it is no longer known".to_owned(),
    }
}
