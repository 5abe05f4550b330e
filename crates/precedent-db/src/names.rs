//! An index of all declarations by name.

use rustc_hash::FxHashMap;

use crate::{Db, Declaration, DeclarationId, FileId, Fixity, Group, Name, Operator};

/// What a lookup asks for.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    Group(Name),
    /// The group that a table marks as its default.
    DefaultGroup,
    Operator(Name, Fixity),
}

impl std::fmt::Display for Symbol {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Group(name) => write!(f, "precedence group `{name}`"),
            Self::DefaultGroup => write!(f, "default precedence group"),
            Self::Operator(name, fixity) => write!(f, "{fixity} operator `{name}`"),
        }
    }
}

/// One declaration. It changes when declarations move, so a fold must not depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Declared {
    pub module: u32,
    /// Of its file in the module, so that the order of declarations does not rest on files' ids.
    pub(crate) position: u32,
    pub file: FileId,
    pub id: DeclarationId,
}

impl Declared {
    pub fn get(self, db: &dyn Db) -> &Declaration {
        &db.declarations(self.file).arena[self.id]
    }

    pub fn group(self, db: &dyn Db) -> Option<&Group> {
        match self.get(db) {
            Declaration::Group(group) => Some(group),
            _ => None,
        }
    }

    pub fn operator(self, db: &dyn Db) -> Option<&Operator> {
        match self.get(db) {
            Declaration::Operator(operator) => Some(operator),
            _ => None,
        }
    }

    pub fn name(self, db: &dyn Db) -> &Name {
        match self.get(db) {
            Declaration::Import(import) => &import.module,
            Declaration::Group(group) => &group.name,
            Declaration::Operator(operator) => &operator.name,
        }
    }

    pub fn site(self) -> Site {
        Site { file: self.file, declaration: self.id.into_raw().into_u32() as usize, clause: None }
    }

    pub fn clause(self, index: usize) -> Site {
        Site { clause: Some(index), ..self.site() }
    }
}

/// A place among a file's declarations, for the host to turn into a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Site {
    /// The file.
    pub file: FileId,
    /// The declaration's position in the file's `Declarations`.
    pub declaration: usize,
    /// The position of a relation within a group, or 0 for an operator's group. `None` means the
    /// declared name.
    pub clause: Option<usize>,
}

/// For each symbol, its declarations in the order of modules, files and text.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct NameIndex {
    by_symbol: FxHashMap<Symbol, Vec<Declared>>,
    pub groups: Vec<Declared>,
    pub operators: Vec<Declared>,
}

#[salsa::tracked]
pub fn name_index(db: &dyn Db) -> NameIndex {
    let mut index = NameIndex::default();
    for (module, given) in (0..).zip(db.modules()) {
        for (position, &file) in (0..).zip(&given.files) {
            for (id, declaration) in db.declarations(file).arena.iter() {
                let declared = Declared { module, position, file, id };
                let mut add = |symbol| {
                    index
                        .by_symbol
                        .entry(symbol)
                        .or_insert_with(|| Vec::with_capacity(1))
                        .push(declared);
                };
                match declaration {
                    Declaration::Import(_) => {}
                    Declaration::Group(group) => {
                        add(Symbol::Group(group.name.clone()));
                        if group.default {
                            add(Symbol::DefaultGroup);
                        }
                        index.groups.push(declared);
                    }
                    Declaration::Operator(operator) => {
                        add(Symbol::Operator(operator.name.clone(), operator.fixity));
                        index.operators.push(declared);
                    }
                }
            }
        }
    }
    index
}

impl NameIndex {
    pub fn get(&self, symbol: &Symbol) -> &[Declared] {
        self.by_symbol.get(symbol).map_or(&[], Vec::as_slice)
    }

    /// Every declared symbol, in sorted order.
    pub fn symbols(&self) -> Vec<(&Symbol, &[Declared])> {
        let mut symbols: Vec<_> = self.by_symbol.iter().map(|(key, all)| (key, &all[..])).collect();
        symbols.sort_unstable_by_key(|(symbol, _)| *symbol);
        symbols
    }

    /// The symbols that more than one module declares, in sorted order.
    pub fn in_several_modules(&self) -> Vec<(&Symbol, &[Declared])> {
        let mut symbols = self.symbols();
        symbols.retain(|(_, all)| all.iter().any(|declared| declared.module != all[0].module));
        symbols
    }
}

/// The part of a symbol's declarations that is in `module`.
pub(crate) fn in_module(all: &[Declared], module: u32) -> &[Declared] {
    let start = all.partition_point(|declared| declared.module < module);
    &all[start..all.partition_point(|declared| declared.module <= module)]
}
