//! Checks on names: duplicates, shadowing, and references to groups.

use crate::declarations::name::Name;
use crate::declarations::{ClauseKind, Group};
use crate::diagnostic::code::Code;
use crate::diagnostic::phrases::nearest;
use crate::diagnostic::{Diagnostic, Severity};
use crate::prelude::*;
use crate::program::module_map::{Declared, ModuleId, Site, Viewpoint};
use crate::program::relations::GroupId;
use crate::program::symbols::Symbol;
use crate::resolve::failure::{MAX_RIVALS, lookup_failure};
use crate::resolve::lookup::Lookup;
use crate::resolve::resolver::Resolver;

/// The search for a near name reads every visible group, so only a module's first mistakes get one.
const MAX_SUGGESTIONS: usize = 50;

type Diagnostics = Vec<Diagnostic<Site>>;

fn sorted<'a>(
    symbols: impl Iterator<Item = (&'a Symbol, &'a [Declared])>,
) -> Vec<(&'a Symbol, &'a [Declared])> {
    let mut all: Vec<_> = symbols
        .filter(|(symbol, _)| !matches!(symbol, Symbol::Alias(..) | Symbol::Tokens))
        .collect();
    all.sort_unstable();
    all
}

pub(super) fn duplicates(resolver: Resolver<'_>, module: ModuleId, found: &mut Diagnostics) {
    let (program, symbols) = (resolver.program, resolver.program.symbols(module));
    let clash = |a: &Declared, b: &Declared| {
        a.file == b.file || !resolver.rules.policy().duplicates_across_files
    };
    let repeated = symbols.iter().chain(symbols.iter_blocks()).filter(|(_, all)| all.len() > 1);
    for (symbol, all) in sorted(repeated) {
        for run in all.chunk_by(clash) {
            for (at, &later) in run.iter().enumerate().skip(1) {
                let exclusive = |earlier: &Declared| {
                    earlier.file == later.file
                        && program.declarations(later.file).exclusive(earlier.id, later.id)
                };
                let earlier = run[..at].iter().take(MAX_RIVALS).find(|earlier| !exclusive(earlier));
                found.extend(earlier.map(|&earlier| duplicate(resolver, symbol, earlier, later)));
            }
        }
    }
}

fn duplicate(
    resolver: Resolver<'_>,
    symbol: &Symbol,
    earlier: Declared,
    later: Declared,
) -> Diagnostic<Site> {
    let code = if matches!(symbol, Symbol::Operator(..)) {
        Code::DuplicateOperator
    } else {
        Code::DuplicateGroup
    };
    let message = format!("{symbol} is declared twice in `{}`", resolver.module_name(later.module));
    let error = Diagnostic::error(code, later.site(), message)
        .with_label("declared again")
        .with_related(earlier.site(), "first declared here");
    let [a, b] =
        [earlier, later].map(|one| resolver.program.declarations(one.file).branches_of(one.id));
    let nested = earlier.file == later.file && (a.starts_with(b) || b.starts_with(a));
    if a.is_empty() || b.is_empty() || nested {
        return error;
    }
    Diagnostic { severity: Severity::Warning, ..error }
        .with_note("they clash only if both of their conditions hold")
}

pub(super) fn shadows(resolver: Resolver<'_>, module: ModuleId, found: &mut Diagnostics) {
    let declared = resolver.program.symbols(module).iter();
    for (symbol, all) in sorted(declared.filter(|(symbol, _)| symbol.is_declared_name())) {
        for &declared in all {
            let imported = resolver.imported(Viewpoint::File(declared.file), symbol);
            let Some(&hidden) = imported.first() else { continue };
            let message =
                format!("{symbol} hides the one from `{}`", resolver.module_name(hidden.module));
            let group = resolver.group_name(declared);
            found.push(
                Diagnostic::warning(Code::ShadowsImported, declared.site(), message)
                    .with_label(group.map_or("redeclared".to_owned(), |group| {
                        format!("redeclared in `{group}`")
                    }))
                    .with_related(hidden.site(), resolver.describe(hidden)),
            );
        }
    }
}

