//! The checks on operator functions.

use precedent_core::internal::{Lookup, ModuleId, OperatorRef, Symbol, unresolved_operator};
use precedent_core::{Code, Diagnostic, Fixity, Severity};
use precedent_db::{Anchor, ModuleKey, SemanticModel};
use precedent_swift::{Container, Function, FunctionSpans, Staticness, SwiftFacts, TypeKind};
use precedent_syntax::Span;
use rustc_hash::FxHashSet;

use crate::type_text::{head, last_name};
use crate::types::{TypeIndex, type_index};

type Report = Diagnostic<Span>;

pub(crate) fn check(
    unit: &SemanticModel<'_>,
    facts: &SwiftFacts,
    found: &mut Vec<Diagnostic<Anchor>>,
) {
    let Some(module) = unit.resolver.module_of(unit.viewpoint) else { return };
    let mut warned = FxHashSet::default();
    for (function, spans) in &facts.functions {
        let check = Check { unit, module, function, spans };
        let reports =
            [check.placement(), check.signature(), check.own_type()].into_iter().flatten();
        let reports = reports.filter(|report| {
            report.severity == Severity::Error || warned.insert(report.message.clone())
        });
        found.extend(reports.map(|report| report.map(Anchor::Span)).chain(check.ambiguity()));
    }
}

struct Check<'a> {
    unit: &'a SemanticModel<'a>,
    module: ModuleId,
    function: &'a Function,
    spans: &'a FunctionSpans,
}

