//! What a Swift file shows to other files besides its operators: types, aliases and operator functions.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use precedent_core::internal::{Frontier, ModuleId, dependency_segment};
use precedent_core::{FileId, Fixity, Name};
use precedent_db::{Document, FrontierKey, ModuleKey, Source, SourceDb, module_label, parse};
use precedent_swift::{Function, STANDARD_MODULE, STANDARD_PROTOCOLS, Signatures, SwiftFacts};
use precedent_syntax::{EntryPoint, Syntax};
use rustc_hash::FxHashSet;

/// Where a signature is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum DeclaringFile {
    /// The excerpt of the standard library that precedent brings.
    Standard,
    Source(ModuleId, FileId),
}

impl DeclaringFile {
    pub(crate) fn module(self) -> Option<ModuleId> {
        match self {
            Self::Standard => None,
            Self::Source(module, _) => Some(module),
        }
    }

    /// Its text, and its facts with their offsets. No query should call this, since it would then
    /// run again after every edit to the file.
    pub(crate) fn parsed(self, db: &dyn SourceDb) -> Option<(&Arc<Document>, &SwiftFacts)> {
        match self {
            Self::Standard => Some((&STANDARD_LIBRARY.document, STANDARD_LIBRARY.syntax.facts()?)),
            Self::Source(_, file) => {
                let source = Source::of(file);
                Some((source.document(db), parse(db, source).facts()?))
            }
        }
    }
}

struct StandardLibrary {
    document: Arc<Document>,
    syntax: Syntax,
}

/// Its text is a constant, so it needs no query, and is parsed at most once.
static STANDARD_LIBRARY: LazyLock<StandardLibrary> = LazyLock::new(|| {
    let document = Document::new(Path::new("<standard protocols>"), STANDARD_PROTOCOLS);
    let syntax = precedent_swift::parse(document.text(), EntryPoint::Declarations.into());
    StandardLibrary { document, syntax }
});

/// The signatures of a file. They have no offsets and no bodies, so most edits leave them equal, and
/// salsa then runs nothing that depends on them.
#[salsa::tracked]
pub(crate) fn signatures(db: &dyn SourceDb, source: Source) -> Arc<Signatures> {
    let _span = tracing::info_span!("signatures", file = %source.path(db).display()).entered();
    // A file in another language has none, and need not be parsed to find that out.
    if source.language(db).name() != precedent_swift::NAME {
        return Arc::default();
    }
    match parse(db, source).facts::<SwiftFacts>() {
        Some(facts) => facts.signatures.clone(),
        None => Arc::default(),
    }
}

/// The signatures of each file of a module.
pub(crate) fn module_signatures(
    db: &dyn SourceDb,
    module: ModuleId,
) -> impl Iterator<Item = (DeclaringFile, &Signatures)> {
    db.resolver().program.module(module).files.iter().map(move |&file| {
        (DeclaringFile::Source(module, file), &**signatures(db, Source::of(file)))
    })
}

/// The signatures of the standard library, and then those of `modules`, sorted by name.
pub(crate) fn signatures_with_standard<'a>(
    db: &'a dyn SourceDb,
    modules: &[ModuleId],
) -> Vec<(DeclaringFile, &'a Signatures)> {
    let resolver = db.resolver();
    let mut all = Vec::new();
    // A project that builds the standard library itself has no use for our excerpt.
    let has_own_standard_library =
        modules.iter().any(|&module| *resolver.module_name(module) == STANDARD_MODULE);
    if !has_own_standard_library && let Some(facts) = STANDARD_LIBRARY.syntax.facts::<SwiftFacts>()
    {
        all.push((DeclaringFile::Standard, &*facts.signatures));
    }
    let mut modules = modules.to_vec();
    modules.sort_by_key(|&module| resolver.program.sort_key(module));
    for module in modules {
        all.extend(module_signatures(db, module));
    }
    all
}

/// The operators that one module has functions for.
#[derive(Default, PartialEq, Eq)]
pub(crate) struct OperatorFunctions {
    pub(crate) operators: FxHashSet<(Name, Fixity)>,
    /// Whether the module declares a macro, whose expansions may hold more functions.
    pub(crate) has_macros: bool,
}

/// It stays equal when only the types of a module change, or the parameters of its functions.
#[salsa::tracked]
pub(crate) fn operator_functions<'db>(
    db: &'db dyn SourceDb,
    key: ModuleKey<'db>,
) -> OperatorFunctions {
    let _span =
        tracing::info_span!("operator_functions", module = %module_label(db, key.module(db)))
            .entered();
    let mut functions = OperatorFunctions::default();
    for (_, signatures) in module_signatures(db, key.module(db)) {
        functions.has_macros |= signatures.macros;
        for function in &signatures.functions {
            for &fixity in fixities_of(function) {
                functions.operators.insert((function.name.clone(), fixity));
            }
        }
    }
    functions
}

/// The operators that one segment of a module's dependencies has functions for.
#[derive(PartialEq, Eq)]
pub(crate) struct LoadedFunctions {
    pub(crate) operators: FxHashSet<(Name, Fixity)>,
    /// Whether a macro or a missing module may hold a function for any other operator.
    pub(crate) may_have_more: bool,
    /// Where the dependencies go on, unless this is their last segment.
    pub(crate) next: Option<Frontier<ModuleId>>,
}

/// Modules with the same dependencies share most of their segments, so that none reads them all.
#[salsa::tracked]
pub(crate) fn loaded_functions<'db>(
    db: &'db dyn SourceDb,
    key: FrontierKey<'db>,
) -> LoadedFunctions {
    let _span = tracing::debug_span!("loaded_functions").entered();
    let program = db.resolver().program;
    let segment = dependency_segment(program, key.start(db));
    let mut operators = FxHashSet::default();
    let mut may_have_more = false;
    for module in segment.nodes {
        let functions = operator_functions(db, ModuleKey::new(db, module));
        operators.extend(functions.operators.iter().cloned());
        may_have_more |= functions.has_macros;
        may_have_more |= program.imports(module).all.iter().any(|import| import.leaves_doubt());
    }
    LoadedFunctions { operators, may_have_more, next: segment.next }
}

fn fixities_of(function: &Function) -> &'static [Fixity] {
    match (function.modifier, function.parameters.len()) {
        (None, 2) => &[Fixity::Infix],
        (Some(Fixity::Prefix), 1) => &[Fixity::Prefix],
        (Some(Fixity::Postfix), 1) => &[Fixity::Postfix],
        // This function has an error already. It counts for every fixity, so that no use gets another.
        _ => &Fixity::ALL,
    }
}
