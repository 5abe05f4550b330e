//! Universal lookup (SE-0091): the functions that a use of an operator has to choose among.
//!
//! Those are all visible functions of that name, at file scope or in any type. A function that
//! implements a protocol's requirement is set aside, since the requirement stands for it.

mod universal_lookup;
mod witnesses;

use precedent_analysis::workspace::WholeProgram;
use precedent_core::internal::Viewpoint;
use precedent_core::{Fixity, Name};
use precedent_db::{Database, Location, SourceDb};
use precedent_swift::Function;

use self::universal_lookup::{FunctionId, is_requirement, look_up};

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

/// The visible functions named `operator`, and which of them a use chooses among.
pub fn candidates(db: &Database, viewpoint: Viewpoint, operator: &str) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for found in look_up(db, db.resolver_at(viewpoint), viewpoint, operator) {
        let Some(LocatedFunction { function, location, signature }) = locate(db, found.function)
        else {
            continue;
        };
        let module = match found.function.file.module() {
            Some(module) => db.resolver().module_name(module).clone(),
            None => "swift".into(),
        };
        candidates.push(Candidate {
            location,
            signature: signature.split_whitespace().collect::<Vec<_>>().join(" "),
            fixity: function.modifier.unwrap_or(Fixity::Infix),
            module,
            container: function.container.as_ref().map(|container| container.path.clone()),
            requirement: is_requirement(function),
            implements: found.implements.and_then(|id| protocol_and_location(db, id)),
        });
    }
    candidates
}

fn protocol_and_location(db: &Database, requirement: FunctionId) -> Option<(Name, Location)> {
    let located = locate(db, requirement)?;
    let protocol = located.function.container.as_ref()?;
    Some((protocol.path.clone(), located.location))
}

struct LocatedFunction<'a> {
    function: &'a Function,
    /// That of its name.
    location: Location,
    /// Its text up to the body.
    signature: &'a str,
}

fn locate(db: &Database, id: FunctionId) -> Option<LocatedFunction<'_>> {
    let (document, facts) = id.file.parsed(db)?;
    // Signatures leave out local functions, so positions do not count those.
    let mut functions = facts.functions.iter().filter(|(function, _)| !function.local);
    let (function, spans) = functions.nth(id.position)?;
    let signature = spans.signature.of(document.text());
    Some(LocatedFunction { function, location: document.at(spans.name), signature })
}
