//! What went wrong in a fold, and the diagnostic that explains it.

use la_arena::Idx;
use precedent_order::{Conflict, Relation};

use crate::check::lookup_failure;
use crate::{
    Body, Code, Db, Declared, Diagnostic, ElementId, Fixity, Lookup, OperatorRef, Resolver, Rules,
    Scope, Site, Symbol, group_order,
};

/// Kept terse, since it is part of a fold's result: the words depend on all declarations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Problem {
    pub element: ElementId,
    pub kind: ProblemKind,
    /// The rule set that objects.
    pub rules: Rules,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    Unresolved,
    Conflict { left: ElementId, conflict: Conflict },
    StatementOnly,
    MisplacedEffect { operator: ElementId },
    NotAbove { host: Idx<OperatorRef> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Element(ElementId),
    Declaration(Site),
}

pub fn conflict_code(conflict: Conflict) -> Code {
    match conflict {
        Conflict::Unordered => Code::UnorderedGroups,
        Conflict::NonAssociative => Code::NonAssociative,
        Conflict::LooseOperand => Code::UnaryNeedsParentheses,
    }
}

/// Words a conflict between two operators, each given with the name of its group.
pub fn conflict_message(conflict: Conflict, left: (&str, &str), right: (&str, &str)) -> String {
    let ((a, a_group), (b, b_group)) = (left, right);
    match conflict {
        Conflict::Unordered => {
            format!("`{a}` and `{b}` need parentheses: `{a_group}` and `{b_group}` are unordered")
        }
        Conflict::NonAssociative => {
            format!("`{a}` and `{b}` need parentheses: `{b_group}` is non-associative")
        }
        Conflict::LooseOperand => {
            format!("`{a}` and `{b}` need parentheses: the unary one does not bind tighter")
        }
    }
}

/// Lists names as "`a`, `b` and `c`", with `last` as the last joining word.
pub fn quoted_list<T: std::fmt::Display>(names: impl IntoIterator<Item = T>, last: &str) -> String {
    let names: Vec<String> = names.into_iter().map(|name| format!("`{name}`")).collect();
    match names.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => names.concat(),
    }
}

impl Problem {
    pub fn diagnose(self, db: &dyn Db, scope: Scope, body: &Body) -> Option<Diagnostic<Place>> {
        let resolver = Resolver::new(db, self.rules);
        let here = Place::Element(self.element);
        let operator = || body.operator(self.element);
        let diagnostic = match self.kind {
            ProblemKind::Unresolved => unresolved(resolver, scope, operator()?, here)?,
            ProblemKind::Conflict { left, conflict } => {
                let pair =
                    [(body.operator(left)?, Some(Place::Element(left))), (operator()?, None)];
                conflicting(resolver, scope, pair, conflict, here)
            }
            ProblemKind::NotAbove { host } => {
                let (name, host_name) = (&operator()?.name, &body.operators[host].name);
                let pair = [(&body.operators[host], None), (operator()?, None)];
                let mut diagnostic = conflicting(resolver, scope, pair, Conflict::Unordered, here);
                diagnostic.message = format!(
                    "`{name}` needs parentheses: it does not bind tighter than `{host_name}`"
                );
                diagnostic
            }
            ProblemKind::StatementOnly => {
                let message =
                    format!("`{}` can only be used as a whole statement", operator()?.name);
                Diagnostic::error(Code::StatementOperator, here, message)
                    .with_label("inside an expression")
            }
            ProblemKind::MisplacedEffect { operator } => {
                let message = format!(
                    "an effect marker cannot stand to the right of `{}` here",
                    body.operator(operator)?.name
                );
                Diagnostic::error(Code::MisplacedEffect, here, message)
                    .with_label("move this to the start of the expression")
            }
        };
        Some(if self.rules == db.rules() { diagnostic } else { diagnostic.spec_only() })
    }
}

fn unresolved(
    resolver: Resolver<'_>,
    scope: Scope,
    operator: &OperatorRef,
    here: Place,
) -> Option<Diagnostic<Place>> {
    let (lookup, group) = resolver.operator(scope, operator);
    let symbol = Symbol::Operator(operator.name.clone(), operator.fixity);
    let (symbol, lookup) = match (operator.builtin_group, group) {
        (Some(standard), Some(group @ Lookup::Ambiguous(_))) => {
            (Symbol::Group(standard.into()), group)
        }
        (Some(_), _) => (symbol, Lookup::NotFound),
        (None, _) => (symbol, lookup),
    };
    let failure = lookup_failure(resolver, scope, &symbol, &lookup, here, Place::Declaration)?;
    let mut other_fixities = Fixity::ALL.into_iter().filter(|&fixity| {
        lookup == Lookup::NotFound
            && fixity != operator.fixity
            && resolver
                .lookup(scope, &Symbol::Operator(operator.name.clone(), fixity))
                .found()
                .is_some()
    });
    Some(match other_fixities.next() {
        Some(fixity) => failure.with_note(format!(
            "`{}` is declared as {fixity}; check the spaces around it",
            operator.name
        )),
        None => failure,
    })
}

fn conflicting(
    resolver: Resolver<'_>,
    scope: Scope,
    pair: [(&OperatorRef, Option<Place>); 2],
    conflict: Conflict,
    here: Place,
) -> Diagnostic<Place> {
    let db = resolver.db;
    let group_under =
        |resolver: Resolver<'_>, operator| resolver.operator(scope, operator).1?.found();
    let [left, right]: [Option<Declared>; 2] =
        pair.map(|(operator, _)| group_under(resolver, operator));
    let same_name =
        left != right && left.map(|group| group.name(db)) == right.map(|group| group.name(db));
    let name = |group: Option<Declared>| match group {
        Some(group) if same_name => format!("{}.{}", resolver.module_name(group), group.name(db)),
        Some(group) => group.name(db).to_string(),
        None => "no group".to_owned(),
    };
    let message =
        conflict_message(conflict, (&pair[0].0.name, &name(left)), (&pair[1].0.name, &name(right)));
    let mut diagnostic = Diagnostic::error(conflict_code(conflict), here, message)
        .with_label(format!("in `{}`", name(right)));
    if let Some(place) = pair[0].1 {
        diagnostic = diagnostic.with_related(place, format!("in `{}`", name(left)));
    }
    for group in left.into_iter().chain(right.filter(|_| left != right)) {
        let message = format!("`{}` is declared here", name(Some(group)));
        diagnostic = diagnostic.with_related(Place::Declaration(group.site()), message);
    }
    if let (Rules::Swiftc, Conflict::Unordered, Some(left), Some(right)) =
        (resolver.rules, conflict, left, right)
    {
        let spec = group_order(db, Rules::Spec);
        if matches!(
            spec.order.relation(spec.node(left), spec.node(right)),
            Relation::Higher | Relation::Lower
        ) {
            diagnostic.message += " for swiftc, though `spec` orders them";
            diagnostic = diagnostic.with_note(
                "swiftc does not follow a `lowerThan` clause on into a `higherThan` clause",
            );
        }
    }
    diagnostic
}
