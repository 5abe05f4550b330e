//! What a front end with a parser of its own hands in.
//!
//! Nothing in it is trusted. `validate` tests each span and each sequence against the text, and
//! `lower` makes a [`Syntax`] of those that pass.

mod lower;
mod validate;

use std::ops::Range;

use precedent_core::{Code, Declaration, Diagnostic, Element, Fixity, Name, Position};

use crate::syntax::Syntax;

/// What a front end finds in one text: declarations, sequences and mistakes. All spans are ranges of
/// bytes, and things may be added in any order.
#[derive(Default)]
pub struct ParsedFile {
    declarations: Vec<ListedDeclaration>,
    sequences: Vec<ListedSequence>,
    mentions: Vec<ListedMention>,
    diagnostics: Vec<Diagnostic<Range<usize>>>,
    /// For each block, the one around it.
    blocks: Vec<Option<BlockIndex>>,
    current_block: Option<BlockIndex>,
    /// What a grammar of precedent's own has made, which is lowered as it is parsed.
    lowered: Option<Syntax>,
}

/// A position in [`ParsedFile::blocks`].
#[derive(Clone, Copy)]
struct BlockIndex(usize);

/// Where a declaration is written. The span of its name is enough, and converts to this.
#[derive(Clone, Debug)]
pub struct DeclarationPlace {
    name: Range<usize>,
    whole: Range<usize>,
    groups: Vec<(Name, Range<usize>)>,
}

struct ListedDeclaration {
    declaration: Declaration,
    place: DeclarationPlace,
    block: Option<BlockIndex>,
}

struct ListedSequence {
    position: Position<Name>,
    elements: Vec<ListedElement>,
    block: Option<BlockIndex>,
}

struct ListedElement {
    span: Range<usize>,
    /// `None` for an operand.
    operator: Option<ListedOperator>,
}

struct ListedOperator {
    name: Name,
    /// The fixity that it is declared with.
    fixity: Fixity,
    /// Where it stands in its sequence: prefix, infix or postfix.
    stands_as: Fixity,
}

struct ListedMention {
    name: Name,
    span: Range<usize>,
    block: Option<BlockIndex>,
}

impl ParsedFile {
    /// A file with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an `Import`, a `Group` or an `Operator`. `place` is the span of its name, or a
    /// [`DeclarationPlace`].
    pub fn declare(
        &mut self,
        declaration: impl Into<Declaration>,
        place: impl Into<DeclarationPlace>,
    ) {
        self.declarations.push(ListedDeclaration {
            declaration: declaration.into(),
            place: place.into(),
            block: self.current_block,
        });
    }

    /// Adds the operands and operators of one expression, in the order of the text. An operand is
    /// its span, and an operator is its name with its span.
    ///
    /// An expression within an operand is a sequence of its own. The span of an operator of several
    /// tokens runs from its first to its last, so that of `a ? b : c` is `? b :`. A sequence with
    /// no operator is ignored.
    pub fn sequence<S: AsRef<str>>(
        &mut self,
        position: Position<&str>,
        elements: impl IntoIterator<Item = Element<Range<usize>, (S, Range<usize>)>>,
    ) {
        let elements: Vec<ListedElement> = elements.into_iter().map(ListedElement::new).collect();
        if elements.iter().all(|element| element.operator.is_none()) {
            return;
        }
        let position = match position {
            Position::Statement => Position::Statement,
            Position::Inside(operator) => Position::Inside(operator.into()),
            Position::InnerOperand { operator, fixity, index } => {
                Position::InnerOperand { operator: operator.into(), fixity, index }
            }
            _ => Position::Expression,
        };
        self.sequences.push(ListedSequence { position, elements, block: self.current_block });
    }

    /// Notes an operator that stands in no sequence, such as one that is passed as a value or listed
    /// in an import. An editor then finds it, and a rename changes it.
    pub fn mention(&mut self, operator: &str, span: Range<usize>) {
        self.mentions.push(ListedMention {
            name: operator.into(),
            span,
            block: self.current_block,
        });
    }

    /// Starts a block, such as a `let` or a function. What is declared until
    /// [`leave_block`](Self::leave_block) holds throughout the block, hides what has the same name
    /// around it, and is never seen by importers.
    pub fn enter_block(&mut self) {
        self.blocks.push(self.current_block);
        self.current_block = Some(BlockIndex(self.blocks.len() - 1));
    }

    /// Ends the innermost block, if there is one.
    pub fn leave_block(&mut self) {
        if let Some(BlockIndex(current)) = self.current_block {
            self.current_block = self.blocks[current];
        }
    }

    /// Reports a syntax error.
    pub fn error(&mut self, span: Range<usize>, message: impl Into<String>) {
        self.report(Diagnostic::error(Code::SyntaxError, span, message));
    }

    /// Reports any diagnostic, with its notes and fixes.
    pub fn report(&mut self, diagnostic: Diagnostic<Range<usize>>) {
        self.diagnostics.push(diagnostic);
    }

    #[doc(hidden)]
    pub fn from_syntax(syntax: Syntax) -> Self {
        Self { lowered: Some(syntax), ..Self::default() }
    }

    /// What the queries work on. Whatever does not fit `text` becomes an error that names `front_end`.
    #[doc(hidden)]
    pub fn into_syntax(mut self, text: &str, front_end: &str) -> Syntax {
        if let Some(syntax) = self.lowered {
            return syntax;
        }
        validate::remove_faults(&mut self, text, front_end);
        lower::lower(self)
    }
}

impl DeclarationPlace {
    /// A declaration of which only the span of the name is known.
    pub fn new(name: Range<usize>) -> Self {
        Self { whole: name.clone(), name, groups: Vec::new() }
    }

    /// Sets the span of the whole declaration.
    #[must_use]
    pub fn within(self, whole: Range<usize>) -> Self {
        Self { whole, ..self }
    }

    /// Says where the declaration names a group, so that an error about that group points there.
    #[must_use]
    pub fn naming(mut self, group: impl Into<Name>, span: Range<usize>) -> Self {
        self.groups.push((group.into(), span));
        self
    }
}

impl From<Range<usize>> for DeclarationPlace {
    fn from(name: Range<usize>) -> Self {
        Self::new(name)
    }
}

impl ListedElement {
    fn new<S: AsRef<str>>(element: Element<Range<usize>, (S, Range<usize>)>) -> Self {
        let operator = |(name, span): (S, Range<usize>), fixity, stands_as| Self {
            span,
            operator: Some(ListedOperator { name: name.as_ref().into(), fixity, stands_as }),
        };
        match element {
            Element::Operand(span) => Self { span, operator: None },
            Element::Prefix(token) => operator(token, Fixity::Prefix, Fixity::Prefix),
            Element::Postfix(token) => operator(token, Fixity::Postfix, Fixity::Postfix),
            Element::Infix(token) => operator(token, Fixity::Infix, Fixity::Infix),
            Element::Ternary(token, _) => operator(token, Fixity::Ternary, Fixity::Infix),
            Element::LeadingTernary(token, ..) => operator(token, Fixity::Ternary, Fixity::Prefix),
            Element::Form(fixity, token, _) => operator(token, fixity, fixity),
            _ => unreachable!("the core has no other kind of element"),
        }
    }
}

impl ListedSequence {
    /// From its first element to its last. It has at least one.
    fn span(&self) -> Range<usize> {
        self.elements[0].span.start..self.elements[self.elements.len() - 1].span.end
    }
}
