//! What the analyses of declarations need from the database that holds them.

use std::fmt::Display;

use precedent_core::Site;
use precedent_core::internal::{GlobalIndex, Resolver, Viewpoint};
use precedent_db::{Database, Location, SourceDb};

/// All modules of a program, with a way to say where a declaration is.
///
/// The core knows a declaration only as a [`Site`]. This trait turns that into whatever the host
/// shows to its users, so the same analysis serves a workspace and a compiler's own database.
pub trait WholeProgram {
    /// A place in the program's text.
    type Location: Display;

    /// Looks names up from a file or a module, under the rule set in force.
    fn name_resolver(&self) -> Resolver<'_>;

    /// An index of all modules. It may take long to build, so it is only asked for when needed.
    fn global_index(&self) -> &GlobalIndex;

    /// Where a declaration, or one of its clauses, is written.
    fn locate(&self, site: Site) -> Self::Location;

    /// Looks names up from `viewpoint`, which may be that of all modules at once.
    fn resolver_at(&self, viewpoint: Viewpoint) -> Resolver<'_> {
        let mut resolver = self.name_resolver();
        if viewpoint == Viewpoint::All {
            resolver.global_index = Some(self.global_index());
        }
        resolver
    }
}

impl WholeProgram for Database {
    type Location = Location;

    fn name_resolver(&self) -> Resolver<'_> {
        self.resolver()
    }

    fn global_index(&self) -> &GlobalIndex {
        Database::global_index(self)
    }

    fn locate(&self, site: Site) -> Location {
        Database::locate(self, site)
    }
}

/// One fact, and the place that declares it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<L = Location> {
    /// The fact.
    pub message: String,
    /// Its place.
    pub location: L,
}
