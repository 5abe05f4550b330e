//! `project.pbxproj`: one table of objects that refer to each other by id. `isa` gives the class of each.

use std::path::{Path, PathBuf};

use precedent_load::fs::disk::Disk;
use precedent_load::fs::paths::join;
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::description::{
    InvalidProject, SynchronizedFolder, XcodeProject, XcodeTarget, setting_value, string, strings,
};
use super::plist;
use super::settings::BuildSettings;

/// Reads the project called `name` that lies in `folder`.
pub(super) fn read(
    disk: &Disk<'_>,
    text: &str,
    folder: &Path,
    name: &str,
) -> Result<XcodeProject, InvalidProject> {
    let plist = plist::parse(text)?;
    let objects = &plist["objects"];
    let Some(root) = objects.get(string(&plist["rootObject"])) else {
        return Err(InvalidProject::because("it has no root object"));
    };
    let mut required = strings(&root["targets"]).chain(root["mainGroup"].as_str());
    if required.any(|id| objects.get(id).is_none()) {
        return Err(InvalidProject::because(
            "it refers to a target or a group that it does not define",
        ));
    }
    let source_root = join(folder, string(&root["projectDirPath"]));
    let paths = paths_by_id(objects, root, &source_root);
    let is_synchronized = |id: &&str| objects[*id]["isa"] == "PBXFileSystemSynchronizedRootGroup";
    let mut synchronized: Vec<&str> = paths.keys().copied().filter(is_synchronized).collect();
    synchronized.sort_unstable();
    let graph = ObjectGraph { disk, name, objects, root, paths, synchronized };

    let native = strings(&root["targets"]).filter(|id| objects[*id]["isa"] == "PBXNativeTarget");
    let packages = graph.follow(&root["packageReferences"]);
    Ok(XcodeProject {
        targets: native.map(|id| graph.target(id)).collect(),
        local_references: graph.local_references(&source_root),
        remote_packages: packages
            .filter_map(|one| one["repositoryURL"].as_str())
            .map(str::to_owned)
            .collect(),
    })
}

/// The path of each file and group that is in the source tree. It starts at that of its group.
fn paths_by_id<'a>(
    objects: &'a Value,
    root: &'a Value,
    source_root: &Path,
) -> FxHashMap<&'a str, PathBuf> {
    // A file that no group holds can still be compiled. The stack gives those out last.
    let mut pending: Vec<(&str, PathBuf)> = Vec::new();
    for (id, object) in objects.as_object().into_iter().flatten() {
        if object["isa"] == "PBXFileReference" {
            pending.push((id, source_root.to_owned()));
        }
    }
    pending.push((string(&root["mainGroup"]), source_root.to_owned()));

    let mut paths = FxHashMap::default();
    while let Some((id, group_path)) = pending.pop() {
        if paths.contains_key(id) {
            continue;
        }
        let object = &objects[id];
        let base = match string(&object["sourceTree"]) {
            "<group>" | "<absolute>" | "" => &group_path,
            "SOURCE_ROOT" | "SRCROOT" | "PROJECT_DIR" => source_root,
            // It is a product of the build, or part of an SDK.
            _ => continue,
        };
        let path = join(base, string(&object["path"]));
        pending.extend(strings(&object["children"]).map(|child| (child, path.clone())));
        paths.insert(id, path);
    }
    paths
}

struct ObjectGraph<'a> {
    disk: &'a Disk<'a>,
    /// That of the project.
    name: &'a str,
    objects: &'a Value,
    root: &'a Value,
    paths: FxHashMap<&'a str, PathBuf>,
    /// The ids of the synchronized folders.
    synchronized: Vec<&'a str>,
}

