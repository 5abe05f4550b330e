//! Offering the import that an unknown name lacks.

use std::path::Path;

use precedent_core::internal::ModuleMap;
use precedent_core::{Declaration, Diagnostic, Fix};
use precedent_db::{Location, Source, line_break, parse, tokens_of};
use precedent_syntax::{Span, line_end};

use crate::Survey;

impl Survey<'_> {
    pub fn import_fixes(self, diagnostic: &Diagnostic<Location>) -> Vec<Fix<Location>> {
        let db = self.db;
        let (Some((name, fixity)), Some(source)) =
            (&diagnostic.unknown, db.source_at(diagnostic.location.path()))
        else {
            return Vec::new();
        };
        let (document, language) = (source.document(db), source.language(db));
        let declarers =
            precedent_db::declared_anywhere(db, name, *fixity).into_iter().filter(|declared| {
                db.language_of(declared.module) == language
                    && Some(declared.module) != source.owner(db)
            });
        let names = declarers.filter_map(|declared| {
            let name = db.module(declared.module).name.as_str();
            // A table is named by its path from the importer.
            let table = name
                .strip_suffix(".prec")
                .map(|path| Path::new(path).strip_prefix(document.path.parent()?).ok()?.to_str());
            table
                .unwrap_or(Some(name))
                .filter(|name| name.chars().all(|c| c.is_alphanumeric() || c == '_'))
        });
        let (newline, (at, follows_line)) =
            (line_break(document.text()), self.place_for_import(source));
        let blank = Diagnostic::error(diagnostic.code, diagnostic.location.clone(), "");
        let offers = names.fold(blank, |offers, name| {
            let text = if follows_line {
                format!("{newline}import {name}")
            } else {
                format!("import {name}{newline}")
            };
            offers.with_suggestion(
                format!("import `{name}`"),
                [(document.at(Span::at(at as u32)), text)],
            )
        });
        offers.fixes
    }

    /// The end of the line of the last unconditional import, or else the start of the code, with the
    /// comments that touch it. The flag is set for the end of a line.
    fn place_for_import(self, source: Source) -> (usize, bool) {
        let (text, syntax) = (&**source.document(self.db).text(), parse(self.db, source));
        let imports = syntax.declarations.with_ids().filter(|(id, declaration)| {
            matches!(declaration, Declaration::Import(_))
                && syntax.declarations.branches_of(*id).is_empty()
        });
        let first = tokens_of(self.db, source, text).first().copied().unwrap_or_default();
        let last = imports
            .last()
            .map(|(id, _)| syntax.declaration_spans[id.index()].whole)
            .or(Some(first).filter(|token| token.of(text) == "version"));
        if let Some(span) = last {
            return (line_end(text, span.end as usize), true);
        }
        let (document, is_note) =
            (source.document(self.db), |line: &str| line.trim_start().starts_with("///"));
        let mut line = document.position(first.start).0;
        while line > 1 && document.line(line - 1).is_some_and(|range| is_note(&text[range])) {
            line -= 1;
        }
        (document.line(line).map_or(0, |range| range.start), false)
    }
}
