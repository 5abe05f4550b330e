//! An operator function stands at file scope, or is a static member of a type.

use precedent_core::{Code, Diagnostic};
use precedent_swift::{Container, Staticness, TypeKind};
use precedent_syntax::Span;

use crate::functions::declared_function::DeclaredFunction;

pub(super) fn check(declared: &DeclaredFunction<'_>) -> Option<Diagnostic<Span>> {
    match &declared.function.container {
        Some(container) => check_member(declared, container),
        None => check_free_function(declared),
    }
}

fn check_free_function(declared: &DeclaredFunction<'_>) -> Option<Diagnostic<Span>> {
    let name = &declared.function.name;
    if declared.function.local {
        let message = format!("operator function `{name}` must be at file scope or in a type");
        return Some(declared.error(Code::LocalOperatorFunction, message));
    }
    let static_keyword = declared.spans.staticness?;
    let message = format!("operator function `{name}` is at file scope, where nothing is `static`");
    Some(Diagnostic::error(Code::InvalidDeclaration, static_keyword, message))
}

fn check_member(
    declared: &DeclaredFunction<'_>,
    container: &Container,
) -> Option<Diagnostic<Span>> {
    let DeclaredFunction { function, spans, .. } = declared;
    if function.staticness == Staticness::Static {
        return None;
    }
    let message =
        format!("operator function `{}` in `{}` must be `static`", function.name, container.path);
    let error = declared.error(Code::OperatorNotStatic, message);

    let Some(class_keyword) = spans.staticness else {
        let start = spans.modifier.unwrap_or(spans.keyword).start;
        let error = error.with_label("an instance member");
        return Some(error.with_fix("add `static`", [(Span::at(start), "static ")]));
    };
    let write_static = [(class_keyword, "static")];
    match declared.kind_of(container)? {
        TypeKind::Value | TypeKind::Protocol => {
            let error = error.with_label("only a class has `class` members");
            Some(error.with_fix("write `static`", write_static))
        }
        TypeKind::Class
            if function.staticness == Staticness::Class && !declared.follows_proposal() =>
        {
            let error = error
                .with_label("a `class func` in a class that is not final")
                .with_note("SE-0091 allows this, but swiftc does not");
            // A subclass may override the function, so this is no safe fix.
            Some(error.with_suggestion("write `static`", write_static))
        }
        _ => None,
    }
}
