//! What the named paths choose: the files and notes to report, and the targets to read for those.

use std::path::{Path, PathBuf};

use precedent_core::Severity;
use precedent_order::reachable;
use rustc_hash::{FxHashMap, FxHashSet};

use super::file_table::FileTable;
use super::named::NamedPaths;
use crate::build_map::{
    Build, BuildId, BuildMap, BuildOrigin, BuildTarget, BuildVisibility, Territory,
};
use crate::build_system::BuildSystem;
use crate::error::LoadError;
use crate::fs::disk::Disk;
use crate::fs::languages::{FileRole, SourceLanguages};
use crate::fs::paths::{is_within, is_within_any, parent};
use crate::model::{ModulePlan, Note};

/// The targets to read, in the order in which they get their names.
pub(super) struct Selection<'a> {
    pub(super) targets: Vec<SelectedTarget<'a>>,
}

pub(super) struct SelectedTarget<'a> {
    pub(super) build: BuildId,
    pub(super) target: &'a BuildTarget,
    /// The files that are built as its module, as positions in the file table.
    pub(super) files: Vec<usize>,
    /// Its other files, which make up modules of their own. A standalone file that is not reported
    /// on is left out, since no other needs it.
    pub(super) others: Vec<usize>,
    /// False if only its other files are read.
    pub(super) is_module: bool,
    /// Whether its module is reported on, and not only read for its declarations.
    pub(super) is_checked: bool,
}

/// Why a build is read. Of two modules with one name, that of the earlier kind gets the name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Relevance {
    /// It is in the project of a file that is reported on. All of these rank alike, so that a name
    /// means the same module whichever file that is.
    SameProject,
    ImportPath,
    Unrelated,
}

impl<'a> Selection<'a> {
    /// Marks the files to report on in `files`. `imported` are the builds at the import paths.
    pub(super) fn new(
        disk: &Disk<'_>,
        build_map: &'a BuildMap,
        named: &NamedPaths,
        imported: &[BuildId],
        check_dependencies: bool,
        files: &mut FileTable<'_>,
    ) -> Self {
        let mut targets = Vec::new();
        for build in build_map.ids() {
            for target in &build_map[build].targets {
                let positions =
                    mark_named_files(build_map, &build_map[build], target, named, files);
                targets.push((build, target, positions));
            }
        }
        // A file is marked through any of its owners, so this has to wait for them all.
        let mut targets: Vec<SelectedTarget<'_>> = targets
            .into_iter()
            .map(|(build, target, positions)| {
                let is_named = is_named(&build_map[build], named);
                SelectedTarget::new(build, target, positions, is_named, disk.languages, files)
            })
            .collect();

        let mut checked = FxHashSet::default();
        for one in &targets {
            let has_named_file = || one.files.iter().any(|&position| files[position].is_named);
            if one.is_checked || (check_dependencies && has_named_file()) {
                checked.insert(one.build);
            }
        }
        let relevance = relevance(build_map, &checked, imported);
        targets.sort_by_key(|one| (relevance[one.build.0], one.target.is_dependency));
        drop_unreachable(&mut targets, &relevance);
        Self { targets }
    }

    /// The sign from which the first guessed module that is reported on was guessed.
    pub(super) fn guessed_from(&self, build_map: &BuildMap) -> Option<PathBuf> {
        let guessed = self.targets.iter().filter(|one| one.is_checked && one.target.is_guessed);
        let mut territories = guessed
            .filter_map(|one| build_map.territories.get(build_map[one.build].folder.as_ref()?));
        territories.find_map(|territory| match territory {
            Territory::Guessed { sign, .. } => Some(sign.clone()),
            _ => None,
        })
    }
}

impl<'a> SelectedTarget<'a> {
    fn new(
        build: BuildId,
        target: &'a BuildTarget,
        mut positions: Vec<usize>,
        is_build_named: bool,
        languages: &SourceLanguages,
        files: &FileTable<'_>,
    ) -> Self {
        // Two links in one target may lead to the same file.
        positions.sort_unstable();
        positions.dedup();
        let is_reported = |position: &usize| files[*position].is_reported;
        let role_of = |position: usize| languages.role_of(&files[position].path);
        let mut others: Vec<usize> =
            positions.extract_if(.., |position| role_of(*position) != FileRole::InTarget).collect();
        others
            .retain(|position| role_of(*position) == FileRole::SelfNamed || is_reported(position));
        let has_reported = if target.files.is_empty() {
            is_build_named
        } else {
            positions.iter().any(is_reported)
        };
        Self {
            build,
            target,
            // A module without files can still be imported.
            is_module: !positions.is_empty() || target.files.is_empty(),
            files: positions,
            others,
            is_checked: has_reported && !target.is_dependency,
        }
    }
}

fn is_named(build: &Build, named: &NamedPaths) -> bool {
    build.folder.as_ref().is_some_and(|folder| named.contains(folder))
}

