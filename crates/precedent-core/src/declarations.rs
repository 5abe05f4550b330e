//! The first step: what a file declares, without offsets.
//!
//! A file declares [`Group`]s, [`Operator`]s and [`Import`]s. Each mention of a group is only a name
//! here. The later steps find out what the names mean.

pub(crate) mod display;
pub(crate) mod name;
pub(crate) mod token_rules;
pub(crate) mod wildcard;

pub(crate) mod clause;
mod fixity;
mod group;
mod import;
mod operator;

pub use self::clause::{Clause, ClauseKind};
pub use self::fixity::Fixity;
pub use self::group::Group;
pub use self::import::Import;
pub(crate) use self::import::Owner;
pub use self::operator::{GroupChoice, Operator};
use self::token_rules::TokenRules;
use crate::prelude::*;

/// A position among the declarations of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DeclarationId(u32);

impl DeclarationId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A block of a file, such as a `let` or a function, whose declarations hold only within it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Block(u32);

/// One branch of a conditional that declarations stand in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Branch {
    /// Which `#if` of the file it belongs to.
    pub conditional: u32,
    /// Its position among the branches of that `#if`.
    pub arm: u32,
}

/// The imports, groups and operators of one file, in order. It displays as a `.prec` table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Declarations {
    all: Vec<Declaration>,
    /// For each conditional declaration, the branches around it, outermost first.
    branches: Vec<(DeclarationId, Vec<Branch>)>,
    /// For each block, the one around it.
    blocks: Vec<Option<Block>>,
    in_blocks: Vec<(DeclarationId, Block)>,
}

impl Declarations {
    /// No declarations.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an [`Import`], a [`Group`] or an [`Operator`], and returns its position.
    pub fn push(&mut self, declaration: impl Into<Declaration>) -> usize {
        self.declare(declaration.into(), Vec::new()).index()
    }

    /// Adds an [`Import`], a [`Group`] or an [`Operator`].
    #[must_use]
    pub fn with(mut self, declaration: impl Into<Declaration>) -> Self {
        self.push(declaration);
        self
    }

    /// Adds a block inside `outer`, or at the top of the file. Its groups and operators hide those
    /// of the same names around it, and importers never see them.
    pub fn push_block(
        &mut self,
        outer: Option<Block>,
        declarations: impl IntoIterator<Item = impl Into<Declaration>>,
    ) -> Block {
        let block = Block(self.blocks.len() as u32);
        // A block of another file may have any number. Only an earlier one can be around this one.
        self.blocks.push(outer.filter(|&outer| outer < block));
        for declaration in declarations {
            let id = self.declare(declaration.into(), Vec::new());
            self.move_to_block(id, block);
        }
        block
    }

    /// The declarations in order, those in blocks included.
    pub fn iter(&self) -> core::slice::Iter<'_, Declaration> {
        self.all.iter()
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }
}

#[doc(hidden)]
impl Declarations {
    pub fn declare(&mut self, declaration: Declaration, branches: Vec<Branch>) -> DeclarationId {
        let id = DeclarationId(self.all.len() as u32);
        self.all.push(declaration);
        if !branches.is_empty() {
            self.branches.push((id, branches));
        }
        id
    }

    /// Moves a declaration into a block. They must be moved in their order.
    pub fn move_to_block(&mut self, id: DeclarationId, block: Block) {
        self.in_blocks.push((id, block));
    }

    pub fn with_ids(&self) -> impl Iterator<Item = (DeclarationId, &Declaration)> {
        (0..).map(DeclarationId).zip(&self.all)
    }

    pub fn imports(&self) -> impl Iterator<Item = &Import> {
        self.all.iter().filter_map(|declaration| match declaration {
            Declaration::Import(import) => Some(import),
            _ => None,
        })
    }

    pub fn get_mut(&mut self, id: DeclarationId) -> &mut Declaration {
        &mut self.all[id.index()]
    }

    pub fn branches_of(&self, id: DeclarationId) -> &[Branch] {
        match self.branches.binary_search_by_key(&id, |(id, _)| *id) {
            Ok(index) => &self.branches[index].1,
            Err(_) => &[],
        }
    }

    /// Whether two declarations stand in different branches of one conditional.
    pub(crate) fn exclusive(&self, a: DeclarationId, b: DeclarationId) -> bool {
        for (of_a, of_b) in self.branches_of(a).iter().zip(self.branches_of(b)) {
            if of_a != of_b {
                return of_a.conditional == of_b.conditional;
            }
        }
        false
    }

    pub fn block_of(&self, id: DeclarationId) -> Option<Block> {
        let found = self.in_blocks.binary_search_by_key(&id, |(id, _)| *id).ok()?;
        Some(self.in_blocks[found].1)
    }

    pub(crate) fn outer(&self, block: Block) -> Option<Block> {
        *self.blocks.get(block.0 as usize)?
    }
}

#[doc(hidden)]
impl core::ops::Index<DeclarationId> for Declarations {
    type Output = Declaration;

    fn index(&self, id: DeclarationId) -> &Declaration {
        &self.all[id.index()]
    }
}

impl<'a> IntoIterator for &'a Declarations {
    type Item = &'a Declaration;
    type IntoIter = core::slice::Iter<'a, Declaration>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<D: Into<Declaration>> FromIterator<D> for Declarations {
    fn from_iter<I: IntoIterator<Item = D>>(all: I) -> Self {
        all.into_iter().fold(Self::new(), Self::with)
    }
}

/// One declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Declaration {
    /// An import of a module.
    Import(Import),
    /// A precedence group.
    Group(Group),
    /// An operator.
    Operator(Operator),
    /// What the tokens of expressions look like.
    Tokens(TokenRules),
}

impl Declaration {
    /// The group that each of its clauses names. A `Site` counts clauses in this order.
    #[doc(hidden)]
    pub fn groups_named(&self) -> Vec<Option<&str>> {
        fn named_by(clause: &Clause) -> Option<&str> {
            clause.names_a_group().then_some(clause.group.as_str())
        }
        match self {
            Self::Group(group) => group.clauses.iter().map(named_by).collect(),
            Self::Operator(operator) => {
                let mut groups = vec![operator.group()];
                groups.extend(operator.clauses.iter().map(named_by));
                groups
            }
            Self::Import(_) | Self::Tokens(_) => Vec::new(),
        }
    }
}

impl From<Import> for Declaration {
    fn from(import: Import) -> Self {
        Self::Import(import)
    }
}

impl From<Group> for Declaration {
    fn from(group: Group) -> Self {
        Self::Group(group)
    }
}

impl From<Operator> for Declaration {
    fn from(operator: Operator) -> Self {
        Self::Operator(operator)
    }
}
