use precedent::queries::{self, FileId, Module, Visible};
use precedent::{Block, Declarations, Fixity::Infix, Import, Operator, Table};

use crate::database::{Compiler, Db, Program, Source, ast};
use crate::syntax::FixityItem;

#[salsa::db]
impl queries::Db for Compiler {
    fn modules(&self) -> &[Module] {
        modules(self)
    }
    fn declarations(&self, file: FileId) -> &Declarations {
        &lower(self, Program::get(self).sources(self)[file.0 as usize]).0
    }
}

#[salsa::tracked]
fn modules(db: &dyn Db) -> Vec<Module> {
    let module = |one: &Source| Module::new(one.name(db), [FileId(one.file(db))]).with_prelude(0);
    Program::get(db).sources(db).iter().map(module).collect()
}

#[salsa::tracked]
fn lower(db: &dyn Db, source: Source) -> (Declarations, Vec<Block>) {
    let op = |f: &FixityItem| Operator::new(Infix, &f.name).at_level(f.level).associating(f.side);
    let (ast, prelude) = (ast(db, source), (source.file(db) == 0).then_some("haskell"));
    let base = prelude.and_then(Table::builtin).map(|table| table.declarations().clone());
    let mut all = ast.fixities.iter().map(op).fold(base.unwrap_or_default(), Declarations::with);
    for item in &ast.imports {
        let import = item.only.iter().fold(Import::new(&item.module), Import::only);
        all.push(item.qualifier.iter().fold(import.hiding(&item.hiding), Import::qualified));
    }
    let blocks = ast.expressions.iter().map(|one| all.push_block(None, one.local.iter().map(op)));
    let blocks = blocks.collect();
    (all, blocks)
}

pub(crate) fn scope(db: &dyn Db, source: Source, position: usize) -> Visible<'_> {
    Visible::in_block(db, FileId(source.file(db)), lower(db, source).1[position])
}
