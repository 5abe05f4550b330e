//! Folds with their offsets attached.

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use precedent_core::internal::OperatorRef;
use precedent_core::{Fixity, Name, Side};
use precedent_db::{Document, FoldedItem, Location, SemanticModel, in_parallel, operator_span};
use precedent_syntax::{ElementId, Span};
use rustc_hash::FxHashMap;

use crate::print::{Printer, Style};
use crate::{Error, Survey};

impl Survey<'_> {
    /// How every sequence of a file groups.
    pub fn folds(self, path: impl AsRef<Path>) -> Result<Folds, Error> {
        Ok(Folds::new(&self.unit(self.source(path.as_ref())?)))
    }

    /// The folds of all reported files, in their order, computed in parallel.
    pub fn all_folds(self) -> Vec<Folds> {
        in_parallel(self.db, &self.db.catalog.reported, |db, source| {
            Folds::new(&Survey { db }.unit(source))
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
    /// Where the chain that it is a link of ends; else the end of `span`.
    end: u32,
    /// Whether it continues the chain that is its left operand.
    pub(crate) link: bool,
    pub(crate) left: Option<Operand>,
    pub(crate) right: Option<Operand>,
    pub(crate) chain: Option<u32>,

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

    /// The bytes of the operator with its operands, without a `try` before the whole. The
    /// operators of a chain all have the range of that chain.
    pub fn range(&self) -> Range<usize> {
        Span { end: self.end, ..self.span }.range()
    }

    /// Whether it ends at its right operand, as a cast ends at its type.
    pub fn is_cast(&self) -> bool {
        self.closed
    }

    /// False if its sequence has an error, or an operator whose precedence is not known.
    pub fn is_certain(&self) -> bool {
        self.certain
    }

    /// For an assignment that moves into an optional chain, the offset after the chain's last `?`.
    pub fn optional_chain(&self) -> Option<usize> {
        self.chain.map(|offset| offset as usize)
    }

    #[doc(hidden)]
    pub fn spans(&self) -> (Span, Span) {
        (self.at, self.span)
    }

    #[doc(hidden)]
    pub fn reference(&self) -> &OperatorRef {
        &self.operator.reference
    }

    pub(crate) fn rewrite(&self) -> Option<&str> {
        self.operator.rewrite.as_deref()
    }

    pub(crate) fn children(&self) -> impl Iterator<Item = u32> + use<> {
        [self.left, self.right].into_iter().filter_map(|operand| operand?.operation)
    }
}

/// An operation that is an operand of another in the same sequence.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Nesting<'a> {
    /// The outer operation.
    pub parent: &'a Operation,
    /// The operand.
    pub child: &'a Operation,
    /// Which operand it is.
    pub side: Side,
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
    #[doc(hidden)]
    pub fn new(unit: &SemanticModel<'_>) -> Self {
        let resolver = unit.resolver;
        let mut known = FxHashMap::default();
        let (mut operations, mut sequences) = (Vec::<Operation>::new(), Vec::new());
        operations.reserve(unit.items().map(|item| item.trees.nodes.len()).sum());
        let mut finished: Vec<u32> = Vec::new();
        for FoldedItem { body, map, trees } in unit.items() {
            let used = body.operators.values().zip(&trees.groups).map(|(operator, group)| {
                let used = known.entry(operator).or_insert_with(|| {
                    let declared = resolver.operator(unit.viewpoint, operator).found();
                    let rewrite = declared
                        .and_then(|declared| declared.operator(resolver.program)?.rewrite.clone());
                    Arc::new(Used { reference: operator.clone(), group: group.clone(), rewrite })
                });
                used.clone()
            });
            let used: Vec<_> = used.collect();
            let mut start = operations.len() as u32;
            for operation in &trees.nodes {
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
                let chain = operation.into_optional.then(|| map.chain(operation.first)).flatten();
                let operator = used[operator.into_raw().into_u32() as usize].clone();
                operations.push(Operation {
                    operator,
                    at,
                    span,
                    end: span.end,
                    link: operation.link,
                    left,
                    right,
                    chain,
                    closed: operation.closed,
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
        for index in (0..operations.len()).rev() {
            if let Operation {
                link: true,
                left: Some(Operand { operation: Some(earlier), .. }),
                end,
                ..
            } = operations[index]
            {
                operations[earlier as usize].end = end;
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

    /// Where the operator of one of its operations is; of a ternary one, its first token.
    pub fn operator_location(&self, operation: &Operation) -> Location {
        self.document.at(operator_span(
            self.document.text(),
            operation.at,
            operation.operator(),
            operation.fixity(),
        ))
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

    /// Each pair of parentheses that the precedence implies. The links of a chain have none.
    pub fn nestings(&self) -> impl Iterator<Item = Nesting<'a>> + use<'a> {
        let all = &self.folds.operations;
        self.operations().iter().flat_map(move |parent| {
            let operands =
                [(parent.left.filter(|_| !parent.link), Side::Left), (parent.right, Side::Right)];
            operands.into_iter().filter_map(move |(operand, side)| {
                Some(Nesting { parent, child: &all[operand?.operation? as usize], side })
            })
        })
    }

    /// The operation that spans all of it.
    pub fn root(&self) -> &'a Operation {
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
