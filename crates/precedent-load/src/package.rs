//! Swift packages: their targets, and the packages that they depend on.

use std::path::{Path, PathBuf};

use precedent_core::{Code, Diagnostic};
use precedent_swift::{Target, TargetKind, read_manifest};
use precedent_syntax::Span;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::layout::Search;
use crate::paths::{self, SWIFT, file_name, has_extension, identity, join};
use crate::walk::Walker;
use crate::{ModulePlan, Note, folders};

pub(crate) const FILE_NAME: &str = "Package.swift";

const SOURCE_FOLDERS: &[&str] = &["Sources", "Source", "src", "srcs"];

/// Folders whose Swift files are no part of the target around them.
const BUNDLES: &[&str] = &["docc", "playground", "bundle", "xcassets", "xcodeproj"];

pub(crate) fn is_manifest(file: &Path) -> bool {
    file_name(file) == FILE_NAME || file_name(file).starts_with("Package@swift-")
}

/// Reads the packages that those read so far depend on.
pub(crate) fn add_dependencies(search: &mut Search<'_>) {
    let mut next = 0;
    while let Some(root) = search.dependencies.get(next).cloned() {
        next += 1;
        let modules = targets(search, &root, true);
        search.add_dependencies(modules);
    }
}

/// The modules of the package at `root`. Those of a dependency leave out the tests.
pub(crate) fn targets(search: &mut Search<'_>, root: &Path, dependency: bool) -> Vec<ModulePlan> {
    if !search.packages.insert(identity(root)) {
        return Vec::new();
    }
    let path = join(root, FILE_NAME);
    let (text, mut reports) = match crate::read(&path) {
        Ok(source) => (source.text.clone(), Vec::from_iter(source.warning())),
        Err(error) => (
            "".into(),
            vec![Diagnostic::error(Code::UnreadableFile, Span::default(), error.to_string())],
        ),
    };
    let mut manifest = read_manifest(&text);

    let fall_back = !manifest.computed.is_empty()
        || !manifest.syntax_errors.is_empty()
        || manifest.targets.is_empty();
    reports.append(&mut manifest.syntax_errors);
    if let Some((&first, others)) = manifest.computed.split_first() {
        let message =
            "this manifest is computed; its literal parts and the folder conventions were used";
        let warning = Diagnostic::warning(Code::ComputedManifest, first, message)
            .with_label("not a literal list or value");
        reports.push(
            others
                .iter()
                .filter(|other| !first.range().contains(&other.range().start))
                .take(5)
                .fold(warning, |warning, &other| warning.with_related(other, "nor is this")),
        );
    }

    manifest.targets.sort_by_key(|target| !target.certain);
    manifest.targets.retain(|target| !dependency || target.kind != TargetKind::Test);
    let (mut modules, mut names) = (Vec::new(), FxHashSet::default());
    let targets: Vec<_> =
        manifest.targets.iter().filter(|target| names.insert(&target.name)).collect();
    let walker = &search.walker;
    let found = targets
        .par_iter()
        .map(|target| Some(sources(&folder(root, target, &manifest.targets)?, target, walker)));
    let (found, conventional) = rayon::join(
        || found.collect::<Vec<_>>(),
        || fall_back.then(|| folders::by_convention(root, SWIFT, walker)),
    );
    for (target, files) in targets.iter().zip(found) {
        match files {
            _ if target.kind == TargetKind::System => {
                modules.push(folders::module(&target.name, Vec::new()))
            }
            Some(files) => modules.push(folders::module(&target.name, files)),
            None if target.certain => {
                let message = format!("the folder of target `{}` was not found", target.name);
                reports.push(
                    Diagnostic::warning(Code::ComputedManifest, target.span, message)
                        .with_label("not checked"),
                );
            }
            None => {}
        }
    }
    if let Some(mut extra) = conventional {
        let taken: FxHashSet<&PathBuf> = modules.iter().flat_map(|module| &module.files).collect();
        extra.retain(|module| {
            let test = module.files.iter().any(|file| file.starts_with(join(root, "Tests")));
            let known = modules.iter().any(|known| known.name == module.name)
                || module.files.iter().any(|file| taken.contains(file));
            !(known || dependency && test || module.name == crate::layout::LOOSE)
        });
        modules.append(&mut extra);
    }

    for (local, span) in &manifest.local_packages {
        let folder = search.dependency_path(root, local);
        if folder.join(FILE_NAME).is_file() {
            search.layout.roots.push(folder.clone());
            search.dependencies.push(folder);
        } else if let Some(span) = span {
            let message = format!("there is no package at `{local}`, so its operators are unknown");
            reports.push(
                Diagnostic::warning(Code::ComputedManifest, *span, message).with_label("not found"),
            );
        }
    }
    if !dependency {
        let checkouts = paths::subfolders(&search.dependency_path(root, ".build/checkouts"));
        search
            .dependencies
            .extend(checkouts.into_iter().filter(|folder| folder.join(FILE_NAME).is_file()));
        search.layout.notes.extend(reports.into_iter().map(|diagnostic| Note {
            path: path.clone(),
            text: text.clone(),
            diagnostic,
        }));
    }
    modules
}

fn folder(root: &Path, target: &Target, all: &[Target]) -> Option<PathBuf> {
    if let Some(path) = &target.path {
        return Some(join(root, path)).filter(|folder| folder.exists());
    }
    let own: &[&str] = match target.kind {
        TargetKind::Test => &["Tests"],
        TargetKind::Plugin => &["Plugins"],
        _ => &[],
    };
    let parents = || own.iter().chain(SOURCE_FOLDERS).map(|parent| join(root, parent));
    // The only target of its kind may have its sources directly in the parent.
    let alone = all.iter().filter(|other| other.kind == target.kind && other.certain).count() == 1
        && target.certain;
    let named = parents().map(|parent| parent.join(&target.name));
    named
        .chain(parents().take(if own.is_empty() { usize::MAX } else { 1 }).filter(|_| alone))
        .find(|folder| folder.is_dir())
}

fn sources(folder: &Path, target: &Target, walker: &Walker) -> Vec<PathBuf> {
    let within = |paths: &[String]| paths.iter().map(|path| join(folder, path)).collect::<Vec<_>>();
    let roots = target.sources.as_deref().map_or(vec![folder.to_owned()], within);
    let excluded = within(&target.exclude);
    let mut files: Vec<PathBuf> =
        roots.iter().flat_map(|root| walker.named_files(root, SWIFT)).collect();
    files.retain(|file| {
        let inside = file.strip_prefix(folder).unwrap_or(file);
        let manifest = is_manifest(file)
            && inside.components().count() == 1
            && folder.join(FILE_NAME).exists()
            && target.path.is_some();
        !(manifest
            || inside.ancestors().any(|part| has_extension(part, BUNDLES))
            || excluded.iter().any(|path| file.starts_with(path)))
    });
    files
}
