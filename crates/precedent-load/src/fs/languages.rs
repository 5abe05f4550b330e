//! Which files are sources, and what their language says of modules.

use std::path::Path;
use std::sync::Arc;

use precedent_syntax::ModuleUnit;

use super::paths::{TABLES, file_name, has_extension, parent};

/// How the files of one language lie on disk.
pub trait LanguageLayout: Send + Sync {
    /// Of the sources that are looked for in a folder.
    fn extensions(&self) -> &'static [&'static str];

    /// Of the files that describe a compiled module, and are only read where they are asked for.
    fn interface_extensions(&self) -> &'static [&'static str];

    fn module_unit(&self) -> ModuleUnit;

    /// Whether its files can declare anything.
    fn declares(&self) -> bool;

    /// The names of the files that make their folder a project. One may start with `*`.
    fn project_files(&self) -> &'static [&'static str];

    /// The name that a file gives to its module, if it gives one.
    fn module_name(&self, path: &Path, text: &str) -> Option<String>;
}

/// What a file needs of the files around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FileRole {
    /// It shares a module with the other files of its target.
    InTarget,
    /// It is in a module that no build describes, and finds the modules that it imports by name.
    SelfNamed,
    /// It means the same wherever it stands. A table names its imports by their paths, and a file
    /// that can declare nothing has none.
    Standalone,
}

/// The languages that a project is read in. Of two with one extension, the first has it.
#[derive(Clone, Default)]
pub struct SourceLanguages {
    languages: Vec<Arc<dyn LanguageLayout>>,
    sources: Vec<&'static str>,
    readable: Vec<&'static str>,
}

impl SourceLanguages {
    pub fn new(languages: Vec<Arc<dyn LanguageLayout>>) -> Self {
        let mut sources = Vec::new();
        let mut readable = Vec::new();
        for language in &languages {
            sources.extend(language.extensions());
            readable.extend(language.extensions().iter().chain(language.interface_extensions()));
        }
        Self { languages, sources, readable }
    }

    /// The extensions that are looked for in a folder.
    pub fn sources(&self) -> &[&'static str] {
        &self.sources
    }

    /// The extensions of the files that may be named on their own.
    pub(crate) fn readable(&self) -> &[&'static str] {
        &self.readable
    }

    /// Those of [`sources`](Self::sources) whose files have this role.
    pub(crate) fn sources_with(&self, role: FileRole) -> Vec<&'static str> {
        let languages = self.languages.iter().filter(|&language| role_in(&**language) == role);
        languages.flat_map(|language| language.extensions()).copied().collect()
    }

    /// The position of a file's language among these.
    pub(crate) fn position_of(&self, file: &Path) -> Option<usize> {
        self.languages.iter().position(|language| {
            has_extension(file, language.extensions())
                || has_extension(file, language.interface_extensions())
        })
    }

    fn of(&self, file: &Path) -> Option<&dyn LanguageLayout> {
        Some(&*self.languages[self.position_of(file)?])
    }

    pub(crate) fn role_of(&self, file: &Path) -> FileRole {
        self.of(file).map_or(FileRole::InTarget, role_in)
    }

    pub(crate) fn module_unit_of(&self, file: &Path) -> ModuleUnit {
        self.of(file).map_or(ModuleUnit::Target, LanguageLayout::module_unit)
    }

    /// The name that a file gives to its module, or else that of the file or its folder.
    pub(crate) fn module_name(&self, file: &Path, text: &str) -> String {
        if let Some(name) = self.of(file).and_then(|language| language.module_name(file, text)) {
            return name;
        }
        match self.module_unit_of(file) {
            ModuleUnit::Folder => file_name(parent(file)),
            _ => file.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        }
    }

    pub(crate) fn has_project_files(&self) -> bool {
        self.languages.iter().any(|language| !language.project_files().is_empty())
    }

    /// Whether a file of this name makes its folder a project.
    pub(crate) fn is_project_file(&self, file: &Path) -> bool {
        let Some(name) = file.file_name().and_then(|name| name.to_str()) else { return false };
        let mut patterns = self.languages.iter().flat_map(|language| language.project_files());
        patterns.any(|pattern| match pattern.strip_prefix('*') {
            // `~/.cabal` is no package.
            Some(ending) => name.ends_with(ending) && name != ending,
            None => name == *pattern,
        })
    }
}

fn role_in(language: &dyn LanguageLayout) -> FileRole {
    if !language.declares() || language.extensions() == TABLES {
        FileRole::Standalone
    } else if language.module_unit() == ModuleUnit::Target {
        FileRole::InTarget
    } else {
        FileRole::SelfNamed
    }
}

/// Lists extensions as "`.a`, `.b` or `.c`".
pub(crate) fn listed(extensions: &[&str]) -> String {
    let dotted: Vec<String> = extensions.iter().map(|extension| format!(".{extension}")).collect();
    precedent_core::internal::quoted_list(&dotted, "or")
}
