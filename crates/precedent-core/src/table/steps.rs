//! A table for a parser that keeps its own loop, by way of `precedent_fold`'s steps.

use precedent_fold::internal::{Label, Meeting, OperatorId, SideOrder, handle, meet_floor};
use precedent_fold::{Affix, Handle, OperatorTable, Reason, StepError};

use crate::declarations::Fixity;
use crate::fold::environment::Environment;
use crate::fold::forms::{forms_of, token_count};
use crate::fold::operators::Operators;
use crate::fold::sequence::{Element, FoldError, Position};
use crate::order::operators::is_below_floor;
use crate::prelude::*;
use crate::resolve::meaning::Meaning;
use crate::table::compiled::Table;

impl Table {
    /// Looks a token up once, for the calls of [`OperatorTable`]. An operator of several tokens is
    /// found by its first. A token that is no operator gets [`Handle::NONE`].
    ///
    /// ```
    /// use precedent_core::precedent_fold::{Context, OperatorTable, Step};
    /// use precedent_core::{Declarations, Fixity, Operator, Table};
    ///
    /// let equals = Operator::new(Fixity::Infix, "==").at_level(4);
    /// let table = Table::new(Declarations::new().with(equals))?;
    /// let equals = table.handle("==");
    ///
    /// // a == b == c
    /// let mut context = Context::START;
    /// let Ok(Some(Step::Infix(mut inner))) = table.after_operand(&mut context, equals) else {
    ///     unreachable!()
    /// };
    /// let error = table.after_operand(&mut inner, equals).unwrap_err();
    /// assert_eq!(error.to_string(), "`==` cannot follow `==` without parentheses");
    /// assert_eq!(table.report(&error).unwrap().reports[0].fixes.len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// The steps follow the order alone. They do not check that an operator which only forms
    /// statements is outermost.
    pub fn handle(&self, spelling: &str) -> Handle {
        let find = |affix: Affix| match self.meaning_as(spelling, affix) {
            Some(meaning) if meaning.certain => self.index.find(spelling, meaning.fixity),
            _ => OperatorId::NONE,
        };
        let postfix = find(Affix::Postfix);
        let infix = find(Affix::Infix);
        let after_operand = if infix == OperatorId::NONE { postfix } else { infix };
        handle(find(Affix::Prefix), after_operand, postfix)
    }

    /// The full report for a step that failed: both groups, their declarations, and each way to add
    /// parentheses. It is `None` if the two operators need no parentheses in this table.
    ///
    /// Its [places](crate::Place) count the two operators and the operands beside them, in the order of
    /// the text. So those of `a + b & c` go from 0 to 4, and those of `a == not b` from 0 to 3. An operator
    /// below a floor is counted alone with its operand.
    pub fn report<R>(&self, error: &StepError<'_, R>) -> Option<FoldError<(), String>> {
        let earlier = self.meaning_as(error.earlier(), error.earlier_affix())?;
        let later = self.meaning_as(error.later(), error.later_affix())?;
        let mut elements = Vec::new();

        if error.reason() == Reason::BelowFloor {
            elements.extend([element_of(error.later(), later), Element::Operand(())]);
            return (0..token_count(earlier) - 1).find_map(|index| {
                let operator = error.earlier().to_owned();
                let position = Position::InnerOperand { operator, fixity: earlier.fixity, index };
                self.fold_at(position, elements.clone(), |_, _| ()).err()
            });
        }

        if earlier.affix() != Affix::Prefix {
            elements.push(Element::Operand(()));
        }
        elements.push(element_of(error.earlier(), earlier));
        if earlier.affix() != Affix::Postfix && later.affix() != Affix::Prefix {
            elements.push(Element::Operand(()));
        }
        elements.push(element_of(error.later(), later));
        if later.affix() != Affix::Postfix {
            elements.push(Element::Operand(()));
        }
        self.fold(elements, |_, _| ()).err()
    }

    /// Of two forms that begin alike, this is the shorter.
    fn meaning_as(&self, spelling: &str, affix: Affix) -> Option<&Meaning> {
        Some(forms_of(self, spelling, affix)?.first.as_ref())
    }
}

fn element_of(spelling: &str, meaning: &Meaning) -> Element<(), String> {
    let token = spelling.to_owned();
    match (meaning.fixity, meaning.affix()) {
        (Fixity::Ternary, Affix::Prefix) => Element::LeadingTernary(token, (), ()),
        (Fixity::Ternary, _) => Element::Ternary(token, ()),
        (fixity, _) => Element::Form(fixity, token, vec![(); token_count(meaning) - 1]),
    }
}

impl OperatorTable for Table {
    type Base = Self;

    #[inline]
    fn meeting(&self, earlier: OperatorId, later: OperatorId) -> Meeting {
        let Some(later) = self.index.operator(later) else { return Meeting::EarlierFirst };
        let Some(earlier) = self.index.operator(earlier) else { return Meeting::LaterFirst };
        let earlier_meaning = self.index.meaning(earlier.meaning);
        let later_meaning = self.index.meaning(later.meaning);
        match earlier.inner_operand {
            None => self.compare_resolved(earlier_meaning, later_meaning).meeting,
            Some(inner) => at_floor(self, earlier_meaning.as_ref(), inner, later_meaning.as_ref()),
        }
    }

    #[inline]
    fn is_postfix(&self, operator: OperatorId) -> bool {
        let meaning = self.index.operator(operator).map(|one| self.index.meaning(one.meaning));
        meaning.is_some_and(|meaning| meaning.as_ref().fixity == Fixity::Postfix)
    }

    fn floor(&self, operator: OperatorId, inner: usize) -> OperatorId {
        let Some(host) = self.index.operator(operator) else { return OperatorId::NONE };
        let meaning = self.index.meaning(host.meaning).as_ref();
        if inner < token_count(meaning) - 1 && meaning.floor(inner).is_some() {
            OperatorId(operator.0 + 1 + inner as u32)
        } else {
            OperatorId::NONE
        }
    }

    fn label(&self, operator: OperatorId) -> Label<'_> {
        let Some(operator) = self.index.operator(operator) else { return Label::NONE };
        let affix = self.index.meaning(operator.meaning).as_ref().affix();
        Label { spelling: &operator.spelling, affix }
    }
}

/// What an operator meets at the start of an inner operand of `host`.
fn at_floor(table: &Table, host: &Meaning, inner: usize, operator: &Meaning) -> Meeting {
    if is_below_floor(host, inner, operator, |first, second| table.compare_groups(first, second)) {
        meet_floor(SideOrder::Higher, operator.affix())
    } else {
        Meeting::LaterFirst
    }
}
