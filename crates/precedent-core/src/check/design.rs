//! Opt-in rules for the design of a set of operators.

use crate::declarations::{Fixity, Operator};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::prelude::*;
use crate::program::module_map::{Declared, ModuleId, Site};
use crate::program::symbols::Symbol;
use crate::resolve::resolver::Resolver;

pub(super) fn check(resolver: Resolver<'_>, module: ModuleId) -> Vec<Diagnostic<Site>> {
    let mut found = Vec::new();
    for &declared in &resolver.program.symbols(module).operators {
        let Some(operator) = declared.operator(resolver.program) else { continue };
        if operator.is_keyword() && operator.rewrite.is_some() {
            let message = format!("the keyword `{}` is overloadable", operator.name);
            let warning = Diagnostic::warning(Code::OverloadableKeyword, declared.site(), message);
            found.push(warning.with_label("maps to an interface"));
        }
        for fixity in Fixity::ALL {
            if fixity != operator.fixity {
                found.extend(check_other_fixity(resolver, declared, operator, fixity));
            }
        }
    }
    found
}

/// The objections to an operator whose name is also declared with `other_fixity`, if it is.
fn check_other_fixity(
    resolver: Resolver<'_>,
    declared: Declared,
    operator: &Operator,
    other_fixity: Fixity,
) -> Vec<Diagnostic<Site>> {
    let Operator { name, fixity, .. } = operator;
    let symbol = Symbol::Operator(name.clone(), other_fixity);
    let Some(other) = resolver.lookup(declared.viewpoint(resolver.program), &symbol).found() else {
        return Vec::new();
    };
    // Of two declarations in one module, only the later one gets the warnings.
    if other.module == declared.module && other > declared {
        return Vec::new();
    }

    let warning = |code, message: String| {
        Diagnostic::warning(code, declared.site(), message)
            .with_label(format!("declared as {fixity}"))
            .with_related(other.site(), format!("declared as {other_fixity}"))
    };
    let mut found = Vec::new();
    let fixities = [*fixity, other_fixity];
    if fixities.contains(&Fixity::Infix) && fixities.contains(&Fixity::Postfix) {
        found.push(warning(Code::InfixAndPostfix, format!("`{name}` is both infix and postfix")));
    }
    if operator.is_keyword() {
        let message = format!("the keyword `{name}` is both {other_fixity} and {fixity}");
        found.push(warning(Code::KeywordFixities, message));
    }
    if resolver.group_of(declared) != resolver.group_of(other) {
        let message = format!("{other_fixity} and {fixity} `{name}` differ in precedence");
        found.push(warning(Code::FixityPrecedence, message));
    }
    found
}
