//! A macro gets its arguments as flat sequences, and folds them itself. It does that with the standard
//! table, since it cannot see the user's declarations. So in `#expect(p || (q &&& r))` the parentheses
//! decide what is tested, whatever the group of `&&&` is.

use precedent_analysis::folds::Expression;
use precedent_core::Rules;
use precedent_core::internal::{OperatorRef, Viewpoint};
use precedent_db::SemanticModel;
use precedent_swift::SwiftFacts;

/// The built-in table that macros fold with.
const STANDARD_TABLE: &str = "swift";

/// Whether `expression` is in the arguments of a macro that may fold it differently than we do.
pub(super) fn macro_may_regroup(model: &SemanticModel<'_>, expression: &Expression<'_>) -> bool {
    let Some(facts) = model.syntax.facts::<SwiftFacts>() else { return false };
    if !facts.is_in_macro_arguments(expression.root().span()) {
        return false;
    }
    // A unary operator binds tightest in Swift, so a macro need not know it.
    let operators = expression.operations().iter().map(|operation| operation.reference());
    let mut binary = operators.filter(|operator| !operator.fixity.is_unary());
    !binary.all(|operator| has_standard_meaning(model, operator))
}

/// Whether an operator means in this file what it means in the standard table, under each rule set.
fn has_standard_meaning(model: &SemanticModel<'_>, operator: &OperatorRef) -> bool {
    let Some(prelude) = model.resolver.prelude(model.viewpoint) else { return false };
    let table = model.resolver.program.module(prelude);
    if !table.builtin || table.name != STANDARD_TABLE {
        return false;
    }
    Rules::ALL.into_iter().all(|rules| {
        let resolver = model.resolver.under(rules);
        let standard = resolver.meaning(Viewpoint::Module(prelude), operator);
        resolver.meaning(model.viewpoint, operator) == standard
    })
}
