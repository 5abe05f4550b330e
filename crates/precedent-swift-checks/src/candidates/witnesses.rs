//! Whether a function is the *witness* of a protocol's requirement: the one that implements it for
//! some conforming type. Names alone must tell, so in doubt it is not.

use precedent_core::Name;
use precedent_core::internal::ModuleGraph;
use precedent_swift::{Access, Function, TypeKind};
use rustc_hash::FxHashMap;

use crate::signature_queries::DeclaringFile;
use crate::types::index::{AliasTarget, Supertype, TypeIndex};
use crate::types::written::{arguments, base_name, is_void, without_ownership};

pub(super) struct Witness {
    /// The path of the type whose conformance the function serves.
    pub(super) conformer: String,
    /// Whether the match rests on inferring an associated type from the function.
    pub(super) infers_associated_type: bool,
}

/// Matches one function against requirements.
pub(super) struct WitnessMatcher<'a> {
    types: &'a TypeIndex,
    graph: &'a ModuleGraph,
    file: DeclaringFile,
    function: &'a Function,
    /// The path of the type that the function is a member of.
    enclosing_type: Option<String>,
    /// For each conformer met so far, the constraints under which it conforms to each protocol.
    conformances: FxHashMap<String, FxHashMap<String, &'a [Name]>>,
}

/// A requirement, with the type that the function has in place of its `Self`.
struct BoundRequirement<'a> {
    function: &'a Function,
    protocol: &'a str,
    /// That type as the function's parameter writes it.
    written_self: &'a str,
    /// The path of that type.
    conformer: String,
}

/// How a type in the function fits one in the requirement, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    None,
    /// It fits if an associated type is inferred to be this type.
    Inferred,
    Exact,
}

impl Fit {
    fn exact_if(condition: bool) -> Self {
        if condition { Self::Exact } else { Self::None }
    }
}

impl<'a> WitnessMatcher<'a> {
    pub(super) fn new(
        types: &'a TypeIndex,
        graph: &'a ModuleGraph,
        file: DeclaringFile,
        function: &'a Function,
    ) -> Self {
        let enclosing_type =
            function.container.as_ref().map(|container| types.resolve(&container.path, ""));
        Self { types, graph, file, function, enclosing_type, conformances: FxHashMap::default() }
    }

    /// `None` unless the function implements `requirement`, which `protocol_file` declares.
    pub(super) fn witness(
        &mut self,
        protocol_file: DeclaringFile,
        requirement: &'a Function,
    ) -> Option<Witness> {
        let requirement = self.bind(requirement)?;
        let conditions = self.conditions_of_conformance(&requirement)?;
        if !self.is_available_to_conformance(&requirement, protocol_file)
            || !self.covers_every_instance(&requirement, conditions)
        {
            return None;
        }
        let fit = self.signature_fit(&requirement);
        if fit == Fit::None {
            return None;
        }
        Some(Witness {
            conformer: requirement.conformer,
            infers_associated_type: fit == Fit::Inferred,
        })
    }

    /// Finds the type that `Self` would be. `None` if the two have different forms.
    fn bind(&self, requirement: &'a Function) -> Option<BoundRequirement<'a>> {
        let function = self.function;
        if function.modifier != requirement.modifier
            || function.parameters.len() != requirement.parameters.len()
        {
            return None;
        }
        let position = requirement.parameters.iter().position(|ty| base_name(ty) == "Self")?;
        let written_self = &function.parameters[position];
        let conformer = if base_name(written_self) == "Self" {
            self.enclosing_type.clone()?
        } else {
            self.resolve(written_self)
        };
        let protocol = &requirement.container.as_ref()?.path;
        Some(BoundRequirement { function: requirement, protocol, written_self, conformer })
    }

    /// The path of a type that the function mentions.
    fn resolve(&self, written: &str) -> String {
        self.types.resolve(written, self.enclosing_type.as_deref().unwrap_or_default())
    }

    fn depends_on(&self, from: DeclaringFile, to: DeclaringFile) -> bool {
        match (from.module(), to.module()) {
            (Some(from), Some(to)) => self.graph.depends_on(from, to),
            // Everything depends on the standard library, and that on nothing else.
            (_, None) => true,
            (None, Some(_)) => false,
        }
    }

    /// The supertypes of a type. A conformance in a module that is unrelated to the function's own
    /// does not count, since neither knows of the other.
    fn supertypes(&self, path: &str) -> Vec<Supertype<'a>> {
        self.types.supertypes(path, |other| {
            self.depends_on(self.file, other) || self.depends_on(other, self.file)
        })
    }

