//! The queries that start from a file's text.

use std::sync::Arc;

use precedent_core::internal::{Resolver, Viewpoint};
use precedent_core::{Code, Declarations, Diagnostic, Level};
use precedent_syntax::{LanguageRef, Lexicon, ParseOptions, Span, Syntax};

use crate::host::Db;
use crate::inputs::{Inputs, Settings, Source};
use crate::keys::ModuleKey;
use crate::query_log::Counters;

/// The loader has a limit of 64 MiB on disk; decoding UTF-16 can make a text half as long again.
const MAX_TEXT: usize = 96 << 20;

/// A database that has the text of its files.
#[salsa::db]
pub trait SourceDb: Db {
    fn inputs(&self) -> &Inputs;

    fn counters(&self) -> &Counters;

    /// Looks names up under the rule set in force.
    fn resolver(&self) -> Resolver<'_>;

    /// Whether diagnostics of this kind are wanted.
    fn reports(&self, code: Code) -> bool {
        let level = Settings::get(self).levels(self).get(&code);
        level.map_or(!code.is_opt_in(), |&level| level != Level::Allow)
    }
}

/// `no_eq`: nearly every edit moves an offset, so comparing with the last result would not pay.
#[salsa::tracked(no_eq)]
pub fn parse(db: &dyn SourceDb, source: Source) -> Syntax {
    let module = source.owner(db);
    db.counters().count_parse(db.inputs(), module);
    let lexicon = lexicon_of_file(db, source);
    parse_with(source.language(db), source.document(db).text(), source.options(db), &lexicon)
}

/// The first firewall: it has no offsets, so an edit to a body or a comment leaves it equal, and salsa
/// runs nothing that depends on it.
#[salsa::tracked]
pub(crate) fn declarations(db: &dyn SourceDb, source: Source) -> Arc<Declarations> {
    if source.language(db).declares() {
        parse(db, source).declarations.clone()
    } else {
        Arc::default()
    }
}

/// The spellings of the operators that a module sees.
#[salsa::tracked]
fn lexicon<'db>(db: &'db dyn SourceDb, key: ModuleKey<'db>) -> Arc<Lexicon> {
    spellings(db.resolver(), Viewpoint::Module(key.module(db)))
}

fn spellings(resolver: Resolver<'_>, viewpoint: Viewpoint) -> Arc<Lexicon> {
    let mut lexicon = Lexicon::default();
    for symbol in
        resolver.symbols_in_reach(viewpoint).iter().filter(|symbol| symbol.is_declared_name())
    {
        let declared = resolver.lookup(viewpoint, symbol).candidates().first().copied();
        if let Some(operator) = declared.and_then(|declared| declared.operator(resolver.program)) {
            lexicon.add(symbol.name().unwrap_or(&operator.name), operator);
        }
    }
    lexicon.into()
}

fn lexicon_of_file(db: &dyn SourceDb, source: Source) -> Arc<Lexicon> {
    let module = source
        .owner(db)
        .filter(|_| source.language(db).needs_lexicon(source.options(db).entry_point));
    module.map(|module| lexicon(db, ModuleKey::new(db, module)).clone()).unwrap_or_default()
}

/// Parses any text as if it stood at `viewpoint`. Nothing is remembered.
pub fn parse_text(
    resolver: Resolver<'_>,
    db: &dyn SourceDb,
    viewpoint: Viewpoint,
    text: &Arc<str>,
    language: LanguageRef,
    reading: ParseOptions,
) -> Syntax {
    let lexicon = match viewpoint {
        _ if !language.needs_lexicon(reading.entry_point) => Arc::default(),
        Viewpoint::Module(module) => lexicon(db, ModuleKey::new(db, module)).clone(),
        _ => spellings(resolver, viewpoint),
    };
    parse_with(language, text, reading, &lexicon)
}

fn parse_with(
    language: LanguageRef,
    text: &Arc<str>,
    reading: ParseOptions,
    lexicon: &Lexicon,
) -> Syntax {
    if text.len() > MAX_TEXT {
        let message = "the text is larger than the limit of 64 MiB";
        return Syntax::failed(Diagnostic::error(Code::LimitExceeded, Span::default(), message));
    }
    language.parse(text, reading, lexicon)
}

/// The tokens that `text` would have as the text of `source`.
pub fn tokens_of(db: &dyn SourceDb, source: Source, text: &str) -> Vec<Span> {
    source.language(db).tokens(text, source.options(db), &lexicon_of_file(db, source))
}
