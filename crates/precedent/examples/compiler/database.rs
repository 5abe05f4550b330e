//! The language's inputs and queries, and what ties them to precedent's.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use precedent::queries::{self, FileId, Module};
use precedent::{Declarations, Operands};

use crate::syntax::{Ast, Builtin, parse};

/// A module, which in this language is one file.
#[salsa::input]
pub(crate) struct Source {
    name: String,
    pub(crate) text: String,
}

/// A `FileId` is a position in `sources`.
#[salsa::input(singleton)]
pub(crate) struct Program {
    sources: Vec<Source>,
}

#[salsa::db]
#[derive(Clone, Default)]
pub(crate) struct Compiler {
    storage: salsa::Storage<Self>,
    evaluated: Arc<Mutex<Vec<usize>>>,
}

impl Compiler {
    pub(crate) fn take_evaluated(&self) -> Vec<usize> {
        std::mem::take(&mut self.evaluated.lock().unwrap())
    }
}

#[salsa::db]
impl salsa::Database for Compiler {}

#[salsa::db]
impl queries::Db for Compiler {
    fn modules(&self) -> &[Module] {
        modules(self)
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        declarations(self, Program::get(self).sources(self)[file.0 as usize])
    }
}

#[salsa::db]
trait Db: queries::Db {
    fn note_evaluation(&self, statement: usize);
}

#[salsa::db]
impl Db for Compiler {
    fn note_evaluation(&self, statement: usize) {
        self.evaluated.lock().unwrap().push(statement);
    }
}

fn files(db: &dyn Db) -> impl Iterator<Item = (FileId, Source)> {
    (0..).map(FileId).zip(Program::get(db).sources(db).iter().copied())
}

#[salsa::tracked]
fn ast(db: &dyn Db, source: Source) -> Ast {
    parse(source.text(db))
}

#[salsa::tracked]
fn modules(db: &dyn Db) -> Vec<Module> {
    files(db).map(|(file, source)| Module::new(source.name(db), [file])).collect()
}

/// It has no spans, so moving a declaration changes nothing that precedent reads.
#[salsa::tracked]
fn declarations(db: &dyn Db, source: Source) -> Declarations {
    let all = ast(db, source).declarations.iter();
    all.fold(Declarations::new(), |declarations, (next, _)| declarations.with(next.clone()))
}

#[salsa::tracked]
fn meanings(db: &dyn Db) -> BTreeMap<String, Builtin> {
    files(db).flat_map(|(_, source)| ast(db, source).meanings.clone()).collect()
}

#[salsa::tracked]
fn evaluate(db: &dyn Db, source: Source, statement: usize) -> String {
    db.note_evaluation(statement);
    let (file, _) = files(db).find(|(_, known)| *known == source).expect("it is in the program");
    let sequence = ast(db, source).prints[statement].clone();
    let value = queries::fold(db, file, sequence, |(operator, _), operands| {
        match (meanings(db).get(&operator), operands) {
            (Some(Builtin::Add), Operands::Infix(a, b)) => a.saturating_add(b),
            (Some(Builtin::Multiply), Operands::Infix(a, b)) => a.saturating_mul(b),
            (Some(Builtin::Power), Operands::Infix(a, b)) => {
                a.saturating_pow(b.try_into().unwrap_or(u32::MAX))
            }
            // An unknown operator, which the fold reports.
            _ => 0,
        }
    });
    match value {
        Ok(value) => value.to_string(),
        Err(error) => format!("{}@{}: {error}", source.name(db), error.diagnostics[0].location.1),
    }
}

/// The lines that `main` prints, or else the errors in any module's text and declarations.
pub(crate) fn run(db: &Compiler, main: Source) -> Vec<String> {
    let mut errors = Vec::new();
    for (file, source) in files(db) {
        let name = source.name(db);
        let ast = ast(db, source);
        errors.extend(ast.errors.iter().map(|(error, span)| format!("{name}@{span}: {error}")));
        errors.extend(queries::check_declarations(db, file).iter().map(|found| {
            format!("{name}@{}: {found}", ast.declarations[found.location.declaration].1)
        }));
    }
    if !errors.is_empty() {
        return errors;
    }
    (0..ast(db, main).prints.len()).map(|statement| evaluate(db, main, statement).clone()).collect()
}
