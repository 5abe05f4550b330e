//! The trees of all sequences of a text, built from the database's folds and the source map.

use std::cmp::Reverse;
use std::ops::Index;
use std::sync::Arc;

use precedent_core::Name;
use precedent_core::internal::OperatorRef;
use precedent_db::{FoldedItem, SemanticModel};
use precedent_syntax::Span;
use rustc_hash::FxHashMap;

use crate::folds::operation::{Operand, Operation, OperationId, ResolvedOperator};

/// The operations of one sequence. They are neighbours in postorder, so the root is the last.
#[derive(Clone, Copy)]
pub(super) struct OperationTree {
    first: OperationId,
    pub(super) root: OperationId,
}

#[derive(Clone, Default)]
pub(super) struct Forest {
    /// Sequence by sequence, each in postorder.
    pub(super) operations: Vec<Operation>,
    /// One for each sequence, sorted by [`outermost_first`].
    pub(super) trees: Vec<OperationTree>,
}

/// Sorts spans by their start, and puts a span before those that it contains.
fn outermost_first(span: Span) -> (u32, Reverse<u32>) {
    (span.start, Reverse(span.end))
}

impl Forest {
    pub(super) fn new(model: &SemanticModel<'_>) -> Self {
        let mut forest = Self::default();
        // A file may have millions of operations, so the vector should not grow by doubling.
        forest.operations.reserve(model.items().map(|item| item.trees.nodes.len()).sum());

        let mut resolved = FxHashMap::default();
        for item in model.items() {
            let mut operators = Vec::new();
            for (operator, group) in item.body.operators.values().zip(&item.trees.groups) {
                let shared =
                    resolved.entry(operator).or_insert_with(|| resolve(model, operator, group));
                operators.push(Arc::clone(shared));
            }
            forest.add_item(item, &operators);
        }
        forest.extend_links_to_their_chains();

        let operations = &forest.operations;
        forest.trees.sort_by_key(|tree| outermost_first(operations[tree.root.index()].span));
        forest
    }

    /// Adds the sequences of an item. `operators` has an entry for each operator of its body.
    fn add_item(&mut self, item: FoldedItem<'_>, operators: &[Arc<ResolvedOperator>]) {
        let span_of = |(first, last)| item.map.elements[first].to(item.map.elements[last]);
        // The operations that have no parent yet. In postorder, an operation's operands are on top.
        let mut orphans = Vec::new();
        let mut first = OperationId::new(self.operations.len());
        for node in &item.trees.nodes {
            let Some(operator) = item.body.elements[node.operator].operator() else { continue };
            let right = node.right().map(|elements| self.adopt(span_of(elements), &mut orphans));
            let left = node.left().map(|elements| self.adopt(span_of(elements), &mut orphans));
            let span = span_of((node.first, node.last));
            let id = OperationId::new(self.operations.len());
            self.operations.push(Operation {
                operator: Arc::clone(&operators[operator.into_raw().into_u32() as usize]),
                operator_span: item.map.elements[node.operator],
                span,
                chain_end: span.end,
                continues_chain: node.link,
                left,
                right,
                optional_chain: if node.into_optional { item.map.chain(node.first) } else { None },
                is_cast: node.closed,
                is_certain: node.certain,
            });
            if node.root {
                self.trees.push(OperationTree { first, root: id });
                first = OperationId::new(self.operations.len());
            } else {
                orphans.push(id);
            }
        }
    }

    /// The operand at `span`. If the latest orphan lies there, the operand is that operation.
    fn adopt(&self, span: Span, orphans: &mut Vec<OperationId>) -> Operand {
        let operation = orphans.pop_if(|orphan| self[*orphan].span.start >= span.start);
        Operand { span, operation }
    }

    /// Tells each link of a chain such as `a < b < c` where the whole chain ends.
    fn extend_links_to_their_chains(&mut self) {
        // Backwards, a link comes before the earlier link that is its left operand.
        for index in (0..self.operations.len()).rev() {
            let link = &self.operations[index];
            if link.continues_chain
                && let Some(Operand { operation: Some(earlier), .. }) = link.left
            {
                self.operations[earlier.index()].chain_end = link.chain_end;
            }
        }
    }

    pub(super) fn operations_of(&self, tree: OperationTree) -> &[Operation] {
        &self.operations[tree.first.index()..=tree.root.index()]
    }

    /// The first sequence within `span` that lies in no other sequence there.
    pub(super) fn first_tree_within(&self, span: Span) -> Option<OperationTree> {
        let starts_earlier =
            |tree: &OperationTree| outermost_first(self[tree.root].span) < outermost_first(span);
        let tree = *self.trees.get(self.trees.partition_point(starts_earlier))?;
        (self[tree.root].span.end <= span.end).then_some(tree)
    }
}

impl Index<OperationId> for Forest {
    type Output = Operation;

    fn index(&self, id: OperationId) -> &Operation {
        &self.operations[id.index()]
    }
}

fn resolve(
    model: &SemanticModel<'_>,
    operator: &OperatorRef,
    group: &Option<Name>,
) -> Arc<ResolvedOperator> {
    let declared = model.resolver.operator(model.viewpoint, operator).found();
    let declaration = declared.and_then(|declared| declared.operator(model.resolver.program));
    Arc::new(ResolvedOperator {
        reference: operator.clone(),
        group: group.clone(),
        call_template: declaration.and_then(|declaration| declaration.rewrite.clone()),
    })
}
