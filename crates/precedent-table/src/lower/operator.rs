//! The attributes of an operator.

use precedent_core::internal::ClauseKind;
use precedent_core::{Associativity, Fixity, Operator};
use precedent_syntax::{Span, lower_clause};

use crate::keywords::TIES;
use crate::lower::attributes::{Attributes, Invalid, invalid};
use crate::lower::call;

/// Sets what the attributes say. For each clause that it adds, `spans` gets the group's name.
pub(super) fn apply(
    attributes: &Attributes<'_>,
    operator: &mut Operator,
    spans: &mut Vec<Span>,
) -> Result<(), Invalid> {
    operator.any_case = attributes.flag("anyCase")?;
    operator.owner = attributes.single("memberOf")?.map(|stated| stated.value.into());
    if let Some(stated) = attributes.single("associativity")? {
        operator.associativity = Some(match stated.value.as_str() {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            _ => Associativity::None,
        });
    }
    check_fixity(attributes, operator)?;
    operator.cast = attributes.truth("cast")?.unwrap_or(operator.cast);
    operator.repeatable = attributes.flag("repeatable")?;
    operator.chains = attributes.flag("chains")?;
    operator.loose = attributes.flag("loose")?;
    operator.statement = attributes.flag("statement")?;
    operator.assignment = attributes.flag("assignment")?;
    operator.left_equal = attributes.truth("leftEqual")?;
    operator.right_equal = attributes.truth("rightEqual")?;
    if let Some(stated) = attributes.single("ties")? {
        operator.ties = TIES.iter().find(|(word, _)| *word == stated.value).map(|&(_, ties)| ties);
    }

    let clauses = [
        ("floor", ClauseKind::Floor),
        ("left", ClauseKind::Left),
        ("right", ClauseKind::Right),
        ("admits", ClauseKind::Admits),
    ];
    for (key, kind) in clauses {
        for name in attributes.list(key)?.unwrap_or_default() {
            operator.clauses.push(lower_clause(kind, attributes.state.text(name.clone())));
            spans.push(attributes.state.span(name.clone()));
        }
    }
    operator.rewrite = call::template(attributes, operator)?;
    Ok(())
}

/// Refuses the attributes that can have no effect on an operator of this form.
fn check_fixity(attributes: &Attributes<'_>, operator: &Operator) -> Result<(), Invalid> {
    let refuse = |key, message: &str| match attributes.key_span(key) {
        Some(span) => Err(invalid(span, message)),
        None => Ok(()),
    };
    if operator.fixity == Fixity::Infix {
        refuse("repeatable", "an infix operator repeats by its `associativity`")?;
        refuse("loose", "an infix operator cannot be loose; `left` and `right` move its sides")?;
    } else {
        refuse("cast", "only an infix operator can be a cast")?;
        refuse("chains", "only an infix operator can be part of a chain")?;
    }

    let inner_operands = operator.tokens.len().saturating_sub(1);
    let floors = attributes.list("floor")?.unwrap_or_default().len();
    if inner_operands == 0 {
        refuse("floor", "only an operator of several tokens has inner operands")?;
    } else if floors != 1 && floors != inner_operands {
        let message =
            format!("give one floor for all inner operands, or one each: {inner_operands}");
        refuse("floor", &message)?;
    }
    Ok(())
}
