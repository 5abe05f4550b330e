//! How two groups compare.
//!
//! ```text
//! precedencegroup Sum     { }
//! precedencegroup Product { higherThan: Sum }
//! precedencegroup Power   { higherThan: Product }
//! precedencegroup Pipe    { }
//! ```
//!
//! `Power` is higher than `Sum`, since a chain of clauses leads down from the one to the other. No
//! chain connects `Pipe` to any of them, so it is unordered with all three.
//!
//! There are two ways to find that out, and they give the same answers:
//!
//! - For one pair, [`compare`] takes a [`walk`] from each of the two groups. It reads only the modules
//!   that the walks enter, which suits a query.
//! - For many pairs, [`group_order`] builds one graph of all the groups of some modules. Tables, checks
//!   and diagrams use that, and it can also list the clauses that prove a relation.

pub(crate) mod compare;
pub(crate) mod group_order;
pub(crate) mod operators;
pub(crate) mod walk;
