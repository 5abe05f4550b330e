//! Which of the named paths can be checked together.
//!
//! A workspace has one rule set, one table and one level for each code. But a hook names the changed
//! files of a whole repository, whose projects may each have a `precedent.toml` that sets those.

use std::path::PathBuf;

use precedent_core::{Code, Level, Rules};

use super::named::{NamedPath, NamedPaths};
use crate::config::Config;
use crate::fs::disk::Disk;
use crate::model::LoadRequest;

/// What a `precedent.toml` sets for a whole workspace.
#[derive(Default, PartialEq)]
struct Settings<'a> {
    rules: Option<Rules>,
    /// The name of a built-in table, or the absolute path of a file.
    table: Option<PathBuf>,
    swift_version: Option<u8>,
    levels: &'a [(Code, Level)],
}

impl<'a> Settings<'a> {
    fn of(config: &'a Config, request: &LoadRequest, disk: &Disk<'_>) -> Self {
        let table = config.table.as_deref().map(|table| {
            if request.builtin_tables.contains(&table) {
                PathBuf::from(table)
            } else {
                disk.locate(&config.root, table)
            }
        });
        Self {
            rules: config.rules,
            table,
            swift_version: config.swift_version,
            levels: &config.levels,
        }
    }
}

struct Part<'a> {
    settings: Settings<'a>,
    paths: Vec<PathBuf>,
}

/// The paths as they were written, in one list for each of their settings.
pub(super) fn by_settings(
    request: &LoadRequest,
    disk: &Disk<'_>,
    named: &NamedPaths,
    configs: &[Config],
) -> Vec<Vec<PathBuf>> {
    let settings_of = |path: &NamedPath| {
        // Apart from a named folder that holds it, a path would be reported twice.
        let root = named.outermost_around(path).surroundings.config.as_ref();
        match configs.iter().find(|config| Some(&config.root) == root) {
            Some(config) => Settings::of(config, request, disk),
            None => Settings::default(),
        }
    };
    let mut in_order: Vec<&NamedPath> = named.iter().collect();
    in_order.sort_by_key(|path| path.position);

    let mut parts: Vec<Part<'_>> = Vec::new();
    for path in in_order {
        let settings = settings_of(path);
        let written = request.paths[path.position].clone();
        match parts.iter_mut().find(|part| part.settings == settings) {
            Some(part) => part.paths.push(written),
            None => parts.push(Part { settings, paths: vec![written] }),
        }
    }
    parts.into_iter().map(|part| part.paths).collect()
}
