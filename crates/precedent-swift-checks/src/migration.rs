//! From Swift 2's numeric precedence to groups.

mod levels;
mod meaning;
mod planner;

use precedent_analysis::Survey;
use precedent_core::Code;
use precedent_core::internal::{ModuleMap, Program};
use precedent_db::{Source, SourceDb, Store, parse};
use precedent_swift::SwiftFacts;

pub use self::meaning::Migrated;
use self::meaning::{Legacy, changed};
use self::planner::Planner;

/// Whether a migration may declare groups. If not, every operator lands in the default one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NewGroups {
    Allowed,
    None,
}

/// Migrates the declarations of `original` in its `copy`.
pub fn migrate(original: Survey<'_>, copy: &mut Store, new_groups: NewGroups) -> Migrated {
    let db = original.db;
    let mut legacy = Legacy::default();
    for &source in db.catalog.reported.iter().filter(|_| db.reports(Code::LegacyOperatorBody)) {
        let Some(module) = source.owner(db).filter(|&module| !db.module(module).dependency) else {
            continue;
        };
        let operators = parse(db, source)
            .facts::<SwiftFacts>()
            .into_iter()
            .flat_map(|facts| &facts.legacy_operators);
        let all = &db.symbols(module).operators;
        legacy.extend(operators.filter_map(|operator| {
            Some((
                *all.iter().find(|declared| {
                    (declared.file, declared.id) == (source.id(), operator.declaration)
                })?,
                operator,
            ))
        }));
    }
    if legacy.is_empty() {
        return Migrated::default();
    }
    // Imported modules first and lower levels first, so that each new group can name its neighbours.
    let (graph, mut ordered) = (&db.global_index().graph, Vec::from_iter(&legacy));
    ordered.sort_by_key(|&(&declared, operator)| {
        (
            graph.layer(declared.module),
            graph.position(declared.module),
            operator.precedence,
            declared,
        )
    });
    let mut planner = Planner::new(original);
    for (&declared, operator) in ordered {
        let group = (new_groups == NewGroups::Allowed)
            .then(|| format!(" : {}", planner.group_for(declared, operator)));
        planner
            .edits
            .entry(declared.file)
            .or_default()
            .add(operator.body, &(group.unwrap_or_default() + &operator.comments));
    }
    for (file, edits) in planner.edits {
        let document = Source::of(file).document(db);
        copy.replace_text(&document.path, edits.apply(document.text()));
    }
    let migrated = Survey { db: copy.database() };
    Migrated(
        db.catalog
            .reported
            .iter()
            .flat_map(|&source| changed(original, migrated, source, &legacy))
            .collect(),
    )
}
