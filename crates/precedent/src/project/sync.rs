//! Bringing a workspace into line with a project's model and with its files. None of it can fail, so
//! no update is ever left half done.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use precedent_core::{Code, Diagnostic, Name};
use precedent_db::{Caveats, Document, Location, ModuleSettings, Store};
use precedent_load::{Buffers, LoadRequest, LoadedText, ModulePlan, ProjectModel};
use rustc_hash::{FxHashMap, FxHashSet};

use super::options::ProjectOptions;
use crate::workspace::Workspace;

/// A model, as it was put into a workspace.
#[derive(Default)]
pub(super) struct LoadedProject {
    model: ProjectModel,
    /// In the order of the model's files.
    files: Vec<LoadedFile>,
    /// The position of each file, by its real path.
    positions: FxHashMap<OsString, usize>,
    /// What went wrong in reading a file, by its position.
    problems: BTreeMap<usize, Diagnostic<Location>>,
}

struct LoadedFile {
    /// What the workspace calls it.
    name: Arc<Path>,
    /// The positions in the model of the modules that have it. Those that are checked come first.
    modules: Vec<usize>,
}

impl LoadedProject {
    pub(super) fn model(&self) -> &ProjectModel {
        &self.model
    }

    /// The name of the file at a real path, if it is reported on.
    pub(super) fn reported_name(&self, path: &Path) -> Option<&Path> {
        let &position = self.positions.get(path.as_os_str())?;
        self.model.files[position].is_reported.then_some(&self.files[position].name)
    }

    /// Makes the workspace hold `model` in place of the model so far, and reads all its files.
    pub(super) fn replace(
        &mut self,
        model: ProjectModel,
        options: &ProjectOptions,
        buffers: &Buffers,
        workspace: &mut Workspace,
    ) {
        let store = &mut workspace.store;
        let previous = std::mem::replace(self, Self::new(model));
        if !previous.files.is_empty() {
            let names: FxHashSet<&Path> = self.files.iter().map(|file| &*file.name).collect();
            for gone in previous.files.iter().filter(|file| !names.contains(&*file.name)) {
                store.remove_file(&gone.name);
            }
        }
        put_modules(&self.model, options, store);
        self.put_settings(options, store);
        let all: Vec<usize> = (0..self.files.len()).collect();
        let texts = self.model.read_files(&all, buffers);
        self.put_texts(&all, texts, store);
        self.publish_notes(store);
    }

    /// Reads those of these real paths again that are files of the model. Returns whether one of them
    /// now gives another name to its module.
    pub(super) fn read_again(
        &mut self,
        paths: &[PathBuf],
        request: &LoadRequest,
        workspace: &mut Workspace,
    ) -> bool {
        let known = paths.iter().filter_map(|path| self.positions.get(path.as_os_str()));
        let positions: Vec<usize> = known.copied().collect();
        let had_problems = !self.problems.is_empty();
        let texts = self.model.read_files(&positions, &request.buffers);
        let renames_module = positions.iter().zip(&texts).any(|(&position, loaded)| {
            self.model.renames_module(&request.languages, position, &loaded.text)
        });
        self.put_texts(&positions, texts, &mut workspace.store);
        if had_problems || !self.problems.is_empty() {
            self.publish_notes(&mut workspace.store);
        }
        renames_module
    }

    fn new(model: ProjectModel) -> Self {
        let mut files = Vec::with_capacity(model.files.len());
        let mut positions =
            FxHashMap::with_capacity_and_hasher(model.files.len(), Default::default());
        for (position, file) in model.files.iter().enumerate() {
            files.push(LoadedFile { name: model.name_of(&file.path).into(), modules: Vec::new() });
            positions.insert(file.real_path().as_os_str().to_owned(), position);
        }
        let mut modules: Vec<(usize, &ModulePlan)> = model.modules.iter().enumerate().collect();
        modules.sort_by_key(|(_, module)| module.is_dependency);
        for (position, module) in modules {
            for &file in &module.files {
                files[file].modules.push(position);
            }
        }
        Self { model, files, positions, problems: BTreeMap::new() }
    }

