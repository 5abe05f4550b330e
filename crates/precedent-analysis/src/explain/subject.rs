//! Finding the operator or group that a user asks about.

use precedent_core::internal::{
    Declared, GroupId, Lookup, OperatorRef, Resolver, Symbol, Viewpoint, Wildcard, quoted_list,
};
use precedent_core::{Associativity, Fixity, Meaning, Name};
use precedent_db::Location;

use crate::attributes::SideAttributes;
use crate::error::Error;
use crate::explain::operator_info::{associativity_of, group_declaration};
use crate::operator_pair::Spelling;
use crate::workspace::{WholeProgram, unknown_name};

/// An operator or a group that was asked about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subject<L = Location> {
    /// Its name.
    pub name: Name,
    /// `None` for a group.
    pub fixity: Option<Fixity>,
    /// The name of its group; `None` for a unary operator that binds tightest.
    pub group: Option<Name>,
    /// How it nests with itself.
    pub associativity: Associativity,
    /// What is declared of its two sides, as short phrases such as "left side highest".
    pub sides: Vec<String>,
    /// Its declaration, unless it is built into the language.
    pub location: Option<L>,
}

/// A subject with what a fold needs to know of it. A group acts as one of its infix operators.
pub(super) struct ResolvedSubject<L> {
    pub(super) subject: Subject<L>,
    pub(super) meaning: Meaning,
    pub(super) spelling: Spelling,
}

/// Finds what `written` names: an operator, a group or a numbered level, in that order. An operator
/// with several fixities is taken as infix if it can be, unless a fixity is written before it.
pub(super) fn find_subject<P: WholeProgram>(
    program: &P,
    viewpoint: Viewpoint,
    written: &str,
) -> Result<ResolvedSubject<P::Location>, Error> {
    let resolver = program.resolver_at(viewpoint);
    let (fixities, name) = split_fixity(written);
    let operator_with = |fixity| {
        let operator = OperatorRef::new(name.clone(), fixity);
        operator_subject(program, viewpoint, &operator).ok_or_else(|| {
            Error::new(format!("the precedence group of {fixity} operator `{name}` is not known"))
        })
    };

    // A table may declare operators by the form of their spelling. Such a wildcard may well fit the
    // name of a group, so it is tried last.
    let mut wildcard_fixity = None;
    for fixity in fixities {
        match resolver.operator(viewpoint, &OperatorRef::new(name.clone(), fixity)) {
            Lookup::NotFound => {}
            Lookup::Ambiguous(rivals) => {
                return Err(ambiguous(resolver, &Symbol::Operator(name.clone(), fixity), &rivals));
            }
            Lookup::Found(declared) | Lookup::Conditional(declared) => {
                if Wildcard::from_name(declared.name(resolver.program)).is_none() {
                    return operator_with(fixity);
                }
                wildcard_fixity = wildcard_fixity.or(Some(fixity));
            }
        }
    }

    let group_symbol = Symbol::Group(name.clone());
    let group = match resolver.lookup(viewpoint, &group_symbol) {
        Lookup::NotFound => GroupId::level(&name),
        Lookup::Ambiguous(rivals) => return Err(ambiguous(resolver, &group_symbol, &rivals)),
        Lookup::Found(declared) | Lookup::Conditional(declared) => {
            Some(resolver.group_id(declared))
        }
    };
    if let Some(group) = group {
        return Ok(group_subject(program, name.clone(), group));
    }

    match wildcard_fixity {
        Some(fixity) => operator_with(fixity),
        None => Err(unknown_name(resolver, viewpoint, "visible operator or group", written)),
    }
}

/// Splits `prefix -` or `prefix:-` into the fixities to try and the name.
pub(super) fn split_fixity(written: &str) -> (Vec<Fixity>, Name) {
    for fixity in Fixity::ALL {
        if let Some(rest) = written.strip_prefix(fixity.as_str())
            && let Some(name) = rest.strip_prefix([' ', ':'])
        {
            return (vec![fixity], name.trim().into());
        }
    }
    (Fixity::ALL.to_vec(), written.into())
}

fn ambiguous(resolver: Resolver<'_>, symbol: &Symbol, rivals: &[Declared]) -> Error {
    let modules = quoted_list(rivals.iter().map(|rival| resolver.module_name(rival.module)), "and");
    Error::new(format!(
        "{symbol} is ambiguous here: {modules} declare it; choose a module to ask from"
    ))
}

fn group_subject<P: WholeProgram>(
    program: &P,
    name: Name,
    group: GroupId,
) -> ResolvedSubject<P::Location> {
    let resolver = program.name_resolver();
    let spelling = Spelling::new(&name, Fixity::Infix, None);
    let subject = Subject {
        name: name.clone(),
        fixity: None,
        group: Some(name),
        associativity: associativity_of(resolver, None, Some(&group)),
        sides: sides_of_group(resolver, Some(&group)).phrases(),
        location: resolver.declaration_of(&group).map(|declared| program.locate(declared.site())),
    };
    ResolvedSubject { subject, meaning: resolver.member_of(Some(group), Fixity::Infix), spelling }
}

/// `None` if the operator's precedence is not known.
pub(super) fn operator_subject<P: WholeProgram>(
    program: &P,
    viewpoint: Viewpoint,
    operator: &OperatorRef,
) -> Option<ResolvedSubject<P::Location>> {
    let resolver = program.resolver_at(viewpoint);
    let declared = resolver.operator(viewpoint, operator).found();
    let meaning = resolver.meaning(viewpoint, operator);
    // A declared unary operator needs no group. Without one, it binds tightest.
    let binds_tightest = operator.fixity.is_unary() && declared.is_some();
    if meaning.group.is_none() && !binds_tightest {
        return None;
    }
    let declaration = declared.and_then(|declared| declared.operator(resolver.program));
    let own_sides = declaration.map(SideAttributes::of_operator).unwrap_or_default();
    let subject = Subject {
        name: operator.name.clone(),
        fixity: Some(operator.fixity),
        group: meaning.group.as_ref().map(|group| group.name.clone()),
        associativity: associativity_of(resolver, declared, meaning.group.as_ref()),
        sides: own_sides.or(sides_of_group(resolver, meaning.group.as_ref())).phrases(),
        location: declared.map(|declared| program.locate(declared.site())),
    };
    let spelling = Spelling::new(&operator.name, operator.fixity, declaration);
    Some(ResolvedSubject { subject, meaning, spelling })
}

fn sides_of_group<'a>(resolver: Resolver<'a>, group: Option<&GroupId>) -> SideAttributes<'a> {
    group_declaration(resolver, group).map(SideAttributes::of_group).unwrap_or_default()
}
