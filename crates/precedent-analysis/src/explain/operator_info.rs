//! What there is to say about one declaration of an operator.

use precedent_core::internal::{Declared, GroupId, Resolver};
use precedent_core::{Associativity, Fixity, Group, Name};
use precedent_db::Location;

use crate::workspace::WholeProgram;

/// One declaration of an operator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OperatorInfo<L = Location> {
    /// Its name.
    pub name: Name,
    /// Its fixity.
    pub fixity: Fixity,
    /// The name of its group, unless it has none.
    pub group: Option<Name>,
    /// How it nests: by its own word, or else by its group's.
    pub associativity: Associativity,
    /// Whether it is declared by a dependency or a built-in table.
    pub dependency: bool,
    /// The module that declares it.
    pub module: Name,
    /// Its name in the declaration.
    pub location: L,
}

/// `None` if the declaration is not that of an operator.
pub(super) fn operator_info<P: WholeProgram>(
    program: &P,
    declared: Declared,
) -> Option<OperatorInfo<P::Location>> {
    let resolver = program.name_resolver();
    let operator = declared.operator(resolver.program)?;
    let module = resolver.program.module(declared.module);
    let group = resolver.group_of(declared);
    Some(OperatorInfo {
        name: operator.name.clone(),
        fixity: operator.fixity,
        group: resolver.group_name(declared),
        associativity: associativity_of(resolver, Some(declared), group.as_ref()),
        dependency: module.dependency,
        module: module.name.clone(),
        location: program.locate(declared.site()),
    })
}

/// The associativity that an operator's declaration states, or else that of its group.
pub(super) fn associativity_of(
    resolver: Resolver<'_>,
    operator: Option<Declared>,
    group: Option<&GroupId>,
) -> Associativity {
    let operator = operator.and_then(|declared| declared.operator(resolver.program));
    if let Some(own) = operator.and_then(|operator| operator.associativity) {
        return own;
    }
    group_declaration(resolver, group).map_or(Associativity::None, |group| group.associativity)
}

/// `None` if there is no group, or it is a numbered level.
pub(super) fn group_declaration<'a>(
    resolver: Resolver<'a>,
    group: Option<&GroupId>,
) -> Option<&'a Group> {
    resolver.declaration_of(group?)?.group(resolver.program)
}