    fn put_settings(&self, options: &ProjectOptions, store: &mut Store) {
        let model = &self.model;
        let reported = self.files.iter().zip(&model.files).filter(|(_, source)| source.is_reported);
        store.select(
            model.is_partial.then(|| reported.map(|(file, _)| file.name.clone()).collect()),
        );
        store.set_check_dependencies(options.check_dependencies);
        store.set_rules(options.rules.or(model.rules).unwrap_or_default());
        store.set_levels(model.levels.iter().chain(&options.levels).copied().collect());
        store.set_table(model.table.as_deref().map(Name::from));
    }

    fn put_texts(&mut self, positions: &[usize], texts: Vec<LoadedText>, store: &mut Store) {
        for (&position, LoadedText { text, problem }) in positions.iter().zip(texts) {
            let file = &self.files[position];
            self.problems.remove(&position);
            if let Some(problem) = problem
                && self.reports(position, problem.code)
            {
                let document = Document::new(file.name.clone(), text.clone());
                self.problems.insert(position, problem.map(|span| document.at(span)));
            }
            let modules =
                file.modules.iter().map(|&module| self.model.modules[module].name.as_str());
            let modules: Vec<&str> = modules.collect();
            let sort_key = &self.model.files[position].path;
            store.set_file_sorted_by(&modules, &file.name, Some(sort_key), text);
        }
    }

    /// A dependency that cannot be read is reported too, since its operators go missing.
    fn reports(&self, position: usize, code: Code) -> bool {
        let file = &self.model.files[position];
        file.is_reported
            || (code != Code::InvalidEncoding && !file.is_own && !self.model.is_partial)
    }

    fn publish_notes(&self, store: &mut Store) {
        let mut notes = Vec::new();
        for note in &self.model.notes {
            let document = Document::new(self.model.name_of(&note.path), note.text.clone());
            notes.push(note.diagnostic.clone().map(|span| document.at(span)));
        }
        notes.extend(self.problems.values().cloned());
        store.set_notes(notes);
    }
}

/// Makes the store have just the modules of `model`.
fn put_modules(model: &ProjectModel, options: &ProjectOptions, store: &mut Store) {
    let mut modules: BTreeMap<&str, ModuleSettings> = BTreeMap::new();
    for module in &model.modules {
        modules.insert(&module.name, settings_of(model, module, options));
    }
    // A built-in table alone still needs a module to be seen from.
    if let Some(table) = &model.table
        && model.modules.iter().all(|module| module.is_dependency)
    {
        let settings = ModuleSettings::new(options.languages.of_table(table).for_queries());
        modules
            .entry("main")
            .or_insert(ModuleSettings { version: options.swift_version, ..settings });
    }
    let known = store.catalog().modules.keys();
    let gone: Vec<Name> =
        known.filter(|name| !modules.contains_key(name.as_str())).cloned().collect();
    for name in gone {
        store.remove_module(&name);
    }
    for (name, settings) in modules {
        store.put_module(name, settings);
    }
}

fn settings_of(
    model: &ProjectModel,
    module: &ModulePlan,
    options: &ProjectOptions,
) -> ModuleSettings {
    let first_file = module.files.first().map(|&file| &model.files[file].path);
    let languages = &options.languages;
    let language = first_file.and_then(|file| languages.of_path(file)).unwrap_or(languages.first());
    let version = match language {
        #[cfg(feature = "swift")]
        crate::language::Language::Swift => options.swift_version.or(module.version),
        _ => None,
    };
    ModuleSettings {
        version,
        conditions: module.conditions,
        dependency: module.is_dependency,
        aliases: module
            .aliases
            .iter()
            .map(|(written, meant)| (written.into(), meant.into()))
            .collect(),
        caveats: Caveats {
            is_guessed: module.is_guessed,
            is_incomplete: module.is_incomplete,
            fetch_advice: module.fetch_advice.clone(),
        },
        ..ModuleSettings::new(language.for_queries())
    }
}
