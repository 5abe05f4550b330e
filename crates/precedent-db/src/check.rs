//! Checks on declarations.

mod cycles;
mod design;
mod joins;
mod modules;
mod names;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use names::lookup_failure;
pub use names::nearest;

use crate::{Code, Db, Diagnostic, FileId, Resolver, Rules, Scope, Severity, Site};

/// A report lists at most this many links of a chain.
const MAX_LINKS: usize = 50;

type Diagnostics = Vec<Diagnostic<Site>>;

/// The diagnostics on the declarations of `file`, opt-in ones included.
pub fn check_declarations(db: &dyn Db, file: FileId) -> &[Diagnostic<Site>] {
    declaration_diagnostics(db).get(&file).map_or(&[], Vec::as_slice)
}

#[salsa::tracked]
fn declaration_diagnostics(db: &dyn Db) -> FxHashMap<FileId, Diagnostics> {
    let resolver = Resolver::new(db, db.rules());
    let mut found = under(resolver);
    if resolver.rules != Rules::Spec {
        // The two rule sets may blame one cycle on different groups of a module.
        let key = |diagnostic: &Diagnostic<Site>| match diagnostic.code {
            Code::PrecedenceCycle => {
                Err(resolver.graph.module_of(Scope::File(diagnostic.location.file)))
            }
            code => Ok((code, diagnostic.location)),
        };
        let known: FxHashSet<_> = found.iter().map(key).collect();
        let spec = under(Resolver::new(db, Rules::Spec)).into_iter();
        let stricter = spec.filter(|d| d.severity == Severity::Error && !known.contains(&key(d)));
        found.extend(stricter.map(Diagnostic::spec_only));
    }
    modules::check(resolver, &mut found);
    names::shadows(resolver, &mut found);
    design::check(resolver, &mut found);
    let mut by_file = FxHashMap::<FileId, Diagnostics>::default();
    for diagnostic in found {
        by_file.entry(diagnostic.location.file).or_default().push(diagnostic);
    }
    by_file
}

/// The checks whose verdict depends on the rule set.
fn under(resolver: Resolver<'_>) -> Diagnostics {
    let mut found = Vec::new();
    names::duplicates(resolver, &mut found);
    names::references(resolver, &mut found);
    let cyclic = cycles::check(resolver, &mut found);
    if resolver.rules == Rules::Spec {
        joins::check(resolver, &cyclic, &mut found);
    }
    found
}

/// Adds each link of a chain as a related place; the one at the diagnostic itself is its label.
fn with_links(mut diagnostic: Diagnostic<Site>, links: Vec<(Site, String)>) -> Diagnostic<Site> {
    let count = links.len();
    for (site, message) in links {
        if site == diagnostic.location {
            diagnostic.label = message;
        } else if diagnostic.related.len() < MAX_LINKS {
            diagnostic = diagnostic.with_related(site, message);
        }
    }
    match count > MAX_LINKS + 1 {
        true => diagnostic.with_note(format!("the chain has {count} links; the first are shown")),
        false => diagnostic,
    }
}

/// Joins the steps of a path for a message, leaving out the middle of a long one.
fn path_text(mut steps: Vec<String>) -> String {
    if steps.len() > 12 {
        steps.splice(8..steps.len() - 2, [" …".to_owned()]);
    }
    steps.concat()
}
