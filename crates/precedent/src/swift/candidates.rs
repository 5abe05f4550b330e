//! Universal lookup: the functions that a use of an operator has to choose among.

use precedent_db::{Db, Fixity, ImportGraph, Name, Scope as Viewpoint, import_graph};
use precedent_swift::{Access, Function, TypeKind};
use rustc_hash::FxHashMap;

use super::types::{Origin, STANDARD, TypeIndex, all_signatures, head, type_index};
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
    let seen: rustc_hash::FxHashSet<u32> = graph.visible(viewpoint, |_| false).chain(own).collect();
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

    let matcher = Matcher { types: type_index(db), graph, seen: &seen };
    let requirements: Vec<_> =
        visible.iter().filter(|(_, function)| is_requirement(function)).collect();
    let witnessed = |&(id, function): &(FunctionId, &Function)| {
        let others = requirements
            .iter()
            .filter(|(requirement, _)| *requirement != id && !is_requirement(function));
        others.into_iter().find_map(|&&(requirement, declared)| {
            Some((requirement, matcher.witness((id.0, function), (requirement.0, declared))?))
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

struct Witness {
    /// The type whose conformance the function serves.
    conformer: String,
    /// Whether the match rests on inferring an associated type.
    inferred: bool,
}

struct Matcher<'a> {
    types: &'a TypeIndex,
    graph: &'a ImportGraph,
    /// The modules that the scope sees.
    seen: &'a rustc_hash::FxHashSet<u32>,
}

impl Matcher<'_> {
    fn witness(
        &self,
        (origin, function): (Origin, &Function),
        (declared_in, requirement): (Origin, &Function),
    ) -> Option<Witness> {
        let protocol = &requirement.container.as_ref()?.path;
        if function.modifier != requirement.modifier
            || function.parameters.len() != requirement.parameters.len()
        {
            return None;
        }
        let enclosing =
            function.container.as_ref().map(|container| self.types.path(&container.path, ""));
        let context = enclosing.as_deref().unwrap_or_default();
        let own = requirement.parameters.iter().position(|ty| head(ty) == "Self")?;
        let written = &function.parameters[own];
        let conformer = if head(written) == "Self" {
            enclosing.clone()?
        } else {
            self.types.path(written, context)
        };
        // A conformance can only be served by a function that its own module sees.
        let reaches = |from: Origin, to: Origin| {
            to.is_none_or(|(to, _)| from.is_some_and(|(from, _)| self.graph.depends_on(from, to)))
        };
        let counts = |listed: Origin| {
            listed.is_none_or(|(module, _)| self.seen.contains(&module))
                && (reaches(origin, listed) || reaches(listed, origin))
        };
        let ancestors = self.types.ancestors(&conformer, counts);
        let (_, conditions) = ancestors.iter().find(|(path, _)| protocol == &path.as_str())?;
        let belongs = enclosing.as_ref().is_none_or(|enclosing| {
            self.types.ancestors(enclosing, counts).iter().any(|(path, _)| *path == conformer)
        });
        // A parameter of a protocol's own type is an existential, which is not `Self`.
        let existential =
            head(written) != "Self" && self.types.kind(&conformer) == Some(TypeKind::Protocol);
        let same_protocol =
            self.types.declarations(protocol).count() == 1 || reaches(origin, declared_in);
        // A function that is private to its file can only serve a type of that file.
        let hidden = function.access == Access::File
            && requirement.access > Access::File
            && self.types.declarations(&conformer).all(|(_, declared)| declared != origin);
        if !belongs
            || hidden
            || existential
            || !same_protocol
            || !self.as_general(function, requirement, written, conditions)
        {
            return None;
        }

        let mut inferred = false;
        let mut matches = |actual: &str, required: &str, result: bool| {
            let bare = |ty: &str| {
                ["borrowing ", "consuming ", "__owned ", "__shared "]
                    .iter()
                    .fold(ty, |ty, word| ty.trim_start_matches(word))
                    .to_owned()
            };
            let (actual, required) = (bare(actual), bare(required));
            let required_head = head(&required);
            let associated = required_head.trim_start_matches("Self.");
            let generic = |function: &Function, head: &str| {
                function.generic_parameters.iter().position(|name| *name == head)
            };
            let is_associated = || {
                self.types.ancestors(protocol, counts).iter().any(|(path, _)| {
                    self.types.alias(&format!("{path}.{associated}")) == Some(None)
                })
            };
            let same_path = |expected: &str| self.types.path(&actual, context) == expected;
            actual.starts_with("inout") == required.starts_with("inout")
                && match () {
                    () if required_head == "Self" => {
                        head(&actual) == "Self"
                            || same_path(&conformer)
                                && (arguments(&actual) == arguments(written)
                                    || arguments(&actual).is_empty()
                                    || arguments(written).is_empty())
                    }
                    () if generic(requirement, &required_head).is_some() => {
                        generic(function, &head(&actual)).is_some()
                    }
                    () if is_associated() => {
                        let member = format!("{conformer}.{associated}");
                        let stated = self.types.alias(&member).is_some()
                            || self.types.kind(&member).is_some();
                        inferred |= !stated;
                        !stated || same_path(&self.types.path(&member, ""))
                    }
                    () if result && is_void(&actual) => is_void(&required),
                    () => {
                        let simple =
                            arguments(&actual).is_empty() && arguments(&required).is_empty();
                        let replaced =
                            required.replace("Self", written.trim_start_matches("inout "));
                        actual == required
                            || actual == replaced
                            || simple && same_path(&self.types.path(&required, protocol))
                    }
                }
        };
        let result = |function: &Function| function.result.clone().unwrap_or("Void".into());
        let all = function
            .parameters
            .iter()
            .zip(&requirement.parameters)
            .all(|(actual, required)| matches(actual, required, false))
            && matches(&result(function), &result(requirement), true);
        all.then_some(Witness { conformer, inferred })
    }

    /// Whether the function applies to every instance of the type that conforms.
    fn as_general(
        &self,
        function: &Function,
        requirement: &Function,
        written: &str,
        conditions: &[Name],
    ) -> bool {
        let outer = function.container.iter().flat_map(|container| &container.constraints);
        let bound =
            |constraint: &str| constraint.split_once(':').map(|(_, bound)| bound.to_owned());
        let implied = |constraint: &Name| {
            let mut given = conditions.iter().chain(&requirement.constraints);
            given.any(|condition| {
                condition == constraint
                    || function.constraints.contains(constraint)
                        && bound(condition).is_some_and(|b| Some(b) == bound(constraint))
            })
        };
        // `Box<Int>` is one instance; `Box<T>` with a generic `T` is all of them.
        let mut given = arguments(written)
            .trim_matches(['<', '>'])
            .split(',')
            .filter(|argument| !argument.is_empty());
        let concrete = given.any(|argument| {
            self.types.kind(&self.types.path(argument, "")).is_some()
                && !function.generic_parameters.iter().any(|name| *name == argument)
        });
        !concrete && function.constraints.iter().chain(outer).all(implied)
    }
}

/// A type from its first bracket or `?` on; empty for a plain name.
fn arguments(ty: &str) -> &str {
    ty.find(['<', '[', '(', '?', '!']).map_or("", |at| &ty[at..])
}

fn is_void(ty: &str) -> bool {
    matches!(ty, "Void" | "()" | "Swift.Void")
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
