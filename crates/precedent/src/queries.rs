//! precedent's queries inside your own salsa 0.29 database.
//!
//! These are the items of [`precedent_queries`], which shows how to use them. Depend on that crate
//! alone if you need nothing else of this one.

pub use precedent_queries::{
    Db, FileId, Module, Site, Visible, check_declarations, fold, group_of,
};
