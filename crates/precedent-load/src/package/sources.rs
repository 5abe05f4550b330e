//! The files of one target.

use std::path::{Path, PathBuf};

use precedent_swift::{Manifest, Target, TargetKind};

use super::is_manifest;
use crate::disk::{Disk, Ignored, Kind};
use crate::paths::{SWIFT, has_extension, join};

const SOURCE_FOLDERS: &[&str] = &["Sources", "Source", "src", "srcs"];

/// Folders whose Swift files are no part of the target around them.
const BUNDLES: &[&str] =
    &["docc", "playground", "xcassets", "xcdatamodeld", "xcodeproj", "xcworkspace"];

pub(super) struct Sources {
    pub(super) files: Vec<PathBuf>,
    /// The paths that it compiles, excludes or bundles.
    pub(super) claimed: Vec<PathBuf>,
}

impl Sources {
    /// `None` if the target's folder is not there.
    pub(super) fn of(
        disk: &Disk<'_>,
        root: &Path,
        target: &Target,
        manifest: &Manifest,
    ) -> Option<Self> {
        if target.kind == TargetKind::System {
            return Some(Self { files: Vec::new(), claimed: Vec::new() });
        }
        let folder = folder(disk, root, target, manifest)?;
        let inside =
            |paths: &[String]| Vec::from_iter(paths.iter().map(|path| join(&folder, path)));
        let (mut roots, excluded) = (
            target.sources.as_deref().map_or(vec![folder.clone()], inside),
            inside(&target.exclude),
        );
        roots.retain(|path| !excluded.iter().any(|excluded| path.starts_with(excluded)));
        let walk = |start: &PathBuf| {
            disk.walk(start, SWIFT, Ignored::Kept, |folder, entries| {
                entries.retain(|entry| {
                    let is_bundle = entry.kind != Kind::File && has_extension(&entry.name, BUNDLES);
                    !(is_bundle
                        || is_manifest(&entry.name) && folder == root
                        || !excluded.is_empty() && excluded.contains(&folder.join(&entry.name)))
                });
            })
        };
        let mut files: Vec<PathBuf> = roots.iter().flat_map(walk).collect();
        files.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
        files.dedup_by(|a, b| a.as_os_str() == b.as_os_str());
        // A target at the root has to exclude the rest of the repository, which may hold more to check.
        let is_whole = folder == root && target.sources.is_none();
        Some(Self { files, claimed: if is_whole { excluded } else { [roots, excluded].concat() } })
    }
}

fn folder(disk: &Disk<'_>, root: &Path, target: &Target, manifest: &Manifest) -> Option<PathBuf> {
    if let Some(path) = &target.path {
        return Some(join(root, path)).filter(|folder| disk.exists(folder));
    }
    let own: &[&str] = match target.kind {
        TargetKind::Test => &["Tests"],
        TargetKind::Plugin => &["Plugins"],
        _ => &[],
    };
    let parents = || own.iter().chain(SOURCE_FOLDERS).map(|parent| root.join(parent));
    // The only target of its kind may have its sources directly in the parent.
    let alone = target.certain
        && manifest
            .targets
            .iter()
            .all(|other| other.kind != target.kind || !other.certain || other.name == target.name);
    let directly = parents().take(if own.is_empty() { usize::MAX } else { 1 }).filter(|_| alone);
    // A manifest's own helper may make a test of what looks like a plain target.
    let as_test = (!manifest.computed.is_empty()).then(|| root.join("Tests"));
    parents()
        .chain(as_test)
        .map(|parent| join(&parent, &target.name))
        .chain(directly)
        .find(|folder| disk.is_folder(folder))
}
