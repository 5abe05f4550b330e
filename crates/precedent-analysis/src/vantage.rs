//! Points of view: what a file, a module or the whole workspace sees.

use std::path::Path;

use precedent_core::Diagnostic;
use precedent_core::internal::{ModuleId, ModuleMap, Resolver, Viewpoint};
use precedent_db::{Document, Location, SemanticModel, Source, parse_text};
use precedent_syntax::{EntryPoint, LanguageRef, ParseOptions};

use crate::{Error, Folds, Survey};

/// A viewpoint in a workspace. The other files of this crate add its methods.
#[derive(Clone, Copy)]
pub struct Vantage<'a> {
    pub survey: Survey<'a>,
    pub viewpoint: Viewpoint,
}

impl<'a> Survey<'a> {
    pub fn file(self, path: &Path) -> Result<Vantage<'a>, Error> {
        Ok(self.at(Viewpoint::File(self.source(path)?.id())))
    }

    /// A table's module is named by its path, or by its file's name without `.prec`.
    pub fn module(self, name: &str) -> Result<Vantage<'a>, Error> {
        if let Some(entry) = self.db.catalog.modules.get(name) {
            return Ok(self.at(Viewpoint::Module(entry.id)));
        }
        let modules = &self.db.global_index().graph.modules;
        let names = || modules.iter().map(|&module| self.db.module(module).name.as_str());
        let is_stem = |known: &str| {
            known.strip_suffix(".prec").is_some_and(|path| Path::new(path).ends_with(name))
        };
        let position =
            names().position(|known| known == name).or_else(|| names().position(is_stem));
        Ok(self.at(Viewpoint::Module(
            modules[position.ok_or_else(|| Error::unknown("module", name, names()))?],
        )))
    }

    /// The modules that are no dependencies.
    pub fn own_modules(self) -> impl Iterator<Item = ModuleId> {
        self.db
            .catalog
            .modules
            .values()
            .filter(|entry| !entry.settings.dependency)
            .map(|entry| entry.id)
    }

    /// What all of those see together. With one, that is its own view.
    pub fn everything(self) -> Vantage<'a> {
        let mut own = self.own_modules();
        self.at(match (own.next(), own.next()) {
            (Some(only), None) => Viewpoint::Module(only),
            _ => Viewpoint::All,
        })
    }

    pub fn at(self, viewpoint: Viewpoint) -> Vantage<'a> {
        Vantage { survey: self, viewpoint }
    }
}

impl<'a> Vantage<'a> {
    pub fn resolver(self) -> Resolver<'a> {
        let overview = (self.viewpoint == Viewpoint::All).then(|| self.survey.db.global_index());
        Resolver { global_index: overview, ..self.survey.resolver() }
    }

    /// The files that it is made of.
    pub(crate) fn sources(self) -> Vec<Source> {
        let db = self.survey.db;
        match self.viewpoint {
            Viewpoint::File(file) | Viewpoint::Block(file, _) => vec![Source::of(file)],
            Viewpoint::Module(module) => {
                db.module(module).files.iter().map(|&file| Source::of(file)).collect()
            }
            Viewpoint::All => db.catalog.reported.clone(),
        }
    }

    /// The notation of expressions here. Source code takes priority over tables.
    fn language(self) -> LanguageRef {
        let (db, table) = (self.survey.db, self.survey.db.languages().table);
        match self.resolver().module_of(self.viewpoint) {
            Some(module) => db.language_of(module),
            None => self
                .survey
                .own_modules()
                .map(|module| db.language_of(module))
                .find(|&one| one != table)
                .unwrap_or(table),
        }
    }

    /// Folds one expression. Its path is `<expression>`.
    pub fn fold(self, expression: &str) -> (Folds, Vec<Diagnostic<Location>>) {
        let (db, resolver, viewpoint, language) =
            (self.survey.db, self.resolver(), self.viewpoint, self.language());
        let document = &Document::new(Path::new("<expression>"), expression);
        let version = self.sources().first().and_then(|source| source.options(db).version);
        let syntax = &parse_text(
            resolver,
            db,
            viewpoint,
            document.text(),
            language,
            ParseOptions { version, ..EntryPoint::Expression.into() },
        );
        let trees = SemanticModel::fold_text(db, resolver, viewpoint, syntax);
        let unit = SemanticModel {
            db,
            resolver,
            viewpoint,
            document,
            language,
            syntax,
            trees: Some(&trees),
        };
        (Folds::new(&unit), precedent_db::snippet_report(db, &unit))
    }
}
