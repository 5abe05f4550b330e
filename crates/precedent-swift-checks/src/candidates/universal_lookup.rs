//! Finding the visible functions of an operator, and the requirement that each implements.

use precedent_core::internal::{ModuleGraph, ModuleId, Resolver, Viewpoint};
use precedent_core::{FileId, Name};
use precedent_db::{ModuleKey, Source, SourceDb};
use precedent_swift::{Access, Function, TypeKind};
use rustc_hash::FxHashMap;

use crate::candidates::witnesses::{Witness, WitnessMatcher};
use crate::signature_queries::{DeclaringFile, signatures, signatures_with_standard};
use crate::types::index::{TypeIndex, type_index};

/// A function, by its position among the signatures of its file. Edits to bodies do not change it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct FunctionId {
    pub(super) file: DeclaringFile,
    pub(super) position: usize,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct FoundFunction {
    pub(super) function: FunctionId,
    /// The requirement that it implements.
    pub(super) implements: Option<FunctionId>,
}

#[derive(Clone, Copy)]
struct VisibleFunction<'a> {
    id: FunctionId,
    function: &'a Function,
}

#[salsa::interned]
struct CandidateKey<'db> {
    #[returns(copy)]
    viewpoint: Viewpoint,
    /// The viewpoint's own.
    #[returns(copy)]
    module: ModuleId,
    operator: Name,
}

/// Each function named `operator` that is visible from `viewpoint`.
pub(super) fn look_up(
    db: &dyn SourceDb,
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    operator: &str,
) -> Vec<FoundFunction> {
    if let Some(module) = resolver.module_of(viewpoint) {
        let key = CandidateKey::new(db, viewpoint, module, Name::from(operator));
        return candidate_list(db, key).clone();
    }
    // The view from all modules needs the index of all modules, which no query may read.
    let types = TypeIndex::new(db, &resolver.visible_modules(viewpoint), |_| Access::File);
    find_functions(db, resolver, viewpoint, operator, &types)
}

/// It reads only signatures, so no edit to a body runs it again.
#[salsa::tracked]
fn candidate_list<'db>(db: &'db dyn SourceDb, key: CandidateKey<'db>) -> Vec<FoundFunction> {
    let _span = tracing::info_span!("candidate_list", operator = %key.operator(db)).entered();
    let types = type_index(db, ModuleKey::new(db, key.module(db)));
    find_functions(db, db.resolver(), key.viewpoint(db), key.operator(db), types)
}

fn find_functions(
    db: &dyn SourceDb,
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    operator: &str,
    types: &TypeIndex,
) -> Vec<FoundFunction> {
    let modules = resolver.visible_modules(viewpoint);
    let graph = ModuleGraph::new(resolver.program, &modules);
    let visible = visible_functions(db, viewpoint, &modules, operator);
    let requirements: Vec<VisibleFunction<'_>> =
        visible.iter().copied().filter(|visible| is_requirement(visible.function)).collect();
    let matches: Vec<Option<(FunctionId, Witness)>> =
        visible.iter().map(|&one| first_match(types, &graph, one, &requirements)).collect();

    // How many functions match each requirement for each conforming type.
    let mut match_counts = FxHashMap::<(FunctionId, &str), usize>::default();
    for (requirement, witness) in matches.iter().flatten() {
        *match_counts.entry((*requirement, &witness.conformer)).or_default() += 1;
    }

    let mut found = Vec::new();
    for (function, matched) in visible.iter().zip(&matches) {
        let mut implements = None;
        if let Some((requirement, witness)) = matched {
            // If several functions would each infer an associated type, names cannot tell which
            // of them is the witness.
            let has_rivals = match_counts[&(*requirement, witness.conformer.as_str())] > 1;
            if !(witness.infers_associated_type && has_rivals) {
                implements = Some(*requirement);
            }
        }
        found.push(FoundFunction { function: function.id, implements });
    }
    found
}

/// The first of `requirements` that `candidate` can implement.
fn first_match(
    types: &TypeIndex,
    graph: &ModuleGraph,
    candidate: VisibleFunction<'_>,
    requirements: &[VisibleFunction<'_>],
) -> Option<(FunctionId, Witness)> {
    if is_requirement(candidate.function) {
        return None;
    }
    let mut matcher = WitnessMatcher::new(types, graph, candidate.id.file, candidate.function);
    requirements.iter().find_map(|requirement| {
        let witness = matcher.witness(requirement.id.file, requirement.function)?;
        Some((requirement.id, witness))
    })
}

pub(super) fn is_requirement(function: &Function) -> bool {
    function.container.as_ref().is_some_and(|container| container.kind == TypeKind::Protocol)
}

fn visible_functions<'a>(
    db: &'a dyn SourceDb,
    viewpoint: Viewpoint,
    modules: &[ModuleId],
    operator: &str,
) -> Vec<VisibleFunction<'a>> {
    let mut visible = Vec::new();
    for (file, signatures) in signatures_with_standard(db, modules) {
        for (position, function) in signatures.functions.iter().enumerate() {
            if function.name == operator && function.access >= needed_access(db, viewpoint, file) {
                visible.push(VisibleFunction { id: FunctionId { file, position }, function });
            }
        }
    }
    visible
}

/// The access that a function of `file` needs in order to be visible from `viewpoint`.
fn needed_access(db: &dyn SourceDb, viewpoint: Viewpoint, file: DeclaringFile) -> Access {
    let DeclaringFile::Source(module, file) = file else { return Access::File };
    let resolver = db.resolver();
    if resolver.module_of(viewpoint) == Some(module) {
        // The viewpoint of a module stands in all its files at once.
        let is_same_file = viewpoint.file().is_none_or(|own| own == file);
        return if is_same_file { Access::File } else { Access::Internal };
    }

    let info = resolver.program.module(module);
    let imports_testably =
        |&importer: &FileId| signatures(db, Source::of(importer)).testable.contains(&info.name);
    match viewpoint {
        Viewpoint::All if !info.dependency => Access::File,
        Viewpoint::File(own) if imports_testably(&own) => Access::Internal,
        Viewpoint::Module(own)
            if resolver.program.module(own).files.iter().any(imports_testably) =>
        {
            Access::Internal
        }
        // A dependency is another package.
        _ if info.dependency => Access::Public,
        _ => Access::Package,
    }
}
