//! What a diagram of groups consists of.

use precedent_core::{Associativity, Fixity, Name};
use precedent_db::Location;

/// The Hasse diagram of some groups. Numbers are positions in `groups`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupGraph<L = Location> {
    /// The groups, in the order of their declarations.
    pub groups: Vec<GroupNode<L>>,
    /// Each `(higher, lower)` with no group between, unless a junction stands for it.
    pub edges: Vec<(usize, usize)>,
    /// The places where several groups are all directly above several others.
    pub junctions: Vec<Junction>,
    /// Declared relations that others imply.
    pub implied: Vec<ImpliedRelation<L>>,
    /// Whether the edges and junctions can be drawn without crossings, in any direction.
    pub planar: bool,
    /// Whether some groups form a cycle. The relations within it are left out.
    pub cyclic: bool,
}

/// A group in a diagram.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupNode<L = Location> {
    /// Its name.
    pub name: Name,
    /// The names of the groups that are declared equal to it, which share its node.
    pub equals: Vec<Name>,
    /// The module that declares it.
    pub module: Name,
    /// Its associativity.
    pub associativity: Associativity,
    /// Whether its unary operators may follow each other.
    pub repeatable: bool,
    /// Whether it is a numbered level. Its module is then the first that mentions it.
    pub level: bool,
    /// Whether its operators form chains.
    pub chains: bool,
    /// Whether its unary operations may be operands of any operator.
    pub loose: bool,
    /// The groups whose unary operations its operators take whatever their order.
    pub admits: Vec<Name>,
    /// Those of its operators whose own associativity is not the group's.
    pub exceptions: Vec<(Name, Associativity)>,
    /// What else decides how its operators nest, as short phrases such as "left side highest". A
    /// phrase that holds for only some of them starts with their names and a colon.
    pub notes: Vec<String>,
    /// Its visible operators, in the order of their declarations.
    pub operators: Vec<(Name, Fixity)>,
    /// Its name in the declaration.
    pub location: L,
}

/// Every group of `higher` is directly above every group of `lower`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Junction {
    /// At least two groups.
    pub higher: Vec<usize>,
    /// At least two groups.
    pub lower: Vec<usize>,
}

/// A relation that could be deleted without changing the order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ImpliedRelation<L = Location> {
    /// The higher group.
    pub higher: usize,
    /// The lower group.
    pub lower: usize,
    /// A group between them.
    pub via: usize,
    /// The clause that declares it.
    pub location: L,
}