    /// The constraints under which the conformer conforms to the protocol; `None` if it does not.
    fn conditions_of_conformance(
        &mut self,
        requirement: &BoundRequirement<'_>,
    ) -> Option<&'a [Name]> {
        let conformer = &requirement.conformer;
        if !self.conformances.contains_key(conformer) {
            let supertypes = self.supertypes(conformer).into_iter();
            let by_path = supertypes.map(|supertype| (supertype.path, supertype.constraints));
            self.conformances.insert(conformer.clone(), by_path.collect());
        }
        self.conformances[conformer].get(requirement.protocol).copied()
    }

    /// Whether the function stands where the conformance can use it.
    fn is_available_to_conformance(
        &self,
        requirement: &BoundRequirement<'_>,
        protocol_file: DeclaringFile,
    ) -> bool {
        let conformer = &requirement.conformer;
        // A member must be one of the conformer, or of a subtype of it.
        if let Some(enclosing) = &self.enclosing_type
            && !self.supertypes(enclosing).iter().any(|supertype| supertype.path == *conformer)
        {
            return false;
        }
        // A parameter of a protocol's own type is an existential, which is not `Self`.
        if base_name(requirement.written_self) != "Self"
            && self.types.kind(conformer) == Some(TypeKind::Protocol)
        {
            return false;
        }
        // Of several protocols with one name, the function can only mean one that it sees.
        if self.types.declarations(requirement.protocol).len() != 1
            && !self.depends_on(self.file, protocol_file)
        {
            return false;
        }
        // A function that is private to its file can only serve a type of that file.
        let is_too_private =
            self.function.access == Access::File && requirement.function.access > Access::File;
        let mut declarations = self.types.declarations(conformer).iter();
        !is_too_private || declarations.any(|declared| declared.file == self.file)
    }

    /// Whether the function applies to every instance of a generic type that meets the `conditions`
    /// of the conformance.
    fn covers_every_instance(
        &self,
        requirement: &BoundRequirement<'_>,
        conditions: &[Name],
    ) -> bool {
        let function = self.function;
        // `Box<Int>` is one instance, while `Box<T>` with a generic `T` is all of them.
        let is_concrete = |argument: &str| {
            let is_declared = self.types.kind(&self.types.resolve(argument, "")).is_some();
            is_declared && !is_generic_parameter(function, argument)
        };
        let argument_list = arguments(requirement.written_self).trim_matches(['<', '>']);
        if argument_list.split(',').any(is_concrete) {
            return false;
        }

        // The function may ask for nothing that the conformance and the requirement do not give.
        let given: Vec<&Name> =
            conditions.iter().chain(&requirement.function.constraints).collect();
        // It may have its own name for a generic parameter, so there only the bounds must agree.
        let is_met_by_bound = |constraint: &Name| {
            bound(constraint).is_some()
                && given.iter().any(|given| bound(given) == bound(constraint))
        };
        let mut of_extension =
            function.container.iter().flat_map(|container| &container.constraints);
        function.constraints.iter().all(|own| given.contains(&own) || is_met_by_bound(own))
            && of_extension.all(|constraint| given.contains(&constraint))
    }

    /// The worst fit among the result and the parameters.
    fn signature_fit(&self, requirement: &BoundRequirement<'_>) -> Fit {
        let actual_result = self.function.result.as_deref().unwrap_or("Void");
        let required_result = requirement.function.result.as_deref().unwrap_or("Void");
        let mut worst = if is_void(actual_result) && is_void(required_result) {
            Fit::Exact
        } else {
            self.type_fit(requirement, actual_result, required_result)
        };
        for (actual, required) in
            self.function.parameters.iter().zip(&requirement.function.parameters)
        {
            worst = worst.min(self.type_fit(requirement, actual, required));
        }
        worst
    }

    fn type_fit(&self, requirement: &BoundRequirement<'_>, actual: &str, required: &str) -> Fit {
        let actual = without_ownership(actual);
        let required = without_ownership(required);
        if actual.starts_with("inout") != required.starts_with("inout") {
            return Fit::None;
        }

        let required_name = base_name(required);
        if required_name == "Self" {
            return Fit::exact_if(self.is_conformer(requirement, actual));
        }
        if is_generic_parameter(requirement.function, &required_name) {
            return Fit::exact_if(is_generic_parameter(self.function, &base_name(actual)));
        }
        let member_name = required_name.trim_start_matches("Self.");
        if self.is_associated_type(requirement.protocol, member_name) {
            return self.associated_type_fit(requirement, actual, member_name);
        }

        // `Self` may stand inside a type, as in `[Self]`.
        let self_type = requirement.written_self.trim_start_matches("inout ");
        if actual == required || actual == required.replace("Self", self_type) {
            return Fit::Exact;
        }
        let are_plain_names = arguments(actual).is_empty() && arguments(required).is_empty();
        let required_path = self.types.resolve(required, requirement.protocol);
        Fit::exact_if(are_plain_names && self.resolve(actual) == required_path)
    }

    fn is_conformer(&self, requirement: &BoundRequirement<'_>, actual: &str) -> bool {
        if base_name(actual) == "Self" {
            return true;
        }
        // Within a generic type, its name alone stands for it with all its parameters.
        let actual_arguments = arguments(actual);
        let self_arguments = arguments(requirement.written_self);
        let arguments_agree = actual_arguments == self_arguments
            || actual_arguments.is_empty()
            || self_arguments.is_empty();
        arguments_agree && self.resolve(actual) == requirement.conformer
    }

    fn is_associated_type(&self, protocol: &str, name: &str) -> bool {
        self.supertypes(protocol).iter().any(|supertype| {
            let path = format!("{}.{name}", supertype.path);
            self.types.alias(&path) == Some(&AliasTarget::Associated)
        })
    }

    fn associated_type_fit(
        &self,
        requirement: &BoundRequirement<'_>,
        actual: &str,
        name: &str,
    ) -> Fit {
        let member = format!("{}.{name}", requirement.conformer);
        let is_stated = self.types.alias(&member).is_some() || self.types.kind(&member).is_some();
        if !is_stated {
            return Fit::Inferred;
        }
        Fit::exact_if(self.resolve(actual) == self.types.resolve(&member, ""))
    }
}

fn is_generic_parameter(function: &Function, name: &str) -> bool {
    function.generic_parameters.iter().any(|parameter| *parameter == name)
}

/// `Equatable` of the constraint `T:Equatable`.
fn bound(constraint: &str) -> Option<&str> {
    constraint.split_once(':').map(|(_, bound)| bound)
}
