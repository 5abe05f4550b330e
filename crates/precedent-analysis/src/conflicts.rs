//! Clashes between declarations, whether or not a file trips on them yet.

mod conflict;
mod rival_declarations;
mod rule_sets;

pub use conflict::{Conflict, ConflictKind};
pub use rule_sets::NamedFile;

use crate::workspace::WholeProgram;

/// The conflicts among all modules, dependencies included: groups first, each sorted by name. The
/// two rule sets are compared in each of `files`.
pub fn conflicts<P: WholeProgram>(
    program: &P,
    files: &[NamedFile<'_>],
) -> Vec<Conflict<P::Location>> {
    let standard_modules = rival_declarations::standard_modules(program);
    let mut conflicts = Vec::new();
    for (symbol, declarations) in program.global_index().in_several_modules() {
        // Other symbols are second names for a declaration, and would repeat its conflicts.
        if !symbol.is_declared_name() {
            continue;
        }
        conflicts.extend(rival_declarations::find(
            program,
            &standard_modules,
            symbol,
            &program.global_index().without_copies(declarations),
        ));
        conflicts.extend(rule_sets::find(program, files, symbol));
    }
    conflicts
}
