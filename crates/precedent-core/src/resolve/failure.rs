//! The diagnostic for a name that is unknown or ambiguous.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::diagnostic::phrases::quoted_list;
use crate::prelude::*;
use crate::program::module_map::{Site, Viewpoint};
use crate::program::symbols::Symbol;
use crate::resolve::lookup::Lookup;
use crate::resolve::resolver::Resolver;

/// How many earlier declarations, or rival ones, a report takes into account.
pub(crate) const MAX_RIVALS: usize = 16;

/// Explains a lookup that gave no single declaration.
pub(crate) fn lookup_failure<L>(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    symbol: &Symbol,
    lookup: &Lookup,
    here: L,
    place: impl Fn(Site) -> L,
) -> Option<Diagnostic<L>> {
    let (unknown, ambiguous) = match symbol {
        Symbol::Operator(..) => (Code::UnknownOperator, Code::AmbiguousOperator),
        _ => (Code::UnknownGroup, Code::AmbiguousGroup),
    };
    match lookup {
        Lookup::Found(_) | Lookup::Conditional(_) => None,
        Lookup::NotFound => {
            let missing = resolver.missing(viewpoint);
            let mut failure = if missing.is_empty() {
                Diagnostic::error(unknown, here, format!("unknown {symbol}"))
                    .with_label("no declaration is visible")
            } else {
                let sources = quoted_list(missing, "or");
                let message = format!(
                    "unknown {symbol}; it may come from {sources}, whose sources are missing"
                );
                Diagnostic::warning(unknown, here, message)
                    .with_label("its precedence is not known")
            };
            failure.unknown = symbol.name().cloned().map(|name| match symbol {
                Symbol::Operator(_, fixity) => (name, Some(*fixity)),
                _ => (name, None),
            });
            Some(failure)
        }
        Lookup::Ambiguous(candidates) => {
            let candidates = &candidates[..candidates.len().min(MAX_RIVALS)];
            let mut modules: Vec<_> =
                candidates.iter().map(|one| resolver.module_name(one.module)).collect();
            modules.dedup();
            let message = format!(
                "ambiguous {symbol}: it has several declarations, in {}",
                quoted_list(modules, "and")
            );
            let error = Diagnostic::error(ambiguous, here, message)
                .with_label("no declaration takes priority");
            Some(candidates.iter().fold(error, |error, &declared| {
                error.with_related(place(declared.site()), resolver.describe(declared))
            }))
        }
    }
}
