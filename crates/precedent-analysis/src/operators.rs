//! The operators that a scope sees, and how each came to be there.

use precedent_core::internal::{Declared, Lookup, Symbol, Viewpoint};
use precedent_core::{Fixity, Name};
use rustc_hash::FxHashMap;

use crate::Error;
use crate::{Step, Survey, Vantage};
use precedent_core::Associativity;
use precedent_core::internal::{ModuleMap, OperatorRef, Program};
use precedent_db::Location;
use precedent_db::{in_parallel, parse};

/// One declaration of an operator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OperatorInfo {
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
    pub location: Location,
}

/// What an operator's name means in a scope, for one fixity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolution {
    /// The declaration that wins; `None` if the operator is ambiguous.
    pub winner: Option<OperatorInfo>,
    /// The imports by which it arrives. Empty for the scope's own module and its table.
    pub route: Vec<Step>,
    /// The other visible declarations: those that it hides, or those that clash.
    pub others: Vec<OperatorInfo>,
}

impl Survey<'_> {
    pub(crate) fn associativity_of(self, operator: Declared) -> Associativity {
        let resolver = self.resolver();
        let of_group = || {
            Some(
                resolver
                    .declaration_of(&resolver.group_of(operator)?)?
                    .group(self.db)?
                    .associativity,
            )
        };
        operator
            .operator(self.db)
            .and_then(|operator| operator.associativity)
            .or_else(of_group)
            .unwrap_or_default()
    }

    pub(crate) fn operator_info(self, declared: Declared) -> Option<OperatorInfo> {
        let (resolver, operator) = (self.resolver(), declared.operator(self.db)?);
        Some(OperatorInfo {
            name: operator.name.clone(),
            fixity: operator.fixity,
            group: resolver.group_name(declared),
            associativity: self.associativity_of(declared),
            dependency: self.db.module(declared.module).dependency,
            module: resolver.module_name(declared.module).clone(),
            location: self.location_of(declared),
        })
    }
}

impl Vantage<'_> {
    /// The name of an operator's group; `None` if the operator is unknown, ambiguous or has none.
    pub fn group_of(self, operator: &str, fixity: Fixity) -> Option<Name> {
        Some(
            self.resolver()
                .meaning(self.viewpoint, &OperatorRef::new(operator, fixity))
                .group?
                .name,
        )
    }

    /// Which declaration an operator's name finds, for each fixity that it has.
    pub fn resolve(self, operator: &str) -> Result<Vec<Resolution>, Error> {
        let (survey, resolver) = (self.survey, self.resolver());
        let resolutions = Fixity::ALL.into_iter().filter_map(|fixity| {
            let symbol = Symbol::Operator(operator.into(), fixity);
            let winner =
                Some(resolver.operator(self.viewpoint, &OperatorRef::new(operator, fixity)))
                    .filter(|lookup| *lookup != Lookup::NotFound)?
                    .found();
            let route =
                winner.map_or(Vec::new(), |winner| resolver.route(self.viewpoint, winner.module));
            let route = route.into_iter().enumerate().map(|(link, import)| {
                let verb =
                    if link > 0 || import.written.reexport { "re-exports" } else { "imports" };
                let message = format!(
                    "`{}` {verb} `{}`",
                    resolver.module_name(import.declared.module),
                    import.written.module
                );
                Step { message, location: survey.location_of(import.declared) }
            });
            let others = self.all_visible(&symbol).filter(|&other| Some(other) != winner);
            Some(Resolution {
                winner: winner.and_then(|winner| survey.operator_info(winner)),
                route: route.collect(),
                others: others.filter_map(|other| survey.operator_info(other)).collect(),
            })
        });
        Some(resolutions.collect::<Vec<_>>())
            .filter(|all| !all.is_empty())
            .ok_or_else(|| self.unknown("visible operator", operator))
    }

    /// Each visible operator, sorted by name, with how often the scope's files use it. An ambiguous
    /// operator is listed once for each declaration.
    pub fn operators(self) -> Vec<(OperatorInfo, usize)> {
        let db = self.survey.db;
        let mut uses = FxHashMap::<Declared, usize>::default();
        let counted = in_parallel(db, &self.sources(), |db, source| {
            let mut counts = FxHashMap::default();
            let syntax = parse(db, source);
            for precedent_syntax::ParsedItem { body, .. } in &syntax.items {
                let operators = body.elements.values().filter_map(|element| element.operator());
                operators.for_each(|operator| {
                    *counts.entry(&body.operators[operator]).or_default() += 1
                });
            }
            let (resolver, viewpoint) = (Survey { db }.resolver(), Viewpoint::File(source.id()));
            let resolved = counts.into_iter().filter_map(|(operator, count)| {
                Some((resolver.operator(viewpoint, operator).found()?, count))
            });
            let values = syntax.operator_values.iter().filter_map(
                |precedent_syntax::OperatorValue { name, .. }| {
                    let as_fixity = |fixity| {
                        resolver.lookup(viewpoint, &Symbol::Operator(name.clone(), fixity)).found()
                    };
                    Some((Fixity::ALL.into_iter().find_map(as_fixity)?, 1))
                },
            );
            resolved.chain(values).collect::<Vec<(Declared, usize)>>()
        });
        counted
            .into_iter()
            .flatten()
            .for_each(|(declared, count)| *uses.entry(declared).or_default() += count);
        // A declaration that only some of the scope's files find is listed too.
        let mut all: Vec<Declared> =
            self.visible_operators().into_iter().chain(uses.keys().copied()).collect();
        all.sort_by_key(|&declared| {
            (
                declared.operator(db).map(|operator| (&operator.name, operator.fixity)),
                db.sort_key(declared.module),
                declared,
            )
        });
        all.dedup();
        all.into_iter()
            .filter_map(|declared| {
                Some((
                    self.survey.operator_info(declared)?,
                    uses.get(&declared).copied().unwrap_or(0),
                ))
            })
            .collect()
    }

    pub(crate) fn visible_operators(self) -> Vec<Declared> {
        self.visible(|symbol| matches!(symbol, Symbol::Operator(..)))
    }

    /// The declarations that lookups find, for the symbols that are `wanted`.
    pub(crate) fn visible(self, wanted: impl Fn(&Symbol) -> bool) -> Vec<Declared> {
        let resolver = self.resolver();
        let symbols = resolver.symbols_in_reach(self.viewpoint).into_iter().filter(wanted);
        let mut seen = rustc_hash::FxHashSet::default();
        symbols
            .flat_map(|symbol| resolver.lookup(self.viewpoint, &symbol).candidates().to_vec())
            .filter(|&one| seen.insert(one))
            .collect()
    }

    /// The declarations of `symbol` in modules that it sees, hidden ones included.
    fn all_visible(self, symbol: &Symbol) -> impl Iterator<Item = Declared> {
        let (db, mut modules) = (self.survey.db, self.resolver().visible_modules(self.viewpoint));
        modules.sort_by_key(|&module| db.sort_key(module));
        modules.into_iter().flat_map(move |module| db.symbols(module).get(symbol).iter().copied())
    }

    pub(crate) fn unknown(self, what: &str, name: &str) -> Error {
        let groups = self.visible(|symbol| matches!(symbol, Symbol::Group(_)));
        Error::unknown(what, name, groups.iter().map(|group| group.name(self.survey.db).as_str()))
    }
}
