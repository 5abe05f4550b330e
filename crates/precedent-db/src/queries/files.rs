//! Which files are reported on, and how much of each is parsed.

use precedent_core::internal::ModuleId;
use precedent_syntax::{EntryPoint, ParseOptions};
use tracing::{debug_span, info_span};

use crate::inputs::{ModuleOrigin, Settings, Source};
use crate::path_order::compare_paths;
use crate::queries::module_map::{all_modules, sources_of};
use crate::source_db::SourceDb;

/// How a file is parsed. Of one that is not reported on, only the declarations are wanted.
///
/// This is a firewall in front of the settings: after a change of the selection, only the files that
/// join it or leave it are parsed again.
#[salsa::tracked(returns(copy))]
pub fn parse_options(db: &dyn SourceDb, source: Source) -> ParseOptions {
    let _span = debug_span!("parse_options", file = %source.path(db).display()).entered();
    let module = source.module(db);
    let settings = Settings::get(db);
    let is_selected = || match settings.selection(db) {
        Some(selection) => selection.contains(source.path(db)),
        None => true,
    };
    let in_full = match module.origin(db) {
        ModuleOrigin::Own => is_selected(),
        ModuleOrigin::Dependency => settings.check_dependencies(db) && is_selected(),
        ModuleOrigin::Builtin => true,
    };
    let entry_point = if in_full { EntryPoint::File } else { EntryPoint::Declarations };
    ParseOptions { entry_point, version: module.version(db), conditions: module.conditions(db) }
}

pub(crate) fn is_parsed_in_full(db: &dyn SourceDb, source: Source) -> bool {
    parse_options(db, source).entry_point == EntryPoint::File
}

pub(crate) fn has_reported_file(db: &dyn SourceDb, module: ModuleId) -> bool {
    sources_of(db, module).any(|source| is_parsed_in_full(db, source))
}

/// The files that are reported on, sorted by path. A file that modules share is listed once.
#[salsa::tracked]
pub(crate) fn reported_files(db: &dyn SourceDb) -> Vec<Source> {
    let _span = info_span!("reported_files").entered();
    let mut files = Vec::new();
    for module in all_modules(db) {
        for source in sources_of(db, module) {
            if !source.is_copy(db) && is_parsed_in_full(db, source) {
                files.push((source.path(db), source));
            }
        }
    }
    files.sort_by(|(a, _), (b, _)| compare_paths(a, b));
    files.into_iter().map(|(_, source)| source).collect()
}