impl<'a> ObjectGraph<'a> {
    fn object(&self, id: &Value) -> &'a Value {
        &self.objects[string(id)]
    }

    /// The objects of a list of ids.
    fn follow(&self, ids: &'a Value) -> impl Iterator<Item = &'a Value> {
        strings(ids).map(|id| &self.objects[id])
    }

    fn path(&self, id: &Value) -> Option<&PathBuf> {
        self.paths.get(string(id))
    }

    fn target(&self, id: &str) -> XcodeTarget {
        let target = &self.objects[id];
        let targets =
            self.follow(&target["dependencies"]).map(|one| &self.object(&one["target"])["name"]);
        let products =
            self.follow(&target["packageProductDependencies"]).map(|one| &one["productName"]);
        XcodeTarget {
            name: string(&target["name"]).to_owned(),
            is_test: string(&target["productType"]).contains("test"),
            sources: self.files_in_phase(target, "PBXSourcesBuildPhase"),
            resources: self.files_in_phase(target, "PBXResourcesBuildPhase"),
            folders: self.synchronized.iter().map(|folder| self.share_of(folder, id)).collect(),
            dependencies: targets.chain(products).map(|name| string(name).to_owned()).collect(),
            settings: self.settings(target),
        }
    }

    fn files_in_phase(&self, target: &'a Value, class: &str) -> Vec<PathBuf> {
        let phases = self.follow(&target["buildPhases"]).filter(|phase| phase["isa"] == class);
        let build_files = phases.flat_map(|phase| self.follow(&phase["files"]));
        build_files.filter_map(|file| self.path(&file["fileRef"])).cloned().collect()
    }

    /// What a target compiles of a synchronized folder. An exception takes a file out of a target
    /// that has the folder, and adds it to one that has not.
    fn share_of(&self, folder_id: &str, target_id: &str) -> SynchronizedFolder {
        let object = &self.objects[folder_id];
        let folder = &self.paths[folder_id];
        let inside = |paths: &'a Value| {
            strings(paths).map(|path| join(folder, path.trim_start_matches('/')))
        };
        let sets = self.follow(&object["exceptions"]).filter(|set| set["target"] == target_id);
        let exceptions: Vec<PathBuf> =
            sets.flat_map(|set| inside(&set["membershipExceptions"])).collect();
        let copied_whole: Vec<PathBuf> = inside(&object["explicitFolders"]).collect();
        let mut own_folders = strings(&self.objects[target_id]["fileSystemSynchronizedGroups"]);
        if own_folders.any(|id| id == folder_id) {
            SynchronizedFolder {
                included: vec![folder.clone()],
                excluded: [exceptions, copied_whole].concat(),
            }
        } else {
            SynchronizedFolder { included: exceptions, excluded: copied_whole }
        }
    }

    /// Those of the target's first configuration, over the project's of the same name.
    fn settings(&self, target: &'a Value) -> BuildSettings {
        let configurations_of = |owner: &'a Value| {
            self.follow(&self.object(&owner["buildConfigurationList"])["buildConfigurations"])
        };
        let own = configurations_of(target).next();
        let shared = configurations_of(self.root)
            .find(|shared| own.is_none_or(|own| own["name"] == shared["name"]));
        let mut settings = BuildSettings::new(self.name, string(&target["name"]));
        for configuration in shared.into_iter().chain(own) {
            if let Some(file) = self.xcconfig_of(configuration) {
                settings.include(self.disk, &file);
            }
            for (key, value) in configuration["buildSettings"].as_object().into_iter().flatten() {
                settings.set(key, &setting_value(value));
            }
        }
        settings
    }

    /// A file in a synchronized folder has no object, so it is given as a path from that folder.
    fn xcconfig_of(&self, configuration: &Value) -> Option<PathBuf> {
        if let Some(file) = self.path(&configuration["baseConfigurationReference"]) {
            return Some(file.clone());
        }
        let folder = self.path(&configuration["baseConfigurationReferenceAnchor"])?;
        Some(join(folder, string(&configuration["baseConfigurationReferenceRelativePath"])))
    }

    /// A local package is listed as one, or is just a folder among the project's files.
    fn local_references(&self, source_root: &Path) -> Vec<PathBuf> {
        let may_be_build = |id: &str| {
            let object = &self.objects[id];
            let file_type = object.get("explicitFileType").unwrap_or(&object["lastKnownFileType"]);
            matches!(string(file_type), "wrapper" | "folder" | "wrapper.pb-project" | "text")
        };
        let among_files = self.paths.iter().filter(|(id, _)| may_be_build(id));
        let mut among_files: Vec<PathBuf> = among_files.map(|(_, path)| path.clone()).collect();
        among_files.sort();
        let listed = self
            .follow(&self.root["packageReferences"])
            .filter_map(|one| one["relativePath"].as_str());
        listed.map(|path| join(source_root, path)).chain(among_files).collect()
    }
}
