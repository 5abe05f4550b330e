//! The analyses, over a database of your own.

use std::cell::OnceCell;
use std::fmt::Display;

use precedent_analysis::conflicts::{Conflict, conflicts};
use precedent_analysis::explain::{self, Precedence, Resolution};
use precedent_analysis::graph::{GroupGraph, group_graph};
use precedent_analysis::workspace::WholeProgram;
use precedent_core::internal::{Environment, GlobalIndex, Resolver};
use precedent_queries::{Site, Visible};

use crate::Error;

/// What `graph`, `explain` and `conflicts` say about the operators that one place sees.
///
/// The answers point at declarations by a location `L` of your own.
pub struct Analyser<'a, L> {
    visible: Visible<'a>,
    locate: Box<dyn Fn(Site) -> L + 'a>,
    /// The module of `visible` with all that it imports, however indirectly.
    index: OnceCell<GlobalIndex>,
}

impl<'a, L: Display> Analyser<'a, L> {
    /// `locate` says where a declaration is written.
    pub fn new(visible: Visible<'a>, locate: impl Fn(Site) -> L + 'a) -> Self {
        Self { visible, locate: Box::new(locate), index: OnceCell::new() }
    }

    /// The diagram of the groups. [`GroupGraph::to_dot`] writes it for Graphviz.
    pub fn graph(&self) -> GroupGraph<L> {
        group_graph(&HostProgram(self), self.visible.viewpoint())
    }

    /// Compares two operators or groups, as [`Scope::compare`](crate::Scope::compare) does.
    pub fn compare(&self, left: &str, right: &str) -> Result<Precedence<L>, Error> {
        explain::compare(&HostProgram(self), self.visible.viewpoint(), left, right)
    }

    /// Which declaration an operator's name finds, for each fixity that it has.
    pub fn resolve(&self, operator: &str) -> Result<Vec<Resolution<L>>, Error> {
        explain::resolve(&HostProgram(self), self.visible.viewpoint(), operator)
    }

    /// The declarations that clash among this module and all that it depends on, whether or not any
    /// expression uses them.
    pub fn conflicts(&self) -> Vec<Conflict<L>> {
        conflicts(&HostProgram(self), &[])
    }
}

/// This keeps an internal trait off the public type.
struct HostProgram<'a, L>(&'a Analyser<'a, L>);

impl<L: Display> WholeProgram for HostProgram<'_, L> {
    type Location = L;

    fn name_resolver(&self) -> Resolver<'_> {
        self.0.visible.resolver()
    }

    fn global_index(&self) -> &GlobalIndex {
        self.0.index.get_or_init(|| {
            let resolver = self.name_resolver();
            let module = resolver.module_of(self.0.visible.viewpoint());
            GlobalIndex::new(resolver.program, module.as_slice())
        })
    }

    fn locate(&self, site: Site) -> L {
        (self.0.locate)(site)
    }
}
