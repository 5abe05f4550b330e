//! The compiler's own inputs and queries.

use std::sync::{Arc, Mutex};

use precedent::{Operands, Operators};

use crate::syntax::{Ast, parse};

/// A module of one file. `file` is its position in the program, where the first is the prelude.
#[salsa::input]
pub(crate) struct Source {
    #[returns(copy)]
    pub(crate) file: u32,
    pub(crate) name: String,
    pub(crate) text: String,
}

#[salsa::input(singleton)]
pub(crate) struct Program {
    pub(crate) sources: Vec<Source>,
}

#[salsa::db]
#[derive(Clone, Default)]
pub(crate) struct Compiler {
    storage: salsa::Storage<Self>,
    pub(crate) folded: Arc<Mutex<Vec<usize>>>,
}

#[salsa::db]
impl salsa::Database for Compiler {}

#[salsa::db]
pub(crate) trait Db: precedent::queries::Db {
    fn note_fold(&self, position: usize);
}

#[salsa::db]
impl Db for Compiler {
    fn note_fold(&self, position: usize) {
        self.folded.lock().unwrap().push(position);
    }
}

#[salsa::tracked]
pub(crate) fn ast(db: &dyn Db, source: Source) -> Ast {
    parse(source.text(db))
}

/// One expression with all its parentheses, or what is wrong with it.
#[salsa::tracked]
pub(crate) fn grouped(db: &dyn Db, source: Source, position: usize) -> String {
    db.note_fold(position);
    let sequence = ast(db, source).expressions[position].sequence.clone();
    let tree =
        crate::glue::scope(db, source, position).fold(
            sequence,
            |operator, operands| match operands {
                Operands::Infix(left, right) => format!("({left} {operator} {right})"),
                _ => unreachable!("the parser makes only infix operators"),
            },
        );
    tree.unwrap_or_else(|error| error.to_string())
}
