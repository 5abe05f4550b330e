//! Finding the expressions whose meaning a migration changes.

use std::path::Path;
use std::sync::Arc;

use precedent_analysis::{Folds, Survey};
use precedent_core::internal::{Declared, OperatorRef};
use precedent_core::{Code, Diagnostic, Meaning, Rules};
use precedent_db::{FoldedItem, Location, Node, SemanticModel, Source, SourceDb, Trees, fold_body};
use precedent_swift::LegacyOperator;
use precedent_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::levels::STANDARD;

pub(super) type Legacy<'a> = FxHashMap<Declared, &'a LegacyOperator>;

/// The expressions that a migration changes.
#[derive(Default)]
pub struct Migrated(pub(super) Vec<Changed>);

pub(super) struct Changed {
    path: Arc<Path>,
    /// The position of its root among the operators of its file, which later fixes keep.
    rank: usize,
    /// How it grouped.
    before: String,
}

pub(super) fn declaration_of<'a>(
    unit: &SemanticModel<'_>,
    legacy: &Legacy<'a>,
    operator: &OperatorRef,
) -> Option<&'a LegacyOperator> {
    legacy.get(&unit.resolver.operator(unit.viewpoint, operator).found()?).copied()
}

/// What an operator meant in Swift 2.
fn old_meaning(unit: &SemanticModel<'_>, legacy: &Legacy<'_>, operator: &OperatorRef) -> Meaning {
    let today = unit.resolver.meaning(unit.viewpoint, operator);
    let standard = || {
        STANDARD
            .iter()
            .find(|(_, name)| today.group.as_ref().is_some_and(|group| group.name == *name))
    };
    let (mut meaning, assignment) = match (declaration_of(unit, legacy, operator), standard()) {
        (Some(old), _) => (Meaning::infix(old.precedence, old.associativity), old.assignment),
        (None, Some((level, _))) => {
            (Meaning::infix(level.number, level.associativity), today.assignment)
        }
        (None, None) => (Meaning::ungrouped(operator.fixity), false),
    };
    (meaning.fixity, meaning.assignment) = (operator.fixity, assignment);
    meaning
}

/// The trees of each item by the numbers.
pub(super) fn old_trees(unit: &SemanticModel<'_>, legacy: &Legacy<'_>) -> Vec<Trees> {
    let trees = unit.items().map(|FoldedItem { body, trees, .. }| {
        let meanings = Vec::from_iter(
            body.operators.values().map(|operator| old_meaning(unit, legacy, operator)),
        );
        let mut old = fold_body(unit.db, Rules::Spec, body, &Vec::from_iter(&meanings));
        old.groups.clone_from(&trees.groups);
        old
    });
    trees.collect()
}

fn sequences(trees: &Trees) -> impl Iterator<Item = &[Node]> {
    trees.nodes.split_inclusive(|node| node.root)
}

/// Folds each sequence with a migrated operator by the numbers, and compares that with its new fold.
pub(super) fn changed(
    original: Survey<'_>,
    migrated: Survey<'_>,
    source: Source,
    legacy: &Legacy<'_>,
) -> Vec<Changed> {
    let unit = original.unit(source);
    let Ok(after) = migrated.source(&unit.document.path).map(|source| migrated.unit(source)) else {
        return Vec::new();
    };
    let (numeric, mut lost) = (old_trees(&unit, legacy), FxHashSet::default());
    for ((item, old), new) in unit.items().zip(&numeric).zip(after.items().map(|item| item.trees)) {
        let migrates = |node: &Node| {
            item.body
                .operator(node.operator)
                .is_some_and(|operator| declaration_of(&unit, legacy, operator).is_some())
        };
        for (before, now) in sequences(old).zip(sequences(new)) {
            if before != now
                && before.iter().all(|node| node.certain)
                && before.iter().any(migrates)
            {
                lost.extend(
                    before.last().map(|root| item.map.elements[root.operator].start as usize),
                );
            }
        }
    }
    if lost.is_empty() {
        return Vec::new();
    }
    let path = &unit.document.path;
    let before = Folds::new(&SemanticModel { trees: Some(&numeric), ..unit });
    let places: Vec<usize> = before.operations().map(|operation| operation.at()).collect();
    let lost = before.expressions().filter(|expression| lost.contains(&expression.root().at()));
    lost.map(|expression| Changed {
        path: path.clone(),
        rank: places.partition_point(|&at| at < expression.root().at()),
        before: expression.to_string(),
    })
    .collect()
}

impl Migrated {
    /// Adds a report for each changed expression, in place of the errors that it has now.
    pub fn report(self, fixed: Survey<'_>, remaining: &mut Vec<Diagnostic<Location>>) {
        let mut superseded = FxHashSet::default();
        for in_file in self
            .0
            .chunk_by(|a, b| a.path == b.path)
            .filter(|_| fixed.db.reports(Code::MeaningChanged))
        {
            let Ok(folds) = fixed.folds(&in_file[0].path) else { continue };
            let places: Vec<Span> =
                folds.operations().map(|operation| operation.spans().0).collect();
            let expressions: FxHashMap<Span, _> = folds
                .expressions()
                .flat_map(|all| {
                    all.operations().iter().map(move |one| (one.spans().0, all.clone()))
                })
                .collect();
            for Changed { path, rank, before } in in_file {
                let Some(now) = places.get(*rank).map(|at| &expressions[at]) else { continue };
                let outcome = if now.is_certain() {
                    format!("now groups as `{now}`")
                } else {
                    "now needs parentheses".to_owned()
                };
                let message = format!("this expression meant `{before}`, and {outcome}");
                remaining.push(
                    Diagnostic::error(Code::MeaningChanged, now.location(), message)
                        .with_label("the migration cannot keep its meaning"),
                );
                superseded
                    .extend(now.operations().iter().map(|operation| (&**path, operation.at())));
            }
        }
        remaining.retain(|found| {
            !(matches!(found.code, Code::UnorderedGroups | Code::NonAssociative)
                && superseded.contains(&(found.location.path(), found.location.range().start)))
        });
        *remaining = precedent_db::finish_report(fixed.db, std::mem::take(remaining));
    }
}
