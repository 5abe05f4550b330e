//! The diagnostic for a name that is unknown or ambiguous.

use crate::diagnostic::code::Code;
use crate::diagnostic::phrases::quoted_list;
use crate::diagnostic::{Diagnostic, UnknownName};
use crate::prelude::*;
use crate::program::module_map::{Declared, Site, Viewpoint};
use crate::program::symbols::Symbol;
use crate::resolve::lookup::Lookup;
use crate::resolve::resolver::Resolver;

/// A report on an ambiguous name shows this many of its declarations, and counts the rest.
const MAX_RIVALS_SHOWN: usize = 16;

/// Explains a lookup that gave no single declaration. The diagnostic stands `here`, and `locate` gives
/// the locations of the declarations that it mentions.
pub(crate) fn lookup_failure<L>(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    symbol: &Symbol,
    lookup: &Lookup,
    here: L,
    locate: impl Fn(Site) -> L,
) -> Option<Diagnostic<L>> {
    match lookup {
        Lookup::Found(_) | Lookup::Conditional(_) => None,
        Lookup::NotFound => Some(unknown(resolver, viewpoint, symbol, here)),
        Lookup::Ambiguous(rivals) => Some(ambiguous(resolver, symbol, rivals, here, locate)),
    }
}

/// It is only a warning if a module is missing, since the name may well be declared there.
fn unknown<L>(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    symbol: &Symbol,
    here: L,
) -> Diagnostic<L> {
    let (code, fixity) = match symbol {
        Symbol::Operator(_, fixity) => (Code::UnknownOperator, Some(*fixity)),
        _ => (Code::UnknownGroup, None),
    };
    let missing = resolver.missing(viewpoint);
    let mut diagnostic = if missing.is_empty() {
        Diagnostic::error(code, here, format!("unknown {symbol}"))
            .with_label("no declaration is visible")
    } else {
        let message =
            format!("unknown {symbol}; it may come from {missing}, whose sources are missing");
        Diagnostic::warning(code, here, message).with_label("its precedence is not known")
    };
    if let Some(name) = symbol.name() {
        diagnostic.unknown = Some(Box::new(UnknownName {
            name: name.clone(),
            fixity,
            blames_missing_module: !missing.is_empty(),
            spacing_note: None,
        }));
    }
    diagnostic
}

fn ambiguous<L>(
    resolver: Resolver<'_>,
    symbol: &Symbol,
    rivals: &[Declared],
    here: L,
    locate: impl Fn(Site) -> L,
) -> Diagnostic<L> {
    let code = match symbol {
        Symbol::Operator(..) => Code::AmbiguousOperator,
        _ => Code::AmbiguousGroup,
    };
    let shown = &rivals[..rivals.len().min(MAX_RIVALS_SHOWN)];
    let mut modules: Vec<_> = shown.iter().map(|one| resolver.module_name(one.module)).collect();
    modules.dedup();
    let modules = quoted_list(modules, "and");
    let message = format!("ambiguous {symbol}: it has several declarations, in {modules}");
    let mut error =
        Diagnostic::error(code, here, message).with_label("no declaration takes priority");
    for &declared in shown {
        error = error.with_related(locate(declared.site()), resolver.describe(declared));
    }
    if shown.len() < rivals.len() {
        let note = format!("it has {} declarations; the first are shown", rivals.len());
        error = error.with_note(note);
    }
    error
}
