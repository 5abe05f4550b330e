//! Why the expression at one place groups as it does.

use std::path::Path;

use precedent_core::Side;
use precedent_core::internal::{OperatorRef, Viewpoint};
use precedent_db::{Database, Document, Location};
use rustc_hash::FxHashSet;

use crate::error::Error;
use crate::explain::precedence::{Precedence, compare_subjects};
use crate::explain::subject::{Subject, operator_subject};
use crate::folds::{Expression, Nesting, Operation, file_folds};
use crate::workspace::source_at;

/// A proof may search all groups, so only this many pairs are explained. The answer counts the rest.
const MAX_REASONS: usize = 20;

/// How the expression at one place groups, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grouping {
    /// The innermost sequence there.
    pub location: Location,
    /// That sequence, parenthesised.
    pub expression: String,
    /// False if it has an error, or an operator whose precedence is not known.
    pub certain: bool,
    /// How each operator compares with its parent, for each distinct pair, in source order.
    pub reasons: Vec<Precedence>,
    /// How many more pairs there are, past the limit on `reasons`.
    pub reasons_left_out: usize,
    /// Each distinct operator whose precedence is known, in source order.
    pub operators: Vec<Subject>,
}

/// Explains the innermost sequence at a line and column, both from 1.
pub fn grouping_at(
    db: &Database,
    path: &Path,
    line: usize,
    column: usize,
) -> Result<Grouping, Error> {
    let source = source_at(db, path)?;
    let error = |problem| Error::new(format!("{}:{line}:{column} is {problem}", path.display()));
    let offset = offset_at(source.document(db), line, column).map_err(error)?;

    // An outer sequence is listed before those inside it, so the last one here is the innermost.
    let folds = file_folds(db, source);
    let expression = folds
        .expressions()
        .filter(|expression| expression.root().range().contains(&offset))
        .last()
        .ok_or_else(|| error("in no expression with an operator"))?;

    let viewpoint = Viewpoint::File(source.id());
    let mut reasons = Vec::new();
    let mut reasons_left_out = 0;
    for [left, right] in distinct_pairs(&expression) {
        let Some(left) = operator_subject(db, viewpoint, left) else { continue };
        let Some(right) = operator_subject(db, viewpoint, right) else { continue };
        if reasons.len() < MAX_REASONS {
            reasons.push(compare_subjects(db, left, right));
        } else {
            reasons_left_out += 1;
        }
    }
    let operators = distinct_operators(&expression)
        .into_iter()
        .filter_map(|operator| operator_subject(db, viewpoint, operator))
        .map(|resolved| resolved.subject)
        .collect();

    Ok(Grouping {
        location: expression.location(),
        expression: expression.to_string(),
        certain: expression.is_certain(),
        reasons,
        reasons_left_out,
        operators,
    })
}

/// The offset of the character at a line and column, or the words for why there is none.
fn offset_at(document: &Document, line: usize, column: usize) -> Result<usize, &'static str> {
    let range = document.line(line).ok_or("past the end of the file")?;
    let mut characters = document.text()[range.clone()].char_indices();
    let character = column.checked_sub(1).and_then(|index| characters.nth(index));
    let (offset_in_line, _) = character.ok_or("outside its line")?;
    Ok(range.start + offset_in_line)
}

/// Each operator with its parent in the tree, in the order of the text, without repeats.
fn distinct_pairs<'a>(expression: &Expression<'a>) -> Vec<[&'a OperatorRef; 2]> {
    let mut pairs = Vec::new();
    for Nesting { parent, child, side } in expression.parents_and_children() {
        match side {
            // A cast ends at its type, so it is never compared with what follows.
            Side::Left if child.is_cast() => {}
            Side::Left => pairs.push([child, parent]),
            _ => pairs.push([parent, child]),
        }
    }
    pairs.sort_by_key(|pair| pair.map(Operation::at));

    let mut seen = FxHashSet::default();
    let operators = pairs.into_iter().map(|pair| pair.map(Operation::reference));
    operators.filter(|&pair| seen.insert(pair)).collect()
}

/// The operators in the order of the text, without repeats.
fn distinct_operators<'a>(expression: &Expression<'a>) -> Vec<&'a OperatorRef> {
    let mut operations: Vec<&Operation> = expression.operations().iter().collect();
    operations.sort_by_key(|operation| operation.operator_span);

    let mut seen = FxHashSet::default();
    let operators = operations.into_iter().map(Operation::reference);
    operators.filter(|&operator| seen.insert(operator)).collect()
}
