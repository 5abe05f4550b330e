//! Universal lookup: the functions that a use of an operator has to choose among.

use precedent_db::{Db, Fixity, Name, Scope as Viewpoint, import_graph};
use precedent_swift::{Access, Function, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::types::{Origin, STANDARD, all_signatures, type_index};
use super::witnesses::Matcher;
use crate::workspace::{Files, parse};
use crate::{Location, Scope};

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
type FunctionId = (Origin, usize);

#[salsa::interned]
struct Question<'db> {
    #[returns(copy)]
    viewpoint: Viewpoint,
    operator: Name,
}

/// Each visible function, with the requirement that it implements. It reads signatures only.
#[salsa::tracked]
fn candidate_list<'db>(
    db: &'db dyn Db,
    question: Question<'db>,
) -> Vec<(FunctionId, Option<FunctionId>)> {
    let (graph, viewpoint) = (import_graph(db), question.viewpoint(db));
    let sources = Files::get(db).sources(db);
    let own = graph.module_of(viewpoint);
    let own_files = match viewpoint {
        Viewpoint::File(file) => vec![file],
        _ => own.map_or(Vec::new(), |own| db.modules()[own as usize].files.clone()),
    };
    let testable = |module: u32| {
        own_files.iter().any(|file| {
            sources[file.0 as usize].signatures(db).testable.contains(&graph.module(module).name)
        })
    };
    let seen: FxHashSet<u32> = graph.visible(viewpoint, |_| false).chain(own).collect();
    let least = |(module, file)| match viewpoint {
        Viewpoint::File(_) | Viewpoint::Module(_) if own == Some(module) => {
            if own_files.contains(&file) { Access::File } else { Access::Internal }
        }
        Viewpoint::All if !graph.module(module).dependency => Access::File,
        _ if testable(module) => Access::Internal,
        _ if graph.module(module).dependency => Access::Public,
        _ => Access::Package,
    };
    let mut visible: Vec<(FunctionId, &Function)> = Vec::new();
    for (origin, signatures) in all_signatures(db)
        .filter(|(origin, _)| origin.is_none_or(|(module, _)| seen.contains(&module)))
    {
        let named = signatures
            .functions
            .iter()
            .enumerate()
            .filter(|(_, function)| function.name == *question.operator(db));
        visible.extend(
            named
                .filter(|(_, function)| {
                    origin.is_none_or(|origin| function.access >= least(origin))
                })
                .map(|(index, function)| ((origin, index), function)),
        );
    }

    let types = type_index(db);
    let requirements: Vec<_> =
        visible.iter().filter(|(_, function)| is_requirement(function)).collect();
    let witnessed = |&(id, function): &(FunctionId, &Function)| {
        let mut matcher = Matcher::new(types, graph, &seen, id.0, function);
        let mut others = requirements
            .iter()
            .filter(|(requirement, _)| *requirement != id && !is_requirement(function));
        others.find_map(|&&(requirement, declared)| {
            Some((requirement, matcher.witness(requirement.0, declared)?))
        })
    };
    let witnesses: Vec<_> = visible.iter().map(witnessed).collect();
    // Where an associated type is inferred from the function, only one function can be the witness.
    let mut rivals = FxHashMap::<_, usize>::default();
    witnesses.iter().flatten().for_each(|(requirement, witness)| {
        *rivals.entry((requirement, &witness.conformer)).or_default() += 1
    });
    let settled = witnesses.iter().map(|found| {
        found
            .as_ref()
            .filter(|(requirement, witness)| {
                !witness.inferred || rivals[&(requirement, &witness.conformer)] == 1
            })
            .map(|(requirement, _)| *requirement)
    });
    visible.iter().map(|(id, _)| *id).zip(settled).collect()
}

fn is_requirement(function: &Function) -> bool {
    function.container.as_ref().is_some_and(|container| container.kind == TypeKind::Protocol)
}

impl Scope<'_> {
    /// The Swift functions that implement an operator and are visible here, as SE-0091 looks them up.
    ///
    /// One that implements a protocol's requirement is set aside in favour of that requirement. There
    /// is no type checker behind this, so in doubt a function is kept.
    pub fn candidates(self, operator: &str) -> Vec<Candidate> {
        let db = self.analysis.db;
        let find = |(origin, index): FunctionId| {
            let (document, facts) = match origin {
                Some((_, file)) => {
                    (db.source(file).document(db), &parse(db, db.source(file)).swift)
                }
                None => (&STANDARD.0, &STANDARD.1),
            };
            let (function, spans) =
                facts.functions.iter().filter(|(function, _)| !function.local).nth(index)?;
            Some((function, document.at(spans.name), spans.signature.of(&document.text)))
        };
        let list = candidate_list(db, Question::new(db, self.viewpoint, Name::from(operator)));
        let candidates = list.iter().filter_map(|&(id, implements)| {
            let (function, location, signature) = find(id)?;
            let implements = implements.and_then(find).and_then(|(requirement, location, _)| {
                Some((requirement.container.as_ref()?.path.clone(), location))
            });
            Some(Candidate {
                location,
                signature: signature.split_whitespace().collect::<Vec<_>>().join(" "),
                fixity: function.modifier.unwrap_or(Fixity::Infix),
                module: id.0.map_or("swift".into(), |(module, _)| {
                    db.modules()[module as usize].name.clone()
                }),
                container: function.container.as_ref().map(|container| container.path.clone()),
                requirement: is_requirement(function),
                implements,
            })
        });
        candidates.collect()
    }
}
