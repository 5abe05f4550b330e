//! Whether a function implements a requirement, as far as names can tell.

use precedent_core::Name;
use precedent_core::internal::ModuleGraph;
use precedent_swift::{Access, Function, TypeKind};
use rustc_hash::FxHashMap;

use crate::facts::Origin;
use crate::type_text::{arguments, head, is_void, without_ownership};
use crate::types::{AliasTarget, TypeIndex};

pub(crate) struct Witness {
    /// The type whose conformance the function serves.
    pub(crate) conformer: String,
    /// Whether the match rests on inferring an associated type.
    pub(crate) inferred: bool,
}

/// Matches one function against requirements.
pub(crate) struct Matcher<'a> {
    types: &'a TypeIndex,
    graph: &'a ModuleGraph,
    origin: Origin,
    function: &'a Function,
    /// The full path of the type that the function is a member of.
    enclosing: Option<String>,
    /// For each type of a parameter, what it conforms to and under which constraints.
    conformances: FxHashMap<String, FxHashMap<String, &'a [Name]>>,
}

/// A requirement, and what its `Self` would be.
struct Attempt<'a> {
    requirement: &'a Function,
    protocol: &'a str,
    /// The type of the function's parameter that stands where the requirement has `Self`.
    written: &'a str,
    conformer: String,
}

/// How a type in the function fits one in the requirement, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    None,
    Inferred,
    Exact,
}

impl Fit {
    fn when(exact: bool) -> Self {
        if exact { Self::Exact } else { Self::None }
    }
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(
        types: &'a TypeIndex,
        graph: &'a ModuleGraph,
        origin: Origin,
        function: &'a Function,
    ) -> Self {
        let enclosing =
            function.container.as_ref().map(|container| types.path(&container.path, ""));
        Self { types, graph, origin, function, enclosing, conformances: FxHashMap::default() }
    }

    pub(crate) fn witness(
        &mut self,
        declared_in: Origin,
        requirement: &Function,
    ) -> Option<Witness> {
        let attempt = self.attempt(requirement)?;
        let conditions = self.conditions(&attempt)?;
        if !self.may_serve(&attempt, declared_in) || !self.is_as_general(&attempt, conditions) {
            return None;
        }
        let fit = self.signature_fit(&attempt);
        (fit != Fit::None)
            .then(|| Witness { conformer: attempt.conformer, inferred: fit == Fit::Inferred })
    }

