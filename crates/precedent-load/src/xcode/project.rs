//! The objects of a project: where its files are, and which targets compile them.

use std::path::{Path, PathBuf};

use precedent_swift::Need;
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::settings::Settings;
use crate::disk::{Disk, Ignored, Kind};
use crate::drafts::Draft;
use crate::package;
use crate::paths::{SWIFT, file_name, has_extension, join};

/// Folders that a synchronized folder hands to a target whole.
const BUNDLES: &[&str] =
    &["bundle", "docc", "playground", "xcassets", "xcdatamodeld", "xcodeproj", "xcworkspace"];

pub(super) struct Project<'a> {
    disk: &'a Disk<'a>,
    objects: &'a Value,
    root: &'a Value,
    name: String,
    /// Xcode's `SOURCE_ROOT`.
    folder: PathBuf,
    /// Of each file and group that is in the source tree, by id.
    paths: FxHashMap<&'a str, PathBuf>,
    /// The ids of the synchronized folders.
    synchronized: Vec<&'a str>,
}

pub(super) struct Target {
    pub(super) draft: Draft,
    pub(super) is_test: bool,
    /// What it copies without compiling.
    pub(super) resources: Vec<PathBuf>,
    /// The Swift files that it lists and that are not there.
    pub(super) absent: Vec<PathBuf>,
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn texts(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().map(text)
}

impl<'a> Project<'a> {
    pub(super) fn new(
        disk: &'a Disk<'a>,
        plist: &'a Value,
        bundle: &Path,
    ) -> Result<Self, &'static str> {
        let objects = &plist["objects"];
        let root = objects.get(text(&plist["rootObject"])).ok_or("it has no root object")?;
        let folder = join(bundle.parent().unwrap_or(bundle), text(&root["projectDirPath"]));
        let name = file_name(bundle).trim_end_matches(".xcodeproj").to_owned();
        let mut this = Self {
            disk,
            objects,
            root,
            name,
            folder,
            paths: FxHashMap::default(),
            synchronized: Vec::new(),
        };
        if texts(&root["targets"])
            .chain(root["mainGroup"].as_str())
            .any(|id| objects.get(id).is_none())
        {
            return Err("it refers to a target or a group that it does not define");
        }
        // A file that no group holds can still be compiled.
        let files = objects
            .as_object()
            .into_iter()
            .flatten()
            .filter(|(_, object)| object["isa"] == "PBXFileReference")
            .map(|(id, _)| id.as_str());
        let mut pending: Vec<(&str, PathBuf)> =
            files.chain([text(&root["mainGroup"])]).map(|id| (id, this.folder.clone())).collect();
        while let Some((id, parent)) = pending.pop() {
            let object = &objects[id];
            let base = match text(&object["sourceTree"]) {
                _ if this.paths.contains_key(id) => continue,
                "<group>" | "<absolute>" | "" => &parent,
                "SOURCE_ROOT" | "SRCROOT" | "PROJECT_DIR" => &this.folder,
                _ => continue,
            };
            let path = join(base, text(&object["path"]));
            pending.extend(texts(&object["children"]).map(|child| (child, path.clone())));
            this.synchronized
                .extend((object["isa"] == "PBXFileSystemSynchronizedRootGroup").then_some(id));
            this.paths.insert(id, path);
        }
        Ok(this)
    }

    fn listed(&self, list: &'a Value) -> impl Iterator<Item = &'a Value> {
        texts(list).map(|id| &self.objects[id])
    }

    pub(super) fn targets(&self) -> Vec<Target> {
        let native =
            texts(&self.root["targets"]).filter(|id| self.objects[id]["isa"] == "PBXNativeTarget");
        native.map(|id| self.target(id)).collect()
    }

    fn target(&self, id: &str) -> Target {
        let object = &self.objects[id];
        let files_in = |isa: &'static str| {
            let phases =
                self.listed(&object["buildPhases"]).filter(move |phase| phase["isa"] == isa);
            phases
                .flat_map(|phase| self.listed(&phase["files"]))
                .filter_map(|file| self.paths.get(text(&file["fileRef"])))
        };
        let (mut files, mut absent) = (self.synchronized_files(id), Vec::new());
        for listed in files_in("PBXSourcesBuildPhase").filter(|path| has_extension(path, SWIFT)) {
            match self.on_disk(listed) {
                Some(file) => files.push(file),
                None => absent.push(listed.clone()),
            }
        }
        files.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
        files.dedup();

        let (name, settings) = (text(&object["name"]), self.settings(object));
        let targets = self
            .listed(&object["dependencies"])
            .map(|dependency| &self.objects[text(&dependency["target"])]["name"]);
        let products = self
            .listed(&object["packageProductDependencies"])
            .map(|product| &product["productName"]);
        let needs = targets
            .chain(products)
            .map(|name| Need { name: text(name).to_owned(), ..Need::default() })
            .collect();
        let module = Draft::new(&settings.module_name().unwrap_or(name.to_owned()), files);
        Target {
            draft: Draft {
                target: name.to_owned(),
                version: settings.swift_version(),
                needs,
                ..module
            },
            is_test: text(&object["productType"]).contains("test"),
            resources: files_in("PBXResourcesBuildPhase")
                .filter(|path| !has_extension(path, SWIFT) && **path != self.folder)
                .cloned()
                .collect(),
            absent,
        }
    }

