//! Universal lookup: the functions that a use of an operator has to choose among.

use precedent_analysis::Vantage;
use precedent_core::internal::{ModuleGraph, ModuleId, Resolver, Viewpoint};
use precedent_core::{FileId, Fixity, Name};
use precedent_db::{Location, ModuleKey, Source, SourceDb};
use precedent_swift::{Access, Function, TypeKind};
use rustc_hash::FxHashMap;

use crate::facts::{Origin, of_modules, signatures};
use crate::types::{TypeIndex, type_index};
use crate::witnesses::Matcher;

/// An operator function that universal lookup finds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// The operator in its declaration.
    pub location: Location,
    /// Its declaration, on one line and without the body.
    pub signature: String,
    /// Its fixity.
    pub fixity: Fixity,
    /// The module that declares it.
    pub module: Name,
    /// The type or protocol that it is a member of.
    pub container: Option<Name>,
    /// Whether it is a protocol's requirement.
    pub requirement: bool,
    /// If it is set aside, the protocol whose requirement it implements, and that requirement.
    pub implements: Option<(Name, Location)>,
}

impl Candidate {
    /// Whether a use of the operator considers it: it implements no requirement that stands for it.
    pub fn is_considered(&self) -> bool {
        self.implements.is_none()
    }
}

/// A function, by its position among the signatures of its file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct FunctionId {
    origin: Origin,
    position: usize,
}

#[derive(Clone, PartialEq, Eq)]
struct Listed {
    function: FunctionId,
    implements: Option<FunctionId>,
}

#[salsa::interned]
struct Question<'db> {
    #[returns(copy)]
    viewpoint: Viewpoint,
    #[returns(copy)]
    module: ModuleId,
    operator: Name,
}

/// It reads signatures only, so no edit to a body runs it again.
#[salsa::tracked]
fn candidate_list<'db>(db: &'db dyn SourceDb, question: Question<'db>) -> Vec<Listed> {
    let types = type_index(db, ModuleKey::new(db, question.module(db)));
    list(db, db.resolver(), question.viewpoint(db), question.operator(db), types)
}

/// The access that a function in `file` of `module` needs in order to be visible.
fn least_access(db: &dyn SourceDb, viewpoint: Viewpoint, module: ModuleId, file: FileId) -> Access {
    let resolver = db.resolver();
    let (own, info) = (resolver.module_of(viewpoint), resolver.program.module(module));
    let imports_testably =
        |file: &FileId| signatures(db, Source::of(*file)).testable.contains(&info.name);
    match viewpoint {
        Viewpoint::All if !info.dependency => Access::File,
        _ if own == Some(module) && viewpoint.file().is_none_or(|own| own == file) => Access::File,
        _ if own == Some(module) => Access::Internal,
        Viewpoint::File(file) if imports_testably(&file) => Access::Internal,
        Viewpoint::Module(own)
            if resolver.program.module(own).files.iter().any(imports_testably) =>
        {
            Access::Internal
        }
        _ if info.dependency => Access::Public,
        _ => Access::Package,
    }
}

/// Each visible function, with the requirement that it implements.
fn list(
    db: &dyn SourceDb,
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    operator: &str,
    types: &TypeIndex,
) -> Vec<Listed> {
    let modules = resolver.visible_modules(viewpoint);
    let mut visible: Vec<(FunctionId, &Function)> = Vec::new();
    for (origin, signatures) in of_modules(db, &modules) {
        let is_visible = |function: &Function| match origin {
            Origin::Standard => true,
            Origin::File(module, file) => {
                function.access >= least_access(db, viewpoint, module, file)
            }
        };
        let named = signatures
            .functions
            .iter()
            .enumerate()
            .filter(|(_, function)| function.name == operator && is_visible(function));
        visible
            .extend(named.map(|(position, function)| (FunctionId { origin, position }, function)));
    }
    let graph = ModuleGraph::new(resolver.program, &modules);
    let requirements: Vec<_> =
        visible.iter().filter(|(_, function)| is_requirement(function)).collect();
    let witnessed = |&(id, function): &(FunctionId, &Function)| {
        let mut matcher = Matcher::new(types, &graph, id.origin, function);
        let mut others = requirements.iter().filter(|_| !is_requirement(function));
        others.find_map(|&&(requirement, declared)| {
            Some((requirement, matcher.witness(requirement.origin, declared)?))
        })
    };
    let witnesses: Vec<_> = visible.iter().map(witnessed).collect();
    // Where an associated type is inferred from the function, only one function can be the witness.
    let mut rivals = FxHashMap::<_, usize>::default();
    witnesses.iter().flatten().for_each(|(requirement, witness)| {
        *rivals.entry((requirement, &witness.conformer)).or_default() += 1
    });
    let listed = visible.iter().zip(&witnesses).map(|(&(function, _), found)| {
        let settled = found.as_ref().filter(|(requirement, witness)| {
            !witness.inferred || rivals[&(requirement, &witness.conformer)] == 1
        });
        Listed { function, implements: settled.map(|(requirement, _)| *requirement) }
    });
    listed.collect()
}

fn is_requirement(function: &Function) -> bool {
    function.container.as_ref().is_some_and(|container| container.kind == TypeKind::Protocol)
}

pub fn candidates(vantage: Vantage<'_>, operator: &str) -> Vec<Candidate> {
    let (db, resolver, viewpoint) = (vantage.survey.db, vantage.resolver(), vantage.viewpoint);
    let listed = match resolver.module_of(viewpoint) {
        Some(module) => {
            candidate_list(db, Question::new(db, viewpoint, module, Name::from(operator))).clone()
        }
        // The view from all modules reads them all, so it is no query.
        None => list(
            db,
            resolver,
            viewpoint,
            operator,
            &TypeIndex::new(db, &resolver.visible_modules(viewpoint), |_| Access::File),
        ),
    };
    let find = |FunctionId { origin, position }| {
        let (document, facts) = origin.parsed(db)?;
        let (function, spans) =
            facts.functions.iter().filter(|(function, _)| !function.local).nth(position)?;
        Some((function, document.at(spans.name), spans.signature.of(document.text())))
    };
    let candidates = listed.into_iter().filter_map(|Listed { function: id, implements }| {
        let (function, location, signature) = find(id)?;
        let implements = implements.and_then(find).and_then(|(requirement, location, _)| {
            Some((requirement.container.as_ref()?.path.clone(), location))
        });
        Some(Candidate {
            location,
            signature: signature.split_whitespace().collect::<Vec<_>>().join(" "),
            fixity: function.modifier.unwrap_or(Fixity::Infix),
            module: id
                .origin
                .module()
                .map_or("swift".into(), |module| resolver.module_name(module).clone()),
            container: function.container.as_ref().map(|container| container.path.clone()),
            requirement: is_requirement(function),
            implements,
        })
    });
    candidates.collect()
}
