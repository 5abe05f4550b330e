//! The signatures of files, as queries, and those of the standard library.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use precedent_core::FileId;
use precedent_core::internal::ModuleId;
use precedent_db::{Document, Source, SourceDb, parse};
use precedent_swift::{STANDARD_MODULE, STANDARD_PROTOCOLS, Signatures, SwiftFacts};
use precedent_syntax::{EntryPoint, Syntax};

/// Where a signature is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    /// Among the standard protocols that precedent brings.
    Standard,
    File(ModuleId, FileId),
}

impl Origin {
    pub(crate) fn module(self) -> Option<ModuleId> {
        match self {
            Self::Standard => None,
            Self::File(module, _) => Some(module),
        }
    }

    /// Its text and facts, with their offsets. A query that reads these runs after every edit.
    pub(crate) fn parsed(self, db: &dyn SourceDb) -> Option<(&Arc<Document>, &SwiftFacts)> {
        let (document, syntax) = match self {
            Self::Standard => (&STANDARD.0, &STANDARD.1),
            Self::File(_, file) => (Source::of(file).document(db), parse(db, Source::of(file))),
        };
        Some((document, syntax.facts()?))
    }
}

static STANDARD: LazyLock<(Arc<Document>, Syntax)> = LazyLock::new(|| {
    let document = Document::new(Path::new("<standard protocols>"), STANDARD_PROTOCOLS);
    let syntax = precedent_swift::parse(document.text(), EntryPoint::Declarations.into());
    (document, syntax)
});

/// A firewall like `declarations`: it has no offsets and no bodies.
#[salsa::tracked]
pub(crate) fn signatures(db: &dyn SourceDb, source: Source) -> Arc<Signatures> {
    let facts = (source.language(db) == precedent_swift::LANGUAGE)
        .then(|| parse(db, source).facts::<SwiftFacts>());
    facts.flatten().map(|facts| facts.signatures.clone()).unwrap_or_default()
}

pub(crate) fn of_module(
    db: &dyn SourceDb,
    module: ModuleId,
) -> impl Iterator<Item = (Origin, &Signatures)> {
    let files = db.resolver().program.module(module).files.iter();
    files.map(move |&file| (Origin::File(module, file), &**signatures(db, Source::of(file))))
}

/// The signatures of `modules`, after the standard ones unless a module replaces those.
pub(crate) fn of_modules<'a>(
    db: &'a dyn SourceDb,
    modules: &[ModuleId],
) -> Vec<(Origin, &'a Signatures)> {
    let replaced =
        modules.iter().any(|&module| *db.resolver().module_name(module) == STANDARD_MODULE);
    let standard = STANDARD
        .1
        .facts::<SwiftFacts>()
        .filter(|_| !replaced)
        .map(|facts| (Origin::Standard, &*facts.signatures));
    let mut modules = modules.to_vec();
    modules.sort_by_key(|&module| db.resolver().program.sort_key(module));
    standard
        .into_iter()
        .chain(modules.into_iter().flat_map(|module| of_module(db, module)))
        .collect()
}
