//! Questions about a whole workspace start here.

use std::path::Path;

use precedent_core::internal::{Declared, Resolver};
use precedent_db::{Database, Location, SemanticModel, Source, SourceDb};

use crate::error::Error;

/// One fact, and the place that declares it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The fact.
    pub message: String,
    /// Its place.
    pub location: Location,
}

/// A workspace at one moment. The other files of this crate add its methods.
#[derive(Clone, Copy)]
pub struct Survey<'a> {
    pub db: &'a Database,
}

impl<'a> Survey<'a> {
    pub fn source(self, path: &Path) -> Result<Source, Error> {
        self.db
            .source_at(path)
            .ok_or_else(|| Error::new(format!("`{}` is no file of the workspace", path.display())))
    }

    pub fn unit(self, source: Source) -> SemanticModel<'a> {
        SemanticModel::of_file(self.db, source)
    }

    pub fn resolver(self) -> Resolver<'a> {
        self.db.resolver()
    }

    pub fn location_of(self, declared: Declared) -> Location {
        self.db.locate(declared.site())
    }
}
