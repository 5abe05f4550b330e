//! Swift's build systems as one [`BuildSystem`]: packages, Xcode projects, pods and Carthage.
//!
//! **Internal to `precedent`: no stable API.** `swiftpm` and `xcode` each read one kind of build, and
//! `build_graph` joins those. `generators` only notes the files of build systems that are not read.

mod build_graph;
mod extensions;
mod generators;
mod interfaces;
mod swiftpm;
mod vendored;
mod xcode;

use std::path::{Path, PathBuf};

use precedent_core::Rules;
use precedent_load::build_map::{BuildId, BuildMap, BuildOrigin, BuildTarget};
use precedent_load::build_system::{BuildSystem, Marker};
use precedent_load::fs::disk::{Disk, FolderEntry, has_file};
use precedent_load::fs::paths::{has_extension, parent};

use crate::build_graph::BuildGraph;
use crate::swiftpm::manifest_file::{self, is_manifest, is_package};
use crate::xcode::bundle::{DESCRIPTIONS, is_bundle};

/// The folders into which SwiftPM, Xcode and Carthage clone dependencies.
const CHECKOUT_STORES: [&str; 3] =
    [".build/checkouts", "SourcePackages/checkouts", "Carthage/Checkouts"];

/// The Swift builds of one discovery.
#[derive(Default)]
pub struct SwiftBuilds {
    graph: BuildGraph,
    /// The `Pods` and `Carthage` folders that are found, and not read yet.
    unread_vendored: Vec<PathBuf>,
}

fn is_bundle_entry(entry: &FolderEntry) -> bool {
    entry.may_be_folder() && !entry.is_hidden() && is_bundle(entry.path())
}

impl BuildSystem for SwiftBuilds {
    fn rules(&self) -> Rules {
        Rules::Swiftc
    }

    fn reads(&self, file: &Path) -> bool {
        let mut names =
            DESCRIPTIONS.iter().chain(generators::FILE_NAMES).chain(vendored::FILE_NAMES);
        has_extension(file, &["xcconfig"]) || names.any(|name| file.ends_with(name))
    }

    fn bundle_of<'a>(&self, path: &'a Path) -> Option<&'a Path> {
        [path, parent(path)].into_iter().find(|part| is_bundle(part))
    }

    fn is_checkout(&self, folder: &Path) -> bool {
        let is_pod =
            parent(folder).ends_with("Pods") && parent(folder).with_file_name("Podfile").exists();
        is_pod || CHECKOUT_STORES.iter().any(|store| parent(folder).ends_with(store))
    }

    fn marker_in(&self, disk: &Disk<'_>, folder: &Path) -> Option<Marker> {
        if is_package(disk, folder) {
            return Some(Marker::Description);
        }
        let entries = disk.list(folder).ok()?;
        if entries.iter().any(is_bundle_entry) {
            return Some(Marker::Description);
        }
        generators::signs_in(disk, folder, &entries).first().map(|_| Marker::Sign)
    }

    fn visit(
        &mut self,
        disk: &Disk<'_>,
        folder: &Path,
        entries: &mut Vec<FolderEntry>,
        build_map: &mut BuildMap,
    ) {
        generators::visit(disk, folder, entries, build_map);
        // A build may list files that are still to be fetched, so this comes before the builds.
        self.unread_vendored.extend(vendored::visit(disk, folder, entries, build_map));

        let mut builds = Vec::new();
        if has_file(entries, manifest_file::FILE_NAME) {
            builds.push(folder.to_owned());
            entries.retain(|entry| !is_manifest(&entry.name));
        }
        let bundles = entries.extract_if(.., |entry| is_bundle_entry(entry));
        builds.extend(bundles.map(|bundle| folder.join(bundle.name)));

        let has_store =
            entries.iter().any(|entry| entry.name == ".build" || entry.name == "SourcePackages");
        if has_store || !builds.is_empty() {
            self.graph.find_checkouts(disk, folder, build_map);
        }
        for path in builds {
            self.graph.read(disk, &path, BuildOrigin::Own, build_map);
        }
    }

    fn read_import_path(
        &mut self,
        disk: &Disk<'_>,
        path: &Path,
        build_map: &mut BuildMap,
    ) -> Option<BuildId> {
        if !is_package(disk, path) {
            return None;
        }
        self.graph.find_checkouts(disk, path, build_map);
        Some(self.graph.read(disk, path, BuildOrigin::ImportPath, build_map))
    }

    fn compiled_modules(&self, disk: &Disk<'_>, path: &Path) -> Vec<BuildTarget> {
        interfaces::modules_in(disk, path)
    }

    fn read_dependencies(&mut self, disk: &Disk<'_>, build_map: &mut BuildMap) {
        for folder in std::mem::take(&mut self.unread_vendored) {
            vendored::read(disk, &folder, &mut self.graph, build_map);
        }
        self.graph.link(disk, build_map);
    }
}
