//! Which of the visible declarations of a name take priority.
//!
//! A lookup tries these places in turn, and stops at the first that has the name:
//!
//! | | `spec` | `swiftc` |
//! | --- | --- | --- |
//! | 1 | The blocks around the use, innermost first | The same |
//! | 2 | The file | The same |
//! | 3 | The module's other files | The file's direct imports |
//! | 4 | All imported modules, less what they [hide](super::hiding) | The module's other files, with what they re-export |
//! | 5 | | All other visible modules |

use precedent_order::without_repeats;

use crate::declarations::Owner;
use crate::prelude::*;
use crate::program::Program;
use crate::program::imports::{ImportSet, Imports, ResolvedImport, original_symbols};
use crate::program::module_map::{Declared, Viewpoint};
use crate::program::symbols::Symbol;
use crate::resolve::hiding::without_hidden;
use crate::resolve::visibility::Visibility;
use crate::rules::Policy;

/// The result of looking up a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lookup {
    NotFound,
    Found(Declared),
    /// The first of several that differ by branch of a conditional, so that any may be the one.
    Conditional(Declared),
    Ambiguous(Vec<Declared>),
}

impl Lookup {
    /// The declaration found, or those that clash.
    pub fn candidates(&self) -> &[Declared] {
        match self {
            Self::NotFound => &[],
            Self::Found(declared) | Self::Conditional(declared) => core::slice::from_ref(declared),
            Self::Ambiguous(all) => all,
        }
    }

    /// The declaration found, if there is a single one.
    pub fn found(&self) -> Option<Declared> {
        match self {
            Self::Found(declared) | Self::Conditional(declared) => Some(*declared),
            Self::NotFound | Self::Ambiguous(_) => None,
        }
    }
}

/// The declarations in the first place that has any.
pub(crate) enum Rivals {
    /// What every rule set finds, since the name is local or has no second declaration in sight.
    Undisputed(Option<Declared>),
    /// Any number. Several are no error if they all mean the same.
    MayAgree(Vec<Declared>),
    /// Several that are an error even if they all mean the same.
    Clash(Vec<Declared>),
}

/// Tries the places of the table above.
pub(crate) fn rivals(visibility: Visibility<'_>, policy: &Policy, symbol: &Symbol) -> Rivals {
    let Some(module) = visibility.module else {
        return Rivals::MayAgree(imported(visibility, symbol));
    };
    let in_module = visibility.program.symbols(module).get(symbol);
    let in_file = match visibility.viewpoint.file() {
        Some(file) => in_module.iter().find(|declared| declared.file == file),
        None => in_module.first(),
    };
    if let Some(local) = in_blocks(visibility, symbol).or(in_file.copied()) {
        return Rivals::Undisputed(Some(local));
    }
    if !policy.imports_before_siblings
        && let Some(&sibling) = in_module.first()
    {
        return Rivals::MayAgree(vec![sibling]);
    }

    let supplied = visibility.supplied(symbol);
    if in_module.len() + supplied.len() <= 1 {
        Rivals::Undisputed(in_module.first().or(supplied.first()).copied())
    } else if policy.imports_before_siblings {
        imports_before_siblings(visibility, symbol, in_module, supplied)
    } else {
        Rivals::MayAgree(unhidden(visibility.program, symbol, supplied))
    }
}

/// The declaration in the innermost block around the viewpoint that has one.
fn in_blocks(visibility: Visibility<'_>, symbol: &Symbol) -> Option<Declared> {
    let Viewpoint::Block(file, mut block) = visibility.viewpoint else { return None };
    let symbols = visibility.program.symbols(visibility.module?);
    loop {
        if let Some(declared) = symbols.in_block(file, block, symbol) {
            return Some(declared);
        }
        block = visibility.program.declarations(file).outer(block)?;
    }
}

/// What the imports supply, less what one of those modules hides by its own declaration.
pub(crate) fn imported(visibility: Visibility<'_>, symbol: &Symbol) -> Vec<Declared> {
    unhidden(visibility.program, symbol, visibility.supplied(symbol))
}

