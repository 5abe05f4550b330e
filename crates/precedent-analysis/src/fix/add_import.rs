//! Offering the import that an unknown name lacks.

use std::path::Path;

use precedent_core::internal::ModuleMap;
use precedent_core::{Declaration, Diagnostic, Fix, Import};
use precedent_db::{Database, Location, Source, declared_anywhere, line_break, parse, tokens_of};
use precedent_syntax::{Span, line_end};

use crate::fix::edits::doc_comment_start;

/// Where a new line goes.
#[derive(Clone, Copy)]
enum InsertionPoint {
    /// After the line that ends at this offset.
    AfterLine(u32),
    /// Before the line that starts at this offset.
    BeforeLine(u32),
}

/// For a diagnostic on an unknown name, an import of each module that declares it.
pub fn import_fixes(db: &Database, diagnostic: &Diagnostic<Location>) -> Vec<Fix<Location>> {
    let Some(unknown) = &diagnostic.unknown else { return Vec::new() };
    let Some(source) = db.source_at(diagnostic.location.path()) else { return Vec::new() };
    let document = source.document(db);
    let newline = line_break(document.text());
    let insertion_point = place_for_import(db, source);

    // Only a diagnostic can make a fix, so an empty one collects them.
    let mut offers = Diagnostic::error(diagnostic.code, diagnostic.location.clone(), "");
    for declared in declared_anywhere(db, &unknown.name, unknown.fixity) {
        let is_own_module = source.owner(db) == declared.module;
        if is_own_module || db.language_of(declared.module) != source.language(db) {
            continue;
        }
        let Some(module) = import_name(&db.module(declared.module).name, &document.path) else {
            continue;
        };
        let Some(import) = source.language(db).write_declaration(&Import::new(module).into())
        else {
            break;
        };
        let (offset, text) = match insertion_point {
            InsertionPoint::AfterLine(end) => (end, format!("{newline}{import}")),
            InsertionPoint::BeforeLine(start) => (start, format!("{import}{newline}")),
        };
        let edit = (document.at(Span::at(offset)), text);
        offers = offers.with_suggestion(format!("import `{module}`"), [edit]);
    }
    offers.fixes
}

/// What the file at `importer` would call a module; `None` if no plain import can name it.
fn import_name<'a>(module: &'a str, importer: &Path) -> Option<&'a str> {
    let name = match module.strip_suffix(".prec") {
        // A table is named by its path from the importer's folder.
        Some(path) => Path::new(path).strip_prefix(importer.parent()?).ok()?.to_str()?,
        None => module,
    };
    let is_identifier = name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.'));
    is_identifier.then_some(name)
}

/// After the last import that is outside all conditionals, or else at the start of the code.
fn place_for_import(db: &Database, source: Source) -> InsertionPoint {
    let document = source.document(db);
    let text = document.text();
    let after = |span: Span| InsertionPoint::AfterLine(line_end(text, span.end as usize) as u32);

    let syntax = parse(db, source);
    let imports = syntax.declarations.with_ids().filter(|&(id, declaration)| {
        matches!(declaration, Declaration::Import(_))
            && syntax.declarations.branches_of(id).is_empty()
    });
    if let Some((last, _)) = imports.last() {
        return after(syntax.declaration_spans[last.index()].whole);
    }

    let first_token = tokens_of(db, source, text).first().copied().unwrap_or_default();
    // A table must state its version before all else.
    if first_token.of(text) == "version" {
        return after(first_token);
    }
    let line_start = document.at(first_token).line_range().start;
    InsertionPoint::BeforeLine(doc_comment_start(text, line_start as u32))
}
