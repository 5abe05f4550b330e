//! From a [`ParsedFile`] without faults to the declarations and bodies that the queries read.

use std::sync::Arc;

use la_arena::{Arena, Idx};
use precedent_core::internal::{Enclosure, OperatorRef};
use precedent_core::{Block, Declaration, Declarations, Fixity, Name, Position};

use super::{BlockIndex, DeclarationPlace, ListedSequence, ParsedFile};
use crate::body::{Body, BodyElement, Sequence};
use crate::lower::interner::OperatorInterner;
use crate::source_map::{BodyMap, DeclarationSpans, ElementSpans};
use crate::span::Span;
use crate::syntax::{OperatorValue, ParsedItem, Syntax};

pub(super) fn lower(file: ParsedFile) -> Syntax {
    let mut declarations = Declarations::new();
    let blocks = declare_blocks(&file, &mut declarations);
    let block_at = |index: Option<BlockIndex>| blocks[index?.0];

    let mut declaration_spans = Vec::new();
    for listed in file.declarations {
        declaration_spans.push(spans_of(&listed.declaration, listed.place));
        let id = declarations.declare(listed.declaration, Vec::new());
        if let Some(block) = block_at(listed.block) {
            declarations.move_to_block(id, block);
        }
    }

    // Each sequence is an item by itself, so an edit folds no other again.
    let mut operators = OperatorInterner::default();
    let mut items = Vec::with_capacity(file.sequences.len());
    for sequence in file.sequences {
        let block = block_at(sequence.block);
        items.push(lower_sequence(sequence, block, &mut operators));
    }

    let mut operator_values = Vec::new();
    for mention in file.mentions {
        let block = block_at(mention.block);
        operator_values.push(OperatorValue {
            name: mention.name,
            span: mention.span.into(),
            block,
        });
    }
    Syntax {
        declarations: Arc::new(declarations),
        declaration_spans,
        items,
        operator_values,
        may_omit_mentions: true,
        diagnostics: file.diagnostics.into_iter().map(|found| found.map(Span::from)).collect(),
        ..Syntax::default()
    }
}

/// For each block of the file, the block that its operators are looked up from.
///
/// A block that declares nothing is the same place as the one around it. So a parser may enter one
/// for every function, and a new function still leaves the file's declarations equal.
fn declare_blocks(file: &ParsedFile, declarations: &mut Declarations) -> Vec<Option<Block>> {
    let mut has_declarations = vec![false; file.blocks.len()];
    for BlockIndex(index) in file.declarations.iter().filter_map(|listed| listed.block) {
        has_declarations[index] = true;
    }
    let mut blocks: Vec<Option<Block>> = Vec::with_capacity(file.blocks.len());
    for (outer, has_declarations) in file.blocks.iter().zip(has_declarations) {
        let outer = outer.and_then(|BlockIndex(index)| blocks[index]);
        if has_declarations {
            blocks.push(Some(declarations.push_block(outer, Vec::<Declaration>::new())));
        } else {
            blocks.push(outer);
        }
    }
    blocks
}

fn spans_of(declaration: &Declaration, place: DeclarationPlace) -> DeclarationSpans {
    let name = Span::from(place.name);
    let mut written = place.groups;
    let mut clauses = Vec::new();
    for group in declaration.groups_named() {
        let position = written.iter().position(|(named, _)| Some(named.as_str()) == group);
        clauses.push(match position {
            Some(position) => written.remove(position).1.into(),
            None => name,
        });
    }
    DeclarationSpans { whole: place.whole.into(), name, clauses }
}

fn lower_sequence(
    sequence: ListedSequence,
    block: Option<Block>,
    operators: &mut OperatorInterner,
) -> ParsedItem {
    let mut intern = |name: Name, fixity: Fixity| -> Idx<OperatorRef> {
        operators.intern(OperatorRef { block, ..OperatorRef::new(name, fixity) })
    };
    let spans = sequence.elements.iter().map(|element| element.span.clone().into()).collect();

    let mut elements = Arena::with_capacity(sequence.elements.len());
    let ids = elements.alloc_many(sequence.elements.into_iter().map(|element| {
        let Some(operator) = element.operator else { return BodyElement::Operand };
        let id = intern(operator.name, operator.fixity);
        match operator.stands_as {
            Fixity::Prefix => BodyElement::Prefix(id),
            Fixity::Postfix => BodyElement::Postfix(id),
            _ => BodyElement::Infix(id),
        }
    }));
    let context = match sequence.position {
        Position::Statement => Enclosure::Statement,
        Position::Inside(host) => {
            Enclosure::Inside { host: intern(host, Fixity::Ternary), inner: 0 }
        }
        Position::InnerOperand { operator, fixity, index } => {
            Enclosure::Inside { host: intern(operator, fixity), inner: index as u32 }
        }
        _ => Enclosure::Expression,
    };

    let mut sequences = Arena::with_capacity(1);
    sequences.alloc(Sequence { elements: ids, context });
    let body = Body { operators: operators.finish_body(), elements, sequences };
    let map = BodyMap { elements: ElementSpans(spans), chains: Box::default() };
    ParsedItem { body: Arc::new(body), map }
}
