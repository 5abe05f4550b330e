//! What becomes of the files that no target lists: a guessed module, a module by the folder
//! conventions, the module of loose files, or a stray.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::named::{NamedPath, NamedPaths};
use crate::build_map::{Build, BuildMap, BuildOrigin, BuildTarget, BuildVisibility, Territory};
use crate::conventions;
use crate::fs::disk::Disk;
use crate::fs::languages::{FileRole, SourceLanguages};
use crate::fs::paths::{has_extension, is_within, is_within_any, parent, sort_and_dedup};

/// The name of the module of loose files.
const LOOSE: &str = "main";

/// Makes modules of the `scanned` files that have no owner, and of such files that are named.
/// Returns the strays, sorted. `listed_roots` are the folders whose `precedent.toml` lists the modules.
pub(super) fn assign(
    disk: &Disk<'_>,
    named: &NamedPaths,
    mut scanned: Vec<PathBuf>,
    listed_roots: &[PathBuf],
    build_map: &mut BuildMap,
) -> Vec<PathBuf> {
    adopt_development_pods(disk, &scanned, build_map);
    // No walk finds a file that git ignores, or a manifest.
    for file in named.files() {
        disk.find_source(file);
        scanned.push(file.clone());
    }
    scanned.extend(neighbours_of_lone_files(disk, named));
    sort_and_dedup(&mut scanned);
    let unowned = without_owned(disk, scanned, build_map);

    let mut remaining = UnownedFiles::new(disk.languages);
    remaining.sort_by_territory(unowned, build_map);
    let mut areas: Vec<&Path> = Vec::new();
    for area in named.iter().filter_map(|path| area_of(path, listed_roots)) {
        if !areas.contains(&area) {
            areas.push(area);
            remaining.apply_conventions(area, build_map);
        }
    }
    // Files outside any project only see those that are named too.
    remaining.loose.extend(remaining.unplaced.extract_if(.., |file| named.contains(file)));
    add_loose(std::mem::take(&mut remaining.loose), build_map);
    remaining.check_named_strays(named, build_map);
    sort_and_dedup(&mut remaining.strays);
    remaining.strays
}

/// A file that imports modules by name and lies in no project finds them in its own folder.
fn neighbours_of_lone_files(disk: &Disk<'_>, named: &NamedPaths) -> Vec<PathBuf> {
    let mut folders = FxHashSet::default();
    for path in named.iter().filter(|path| !path.is_folder && !path.surroundings.is_isolated) {
        if disk.languages.role_of(&path.path) == FileRole::SelfNamed {
            folders.insert(parent(&path.path));
        }
    }
    let extensions = disk.languages.sources_with(FileRole::SelfNamed);
    let mut neighbours: Vec<PathBuf> =
        folders.into_iter().flat_map(|folder| disk.children(folder)).collect();
    neighbours.retain(|file| has_extension(file, &extensions) && disk.find_source(file));
    neighbours
}

/// A target of a dependency whose files lie among the project's own is the project's own. So is a
/// development pod, which the project of all pods describes.
fn adopt_development_pods(disk: &Disk<'_>, scanned: &[PathBuf], build_map: &mut BuildMap) {
    if build_map.targets().all(|target| !target.is_dependency) {
        return;
    }
    let unowned = without_files_of(disk, scanned.to_vec(), build_map.own_files());
    let unowned: FxHashSet<&OsStr> = unowned.iter().map(|file| file.as_os_str()).collect();
    for target in build_map.builds.iter_mut().flat_map(|build| &mut build.targets) {
        if target.files.iter().any(|file| unowned.contains(file.as_os_str())) {
            target.is_dependency = false;
        }
    }
}

/// Leaves out the files that a target lists or excludes, and those of dependencies.
fn without_owned(disk: &Disk<'_>, mut files: Vec<PathBuf>, build_map: &BuildMap) -> Vec<PathBuf> {
    files.retain(|file| {
        !is_within_any(file, &build_map.claimed) && !is_within_any(file, &build_map.vendored)
    });
    without_files_of(disk, files, build_map.own_files())
}

/// Leaves out the files that are among `others`, under any name.
fn without_files_of<'a>(
    disk: &Disk<'_>,
    mut files: Vec<PathBuf>,
    others: impl Iterator<Item = &'a PathBuf>,
) -> Vec<PathBuf> {
    if files.is_empty() {
        return files;
    }
    let accesses = disk.accesses();
    let others: FxHashSet<&OsStr> =
        others.map(|file| accesses.real_path_of(file).as_os_str()).collect();
    files.retain(|file| !others.contains(accesses.real_path_of(file).as_os_str()));
    files
}

/// The folder to which the conventions apply for a named path. A file outside any project has none.
fn area_of<'a>(named: &'a NamedPath, listed_roots: &[PathBuf]) -> Option<&'a Path> {
    let itself = named.is_folder.then_some(named.path.as_path());
    let around = &named.surroundings;
    let is_listed = around.config.as_ref().is_some_and(|root| listed_roots.contains(root));
    if is_listed || (named.is_folder && named.path.join(conventions::SOURCES_FOLDER).is_dir()) {
        return itself;
    }
    let project = around.config.as_deref().or(around.with_project_file.as_deref());
    project.or(around.conventional.as_deref()).or(itself)
}

