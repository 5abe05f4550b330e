//! Reading each package and Xcode project once, and linking it to those that it depends on.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use precedent_load::build_map::{
    Build, BuildId, BuildMap, BuildOrigin, BuildUse, Unfetched, fetch_advice,
};
use precedent_load::fs::disk::Disk;
use precedent_load::fs::paths::{file_name, is_within_any, parent};
use precedent_order::reachable;
use rustc_hash::FxHashMap;

use crate::swiftpm::checkouts::Checkouts;
use crate::swiftpm::declared_dependencies::DeclaredDependencies;
use crate::swiftpm::manifest_file::is_package;
use crate::swiftpm::package;
use crate::xcode::bundle::{self, is_bundle};

#[derive(Default)]
pub(super) struct BuildGraph {
    /// By the real path of the package's folder, or of the bundle.
    builds: FxHashMap<PathBuf, BuildId>,
    /// By the folder for which they were fetched.
    checkouts: FxHashMap<PathBuf, Checkouts>,
    /// For each build, those that depend on it.
    users: FxHashMap<BuildId, Vec<BuildId>>,
    /// The builds whose references are still to be followed.
    unlinked: VecDeque<(BuildId, DeclaredDependencies)>,
}

impl BuildGraph {
    /// Reads the package or the Xcode bundle at `path`, unless that is done.
    pub(super) fn read(
        &mut self,
        disk: &Disk<'_>,
        path: &Path,
        origin: BuildOrigin,
        build_map: &mut BuildMap,
    ) -> BuildId {
        let real = disk.real_folder(path);
        if let Some(&known) = self.builds.get(&real) {
            return known;
        }
        let read = if is_bundle(path) { bundle::read } else { package::read };
        let (build, references) = read(disk, path, origin, build_map);
        let id = build_map.add(build);
        self.builds.insert(real, id);
        self.unlinked.push_back((id, references));
        id
    }

    /// Notes the packages that were fetched for the builds in `folder`.
    pub(super) fn find_checkouts(
        &mut self,
        disk: &Disk<'_>,
        folder: &Path,
        build_map: &mut BuildMap,
    ) {
        let checkouts = Checkouts::at(disk, folder);
        if !checkouts.stores.is_empty() {
            build_map.vendored.extend(checkouts.stores.iter().cloned());
            self.checkouts.insert(folder.to_owned(), checkouts);
        }
    }

    /// Follows all references, and those of the builds that they lead to.
    pub(super) fn link(&mut self, disk: &Disk<'_>, build_map: &mut BuildMap) {
        // Where a remote package is found depends on who uses the build that wants it. So all local
        // references are followed before the next remote ones.
        let mut half_linked = VecDeque::new();
        loop {
            while let Some((build, references)) = self.unlinked.pop_front() {
                for local in &references.local {
                    let used = self.read(disk, &local.path, BuildOrigin::Dependency, build_map);
                    self.add_use(build, local.name.clone(), used, build_map);
                }
                half_linked.push_back((build, references));
            }
            let Some((build, references)) = half_linked.pop_front() else { return };
            self.link_remote(disk, build, references, build_map);
        }
    }

    fn add_use(&mut self, user: BuildId, name: String, used: BuildId, build_map: &mut BuildMap) {
        if build_map[user].uses.iter().all(|known| known.build != used) {
            build_map[user].uses.push(BuildUse { name, build: used });
            self.users.entry(used).or_default().push(user);
        }
    }

    fn link_remote(
        &mut self,
        disk: &Disk<'_>,
        build: BuildId,
        references: DeclaredDependencies,
        build_map: &mut BuildMap,
    ) {
        let mut missing = Vec::new();
        for remote in references.remote {
            if let Some(folder) = self.find_remote(disk, build, &remote.identity, build_map) {
                let used = self.read(disk, &folder, BuildOrigin::Dependency, build_map);
                self.add_use(build, remote.name, used, build_map);
            } else if remote.is_required {
                missing.push(remote.identity);
            }
        }
        let Some(folder) = build_map[build].folder.clone() else { return };
        // A computed manifest may not show all that was fetched for it.
        let fetched: Vec<PathBuf> =
            self.checkouts.get(&folder).into_iter().flat_map(Checkouts::all).cloned().collect();
        for package in fetched {
            let used = self.read(disk, &package, BuildOrigin::Dependency, build_map);
            self.add_use(build, file_name(&package), used, build_map);
        }
        // Nobody fetches what only the tests of a fetched package need.
        if !missing.is_empty() && !is_within_any(&folder, &build_map.vendored) {
            missing.sort();
            missing.dedup();
            note_missing(build, &folder, &missing, references.fetch_command, build_map);
        }
    }

    /// The folder of the package that stands for a remote one. It is looked for from the build that
    /// wants it, and then from those that depend on that build, such as its root or its workspace.
    fn find_remote(
        &self,
        disk: &Disk<'_>,
        build: BuildId,
        identity: &str,
        build_map: &BuildMap,
    ) -> Option<PathBuf> {
        if let Some(found) = self.provided_by(&build_map[build], identity, build_map) {
            return Some(found);
        }
        let users = reachable([build], |used| self.users.get(&used).into_iter().flatten().copied());
        let provided =
            users.iter().find_map(|&user| self.provided_by(&build_map[user], identity, build_map));
        provided.or_else(|| checked_out_by_carthage(disk, &build_map[build], identity, build_map))
    }

    /// A package that a build already has overrides a remote one of its name. Else it is what was
    /// fetched for the build's folder, or for one around that.
    fn provided_by(&self, build: &Build, identity: &str, build_map: &BuildMap) -> Option<PathBuf> {
        let same_name = build.uses.iter().find(|used| used.name.eq_ignore_ascii_case(identity));
        if let Some(used) = same_name {
            return build_map[used.build].folder.clone();
        }
        let mut folders = build.folder.as_ref()?.ancestors();
        folders.find_map(|folder| self.checkouts.get(folder)?.get(identity)).cloned()
    }
}

/// A library often lists one dependency both in its manifest and in its `Cartfile`.
fn checked_out_by_carthage(
    disk: &Disk<'_>,
    build: &Build,
    identity: &str,
    build_map: &BuildMap,
) -> Option<PathBuf> {
    let around = build.folder.as_ref()?.ancestors().map(|folder| folder.join("Carthage"));
    let stores = around.filter(|carthage| build_map.vendored.contains(carthage));
    let mut checkouts = stores.map(|carthage| carthage.join("Checkouts").join(identity));
    checkouts.find(|checkout| is_package(disk, checkout))
}

fn note_missing(
    build: BuildId,
    folder: &Path,
    missing: &[String],
    command: &str,
    build_map: &mut BuildMap,
) {
    // The manifest in a folder `Tuist` lists the dependencies of all projects beside that folder.
    if folder.ends_with("Tuist") && build_map[build].targets.is_empty() {
        build_map.unfetched.push(Unfetched {
            folders: Vec::new(),
            needed_in: parent(folder).to_owned(),
            advice: fetch_advice(missing, "tuist install"),
        });
    } else {
        build_map[build].fetch_advice.push(fetch_advice(missing, command));
    }
}
