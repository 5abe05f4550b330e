//! Which of a package's manifests counts.

use std::path::{Path, PathBuf};

use precedent_swift::tools_version;

use crate::disk::Disk;
use crate::paths::file_name;

pub(crate) const FILE_NAME: &str = "Package.swift";

/// The version of SwiftPM whose choice is followed: that of the `swiftc` rules.
const TOOLS: [u32; 3] = [6, 0, 3];

pub(crate) fn is_manifest(file: &Path) -> bool {
    file.file_name().is_some_and(|name| {
        name == FILE_NAME || name.as_encoded_bytes().starts_with(b"Package@swift-")
    })
}

/// One that names this very version wins. Else the newest that is not too new competes with the
/// plain one, by the tools versions that the two state.
pub(super) fn choose(disk: &Disk<'_>, root: &Path) -> PathBuf {
    let plain = root.join(FILE_NAME);
    let versioned = disk.children(root).into_iter().filter_map(|path| {
        let name = file_name(&path);
        let numbers = name.strip_prefix("Package@swift-")?.strip_suffix(".swift")?.split('.');
        Some((numbers.map(|number| number.parse().ok()).collect::<Option<Vec<u32>>>()?, path))
    });
    let usable = versioned.filter(|(version, _)| version[..] <= TOOLS[..]);
    let Some((version, path)) =
        usable.max_by_key(|(version, _)| (TOOLS.starts_with(version), version.clone()))
    else {
        return plain;
    };
    let stated = |path: &Path| {
        disk.read(path).ok().and_then(|source| tools_version(&source.text)).unwrap_or_default()
    };
    let plain_version = stated(&plain);
    if TOOLS.starts_with(&version) || stated(&path) > plain_version || plain_version > TOOLS {
        path
    } else {
        plain
    }
}
