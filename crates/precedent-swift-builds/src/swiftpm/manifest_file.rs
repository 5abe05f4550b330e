//! Which of a package's manifests counts.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use precedent_load::fs::disk::Disk;
use precedent_load::fs::paths::file_name;
use precedent_swift::tools_version;

pub(crate) const FILE_NAME: &str = "Package.swift";
const VERSIONED_PREFIX: &str = "Package@swift-";

/// The version of SwiftPM whose choice is followed: that of the `swiftc` rules.
const TOOLS: [u32; 3] = [6, 0, 3];

pub(crate) fn is_manifest(name: &OsStr) -> bool {
    name == FILE_NAME || name.as_encoded_bytes().starts_with(VERSIONED_PREFIX.as_bytes())
}

pub(crate) fn is_package(disk: &Disk<'_>, folder: &Path) -> bool {
    disk.is_file(&folder.join(FILE_NAME))
}

/// A manifest that names this very version wins. Else the newest that is not too new competes with
/// the plain one, by the tools versions that the two state.
pub(super) fn choose(disk: &Disk<'_>, root: &Path) -> PathBuf {
    let plain = root.join(FILE_NAME);
    let usable = disk.children(root).into_iter().filter_map(|path| {
        let version = version_in_name(&path)?;
        (version[..] <= TOOLS[..]).then_some((version, path))
    });
    let best = usable.max_by_key(|(version, _)| (TOOLS.starts_with(version), version.clone()));
    let Some((version, versioned)) = best else { return plain };
    if TOOLS.starts_with(&version) {
        return versioned;
    }
    let stated_in = |path: &Path| tools_version(&disk.load(path).text).unwrap_or_default();
    let of_plain = stated_in(&plain);
    if of_plain > TOOLS || stated_in(&versioned) > of_plain { versioned } else { plain }
}

/// The `[5, 9]` of `Package@swift-5.9.swift`.
fn version_in_name(path: &Path) -> Option<Vec<u32>> {
    let name = file_name(path);
    let version = name.strip_prefix(VERSIONED_PREFIX)?.strip_suffix(".swift")?;
    version.split('.').map(|number| number.parse().ok()).collect()
}
