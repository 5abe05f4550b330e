//! Folds with their offsets attached.

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use precedent_db::{
    Body, BodyMap, ElementId, Fixity, Name, OperatorRef, Scope as Viewpoint, Span, Syntax,
    fold_item,
};
use rustc_hash::FxHashMap;

use super::print::{Printer, Style};
use super::{Analysis, Scope, in_parallel};
use crate::document::Document;
use crate::workspace::{Source, items, parse};
use crate::{Error, Language, Location};

/// A file or a lone expression, parsed and folded.
pub(crate) struct Unit<'a> {
    pub(crate) scope: Scope<'a>,
    pub(crate) document: &'a Arc<Document>,
    #[cfg_attr(not(feature = "swift"), expect(dead_code))]
    pub(crate) language: Language,
    pub(crate) syntax: &'a Syntax,
    /// For each of the syntax's items.
    pub(crate) folds: Vec<&'a precedent_db::Folds>,
}

impl<'a> Unit<'a> {
    pub(crate) fn items(
        &self,
    ) -> impl Iterator<Item = (&'a Body, &'a BodyMap, &'a precedent_db::Folds)> {
        self.syntax.items.iter().zip(&self.folds).map(|((body, map), folds)| (&**body, map, *folds))
    }
}

impl<'a> Analysis<'a> {
    pub(crate) fn unit(self, source: Source) -> Unit<'a> {
        let db = self.db;
        Unit {
            scope: self.at(Viewpoint::File(source.id(db))),
            document: source.document(db),
            language: source.reading(db).language,
            syntax: &parse(db, source).syntax,
            folds: items(db, source).iter().map(|&item| fold_item(db, item)).collect(),
        }
    }

    /// How every sequence of a file groups.
    pub fn folds(self, path: impl AsRef<Path>) -> Result<Folds, Error> {
        Ok(Folds::new(&self.unit(self.source(path.as_ref())?)))
    }

    /// The folds of all [`files`](Self::files), in their order, computed in parallel.
    pub fn all_folds(self) -> Vec<Folds> {
        in_parallel(self.db, &self.db.catalog.checked, |db, source| {
            Folds::new(&Analysis::new(db).unit(source))
        })
    }
}

/// One operator with its operands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operation {
    operator: Arc<Used>,
    /// For a ternary operator, with its inner operands.
    pub(crate) at: Span,
    pub(crate) span: Span,
    pub(crate) left: Option<Operand>,
    pub(crate) right: Option<Operand>,
    pub(crate) chain: Option<u32>,
    pub(crate) root: bool,
    /// Whether the operator ends at its right operand.
    pub(crate) closed: bool,
    certain: bool,
}

#[derive(Debug, PartialEq, Eq)]
struct Used {
    reference: OperatorRef,
    group: Option<Name>,
    rewrite: Option<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operand {
    /// With any `try` before it, if it is a right operand.
    pub(crate) span: Span,
    /// The position of the operation that it is, if it belongs to the same sequence.
    pub(crate) operation: Option<u32>,
}

impl Operation {
    /// The operator's name: `+`, `as?`, `?:`, `if`.
    pub fn operator(&self) -> &str {
        &self.operator.reference.name
    }

    /// The operator's fixity. That of `=` and of casts is infix.
    pub fn fixity(&self) -> Fixity {
        self.operator.reference.fixity
    }

    /// The name of the operator's group, unless it is unknown or has none.
    pub fn group(&self) -> Option<&str> {
        self.operator.group.as_deref()
    }

    /// The offset of the operator.
    pub fn at(&self) -> usize {
        self.at.start as usize
    }

    /// The bytes of the operator with its operands, without a `try` before the whole.
    pub fn range(&self) -> Range<usize> {
        self.span.range()
    }

    /// False if its sequence has an error, or an operator whose precedence is not known.
    pub fn is_certain(&self) -> bool {
        self.certain
    }

    /// For an assignment that moves into an optional chain, the offset after the chain's last `?`.
    pub fn optional_chain(&self) -> Option<usize> {
        self.chain.map(|offset| offset as usize)
    }

    pub(crate) fn reference(&self) -> &OperatorRef {
        &self.operator.reference
    }

    pub(crate) fn rewrite(&self) -> Option<&str> {
        self.operator.rewrite.as_deref()
    }

