//! The diagnostics for the faults of a fold. `L` is the caller's type of location.

use precedent_fold::internal::{Label, step_error};
use precedent_fold::{Affix, Reason};
use precedent_order::Relation;

use crate::declarations::Fixity;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::fold::fault::Fault;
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
    /// As the sequence names it.
    pub operator: OperatorRef,
    /// What it means there.
    pub meaning: Meaning,
    /// `None` for one outside the sequence.
    pub place: Option<L>,
}

impl<L> OperatorUse<L> {
    fn label(&self) -> Label<'_> {
        Label { spelling: &self.operator.name, affix: self.meaning.affix() }
    }
}

/// Words the fault at an operator. `locate` gives the place of a declaration.
pub fn explain_fault<L>(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    mut at: OperatorUse<L>,
    fault: Fault<OperatorUse<L>>,
    locate: impl Fn(Site) -> L,
) -> Option<Diagnostic<L>> {
    let here = at.place.take()?;
    let name = &at.operator.name;
    Some(match fault {
        Fault::Unresolved => unresolved_operator(resolver, viewpoint, &at.operator, here, locate)?,
        Fault::Undecided(earlier) => undecided(resolver, viewpoint, earlier, &at, here),
        Fault::Conflict(earlier, reason) => conflict(resolver, earlier, &at, reason, here, locate),
        Fault::StatementOnly => {
            let message = format!("`{name}` can only be used as a whole statement");
            Diagnostic::error(Code::StatementOperator, here, message)
                .with_label("inside an expression")
        }
        Fault::NotAbove(host) => {
            let host_name = &host.operator.name;
            let message =
                format!("`{name}` needs parentheses: it does not bind tighter than `{host_name}`");
            let error = conflict(resolver, host, &at, Reason::Unordered, here, locate);
            Diagnostic { message, ..error }
        }
        Fault::BelowFloor { host, inner } => {
            let floor = &host.meaning.floor(inner as usize)?.name;
            let words = step_error(host.label(), at.label(), Reason::BelowFloor);
            let message = format!("{words}, which takes nothing looser than `{floor}` there");
            Diagnostic::error(Code::LooseInnerOperand, here, message)
                .with_label("binds too loosely")
        }
    })
}

/// Says why an operator is unknown or ambiguous.
pub fn unresolved_operator<L>(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    operator: &OperatorRef,
    here: L,
    locate: impl Fn(Site) -> L,
) -> Option<Diagnostic<L>> {
    // An operator of the grammar can only fail by its group.
    let (symbol, lookup) = match operator.builtin_group {
        Some(standard) => {
            let group = Symbol::Group(standard.into());
            let lookup = resolver.lookup(viewpoint, &group);
            (group, lookup)
        }
        None => (symbol_of(operator, operator.fixity), resolver.operator(viewpoint, operator)),
    };
    if let Lookup::Ambiguous(_) = lookup {
        return lookup_failure(resolver, viewpoint, &symbol, &lookup, here, locate);
    }

    // The lookup may well succeed, where it was the caller's own that failed.
    let symbol = symbol_of(operator, operator.fixity);
    let mut failure =
        lookup_failure(resolver, viewpoint, &symbol, &Lookup::NotFound, here, locate)?;
    for fixity in Fixity::ALL {
        let other = symbol_of(operator, fixity);
        if fixity != operator.fixity && resolver.lookup(viewpoint, &other).found().is_some() {
            let name = &operator.name;
            let note = format!("`{name}` is declared as {fixity}; check the spaces around it");
            if let Some(unknown) = &mut failure.unknown {
                unknown.spacing_note = Some(failure.notes.len());
            }
            return Some(failure.with_note(note));
        }
    }
    Some(failure)
}

fn symbol_of(operator: &OperatorRef, fixity: Fixity) -> Symbol {
    Symbol::Operator(operator.name.clone(), fixity)
}

