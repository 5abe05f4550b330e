//! Whether a function implements a requirement, as far as names can tell.

use precedent_db::{ImportGraph, Name};
use precedent_swift::{Access, Function, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::types::{Origin, TypeIndex, head};

pub(super) struct Witness {
    /// The type whose conformance the function serves.
    pub(super) conformer: String,
    /// Whether the match rests on inferring an associated type.
    pub(super) inferred: bool,
}

/// Matches one function against requirements.
pub(super) struct Matcher<'a> {
    types: &'a TypeIndex,
    graph: &'a ImportGraph,
    /// The modules that the scope sees.
    seen: &'a FxHashSet<u32>,
    origin: Origin,
    function: &'a Function,
    /// For each type of a parameter, what it conforms to and under which constraints.
    conformances: FxHashMap<String, FxHashMap<String, &'a [Name]>>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(
        types: &'a TypeIndex,
        graph: &'a ImportGraph,
        seen: &'a FxHashSet<u32>,
        origin: Origin,
        function: &'a Function,
    ) -> Self {
        Self { types, graph, seen, origin, function, conformances: FxHashMap::default() }
    }

    pub(super) fn witness(
        &mut self,
        declared_in: Origin,
        requirement: &Function,
    ) -> Option<Witness> {
        let Self { types, graph, seen, origin, function, .. } = *self;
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
            to.is_none_or(|(to, _)| from.is_some_and(|(from, _)| graph.depends_on(from, to)))
        };
        let counts = |listed: Origin| {
            listed.is_none_or(|(module, _)| seen.contains(&module))
                && (reaches(origin, listed) || reaches(listed, origin))
        };
        let ancestors = self
            .conformances
            .entry(conformer.clone())
            .or_insert_with(|| types.ancestors(&conformer, counts).into_iter().collect());
        let conditions = *ancestors.get(protocol.as_str())?;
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
            || !self.as_general(requirement, written, conditions)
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
    fn as_general(&self, requirement: &Function, written: &str, conditions: &[Name]) -> bool {
        let function = self.function;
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