/// Adds the files of a target to the table, and returns their positions. A file is named by any path
/// that leads to it, and by the folder of its build, wherever it lies itself.
fn mark_named_files(
    build_map: &BuildMap,
    build: &Build,
    target: &BuildTarget,
    named: &NamedPaths,
    files: &mut FileTable<'_>,
) -> Vec<usize> {
    let is_build_named = is_named(build, named);
    let mut positions = Vec::with_capacity(target.files.len());
    for found in &target.files {
        let position = files.intern(found);
        let file = &mut files[position];
        file.is_own |= !target.is_dependency;
        if is_build_named || named.contains(found) || named.contains(file.real_path()) {
            file.is_named = true;
            // A target of the project's own may compile a file that was fetched.
            file.is_reported |=
                !target.is_dependency && !is_within_any(&file.path, &build_map.vendored);
        }
        positions.push(position);
    }
    positions
}

/// The relevance of each build, by its id. A repository may hold many projects that have nothing to
/// do with each other.
fn relevance(
    build_map: &BuildMap,
    checked: &FxHashSet<BuildId>,
    imported: &[BuildId],
) -> Vec<Relevance> {
    let sees_everything =
        checked.iter().any(|&id| build_map[id].visibility == BuildVisibility::Everything);
    // A package's modules are built along with all else that the package's users depend on. An Xcode
    // workspace is such a user too.
    let mut users = vec![Vec::new(); build_map.builds.len()];
    for id in build_map.ids() {
        for used in &build_map[id].uses {
            users[used.build.0].push(id);
        }
    }
    let with_users: FxHashSet<BuildId> =
        reachable(checked.iter().copied(), |id| users[id.0].iter().copied()).into_iter().collect();
    let projects: FxHashSet<PathBuf> =
        with_users.iter().filter_map(|&id| project_folder(build_map, &build_map[id])).collect();
    let is_in_project = |&id: &BuildId| {
        let build = &build_map[id];
        let in_folder =
            build.folder.as_ref().is_some_and(|folder| is_within_any(folder, &projects));
        with_users.contains(&id)
            || (build.origin != BuildOrigin::ImportPath && (sees_everything || in_folder))
    };
    let groups: [(Relevance, Vec<BuildId>); 2] = [
        (Relevance::SameProject, build_map.ids().filter(is_in_project).collect()),
        (Relevance::ImportPath, imported.to_vec()),
    ];
    let mut relevance = vec![Relevance::Unrelated; build_map.builds.len()];
    for (kind, builds) in groups {
        for id in reachable(builds, |id| build_map[id].uses.iter().map(|used| used.build)) {
            relevance[id.0] = relevance[id.0].min(kind);
        }
    }
    relevance
}

/// The outermost folder around a build that anything marks as a project.
fn project_folder(build_map: &BuildMap, build: &Build) -> Option<PathBuf> {
    let folder = build.folder.as_deref()?;
    let outermost =
        folder.ancestors().filter(|around| build_map.territories.contains_key(*around)).last();
    Some(outermost.unwrap_or(folder).to_owned())
}

/// Leaves out the modules that no import of a reported file can lead to: those of
/// unrelated builds, and those whose name a more relevant one has. `targets` are sorted by relevance.
fn drop_unreachable(targets: &mut Vec<SelectedTarget<'_>>, relevance: &[Relevance]) {
    let mut best_for_name = FxHashMap::default();
    for one in targets.iter_mut().filter(|one| one.is_module) {
        let own = relevance[one.build.0];
        let best = *best_for_name.entry(one.target.module_name.as_str()).or_insert(own);
        one.is_module = own == best && own != Relevance::Unrelated;
    }
    targets.retain(|one| one.is_module || !one.others.is_empty());
}

/// With `check_dependencies`, marks the files of dependencies to report on: all if the whole project
/// is named, and else those that are named. Returns whether the report leaves out a file of a module
/// that it covers.
pub(super) fn report_dependencies(
    modules: &[ModulePlan],
    files: &mut FileTable<'_>,
    check_dependencies: bool,
) -> bool {
    let covered = modules.iter().filter(|module| check_dependencies || !module.is_dependency);
    let positions: Vec<usize> = covered.flat_map(|module| module.files.iter().copied()).collect();
    if check_dependencies {
        let is_whole =
            positions.iter().all(|&position| files[position].is_named || !files[position].is_own);
        for &position in &positions {
            let file = &mut files[position];
            file.is_reported = is_whole || file.is_named;
        }
    }
    positions.iter().any(|&position| !files[position].is_reported)
}

/// Takes the notes to report: those on named paths, and the errors in a description that a named
/// path lies below, since they bear on every file there.
pub(super) fn notes(
    disk: &Disk<'_>,
    named: &NamedPaths,
    build_map: &mut BuildMap,
    build_system: &dyn BuildSystem,
) -> Vec<Note> {
    let bears_on_named = |description: &Path| {
        let folder = parent(build_system.bundle_of(description).unwrap_or(description));
        named.iter().any(|one| is_within(&one.path, folder))
    };
    let mut notes = std::mem::take(&mut build_map.notes);
    notes.retain(|note| {
        named.contains(&note.path)
            || (note.diagnostic.severity == Severity::Error && bears_on_named(&note.path))
    });
    for (path, cause) in &disk.accesses().failures {
        if named.contains(path) {
            let error = LoadError::read(&disk.naming.show(path), cause);
            notes.push(Note::new(path, &"".into(), error.diagnostic()));
        }
    }
    notes
}
