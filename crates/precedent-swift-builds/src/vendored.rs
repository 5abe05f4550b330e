//! CocoaPods and Carthage, which put dependencies in the folders `Pods` and `Carthage`.

use std::path::{Path, PathBuf};

use precedent_load::build_map::{
    Build, BuildMap, BuildOrigin, BuildTarget, BuildVisibility, Unfetched,
};
use precedent_load::conventions::SOURCES_FOLDER;
use precedent_load::fs::disk::{Disk, FolderEntry, has_file};
use precedent_load::fs::paths::{file_name, has_extension};
use precedent_load::fs::walk::{Ignored, walk};

use super::build_graph::BuildGraph;
use crate::extensions::SWIFT;
use crate::swiftpm::manifest_file::is_package;

const PODS: &str = "Pods";
const CARTHAGE: &str = "Carthage";
pub(super) const FILE_NAMES: &[&str] = &["Podfile", "Cartfile", "Cartfile.private"];

/// Notes what the folder should have fetched and has not. Returns the vendored folders in it.
pub(super) fn visit(
    disk: &Disk<'_>,
    folder: &Path,
    entries: &[FolderEntry],
    build_map: &mut BuildMap,
) -> Vec<PathBuf> {
    let mut note_unless_filled = |file: &str, store: PathBuf, command: &str| {
        if disk.subfolders(&store).is_empty() {
            let advice = format!(
                "the dependencies in `{file}` are not fetched, so their operators are unknown; run `{command}`"
            );
            build_map.unfetched.push(Unfetched {
                folders: vec![store],
                needed_in: folder.to_owned(),
                advice,
            });
        }
    };
    if has_file(entries, "Podfile") {
        note_unless_filled("Podfile", folder.join(PODS), "pod install");
    }
    if let Some(file) =
        ["Cartfile", "Cartfile.private"].into_iter().find(|name| has_file(entries, name))
    {
        note_unless_filled(file, checkouts_in(&folder.join(CARTHAGE)), "carthage checkout");
    }

    let mut vendored = Vec::new();
    for entry in entries.iter().filter(|entry| entry.may_be_folder()) {
        let path = || folder.join(&entry.name);
        // A module of the project's own may have either name.
        let is_vendored = match entry.name.to_str() {
            Some(PODS) => !folder.ends_with(SOURCES_FOLDER),
            Some(CARTHAGE) => {
                disk.exists(&checkouts_in(&path())) || disk.exists(&path().join("Build"))
            }
            _ => false,
        };
        if is_vendored {
            build_map.vendored.insert(path());
            vendored.push(path());
        }
    }
    vendored
}

fn checkouts_in(carthage: &Path) -> PathBuf {
    carthage.join("Checkouts")
}

/// Reads the dependencies in a `Pods` or a `Carthage` folder.
pub(super) fn read(
    disk: &Disk<'_>,
    folder: &Path,
    graph: &mut BuildGraph,
    build_map: &mut BuildMap,
) {
    let store = if folder.ends_with(PODS) { folder.to_owned() } else { checkouts_in(folder) };
    // CocoaPods writes one project with a target for each pod, which says more than the folders do.
    let project = store.join("Pods.xcodeproj");
    if disk.is_folder(&project) {
        let pods = graph.read(disk, &project, BuildOrigin::Dependency, build_map);
        if !build_map[pods].targets.is_empty() {
            return;
        }
    }
    for checkout in disk.subfolders(&store) {
        read_checkout(disk, &checkout, graph, build_map);
    }
}

/// A checkout is read as a package or as its projects if it has any, and else as one module.
fn read_checkout(
    disk: &Disk<'_>,
    checkout: &Path,
    graph: &mut BuildGraph,
    build_map: &mut BuildMap,
) {
    if is_package(disk, checkout) {
        graph.read(disk, checkout, BuildOrigin::Dependency, build_map);
        return;
    }
    let mut projects = disk.children(checkout);
    projects.retain(|child| has_extension(child, &["xcodeproj"]));
    for project in &projects {
        graph.read(disk, project, BuildOrigin::Dependency, build_map);
    }
    if projects.is_empty() {
        let files = walk(disk, checkout, SWIFT, Ignored::Kept, |_, _| {});
        if !files.is_empty() {
            let target = BuildTarget::new(&file_name(checkout), files);
            build_map.add(Build::new(
                Some(checkout),
                BuildOrigin::Dependency,
                BuildVisibility::Surroundings,
                vec![target],
            ));
        }
    }
}