    pub(crate) fn children(&self) -> impl Iterator<Item = u32> + use<> {
        [self.left, self.right].into_iter().filter_map(|operand| operand?.operation)
    }
}

/// How every sequence of one text groups. It displays as that whole text, parenthesised.
#[derive(Clone)]
pub struct Folds {
    pub(crate) document: Arc<Document>,
    /// Sequence by sequence, each in postorder.
    pub(crate) operations: Vec<Operation>,
    /// The operations of each sequence, by start and then outermost first.
    pub(crate) sequences: Vec<Range<u32>>,
}

impl Folds {
    pub(crate) fn new(unit: &Unit<'_>) -> Self {
        let resolver = unit.scope.resolver();
        let mut known = FxHashMap::default();
        let (mut operations, mut sequences) = (Vec::<Operation>::new(), Vec::new());
        operations.reserve(unit.folds.iter().map(|folds| folds.operations.len()).sum());
        let mut finished: Vec<u32> = Vec::new();
        for (body, map, folds) in unit.items() {
            let used = body.operators.values().zip(&folds.groups).map(|(operator, group)| {
                let used = known.entry(operator).or_insert_with(|| {
                    let declared = resolver.operator(unit.scope.viewpoint, operator).0.found();
                    let rewrite = declared
                        .and_then(|declared| declared.operator(resolver.db)?.rewrite.clone());
                    Arc::new(Used { reference: operator.clone(), group: group.clone(), rewrite })
                });
                used.clone()
            });
            let used: Vec<_> = used.collect();
            let mut start = operations.len() as u32;
            for operation in &folds.operations {
                let element = body.elements[operation.operator];
                let Some(operator) = element.operator() else { continue };
                let (at, span) = (
                    map.elements[operation.operator],
                    map.elements[operation.first].to(map.elements[operation.last]),
                );
                let mut operand = |elements: Option<(ElementId, ElementId)>| {
                    let span =
                        elements.map(|(first, last)| map.elements[first].to(map.elements[last]))?;
                    let inside =
                        |child: &mut u32| operations[*child as usize].span.start >= span.start;
                    Some(Operand { span, operation: finished.pop_if(inside) })
                };
                let (right, left) = (operand(operation.right()), operand(operation.left()));
                let chain = operation.into_chain.then(|| map.chain(operation.first)).flatten();
                let operator = used[operator.into_raw().into_u32() as usize].clone();
                let closed = matches!(element, precedent_db::Element::Closed(_));
                operations.push(Operation {
                    operator,
                    at,
                    span,
                    left,
                    right,
                    chain,
                    root: operation.root,
                    closed,
                    certain: operation.certain,
                });
                let end = operations.len() as u32;
                if operation.root {
                    sequences.push(std::mem::replace(&mut start, end)..end);
                } else {
                    finished.push(end - 1);
                }
            }
        }
        sequences.sort_by_key(|sequence| {
            let span = operations[sequence.end as usize - 1].span;
            (span.start, std::cmp::Reverse(span.end))
        });
        Self { document: unit.document.clone(), operations, sequences }
    }

    /// The path of the text.
    pub fn path(&self) -> &Path {
        &self.document.path
    }

    /// Every operation, in the order of the operators in the text.
    pub fn operations(&self) -> impl Iterator<Item = &Operation> {
        let mut all: Vec<&Operation> = self.operations.iter().collect();
        all.sort_by_key(|operation| operation.at);
        all.into_iter()
    }

    /// Every sequence, in the order of their starts. One inside an operand is listed too.
    pub fn expressions(&self) -> impl Iterator<Item = Expression<'_>> {
        self.sequences
            .iter()
            .map(|operations| Expression { folds: self, operations: operations.clone() })
    }

    /// The whole text, with each operator that maps to an interface written as its call.
    ///
    /// Fails if the text would be huge, as when calls repeat their operands and nest deeply.
    pub fn desugared(&self) -> Result<String, Error> {
        Printer::new(self, Style::Calls, false).text()
    }
}

impl fmt::Display for Folds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::new(self, Style::Grouped, false).text().unwrap_or_default())
    }
}

impl fmt::Debug for Folds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(
                self.expressions()
                    .map(|expression| (expression.location(), expression.to_string())),
            )
            .finish()
    }
}

/// One folded sequence. It displays as `a + (b * c)`, on one line, with long operands cut short.
#[derive(Clone)]
pub struct Expression<'a> {
    pub(crate) folds: &'a Folds,
    pub(crate) operations: Range<u32>,
}

impl<'a> Expression<'a> {
    /// Its operations in postorder, so that the last spans all of it.
    pub fn operations(&self) -> &'a [Operation] {
        &self.folds.operations[self.operations.start as usize..self.operations.end as usize]
    }

    pub(crate) fn root(&self) -> &'a Operation {
        &self.folds.operations[self.operations.end as usize - 1]
    }

    /// Where it is.
    pub fn location(&self) -> Location {
        self.folds.document.at(self.root().span)
    }

    /// False if it has an error, or an operator whose precedence is not known.
    pub fn is_certain(&self) -> bool {
        self.root().certain
    }

    /// As [`Folds::desugared`].
    pub fn desugared(&self) -> Result<String, Error> {
        self.print(Style::Calls)
    }

    pub(crate) fn print(&self, style: Style) -> Result<String, Error> {
        Printer::new(self.folds, style, true).operation(self.operations.end - 1)
    }
}

impl fmt::Display for Expression<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.print(Style::Grouped).unwrap_or_default())
    }
}
