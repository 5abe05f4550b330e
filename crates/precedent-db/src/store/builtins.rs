//! Adding a language, with the tables that it brings.

use std::path::PathBuf;

use rustc_hash::FxHashSet;
use salsa::{Durability, Setter};

use crate::database::Database;
use crate::document::Document;
use crate::inputs::{BuiltinTable, Builtins, ModuleInput, ModuleOrigin, Source};
use crate::language::LanguageRef;

/// A table takes the place of an earlier language's table of the same name.
pub(super) fn add_language(db: &mut Database, language: &LanguageRef) {
    let builtins = Builtins::get(db);
    let mut languages = builtins.languages(db).clone();
    languages.push(language.clone());
    builtins.set_languages(db).to(languages);

    // A table that nobody uses is never parsed, so all of them can be there from the start.
    let mut tables = builtins.tables(db).clone();
    for &(name, text) in language.tables() {
        let module = table_module(db, name, text);
        tables.insert(name, BuiltinTable { module, brought_by: language.clone() });
    }
    builtins.set_tables(db).to(tables);
}

fn table_module(db: &mut Database, name: &str, text: &str) -> ModuleInput {
    let notation = db.table_notation().clone();
    let module = ModuleInput::builder(name.into(), notation, ModuleOrigin::Builtin)
        .durability(Durability::HIGH)
        .new(db);
    let document = Document::new(PathBuf::from(format!("<{name}>")), text);
    let path = document.path.clone();
    let source = Source::builder(path.clone(), path, document, module, false)
        .durability(Durability::HIGH)
        .new(db);
    module.set_files(db).to(FxHashSet::from_iter([source]));
    module
}