impl Check<'_> {
    fn follows_proposal(&self) -> bool {
        self.unit.resolver.rules.policy().accepts_proposed_syntax
    }

    /// A function must implement one operator, as a use must mean one.
    fn ambiguity(&self) -> Option<Diagnostic<Anchor>> {
        let SemanticModel { resolver, viewpoint, .. } = *self.unit;
        let operator = OperatorRef::new(
            self.function.name.clone(),
            self.function.modifier.unwrap_or(Fixity::Infix),
        );
        let ambiguous = matches!(resolver.operator(viewpoint, &operator), Lookup::Ambiguous(_));
        ambiguous.then(|| {
            unresolved_operator(
                resolver,
                viewpoint,
                &operator,
                Anchor::Span(self.spans.name),
                Anchor::Declaration,
            )
        })?
    }

    fn error(&self, code: Code, message: String) -> Report {
        Diagnostic::error(code, self.spans.name, message)
    }

    fn types(&self) -> &TypeIndex {
        type_index(self.unit.db, ModuleKey::new(self.unit.db, self.module))
    }

    /// The kind of the type that the function is a member of, if that is known.
    fn kind(&self, container: &Container) -> Option<TypeKind> {
        match container.kind {
            TypeKind::Extension => self.types().kind(&self.types().path(&container.path, "")),
            kind => Some(kind),
        }
    }

    fn placement(&self) -> Option<Report> {
        let (name, keyword) = (&self.function.name, self.spans.staticness);
        let Some(container) = &self.function.container else {
            if self.function.local {
                return Some(self.error(
                    Code::LocalOperatorFunction,
                    format!("operator function `{name}` must be at file scope or in a type"),
                ));
            }
            let message =
                format!("operator function `{name}` is at file scope, where nothing is `static`");
            return keyword
                .map(|keyword| Diagnostic::error(Code::InvalidDeclaration, keyword, message));
        };
        let error = self.error(
            Code::OperatorNotStatic,
            format!("operator function `{name}` in `{}` must be `static`", container.path),
        );
        let as_static = keyword.map(|keyword| (keyword, "static"));
        match (self.function.staticness, || self.kind(container)) {
            (Staticness::Static, _) => None,
            (Staticness::Instance, _) => {
                let before = self.spans.modifier.unwrap_or(self.spans.keyword);
                Some(
                    error
                        .with_label("an instance member")
                        .with_fix("add `static`", [(Span::at(before.start), "static ")]),
                )
            }
            (staticness, kind) => match kind()? {
                TypeKind::Value | TypeKind::Protocol => Some(
                    error
                        .with_label("only a class has `class` members")
                        .with_fix("write `static`", as_static),
                ),
                // Subclasses may override it, so neither `static` nor `final` is safe.
                TypeKind::Class if staticness == Staticness::Class && !self.follows_proposal() => {
                    Some(
                        error
                            .with_label("a `class func` in a class that is not final")
                            .with_note("SE-0091 allows this, but swiftc does not")
                            .with_suggestion("write `static`", as_static),
                    )
                }
                _ => None,
            },
        }
    }

    fn signature(&self) -> Option<Report> {
        let (name, resolver) = (&self.function.name, self.unit.resolver);
        let declared = |fixity| {
            resolver.lookup(self.unit.viewpoint, &Symbol::Operator(name.clone(), fixity))
                != Lookup::NotFound
        };
        let at_modifier = |message: String| {
            Diagnostic::error(
                Code::OperatorFixity,
                self.spans.modifier.unwrap_or(self.spans.name),
                message,
            )
        };
        if self.function.parameters.iter().any(|ty| ty.ends_with("...")) {
            let message = format!("operator function `{name}` cannot have a variadic parameter");
            return Some(self.error(Code::OperatorArity, message));
        }
        let fixity = match (self.function.parameters.len(), self.function.modifier) {
            (count @ (0 | 3..), _) => {
                let message =
                    format!("operator function `{name}` has {count} parameters, not one or two");
                return Some(self.error(Code::OperatorArity, message));
            }
            (_, Some(Fixity::Infix)) => {
                return Some(at_modifier(format!(
                    "`infix` is not allowed on operator function `{name}`"
                )));
            }
            (2, Some(fixity)) => {
                return Some(at_modifier(format!(
                    "{fixity} operator function `{name}` must have one parameter"
                )));
            }
            (2, None) => Fixity::Infix,
            (_, Some(fixity)) => fixity,
            (_, None) => {
                let mut error = self.error(
                    Code::OperatorFixity,
                    format!("unary operator function `{name}` needs `prefix` or `postfix`"),
                );
                let mut possible = [Fixity::Prefix, Fixity::Postfix]
                    .into_iter()
                    .filter(|&fixity| declared(fixity));
                // With one declaration to go by, swiftc points at `func`.
                if possible.clone().count() == 1 {
                    error.location = self.spans.keyword;
                }
                let add = |error: Report, fixity| {
                    error.with_suggestion(
                        format!("add `{fixity}`"),
                        [(Span::at(self.spans.keyword.start), format!("{fixity} "))],
                    )
                };
                return Some(possible.by_ref().fold(error, add));
            }
        };
        // The tables declare `=`, but no function can implement it.
        if declared(fixity) && name != &"=" {
            return None;
        }
        let missing = resolver.missing(self.unit.viewpoint);
        Some(if missing.is_empty() {
            self.error(
                Code::OperatorNotDeclared,
                format!("operator function `{name}` has no `{fixity} operator` declaration"),
            )
        } else {
            let message = format!(
                "{fixity} operator `{name}` may be declared in {missing}, whose sources are missing"
            );
            Diagnostic::warning(Code::OperatorNotDeclared, self.spans.name, message)
        })
    }

    fn own_type(&self) -> Option<Report> {
        let function = self.function;
        let container =
            function.container.as_ref().filter(|_| matches!(function.parameters.len(), 1 | 2))?;
        let own_name = head(&container.path);
        let heads = || {
            function
                .parameters
                .iter()
                .map(|ty| head(ty.trim_end_matches(".Type").trim_end_matches(".Protocol")))
        };
        let names_it = |head: &str, own: &str| {
            head.split('&').any(|part| part == "Self" || last_name(part) == last_name(own))
        };
        // An override has the parameters of the superclass's function.
        if function.overrides && self.follows_proposal()
            || heads().any(|head| names_it(&head, &own_name))
        {
            return None;
        }
        let (types, kind) = (self.types(), self.kind(container)?);
        let own = types.path(&container.path, "");
        let equated = function
            .constraints
            .iter()
            .chain(&container.constraints)
            .any(|constraint| constraint.contains("=="));
        let surely_other = |head: String| {
            let path = types.path(&head, &own);
            let generic = function
                .generic_parameters
                .iter()
                .chain(&container.generic_parameters)
                .any(|name| *name == head.as_str());
            let known =
                path.is_empty() || types.kind(&path).is_some() && !types.is_alias(last_name(&path));
            let inherited_alias = types.is_alias(last_name(&head))
                && (function.local || path == head || kind != TypeKind::Value);
            let sugared = own == "Array" && path == "Dictionary";
            !names_it(&path, &own)
                && !sugared
                && if generic { !equated } else { known && !inherited_alias }
        };
        let wanted = if kind == TypeKind::Protocol { "Self" } else { &container.path };
        let message =
            format!("member operator `{}` must have a parameter of type `{wanted}`", function.name);
        heads().all(surely_other).then(|| {
            self.error(Code::OperatorWithoutSelf, message)
                .with_note("an operator function for other types belongs at file scope")
        })
    }
}
