//! The names that one module declares.

use core::hash::Hash;

use crate::declarations::name::Name;
use crate::declarations::wildcard::Wildcard;
use crate::declarations::{Block, Declaration, Fixity, Group, Operator};
use crate::prelude::*;
use crate::program::module_map::{Declared, FileId, ModuleId, ModuleMap};

/// What a lookup asks for.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    Group(Name),
    /// The group that a table marks as its default.
    DefaultGroup,
    Operator(Name, Fixity),
    /// Another way to write an operator: the first token of a ternary one, or the lower case of one
    /// that may be in any case.
    Alias(Name, Fixity),
    /// The `tokens` declaration of a table.
    Tokens,
}

impl Symbol {
    /// The name that import lists know it by. A symbol that has none gets through every list.
    pub fn name(&self) -> Option<&Name> {
        match self {
            Self::Group(name) | Self::Operator(name, _) if !Operator::is_unwritten(name) => {
                Some(name)
            }
            _ => None,
        }
    }

    /// The same kind of symbol under another name.
    pub(crate) fn renamed(&self, name: Name) -> Self {
        match self {
            Self::Group(_) => Self::Group(name),
            Self::Operator(_, fixity) => Self::Operator(name, *fixity),
            Self::DefaultGroup | Self::Alias(..) | Self::Tokens => self.clone(),
        }
    }

    /// Whether it is the very name that a declaration gives.
    pub fn is_declared_name(&self) -> bool {
        matches!(self, Self::Group(_) | Self::Operator(..))
    }

    /// The symbols under which a group can be found.
    fn of_group(group: &Group) -> Vec<Self> {
        let mut symbols = vec![Self::Group(group.name.clone())];
        if group.default {
            symbols.push(Self::DefaultGroup);
        }
        symbols
    }

    /// The symbols under which an operator can be found.
    fn of_operator(operator: &Operator) -> Vec<Self> {
        let mut symbols = vec![Self::Operator(operator.name.clone(), operator.fixity)];
        let first_token = operator.tokens.first().unwrap_or(&operator.name);
        let wildcard = Wildcard::from_name(&operator.name);
        if wildcard.is_some_and(|wildcard| wildcard != Wildcard::EVERY) {
            symbols.push(Self::Alias(Wildcard::ALIAS.into(), operator.fixity));
        } else if operator.any_case {
            symbols.push(Self::Alias(first_token.to_lowercase().into(), operator.fixity));
        } else if *first_token != operator.name {
            symbols.push(Self::Alias(first_token.clone(), operator.fixity));
        }
        symbols
    }
}

impl core::fmt::Display for Symbol {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self {
            Self::Group(name) => write!(f, "precedence group `{name}`"),
            Self::DefaultGroup => write!(f, "default precedence group"),
            Self::Tokens => write!(f, "`tokens`"),
            Self::Operator(name, fixity) | Self::Alias(name, fixity) => {
                write!(f, "{fixity} operator `{name}`")
            }
        }
    }
}

/// For each symbol, its declarations in the order of files and text.
type Index = Map<Symbol, Vec<Declared>>;

/// The groups and operators of one module, by name. It says where they are and not what they say, so
/// it stays equal when an operator changes its group, or a group its relations.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbols {
    top_level: Index,
    in_blocks: Map<(FileId, Block), Index>,
    private: Set<Declared>,
    /// For each name, all its groups, those in blocks too. A group's id is its place here.
    groups_by_name: Map<Name, Vec<Declared>>,
    /// All groups, in the order of files and text.
    pub groups: Vec<Declared>,
    /// All operators, in the same order.
    pub operators: Vec<Declared>,
}

impl Symbols {
    pub fn new(modules: &dyn ModuleMap, module: ModuleId) -> Self {
        let mut symbols = Self::default();
        for (declared, declaration) in modules.declared_in(module) {
            let block = modules.declarations(declared.file).block_of(declared.id);
            match declaration {
                Declaration::Import(_) => {}
                Declaration::Group(group) => symbols.add_group(declared, block, group),
                Declaration::Operator(operator) => symbols.add_operator(declared, block, operator),
                Declaration::Tokens(tokens) => {
                    if tokens.private {
                        symbols.private.insert(declared);
                    }
                    symbols.add_to_index(declared, block, vec![Symbol::Tokens]);
                }
            }
        }
        symbols
    }

    fn add_group(&mut self, declared: Declared, block: Option<Block>, group: &Group) {
        self.groups.push(declared);
        add_to(&mut self.groups_by_name, group.name.clone(), declared);
        if group.private {
            self.private.insert(declared);
        }
        self.add_to_index(declared, block, Symbol::of_group(group));
    }

    fn add_operator(&mut self, declared: Declared, block: Option<Block>, operator: &Operator) {
        self.operators.push(declared);
        if operator.private {
            self.private.insert(declared);
        }
        self.add_to_index(declared, block, Symbol::of_operator(operator));
    }

    fn add_to_index(&mut self, declared: Declared, block: Option<Block>, symbols: Vec<Symbol>) {
        let index = match block {
            Some(block) => self.in_blocks.entry((declared.file, block)).or_default(),
            None => &mut self.top_level,
        };
        for symbol in symbols {
            add_to(index, symbol, declared);
        }
    }

    /// Whether it declares nothing outside blocks.
    pub fn is_empty(&self) -> bool {
        self.top_level.is_empty()
    }

    /// The declarations outside blocks.
    pub fn get(&self, symbol: &Symbol) -> &[Declared] {
        self.top_level.get(symbol).map_or(&[], Vec::as_slice)
    }

    /// The declaration that importers see.
    pub fn public(&self, symbol: &Symbol) -> Option<Declared> {
        self.get(symbol).iter().copied().find(|declared| !self.private.contains(declared))
    }

    /// The first declaration in that very block.
    pub(crate) fn in_block(&self, file: FileId, block: Block, symbol: &Symbol) -> Option<Declared> {
        self.in_blocks.get(&(file, block))?.get(symbol)?.first().copied()
    }

    /// All groups of that name, in the order of files and text.
    pub(crate) fn groups_named(&self, name: &str) -> &[Declared] {
        self.groups_by_name.get(name).map_or(&[], Vec::as_slice)
    }

    /// The symbols outside blocks, in no order.
    pub fn iter(&self) -> impl Iterator<Item = (&Symbol, &[Declared])> {
        self.top_level.iter().map(|(symbol, all)| (symbol, &all[..]))
    }

    /// The symbols of each block, in no order.
    pub(crate) fn iter_blocks(&self) -> impl Iterator<Item = (&Symbol, &[Declared])> {
        self.in_blocks.values().flatten().map(|(symbol, all)| (symbol, &all[..]))
    }
}

fn add_to<K: Eq + Hash>(map: &mut Map<K, Vec<Declared>>, key: K, declared: Declared) {
    // Nearly every name has one declaration, and a vector would make room for four.
    map.entry(key).or_insert_with(|| Vec::with_capacity(1)).push(declared);
}
