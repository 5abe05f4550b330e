//! Checks on names: duplicates, shadowing, and references to groups.

use rustc_hash::FxHashSet;

use super::Diagnostics;
use crate::{
    ClauseKind, Code, Declared, Diagnostic, Lookup, Resolver, Rules, Scope, Severity, Site, Symbol,
    quoted_list,
};

/// The search for a near name reads every group, so only the first mistakes get one.
const MAX_SUGGESTIONS: usize = 50;

/// How many earlier declarations, or rival ones, a report takes into account.
const MAX_RIVALS: usize = 16;

/// The name among `known` that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let stem = |name: &str| name.to_lowercase().replace("precedence", "");
    let (wanted, length) = (stem(name), name.len());
    (known.into_iter())
        .filter(|known| length < 200 && known.len().abs_diff(length) < 20 && *known != name)
        .map(|known| (stem(known), known))
        .map(|(stem, known)| {
            let shared = stem.chars().zip(wanted.chars()).take_while(|(a, b)| a == b).count();
            (strsim::osa_distance(&wanted, &stem), shared, known)
        })
        .filter(|(distance, shared, _)| {
            *distance <= wanted.len().div_ceil(3) || *shared >= wanted.len().clamp(3, 7)
        })
        .min_by_key(|(distance, _, known)| (*distance, *known))
        .map(|(_, _, known)| known)
}

/// Explains a lookup that gave no single declaration.
pub(crate) fn lookup_failure<L>(
    resolver: Resolver<'_>,
    scope: Scope,
    symbol: &Symbol,
    lookup: &Lookup,
    here: L,
    place: impl Fn(Site) -> L,
) -> Option<Diagnostic<L>> {
    let (unknown, ambiguous) = match symbol {
        Symbol::Operator(..) => (Code::UnknownOperator, Code::AmbiguousOperator),
        _ => (Code::UnknownGroup, Code::AmbiguousGroup),
    };
    match lookup {
        Lookup::Found(_) | Lookup::Conditional(_) => None,
        Lookup::NotFound => {
            let missing = resolver.graph.missing(scope);
            if !missing.is_empty() {
                let message = format!(
                    "unknown {symbol}; it may come from {}, whose sources are missing",
                    quoted_list(missing, "or"),
                );
                return Some(
                    Diagnostic::warning(unknown, here, message)
                        .with_label("its precedence is not known"),
                );
            }
            let error = Diagnostic::error(unknown, here, format!("unknown {symbol}"))
                .with_label("no declaration is visible");
            Some(resolver.names.get(symbol).iter().take(3).fold(error, |error, &declared| {
                let message = format!(
                    "`{}` declares it, but is not imported here",
                    resolver.module_name(declared)
                );
                error.with_related(place(declared.site()), message)
            }))
        }
        Lookup::Ambiguous(candidates) => {
            let candidates = &candidates[..candidates.len().min(MAX_RIVALS)];
            let mut modules: Vec<_> =
                candidates.iter().map(|&declared| resolver.module_name(declared)).collect();
            modules.dedup();
            let message = format!(
                "ambiguous {symbol}: it has several declarations, in {}",
                quoted_list(modules, "and")
            );
            let error = Diagnostic::error(ambiguous, here, message)
                .with_label("no declaration takes priority");
            Some(candidates.iter().fold(error, |error, &declared| {
                error.with_related(place(declared.site()), resolver.describe(declared))
            }))
        }
    }
}

pub(super) fn duplicates(resolver: Resolver<'_>, found: &mut Diagnostics) {
    let db = resolver.db;
    let together = |a: &Declared, b: &Declared| match resolver.rules {
        Rules::Spec => a.module == b.module,
        Rules::Swiftc => a.file == b.file,
    };
    let branches = |declared: &Declared| db.declarations(declared.file).branches_of(declared.id);
    for (symbol, all) in resolver.names.symbols() {
        let code = if matches!(symbol, Symbol::Operator(..)) {
            Code::DuplicateOperator
        } else {
            Code::DuplicateGroup
        };
        for run in all.chunk_by(together) {
            for (at, later) in run.iter().enumerate().skip(1) {
                let exclusive = |earlier: &&Declared| {
                    earlier.file == later.file
                        && db.declarations(later.file).exclusive(earlier.id, later.id)
                };
                let Some(earlier) =
                    run[..at].iter().take(MAX_RIVALS).find(|earlier| !exclusive(earlier))
                else {
                    continue;
                };
                let message =
                    format!("{symbol} is declared twice in `{}`", resolver.module_name(*later));
                let mut error = Diagnostic::error(code, later.site(), message)
                    .with_label("declared again")
                    .with_related(earlier.site(), "first declared here");
                let (a, b) = (branches(earlier), branches(later));
                let nested = earlier.file == later.file && (a.starts_with(b) || b.starts_with(a));
                if !a.is_empty() && !b.is_empty() && !nested {
                    error.severity = Severity::Warning;
                    error = error.with_note("they clash only if both of their conditions hold");
                }
                found.push(error);
            }
        }
    }
}