    /// Projects are written on file systems that ignore case.
    fn on_disk(&self, path: &Path) -> Option<PathBuf> {
        if self.disk.exists(path) {
            return Some(path.to_owned());
        }
        let (parent, name) = (self.on_disk(path.parent()?)?, file_name(path).to_lowercase());
        self.disk.peek(&parent).into_iter().find(|child| file_name(child).to_lowercase() == name)
    }

    /// An exception takes a file out of a target that has the folder, and adds it to one that has not.
    fn synchronized_files(&self, target: &str) -> Vec<PathBuf> {
        let mut files = Vec::new();
        for &id in &self.synchronized {
            let (group, folder) = (&self.objects[id], &self.paths[id]);
            let inside = |list: &'a Value| {
                texts(list).map(|path| join(folder, path.trim_start_matches('/')))
            };
            let sets = self.listed(&group["exceptions"]).filter(|set| set["target"] == target);
            let exceptions: Vec<PathBuf> =
                sets.flat_map(|set| inside(&set["membershipExceptions"])).collect();
            let whole: Vec<PathBuf> = inside(&group["explicitFolders"]).collect();
            let is_member =
                texts(&self.objects[target]["fileSystemSynchronizedGroups"]).any(|own| own == id);
            let (roots, left_out) = if is_member {
                (vec![folder.clone()], [exceptions, whole].concat())
            } else {
                (exceptions, whole)
            };
            for root in roots
                .iter()
                .filter(|root| !left_out.contains(root))
                .filter_map(|root| self.on_disk(root))
            {
                files.extend(self.disk.walk(&root, SWIFT, Ignored::Kept, |folder, entries| {
                    let is_package =
                        entries.iter().any(|entry| entry.name.as_os_str() == package::FILE_NAME);
                    entries.retain(|entry| {
                        !(is_package
                            || entry.kind != Kind::File && has_extension(&entry.name, BUNDLES)
                            || left_out.contains(&folder.join(&entry.name)))
                    });
                }));
            }
        }
        files
    }

    /// Those of the target's first configuration, over the project's of the same name.
    fn settings(&self, target: &'a Value) -> Settings {
        let configurations = |owner: &'a Value| {
            self.listed(
                &self.objects[text(&owner["buildConfigurationList"])]["buildConfigurations"],
            )
        };
        let own = configurations(target).next();
        let shared = configurations(self.root)
            .find(|shared| own.is_none_or(|own| own["name"] == shared["name"]));
        let mut settings = Settings::new(&self.name, text(&target["name"]));
        for configuration in shared.into_iter().chain(own) {
            let anchor = self.paths.get(text(&configuration["baseConfigurationReferenceAnchor"]));
            let anchored = anchor.map(|folder| {
                join(folder, text(&configuration["baseConfigurationReferenceRelativePath"]))
            });
            if let Some(file) = self
                .paths
                .get(text(&configuration["baseConfigurationReference"]))
                .or(anchored.as_ref())
            {
                settings.include(self.disk, file);
            }
            let written = configuration["buildSettings"].as_object().into_iter().flatten();
            written.for_each(|(key, value)| settings.set(key, text(value)));
        }
        settings
    }

    /// The paths that may be local packages or other projects.
    pub(super) fn local_dependencies(&self) -> Vec<PathBuf> {
        let references = self
            .listed(&self.root["packageReferences"])
            .filter_map(|package| package["relativePath"].as_str());
        let is_candidate = |id: &str| {
            let kind =
                [&self.objects[id]["lastKnownFileType"], &self.objects[id]["explicitFileType"]]
                    .map(text)
                    .concat();
            matches!(&*kind, "wrapper" | "folder" | "wrapper.pb-project" | "text")
        };
        let mut paths: Vec<PathBuf> = self
            .paths
            .iter()
            .filter(|(id, _)| is_candidate(id))
            .map(|(_, path)| path.clone())
            .collect();
        paths.sort();
        references.map(|path| join(&self.folder, path)).chain(paths).collect()
    }

    /// The URL of each remote package.
    pub(super) fn remote_packages(&self) -> impl Iterator<Item = &'a str> {
        self.listed(&self.root["packageReferences"])
            .filter_map(|package| package["repositoryURL"].as_str())
    }
}
