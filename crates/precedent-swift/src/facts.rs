//! What the checks of Swift need to know about a file.

use std::any::Any;
use std::sync::Arc;

use precedent_core::internal::{DeclarationId, OperatorRef};
use precedent_core::{Associativity, Diagnostic, Fixity};
use precedent_syntax::{Facts, Span};

use crate::signatures::{Function, FunctionSpans, Signatures};

/// What a Swift file has besides declarations and sequences.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct SwiftFacts {
    /// What other files can see of its types and operator functions.
    pub signatures: Arc<Signatures>,
    /// Every operator function, local ones included.
    pub functions: Vec<(Function, FunctionSpans)>,
    /// What swiftc rejects though the proposals allow it.
    pub swiftc_errors: Vec<Diagnostic<Span>>,
    /// For each group spelled as in the first draft, the report that respells it.
    pub drafts: Vec<(DeclarationId, Diagnostic<Span>)>,
    pub legacy_operators: Vec<LegacyOperator>,
    /// The arguments of each `#name(…)` and `@Name(…)`, with their brackets and trailing closures.
    /// They are in order and do not overlap: a macro within another's arguments is left out.
    ///
    /// Syntax cannot tell an attached macro from a property wrapper, so both count.
    pub macro_arguments: Vec<Span>,
}

impl SwiftFacts {
    /// Whether `span` lies within the arguments of a macro.
    pub fn is_in_macro_arguments(&self, span: Span) -> bool {
        let next = self.macro_arguments.partition_point(|arguments| arguments.end < span.end);
        self.macro_arguments.get(next).is_some_and(|arguments| arguments.start <= span.start)
    }
}

impl Facts for SwiftFacts {
    fn look_the_same(&self, other: &dyn Facts) -> bool {
        let other = (other as &dyn Any).downcast_ref::<Self>();
        other.is_some_and(|other| other.signatures == self.signatures)
    }

    fn may_hide_functions(&self) -> bool {
        self.signatures.macros
    }

    fn operator_functions(&self) -> Vec<(OperatorRef, Span)> {
        let mut operators = Vec::new();
        for (function, spans) in &self.functions {
            let fixity = function.modifier.unwrap_or(Fixity::Infix);
            operators.push((OperatorRef::new(function.name.clone(), fixity), spans.name));
        }
        operators
    }
}

/// An infix operator declared with a body, as in Swift 2.
#[derive(Debug, PartialEq, Eq)]
pub struct LegacyOperator {
    pub declaration: DeclarationId,
    /// From 0 to 255. A higher number binds tighter.
    pub precedence: u32,
    pub associativity: Associativity,
    pub assignment: bool,
    /// From the end of the name to the end of the body.
    pub body: Span,
    /// The comments within `body`, each with a space before it.
    pub comments: String,
}
