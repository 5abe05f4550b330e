//! What an operator means where it is used. This is where an operator finds its group.
//!
//! The query runs again whenever a declaration changes in a module that the lookup read. Its
//! result holds only what a fold needs, so most such changes end here and reach no fold.

use std::cell::Cell;

use precedent_core::Meaning;
use precedent_core::internal::{OperatorRef, Resolver, Viewpoint};
use precedent_queries::internal::{QueryProgram, RecentReads};
use tracing::debug_span;

use crate::queries::items::FileOperator;
use crate::source_db::SourceDb;

/// What an operator means in a file of a workspace.
#[salsa::tracked]
pub(crate) fn resolve<'db>(db: &'db dyn SourceDb, key: FileOperator<'db>) -> Meanings {
    let operator = key.operator(db);
    let _span =
        debug_span!("resolve", operator = %operator.name, fixity = %operator.fixity).entered();
    let queries = QueryProgram(db);
    let program = RecentReads::new(&queries);
    Meanings::new(Resolver::new(&program, db.rules()), Viewpoint::File(key.file(db)), operator)
}

/// What an operator means under the rule set in force, and under a stricter one whose objections are
/// warnings.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Meanings {
    pub(crate) own: Meaning,
    /// `None` if there is no stricter rule set, or if it gives the same meaning.
    pub(crate) stricter: Option<Box<Meaning>>,
}

impl Meanings {
    pub(crate) fn new(
        resolver: Resolver<'_>,
        viewpoint: Viewpoint,
        operator: &OperatorRef,
    ) -> Self {
        let met_dispute = Cell::new(false);
        let own = resolver.noting_disputes(&met_dispute).meaning(viewpoint, operator);
        if met_dispute.get()
            && let Some(stricter_rules) = resolver.rules.policy().stricter
        {
            let stricter = resolver.under(stricter_rules).meaning(viewpoint, operator);
            if stricter != own {
                return Self { own, stricter: Some(Box::new(stricter)) };
            }
        }
        Self { own, stricter: None }
    }
}
