//! From targets to modules, each with a name of its own.

use std::collections::BTreeMap;

use precedent_syntax::ModuleUnit;
use rustc_hash::{FxHashMap, FxHashSet};

use super::aliases;
use super::file_table::FileTable;
use super::selection::{SelectedTarget, Selection};
use super::self_named::{self, NamedModule};
use super::tables::table_module;
use crate::build_map::{BuildMap, BuildVisibility};
use crate::fs::disk::Disk;
use crate::fs::paths::{TABLES, has_extension, is_within};
use crate::model::ModulePlan;

/// The files of a target that are built together are one module for each language, each table is a
/// module by itself, and the other files are as their language says.
pub(super) fn plan(
    disk: &Disk<'_>,
    build_map: &BuildMap,
    selection: &Selection<'_>,
    files: &mut FileTable<'_>,
) -> Vec<ModulePlan> {
    let mut namer = ModuleNamer::default();
    // For each selected target, the position of its module in its first language.
    let mut target_modules = Vec::new();
    for selected in &selection.targets {
        if !selected.is_module {
            target_modules.push(None);
            continue;
        }
        let mut parts = by_language(disk, &selected.files, files).into_iter();
        let first = parts.next().unwrap_or_default();
        target_modules.push(Some(namer.add(target_module(build_map, selected, first))));
        for part in parts {
            namer.add(target_module(build_map, selected, part));
        }
    }

    let mut self_named = Vec::new();
    for selected in &selection.targets {
        for part in by_language(disk, &selected.others, files) {
            let path = &files[part[0]].path;
            if has_extension(path, TABLES) {
                for table in part {
                    namer.add(table_module(table, files, &disk.naming));
                }
            } else if disk.languages.module_unit_of(path) == ModuleUnit::Target {
                let name = selected.target.module_name.clone();
                namer.add(ModulePlan { name, files: part, ..ModulePlan::default() });
            } else {
                self_named.extend(part);
            }
        }
    }
    aliases::add(build_map, selection, &target_modules, &mut namer.modules);

    let mut named = Vec::new();
    for module in self_named::modules(disk, self_named, files) {
        named.push(NamedModule { wanted: module.name.clone(), position: namer.add(module) });
    }
    self_named::add_aliases(&named, files, &mut namer.modules);
    namer.modules
}

/// Parts the files at these positions, so that those of each part have one language.
fn by_language(disk: &Disk<'_>, positions: &[usize], files: &FileTable<'_>) -> Vec<Vec<usize>> {
    let mut parts = BTreeMap::<Option<usize>, Vec<usize>>::new();
    for &position in positions {
        parts.entry(disk.languages.position_of(&files[position].path)).or_default().push(position);
    }
    parts.into_values().collect()
}

fn target_module(
    build_map: &BuildMap,
    selected: &SelectedTarget<'_>,
    files: Vec<usize>,
) -> ModulePlan {
    let target = selected.target;
    ModulePlan {
        name: target.module_name.clone(),
        files,
        is_dependency: !selected.is_checked,
        version: target.version,
        conditions: target.conditions,
        aliases: Vec::new(),
        is_guessed: target.is_guessed,
        is_incomplete: build_map[selected.build].is_incomplete,
        fetch_advice: fetch_advice(build_map, selected),
    }
}

/// What would fetch the modules that a target may import and that are missing.
fn fetch_advice(build_map: &BuildMap, selected: &SelectedTarget<'_>) -> Vec<String> {
    let build = &build_map[selected.build];
    let mut advice: Vec<&String> = build.fetch_advice.iter().collect();
    if build.visibility != BuildVisibility::Declared
        && let Some(place) = build.folder.as_ref().or(selected.target.files.first())
    {
        let around =
            build_map.unfetched.iter().filter(|unfetched| is_within(place, &unfetched.needed_in));
        advice.extend(around.map(|unfetched| &unfetched.advice));
    }
    // A module that it imports may pass on the operators of one that is missing.
    if advice.is_empty() {
        advice
            .extend(build.uses.iter().flat_map(|used| &build_map[used.build].fetch_advice).take(1));
    }
    let mut seen = FxHashSet::default();
    advice.into_iter().filter(|&sentence| seen.insert(sentence)).cloned().collect()
}

#[derive(Default)]
struct ModuleNamer {
    modules: Vec<ModulePlan>,
    names: FxHashSet<String>,
    /// For each name that a target has asked for, the positions of the modules made of such targets.
    namesakes: FxHashMap<String, Vec<usize>>,
}

impl ModuleNamer {
    /// Returns the position of the module. A second `Kit` is called `Kit-2`, unless it has the same
    /// files as the first, as a target for another platform does. Then the two are one module.
    fn add(&mut self, mut module: ModulePlan) -> usize {
        let namesakes = self.namesakes.entry(module.name.clone()).or_default();
        for &position in &*namesakes {
            let known = &mut self.modules[position];
            if known.files == module.files && known.conditions == module.conditions {
                known.is_dependency &= module.is_dependency;
                if known.version != module.version {
                    known.version = None;
                }
                return position;
            }
        }
        let wanted = module.name.clone();
        let mut number = namesakes.len().max(1);
        while !self.names.insert(module.name.clone()) {
            number += 1;
            module.name = format!("{wanted}-{number}");
        }
        namesakes.push(self.modules.len());
        self.modules.push(module);
        self.modules.len() - 1
    }
}
