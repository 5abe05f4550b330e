//! Folding while a parser reads, with the table deciding each operator's fixity.
//!
//! The operands between the tokens of an operator are sequences of their own. The reader keeps the
//! sequences around the current one on a stack, so that it needs no recursion.

use precedent_fold::Affix;
use precedent_fold::internal::Meeting;

use crate::declarations::{Fixity, Operator};
use crate::fold::checked::{CheckedFold, LeftOperand};
use crate::fold::elements::{
    CallerSink, NodeBuilder, PlacedNode, PlacedOperator, build_unless_failed, enclosure_of,
};
use crate::fold::environment::Environment;
use crate::fold::forms::{Forms, forms_of, is_token, token_count};
use crate::fold::report::{Faults, malformed};
use crate::fold::sequence::{Operands, OperatorToken, Position};
use crate::fold::tokens::Tokens;
use crate::prelude::*;

/// A node, or the failure to build it. A failure is held until its sequence ends, since a fault of the
/// sequence comes first.
type Built<T> = Result<<T as Tokens>::Node, <T as Tokens>::Error>;
type InHand<T> = PlacedNode<Built<T>>;
type ReadOperator<'a, E, T> =
    PlacedOperator<<T as Tokens>::Operator, &'a <E as Environment>::Resolved>;

struct ParserBuilder<'a, T>(&'a mut T);

impl<T: Tokens> NodeBuilder<T::Operator, Built<T>> for ParserBuilder<'_, T> {
    #[inline]
    fn build(&mut self, token: T::Operator, operands: Operands<Built<T>>) -> Built<T> {
        build_unless_failed(operands, |operands| self.0.build(token, operands))
    }
}

/// The part of the text that one fold covers.
struct Sequence<'a, E: Environment + ?Sized, T: Tokens> {
    fold: CheckedFold<ReadOperator<'a, E, T>, InHand<T>>,
    /// How many elements it has so far.
    length: u32,
    /// The waiting operators that a further token would make into a longer form, in order.
    short_forms: Vec<ShortForm<'a, E>>,
}

struct ShortForm<'a, E: Environment + ?Sized> {
    /// The position of the operator in its sequence.
    index: u32,
    longer: &'a E::Resolved,
    /// The position, among the tokens of the longer form, of the one that would continue it.
    next_token: usize,
}

/// An operator whose first token is consumed, and whose last may not be.
struct OpenOperator<'a, E: Environment + ?Sized, T: Tokens> {
    operator: ReadOperator<'a, E, T>,
    longer: Option<&'a E::Resolved>,
    left: Option<LeftOperand<InHand<T>>>,
}

/// A sequence that is interrupted by an inner operand of its last operator.
struct Suspended<'a, E: Environment + ?Sized, T: Tokens> {
    sequence: Sequence<'a, E, T>,
    faults: Option<Box<Faults<T::Operator>>>,
    open: OpenOperator<'a, E, T>,
}

impl<E: Environment + ?Sized, T: Tokens> Suspended<'_, E, T> {
    /// The position of the token that ends the inner operand.
    fn next_token(&self) -> usize {
        self.open.operator.inner_count as usize + 1
    }
}

/// What the reader does next.
enum Next<N> {
    Operand,
    /// Look for an operator after this operand.
    Operator(N),
    End(N),
}

struct Reader<'a, E: Environment + ?Sized, T: Tokens> {
    environment: &'a E,
    sink: CallerSink<'a, E, &'a E::Resolved, T::Operator, Built<T>, ParserBuilder<'a, T>>,
    sequence: Sequence<'a, E, T>,
    suspended: Vec<Suspended<'a, E, T>>,
}

pub(crate) fn read<E: Environment + ?Sized, T: Tokens>(
    environment: &E,
    position: Position<T::Operator>,
    tokens: &mut T,
) -> Result<T::Node, T::Error> {
    let mut reader = Reader {
        environment,
        sink: CallerSink::new(environment, ParserBuilder(tokens)),
        sequence: Sequence::new(environment, position),
        suspended: Vec::new(),
    };
    let mut next = Next::Operand;
    loop {
        next = match next {
            Next::Operand => reader.before_operand()?,
            Next::Operator(operand) => reader.after_operand(operand)?,
            Next::End(operand) => return reader.end(operand),
        };
    }
}

impl<'a, E: Environment + ?Sized, T: Tokens> Sequence<'a, E, T> {
    #[inline]
    fn new(environment: &'a E, position: Position<T::Operator>) -> Self {
        let lookup = |token: &T::Operator, fixity| environment.resolve(token.name(), fixity);
        let fold = CheckedFold::new(environment.strategy(), enclosure_of(position, lookup));
        Self { fold, length: 0, short_forms: Vec::new() }
    }

