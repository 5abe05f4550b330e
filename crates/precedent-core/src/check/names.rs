//! The groups that declarations name: each must be found, and be allowed where it stands.

use crate::declarations::name::Name;
use crate::declarations::{ClauseKind, Group};
use crate::diagnostic::code::Code;
use crate::diagnostic::phrases::nearest;
use crate::diagnostic::{Diagnostic, Severity};
use crate::prelude::*;
use crate::program::module_map::{Declared, FileId, ModuleId, Site};
use crate::program::relations::GroupId;
use crate::program::symbols::Symbol;
use crate::resolve::failure::lookup_failure;
use crate::resolve::lookup::Lookup;
use crate::resolve::resolver::Resolver;

/// The search for a similar name reads every visible group, so only a module's first mistakes get one.
const MAX_SUGGESTIONS: usize = 50;

/// Checks each mention of a group in the module's declarations.
pub(super) fn check(resolver: Resolver<'_>, module: ModuleId) -> Vec<Diagnostic<Site>> {
    let symbols = resolver.program.symbols(module);
    let mut checker =
        MentionChecker { resolver, unknown_count: 0, warned: Set::default(), found: Vec::new() };
    for &operator in &symbols.operators {
        checker.check_operator(operator);
    }
    for &group in &symbols.groups {
        checker.check_group(group);
    }
    checker.found
}

struct MentionChecker<'a> {
    resolver: Resolver<'a>,
    /// How many unknown groups have been reported.
    unknown_count: usize,
    /// A group that may come from a missing module gets one warning in each file.
    warned: Set<(FileId, Name)>,
    found: Vec<Diagnostic<Site>>,
}

impl MentionChecker<'_> {
    fn check_operator(&mut self, declared: Declared) {
        let Some(operator) = declared.operator(self.resolver.program) else { return };
        // `Site::clause` says which number stands for what.
        if let Some(group) = self.resolver.group_name(declared) {
            self.resolve(&group, declared, declared.clause(0));
        }
        for (position, clause) in operator.clauses.iter().enumerate() {
            if clause.names_a_group() {
                self.resolve(&clause.group, declared, declared.clause(position + 1));
            }
        }
    }

    fn check_group(&mut self, declared: Declared) {
        let program = self.resolver.program;
        let Some(group) = declared.group(program) else { return };
        for (position, clause) in group.clauses.iter().enumerate() {
            if !clause.names_a_group() {
                continue;
            }
            let site = declared.clause(position);
            let Some(named) = self.resolve(&clause.group, declared, site) else { continue };
            let Some(other) = named.group(program) else { continue };
            match clause.kind {
                ClauseKind::LowerThan if named.module == declared.module => {
                    self.found.push(lower_than_own(group, site, other, named.site()));
                }
                ClauseKind::EqualTo if group.associativity != other.associativity => {
                    self.found.push(associativities_differ(group, site, other, named.site()));
                }
                _ => {}
            }
        }
    }

    /// Looks up a name that the declaration `mentioner` has at `site`, and reports it if that fails.
    /// A numbered level is no failure, but has no declaration to return.
    fn resolve(&mut self, name: &Name, mentioner: Declared, site: Site) -> Option<Declared> {
        let viewpoint = mentioner.viewpoint(self.resolver.program);
        let symbol = Symbol::Group(name.clone());
        let lookup = self.resolver.lookup(viewpoint, &symbol);
        let is_unknown = lookup == Lookup::NotFound;
        if is_unknown && GroupId::level(name).is_some() {
            return None;
        }
        let Some(mut failure) =
            lookup_failure(self.resolver, viewpoint, &symbol, &lookup, site, |site| site)
        else {
            return lookup.found();
        };

        if failure.severity == Severity::Warning && !self.warned.insert((site.file, name.clone())) {
            return None;
        }
        if is_unknown {
            failure = self.with_similar_name(failure, name, mentioner);
        }
        self.found.push(failure);
        None
    }

    fn with_similar_name(
        &mut self,
        failure: Diagnostic<Site>,
        name: &Name,
        mentioner: Declared,
    ) -> Diagnostic<Site> {
        self.unknown_count += 1;
        if self.unknown_count > MAX_SUGGESTIONS {
            return failure.with_note(format!(
                "similar names are only suggested for the first {MAX_SUGGESTIONS} unknown groups of a module"
            ));
        }

        let program = self.resolver.program;
        let mut known = Vec::new();
        for module in self.resolver.visible_modules(mentioner.viewpoint(program)) {
            // A group cannot have meant itself.
            let others = program.symbols(module).groups.iter().filter(|&&group| group != mentioner);
            known.extend(others.map(|group| group.name(program).as_str()));
        }
        let Some(similar) = nearest(name, known) else { return failure };
        let site = failure.location;
        failure.with_suggestion(format!("did you mean `{similar}`?"), [(site, similar)])
    }
}

fn lower_than_own(group: &Group, site: Site, other: &Group, other_site: Site) -> Diagnostic<Site> {
    let name = &group.name;
    let message =
        format!("`{name}` cannot be `lowerThan` `{}`, which is in the same module", other.name);
    Diagnostic::error(Code::LowerThanSameModule, site, message)
        .with_label("only an imported group can be named here")
        .with_related(other_site, format!("add `higherThan: {name}` to this group instead"))
}

fn associativities_differ(
    group: &Group,
    site: Site,
    other: &Group,
    other_site: Site,
) -> Diagnostic<Site> {
    let describe =
        |group: &Group| format!("the associativity of `{}` is {}", group.name, group.associativity);
    let message = format!(
        "`{}` cannot be equal to `{}`: they differ in associativity",
        group.name, other.name
    );
    Diagnostic::error(Code::EqualGroupsDiffer, site, message)
        .with_label(describe(group))
        .with_related(other_site, describe(other))
}
