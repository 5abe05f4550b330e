//! The diagnostics for failed lookups and for the faults of a fold.

use precedent_order::{Conflict, Relation};

use crate::declarations::Fixity;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::fold::checked::Fault;
use crate::order::compare::search;
use crate::prelude::*;
use crate::program::module_map::{Site, Viewpoint};
use crate::program::relations::GroupId;
use crate::program::symbols::Symbol;
use crate::resolve::failure::lookup_failure;
use crate::resolve::lookup::Lookup;
use crate::resolve::meaning::{Meaning, OperatorRef};
use crate::resolve::resolver::Resolver;

/// An operator that a fault concerns.
pub struct OperatorUse<L> {
    pub operator: OperatorRef,
    pub meaning: Meaning,
    /// `None` for one outside the sequence.
    pub place: Option<L>,
}

/// Says why an operator is unknown or ambiguous.
pub fn unresolved_operator<L>(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    operator: &OperatorRef,
    here: L,
    place: impl Fn(Site) -> L,
) -> Option<Diagnostic<L>> {
    let mut symbol = Symbol::Operator(operator.name.clone(), operator.fixity);
    let mut lookup = resolver.operator(viewpoint, operator);
    if let Some(standard) = operator.builtin_group {
        let group = Symbol::Group(standard.into());
        (symbol, lookup) = match resolver.lookup(viewpoint, &group) {
            ambiguous @ Lookup::Ambiguous(_) => (group, ambiguous),
            _ => (symbol, Lookup::NotFound),
        };
    }
    // A caller's own lookup may fail where this one does not.
    let lookup = if lookup.found().is_some() { Lookup::NotFound } else { lookup };
    let failure = lookup_failure(resolver, viewpoint, &symbol, &lookup, here, place)?;
    let declared_as = |&fixity: &Fixity| {
        let symbol = Symbol::Operator(operator.name.clone(), fixity);
        fixity != operator.fixity && resolver.lookup(viewpoint, &symbol).found().is_some()
    };
    Some(match Fixity::ALL.into_iter().filter(|_| lookup == Lookup::NotFound).find(declared_as) {
        Some(fixity) => failure.with_note(format!(
            "`{}` is declared as {fixity}; check the spaces around it",
            operator.name
        )),
        None => failure,
    })
}

/// Words the fault at an operator.
pub fn explain_fault<L>(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    mut at: OperatorUse<L>,
    fault: Fault<OperatorUse<L>>,
    place: impl Fn(Site) -> L,
) -> Option<Diagnostic<L>> {
    let (here, name) = (at.place.take()?, &at.operator.name);
    Some(match fault {
        Fault::Unresolved => unresolved_operator(resolver, viewpoint, &at.operator, here, place)?,
        Fault::Undecided(left) => undecided(resolver, viewpoint, left, &at, here),
        Fault::Conflict(left, conflict) => conflicting(resolver, left, &at, conflict, here, place),
        Fault::StatementOnly => {
            let message = format!("`{name}` can only be used as a whole statement");
            Diagnostic::error(Code::StatementOperator, here, message)
                .with_label("inside an expression")
        }
        Fault::NotAbove(host) => {
            let message = format!(
                "`{name}` needs parentheses: it does not bind tighter than `{}`",
                host.operator.name
            );
            Diagnostic {
                message,
                ..conflicting(resolver, host, &at, Conflict::Unordered, here, place)
            }
        }
        Fault::BelowFloor(host) => {
            let floor =
                host.meaning.floor.as_ref().map(|floor| floor.name.as_str()).unwrap_or_default();
            let message = format!(
                "`{name}` needs parentheses inside `{}`, which takes nothing looser than `{floor}` there",
                host.operator.name
            );
            Diagnostic::error(Code::LooseInnerOperand, here, message)
                .with_label("binds too loosely")
        }
    })
}

fn undecided<L>(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    left: Option<OperatorUse<L>>,
    at: &OperatorUse<L>,
    here: L,
) -> Diagnostic<L> {
    let (name, fixity) = (&at.operator.name, at.operator.fixity);
    let groups =
        left.as_ref().and_then(|left| left.meaning.group.as_ref()).zip(at.meaning.group.as_ref());
    let message = match (&left, groups) {
        (_, Some((a, b))) if search(resolver, a, b) == Relation::Cyclic => {
            let message =
                format!("`{}` and `{}` are on a cycle, so they have no order", a.name, b.name);
            return Diagnostic::error(Code::PrecedenceCycle, here, message);
        }
        (Some(left), _) => {
            format!("the order of `{}` and `{name}` is not known", left.operator.name)
        }
        (None, _) => format!("the precedence group of {fixity} operator `{name}` is not known"),
    };
    match resolver.missing(viewpoint).is_empty() {
        true => Diagnostic::error(Code::UnknownGroup, here, message),
        false => Diagnostic::warning(Code::UnknownGroup, here, message),
    }
}

fn conflicting<L>(
    resolver: Resolver<'_>,
    left: OperatorUse<L>,
    right: &OperatorUse<L>,
    conflict: Conflict,
    here: L,
    place: impl Fn(Site) -> L,
) -> Diagnostic<L> {
    let groups = [left.meaning.group.as_ref(), right.meaning.group.as_ref()];
    let namesakes = matches!(groups, [Some(a), Some(b)] if a != b && a.name == b.name);
    let name = |group: Option<&GroupId>| match group {
        Some(GroupId { module: Some(module), name, .. }) if namesakes => {
            format!("{}.{name}", resolver.module_name(*module))
        }
        Some(GroupId { module: None, name, .. }) => format!("level {name}"),
        Some(group) => group.name.to_string(),
        None => "no group".to_owned(),
    };
    let [a, b] = groups.map(name);
    let (code, why) = match conflict {
        Conflict::Unordered => (Code::UnorderedGroups, format!("`{a}` and `{b}` are unordered")),
        Conflict::NonAssociative => (Code::NonAssociative, format!("`{b}` is non-associative")),
        Conflict::Opposed => {
            (Code::NonAssociative, "they share a level, and differ in associativity".to_owned())
        }
        Conflict::LooseOperand => {
            (Code::UnaryNeedsParentheses, "the unary one does not bind tighter".to_owned())
        }
    };
    let message =
        format!("`{}` and `{}` need parentheses: {why}", left.operator.name, right.operator.name);
    let mut error = Diagnostic::error(code, here, message).with_label(format!("in `{b}`"));
    if let Some(place) = left.place {
        error = error.with_related(place, format!("in `{a}`"));
    }
    for group in groups[..if groups[0] == groups[1] { 1 } else { 2 }].iter().flatten() {
        if let Some(declared) = resolver.declaration_of(group) {
            error = error.with_related(
                place(declared.site()),
                format!("`{}` is declared here", name(Some(group))),
            );
        }
    }
    let policy = resolver.rules.policy();
    match (conflict, groups, policy.stricter) {
        (Conflict::Unordered, [Some(a), Some(b)], Some(stricter))
            if matches!(
                search(resolver.under(stricter), a, b),
                Relation::Higher | Relation::Lower
            ) =>
        {
            policy.note_missed_order(error)
        }
        _ => error,
    }
}
