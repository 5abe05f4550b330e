//! Bringing the workspace into line with a layout and with the files on disk.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use precedent_db::{Document, ModuleSettings};
use precedent_load::{Layout, SourceText};
use precedent_syntax::Span;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Project;
use crate::language::LANGUAGES;
use crate::{Code, Diagnostic, Error, Language, Level, Name};

pub(super) struct File {
    /// What the workspace calls it.
    pub(super) name: Arc<Path>,
    pub(super) reported: bool,
    /// The positions in the layout of the modules that have it.
    modules: Vec<usize>,
}

impl File {
    fn module_names<'a>(&self, layout: &'a Layout) -> Vec<&'a str> {
        self.modules.iter().map(|&position| layout.modules[position].name.as_str()).collect()
    }
}

/// A text, and what is wrong with the file called `name` that it was read from.
fn with_note(
    source: Result<SourceText, precedent_load::Error>,
    name: &Path,
) -> (Arc<str>, Option<Diagnostic<Span>>) {
    match source {
        Ok(source) => (source.text.clone(), source.warning()),
        Err(error) => ("".into(), Some(error.renamed(|_| name.to_owned()).diagnostic())),
    }
}

impl Project {
    pub(super) fn sync_modules(&mut self) -> Result<(), Error> {
        let files = self.files_of_layout();
        let (layout, options, store) = (&self.layout, &self.options, &mut self.workspace.store);
        let mut modules: FxHashMap<&str, ModuleSettings> = FxHashMap::default();
        for module in &layout.modules {
            let language =
                module.files.first().and_then(Language::of_path).unwrap_or(Language::Swift);
            let aliases = module
                .aliases
                .iter()
                .map(|(written, meant)| (written.into(), meant.into()))
                .collect();
            let version =
                options.swift_version.or(module.version).filter(|_| language == Language::Swift);
            modules.insert(
                &module.name,
                ModuleSettings {
                    language: language.front_end(),
                    version,
                    conditions: &[],
                    dependency: module.dependency,
                    aliases,
                },
            );
        }
        // A built-in table alone still needs a module to be seen from.
        if let Some(table) =
            layout.table.as_ref().filter(|_| layout.modules.iter().all(|module| module.dependency))
        {
            let language = LANGUAGES
                .all
                .iter()
                .find(|language| language.tables().iter().any(|(name, _)| name == table));
            modules.entry("main").or_insert(ModuleSettings {
                version: options.swift_version,
                ..ModuleSettings::new(*language.unwrap_or(&LANGUAGES.table))
            });
        }
        for (_, gone) in self.files.iter().filter(|(path, _)| !files.contains_key(*path)) {
            store.remove_file(&gone.name);
        }
        let gone: Vec<Name> = store
            .catalog()
            .modules
            .keys()
            .filter(|name| !modules.contains_key(name.as_str()))
            .cloned()
            .collect();
        gone.iter().for_each(|name| _ = store.remove_module(name));
        modules.into_iter().for_each(|(name, settings)| store.put_module(name, settings));

        store.set_rules(options.rules.or(layout.rules).unwrap_or_default());
        store.set_check_dependencies(options.check_dependencies);
        store.select(
            layout
                .selection
                .as_ref()
                .map(|selected| selected.iter().map(|path| files[path].name.clone()).collect()),
        );
        let configured = layout.levels.iter().map(|&(code, level)| match level {
            precedent_load::Level::Allow => (code, Level::Allow),
            precedent_load::Level::Warn => (code, Level::Warn),
            precedent_load::Level::Deny => (code, Level::Deny),
        });
        store.set_levels(configured.chain(options.levels.iter().copied()).collect());
        self.workspace.set_table(layout.table.as_deref())?;

        self.files = files;
        self.file_notes.clear();
        let paths: Vec<PathBuf> = self.files.keys().cloned().collect();
        self.sync_files(&paths);
        self.publish_notes();
        Ok(())
    }

    /// Of the modules that share a file, those that are checked come first.
    fn files_of_layout(&self) -> FxHashMap<PathBuf, File> {
        let (layout, mut files) = (&self.layout, FxHashMap::<PathBuf, File>::default());
        let selection: Option<FxHashSet<&PathBuf>> =
            layout.selection.as_ref().map(|selected| selected.iter().collect());
        let mut modules = Vec::from_iter(layout.modules.iter().enumerate());
        modules.sort_by_key(|(_, module)| module.dependency);
        for (position, module) in modules {
            let is_checked = !module.dependency || self.options.check_dependencies;
            for path in &module.files {
                let reported = is_checked
                    && selection.as_ref().is_none_or(|selection| selection.contains(path));
                let file = files.entry(path.clone()).or_insert_with(|| File {
                    name: layout.naming.show(path).into(),
                    reported,
                    modules: Vec::new(),
                });
                file.modules.push(position);
            }
        }
        files
    }

    pub(super) fn sync_files(&mut self, paths: &[PathBuf]) {
        let (buffers, files) = (&self.request.buffers, &self.files);
        let read = |path: &PathBuf| {
            let source = buffers
                .get(path)
                .map_or_else(|| precedent_load::read(path), |text| Ok(text.clone().into()));
            with_note(source, files.get(path).map_or(path, |file| &file.name))
        };
        let texts: Vec<_> = if paths.len() > 1 {
            paths.par_iter().map(read).collect()
        } else {
            paths.iter().map(read).collect()
        };
        let mut noted = false;
        for (path, (text, note)) in paths.iter().zip(texts) {
            let Some(file) = self.files.get(path) else { continue };
            noted |= !self.file_notes.is_empty() && self.file_notes.remove(path).is_some();
            // A dependency that cannot be read is reported too, since its operators go missing.
            let matters = |code| {
                file.reported || code != Code::InvalidEncoding && self.layout.selection.is_none()
            };
            if let Some(note) = note.filter(|note| matters(note.code)) {
                let document = Document::new(file.name.clone(), text.clone());
                self.file_notes.insert(path.clone(), note.map(|span| document.at(span)));
                noted = true;
            }
            self.workspace.store.set_file(&file.module_names(&self.layout), &file.name, text);
        }
        if noted {
            self.publish_notes();
        }
    }

    fn publish_notes(&mut self) {
        let of_layout = self.layout.notes.iter().map(|note| {
            let document = Document::new(self.layout.naming.show(&note.path), note.text.clone());
            note.diagnostic.clone().map(|span| document.at(span))
        });
        self.workspace
            .store
            .set_notes(of_layout.chain(self.file_notes.values().cloned()).collect());
    }
}
