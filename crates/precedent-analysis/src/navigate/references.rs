//! Finding all mentions of one operator or group.

use precedent_core::internal::Program;
use precedent_db::{Database, Source, in_parallel};

use crate::navigate::mentions::{Mention, mentions_where, symbol};

/// The mentions of the same operator or group in all reported files, and its declarations.
pub fn references(db: &Database, mention: &Mention) -> Vec<Mention> {
    let Some(declared) = mention.declared else { return Vec::new() };

    // The declarations may be in files that are not reported on, such as a dependency's.
    let mut sources = db.reported_files().to_vec();
    let path_of = |source: Source| &source.document(db).path;
    for declaration in db.symbols(declared.module).get(&symbol(&mention.name, mention.fixity)) {
        let declaring = Source::of(declaration.file);
        if !sources.iter().any(|&source| path_of(source) == path_of(declaring)) {
            sources.push(declaring);
        }
    }

    let by_file = in_parallel(db, &sources, |db, source| {
        mentions_where(db, source, &|name| mention.name == name)
    });
    by_file.into_iter().flatten().filter(|other| mean_the_same(mention, other)).collect()
}

/// Whether two mentions of one name mean the same operator or group.
fn mean_the_same(a: &Mention, b: &Mention) -> bool {
    // A module that declares a name in several branches or files still means one thing by it.
    let same_module = a.fixity == b.fixity && a.module == b.module;
    // A file that several modules share declares it in each of them, at one place.
    let same_place = a.definitions == b.definitions;
    same_module || same_place
}
