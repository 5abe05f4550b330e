//! Names that a module declares twice, or that hide imported ones.

use crate::declarations::Branch;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::prelude::*;
use crate::program::Program;
use crate::program::module_map::{Declared, ModuleId, Site, Viewpoint};
use crate::program::symbols::Symbol;
use crate::resolve::resolver::Resolver;

/// Reports each declaration of a name that an earlier one has taken.
pub(super) fn check(resolver: Resolver<'_>, module: ModuleId) -> Vec<Diagnostic<Site>> {
    let symbols = resolver.program.symbols(module);
    let mut repeated = Vec::new();
    for (symbol, declarations) in symbols.iter().chain(symbols.iter_blocks()) {
        // An alias and `tokens` are no names of their own, so several declarations may share one.
        if declarations.len() > 1 && !matches!(symbol, Symbol::Alias(..) | Symbol::Tokens) {
            repeated.push((symbol, declarations));
        }
    }
    // The symbols come from a hash map, whose order must not show.
    repeated.sort_unstable();

    let files_may_repeat = resolver.rules.policy().duplicates_across_files;
    let mut found = Vec::new();
    for (symbol, declarations) in repeated {
        for rivals in declarations.chunk_by(|a, b| a.file == b.file || !files_may_repeat) {
            for clash in clashes(resolver.program, rivals) {
                found.push(duplicate(resolver, symbol, clash));
            }
        }
    }
    found
}

/// Two declarations of one name that can hold at once.
struct Clash {
    earlier: Declared,
    later: Declared,
}

/// Pairs each of `rivals`, which are in the order of the text, with the first that it clashes with.
///
/// Those in different branches of one conditional do not clash. Trying every pair would take quadratic
/// time for a conditional with many branches. But the one to find is either the first of all, or the
/// first within one of the branches around the later declaration.
fn clashes(program: &dyn Program, rivals: &[Declared]) -> Vec<Clash> {
    let mut first_in_branch = Map::default();
    let mut found = Vec::new();
    for &later in rivals {
        let mut firsts = vec![rivals[0]];
        for &Branch { conditional, arm } in branches_of(program, later) {
            firsts.push(*first_in_branch.entry((later.file, conditional, arm)).or_insert(later));
        }
        let clashes_with_later =
            |&first: &Declared| first != later && !first.excludes(later, program);
        if let Some(earlier) = firsts.into_iter().find(clashes_with_later) {
            found.push(Clash { earlier, later });
        }
    }
    found
}

fn branches_of(program: &dyn Program, declared: Declared) -> &[Branch] {
    program.declarations(declared.file).branches_of(declared.id)
}

fn duplicate(resolver: Resolver<'_>, symbol: &Symbol, clash: Clash) -> Diagnostic<Site> {
    let code = match symbol {
        Symbol::Operator(..) => Code::DuplicateOperator,
        _ => Code::DuplicateGroup,
    };
    let module = resolver.module_name(clash.later.module);
    let message = format!("{symbol} is declared twice in `{module}`");
    let diagnostic = if have_separate_conditions(resolver.program, &clash) {
        Diagnostic::warning(code, clash.later.site(), message)
            .with_note("they clash only if both of their conditions hold")
    } else {
        Diagnostic::error(code, clash.later.site(), message)
    };
    diagnostic
        .with_label("declared again")
        .with_related(clash.earlier.site(), "first declared here")
}

/// Whether both are conditional, and neither is within the branch of the other. Their author may know
/// that the two conditions never hold together.
fn have_separate_conditions(program: &dyn Program, clash: &Clash) -> bool {
    let earlier = branches_of(program, clash.earlier);
    let later = branches_of(program, clash.later);
    let same_file = clash.earlier.file == clash.later.file;
    let nested = same_file && (earlier.starts_with(later) || later.starts_with(earlier));
    !earlier.is_empty() && !later.is_empty() && !nested
}

/// Warns of each declaration that hides an imported one.
pub(super) fn check_shadowing(resolver: Resolver<'_>, module: ModuleId) -> Vec<Diagnostic<Site>> {
    let mut names: Vec<_> = resolver.program.symbols(module).iter().collect();
    names.retain(|(symbol, _)| symbol.is_declared_name());
    names.sort_unstable();

    let mut found = Vec::new();
    for (symbol, declarations) in names {
        for &declared in declarations {
            let imported = resolver.imported(Viewpoint::File(declared.file), symbol);
            let Some(&hidden) = imported.first() else { continue };
            let message =
                format!("{symbol} hides the one from `{}`", resolver.module_name(hidden.module));
            let label = match resolver.group_name(declared) {
                Some(group) => format!("redeclared in `{group}`"),
                None => "redeclared".to_owned(),
            };
            let warning = Diagnostic::warning(Code::ShadowsImported, declared.site(), message)
                .with_label(label)
                .with_related(hidden.site(), resolver.describe(hidden));
            found.push(warning);
        }
    }
    found
}
