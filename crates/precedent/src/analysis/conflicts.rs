//! Clashes between declarations, whether or not a file trips on them yet.

use precedent_db::{
    Declared, Lookup, Name, Resolver, Rules, Scope as Viewpoint, Symbol, quoted_list,
};
use rustc_hash::FxHashSet;

use super::{Analysis, Step};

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

impl Analysis<'_> {
    /// The conflicts among all modules, dependencies included: groups first, each sorted by name.
    pub fn conflicts(self) -> Vec<Conflict> {
        let resolver = self.resolver();
        let graph = resolver.graph;
        let preludes: FxHashSet<u32> =
            graph.modules.iter().filter_map(|module| module.prelude).collect();
        let mut found = Vec::new();
        for (symbol, all) in resolver.names.in_several_modules() {
            let (Symbol::Group(name) | Symbol::Operator(name, _)) = symbol else { continue };
            let mut report = |kind, message, declarations: &[Declared]| {
                let step = |&declared: &Declared| Step {
                    message: resolver.describe(declared),
                    location: self.location_of(declared),
                };
                found.push(Conflict {
                    kind,
                    name: name.clone(),
                    message,
                    declarations: declarations.iter().map(step).collect(),
                });
            };
            let is_standard = |declared: &Declared| {
                preludes.iter().any(|&prelude| graph.depends_on(prelude, declared.module))
            };
            let (standard, mut others): (Vec<Declared>, Vec<Declared>) =
                all.iter().partition(|declared| is_standard(declared));
            others.dedup_by_key(|declared| declared.module);
            for &other in &others {
                let beneath = |hidden: &&Declared| {
                    graph
                        .module(other.module)
                        .prelude
                        .is_some_and(|prelude| graph.depends_on(prelude, hidden.module))
                };
                if let Some(&hidden) = standard.iter().find(beneath) {
                    let effect = if resolver.interchangeable(other, hidden) {
                        ", though in the same group"
                    } else {
                        ""
                    };
                    report(
                        ConflictKind::HidesStandard,
                        format!(
                            "`{}` hides the standard {symbol}{effect}",
                            resolver.module_name(other)
                        ),
                        &[other, hidden],
                    );
                }
            }
            // Modules on different tables, as of different languages, never meet.
            others.sort_by_key(|declared| graph.module(declared.module).prelude);
            for rivals in others
                .chunk_by(|a, b| graph.module(a.module).prelude == graph.module(b.module).prelude)
            {
                if rivals.iter().any(|&rival| !resolver.interchangeable(rivals[0], rival)) {
                    let modules = quoted_list(
                        rivals.iter().take(10).map(|&declared| resolver.module_name(declared)),
                        "and",
                    );
                    let how = if matches!(symbol, Symbol::Group(_)) {
                        "each declare their own"
                    } else {
                        "disagree on the group of"
                    };
                    report(
                        ConflictKind::DeclaredDifferently,
                        format!("{modules} {how} {symbol}"),
                        rivals,
                    );
                }
            }
            let [spec, swiftc] =
                [Rules::Spec, Rules::Swiftc].map(|rules| Resolver::new(self.db, rules));
            let mut seen = FxHashSet::default();
            for source in &self.db.catalog.checked {
                let viewpoint = Viewpoint::File(source.id(self.db));
                let (a, b) = (spec.lookup(viewpoint, symbol), swiftc.lookup(viewpoint, symbol));
                let differ = a
                    .found()
                    .zip(b.found())
                    .map_or(a.found() != b.found(), |(a, b)| !resolver.interchangeable(a, b));
                if differ && seen.insert((graph.module_of(viewpoint), a.found(), b.found())) {
                    let choice = |lookup: &Lookup| {
                        lookup.found().map_or("finds it ambiguous".to_owned(), |found| {
                            format!("takes it from `{}`", resolver.module_name(found))
                        })
                    };
                    let path = source.document(self.db).path.display();
                    let mut concerned = [a.candidates(), b.candidates()].concat();
                    concerned.sort_unstable();
                    concerned.dedup();
                    report(
                        ConflictKind::RulesDiffer,
                        format!(
                            "for {symbol} in {path}, `spec` {} and `swiftc` {}",
                            choice(&a),
                            choice(&b)
                        ),
                        &concerned,
                    );
                }
            }
        }
        found
    }
}
