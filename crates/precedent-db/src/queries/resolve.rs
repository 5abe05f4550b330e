//! What an operator means where it is used.

use precedent_core::Meaning;
use precedent_core::internal::{OperatorRef, Resolver, Viewpoint};

use crate::host::Db;
use crate::keys::OperatorKey;
use crate::queries::modules::Queries;

/// What an operator means under the rule set in force, and under a stricter one whose objections are
/// warnings.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Meanings {
    pub(crate) own: Meaning,
    /// `None` if it is the same.
    pub(crate) stricter: Option<Box<Meaning>>,
}

impl Meanings {
    pub(crate) fn new(
        resolver: Resolver<'_>,
        viewpoint: Viewpoint,
        operator: &OperatorRef,
    ) -> Self {
        let under = |rules| resolver.under(rules).meaning(viewpoint, operator);
        let own = under(resolver.rules);
        let stricter =
            resolver.rules.policy().stricter.map(under).filter(|stricter| *stricter != own);
        Self { own, stricter: stricter.map(Box::new) }
    }
}

#[salsa::tracked]
pub(crate) fn resolve<'db>(db: &'db dyn Db, key: OperatorKey<'db>) -> Meanings {
    Meanings::new(Resolver::new(&Queries(db), db.rules()), key.viewpoint(db), key.operator(db))
}
