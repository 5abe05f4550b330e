//! Checks that the wildcards which a module sees give each spelling one meaning.

use crate::declarations::wildcard::Wildcard;
use crate::declarations::{Fixity, Operator};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::prelude::*;
use crate::program::module_map::{Declared, ModuleId, Site, Viewpoint};
use crate::program::symbols::Symbol;
use crate::resolve::meaning::{Meaning, OperatorRef};
use crate::resolve::resolver::Resolver;

/// A wildcard that the module sees.
struct Visible<'a> {
    wildcard: Wildcard<'a>,
    declared: Declared,
    meaning: Meaning,
}

pub(super) fn check(resolver: Resolver<'_>, module: ModuleId) -> Vec<Diagnostic<Site>> {
    let mut found = Vec::new();
    let program = resolver.program;
    let mut declares_wildcard = false;
    for declared in &program.symbols(module).operators {
        let Some(wildcard) = Wildcard::from_name(declared.name(program)) else { continue };
        declares_wildcard = true;
        if let Some(message) = wildcard.mistake() {
            found.push(Diagnostic::error(Code::InvalidDeclaration, declared.site(), message));
        }
    }
    // Otherwise the module passes on nothing new, and what it imports is checked there.
    let joins_tables = program.imports(module).reexports.len() > 1;
    if !declares_wildcard && !joins_tables {
        return found;
    }

    for fixity in Fixity::ALL {
        let visible = visible_wildcards(resolver, module, fixity);
        if let Some(excess) = visible.get(Wildcard::MAX_VISIBLE) {
            let limit = Wildcard::MAX_VISIBLE;
            let message = format!("there are more than {limit} kinds of undeclared operator");
            let site = own_site(resolver, module, excess.declared);
            found.extend(site.map(|site| Diagnostic::error(Code::LimitExceeded, site, message)));
            continue;
        }
        for (position, later) in visible.iter().enumerate() {
            let is_new = |earlier: &&Visible<'_>| {
                !seen_by_an_import(resolver, module, [earlier.declared, later.declared])
            };
            let clash = visible[..position]
                .iter()
                .filter(|earlier| clashes(earlier, later, &visible))
                .find(is_new);
            if let Some(earlier) = clash {
                found.extend(overlap_error(resolver, module, fixity, earlier, later));
            }
        }
    }
    found
}

/// Those of the imports come first, and each module's are in the order of its text.
fn visible_wildcards(resolver: Resolver<'_>, module: ModuleId, fixity: Fixity) -> Vec<Visible<'_>> {
    let viewpoint = Viewpoint::Module(module);
    let any = resolver.lookup(viewpoint, &Symbol::Alias(Wildcard::ALIAS.into(), fixity));
    if any.candidates().is_empty() {
        return Vec::new();
    }
    let mut visible = Vec::new();
    for source in resolver.visible_modules(viewpoint).into_iter().rev() {
        for &declared in &resolver.program.symbols(source).operators {
            let name = declared.name(resolver.program);
            let Some(wildcard) = Wildcard::from_name(name) else { continue };
            let symbol = Symbol::Operator(name.clone(), fixity);
            if resolver.lookup(viewpoint, &symbol).found() == Some(declared) {
                let meaning = resolver.meaning(viewpoint, &OperatorRef::new(name.clone(), fixity));
                visible.push(Visible { wildcard, declared, meaning });
            }
        }
    }
    visible
}

/// Whether some spelling fits both, and nothing says which of their meanings it has.
fn clashes(a: &Visible<'_>, b: &Visible<'_>, all: &[Visible<'_>]) -> bool {
    let Some(overlap) = a.wildcard.overlap(b.wildcard) else { return false };
    // If the overlap is one of the two, that one is more specific, and wins.
    if overlap == a.wildcard || overlap == b.wildcard || a.meaning == b.meaning {
        return false;
    }
    // A third wildcard that has the whole overlap wins over each one that covers it.
    let settles = |third: Wildcard<'_>| {
        let beats = |other: Wildcard<'_>| other != third && other.covers(third);
        third.covers(overlap) && (beats(a.wildcard) || beats(b.wildcard))
    };
    !all.iter().any(|third| settles(third.wildcard))
}

fn seen_by_an_import(resolver: Resolver<'_>, module: ModuleId, pair: [Declared; 2]) -> bool {
    let sees_both = |&import: &ModuleId| {
        let sees = |one: &Declared| resolver.sees(Viewpoint::Module(import), one.module);
        pair.iter().all(|one| one.module != module && sees(one))
    };
    resolver.program.imports(module).targets.iter().any(sees_both)
}

/// The declaration if it is the module's own, and else the import that brings it.
fn own_site(resolver: Resolver<'_>, module: ModuleId, declared: Declared) -> Option<Site> {
    if declared.module == module {
        return Some(declared.site());
    }
    let route = resolver.route(Viewpoint::Module(module), declared.module);
    Some(route.first()?.declared.site())
}

fn overlap_error(
    resolver: Resolver<'_>,
    module: ModuleId,
    fixity: Fixity,
    earlier: &Visible<'_>,
    later: &Visible<'_>,
) -> Option<Diagnostic<Site>> {
    let overlap = earlier.wildcard.overlap(later.wildcard)?;
    let site = own_site(resolver, module, later.declared)?;
    let message = format!("an undeclared {fixity} operator {overlap} has two meanings");
    let third = Operator::new(fixity, overlap.name());
    let error = Diagnostic::error(Code::OverlappingOperators, site, message)
        .with_label(format!("this is for one {}", later.wildcard))
        .with_related(earlier.declared.site(), format!("this is for one {}", earlier.wildcard))
        .with_note(format!("to choose, add `{third}` with its group"));
    Some(error)
}
