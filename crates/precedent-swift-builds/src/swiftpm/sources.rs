//! The files of one target of a package.

use std::path::{Path, PathBuf};

use precedent_load::fs::disk::{Disk, FolderEntry};
use precedent_load::fs::paths::{has_extension, is_within, join, sort_and_dedup};
use precedent_load::fs::walk::{Ignored, walk};
use precedent_swift::{Manifest, ManifestTarget, TargetKind};

use super::manifest_file::is_manifest;

/// Where SwiftPM looks for a target that gives no path.
const SOURCE_FOLDERS: &[&str] = &["Sources", "Source", "src", "srcs"];

/// The extensions of folders whose Swift files are no part of the target around them.
const BUNDLES: &[&str] =
    &["docc", "playground", "xcassets", "xcdatamodeld", "xcodeproj", "xcworkspace"];

#[derive(Default)]
pub(super) struct TargetSources {
    pub(super) files: Vec<PathBuf>,
    /// The paths that it compiles, excludes or bundles.
    pub(super) claimed: Vec<PathBuf>,
}

/// Lists the files with one of `extensions`. `None` if the target's folder is not there.
pub(super) fn list(
    disk: &Disk<'_>,
    root: &Path,
    manifest: &Manifest,
    target: &ManifestTarget,
    extensions: &[&str],
) -> Option<TargetSources> {
    if target.kind == TargetKind::System {
        return Some(TargetSources::default());
    }
    let folder = folder_of(disk, root, manifest, target)?;
    let excluded: Vec<PathBuf> = target.exclude.iter().map(|path| join(&folder, path)).collect();
    let mut compiled = match &target.sources {
        Some(sources) => sources.iter().map(|path| join(&folder, path)).collect(),
        None => vec![folder.clone()],
    };
    compiled.retain(|path| !excluded.iter().any(|excluded| is_within(path, excluded)));

    let skip_others = |folder: &Path, entries: &mut Vec<FolderEntry>| {
        entries.retain(|entry| !(entry.may_be_folder() && has_extension(entry.path(), BUNDLES)));
        if folder == root {
            entries.retain(|entry| !is_manifest(&entry.name));
        }
        for path in excluded.iter().filter(|path| path.parent() == Some(folder)) {
            entries.retain(|entry| Some(&*entry.name) != path.file_name());
        }
    };
    let mut files = Vec::new();
    for start in &compiled {
        files.extend(walk(disk, start, extensions, Ignored::Kept, skip_others));
    }
    sort_and_dedup(&mut files);

    // A target may be the package's whole folder, which can hold other packages and projects too.
    compiled.retain(|path| path != root);
    Some(TargetSources { files, claimed: [compiled, excluded].concat() })
}

fn folder_of(
    disk: &Disk<'_>,
    root: &Path,
    manifest: &Manifest,
    target: &ManifestTarget,
) -> Option<PathBuf> {
    if let Some(path) = &target.path {
        let folder = join(root, path);
        return disk.exists(&folder).then_some(folder);
    }
    let of_its_kind: &[&str] = match target.kind {
        TargetKind::Test => &["Tests"],
        TargetKind::Plugin => &["Plugins"],
        _ => &[],
    };
    let mut parents = [of_its_kind, SOURCE_FOLDERS].concat();
    // A manifest's own helper may make a test of what looks like a plain target.
    if !manifest.computed.is_empty() {
        parents.push("Tests");
    }
    let mut candidates: Vec<PathBuf> =
        parents.iter().map(|parent| join(&root.join(parent), &target.name)).collect();
    // The only target of its kind may have its sources directly in the parent.
    if is_only_of_its_kind(manifest, target) {
        let parents = if of_its_kind.is_empty() { SOURCE_FOLDERS } else { of_its_kind };
        candidates.extend(parents.iter().map(|parent| root.join(parent)));
    }
    candidates.into_iter().find(|folder| disk.is_folder(folder))
}

fn is_only_of_its_kind(manifest: &Manifest, target: &ManifestTarget) -> bool {
    let is_rival = |other: &ManifestTarget| {
        other.certain && other.kind == target.kind && other.name != target.name
    };
    target.certain && !manifest.targets.iter().any(is_rival)
}
