//! The languages that a project is read in.

use std::path::{Path, PathBuf};

use precedent_load::SourceLanguages;
use precedent_load::build_system::{BuildSystem, NoBuildSystem};

use crate::language::{BUILT_IN, Language};

/// The languages that a project is read in. By default they are the built-in ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Languages(Vec<Language>);

impl Default for Languages {
    fn default() -> Self {
        Self(BUILT_IN.to_vec())
    }
}

impl Languages {
    /// These languages, and `.prec` tables. Where two have an extension or the name of a table in
    /// common, the earlier counts. The first is that of a text with no name.
    pub fn new(languages: impl IntoIterator<Item = Language>) -> Self {
        let mut all = Vec::new();
        for language in languages.into_iter().chain([Language::Table]) {
            if !all.contains(&language) {
                all.push(language);
            }
        }
        Self(all)
    }

    /// Each of them, in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Language> {
        self.0.iter().copied()
    }

    /// The first.
    pub fn first(&self) -> Language {
        self.0[0]
    }

    /// The language that a file's extension stands for.
    pub fn of_path(&self, path: impl AsRef<Path>) -> Option<Language> {
        self.iter().find(|language| language.has_file(path.as_ref()))
    }

    /// The names and `.prec` texts of the tables that they bring.
    pub fn tables(&self) -> Vec<(&'static str, &'static str)> {
        let mut tables: Vec<(&str, &str)> = Vec::new();
        for &(name, text) in self.iter().flat_map(|language| language.front_end().tables()) {
            if tables.iter().all(|&(earlier, _)| earlier != name) {
                tables.push((name, text));
            }
        }
        tables
    }

    /// The nearest folder around `file` that is laid out as a project. It is relative if `file` is.
    pub fn project_around(&self, file: impl AsRef<Path>) -> Option<PathBuf> {
        let build_system = self.build_system();
        precedent_load::enclosing_project(file.as_ref(), &self.for_discovery(), &*build_system)
    }

    /// Whether a package manager has fetched `file`, and would overwrite any edit to it.
    pub fn is_fetched(&self, file: impl AsRef<Path>) -> bool {
        let build_system = self.build_system();
        file.as_ref().ancestors().any(|folder| build_system.is_checkout(folder))
    }

    /// The table of a project without files: the one that is named after the first language, or else
    /// that language's standard table.
    pub(super) fn default_table(&self) -> Option<&'static str> {
        let first = self.first().front_end();
        let namesake = self.tables().into_iter().find(|&(name, _)| name == first.name());
        namesake.map(|(name, _)| name).or(first.standard_table())
    }

    /// The language that brings a table, and else that of tables.
    pub(super) fn of_table(&self, table: &str) -> Language {
        let brings_it = |language: &Language| {
            language.front_end().tables().iter().any(|&(name, _)| name == table)
        };
        self.iter().find(brings_it).unwrap_or(Language::Table)
    }

    pub(super) fn for_discovery(&self) -> SourceLanguages {
        SourceLanguages::new(self.iter().map(Language::for_discovery).collect())
    }

    pub(super) fn build_system(&self) -> Box<dyn BuildSystem> {
        let first = self.iter().find_map(|language| language.front_end().build_system());
        first.unwrap_or_else(|| Box::new(NoBuildSystem))
    }
}
