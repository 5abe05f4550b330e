//! Finding and reporting the expressions whose meaning a migration changes.

use std::path::Path;
use std::sync::Arc;

use precedent_analysis::folds::{Expression, Folds, file_folds};
use precedent_core::{Code, Diagnostic, Meaning, Rules};
use precedent_db::{
    Database, FoldedItem, Location, Node, SemanticModel, SourceDb, Trees, fold_body,
};
use rustc_hash::FxHashSet;

use crate::migration::swift2::{LegacyOperators, legacy_declaration, swift2_meaning};

/// The expressions that group differently after a migration, or no longer fold.
#[derive(Default)]
pub struct ChangedExpressions {
    files: Vec<ChangedFile>,
}

struct ChangedFile {
    path: Arc<Path>,
    expressions: Vec<ChangedExpression>,
}

struct ChangedExpression {
    /// How many operators of the file come before its root. Other fixes move offsets, but keep this.
    operators_before: usize,
    /// How it grouped in Swift 2.
    old_grouping: String,
}

impl ChangedExpressions {
    /// Compares how the files of `original` folded in Swift 2 with how they fold once `migrated`.
    pub(super) fn find(
        original: &Database,
        migrated: &Database,
        legacy: &LegacyOperators<'_>,
    ) -> Self {
        let mut files = Vec::new();
        for &source in original.reported_files() {
            let before = SemanticModel::of_file(original, source);
            let path = before.document.path.clone();
            let Some(migrated_source) = migrated.source_at(&path) else { continue };
            let after = SemanticModel::of_file(migrated, migrated_source);
            let expressions = changed_in_file(&before, &after, legacy);
            if !expressions.is_empty() {
                files.push(ChangedFile { path, expressions });
            }
        }
        Self { files }
    }

    /// Adds an error for each changed expression to the `diagnostics` of the `fixed` workspace. That
    /// error replaces any that only says that the expression needs parentheses.
    pub fn report(&self, fixed: &Database, diagnostics: &mut Vec<Diagnostic<Location>>) {
        if !fixed.reports(Code::MeaningChanged) {
            return;
        }
        let mut covered_operators = FxHashSet::<(&Path, usize)>::default();
        for file in &self.files {
            let Some(source) = fixed.source_at(&file.path) else { continue };
            let folds = file_folds(fixed, source);
            let expression_of_operator = expression_of_each_operator(&folds);
            for changed in &file.expressions {
                let Some(now) = expression_of_operator.get(changed.operators_before) else {
                    continue;
                };
                diagnostics.push(meaning_changed(&changed.old_grouping, now));
                for operation in now.operations() {
                    covered_operators.insert((&file.path, operation.at()));
                }
            }
        }
        diagnostics.retain(|Diagnostic { code, location, .. }| {
            let asks_for_parentheses = matches!(code, Code::UnorderedGroups | Code::NonAssociative);
            let is_covered = covered_operators.contains(&(location.path(), location.range().start));
            !(asks_for_parentheses && is_covered)
        });
    }
}

/// `before` and `after` are one file. A migration edits no expression, so they have the same items.
fn changed_in_file(
    before: &SemanticModel<'_>,
    after: &SemanticModel<'_>,
    legacy: &LegacyOperators<'_>,
) -> Vec<ChangedExpression> {
    let old_trees: Vec<Trees> =
        before.items().map(|item| fold_as_swift2(before, legacy, item)).collect();

    // The offset of the root operator of each sequence that has changed.
    let mut changed_roots = FxHashSet::default();
    for ((item, old), new_item) in before.items().zip(&old_trees).zip(after.items()) {
        let is_migrated = |node: &Node| {
            let operator = item.body.operator(node.operator);
            operator.is_some_and(|operator| legacy_declaration(before, legacy, operator).is_some())
        };
        for (old_nodes, new_nodes) in sequences(old).zip(sequences(new_item.trees)) {
            if let Some(root) = old_nodes.last()
                && root.certain
                && old_nodes != new_nodes
                && old_nodes.iter().any(is_migrated)
            {
                changed_roots.insert(item.map.elements[root.operator].start as usize);
            }
        }
    }
    if changed_roots.is_empty() {
        return Vec::new();
    }

    let old_folds = Folds::new(&SemanticModel { trees: Some(&old_trees), ..before.clone() });
    let operator_offsets: Vec<usize> =
        old_folds.operations().map(|operation| operation.at()).collect();
    let mut changed = Vec::new();
    for expression in old_folds.expressions() {
        let root = expression.root().at();
        if changed_roots.contains(&root) {
            changed.push(ChangedExpression {
                operators_before: operator_offsets.partition_point(|&offset| offset < root),
                old_grouping: expression.to_string(),
            });
        }
    }
    changed
}

fn fold_as_swift2(
    model: &SemanticModel<'_>,
    legacy: &LegacyOperators<'_>,
    item: FoldedItem<'_>,
) -> Trees {
    let operators = item.body.operators.values();
    let meanings: Vec<Meaning> =
        operators.map(|operator| swift2_meaning(model, legacy, operator)).collect();
    let borrowed: Vec<&Meaning> = meanings.iter().collect();
    fold_body(model.db, Rules::Spec, item.body, &borrowed)
}

/// The nodes of each sequence. Its root is the last.
fn sequences(trees: &Trees) -> impl Iterator<Item = &[Node]> {
    trees.nodes.split_inclusive(|node| node.root)
}

/// For each operator of a text, in order, the expression that it is in.
fn expression_of_each_operator(folds: &Folds) -> Vec<Expression<'_>> {
    let mut by_offset = Vec::new();
    for expression in folds.expressions() {
        for operation in expression.operations() {
            by_offset.push((operation.at(), expression.clone()));
        }
    }
    by_offset.sort_by_key(|(offset, _)| *offset);
    by_offset.into_iter().map(|(_, expression)| expression).collect()
}

fn meaning_changed(old_grouping: &str, now: &Expression<'_>) -> Diagnostic<Location> {
    let message = if now.is_certain() {
        format!("this expression meant `{old_grouping}`, and now groups as `{now}`")
    } else {
        format!("this expression meant `{old_grouping}`, and now needs parentheses")
    };
    Diagnostic::error(Code::MeaningChanged, now.location(), message)
        .with_label("the migration cannot keep its meaning")
}
