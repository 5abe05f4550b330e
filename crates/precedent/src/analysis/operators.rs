//! The operators that a scope sees, and how each came to be there.

use precedent_db::{Declared, Fixity, Lookup, Name, Scope as Viewpoint, Symbol};
use rustc_hash::FxHashMap;

use super::{Analysis, Scope, Step, in_parallel};
use crate::workspace::{Source, parse};
use crate::{Error, Location};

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

impl Analysis<'_> {
    pub(crate) fn operator_info(self, declared: Declared) -> Option<OperatorInfo> {
        let (resolver, operator) = (self.resolver(), declared.operator(self.db)?);
        Some(OperatorInfo {
            name: operator.name.clone(),
            fixity: operator.fixity,
            group: resolver.group_name(declared),
            module: resolver.module_name(declared).clone(),
            location: self.location_of(declared),
        })
    }
}

impl Scope<'_> {
    /// The name of an operator's group; `None` if the operator is unknown, ambiguous or has none.
    pub fn group_of(self, operator: &str, fixity: Fixity) -> Option<Name> {
        let resolver = self.resolver();
        let declared =
            resolver.lookup(self.viewpoint, &Symbol::Operator(operator.into(), fixity)).found()?;
        Some(resolver.group_of(declared)?.found()?.name(resolver.db).clone())
    }

    /// Which declaration an operator's name finds, for each fixity that it has.
    pub fn resolve(self, operator: &str) -> Result<Vec<Resolution>, Error> {
        let (analysis, resolver) = (self.analysis, self.resolver());
        let resolutions = Fixity::ALL.into_iter().filter_map(|fixity| {
            let symbol = Symbol::Operator(operator.into(), fixity);
            let winner = Some(resolver.lookup(self.viewpoint, &symbol))
                .filter(|lookup| *lookup != Lookup::NotFound)?
                .found();
            let route = winner
                .map_or(Vec::new(), |winner| resolver.graph.route(self.viewpoint, winner.module));
            let route = route.into_iter().enumerate().map(|(link, import)| {
                let verb = if link > 0 || import.reexport { "re-exports" } else { "imports" };
                let message =
                    format!("`{}` {verb} `{}`", resolver.module_name(import.declared), import.name);
                Step { message, location: analysis.location_of(import.declared) }
            });
            let others = self.all_visible(&symbol).filter(|&other| Some(other) != winner);
            Some(Resolution {
                winner: winner.and_then(|winner| analysis.operator_info(winner)),
                route: route.collect(),
                others: others.filter_map(|other| analysis.operator_info(other)).collect(),
            })
        });
        Some(resolutions.collect::<Vec<_>>())
            .filter(|all| !all.is_empty())
            .ok_or_else(|| self.unknown("visible operator", operator))
    }

    /// Each visible operator, sorted by name, with how often the scope's files use it. An ambiguous
    /// operator is listed once for each declaration.
    pub fn operators(self) -> Vec<(OperatorInfo, usize)> {
        let db = self.analysis.db;
        let mut uses = FxHashMap::<Declared, usize>::default();
        let counted = in_parallel(db, &self.sources(), |db, source| {
            let mut counts = FxHashMap::default();
            for (body, _) in &parse(db, source).syntax.items {
                let operators = body.elements.values().filter_map(|element| element.operator());
                operators.for_each(|operator| {
                    *counts.entry(&body.operators[operator]).or_default() += 1
                });
            }
            let (resolver, viewpoint) =
                (Analysis::new(db).resolver(), Viewpoint::File(source.id(db)));
            let resolved = counts.into_iter().filter_map(|(operator, count)| {
                Some((resolver.operator(viewpoint, operator).0.found()?, count))
            });
            resolved.collect::<Vec<(Declared, usize)>>()
        });
        counted
            .into_iter()
            .flatten()
            .for_each(|(declared, count)| *uses.entry(declared).or_default() += count);
        // A declaration that only some of the scope's files find is listed too.
        let mut all: Vec<Declared> =
            self.visible_operators().into_iter().chain(uses.keys().copied()).collect();
        all.sort_by_key(|&declared| {
            (declared.operator(db).map(|operator| (&operator.name, operator.fixity)), declared)
        });
        all.dedup();
        all.into_iter()
            .filter_map(|declared| {
                Some((
                    self.analysis.operator_info(declared)?,
                    uses.get(&declared).copied().unwrap_or(0),
                ))
            })
            .collect()
    }

    pub(crate) fn visible_operators(self) -> Vec<Declared> {
        let resolver = self.resolver();
        let symbols = resolver
            .names
            .symbols()
            .into_iter()
            .filter(|(symbol, _)| matches!(symbol, Symbol::Operator(..)));
        symbols
            .flat_map(|(symbol, _)| resolver.lookup(self.viewpoint, symbol).candidates().to_vec())
            .collect()
    }

    /// The declarations of `symbol` in modules that the scope sees, hidden ones included.
    fn all_visible(self, symbol: &Symbol) -> impl Iterator<Item = Declared> {
        let resolver = self.resolver();
        resolver
            .names
            .get(symbol)
            .iter()
            .copied()
            .filter(move |declared| resolver.graph.sees(self.viewpoint, declared.module))
    }

    /// The files that the scope is made of.
    pub(crate) fn sources(self) -> Vec<Source> {
        let db = self.analysis.db;
        match self.viewpoint {
            Viewpoint::File(file) => vec![db.source(file)],
            Viewpoint::Module(module) => precedent_db::Db::modules(db)[module as usize]
                .files
                .iter()
                .map(|&file| db.source(file))
                .collect(),
            Viewpoint::All => db.catalog.checked.clone(),
        }
    }

    pub(crate) fn unknown(self, what: &str, name: &str) -> Error {
        let resolver = self.resolver();
        Error::unknown(
            what,
            name,
            resolver.names.groups.iter().map(|group| group.name(resolver.db).as_str()),
        )
    }
}
