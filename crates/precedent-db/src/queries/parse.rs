//! From a file's text to its syntax, and from that to its declarations.

use std::sync::Arc;

use precedent_core::internal::{Resolver, Viewpoint};
use precedent_core::{Code, Declarations, Diagnostic};
use precedent_queries::internal::{ModuleKey, module_label};
use precedent_syntax::{EntryPoint, Lexicon, ParseOptions, Span, Syntax};
use tracing::info_span;

use crate::allow_marks::find_marks;
use crate::inputs::Source;
use crate::language::LanguageRef;
use crate::queries::files::parse_options;
use crate::source_db::SourceDb;

/// The loader has a limit of 64 MiB on disk. Decoding UTF-16 can make a text half as long again.
const MAX_TEXT: usize = 96 << 20;

/// All that a front end finds in a file, with the offset of everything.
///
/// salsa usually compares a new result with the old one, to spare the queries that read it. `no_eq`
/// turns that off: nearly every edit moves an offset, so the comparison would not pay.
#[salsa::tracked(no_eq)]
pub fn parse(db: &dyn SourceDb, source: Source) -> Syntax {
    let _span = info_span!("parse", file = %source.path(db).display()).entered();
    let text = source.document(db).text();
    let lexicon = lexicon_of_file(db, source);
    let language = source.language(db);
    let mut syntax = parse_within_limit(language, text, parse_options(db, source), &lexicon);
    // This search is several times as quick now, while the text is in the processor's cache.
    syntax.allow_marks = find_marks(text, language.line_comment());
    syntax
}

/// The imports, groups and operators of a file.
///
/// This is the first firewall. It holds no offsets, so after an edit to a body or a comment it comes
/// out equal, and salsa runs none of the queries on modules.
#[salsa::tracked]
pub(crate) fn declarations(db: &dyn SourceDb, source: Source) -> Arc<Declarations> {
    let _span = info_span!("declarations", file = %source.path(db).display()).entered();
    // To parse such a file takes the lexicon, which is made from declarations. Asking for the parse
    // here would make this query depend on itself.
    if source.language(db).needs_lexicon() {
        return Arc::default();
    }
    parse(db, source).declarations.clone()
}

/// The spellings of the operators that a module sees, for a language whose tokens depend on them.
#[salsa::tracked]
fn lexicon<'db>(db: &'db dyn SourceDb, key: ModuleKey<'db>) -> Arc<Lexicon> {
    let _span = info_span!("lexicon", module = %module_label(db, key.module(db))).entered();
    Arc::new(Lexicon::visible_at(db.resolver(), Viewpoint::Module(key.module(db))))
}

/// It is empty unless the file needs it. The parse of any other file then depends on no declaration.
fn lexicon_of_file(db: &dyn SourceDb, source: Source) -> Arc<Lexicon> {
    if !source.language(db).needs_lexicon() {
        return Arc::default();
    }
    lexicon(db, ModuleKey::new(db, source.owner(db))).clone()
}

/// Parses any text as if it stood at `viewpoint`. This is no query, so nothing is remembered.
pub fn parse_text(
    resolver: Resolver<'_>,
    db: &dyn SourceDb,
    viewpoint: Viewpoint,
    text: &Arc<str>,
    language: &LanguageRef,
    options: ParseOptions,
) -> Syntax {
    // A lone expression declares nothing, so any language may read it by the lexicon.
    let needs_lexicon = language.needs_lexicon() || options.entry_point == EntryPoint::Expression;
    let lexicon = if !needs_lexicon {
        Arc::default()
    } else if let Viewpoint::Module(module) = viewpoint {
        lexicon(db, ModuleKey::new(db, module)).clone()
    } else {
        Arc::new(Lexicon::visible_at(resolver, viewpoint))
    };
    parse_within_limit(language, text, options, &lexicon)
}

fn parse_within_limit(
    language: &LanguageRef,
    text: &Arc<str>,
    options: ParseOptions,
    lexicon: &Lexicon,
) -> Syntax {
    if text.len() > MAX_TEXT {
        let message = "the text is larger than the limit of 64 MiB";
        return Syntax::failed(Diagnostic::error(Code::LimitExceeded, Span::default(), message));
    }
    language.parse(text, options, lexicon)
}

/// The tokens that `text` would have as the text of `source`.
pub fn tokens_of(db: &dyn SourceDb, source: Source, text: &Arc<str>) -> Vec<Span> {
    source.language(db).tokens(text, parse_options(db, source), &lexicon_of_file(db, source))
}