/// The files without an owner, by what is to become of them. Each list is sorted.
struct UnownedFiles<'a> {
    languages: &'a SourceLanguages,
    /// Those that lie in no build's territory, and are not decided yet.
    unplaced: Vec<PathBuf>,
    loose: Vec<PathBuf>,
    strays: Vec<PathBuf>,
}

impl<'a> UnownedFiles<'a> {
    fn new(languages: &'a SourceLanguages) -> Self {
        Self { languages, unplaced: Vec::new(), loose: Vec::new(), strays: Vec::new() }
    }

    /// Adds the guessed modules, and keeps the other files.
    fn sort_by_territory(&mut self, files: Vec<PathBuf>, build_map: &mut BuildMap) {
        let mut guessed = BTreeMap::<PathBuf, BuildTarget>::new();
        for file in files {
            let role = self.languages.role_of(&file);
            let (folder, module) = match build_map.territory_of(&file) {
                // Any file of the project may import it, whatever is named.
                _ if role == FileRole::SelfNamed => {
                    self.loose.push(file);
                    continue;
                }
                None | Some((_, Territory::Configured)) => {
                    self.unplaced.push(file);
                    continue;
                }
                Some(_) if role == FileRole::Standalone => {
                    self.loose.push(file);
                    continue;
                }
                Some((_, Territory::Described)) => {
                    self.strays.push(file);
                    continue;
                }
                Some((folder, Territory::Guessed { module, .. })) => (folder, module.as_str()),
                Some((folder, Territory::Unreadable)) => (folder, LOOSE),
            };
            let target =
                guessed.entry(folder.clone()).or_insert_with(|| guessed_target(module, Vec::new()));
            target.files.push(file);
        }
        for (folder, target) in guessed {
            build_map.add(Build::new(
                Some(&folder),
                BuildOrigin::Own,
                BuildVisibility::Everything,
                vec![target],
            ));
        }
    }

    /// Places the unplaced files in `area`. If it has `Sources/<Module>`, those folders are modules
    /// and the files that lack a target are strays. Otherwise all are loose.
    fn apply_conventions(&mut self, area: &Path, build_map: &mut BuildMap) {
        let mut files = self.unplaced.extract_if(.., |file| is_within(file, area)).collect();
        let has_modules = add_conventional(area, &mut files, build_map);
        for file in files {
            let needs_target = self.languages.role_of(&file) == FileRole::InTarget;
            if has_modules && needs_target && !conventions::covers(area, &file) {
                self.strays.push(file);
            } else {
                self.loose.push(file);
            }
        }
    }

    /// A stray is checked if it is named, or if a folder is named that has nothing but strays.
    fn check_named_strays(&mut self, named: &NamedPaths, build_map: &mut BuildMap) {
        let mut checked: Vec<PathBuf> = Vec::new();
        for folder in named.folders() {
            let is_source_in_folder = |file: &PathBuf| {
                is_within(file, folder) && self.languages.role_of(file) == FileRole::InTarget
            };
            let has_build = build_map
                .builds
                .iter()
                .any(|build| build.lies_in(folder) && !build.targets.is_empty());
            if !has_build && !build_map.own_files().any(is_source_in_folder) {
                let mut files =
                    self.strays.extract_if(.., |file| is_within(file, folder)).collect();
                add_conventional(folder, &mut files, build_map);
                checked.extend(files);
            }
        }
        let named_files: FxHashSet<&PathBuf> = named.files().collect();
        checked.extend(self.strays.extract_if(.., |file| named_files.contains(&*file)));
        if checked.is_empty() {
            return;
        }
        // The strays beside one may well declare its operators, so they are read too.
        let folders: FxHashSet<PathBuf> =
            checked.iter().map(|file| parent(file).to_owned()).collect();
        checked.extend(self.strays.iter().filter(|file| folders.contains(parent(file))).cloned());
        build_map.add(Build::new(
            None,
            BuildOrigin::Own,
            BuildVisibility::Everything,
            vec![guessed_target(LOOSE, checked)],
        ));
    }
}

fn guessed_target(name: &str, files: Vec<PathBuf>) -> BuildTarget {
    BuildTarget { is_guessed: true, ..BuildTarget::new(name, files) }
}

/// Takes the modules of `root` out of the sorted `files`. Returns whether it has any.
fn add_conventional(root: &Path, files: &mut Vec<PathBuf>, build_map: &mut BuildMap) -> bool {
    let targets = conventions::take_modules(root, files);
    let has_modules = !targets.is_empty();
    if has_modules {
        build_map.add(Build::new(
            Some(root),
            BuildOrigin::Own,
            BuildVisibility::Surroundings,
            targets,
        ));
    }
    has_modules
}

fn add_loose(files: Vec<PathBuf>, build_map: &mut BuildMap) {
    if !files.is_empty() {
        build_map.add(Build::new(
            None,
            BuildOrigin::Own,
            BuildVisibility::Everything,
            vec![BuildTarget::new(LOOSE, files)],
        ));
    }
}
