//! Modules that no build describes: a file or a folder, which gives itself a name.

use std::collections::BTreeMap;
use std::path::Path;

use precedent_syntax::ModuleUnit;
use rayon::prelude::*;

use super::file_table::FileTable;
use crate::fs::disk::Disk;
use crate::fs::paths::parent;
use crate::model::ModulePlan;

/// A module, which has another name if that of its choice was taken.
pub(super) struct NamedModule {
    pub(super) wanted: String,
    pub(super) position: usize,
}

/// The modules of the files at these positions. Those that are reported on come first, and so get
/// the names that they ask for.
pub(super) fn modules(
    disk: &Disk<'_>,
    mut positions: Vec<usize>,
    files: &mut FileTable<'_>,
) -> Vec<ModulePlan> {
    positions.sort_unstable();
    positions.dedup();
    let name_of = |&position: &usize| {
        let path = &files[position].path;
        // A file that cannot be read gets its diagnostic when it is loaded.
        let text = disk.read_source(path).map(|source| source.text).unwrap_or_default();
        disk.languages.module_name(path, &text)
    };
    let names: Vec<String> = positions.par_iter().map(name_of).collect();
    for (&position, name) in positions.iter().zip(&names) {
        files[position].module_name = Some(name.clone());
    }

    let mut modules = BTreeMap::<(&Path, Option<usize>, String), ModulePlan>::new();
    for (position, name) in positions.into_iter().zip(names) {
        let file = &files[position];
        let place = match disk.languages.module_unit_of(&file.path) {
            ModuleUnit::Folder => parent(&file.path),
            _ => &file.path,
        };
        let key = (place, disk.languages.position_of(&file.path), name.clone());
        let module = modules.entry(key).or_insert_with(|| ModulePlan {
            name,
            is_dependency: true,
            ..ModulePlan::default()
        });
        module.files.push(position);
        module.is_dependency &= !file.is_reported;
    }
    let mut modules: Vec<ModulePlan> = modules.into_values().collect();
    modules.sort_by_key(|module| module.is_dependency);
    modules
}

/// Where several modules ask for one name, tells each importer which is nearest to it on disk. So a
/// repository may hold several packages that each have a `Util`.
pub(super) fn add_aliases(named: &[NamedModule], files: &FileTable<'_>, plans: &mut [ModulePlan]) {
    let mut namesakes = BTreeMap::<&str, Vec<(&Path, usize)>>::new();
    let paths: Vec<&Path> =
        named.iter().map(|module| files[plans[module.position].files[0]].path.as_path()).collect();
    for (module, &path) in named.iter().zip(&paths) {
        namesakes.entry(&module.wanted).or_default().push((path, module.position));
    }

    for (wanted, mut candidates) in namesakes {
        if candidates.iter().all(|&(_, position)| plans[position].name == wanted) {
            continue;
        }
        candidates.sort_unstable();
        for (importer, &path) in named.iter().zip(&paths) {
            let meant = plans[nearest(&candidates, path)].name.clone();
            if meant != wanted {
                plans[importer.position].aliases.push((wanted.to_owned(), meant));
            }
        }
    }
}

/// Of the sorted `candidates`, the first in the innermost folder around `path` that has any.
fn nearest(candidates: &[(&Path, usize)], path: &Path) -> usize {
    for folder in path.ancestors() {
        let first = candidates.partition_point(|&(candidate, _)| candidate < folder);
        if let Some(&(candidate, position)) = candidates.get(first)
            && candidate.starts_with(folder)
        {
            return position;
        }
    }
    candidates[0].1
}
