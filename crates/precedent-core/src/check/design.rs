//! Opt-in rules for the design of a set of operators.

use crate::declarations::Fixity;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::prelude::*;
use crate::program::module_map::{ModuleId, Site};
use crate::program::symbols::Symbol;
use crate::resolve::resolver::Resolver;

pub(super) fn check(resolver: Resolver<'_>, module: ModuleId, found: &mut Vec<Diagnostic<Site>>) {
    for &declared in &resolver.program.symbols(module).operators {
        let Some(operator) = declared.operator(resolver.program) else { continue };
        let (name, fixity, site) = (&operator.name, operator.fixity, declared.site());
        if operator.is_keyword() && operator.rewrite.is_some() {
            let message = format!("the keyword `{name}` is overloadable");
            found.push(
                Diagnostic::warning(Code::OverloadableKeyword, site, message)
                    .with_label("maps to an interface"),
            );
        }
        for other_fixity in Fixity::ALL.into_iter().filter(|&other| other != fixity) {
            let symbol = Symbol::Operator(name.clone(), other_fixity);
            // Of two declarations in one module, the later is blamed.
            let other = resolver.lookup(declared.viewpoint(resolver.program), &symbol).found();
            let Some(other) =
                other.filter(|other| other.module != declared.module || *other < declared)
            else {
                continue;
            };
            let mut report = |code, message: String| {
                let warning = Diagnostic::warning(code, site, message)
                    .with_label(format!("declared as {fixity}"));
                found.push(
                    warning.with_related(other.site(), format!("declared as {other_fixity}")),
                );
            };
            if matches!(
                (fixity, other_fixity),
                (Fixity::Infix, Fixity::Postfix) | (Fixity::Postfix, Fixity::Infix)
            ) {
                report(Code::InfixAndPostfix, format!("`{name}` is both infix and postfix"));
            }
            if operator.is_keyword() {
                report(
                    Code::KeywordFixities,
                    format!("the keyword `{name}` is both {other_fixity} and {fixity}"),
                );
            }
            if resolver.group_of(declared) != resolver.group_of(other) {
                report(
                    Code::FixityPrecedence,
                    format!("{other_fixity} and {fixity} `{name}` differ in precedence"),
                );
            }
        }
    }
}
