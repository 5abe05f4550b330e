//! Tuist, XcodeGen, Bazel and CMake. Their files are programs, and are not read. Each is only taken
//! as a sign that a module begins in its folder.

use std::path::Path;

use precedent_load::build_map::{BuildMap, Territory};
use precedent_load::fs::disk::{Disk, EntryKind, FolderEntry};
use precedent_load::fs::paths::{file_name, has_extension};
use precedent_swift::STANDARD_MODULE;

use crate::extensions::SWIFT;

const TUIST: [&str; 3] = ["Project.swift", "Workspace.swift", "Tuist.swift"];
const XCODEGEN: [&str; 2] = ["project.yml", "project.yaml"];

/// The signs that are no Swift files.
pub(super) const FILE_NAMES: &[&str] =
    &["BUILD", "BUILD.bazel", "CMakeLists.txt", XCODEGEN[0], XCODEGEN[1]];

/// The names of the signs among the entries of a folder.
pub(super) fn signs_in(
    disk: &Disk<'_>,
    folder: &Path,
    entries: &[FolderEntry],
) -> Vec<&'static str> {
    let mut signs = Vec::new();
    for entry in entries.iter().filter(|entry| entry.kind != EntryKind::Folder) {
        let Some(&name) = TUIST.iter().chain(FILE_NAMES).find(|name| entry.name == **name) else {
            continue;
        };
        // The names of Tuist and XcodeGen are common ones, so the text has to agree.
        let mentions = |word: &str| disk.load(&folder.join(name)).text.contains(word);
        let is_sign = if TUIST.contains(&name) {
            mentions("import ProjectDescription")
        } else if XCODEGEN.contains(&name) {
            mentions("targets:") || mentions("include:")
        } else {
            true
        };
        if is_sign {
            signs.push(name);
        }
    }
    signs
}

/// Marks a folder that has a sign, and removes Tuist's manifests, which are no sources.
pub(super) fn visit(
    disk: &Disk<'_>,
    folder: &Path,
    entries: &mut Vec<FolderEntry>,
    build_map: &mut BuildMap,
) {
    let signs = signs_in(disk, folder, entries);
    let Some(first) = signs.first() else { return };
    let mut module = file_name(folder);
    // A module of this name would take the place of the standard table.
    if module == STANDARD_MODULE {
        module.push('_');
    }
    build_map.mark_territory(folder, Territory::Guessed { module, sign: folder.join(first) });
    entries.retain(|entry| {
        !(has_extension(entry.path(), SWIFT) && signs.iter().any(|sign| entry.name == *sign))
    });
}