fn unhidden(program: &dyn Program, symbol: &Symbol, supplied: Vec<Declared>) -> Vec<Declared> {
    sorted_by_module(program, without_hidden(program, symbol, supplied))
}

/// Sorts by the names of the modules, so that the order of imports does not show in the result.
fn sorted_by_module(program: &dyn Program, mut all: Vec<Declared>) -> Vec<Declared> {
    all.sort_by_cached_key(|one| (program.sort_key(one.module), one.position, one.id));
    all
}

/// Places 3 to 5 of the `swiftc` rules. `siblings` are the declarations in the module's other files,
/// and `supplied` those of all other visible modules.
fn imports_before_siblings(
    visibility: Visibility<'_>,
    symbol: &Symbol,
    siblings: &[Declared],
    supplied: Vec<Declared>,
) -> Rivals {
    let program = visibility.program;
    let (Some(module), Some([own, reexported])) = (visibility.module, visibility.import_sets())
    else {
        return Rivals::MayAgree(Vec::new());
    };
    let imports = program.imports(module);

    // Place 3: the modules that the file names in an import, and its prelude.
    let mut direct = Vec::new();
    for import in imports_of_declarers(imports, own, &supplied) {
        direct.extend(declared_by_target(program, import, symbol));
    }
    // Only the full search has asked whether a list of members lets a declaration through.
    direct.retain(|declared| supplied.contains(declared));
    if let Some(prelude) = imports.prelude {
        direct.extend(program.symbols(prelude).public(symbol));
    }
    if !direct.is_empty() {
        return Rivals::MayAgree(without_repeats(direct));
    }

    // Place 4: the other files of the module.
    let reexports = imports_of_declarers(imports, reexported, &supplied);
    let from_siblings = from_siblings(program, symbol, siblings, &reexports);
    if !from_siblings.is_empty() {
        return Rivals::MayAgree(from_siblings);
    }

    // Place 5: what only arrives by way of a re-export. Here swiftc lets no two declarations agree.
    let distant = sorted_by_module(program, supplied);
    if distant.len() > 1 { Rivals::Clash(distant) } else { Rivals::MayAgree(distant) }
}

/// Those imports of `set` that name the module of one of `declarations`, in the order of the text.
/// A file may have thousands of imports, so this starts from the few declarations.
fn imports_of_declarers<'a>(
    imports: &'a Imports,
    set: &ImportSet,
    declarations: &[Declared],
) -> Vec<&'a ResolvedImport> {
    let mut positions = Vec::new();
    for declared in declarations {
        positions.extend(set.imports_of(declared.module));
    }
    positions.sort_unstable();
    positions.dedup();
    positions.into_iter().map(|position| &imports.all[position]).collect()
}

/// What an import brings from the very module that it names, and not from one that is re-exported.
fn declared_by_target(
    program: &dyn Program,
    import: &ResolvedImport,
    symbol: &Symbol,
) -> Option<Declared> {
    let symbols = program.symbols(import.target?);
    let originals = original_symbols(&import.written, symbol, Owner::Unknown);
    originals.iter().find_map(|original| symbols.public(original))
}

/// The first declaration in each of the module's other files. To those, swiftc adds what the first
/// file to re-export one brings, if that file comes before all that have their own.
fn from_siblings(
    program: &dyn Program,
    symbol: &Symbol,
    siblings: &[Declared],
    reexports: &[&ResolvedImport],
) -> Vec<Declared> {
    let mut found = siblings.to_vec();
    found.dedup_by_key(|declared| declared.file);

    let mut reexporting_file = None;
    for import in reexports {
        let Declared { file, position, .. } = import.declared;
        let after_declaring_file = siblings.first().is_some_and(|first| position >= first.position);
        let after_reexporting_file = reexporting_file.is_some_and(|first| file != first);
        if after_declaring_file || after_reexporting_file {
            break;
        }
        if let Some(declared) = declared_by_target(program, import, symbol) {
            reexporting_file = Some(file);
            found.push(declared);
        }
    }
    without_repeats(found)
}
