//! From targets to modules, each with a name of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use super::aliases;
use super::file_table::FileTable;
use super::selection::{SelectedTarget, Selection};
use super::tables::table_module;
use crate::build_map::{BuildMap, BuildVisibility};
use crate::fs::naming::Naming;
use crate::fs::paths::{TABLES, has_extension, is_within};
use crate::model::ModulePlan;

/// A target's Swift files are one module, its Carbon files another, and each table is one by itself.
pub(super) fn plan(
    build_map: &BuildMap,
    selection: &Selection<'_>,
    files: &FileTable<'_>,
    naming: &Naming,
) -> Vec<ModulePlan> {
    let mut namer = ModuleNamer::default();
    // For each selected target, the position of its Swift module.
    let mut swift_modules = Vec::new();
    for selected in &selection.targets {
        let module = selected.is_swift_module.then(|| swift_module(build_map, selected));
        swift_modules.push(module.map(|module| namer.add(module)));
    }
    for selected in &selection.targets {
        let is_table = |position: &usize| has_extension(&files[*position].path, TABLES);
        let (tables, carbon): (Vec<usize>, Vec<usize>) =
            selected.standalone.iter().copied().partition(is_table);
        if !carbon.is_empty() {
            namer.add(ModulePlan {
                name: selected.target.module_name.clone(),
                files: carbon,
                ..ModulePlan::default()
            });
        }
        for table in tables {
            namer.add(table_module(table, files, naming));
        }
    }
    aliases::add(build_map, selection, &swift_modules, &mut namer.modules);
    namer.modules
}

fn swift_module(build_map: &BuildMap, selected: &SelectedTarget<'_>) -> ModulePlan {
    let target = selected.target;
    ModulePlan {
        name: target.module_name.clone(),
        files: selected.files.clone(),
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
