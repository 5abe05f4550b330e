//! Finding the expressions whose meaning a migration changes.

use std::path::Path;
use std::sync::Arc;

use precedent_db::{
    Associativity, Code, Declared, Diagnostic, Fixity, Name, OperatorRef, Span, fold_with,
};
use precedent_order::{Comparison, Strategy};
use precedent_swift::LegacyOperator;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Level, STANDARD};
use crate::analysis::Folds;
use crate::workspace::Source;
use crate::{Analysis, Location};

/// The expressions that a migration changes: each by its file and the rank of its root operator
/// there, which later fixes keep, with how it grouped before.
#[derive(Default)]
pub(crate) struct Migrated(pub(super) Vec<(Arc<Path>, usize, String)>);

/// Folds each sequence with a migrated operator by the numbers, and compares that with its new fold.
pub(super) fn changed(
    original: Analysis<'_>,
    migrated: Analysis<'_>,
    source: Source,
    legacy: &FxHashMap<Declared, &LegacyOperator>,
) -> Vec<(Arc<Path>, usize, String)> {
    let (unit, resolver) = (original.unit(source), original.resolver());
    let Ok(after) = migrated.source(&unit.document.path).map(|source| migrated.unit(source)) else {
        return Vec::new();
    };
    let declaration = |operator: &OperatorRef| {
        legacy.get(&resolver.operator(unit.scope.viewpoint, operator).0.found()?)
    };
    let level = |operator: &OperatorRef| match declaration(operator) {
        Some(legacy) => Some((legacy.precedence, legacy.associativity)),
        None if operator.fixity.is_unary() => {
            Some((if operator.fixity == Fixity::Prefix { 256 } else { 257 }, Associativity::Right))
        }
        None => {
            let group: Name = resolver.resolve(unit.scope.viewpoint, operator).group?.name;
            STANDARD.iter().find(|(_, name)| group == *name).map(|(level, _)| *level)
        }
    };
    let (mut numeric, mut lost) = (Vec::new(), FxHashSet::default());
    for ((body, map, folds), (.., new_folds)) in unit.items().zip(after.items()) {
        let levels: Vec<Option<Level>> = body.operators.values().map(level).collect();
        let mut old = precedent_db::Folds { groups: folds.groups.clone(), ..Default::default() };
        for sequence in body.sequences.values() {
            let (start, mut known) = (old.operations.len(), true);
            let compare = |left: la_arena::Idx<OperatorRef>, right: la_arena::Idx<OperatorRef>| {
                let [a, b] =
                    [left, right].map(|operator| levels[operator.into_raw().into_u32() as usize]);
                known &= a.is_some() && b.is_some();
                match (a.unwrap_or_default(), b.unwrap_or_default()) {
                    ((257, _), _) => Comparison::Higher,
                    (a, b) if a == b => Comparison::Same(a.1),
                    ((a, _), (b, _)) if a == b => Comparison::Unordered,
                    ((a, _), (b, _)) => {
                        if a > b {
                            Comparison::Higher
                        } else {
                            Comparison::Lower
                        }
                    }
                }
            };
            let valid = fold_with(
                body,
                sequence.elements.clone(),
                Strategy::Strict,
                compare,
                &mut old.operations,
            )
            .is_empty();
            let (before, now) = (
                &old.operations[start..],
                new_folds.operations.get(start..old.operations.len()).unwrap_or_default(),
            );
            let migrates = |operation: &precedent_db::Operation| {
                body.operator(operation.operator).and_then(declaration)
            };
            let kept = before.iter().zip(now).all(|(a, b)| {
                let chained = migrates(a).is_some_and(|legacy| legacy.assignment)
                    && a.left()
                        .is_some_and(|(first, last)| first == last && map.chain(first).is_some());
                b.certain
                    && (a.operator, a.first, a.last) == (b.operator, b.first, b.last)
                    && migrates(a).is_none_or(|_| chained == b.into_chain)
            });
            if known
                && valid
                && !kept
                && before.iter().any(|operation| migrates(operation).is_some())
            {
                lost.extend(before.last().map(|root| map.elements[root.operator]));
            }
        }
        numeric.push(old);
    }
    if lost.is_empty() {
        return Vec::new();
    }
    let before = Folds::new(&crate::analysis::Unit { folds: numeric.iter().collect(), ..unit });
    let places: Vec<Span> = before.operations().map(|operation| operation.at).collect();
    let lost = before.expressions().filter(|expression| lost.contains(&expression.root().at));
    lost.map(|expression| {
        (
            before.document.path.clone(),
            places.partition_point(|&at| at < expression.root().at),
            expression.to_string(),
        )
    })
    .collect()
}

impl Migrated {
    /// Adds a report for each changed expression, in place of the errors that it has now.
    pub(crate) fn report(self, fixed: Analysis<'_>, remaining: &mut Vec<Diagnostic<Location>>) {
        let mut superseded = FxHashSet::default();
        for in_file in self.0.chunk_by(|a, b| a.0 == b.0) {
            let Ok(folds) = fixed.folds(&in_file[0].0) else { continue };
            let places: Vec<Span> = folds.operations().map(|operation| operation.at).collect();
            let expressions: FxHashMap<Span, _> = folds
                .expressions()
                .flat_map(|all| all.operations().iter().map(move |one| (one.at, all.clone())))
                .collect();
            for (path, rank, before) in in_file {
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
                superseded.extend(
                    now.operations().iter().map(|operation| (path.clone(), operation.at.start)),
                );
            }
        }
        remaining.retain(|found| {
            let conflict = matches!(found.code, Code::UnorderedGroups | Code::NonAssociative)
                && fixed.reports(Code::MeaningChanged);
            !(conflict
                && superseded
                    .contains(&(found.location.document.path.clone(), found.location.span.start)))
        });
        *remaining = fixed.finish(std::mem::take(remaining));
    }
}
