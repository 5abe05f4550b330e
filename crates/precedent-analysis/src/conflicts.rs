//! Clashes between declarations, whether or not a file trips on them yet.

use precedent_core::internal::{
    Declared, Lookup, ModuleId, ModuleMap, Symbol, Viewpoint, quoted_list,
};
use precedent_core::{Name, Rules};
use rustc_hash::FxHashSet;

use crate::{Step, Survey};

/// A clash that waits in the graph of modules.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Its kind.
    pub kind: ConflictKind,
    /// The name of the operator or group.
    pub name: Name,
    /// One sentence that stands alone.
    pub message: String,
    /// The declarations concerned.
    pub declarations: Vec<Step>,
}

/// The kinds of [`Conflict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConflictKind {
    /// Modules declare one operator in different groups, or each a group of one name.
    DeclaredDifferently,
    /// A module redeclares a name of the table under it.
    HidesStandard,
    /// In some file, the two rule sets choose different declarations.
    RulesDiffer,
}

impl ConflictKind {
    /// The stable text form.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::DeclaredDifferently => "declared-differently",
            Self::HidesStandard => "hides-standard",
            Self::RulesDiffer => "rules-differ",
        }
    }
}

impl Survey<'_> {
    /// The conflicts among all modules, dependencies included: groups first, each sorted by name.
    pub fn conflicts(self) -> Vec<Conflict> {
        let (overview, mut found) = (self.db.global_index(), Vec::new());
        let preludes: FxHashSet<ModuleId> =
            overview.graph.modules.iter().filter_map(|&module| self.db.prelude(module)).collect();
        let is_standard = |declared: &Declared| {
            preludes.iter().any(|&prelude| overview.graph.depends_on(prelude, declared.module))
        };
        for (symbol, all) in
            overview.in_several_modules().filter(|(symbol, _)| symbol.is_declared_name())
        {
            let (standard, mut others): (Vec<Declared>, Vec<Declared>) =
                all.iter().partition(|declared| is_standard(declared));
            others.dedup_by_key(|declared| declared.module);
            found.extend(others.iter().filter_map(|&other| self.hiding(symbol, other, &standard)));
            // Modules on different tables, as of different languages, never meet.
            let table = |declared: &Declared| {
                self.db.prelude(declared.module).map(|prelude| self.db.sort_key(prelude))
            };
            others.sort_by_key(table);
            found.extend(
                others
                    .chunk_by(|a, b| table(a) == table(b))
                    .filter_map(|rivals| self.disagreement(symbol, rivals)),
            );
            found.extend(self.differences(symbol));
        }
        found
    }

    fn conflict(
        self,
        kind: ConflictKind,
        symbol: &Symbol,
        message: String,
        declarations: &[Declared],
    ) -> Conflict {
        let step = |&declared: &Declared| Step {
            message: self.resolver().describe(declared),
            location: self.location_of(declared),
        };
        Conflict {
            kind,
            name: symbol.name().cloned().unwrap_or_default(),
            message,
            declarations: declarations.iter().map(step).collect(),
        }
    }

    fn hiding(self, symbol: &Symbol, hider: Declared, standard: &[Declared]) -> Option<Conflict> {
        let (resolver, prelude) = (self.resolver(), self.db.prelude(hider.module)?);
        let &hidden = standard
            .iter()
            .find(|hidden| self.db.global_index().graph.depends_on(prelude, hidden.module))?;
        let effect =
            if resolver.interchangeable(hider, hidden) { ", though in the same group" } else { "" };
        let message =
            format!("`{}` hides the standard {symbol}{effect}", resolver.module_name(hider.module));
        Some(self.conflict(ConflictKind::HidesStandard, symbol, message, &[hider, hidden]))
    }

    fn disagreement(self, symbol: &Symbol, rivals: &[Declared]) -> Option<Conflict> {
        let resolver = self.resolver();
        rivals.iter().find(|&&rival| !resolver.interchangeable(rivals[0], rival))?;
        let modules = quoted_list(
            rivals.iter().take(10).map(|declared| resolver.module_name(declared.module)),
            "and",
        );
        let how = if matches!(symbol, Symbol::Group(_)) {
            "each declare their own"
        } else {
            "disagree on the group of"
        };
        Some(self.conflict(
            ConflictKind::DeclaredDifferently,
            symbol,
            format!("{modules} {how} {symbol}"),
            rivals,
        ))
    }

    /// One for each distinct way in which the rule sets disagree, however many files that holds for.
    fn differences(self, symbol: &Symbol) -> Vec<Conflict> {
        let resolver = self.resolver();
        let mut cases: Vec<([Lookup; 2], Vec<&std::path::Path>)> = Vec::new();
        for source in &self.db.catalog.reported {
            let lookups = Rules::ALL
                .map(|rules| resolver.under(rules).lookup(Viewpoint::File(source.id()), symbol));
            let choices = |lookups: &[Lookup; 2]| lookups.each_ref().map(Lookup::found);
            let [a, b] = choices(&lookups);
            if a.zip(b).map_or(a != b, |(a, b)| !resolver.interchangeable(a, b)) {
                let path = &*source.document(self.db).path;
                match cases.iter_mut().find(|(known, _)| choices(known) == [a, b]) {
                    Some((_, paths)) => paths.push(path),
                    None => cases.push((lookups, vec![path])),
                }
            }
        }
        let conflicts = cases.into_iter().map(|(lookups, paths)| {
            let choice = |(rules, lookup): (Rules, &Lookup)| match lookup.found() {
                Some(found) => {
                    format!("`{rules}` takes it from `{}`", resolver.module_name(found.module))
                }
                None => format!("`{rules}` finds it ambiguous"),
            };
            let choices: Vec<String> = Rules::ALL.into_iter().zip(&lookups).map(choice).collect();
            let more = if paths.len() > 1 {
                format!(" and {} more", paths.len() - 1)
            } else {
                String::new()
            };
            let mut concerned = [lookups[0].candidates(), lookups[1].candidates()].concat();
            concerned.sort_by_key(|&declared| (self.db.sort_key(declared.module), declared));
            concerned.dedup();
            let message =
                format!("for {symbol} in {}{more}, {}", paths[0].display(), choices.join(" and "));
            self.conflict(ConflictKind::RulesDiffer, symbol, message, &concerned)
        });
        conflicts.collect()
    }
}
