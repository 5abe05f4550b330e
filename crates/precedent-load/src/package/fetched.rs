//! Where SwiftPM and Xcode put the packages that they fetch.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use precedent_core::internal::quoted_list;
use precedent_core::{Code, Diagnostic};
use precedent_syntax::Span;
use serde_json::Value;

use super::FILE_NAME;
use crate::disk::Disk;
use crate::paths::file_name;

#[derive(Default)]
pub(crate) struct Fetched {
    /// By identity, in lower case.
    folders: BTreeMap<String, PathBuf>,
    /// Those that `swift package edit` has put in place of a checkout.
    pub(crate) edited: Vec<PathBuf>,
}

impl Fetched {
    /// What was fetched for the package or project in `root`.
    pub(crate) fn at(disk: &Disk<'_>, root: &Path) -> Arc<Self> {
        if [".build", "SourcePackages"].iter().all(|name| disk.lacks(&root.join(name))) {
            return Arc::default();
        }
        let folders = |path: &str| {
            Some(disk.locate(root, path))
                .filter(|folder| disk.is_folder(folder))
                .map(|folder| disk.subfolders(&folder))
                .unwrap_or_default()
        };
        let checkouts =
            folders("SourcePackages/checkouts").into_iter().chain(folders(".build/checkouts"));
        let mut found: Vec<(String, PathBuf)> =
            checkouts.map(|folder| (file_name(&folder), folder)).collect();
        for scope in folders(".build/registry/downloads") {
            for package in disk.subfolders(&scope) {
                let newest = disk.subfolders(&package).into_iter().max_by_key(|version| {
                    Vec::from_iter(
                        file_name(version).split('.').map(|part| part.parse::<u32>().ok()),
                    )
                });
                found.extend(newest.map(|folder| {
                    (format!("{}.{}", file_name(&scope), file_name(&package)), folder)
                }));
            }
        }
        let state = disk.read(&disk.locate(root, ".build/workspace-state.json")).ok();
        let state: Value =
            state.and_then(|source| serde_json::from_str(&source.text).ok()).unwrap_or_default();
        let mut edited = Vec::new();
        for dependency in state["object"]["dependencies"].as_array().into_iter().flatten() {
            let subpath = dependency["subpath"].as_str().unwrap_or_default();
            let folder = match (
                dependency["state"]["name"].as_str(),
                dependency["state"]["path"].as_str(),
            ) {
                (Some("edited"), path) => disk
                    .locate(root, path.map_or(Path::new("Packages").join(subpath), PathBuf::from)),
                (Some("registryDownload"), _) => {
                    disk.locate(root, Path::new(".build/registry/downloads").join(subpath))
                }
                _ => continue,
            };
            edited.extend((dependency["state"]["name"] == "edited").then(|| folder.clone()));
            found.extend(
                dependency["packageRef"]["identity"]
                    .as_str()
                    .map(|identity| (identity.to_owned(), folder)),
            );
        }
        found.retain(|(_, folder)| disk.is_file(&folder.join(FILE_NAME)));
        Arc::new(Self {
            folders: found
                .into_iter()
                .map(|(identity, folder)| (identity.to_lowercase(), folder))
                .collect(),
            edited,
        })
    }

    /// These, unless there are none.
    pub(crate) fn or(self: Arc<Self>, others: impl FnOnce() -> Arc<Self>) -> Arc<Self> {
        if self.folders.is_empty() { others() } else { self }
    }

    pub(crate) fn folder_of(&self, identity: &str) -> Option<PathBuf> {
        self.folders.get(&identity.to_lowercase()).cloned()
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &PathBuf> {
        self.folders.values()
    }
}

/// The last part of a URL without `.git`. A registry's `scope.name` is its own identity.
pub(crate) fn identity_of_url(address: &str) -> &str {
    let last = address.trim_end_matches('/').rsplit(['/', ':']).next().unwrap_or(address);
    last.strip_suffix(".git").unwrap_or(last)
}

/// One warning for all the packages that are not fetched, with the command that fetches them.
pub(crate) fn missing(absent: &[(String, Span)], command: &str) -> Option<Diagnostic<Span>> {
    let (_, span) = absent.first()?;
    let names = std::collections::BTreeSet::from_iter(absent.iter().map(|(name, _)| name));
    let (verb, whose) = if names.len() == 1 { ("is", "its") } else { ("are", "their") };
    let message = format!(
        "{} {verb} not fetched, so {whose} operators are unknown; run `{command}`",
        quoted_list(names, "and")
    );
    Some(Diagnostic::warning(Code::MissingDependency, *span, message).with_label("not fetched"))
}
