//! Where SwiftPM and Xcode put the packages that they fetch.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use precedent_load::fs::disk::Disk;
use precedent_load::fs::paths::file_name;
use serde_json::Value;

use super::manifest_file::is_package;

/// The packages that were fetched for the builds in one folder.
#[derive(Default)]
pub(crate) struct Checkouts {
    /// By identity, in lower case.
    packages: BTreeMap<String, PathBuf>,
    /// The folders that hold them, and nothing of the project's own.
    pub(crate) stores: Vec<PathBuf>,
}

impl Checkouts {
    /// Of two packages with one identity, the one that is found later counts.
    pub(crate) fn at(disk: &Disk<'_>, root: &Path) -> Self {
        let mut found = Self::default();
        if let Some(store) = disk.locate_folder(&root.join("SourcePackages/checkouts")) {
            found.add_subfolders(disk, &store);
            found.stores.push(root.join("SourcePackages"));
        }
        if let Some(store) = disk.locate_folder(&root.join(".build")) {
            found.add_subfolders(disk, &store.join("checkouts"));
            found.add_registry_downloads(disk, &store.join("registry/downloads"));
            found.add_from_workspace_state(disk, root, &store);
            found.stores.push(store);
        }
        found
    }

    pub(crate) fn get(&self, identity: &str) -> Option<&PathBuf> {
        self.packages.get(&identity.to_lowercase())
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &PathBuf> {
        self.packages.values()
    }

    fn add(&mut self, disk: &Disk<'_>, identity: &str, folder: PathBuf) {
        if is_package(disk, &folder) {
            self.packages.insert(identity.to_lowercase(), folder);
        }
    }

    fn add_subfolders(&mut self, disk: &Disk<'_>, parent: &Path) {
        for folder in disk.subfolders(parent) {
            self.add(disk, &file_name(&folder), folder);
        }
    }

    /// They lie in `scope/name/version`. The newest version is taken.
    fn add_registry_downloads(&mut self, disk: &Disk<'_>, downloads: &Path) {
        let numbers = |version: &PathBuf| -> Vec<Option<u32>> {
            file_name(version).split('.').map(|number| number.parse().ok()).collect()
        };
        for scope in disk.subfolders(downloads) {
            for package in disk.subfolders(&scope) {
                if let Some(newest) = disk.subfolders(&package).into_iter().max_by_key(numbers) {
                    self.add(
                        disk,
                        &format!("{}.{}", file_name(&scope), file_name(&package)),
                        newest,
                    );
                }
            }
        }
    }

    /// SwiftPM notes there which download is in use, and what `swift package edit` has replaced.
    fn add_from_workspace_state(&mut self, disk: &Disk<'_>, root: &Path, store: &Path) {
        let text = disk.load(&store.join("workspace-state.json")).text;
        let state: Value = serde_json::from_str(&text).unwrap_or_default();
        for dependency in state["object"]["dependencies"].as_array().into_iter().flatten() {
            let Some(identity) = dependency["packageRef"]["identity"].as_str() else { continue };
            let subpath = dependency["subpath"].as_str().unwrap_or_default();
            match dependency["state"]["name"].as_str() {
                Some("edited") => {
                    let folder = match dependency["state"]["path"].as_str() {
                        Some(path) => disk.locate(root, path),
                        None => disk.locate(&root.join("Packages"), subpath),
                    };
                    self.stores.push(folder.clone());
                    self.add(disk, identity, folder);
                }
                Some("registryDownload") => {
                    self.add(
                        disk,
                        identity,
                        disk.locate(&store.join("registry/downloads"), subpath),
                    );
                }
                _ => {}
            }
        }
    }
}
