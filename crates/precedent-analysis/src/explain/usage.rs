//! Listing the visible operators, with how often each is used.

use precedent_core::internal::{Declared, ModuleMap, OperatorRef, Viewpoint};
use precedent_db::{Database, Source, SourceDb, in_parallel, parse};
use precedent_syntax::ParsedItem;
use rustc_hash::FxHashMap;

use crate::explain::operator_info::{OperatorInfo, operator_info};
use crate::workspace::{WholeProgram, sources_at, value_as_operator, visible_operators};

type UseCounts = FxHashMap<Declared, usize>;

/// Each visible operator, sorted by name, with how often the viewpoint's files use it. An ambiguous
/// operator is listed once for each declaration.
pub fn operators_with_uses(db: &Database, viewpoint: Viewpoint) -> Vec<(OperatorInfo, usize)> {
    let mut uses = UseCounts::default();
    for declared in visible_operators(db.resolver_at(viewpoint), viewpoint) {
        uses.insert(declared, 0);
    }
    // This may add a declaration that only some of the files find.
    for in_file in in_parallel(db, &sources_at(db, viewpoint), uses_in_file) {
        for (declared, count) in in_file {
            *uses.entry(declared).or_default() += count;
        }
    }

    let mut operators: Vec<Declared> = uses.keys().copied().collect();
    operators.sort_by_key(|&declared| {
        let name_and_fixity =
            declared.operator(db).map(|operator| (&operator.name, operator.fixity));
        (name_and_fixity, db.sort_key(declared.module), declared)
    });
    let with_uses = |declared| Some((operator_info(db, declared)?, uses[&declared]));
    operators.into_iter().filter_map(with_uses).collect()
}

fn uses_in_file(db: &Database, source: Source) -> UseCounts {
    let syntax = parse(db, source);
    // Counting by spelling first means that each spelling is looked up only once.
    let mut by_spelling = FxHashMap::<&OperatorRef, usize>::default();
    for ParsedItem { body, .. } in &syntax.items {
        for operator in body.elements.values().filter_map(|element| element.operator()) {
            *by_spelling.entry(&body.operators[operator]).or_default() += 1;
        }
    }

    let resolver = db.resolver();
    let viewpoint = Viewpoint::File(source.id());
    let mut uses = UseCounts::default();
    for (operator, count) in by_spelling {
        if let Some(declared) = resolver.operator(viewpoint, operator).found() {
            *uses.entry(declared).or_default() += count;
        }
    }
    for value in &syntax.operator_values {
        let operator = value_as_operator(resolver, viewpoint, value);
        if let Some(declared) = resolver.operator(viewpoint, &operator).found() {
            *uses.entry(declared).or_default() += 1;
        }
    }
    uses
}