    /// The position of a new element.
    #[inline]
    fn next_index(&mut self) -> u32 {
        self.length += 1;
        self.length - 1
    }

    /// Forgets the short forms whose operations have been completed.
    #[inline]
    fn drop_completed_forms(&mut self) {
        while let Some(form) = self.short_forms.last()
            && self.fold.waiting(0).is_none_or(|last| last.index < form.index)
        {
            self.short_forms.pop();
        }
    }
}

impl<'a, E: Environment + ?Sized, T: Tokens> Reader<'a, E, T> {
    #[inline]
    fn tokens(&mut self) -> &mut T {
        self.sink.builder.0
    }

    /// Reads a prefix operator or an operand.
    #[inline]
    fn before_operand(&mut self) -> Result<Next<InHand<T>>, T::Error> {
        if let Some(token) = self.tokens().peek_operator()
            && let Some(forms) = forms_of(self.environment, token.name(), Affix::Prefix)
        {
            self.tokens().consume();
            let operator = PlacedOperator::new(token, forms.first, self.sequence.next_index());
            return Ok(self.advance(OpenOperator { operator, longer: forms.longer, left: None }));
        }
        let node = self.tokens().operand()?;
        Ok(Next::Operator(PlacedNode::operand(Ok(node), self.sequence.next_index())))
    }

    /// Reads what follows an operand: the next token of a form, an operator, or nothing.
    #[inline]
    fn after_operand(&mut self, operand: InHand<T>) -> Result<Next<InHand<T>>, T::Error> {
        let Some(token) = self.tokens().peek_operator() else {
            return Ok(self.juxtaposition_or_end(operand));
        };

        // A token that continues a form belongs to the nearest one, even if it is also an operator.
        let continues =
            |form: &ShortForm<'a, E>| is_token(form.longer.as_ref(), form.next_token, token.name());
        if let Some(position) = self.sequence.short_forms.iter().rposition(continues) {
            return Ok(self.lengthen(position, operand));
        }
        let ends_inner = |outer: &mut Suspended<'a, E, T>| {
            is_token(outer.open.operator.meaning.as_ref(), outer.next_token(), token.name())
        };
        if let Some(outer) = self.suspended.pop_if(ends_inner) {
            return self.resume(outer, operand);
        }

