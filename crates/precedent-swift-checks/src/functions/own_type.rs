//! A member operator must have a parameter of the type that it is a member of.
//!
//! A type can go by many names, so the error is only given if every parameter surely is of another.

use precedent_core::{Code, Diagnostic};
use precedent_swift::{Container, Function, TypeKind};
use precedent_syntax::Span;

use crate::functions::declared_function::DeclaredFunction;
use crate::types::index::TypeIndex;
use crate::types::written::{base_name, last_name};

/// The type that a function is a member of.
struct OwnType<'a> {
    container: &'a Container,
    path: String,
    kind: TypeKind,
}

pub(super) fn check(declared: &DeclaredFunction<'_>) -> Option<Diagnostic<Span>> {
    let function = declared.function;
    let container = function.container.as_ref()?;
    // Any other number of parameters has an error of its own.
    if !matches!(function.parameters.len(), 1 | 2) {
        return None;
    }
    // An override has the parameters of the superclass's function.
    if function.overrides && declared.follows_proposal() {
        return None;
    }
    // Nearly every member operator names its type outright, and then no other file need be read.
    let parameter_types: Vec<String> =
        function.parameters.iter().map(|written| base_name(without_metatype(written))).collect();
    let own_name = base_name(&container.path);
    if parameter_types.iter().any(|name| names_type(name, &own_name)) {
        return None;
    }

    let types = declared.types();
    let kind = declared.kind_of(container)?;
    let own = OwnType { container, path: types.resolve(&container.path, ""), kind };
    if !parameter_types.iter().all(|name| is_surely_other(types, function, &own, name)) {
        return None;
    }
    let wanted = if kind == TypeKind::Protocol { "Self" } else { &container.path };
    let message =
        format!("member operator `{}` must have a parameter of type `{wanted}`", function.name);
    let error = declared.error(Code::OperatorWithoutSelf, message);
    Some(error.with_note("an operator function for other types belongs at file scope"))
}

/// A parameter of type `T.Type` counts as one of type `T`.
fn without_metatype(written: &str) -> &str {
    written.trim_end_matches(".Type").trim_end_matches(".Protocol")
}

/// Whether `name`, or a part of it if it is a composition such as `A & B`, may be the type `own`.
fn names_type(name: &str, own: &str) -> bool {
    name.split('&').any(|part| part == "Self" || last_name(part) == last_name(own))
}

/// Whether the type of a parameter, whose base name is `name`, cannot be the function's own.
fn is_surely_other(types: &TypeIndex, function: &Function, own: &OwnType<'_>, name: &str) -> bool {
    let path = types.resolve(name, &own.path);
    if names_type(&path, &own.path) {
        return false;
    }
    // Any colon makes brackets look like a dictionary, so `[(a: Int)]` is mistaken for one.
    if own.path == "Array" && path == "Dictionary" {
        return false;
    }

    let mut generics = function.generic_parameters.iter().chain(&own.container.generic_parameters);
    if generics.any(|generic| *generic == name) {
        // A constraint such as `T == Self` could make it the same type.
        let mut constraints = function.constraints.iter().chain(&own.container.constraints);
        return !constraints.any(|constraint| constraint.contains("=="));
    }

    let is_tuple_or_function = path.is_empty();
    let is_declared_type = types.kind(&path).is_some() && !types.may_be_alias(&path);
    // A superclass, a protocol or an enclosing function may bring an alias of this name into scope,
    // which the index does not follow. A member alias of a struct or an enum would hide that one.
    let found_own_alias = path != name && own.kind == TypeKind::Value && !function.local;
    let may_be_other_alias = types.may_be_alias(name) && !found_own_alias;
    (is_tuple_or_function || is_declared_type) && !may_be_other_alias
}