/// Checks each mention of a group.
pub(super) fn references(resolver: Resolver<'_>, module: ModuleId, found: &mut Diagnostics) {
    let (program, symbols) = (resolver.program, resolver.program.symbols(module));
    let mut mentions =
        Mentions { resolver, suggestions: MAX_SUGGESTIONS, warned: Set::default(), found };
    for &declared in &symbols.operators {
        let floor = declared.operator(program).and_then(|operator| operator.floor.clone());
        for (clause, name) in [resolver.group_name(declared), floor].iter().enumerate() {
            name.iter().for_each(|name| _ = mentions.resolve(name, declared, clause));
        }
    }
    for &declared in &symbols.groups {
        let Some(group) = declared.group(program) else { continue };
        for (position, clause) in group.clauses.iter().enumerate() {
            let Some(target) = mentions.resolve(&clause.group, declared, position) else {
                continue;
            };
            let Some(other) = target.group(program) else { continue };
            let (site, theirs) = (declared.clause(position), target.site());
            mentions.found.extend(match clause.kind {
                ClauseKind::LowerThan if target.module == module => {
                    Some(lower_than_own(group, site, other, theirs))
                }
                ClauseKind::EqualTo if group.associativity != other.associativity => {
                    Some(unequal(group, site, other, theirs))
                }
                _ => None,
            });
        }
    }
}

struct Mentions<'a, 'b> {
    resolver: Resolver<'a>,
    suggestions: usize,
    /// A group that may come from a missing module is one warning for each file.
    warned: Set<(crate::program::module_map::FileId, Name)>,
    found: &'b mut Diagnostics,
}

impl Mentions<'_, '_> {
    fn resolve(&mut self, name: &Name, mentioner: Declared, clause: usize) -> Option<Declared> {
        let (resolver, program) = (self.resolver, self.resolver.program);
        let (viewpoint, site) = (mentioner.viewpoint(program), mentioner.clause(clause));
        let symbol = Symbol::Group(name.clone());
        let lookup = resolver.lookup(viewpoint, &symbol);
        if lookup.found().is_some() || lookup == Lookup::NotFound && GroupId::level(name).is_some()
        {
            return lookup.found();
        }
        let mut failure = lookup_failure(resolver, viewpoint, &symbol, &lookup, site, |site| site)?;
        if lookup == Lookup::NotFound && self.suggestions > 0 {
            self.suggestions -= 1;
            let visible = resolver.visible_modules(viewpoint).into_iter();
            let others = visible
                .flat_map(|module| &program.symbols(module).groups)
                .filter(|&&group| group != mentioner);
            if let Some(near) = nearest(name, others.map(|group| group.name(program).as_str())) {
                failure =
                    failure.with_suggestion(format!("did you mean `{near}`?"), [(site, near)]);
            }
        }
        if failure.severity == Severity::Error || self.warned.insert((site.file, name.clone())) {
            self.found.push(failure);
        }
        None
    }
}

fn lower_than_own(group: &Group, site: Site, other: &Group, other_site: Site) -> Diagnostic<Site> {
    let (name, other) = (&group.name, &other.name);
    let message = format!("`{name}` cannot be `lowerThan` `{other}`, which is in the same module");
    Diagnostic::error(Code::LowerThanSameModule, site, message)
        .with_label("only an imported group can be named here")
        .with_related(other_site, format!("add `higherThan: {name}` to this group instead"))
}

fn unequal(group: &Group, site: Site, other: &Group, other_site: Site) -> Diagnostic<Site> {
    let leaning =
        |group: &Group| format!("the associativity of `{}` is {}", group.name, group.associativity);
    let message = format!(
        "`{}` cannot be equal to `{}`: they differ in associativity",
        group.name, other.name
    );
    Diagnostic::error(Code::EqualGroupsDiffer, site, message)
        .with_label(leaning(group))
        .with_related(other_site, leaning(other))
}