        let infix = forms_of(self.environment, token.name(), Affix::Infix);
        let postfix = forms_of(self.environment, token.name(), Affix::Postfix);
        let forms = match (infix, postfix) {
            (None, None) => return Ok(self.juxtaposition_or_end(operand)),
            (Some(infix), Some(postfix)) if !infix.first.as_ref().has_inner_operands() => {
                return Ok(self.infix_or_postfix(token, infix, postfix, operand));
            }
            (Some(forms), _) | (None, Some(forms)) => forms,
        };
        let open = self.take_left_operand(token, forms, operand);
        self.tokens().consume();
        Ok(self.advance(open))
    }

    /// A token that can be both is infix if an operand follows it.
    fn infix_or_postfix(
        &mut self,
        token: T::Operator,
        infix: Forms<'a, E>,
        postfix: Forms<'a, E>,
        mut operand: InHand<T>,
    ) -> Next<InHand<T>> {
        // What goes before it either way can be built before it is consumed.
        let goes_first = |earlier: &E::Resolved, later: &E::Resolved| {
            let comparison = self.environment.compare_resolved(earlier, later);
            comparison.known && comparison.meeting == Meeting::EarlierFirst
        };
        while let Some(earlier) = self.sequence.fold.waiting(0)
            && goes_first(earlier.meaning, infix.first)
            && goes_first(earlier.meaning, postfix.first)
        {
            operand = self.sequence.fold.complete(&mut self.sink, operand);
        }
        self.tokens().consume();
        let forms = if self.operand_follows() { infix } else { postfix };
        let open = self.take_left_operand(token, forms, operand);
        self.advance(open)
    }

    fn juxtaposition_or_end(&mut self, operand: InHand<T>) -> Next<InHand<T>> {
        let Some(gap) = self.tokens().juxtaposition() else { return Next::End(operand) };
        let meaning = self.environment.resolve(Operator::JUXTAPOSITION, Fixity::Infix);
        if meaning.as_ref().unresolved.is_some() || !self.operand_follows() {
            return Next::End(operand);
        }
        let open = self.take_left_operand(gap, Forms { first: meaning, longer: None }, operand);
        self.advance(open)
    }

    fn operand_follows(&mut self) -> bool {
        if let Some(next) = self.tokens().peek_operator()
            && forms_of(self.environment, next.name(), Affix::Prefix).is_some()
        {
            return true;
        }
        self.tokens().at_operand()
    }

    /// Builds the operations that go before an infix or a postfix operator.
    #[inline]
    fn take_left_operand(
        &mut self,
        token: T::Operator,
        forms: Forms<'a, E>,
        operand: InHand<T>,
    ) -> OpenOperator<'a, E, T> {
        let operator = PlacedOperator::new(token, forms.first, self.sequence.next_index());
        let fold = &mut self.sequence.fold;
        let left = match forms.first.as_ref().fixity {
            Fixity::Postfix => fold.before_postfix(&mut self.sink, operand, &operator),
            _ => fold.before_infix(&mut self.sink, operand, &operator),
        };
        self.sequence.drop_completed_forms();
        OpenOperator { operator, longer: forms.longer, left: Some(left) }
    }

    /// Goes on after a token of an operator: into its next inner operand, or after its last token on
    /// with its own sequence.
    #[inline]
    fn advance(&mut self, open: OpenOperator<'a, E, T>) -> Next<InHand<T>> {
        let meaning = open.operator.meaning.as_ref();
        let tokens_read = open.operator.inner_count as usize + 1;
        if tokens_read < token_count(meaning) {
            self.suspend(open);
            return Next::Operand;
        }

        let OpenOperator { operator, longer, left } = open;
        if let Some(longer) = longer {
            let form = ShortForm { index: operator.index, longer, next_token: tokens_read };
            self.sequence.short_forms.push(form);
        }
        match left {
            None => self.sequence.fold.prefix(&mut self.sink, operator),
            Some(left) if meaning.fixity == Fixity::Postfix => {
                return Next::Operator(self.sequence.fold.postfix(left, operator));
            }
            Some(left) => self.sequence.fold.infix(left, operator),
        }
        Next::Operand
    }

    /// Starts the sequence of an operator's next inner operand.
    fn suspend(&mut self, open: OpenOperator<'a, E, T>) {
        let position = Position::InnerOperand {
            operator: open.operator.token.clone(),
            fixity: open.operator.meaning.as_ref().fixity,
            index: open.operator.inner_count as usize,
        };
        let inner = Sequence::new(self.environment, position);
        let sequence = core::mem::replace(&mut self.sequence, inner);
        self.suspended.push(Suspended { sequence, faults: self.sink.faults.take(), open });
    }

    /// Ends an inner operand at the next token of its operator.
    fn resume(
        &mut self,
        outer: Suspended<'a, E, T>,
        last: InHand<T>,
    ) -> Result<Next<InHand<T>>, T::Error> {
        let inner = self.finish_sequence(last)?;
        self.tokens().consume();
        let Suspended { sequence, faults, mut open } = outer;
        self.sequence = sequence;
        self.sink.faults = faults;
        self.sink.set_aside(&mut open.operator, [Ok(inner)]);
        Ok(self.advance(open))
    }

    /// Turns a waiting short form into its longer one, as `else` does to `if a then b`. What was to be
    /// its right operand becomes an inner one.
    fn lengthen(&mut self, position: usize, mut operand: InHand<T>) -> Next<InHand<T>> {
        let ShortForm { index, longer, .. } = self.sequence.short_forms[position];
        self.sequence.short_forms.truncate(position);
        let fold = &mut self.sequence.fold;
        while fold.waiting(0).is_some_and(|last| last.index > index) {
            operand = fold.complete(&mut self.sink, operand);
        }
        let Some((mut operator, left)) = fold.take_back() else { return Next::End(operand) };
        operator.meaning = longer;
        self.sink.set_aside(&mut operator, [operand.node]);
        // The longer form is one element, with all that stands between its tokens.
        self.sequence.length = index + 1;
        self.tokens().consume();
        self.advance(OpenOperator { operator, longer: None, left })
    }

    #[inline]
    fn finish_sequence(&mut self, last: InHand<T>) -> Result<T::Node, T::Error> {
        let tree = self.sequence.fold.finish(&mut self.sink, last);
        match self.sink.outcome(tree.node) {
            Ok(built) => built,
            Err(error) => self.tokens().recover(error.without_build_failure()),
        }
    }

    /// Ends the expression, at a token that is no operator.
    #[inline]
    fn end(&mut self, last: InHand<T>) -> Result<T::Node, T::Error> {
        let Some(outer) = self.suspended.pop() else { return self.finish_sequence(last) };
        let operator = &outer.open.operator;
        let lacking = &operator.meaning.as_ref().tokens()[outer.next_token()];
        let message = format!("`{}` lacks its `{lacking}`", operator.token.name());
        self.tokens().recover(malformed(operator.index as usize, message, Some(&operator.token)))
    }
}
