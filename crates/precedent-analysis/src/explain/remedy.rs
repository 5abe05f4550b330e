//! Finding a legal declaration that would order two groups.
//!
//! Whether a clause is legal depends on cycles, on imports and on the ban on joining imported groups.
//! This file repeats none of those rules. It adds each possible clause to a copy of the declarations,
//! and runs the real checks on that.

use std::sync::Arc;

use precedent_core::internal::{
    Clause, ClauseKind, Declared, GroupId, ModuleId, Resolver, StaticProgram, Symbol, Viewpoint,
    search,
};
use precedent_core::{Declaration, Declarations, Import, Relation, Rules};

use crate::workspace::WholeProgram;

/// One way for each direction is enough to choose from.
const SUGGESTIONS: usize = 2;

/// A clause to add to the group `owner`, which names the group `other`.
#[derive(Clone, Copy)]
struct NewClause {
    owner: Declared,
    kind: ClauseKind,
    other: Declared,
}

/// Says how two unordered groups could be ordered, or why they cannot. `None` if one is a numbered
/// level, which has no declaration.
pub(super) fn how_to_order(
    program: &impl WholeProgram,
    left: &GroupId,
    right: &GroupId,
) -> Option<String> {
    let resolver = program.name_resolver();
    let left = resolver.declaration_of(left)?;
    let right = resolver.declaration_of(right)?;
    let clauses = [
        NewClause { owner: left, kind: ClauseKind::HigherThan, other: right },
        NewClause { owner: right, kind: ClauseKind::HigherThan, other: left },
        NewClause { owner: left, kind: ClauseKind::LowerThan, other: right },
        NewClause { owner: right, kind: ClauseKind::LowerThan, other: left },
    ];
    let (in_dependencies, in_own_modules): (Vec<NewClause>, Vec<NewClause>) = clauses
        .into_iter()
        .partition(|clause| resolver.program.module(clause.owner.module).dependency);

    let legal = in_own_modules.iter().filter_map(|&clause| advise_if_legal(program, clause));
    let advice: Vec<String> = legal.take(SUGGESTIONS).collect();
    if !advice.is_empty() {
        return Some(format!("To order them, {}.", advice.join("; or ")));
    }

    let reason = if in_own_modules.is_empty() {
        "both groups are imported, and a module may not join imported groups"
    } else {
        "any relation between them would join imported groups, or close a cycle"
    };
    let mut answer = format!("No declaration here can order them: {reason}. Use parentheses.");
    for clause in in_dependencies {
        if let Some(advice) = advise_if_legal(program, clause) {
            let module = resolver.module_name(clause.owner.module);
            answer += &format!(" Only a change to `{module}` itself could: {advice}.");
            break;
        }
    }
    Some(answer)
}

/// The advice to add `clause`, if it orders the two groups and causes no error.
fn advise_if_legal(program: &impl WholeProgram, clause: NewClause) -> Option<String> {
    let resolver = program.name_resolver();
    let NewClause { owner, kind, other } = clause;
    let other_name = other.name(resolver.program);

    let mut edited = resolver.program.declarations(owner.file).clone();
    if let Declaration::Group(group) = edited.get_mut(owner.id) {
        group.clauses.push(Clause { kind, group: other_name.clone() });
    }
    let other_module = resolver.module_name(other.module);
    let needs_import = !resolver.sees(Viewpoint::File(owner.file), other.module);
    if needs_import {
        edited.push(Import::new(other_module.clone()));
    }
    if !is_legal(program, clause, edited) {
        return None;
    }

    let keyword = if kind == ClauseKind::HigherThan { "higherThan" } else { "lowerThan" };
    let owner_name = owner.name(resolver.program);
    let location = program.locate(owner.site());
    let mut advice = format!("add `{keyword}: {other_name}` to `{owner_name}` at {location}");
    if needs_import {
        advice += &format!(", and `import {other_module}` to its file");
    }
    Some(advice)
}

/// Whether the groups are ordered, with no new error, once the owner's file declares `edited`.
fn is_legal(program: &impl WholeProgram, clause: NewClause, edited: Declarations) -> bool {
    let resolver = program.name_resolver();
    let NewClause { owner, other, .. } = clause;
    let modules = modules_to_check(program, clause);
    let unedited = |file| Arc::new(resolver.program.declarations(file).clone());
    let edited = Arc::new(edited);
    let after = StaticProgram::new(resolver.program, &modules, &Rules::ALL, |file| {
        if file == owner.file { Arc::clone(&edited) } else { unedited(file) }
    });

    // Another group of the same name may hide the one that is meant.
    let resolver_after = Resolver::new(&after, resolver.rules);
    let symbol = Symbol::Group(other.name(resolver.program).clone());
    if resolver_after.lookup(Viewpoint::File(owner.file), &symbol).found() != Some(other) {
        return false;
    }
    let owner_id = resolver_after.group_id(owner);
    let other_id = resolver_after.group_id(other);
    if !matches!(search(resolver_after, &owner_id, &other_id), Relation::Higher | Relation::Lower) {
        return false;
    }

    let before = StaticProgram::new(resolver.program, &modules, &Rules::ALL, unedited);
    count_errors(&after, &modules) <= count_errors(&before, &modules)
}

/// The modules in which the clause could cause an error, with all that those need.
fn modules_to_check(program: &impl WholeProgram, clause: NewClause) -> Vec<ModuleId> {
    let graph = &program.global_index().graph;
    let mut modules = graph.modules.clone();
    modules.retain(|&module| graph.depends_on(module, clause.owner.module));
    modules.push(clause.other.module);
    program.name_resolver().program.with_dependencies(&modules)
}

fn count_errors(program: &StaticProgram, modules: &[ModuleId]) -> usize {
    modules.iter().map(|&module| program.errors(module).len()).sum()
}
