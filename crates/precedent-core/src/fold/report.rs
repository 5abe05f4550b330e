//! From the faults of a caller's sequence to its [`FoldError`].

use crate::declarations::Fixity;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::fold::environment::Environment;
use crate::fold::fault::Fault;
use crate::fold::parentheses::{OperationRange, ways_to_enclose};
use crate::fold::sequence::{FoldError, OperatorToken, Place};
use crate::fold::wording::{OperatorUse, explain_fault};
use crate::prelude::*;
use crate::resolve::meaning::{Meaning, OperatorRef};

/// A caller's token that a fault concerns.
pub(crate) struct Culprit<O> {
    pub(crate) token: O,
    pub(crate) meaning: Meaning,
    /// Its position among the elements; `None` for the operator around the sequence.
    pub(crate) index: Option<usize>,
}

impl<O: OperatorToken> Culprit<O> {
    fn to_use(&self) -> OperatorUse<Place> {
        OperatorUse {
            operator: OperatorRef::new(self.token.name(), self.meaning.fixity),
            meaning: self.meaning.clone(),
            place: self.index.map(Place::Element),
        }
    }
}

/// The faults of one sequence, and what their fixes need.
pub(crate) struct Faults<O> {
    pub(crate) found: Vec<(Culprit<O>, Fault<Culprit<O>>)>,
    /// The operations that were built since the first fault. Both sides of a conflict are among
    /// them, since a conflict is found before either is built.
    pub(crate) operations: Vec<OperationRange>,
}

impl<O: OperatorToken> Faults<O> {
    #[cold]
    pub(crate) fn into_error<N>(
        mut self,
        environment: &(impl Environment + ?Sized),
        tree: N,
    ) -> FoldError<N, O> {
        self.operations.sort_unstable_by_key(|operation| operation.operator);
        let mut reports = Vec::new();
        let mut diagnostics = Vec::new();
        for (at, fault) in &self.found {
            let explained = explain_fault(
                environment.resolver(),
                environment.viewpoint(),
                at.to_use(),
                fault.as_ref().map(Culprit::to_use),
                Place::Declaration,
            );
            if let Some(report) = explained {
                diagnostics.push(at_tokens(&report, at, fault.other()));
                reports.push(self.with_parentheses(report, at, fault));
            }
        }
        FoldError { diagnostics, reports, tree: Some(tree), malformed: None }
    }

    fn operation_of(&self, culprit: &Culprit<O>) -> Option<OperationRange> {
        let found = self.operations.binary_search_by_key(&culprit.index?, |one| one.operator);
        Some(self.operations[found.ok()?])
    }

    fn with_parentheses(
        &self,
        mut report: Diagnostic<Place>,
        at: &Culprit<O>,
        fault: &Fault<Culprit<O>>,
    ) -> Diagnostic<Place> {
        let Some(operation) = self.operation_of(at) else { return report };
        for way in ways_to_enclose(operation, fault, |other| self.operation_of(other)) {
            let first = match fault.other() {
                Some(earlier) if !way.contains(&operation.operator) => earlier,
                _ => at,
            };
            let message = format!("add parentheses to apply `{}` first", first.token.name());
            let edits = [(Place::Before(*way.start()), "("), (Place::After(*way.end()), ")")];
            report = report.with_suggestion(message, edits);
        }
        report
    }
}

/// The part of a report that lies at the caller's own tokens.
fn at_tokens<O: Clone>(
    report: &Diagnostic<Place>,
    at: &Culprit<O>,
    other: Option<&Culprit<O>>,
) -> Diagnostic<O> {
    let mut brief = report.clone();
    brief.related.retain(|related| matches!(related.location, Place::Element(_)));
    brief.map(|place| match other {
        Some(other) if other.index.map(Place::Element) == Some(place) => other.token.clone(),
        _ => at.token.clone(),
    })
}

/// What a sequence lacks at the place where it stops being one.
#[derive(Clone, Copy)]
pub(crate) enum Missing {
    Operand,
    Operator,
}

/// The error for an element, at `index`, that cannot follow the one before it.
#[cold]
pub(crate) fn out_of_place<N, O: Clone>(
    index: usize,
    missing: Missing,
    nearest: Option<&O>,
) -> FoldError<N, O> {
    let missing = match missing {
        Missing::Operand => "an operand",
        Missing::Operator => "an operator",
    };
    let message =
        format!("operands and operators do not alternate at element {index}: {missing} is missing");
    malformed(index, message, nearest)
}

/// The error for a form whose fixity leaves it no place in a sequence.
#[cold]
pub(crate) fn ternary_form<N, O: OperatorToken>(index: usize, token: &O) -> FoldError<N, O> {
    let name = token.name();
    let fixity = Fixity::Ternary;
    let message = format!("the {fixity} `{name}` must be a `Ternary` or `LeadingTernary` element");
    malformed(index, message, Some(token))
}

/// The error for a sequence that has no tree. `nearest` is the token to show it at, if there is one.
pub(crate) fn malformed<N, O: Clone>(
    index: usize,
    message: String,
    nearest: Option<&O>,
) -> FoldError<N, O> {
    let report = Diagnostic::error(Code::MalformedSequence, Place::Element(index), message);
    let mut diagnostics = Vec::new();
    if let Some(token) = nearest {
        diagnostics.push(report.clone().map(|_| token.clone()));
    }
    FoldError { diagnostics, reports: vec![report], tree: None, malformed: Some(index) }
}
