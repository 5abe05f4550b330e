//! Files in which the two rule sets find different declarations for one name.

use std::path::Path;

use precedent_core::internal::{Declared, Lookup, Resolver, Symbol, Viewpoint};
use precedent_core::{FileId, Rules};

use crate::conflicts::conflict::{Conflict, ConflictKind, new_conflict};
use crate::workspace::WholeProgram;

/// A file, and what to call it in a message.
#[derive(Clone, Copy)]
pub struct NamedFile<'a> {
    /// The file.
    pub id: FileId,
    /// Its path.
    pub path: &'a Path,
}

/// One way in which the rule sets disagree, and the files that it holds for.
struct Disagreement<'a> {
    /// What each of [`Rules::ALL`] finds.
    lookups: [Lookup; 2],
    first_file: &'a Path,
    other_files: usize,
}

/// One conflict for each distinct way in which the rule sets disagree on `symbol`.
pub(super) fn find<P: WholeProgram>(
    program: &P,
    files: &[NamedFile<'_>],
    symbol: &Symbol,
) -> Vec<Conflict<P::Location>> {
    let resolver = program.name_resolver();
    let mut disagreements: Vec<Disagreement<'_>> = Vec::new();
    for file in files {
        let viewpoint = Viewpoint::File(file.id);
        let lookups = Rules::ALL.map(|rules| resolver.under(rules).lookup(viewpoint, symbol));
        let found = winners(&lookups);
        if agree(resolver, found) {
            continue;
        }
        match disagreements.iter_mut().find(|known| winners(&known.lookups) == found) {
            Some(known) => known.other_files += 1,
            None => {
                disagreements.push(Disagreement { lookups, first_file: file.path, other_files: 0 });
            }
        }
    }
    disagreements.iter().map(|disagreement| describe(program, symbol, disagreement)).collect()
}

fn winners(lookups: &[Lookup; 2]) -> [Option<Declared>; 2] {
    lookups.each_ref().map(Lookup::found)
}

fn agree(resolver: Resolver<'_>, winners: [Option<Declared>; 2]) -> bool {
    match winners {
        [Some(a), Some(b)] => resolver.interchangeable(a, b),
        [None, None] => true,
        _ => false,
    }
}

fn describe<P: WholeProgram>(
    program: &P,
    symbol: &Symbol,
    disagreement: &Disagreement<'_>,
) -> Conflict<P::Location> {
    let resolver = program.name_resolver();
    let mut choices = Vec::new();
    let mut declarations = Vec::new();
    for (rules, lookup) in Rules::ALL.into_iter().zip(&disagreement.lookups) {
        choices.push(match lookup.found() {
            Some(winner) => {
                format!("`{rules}` takes it from `{}`", resolver.module_name(winner.module))
            }
            None => format!("`{rules}` finds it ambiguous"),
        });
        declarations.extend_from_slice(lookup.candidates());
    }
    declarations.sort_by_key(|&declared| (resolver.program.sort_key(declared.module), declared));
    declarations.dedup();

    let mut files = disagreement.first_file.display().to_string();
    if disagreement.other_files > 0 {
        files += &format!(" and {} more", disagreement.other_files);
    }
    let message = format!("for {symbol} in {files}, {}", choices.join(" and "));
    new_conflict(program, ConflictKind::RulesDiffer, symbol, message, &declarations)
}
