//! One walk over a folder, which finds its packages, its Xcode projects and its loose files.

use std::path::{Path, PathBuf};

use precedent_core::Rules;
use rustc_hash::FxHashSet;

use crate::disk::{Entry, Ignored, Kind};
use crate::drafts::Draft;
use crate::paths::{SOURCES, SWIFT, file_name, has_extension, within};
use crate::search::{Purpose, Search, Wanted};
use crate::{folders, package, xcode};

/// What becomes of the files outside packages and projects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Loose {
    Module,
    Left,
}

#[derive(Default)]
struct Findings {
    /// What a target compiles, excludes or bundles. The walk does not enter these.
    claimed: FxHashSet<PathBuf>,
    /// The folders of the packages that have a target.
    packages: Vec<PathBuf>,
    /// Whether an Xcode project says which of the root's files count.
    project_at_root: bool,
    broken_project: bool,
}

pub(crate) fn read(search: &mut Search<'_>, root: &Path, loose: Loose) {
    if !search.trees.insert(root.to_owned()) {
        return;
    }
    let (disk, mut findings) = (search.disk, Findings::default());
    let mut files = disk.walk(root, SOURCES, Ignored::Skipped, |folder, entries| {
        findings.visit(search, root, folder, entries)
    });
    if loose == Loose::Left {
        return;
    }
    if !search.families.is_empty() {
        let owned: FxHashSet<&PathBuf> = search
            .drafts
            .iter()
            .filter(|draft| !draft.dependency && !files.is_empty())
            .flat_map(|draft| &draft.files)
            .collect();
        files.retain(|file| !owned.contains(file) && !package::is_manifest(file));
    }
    // A package that lies around the files of a broken project does not hide them.
    let in_package = |file: &Path| {
        !findings.broken_project
            && findings.packages.iter().any(|package| within(file, package).is_some())
    };
    let is_stray = |file: &mut PathBuf| {
        in_package(file)
            || findings.project_at_root && !findings.broken_project && has_extension(file, SWIFT)
    };
    search
        .layout
        .strays
        .extend(files.extract_if(.., is_stray).filter(|file| has_extension(file, SWIFT)));
    let conventional = folders::by_convention(root, &files);
    if conventional.is_empty() {
        search.drafts.extend((!files.is_empty()).then(|| Draft::loose(files)));
    } else {
        search.drafts.extend(conventional);
        let is_outside = |file: &PathBuf| {
            ["Sources", "Tests"].iter().all(|name| within(file, &root.join(name)).is_none())
        };
        search.layout.strays.extend(
            files.into_iter().filter(|file| has_extension(file, SWIFT) && is_outside(file)),
        );
    }
}

impl Findings {
    fn visit(
        &mut self,
        search: &mut Search<'_>,
        root: &Path,
        folder: &Path,
        entries: &mut Vec<Entry>,
    ) {
        if entries
            .iter()
            .any(|entry| entry.name.as_os_str() == package::FILE_NAME && entry.kind != Kind::Folder)
        {
            search.layout.rules = Some(Rules::Swiftc);
            let fetched = package::Fetched::at(search.disk, folder)
                .or(|| package::Fetched::at(search.disk, root));
            let family = package::read(search, folder, Purpose::Check, &fetched);
            self.claimed.extend(family.claimed.iter().chain(&fetched.edited).cloned());
            self.packages.extend(family.has_targets.then(|| folder.to_owned()));
        }
        for Entry { name, .. } in entries.extract_if(.., |entry| {
            entry.kind != Kind::File
                && (xcode::is_bundle(&entry.name) || is_vendored(folder, &entry.name))
        }) {
            let path = folder.join(name);
            if !xcode::is_bundle(&path) {
                read_vendored(search, &path);
                continue;
            }
            search.layout.rules = Some(Rules::Swiftc);
            let family = xcode::read(search, &path, Purpose::Check);
            self.claimed.extend(family.claimed.iter().cloned());
            self.project_at_root |= folder == root && family.has_targets;
            self.broken_project |= family.broken;
        }
        if self.claimed.contains(folder) {
            entries.clear();
        }
        entries.retain(|entry| {
            self.claimed.is_empty() || !self.claimed.contains(&folder.join(&entry.name))
        });
    }
}

/// Whether it is a folder in which a package manager other than SwiftPM puts dependencies.
fn is_vendored(parent: &Path, name: &Path) -> bool {
    let has = |names: &[&str]| names.iter().any(|name| parent.join(name).exists());
    match name.to_str() {
        Some("Carthage") => has(&["Carthage/Checkouts", "Carthage/Build"]),
        Some("Pods") => file_name(parent) != "Sources",
        Some("SourcePackages") => has(&["SourcePackages/checkouts"]),
        _ => false,
    }
}

/// Each checkout is read as a package or a project if it has one, and else as one module.
fn read_vendored(search: &mut Search<'_>, folder: &Path) {
    let disk = search.disk;
    let checkouts = match &*file_name(folder) {
        "Carthage" => disk.subfolders(&folder.join("Checkouts")),
        "Pods" => disk.subfolders(folder),
        _ => return,
    };
    for checkout in checkouts {
        let projects = || {
            disk.children(&checkout)
                .into_iter()
                .filter(|child| has_extension(child, &["xcodeproj"]))
                .collect()
        };
        let described = match () {
            _ if xcode::is_bundle(&checkout) => vec![checkout.clone()],
            _ if disk.is_file(&checkout.join(package::FILE_NAME)) => vec![checkout.clone()],
            _ => projects(),
        };
        if described.is_empty() {
            let files = disk.walk(&checkout, SWIFT, Ignored::Kept, |_, _| {});
            search.drafts.extend(
                (!files.is_empty()).then(|| Draft {
                    dependency: true,
                    ..Draft::new(&file_name(&checkout), files)
                }),
            );
        }
        search
            .wanted
            .extend(described.into_iter().map(|path| Wanted { path, fetched: Default::default() }));
    }
}
