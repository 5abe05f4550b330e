//! `project.xcproj`, the JSON5 format of Xcode 27.2: a tree of files, each of which names its targets.

use std::path::{Path, PathBuf};

use precedent_load::fs::disk::Disk;
use precedent_load::fs::paths::{file_name, has_extension, join};
use serde_json::Value;

use super::description::{
    InvalidProject, MAX_DEPTH, SynchronizedFolder, XcodeProject, XcodeTarget, list, setting_value,
    string, strings,
};
use super::settings::BuildSettings;

/// Reads the project called `name` that lies in `folder`.
pub(super) fn read(
    disk: &Disk<'_>,
    text: &str,
    folder: &Path,
    name: &str,
) -> Result<XcodeProject, InvalidProject> {
    let root = parse(text)?;
    if !root["files"].is_array() && !root["targets"].is_array() {
        return Err(InvalidProject::because("it has no list of files or of targets"));
    }
    let mut tree = FileTree { disk, name, folder, root: &root, nodes: Vec::new() };
    tree.add_nodes(&root["files"], folder, "");

    let packages = || list(&root["packages"]);
    let listed =
        packages().filter_map(|package| package["path"].as_str()).map(|path| join(folder, path));
    // A local package may also be just a folder among the project's files.
    let among_files = tree
        .nodes
        .iter()
        .map(|node| &node.path)
        .filter(|path| path.extension().is_none() || has_extension(path, &["xcodeproj"]));
    let is_native = |target: &&Value| matches!(string(&target["kind"]), "" | "native");
    Ok(XcodeProject {
        targets: list(&root["targets"])
            .filter(is_native)
            .map(|target| tree.target(target))
            .collect(),
        local_references: listed
            .chain(among_files.filter(|path| *path != folder).cloned())
            .collect(),
        remote_packages: packages()
            .filter_map(|one| one["repository"].as_str())
            .map(str::to_owned)
            .collect(),
    })
}

fn parse(text: &str) -> Result<Value, InvalidProject> {
    // The JSON5 parser recurses without a limit of its own.
    if let Some(offset) = first_too_deep(text) {
        return Err(InvalidProject::at(text, offset, "it nests too deeply"));
    }
    json5::from_str(text).map_err(|error| {
        let offset = error.position().map_or(text.len(), |position| offset_of(text, position));
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        InvalidProject::at(text, offset, cause)
    })
}

/// A position counts lines and characters from zero, so it grows with the offset.
fn offset_of(text: &str, position: json5::Position) -> usize {
    let offsets: Vec<usize> = text.char_indices().map(|(offset, _)| offset).collect();
    let before = offsets.partition_point(|&offset| {
        let here = json5::Position::from_offset(offset, text);
        (here.line, here.column) < (position.line, position.column)
    });
    offsets.get(before).copied().unwrap_or(text.len())
}

/// The offset of the first bracket that nests too deeply.
fn first_too_deep(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    let mut characters = text.char_indices();
    while let Some((offset, character)) = characters.next() {
        match character {
            '[' | '{' if depth == MAX_DEPTH => return Some(offset),
            '[' | '{' => depth += 1,
            ']' | '}' => depth = depth.saturating_sub(1),
            '"' | '\'' => skip_string(&mut characters, character),
            '/' if characters.as_str().starts_with('/') => {
                characters.find(|&(_, c)| matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}'));
            }
            '/' if characters.as_str().starts_with('*') => {
                let last = offset + text[offset + 2..].find("*/")? + 3;
                characters.find(|&(at, _)| at == last);
            }
            _ => {}
        }
    }
    None
}

fn skip_string(characters: &mut std::str::CharIndices<'_>, quote: char) {
    while let Some((_, character)) = characters.next() {
        if character == quote {
            return;
        }
        if character == '\\' {
            characters.next();
        }
    }
}

/// A file, a group or a synchronized folder.
struct FileNode<'a> {
    object: &'a Value,
    path: PathBuf,
    /// The names of the groups around it, and its own, by which the project refers to it.
    name_path: String,
}

struct FileTree<'a> {
    disk: &'a Disk<'a>,
    /// That of the project.
    name: &'a str,
    folder: &'a Path,
    root: &'a Value,
    nodes: Vec<FileNode<'a>>,
}

impl<'a> FileTree<'a> {
    fn add_nodes(&mut self, objects: &'a Value, group_path: &Path, name_prefix: &str) {
        for object in list(objects) {
            let written = string(&object["path"]);
            let Some(path) = self.resolve(written, group_path) else { continue };
            let name = object["name"]
                .as_str()
                .map_or_else(|| file_name(Path::new(written)), str::to_owned);
            let name_path = format!("{name_prefix}{name}");
            self.add_nodes(&object["children"], &path, &format!("{name_path}/"));
            self.nodes.push(FileNode { object, path, name_path });
        }
    }