fn undecided<L>(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    earlier: Option<OperatorUse<L>>,
    at: &OperatorUse<L>,
    here: L,
) -> Diagnostic<L> {
    if let Some(earlier) = &earlier
        && let Some(first) = earlier.meaning.right_place().group()
        && let Some(second) = at.meaning.left_place().group()
        && search(resolver, first, second) == Relation::Cyclic
    {
        let message =
            format!("`{}` and `{}` are on a cycle, so they have no order", first.name, second.name);
        return Diagnostic::error(Code::PrecedenceCycle, here, message);
    }
    let OperatorRef { name, fixity, .. } = &at.operator;
    let message = match earlier {
        Some(earlier) => {
            format!("the order of `{}` and `{name}` is not known", earlier.operator.name)
        }
        None => format!("the precedence group of {fixity} operator `{name}` is not known"),
    };
    // A module that is missing may declare what is not known.
    if resolver.missing(viewpoint).is_empty() {
        Diagnostic::error(Code::UnknownGroup, here, message)
    } else {
        Diagnostic::warning(Code::UnknownGroup, here, message)
    }
}

fn conflict<L>(
    resolver: Resolver<'_>,
    earlier: OperatorUse<L>,
    later: &OperatorUse<L>,
    reason: Reason,
    here: L,
    locate: impl Fn(Site) -> L,
) -> Diagnostic<L> {
    // The groups to blame are those of the two sides that face each other.
    let first = earlier.meaning.right_place().group();
    let second = later.meaning.left_place().group();
    let first_name = group_name(resolver, first, second);
    let second_name = group_name(resolver, second, first);

    let because = |why: String| {
        format!("`{}` and `{}` need parentheses: {why}", earlier.operator.name, later.operator.name)
    };
    let (code, message) = match reason {
        Reason::Unordered => (
            Code::UnorderedGroups,
            because(format!("`{first_name}` and `{second_name}` are unordered")),
        ),
        Reason::NonAssociative => {
            (Code::NonAssociative, because(format!("`{second_name}` is non-associative")))
        }
        Reason::Opposed => (
            Code::NonAssociative,
            because("they share a level, and differ in associativity".to_owned()),
        ),
        _ => (
            Code::UnaryNeedsParentheses,
            step_error(earlier.label(), later.label(), reason).to_string(),
        ),
    };

    let mut error =
        Diagnostic::error(code, here, message).with_label(format!("in `{second_name}`"));
    if let Some(place) = earlier.place {
        error = error.with_related(place, format!("in `{first_name}`"));
    }
    if let Some(declared) = first.and_then(|group| resolver.declaration_of(group)) {
        let message = format!("`{first_name}` is declared here");
        error = error.with_related(locate(declared.site()), message);
    }
    if second != first
        && let Some(declared) = second.and_then(|group| resolver.declaration_of(group))
    {
        let message = format!("`{second_name}` is declared here");
        error = error.with_related(locate(declared.site()), message);
    }

    let (Some(first), Some(second)) = (first, second) else { return error };
    let affix = later.meaning.affix();
    let repeats = affix != Affix::Infix && affix == earlier.meaning.affix();
    if repeats && first == second && first.module.is_none() && !later.meaning.has_inner_operands() {
        error = error.with_note("to let them follow each other, declare both `repeatable: true`");
    }
    let policy = resolver.rules.policy();
    if reason == Reason::Unordered
        && let Some(stricter) = policy.stricter
        && let Relation::Higher | Relation::Lower = search(resolver.under(stricter), first, second)
    {
        error = policy.note_missed_order(error);
    }
    error
}

/// The name of a group in a message. It has its module if `other` is another group of that name.
fn group_name(resolver: Resolver<'_>, group: Option<&GroupId>, other: Option<&GroupId>) -> String {
    let Some(group) = group else { return "no group".to_owned() };
    let has_namesake = other.is_some_and(|other| other != group && other.name == group.name);
    match group.module {
        None => format!("level {}", group.name),
        Some(module) if has_namesake => format!("{}.{}", resolver.module_name(module), group.name),
        Some(_) => group.name.to_string(),
    }
}