    fn attempt<'b>(&self, requirement: &'b Function) -> Option<Attempt<'b>>
    where
        'a: 'b,
    {
        let function = self.function;
        if function.modifier != requirement.modifier
            || function.parameters.len() != requirement.parameters.len()
        {
            return None;
        }
        let written = &function.parameters
            [requirement.parameters.iter().position(|ty| head(ty) == "Self")?];
        let conformer =
            if head(written) == "Self" { self.enclosing.clone()? } else { self.path(written) };
        Some(Attempt {
            requirement,
            protocol: &requirement.container.as_ref()?.path,
            written,
            conformer,
        })
    }

    /// The full path of a type that the function mentions.
    fn path(&self, ty: &str) -> String {
        self.types.path(ty, self.enclosing.as_deref().unwrap_or_default())
    }

    fn sees(&self, from: Origin, to: Origin) -> bool {
        to.module()
            .is_none_or(|to| from.module().is_some_and(|from| self.graph.depends_on(from, to)))
    }

    /// A conformance can only be served by a function that its own module sees.
    fn ancestors(&self, path: &str) -> Vec<(String, &'a [Name])> {
        self.types.ancestors(path, |listed| {
            self.sees(self.origin, listed) || self.sees(listed, self.origin)
        })
    }

    /// The constraints under which the type conforms to the protocol; `None` if it does not.
    fn conditions(
        &mut self,
        Attempt { conformer, protocol, .. }: &Attempt<'_>,
    ) -> Option<&'a [Name]> {
        if !self.conformances.contains_key(conformer) {
            self.conformances
                .insert(conformer.clone(), self.ancestors(conformer).into_iter().collect());
        }
        self.conformances[conformer].get(*protocol).copied()
    }

    /// Whether the function stands where the conformance can use it.
    fn may_serve(
        &self,
        Attempt { requirement, protocol, written, conformer }: &Attempt<'_>,
        declared_in: Origin,
    ) -> bool {
        let belongs = self.enclosing.as_ref().is_none_or(|enclosing| {
            self.ancestors(enclosing).iter().any(|(path, _)| path == conformer)
        });
        // A parameter of a protocol's own type is an existential, which is not `Self`.
        let existential =
            head(written) != "Self" && self.types.kind(conformer) == Some(TypeKind::Protocol);
        let same_protocol =
            self.types.declarations(protocol).count() == 1 || self.sees(self.origin, declared_in);
        // A function that is private to its file can only serve a type of that file.
        let hidden = self.function.access == Access::File
            && requirement.access > Access::File
            && self.types.declarations(conformer).all(|declared| declared.origin != self.origin);
        belongs && same_protocol && !existential && !hidden
    }

    /// Whether the function applies to every instance of the type that conforms.
    fn is_as_general(&self, attempt: &Attempt<'_>, conditions: &[Name]) -> bool {
        let function = self.function;
        let bound =
            |constraint: &str| constraint.split_once(':').map(|(_, bound)| bound.to_owned());
        let implied = |constraint: &Name| {
            // The function may have its own name for a generic parameter.
            let renamed = |given: &Name| {
                function.constraints.contains(constraint)
                    && bound(given).is_some()
                    && bound(given) == bound(constraint)
            };
            conditions
                .iter()
                .chain(&attempt.requirement.constraints)
                .any(|given| given == constraint || renamed(given))
        };
        // `Box<Int>` is one instance; `Box<T>` with a generic `T` is all of them.
        let is_concrete = |argument: &str| {
            self.types.kind(&self.types.path(argument, "")).is_some()
                && !function.generic_parameters.iter().any(|name| *name == argument)
        };
        let mut given = arguments(attempt.written)
            .trim_matches(['<', '>'])
            .split(',')
            .filter(|argument| !argument.is_empty());
        let outer = function.container.iter().flat_map(|container| &container.constraints);
        !given.any(is_concrete) && function.constraints.iter().chain(outer).all(implied)
    }

    fn signature_fit(&self, attempt: &Attempt<'_>) -> Fit {
        let [actual, required] = [self.function, attempt.requirement]
            .map(|function| function.result.as_deref().unwrap_or("Void"));
        let result = if is_void(actual) && is_void(required) {
            Fit::Exact
        } else {
            self.fit(attempt, actual, required)
        };
        let parameters = self.function.parameters.iter().zip(&attempt.requirement.parameters);
        parameters
            .map(|(actual, required)| self.fit(attempt, actual, required))
            .fold(result, Fit::min)
    }

    fn fit(&self, attempt: &Attempt<'_>, actual: &str, required: &str) -> Fit {
        let (actual, required) = (without_ownership(actual), without_ownership(required));
        let (actual_head, required_head) = (head(actual), head(required));
        let is_generic = |function: &Function, head: &str| {
            function.generic_parameters.iter().any(|name| *name == head)
        };
        if actual.starts_with("inout") != required.starts_with("inout") {
            Fit::None
        } else if required_head == "Self" {
            let (own, other) = (arguments(actual), arguments(attempt.written));
            Fit::when(
                actual_head == "Self"
                    || self.path(actual) == attempt.conformer
                        && (own == other || own.is_empty() || other.is_empty()),
            )
        } else if is_generic(attempt.requirement, &required_head) {
            Fit::when(is_generic(self.function, &actual_head))
        } else if let Some(fit) =
            self.associated_fit(attempt, actual, required_head.trim_start_matches("Self."))
        {
            fit
        } else {
            let replaced = required.replace("Self", attempt.written.trim_start_matches("inout "));
            let plain = arguments(actual).is_empty() && arguments(required).is_empty();
            Fit::when(
                actual == required
                    || actual == replaced
                    || plain && self.path(actual) == self.types.path(required, attempt.protocol),
            )
        }
    }

    /// `None` unless `name` is an associated type of the protocol.
    fn associated_fit(&self, attempt: &Attempt<'_>, actual: &str, name: &str) -> Option<Fit> {
        let declares = |(path, _): &(String, _)| {
            self.types.alias(&format!("{path}.{name}")) == Some(&AliasTarget::Associated)
        };
        self.ancestors(attempt.protocol).into_iter().find(declares)?;
        let member = format!("{}.{name}", attempt.conformer);
        let stated = self.types.alias(&member).is_some() || self.types.kind(&member).is_some();
        Some(if stated {
            Fit::when(self.path(actual) == self.types.path(&member, ""))
        } else {
            Fit::Inferred
        })
    }
}
