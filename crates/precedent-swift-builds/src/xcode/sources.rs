//! Finding the Swift files of an Xcode target on disk.

use std::path::{Path, PathBuf};

use precedent_load::fs::disk::{Disk, FolderEntry, has_file};
use precedent_load::fs::paths::{file_name, has_extension, sort_and_dedup};
use precedent_load::fs::walk::{Ignored, walk};

use super::description::{SynchronizedFolder, XcodeTarget};
use crate::extensions::SWIFT;
use crate::swiftpm::manifest_file;

/// The extensions of folders that a synchronized folder hands to a target whole.
const BUNDLES: &[&str] =
    &["bundle", "docc", "playground", "xcassets", "xcdatamodeld", "xcodeproj", "xcworkspace"];

/// The Swift files of a target, sorted. Those that it lists in vain are added to `absent`.
pub(super) fn list(
    disk: &Disk<'_>,
    target: &XcodeTarget,
    absent: &mut Vec<PathBuf>,
) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for listed in target.sources.iter().filter(|path| has_extension(path, SWIFT)) {
        let listed = disk.in_revision(listed.clone());
        if disk.find_source(&listed) {
            files.push(listed);
        } else if let Some(file) = in_any_case(disk, &listed)
            && disk.find_source(&file)
        {
            files.push(file);
        } else {
            absent.push(listed);
        }
    }
    for folder in &target.folders {
        files.extend(synchronized_files(disk, folder));
    }
    sort_and_dedup(&mut files);
    files
}

/// The path as the disk spells it. Projects are written on file systems that ignore case.
fn in_any_case(disk: &Disk<'_>, path: &Path) -> Option<PathBuf> {
    if disk.exists(path) {
        return Some(path.to_owned());
    }
    let parent = in_any_case(disk, path.parent()?)?;
    let wanted = file_name(path).to_lowercase();
    let entries = disk.list(&parent).ok()?;
    let entry =
        entries.iter().find(|entry| entry.name.to_string_lossy().to_lowercase() == wanted)?;
    Some(parent.join(&entry.name))
}

fn synchronized_files(disk: &Disk<'_>, share: &SynchronizedFolder) -> Vec<PathBuf> {
    let skip_others = |folder: &Path, entries: &mut Vec<FolderEntry>| {
        // A package in the folder has targets of its own.
        if has_file(entries, manifest_file::FILE_NAME) {
            entries.clear();
        }
        entries.retain(|entry| !(entry.may_be_folder() && has_extension(entry.path(), BUNDLES)));
        if !share.excluded.is_empty() {
            entries.retain(|entry| !share.excluded.contains(&folder.join(&entry.name)));
        }
    };
    let mut files = Vec::new();
    for included in share.included.iter().filter(|path| !share.excluded.contains(path)) {
        if let Some(root) = in_any_case(disk, included) {
            files.extend(walk(disk, &root, SWIFT, Ignored::Kept, skip_others));
        }
    }
    files
}
