//! From a spelling at a place to its meaning. This is where an operator finds its group.
//!
//! ```text
//! // Module Lib                      // Module App, file app.swift
//! precedencegroup Scale { … }        import Lib
//! infix operator <*> : Scale         let x = a <*> b
//! ```
//!
//! It takes two lookups, and [`Resolver`](resolver::Resolver) makes both:
//!
//! 1. The spelling `<*>` is looked up from the place of its use, `app.swift`. That file sees `App`,
//!    `Lib` and the standard library ([`visibility`]). Of all their declarations of `<*>`, the rule
//!    set picks that of `Lib` ([`lookup`]).
//! 2. That declaration names `Scale`. The name is looked up in the same way, but from the place of the
//!    declaration ([`Resolver::group_of`](resolver::Resolver::group_of)). So a group called `Scale` in
//!    `App` would not change what `<*>` means.
//!
//! If no operator has that very name, [`spelling`] tries the other ways to write one.
//! [`meaning`] puts the answers into one small value for the fold. If a lookup finds nothing, or too
//! much, [`failure`] says so in words.

pub(crate) mod failure;
pub(crate) mod hiding;
pub(crate) mod lookup;
pub(crate) mod meaning;
pub(crate) mod reexports;
pub(crate) mod resolver;
pub(crate) mod spelling;
pub(crate) mod visibility;
