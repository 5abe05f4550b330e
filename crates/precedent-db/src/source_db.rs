//! What the queries on text need from their database.

use precedent_core::internal::Resolver;
use precedent_core::{Code, Level};
use precedent_queries::Db;

use crate::inputs::Settings;

/// The database of a workspace, which has the text of its files. A [`Db`] has only declarations.
#[salsa::db]
pub trait SourceDb: Db {
    /// Looks names up under the rule set in force.
    fn resolver(&self) -> Resolver<'_>;

    /// Whether diagnostics of this kind are wanted.
    fn reports(&self, code: Code) -> bool {
        match Settings::get(self).levels(self).get(&code) {
            Some(&level) => level != Level::Allow,
            None => !code.is_opt_in(),
        }
    }
}
