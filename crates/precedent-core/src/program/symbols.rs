//! The names that one module declares.

use crate::declarations::name::Name;
use crate::declarations::wildcard::Wildcard;
use crate::declarations::{Block, Declaration, Fixity, Operator};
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
    /// The name that import lists know it by. What has none passes every list.
    pub fn name(&self) -> Option<&Name> {
        match self {
            Self::Group(name) | Self::Operator(name, _) => {
                Some(name).filter(|name| !Operator::is_unwritten(name))
            }
            Self::DefaultGroup | Self::Alias(..) | Self::Tokens => None,
        }
    }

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

    fn all_of(declaration: &Declaration) -> [Option<Self>; 2] {
        match declaration {
            Declaration::Import(_) => [None, None],
            Declaration::Group(group) => {
                [Some(Self::Group(group.name.clone())), group.default.then_some(Self::DefaultGroup)]
            }
            Declaration::Tokens(_) => [Some(Self::Tokens), None],
            Declaration::Operator(operator)
                if Wildcard::from_name(&operator.name).is_some_and(|it| it != Wildcard::EVERY) =>
            {
                let own = Self::Operator(operator.name.clone(), operator.fixity);
                [Some(own), Some(Self::Alias(Wildcard::ALIAS.into(), operator.fixity))]
            }
            Declaration::Operator(operator) => {
                let first = operator.tokens.first().unwrap_or(&operator.name);
                let alias = match operator.any_case {
                    true => Some(first.to_lowercase().into()),
                    false => Some(first.clone()).filter(|first| *first != operator.name),
                };
                let fixity = operator.fixity;
                let own = Self::Operator(operator.name.clone(), fixity);
                [Some(own), alias.map(|alias| Self::Alias(alias, fixity))]
            }
        }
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

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbols {
    top_level: Index,
    in_blocks: Map<(FileId, Block), Index>,
    private: Set<Declared>,
    /// For each name, all its groups, those in blocks too. A group's id is its place here.
    groups_by_name: Map<Name, Vec<Declared>>,
    pub groups: Vec<Declared>,
    pub operators: Vec<Declared>,
}

impl Symbols {
    pub fn new(layout: &dyn ModuleMap, module: ModuleId) -> Self {
        let mut this = Self::default();
        let one = || Vec::with_capacity(1);
        for (declared, declaration) in layout.declared_in(module) {
            let private = match declaration {
                Declaration::Import(_) => continue,
                Declaration::Tokens(tokens) => tokens.private,
                Declaration::Group(group) => {
                    this.groups.push(declared);
                    this.groups_by_name
                        .entry(group.name.clone())
                        .or_insert_with(one)
                        .push(declared);
                    group.private
                }
                Declaration::Operator(operator) => {
                    this.operators.push(declared);
                    operator.private
                }
            };
            this.private.extend(private.then_some(declared));
            let index = match layout.declarations(declared.file).block_of(declared.id) {
                Some(block) => this.in_blocks.entry((declared.file, block)).or_default(),
                None => &mut this.top_level,
            };
            for symbol in Symbol::all_of(declaration).into_iter().flatten() {
                index.entry(symbol).or_insert_with(one).push(declared);
            }
        }
        this
    }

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

    pub(crate) fn in_block(&self, file: FileId, block: Block, symbol: &Symbol) -> Option<Declared> {
        self.in_blocks.get(&(file, block))?.get(symbol)?.first().copied()
    }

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
