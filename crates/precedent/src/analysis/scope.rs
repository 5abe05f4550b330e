//! Points of view: what a file, a module or the whole workspace sees.

use std::path::Path;

use precedent_db::{Db, Diagnostic, Name, Resolver, Scope as Viewpoint, fold_body, import_graph};
use precedent_syntax::Lexicon;

use super::{Analysis, Folds};
use crate::document::Document;
use crate::workspace::{builtin_tables, parse_expression};
use crate::{Error, Language, Location};

/// The operators and groups that a file, a module or a whole workspace sees.
///
/// ```
/// use precedent::{Fixity, Language, Relation, Workspace};
///
/// let mut workspace = Workspace::new();
/// workspace.add_module("ops", Language::Table);
/// workspace.set_file("ops", "ops.prec", "
///     precedencegroup Sum { associativity: left }
///     precedencegroup Product { higherThan: Sum }
///     precedencegroup Power { higherThan: Product }
///     infix operator ** : Power
/// ")?;
/// let scope = workspace.analysis().module("ops")?;
/// assert_eq!(scope.group_of("**", Fixity::Infix).as_deref(), Some("Power"));
///
/// let answer = scope.compare("Power", "Sum")?;
/// assert_eq!(answer.relation, Relation::Higher);
/// assert_eq!(answer.proof[1].message, "`Product` is higher than `Sum`");
/// # Ok::<(), precedent::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub(crate) analysis: Analysis<'a>,
    pub(crate) viewpoint: Viewpoint,
}

impl<'a> Analysis<'a> {
    /// What a file sees.
    pub fn file(self, path: impl AsRef<Path>) -> Result<Scope<'a>, Error> {
        Ok(self.at(Viewpoint::File(self.source(path.as_ref())?.id(self.db))))
    }

    /// What a module sees, as if all of it were one file. A table's module is named by its path, or
    /// by its file's name without `.prec`.
    pub fn module(self, name: &str) -> Result<Scope<'a>, Error> {
        let names = || self.db.modules().iter().map(|module| module.name.as_str());
        let is_stem = |known: &str| {
            known.strip_suffix(".prec").is_some_and(|path| Path::new(path).ends_with(name))
        };
        let index = names().position(|known| known == name).or_else(|| names().position(is_stem));
        Ok(self.at(Viewpoint::Module(
            index.ok_or_else(|| Error::unknown("module", name, names()))? as u32,
        )))
    }

    /// What all modules that are no dependencies see together. With one, that is its own scope.
    pub fn everything(self) -> Scope<'a> {
        let mut own = (0..).zip(self.db.modules()).filter(|(_, module)| !module.dependency);
        self.at(match (own.next(), own.next()) {
            (Some((only, _)), None) => Viewpoint::Module(only),
            _ => Viewpoint::All,
        })
    }

    pub(crate) fn at(self, viewpoint: Viewpoint) -> Scope<'a> {
        Scope { analysis: self, viewpoint }
    }
}

impl<'a> Scope<'a> {
    pub(crate) fn resolver(self) -> Resolver<'a> {
        self.analysis.resolver()
    }

    /// The notation of expressions here. Source code takes priority over tables.
    fn language(self) -> Language {
        let db = self.analysis.db;
        let modules = &db.catalog.modules;
        let Some(index) = import_graph(db).module_of(self.viewpoint) else {
            let own =
                modules.values().filter(|entry| !entry.dependency).map(|entry| entry.language);
            return own
                .into_iter()
                .find(|&language| language != Language::Table)
                .unwrap_or(Language::Table);
        };
        let builtin = |name: &Name| {
            builtin_tables().find(|(_, known, _)| name == known).map(|(language, ..)| language)
        };
        let own = modules.values().nth(index as usize).map(|entry| entry.language);
        own.or_else(|| builtin(&db.modules()[index as usize].name)).unwrap_or(Language::Table)
    }

    /// Folds one expression, in the notation of the scope's modules. Its path is `<expression>`.
    pub fn fold(self, expression: &str) -> (Folds, Vec<Diagnostic<Location>>) {
        let (analysis, db) = (self.analysis, self.analysis.db);
        let document = Document::new(Path::new("<expression>"), expression);
        let language = self.language();
        let syntax = parse_expression(&document.text, language, || lexicon(db, self.viewpoint));
        let folds: Vec<_> =
            syntax.items.iter().map(|(body, _)| fold_body(db, self.viewpoint, body)).collect();
        let unit = super::folds::Unit {
            scope: self,
            document: &document,
            language,
            syntax: &syntax,
            folds: folds.iter().collect(),
        };
        (Folds::new(&unit), analysis.finish(unit.diagnostics()))
    }
}

/// The spellings of the operators that a viewpoint sees.
pub(crate) fn lexicon(db: &dyn Db, viewpoint: Viewpoint) -> Lexicon {
    let resolver = Resolver::new(db, db.rules());
    let mut lexicon = Lexicon::default();
    for (symbol, _) in resolver.names.symbols() {
        let declared = resolver.lookup(viewpoint, symbol).candidates().first().copied();
        declared
            .and_then(|declared| declared.operator(db))
            .into_iter()
            .for_each(|operator| lexicon.add(operator));
    }
    lexicon
}
