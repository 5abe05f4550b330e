//! The two small questions that a fold asks: what an operator means, and how two groups compare.
//!
//! They run again whenever a declaration changes in a module that they read. Their answers hold only
//! what a fold needs, so most such changes end here and reach no fold.

use precedent_core::internal::{
    Environment, GroupComparison, GroupId, Nestings, OperatorRef, Resolver, Viewpoint,
    compare_groups, search,
};
use precedent_core::{Block, FileId, Fixity, Meaning, Rules};
use precedent_order::Strategy;

use crate::host::Db;
use crate::keys::{OperatorKey, PairKey};
use crate::modules::Queries;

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

/// It has no viewpoint: a module cannot order groups that it imports, so all files agree on a pair.
#[salsa::tracked(returns(copy))]
fn compare<'db>(db: &'db dyn Db, key: PairKey<'db>) -> GroupComparison {
    let (queries, first, second) = (Queries(db), key.first(db), key.second(db));
    let resolver = Resolver::new(&queries, key.rules(db));
    compare_groups(resolver, first, second, search(resolver, first, second))
}

pub(crate) fn compare_pair(
    db: &dyn Db,
    rules: Rules,
    left: &GroupId,
    right: &GroupId,
) -> GroupComparison {
    let ask = |first: &GroupId, second: &GroupId| {
        compare(db, PairKey::new(db, rules, first.clone(), second.clone()))
    };
    if left <= right { ask(left, right) } else { ask(right, left).reversed() }
}

/// The operators that one file, or one block of it, sees. Its methods are those of
/// [`Operators`](precedent_core::Operators).
#[derive(Clone, Copy)]
pub struct Visible<'db> {
    queries: Queries<'db>,
    viewpoint: Viewpoint,
}

impl<'db> Visible<'db> {
    /// What `file` sees.
    pub fn in_file(db: &'db dyn Db, file: FileId) -> Self {
        Self { queries: Queries(db), viewpoint: Viewpoint::File(file) }
    }

    /// What a [block](precedent_core::Declarations::push_block) of `file` sees.
    pub fn in_block(db: &'db dyn Db, file: FileId, block: Block) -> Self {
        Self { queries: Queries(db), viewpoint: Viewpoint::Block(file, block) }
    }
}

impl Environment for Visible<'_> {
    fn resolver(&self) -> Resolver<'_> {
        Resolver::new(&self.queries, self.queries.0.rules())
    }

    fn viewpoint(&self) -> Viewpoint {
        self.viewpoint
    }

    fn strategy(&self) -> Strategy {
        self.queries.0.rules().policy().strategy
    }

    fn resolve(&self, name: &str, fixity: Fixity) -> &Meaning {
        let db = self.queries.0;
        &resolve(db, OperatorKey::new(db, self.viewpoint, OperatorRef::new(name, fixity))).own
    }

    fn compare_groups(&self, left: &GroupId, right: &GroupId) -> GroupComparison {
        compare_pair(self.queries.0, self.queries.0.rules(), left, right)
    }

    fn nestings(&self) -> Option<Nestings<'_>> {
        None
    }
}