pub(super) fn shadows(resolver: Resolver<'_>, found: &mut Diagnostics) {
    for (symbol, all) in resolver.names.symbols() {
        if all.len() == 1 || *symbol == Symbol::DefaultGroup {
            continue;
        }
        for &declared in all {
            let Some(&hidden) = resolver.imported(Scope::File(declared.file), all).first() else {
                continue;
            };
            let message = format!("{symbol} hides the one from `{}`", resolver.module_name(hidden));
            let label = resolver
                .group_name(declared)
                .map_or("redeclared".to_owned(), |group| format!("redeclared in `{group}`"));
            found.push(
                Diagnostic::warning(Code::ShadowsImported, declared.site(), message)
                    .with_label(label)
                    .with_related(hidden.site(), resolver.describe(hidden)),
            );
        }
    }
}

/// Checks each mention of a group.
pub(super) fn references(resolver: Resolver<'_>, found: &mut Diagnostics) {
    let db = resolver.db;
    let mut suggestions = MAX_SUGGESTIONS;
    let mut warned = FxHashSet::default();
    let mut resolve = |name: &crate::Name, site: Site, found: &mut Diagnostics| {
        let (scope, symbol) = (Scope::File(site.file), Symbol::Group(name.clone()));
        let lookup = resolver.lookup(scope, &symbol);
        if let Some(mut failure) =
            lookup_failure(resolver, scope, &symbol, &lookup, site, |site| site)
        {
            if lookup == Lookup::NotFound && suggestions > 0 {
                suggestions -= 1;
                let visible: FxHashSet<u32> = resolver
                    .graph
                    .visible(scope, |_| false)
                    .chain(resolver.graph.module_of(scope))
                    .collect();
                let others = resolver.names.groups.iter().filter(|group| {
                    visible.contains(&group.module) && group.site() != Site { clause: None, ..site }
                });
                if let Some(near) = nearest(name, others.map(|group| group.name(db).as_str())) {
                    failure =
                        failure.with_suggestion(format!("did you mean `{near}`?"), [(site, near)]);
                }
            }
            if failure.severity == Severity::Error || warned.insert((site.file, symbol)) {
                found.push(failure);
            }
        }
        lookup.found()
    };
    for &operator in &resolver.names.operators {
        if let Some(name) = resolver.group_name(operator) {
            resolve(&name, operator.clause(0), found);
        }
    }
    for &declared in &resolver.names.groups {
        let Some(group) = declared.group(db) else { continue };
        for (position, clause) in group.clauses.iter().enumerate() {
            let site = declared.clause(position);
            let Some(target) = resolve(&clause.group, site, found) else { continue };
            let Some(other) = target.group(db) else { continue };
            let (name, other_name) = (&group.name, &other.name);
            if clause.kind == ClauseKind::LowerThan && target.module == declared.module {
                let message = format!(
                    "`{name}` cannot be `lowerThan` `{other_name}`, which is in the same module"
                );
                found.push(
                    Diagnostic::error(Code::LowerThanSameModule, site, message)
                        .with_label("only an imported group can be named here")
                        .with_related(
                            target.site(),
                            format!("add `higherThan: {name}` to this group instead"),
                        ),
                );
            }
            if clause.kind == ClauseKind::EqualTo && group.associativity != other.associativity {
                let message = format!(
                    "`{name}` cannot be equal to `{other_name}`: they differ in associativity"
                );
                found.push(
                    Diagnostic::error(Code::EqualGroupsDiffer, site, message)
                        .with_label(format!(
                            "the associativity of `{name}` is {}",
                            group.associativity
                        ))
                        .with_related(
                            target.site(),
                            format!(
                                "the associativity of `{other_name}` is {}",
                                other.associativity
                            ),
                        ),
                );
            }
        }
    }
}
