//! From Swift 2's numeric precedence to groups.
//!
//! The body of each old declaration is replaced by a group, which is a standard one or a new one.
//! Groups cannot say all that numbers could, so each expression is then folded both ways, and those
//! whose meaning changes are reported.

mod changed_expressions;
mod group_planner;
mod swift2;

use std::collections::BTreeMap;

use precedent_analysis::fix::{Edits, doc_comment_start};
use precedent_core::internal::{Declared, ModuleMap};
use precedent_core::{Code, FileId};
use precedent_db::{Database, Source, SourceDb, Store, line_break, parse};
use precedent_syntax::Span;

pub use self::changed_expressions::ChangedExpressions;
use self::group_planner::{GroupPlanner, PlannedGroup};
use self::swift2::{LegacyOperators, Swift2Level, legacy_operators};

/// Whether a migration may declare groups.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NewGroups {
    /// Each operator keeps its precedence as far as groups allow.
    Allowed,
    /// Every operator lands in the default group.
    None,
}

/// Migrates the declarations of `original` in its `copy`.
pub fn migrate(original: &Database, copy: &mut Store, new_groups: NewGroups) -> ChangedExpressions {
    // A user who allows the old declarations wants them left alone.
    if !original.reports(Code::LegacyOperatorBody) {
        return ChangedExpressions::default();
    }
    let legacy = legacy_operators(original);
    if legacy.is_empty() {
        return ChangedExpressions::default();
    }
    for (file, edits) in plan_edits(original, &legacy, new_groups) {
        let document = Source::of(file).document(original);
        copy.replace_text(&document.path, edits.apply(document.text()));
    }
    ChangedExpressions::find(original, copy.database(), &legacy)
}

fn plan_edits(
    db: &Database,
    legacy: &LegacyOperators<'_>,
    new_groups: NewGroups,
) -> BTreeMap<FileId, Edits> {
    // Imported modules first and lower levels first, so that each new group can name its neighbours.
    let graph = &db.global_index().graph;
    let mut operators: Vec<_> = legacy.iter().collect();
    operators.sort_by_key(|&(&declared, operator)| {
        let module = declared.module;
        (graph.layer(module), graph.position(module), operator.precedence, declared)
    });

    let mut planner = GroupPlanner::new(db);
    let mut edits_by_file = BTreeMap::<FileId, Edits>::new();
    for (&declared, operator) in operators {
        let edits = edits_by_file.entry(declared.file).or_default();
        let mut replacement = String::new();
        if new_groups == NewGroups::Allowed {
            let name = match planner.group_for(declared, Swift2Level::of(operator)) {
                PlannedGroup::Existing { name } => name,
                PlannedGroup::New { name, attributes } => {
                    declare_group(db, edits, declared, &name, &attributes);
                    name
                }
            };
            replacement = format!(" : {name}");
        }
        replacement += &operator.comments;
        edits.add(operator.body, &replacement);
    }
    edits_by_file
}

/// Adds the edit that declares a group for `operator`, in the file of that operator.
fn declare_group(
    db: &Database,
    edits: &mut Edits,
    operator: Declared,
    name: &str,
    attributes: &[String],
) {
    let source = Source::of(operator.file);
    let text = source.document(db).text();
    let newline = line_break(text);
    let mut declaration = format!("precedencegroup {name} {{{newline}");
    for attribute in attributes {
        declaration += &format!("  {attribute}{newline}");
    }
    declaration += &format!("}}{newline}");

    // The other branches of an `#if` may need the group too, so it goes to the end of the file.
    let is_conditional = !db.declarations(operator.file).branches_of(operator.id).is_empty();
    if is_conditional {
        edits.add(Span::at(text.len() as u32), &format!("{newline}{declaration}"));
        return;
    }

    // Otherwise it goes above the operator, with an empty line on each side.
    let operator_start = parse(db, source).declaration_spans[operator.id.index()].whole.start;
    let start = doc_comment_start(text, operator_start);
    let earlier_lines = text[..start as usize].strip_suffix(newline).unwrap_or_default();
    if !earlier_lines.is_empty() && !earlier_lines.ends_with(newline) {
        declaration.insert_str(0, newline);
    }
    edits.add(Span::at(start), &format!("{declaration}{newline}"));
}
