//! Which module an import means, where several targets have one name or a manifest renames one.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::selection::{SelectedTarget, Selection};
use crate::build_map::{BuildId, BuildMap, Requirement};
use crate::model::ModulePlan;

/// Tells each module which names its imports must not take at face value. `target_modules` has the
/// position in `modules` for each selected target.
pub(super) fn add(
    build_map: &BuildMap,
    selection: &Selection<'_>,
    target_modules: &[Option<usize>],
    modules: &mut [ModulePlan],
) {
    let mut graph =
        TargetGraph { build_map, targets: &selection.targets, members: FxHashMap::default() };
    // Each target that is a module, with the position of that.
    let mut positions = FxHashMap::default();
    let mut needs_aliases = false;
    for (index, (selected, position)) in selection.targets.iter().zip(target_modules).enumerate() {
        let Some(position) = *position else { continue };
        positions.insert(index, position);
        graph.members.entry(selected.build).or_default().push(index);
        needs_aliases |= modules[position].name != selected.target.module_name
            || selected.target.requirements.iter().any(|required| !required.aliases.is_empty());
    }
    if !needs_aliases {
        return;
    }
    let mut done = FxHashSet::default();
    for (index, position) in target_modules.iter().enumerate() {
        // Of the targets that have become one module, the first decides.
        let Some(position) = position.filter(|&position| done.insert(position)) else { continue };
        for ImportableTarget { name, target } in graph.importable_from(index) {
            let meant = modules[positions[&target]].name.clone();
            if name != meant {
                modules[position].aliases.push((name.to_owned(), meant));
            }
        }
    }
}

/// Targets are known here by their positions in `targets`.
struct TargetGraph<'a> {
    build_map: &'a BuildMap,
    targets: &'a [SelectedTarget<'a>],
    /// The targets of each build that are modules.
    members: FxHashMap<BuildId, Vec<usize>>,
}

struct ImportableTarget<'a> {
    /// What an import calls it.
    name: &'a str,
    target: usize,
}

impl<'a> TargetGraph<'a> {
    /// Each name that an import in `start` may use, with the target that it means. Its dependencies
    /// come first, then its own build, and then the builds that this depends on.
    fn importable_from(&self, start: usize) -> Vec<ImportableTarget<'a>> {
        let mut found = self.dependencies_of(start);
        let own = self.targets[start].build;
        let used = self.build_map[own].uses.iter().map(|used| used.build);
        for target in [own].into_iter().chain(used).flat_map(|build| self.members_of(build)) {
            found.push(ImportableTarget { name: &self.targets[target].target.module_name, target });
        }
        let mut names = FxHashSet::default();
        found.retain(|importable| names.insert(importable.name));
        found
    }

    /// `start` and all that it depends on, nearest first.
    fn dependencies_of(&self, start: usize) -> Vec<ImportableTarget<'a>> {
        let mut found = Vec::new();
        let mut seen = FxHashSet::from_iter([start]);
        // With each target go the aliases on the way to it, the innermost first.
        let mut pending: VecDeque<(usize, Vec<&(String, String)>)> = [(start, Vec::new())].into();
        while let Some((index, aliases)) = pending.pop_front() {
            let SelectedTarget { build, target, .. } = self.targets[index];
            let mut name = &target.module_name;
            for (original, alias) in &aliases {
                if original == name {
                    name = alias;
                }
            }
            found.push(ImportableTarget { name, target: index });
            for required in &target.requirements {
                for next in self.meant_by(build, required) {
                    if seen.insert(next) {
                        pending.push_back((
                            next,
                            required.aliases.iter().chain(aliases.iter().copied()).collect(),
                        ));
                    }
                }
            }
        }
        found
    }

    /// The targets that a requirement in `build` stands for: one of its own, or a product's.
    fn meant_by(&self, build: BuildId, required: &Requirement) -> Vec<usize> {
        if required.build.is_none() {
            let own = self.members_named(build, std::slice::from_ref(&required.name));
            if !own.is_empty() {
                return own;
            }
        }
        // Several builds may have a product of this name, so the one that is named is asked first.
        let likely = required.build.as_ref().unwrap_or(&required.name);
        let mut uses: Vec<_> = self.build_map[build].uses.iter().collect();
        uses.sort_by_key(|used| !used.name.eq_ignore_ascii_case(likely));
        for used in uses {
            if let Some(names) = self.build_map[used.build].products.get(&required.name) {
                return self.members_named(used.build, names);
            }
        }
        Vec::new()
    }

    fn members_of(&self, build: BuildId) -> impl Iterator<Item = usize> {
        self.members.get(&build).into_iter().flatten().copied()
    }

    fn members_named(&self, build: BuildId, names: &[String]) -> Vec<usize> {
        self.members_of(build)
            .filter(|&member| names.contains(&self.targets[member].target.name))
            .collect()
    }
}