    /// A path starts at its group, unless it names another base, as in `<PROJECT>/a.swift`. `None` for
    /// a product of the build, or a part of an SDK.
    fn resolve(&self, written: &str, group_path: &Path) -> Option<PathBuf> {
        let Some(with_base) = written.strip_prefix('<') else {
            return Some(join(group_path, written.replace("\\<", "<")));
        };
        match with_base.split_once(">/")? {
            ("PROJECT" | "USER:SRCROOT" | "USER:PROJECT_DIR", path) => {
                Some(join(self.folder, path))
            }
            _ => None,
        }
    }

    fn target(&self, target: &Value) -> XcodeTarget {
        let name = string(&target["name"]);
        let folders = self.nodes.iter().filter(|node| node.object["kind"] == "folder");
        let dependencies =
            list(&target["dependencies"]).chain(list(&target["package-product-members"]));
        let name_of = |dependency: &Value| {
            let name = dependency.get("product-name").or(dependency.get("target"));
            string(name.unwrap_or(dependency)).to_owned()
        };
        XcodeTarget {
            name: name.to_owned(),
            is_test: string(&target["product-type"]).contains("test"),
            sources: self.files_in_phase(target, "compile-sources"),
            resources: self.files_in_phase(target, "resources"),
            folders: folders.map(|folder| share_of(folder, name)).collect(),
            dependencies: dependencies.map(name_of).collect(),
            settings: self.settings(target),
        }
    }

    fn files_in_phase(&self, target: &Value, kind: &str) -> Vec<PathBuf> {
        // A file names a phase as `App/compile-sources`, or by its name or its id if it has one.
        let plain = format!("{}/{kind}", string(&target["name"]));
        let mut references = vec![plain.clone()];
        for phase in list(&target["build-phases"]).filter(|phase| phase["kind"] == kind) {
            references.extend(phase["name"].as_str().map(|name| format!("{plain}/{name}")));
            references.extend(phase["id"].as_str().map(|id| format!("id:{id}")));
        }
        let is_this_phase = |membership: &Value| {
            let reference = string(membership.get("build-phase").unwrap_or(membership));
            references.iter().any(|known| known == reference)
        };
        let members = self
            .nodes
            .iter()
            .filter(|node| list(&node.object["target-membership"]).any(is_this_phase));
        members.map(|node| node.path.clone()).collect()
    }

    /// The target's settings over the project's, in the project's first configuration.
    fn settings(&self, target: &Value) -> BuildSettings {
        fn name_of(configuration: &Value) -> &str {
            string(configuration.get("name").unwrap_or(configuration))
        }
        let first = name_of(&self.root["configurations"][0]);
        let only_in_first = format!("[config={first}]");
        let mut settings = BuildSettings::new(self.name, string(&target["name"]));
        for (owner, key) in [(self.root, "configurations"), (target, "specialized-configurations")]
        {
            let configuration = list(&owner[key]).find(|one| name_of(one) == first);
            if let Some(file) = configuration.and_then(|one| self.referenced_path(&one["file"])) {
                settings.include(self.disk, &file);
            }
            // The keys are sorted, so `KEY[config=Debug]` overrides `KEY`.
            for (key, value) in owner["build-settings"].as_object().into_iter().flatten() {
                settings.set(key.trim_end_matches(&only_in_first), &setting_value(value));
            }
        }
        settings
    }

    /// A reference is a name path, `id:` with an id, or one of those as the anchor of a further path.
    fn referenced_path(&self, reference: &Value) -> Option<PathBuf> {
        let anchor = reference.get("anchor").unwrap_or(reference).as_str()?;
        let node = self.nodes.iter().find(|node| match anchor.strip_prefix("id:") {
            Some(id) => node.object["id"] == id,
            None => node.name_path == anchor,
        })?;
        Some(join(&node.path, string(&reference["relative-path"])))
    }
}

/// What the target of this name compiles of a synchronized folder.
fn share_of(folder: &FileNode<'_>, target: &str) -> SynchronizedFolder {
    let inside = |path: &str| join(&folder.path, path.trim_start_matches('/'));
    let mut share = SynchronizedFolder {
        included: Vec::new(),
        excluded: strings(&folder.object["opaque-folders"]).map(inside).collect(),
    };
    if strings(&folder.object["target-membership"]).any(|member| member == target) {
        share.included.push(folder.path.clone());
    }
    for exceptions in
        list(&folder.object["membership-exceptions"]).filter(|one| one["target"] == target)
    {
        share.included.extend(strings(&exceptions["inclusions"]).map(inside));
        share.excluded.extend(strings(&exceptions["exclusions"]).map(inside));
    }
    share
}
