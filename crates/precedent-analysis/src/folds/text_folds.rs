//! The folds of one text, and of one sequence in it, as the library hands them out.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use precedent_core::Side;
use precedent_db::{
    Database, Document, Location, SemanticModel, Source, in_parallel, operator_span,
};

use crate::error::Error;
use crate::folds::forest::{Forest, OperationTree};
use crate::folds::operation::{Nesting, Operation};
use crate::folds::parenthesise::{self, OperationStyle};

/// How every sequence of a file groups.
pub fn file_folds(db: &Database, source: Source) -> Folds {
    Folds::new(&SemanticModel::of_file(db, source))
}

/// The folds of all reported files, in their order, computed in parallel.
pub fn all_folds(db: &Database) -> Vec<Folds> {
    in_parallel(db, db.reported_files(), file_folds)
}

/// How every sequence of one text groups. It displays as that whole text, parenthesised.
#[derive(Clone)]
pub struct Folds {
    document: Arc<Document>,
    forest: Forest,
}

impl Folds {
    #[doc(hidden)]
    pub fn new(model: &SemanticModel<'_>) -> Self {
        Self { document: model.document.clone(), forest: Forest::new(model) }
    }

    /// The path of the text.
    pub fn path(&self) -> &Path {
        &self.document.path
    }

    /// Where the operator of one of its operations is; of a ternary one, its first token.
    pub fn operator_location(&self, operation: &Operation) -> Location {
        let text = self.document.text();
        let span =
            operator_span(text, operation.operator_span, operation.operator(), operation.fixity());
        self.document.at(span)
    }

    /// Every operation, in the order of the operators in the text.
    pub fn operations(&self) -> impl Iterator<Item = &Operation> {
        let mut all: Vec<&Operation> = self.forest.operations.iter().collect();
        all.sort_by_key(|operation| operation.operator_span);
        all.into_iter()
    }

    /// Every sequence, in the order of their starts. One inside an operand is listed too.
    pub fn expressions(&self) -> impl Iterator<Item = Expression<'_>> {
        self.forest.trees.iter().map(|&tree| Expression { folds: self, tree })
    }

    /// The whole text, with each operator that maps to an interface written as its call.
    ///
    /// Fails if the text would be huge, as when calls repeat their operands and nest deeply.
    pub fn desugared(&self) -> Result<String, Error> {
        parenthesise::whole_text(&self.forest, self.document.text(), OperationStyle::Calls)
    }

    /// The operation that is the operand on one `side` of `parent`, in the same sequence.
    pub(crate) fn child(&self, parent: &Operation, side: Side) -> Option<&Operation> {
        let id = parent.operand(side)?.operation?;
        Some(&self.forest[id])
    }
}

impl fmt::Display for Folds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Only calls can make the text too long to print.
        let text = self.document.text();
        let printed = parenthesise::whole_text(&self.forest, text, OperationStyle::Grouped);
        f.write_str(&printed.unwrap_or_default())
    }
}

impl fmt::Debug for Folds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_list();
        for expression in self.expressions() {
            list.entry(&(expression.location(), expression.to_string()));
        }
        list.finish()
    }
}

/// One folded sequence. It displays as `a + (b * c)`, on one line, with long operands cut short.
#[derive(Clone)]
pub struct Expression<'a> {
    folds: &'a Folds,
    tree: OperationTree,
}

impl<'a> Expression<'a> {
    /// Its operations in postorder, so that the last spans all of it.
    pub fn operations(&self) -> &'a [Operation] {
        self.folds.forest.operations_of(self.tree)
    }

    /// Each pair of parentheses that the precedence implies. The links of a chain have none.
    pub fn nestings(&self) -> impl Iterator<Item = Nesting<'a>> + use<'a> {
        self.parents_and_children()
            .filter(|nesting| !(nesting.side == Side::Left && nesting.parent.continues_chain))
    }

    /// Each operation that is an operand of another, the links of chains included.
    pub(crate) fn parents_and_children(&self) -> impl Iterator<Item = Nesting<'a>> + use<'a> {
        let folds = self.folds;
        self.operations().iter().flat_map(move |parent| {
            [Side::Left, Side::Right].into_iter().filter_map(move |side| {
                let child = folds.child(parent, side)?;
                Some(Nesting { parent, child, side })
            })
        })
    }

    /// The operation that spans all of it.
    pub fn root(&self) -> &'a Operation {
        &self.folds.forest[self.tree.root]
    }

    /// Where it is.
    pub fn location(&self) -> Location {
        self.folds.document.at(self.root().span)
    }

    /// False if it has an error, or an operator whose precedence is not known.
    pub fn is_certain(&self) -> bool {
        self.root().is_certain()
    }

    /// As [`Folds::desugared`].
    pub fn desugared(&self) -> Result<String, Error> {
        self.print(OperationStyle::Calls)
    }

    /// Its text with even spacing and no parentheses added, which is the same however it groups.
    pub(crate) fn flat_text(&self) -> String {
        self.print(OperationStyle::Flat).unwrap_or_default()
    }

    /// Only calls can make the text too long to print.
    fn print(&self, style: OperationStyle) -> Result<String, Error> {
        let text = self.folds.document.text();
        parenthesise::one_line(&self.folds.forest, text, self.tree.root, style)
    }
}

impl fmt::Display for Expression<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.print(OperationStyle::Grouped).unwrap_or_default())
    }
}
