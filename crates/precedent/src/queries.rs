//! precedent's queries inside your own salsa 0.29 database.
//!
//! Apart from [`Analyser`], these are the items of [`precedent_queries`], which shows how to use them.
//! Depend on that crate alone if you need nothing else of this one.

mod analyser;

pub use precedent_queries::{
    Db, FileId, Module, Site, Visible, check_declarations, file_id, file_input, fold, group_of,
};

pub use self::analyser::Analyser;
