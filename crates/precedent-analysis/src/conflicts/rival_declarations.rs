//! Modules that declare a name of their standard table again, or disagree with each other on a name.

use precedent_core::internal::{Declared, ModuleId, Symbol, quoted_list};
use rustc_hash::FxHashSet;

use crate::attributes::operator_attributes;
use crate::conflicts::conflict::{Conflict, ConflictKind, new_conflict};
use crate::workspace::WholeProgram;

/// A message names this many modules, and counts the rest. The conflict itself lists them all.
const MODULES_IN_MESSAGE: usize = 10;

/// The tables that stand under some module, and all that those import.
pub(super) fn standard_modules(program: &impl WholeProgram) -> FxHashSet<ModuleId> {
    let modules = &program.global_index().graph.modules;
    let program = program.name_resolver().program;
    let preludes: Vec<ModuleId> =
        modules.iter().filter_map(|&module| program.prelude(module)).collect();
    program.with_dependencies(&preludes).into_iter().collect()
}

/// The conflicts among all `declarations` of `symbol`, which are sorted by module.
pub(super) fn find<P: WholeProgram>(
    program: &P,
    standard_modules: &FxHashSet<ModuleId>,
    symbol: &Symbol,
    declarations: &[Declared],
) -> Vec<Conflict<P::Location>> {
    let (standard, mut custom): (Vec<Declared>, Vec<Declared>) =
        declarations.iter().partition(|declared| standard_modules.contains(&declared.module));
    // A duplicate within one module is an error of that module, and has a diagnostic.
    custom.dedup_by_key(|declared| declared.module);

    let mut conflicts = Vec::new();
    for &declared in &custom {
        conflicts.extend(hides_standard(program, symbol, declared, &standard));
    }

    // Modules that stand on different tables, such as those of two languages, never meet.
    let modules = program.name_resolver().program;
    let table_of = |declared: &Declared| {
        modules.prelude(declared.module).map(|prelude| modules.sort_key(prelude))
    };
    custom.sort_by_key(table_of);
    for rivals in custom.chunk_by(|a, b| table_of(a) == table_of(b)) {
        conflicts.extend(declared_differently(program, symbol, rivals));
    }
    conflicts
}

/// The conflict of a `custom` declaration with that of the table under its module, if there is one.
fn hides_standard<P: WholeProgram>(
    program: &P,
    symbol: &Symbol,
    custom: Declared,
    standard: &[Declared],
) -> Option<Conflict<P::Location>> {
    let resolver = program.name_resolver();
    let graph = &program.global_index().graph;
    let prelude = resolver.program.prelude(custom.module)?;
    let &hidden = standard.iter().find(|declared| graph.depends_on(prelude, declared.module))?;
    // The table may take only a part of one that it imports.
    if !resolver.exports(prelude, symbol) {
        return None;
    }

    let module = resolver.module_name(custom.module);
    let mut message = format!("`{module}` hides the standard {symbol}");
    if resolver.interchangeable(custom, hidden) {
        message += ", though in the same group";
    }
    Some(new_conflict(program, ConflictKind::HidesStandard, symbol, message, &[custom, hidden]))
}

/// The conflict among `rivals`, unless it makes no difference which of them a file finds.
fn declared_differently<P: WholeProgram>(
    program: &P,
    symbol: &Symbol,
    rivals: &[Declared],
) -> Option<Conflict<P::Location>> {
    let resolver = program.name_resolver();
    let &first = rivals.first()?;
    if rivals.iter().all(|&rival| resolver.interchangeable(first, rival)) {
        return None;
    }

    let names = rivals.iter().map(|rival| resolver.module_name(rival.module));
    let mut modules = quoted_list(names.take(MODULES_IN_MESSAGE), "and");
    if rivals.len() > MODULES_IN_MESSAGE {
        modules += &format!(", and {} more,", rivals.len() - MODULES_IN_MESSAGE);
    }
    let kind = ConflictKind::DeclaredDifferently;
    if matches!(symbol, Symbol::Group(_)) {
        let message = format!("{modules} each declare their own {symbol}");
        return Some(new_conflict(program, kind, symbol, message, rivals));
    }
    if rivals.iter().any(|&rival| resolver.group_of(rival) != resolver.group_of(first)) {
        let message = format!("{modules} disagree on the group of {symbol}");
        return Some(new_conflict(program, kind, symbol, message, rivals));
    }

    // They agree on the group, so only their attributes can show the difference.
    let message = format!("{modules} disagree on the attributes of {symbol}");
    let mut conflict = new_conflict(program, kind, symbol, message, rivals);
    for (step, rival) in conflict.declarations.iter_mut().zip(rivals) {
        if let Some(operator) = rival.operator(resolver.program) {
            step.message += &format!(", with {}", operator_attributes(operator));
        }
    }
    Some(conflict)
}
