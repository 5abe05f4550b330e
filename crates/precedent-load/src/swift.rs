//! Swift's build systems as one [`BuildSystem`].

mod build_graph;
mod generators;
mod vendored;

use std::path::{Path, PathBuf};

use precedent_core::Rules;

use self::build_graph::BuildGraph;
use crate::build_map::{BuildId, BuildMap, BuildOrigin};
use crate::build_system::{BuildSystem, Marker};
use crate::fs::disk::{Disk, FolderEntry, has_file};
use crate::fs::paths::{has_extension, parent};
use crate::swiftpm::manifest_file::{self, is_manifest, is_package};
use crate::xcode::bundle::{DESCRIPTIONS, is_bundle};

#[derive(Default)]
pub(crate) struct SwiftBuilds {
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
        let stores = [".build/checkouts", "SourcePackages/checkouts", "Carthage/Checkouts"];
        stores.iter().any(|store| parent(folder).ends_with(store))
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

    fn read_dependencies(&mut self, disk: &Disk<'_>, build_map: &mut BuildMap) {
        for folder in std::mem::take(&mut self.unread_vendored) {
            vendored::read(disk, &folder, &mut self.graph, build_map);
        }
        self.graph.link(disk, build_map);
    }
}
