//! From a manifest to a build.

use std::path::{Path, PathBuf};

use precedent_core::{Code, Diagnostic};
use precedent_load::Note;
use precedent_load::build_map::{
    Build, BuildMap, BuildOrigin, BuildTarget, BuildVisibility, Requirement, Territory,
};
use precedent_load::conventions;
use precedent_load::fs::disk::Disk;
use precedent_load::fs::paths::{file_name, is_within, is_within_any, parent};
use precedent_load::fs::walk;
use precedent_swift::{Manifest, ManifestTarget, PackageLocation, TargetKind, read_manifest};
use precedent_syntax::{KnownCondition, Span};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::declared_dependencies::{DeclaredDependencies, LocalReference, RemoteReference};
use super::manifest_file::{self, is_package};
use super::sources;
use crate::extensions::SWIFT;

/// SwiftPM defines this condition, and Xcode does not.
pub(crate) const SWIFT_PACKAGE: &str = "SWIFT_PACKAGE";
pub(crate) const IN_PACKAGE: &[KnownCondition] =
    &[KnownCondition { name: SWIFT_PACKAGE, holds: true }];
pub(crate) const OUTSIDE_PACKAGE: &[KnownCondition] =
    &[KnownCondition { name: SWIFT_PACKAGE, holds: false }];

/// A warning about a manifest points at no more places than this.
const MAX_RELATED: usize = 5;

/// Reads the package in the folder `root`. Of one that is not the project's own, the tests and
/// snippets are left out, and nothing is reported.
pub(crate) fn read(
    disk: &Disk<'_>,
    root: &Path,
    origin: BuildOrigin,
    build_map: &mut BuildMap,
) -> (Build, DeclaredDependencies) {
    let path = manifest_file::choose(disk, root);
    let loaded = disk.load(&path);
    let manifest = read_manifest(&loaded.text);
    let mut reader = PackageReader {
        disk,
        root,
        manifest: &manifest,
        is_own: origin == BuildOrigin::Own,
        claimed: FxHashSet::default(),
        gaps: manifest
            .computed
            .iter()
            .map(|&span| ManifestGap::new(span, "not a literal list or value"))
            .collect(),
    };
    let mut build = Build::new(Some(root), origin, BuildVisibility::Declared, reader.targets());
    for product in &manifest.products {
        build.products.entry(product.name.clone()).or_insert_with(|| product.targets.clone());
    }
    let references = reader.references(build_map, &mut build.fetch_advice);

    if reader.is_own {
        let reports = loaded
            .problem
            .into_iter()
            .chain(manifest.syntax_errors.iter().cloned())
            .chain(warning_for(&reader.gaps));
        build_map.notes.extend(reports.map(|report| Note::new(&path, &loaded.text, report)));
        build_map.claimed.extend(reader.claimed);
        if !build.targets.is_empty() {
            build_map.mark_territory(root, Territory::Described);
        }
    }
    (build, references)
}

/// A part of a manifest that is not understood, or that names something that is not there.
struct ManifestGap {
    span: Span,
    label: String,
}

impl ManifestGap {
    fn new(span: Span, label: impl Into<String>) -> Self {
        Self { span, label: label.into() }
    }
}

/// One warning for all the gaps.
fn warning_for(gaps: &[ManifestGap]) -> Option<Diagnostic<Span>> {
    let (first, others) = gaps.split_first()?;
    let message = format!(
        "part of this manifest is not understood ({}); its literal parts and the folder conventions were used",
        first.label
    );
    let mut warning =
        Diagnostic::warning(Code::ComputedManifest, first.span, message).with_label(&first.label);
    let elsewhere =
        others.iter().filter(|gap| !first.span.range().contains(&gap.span.range().start));
    for gap in elsewhere.take(MAX_RELATED) {
        warning = warning.with_related(gap.span, &gap.label);
    }
    Some(warning)
}

struct PackageReader<'a> {
    disk: &'a Disk<'a>,
    root: &'a Path,
    manifest: &'a Manifest,
    is_own: bool,
    /// What the targets so far compile, exclude or bundle.
    claimed: FxHashSet<PathBuf>,
    gaps: Vec<ManifestGap>,
}

impl PackageReader<'_> {
    fn targets(&mut self) -> Vec<BuildTarget> {
        let manifest = self.manifest;
        let mut targets = self.listed_targets();
        let may_have_more = !manifest.computed.is_empty()
            || !manifest.syntax_errors.is_empty()
            || manifest.targets.is_empty();
        if may_have_more {
            let mut others = self.conventional_targets();
            others
                .retain(|other| targets.iter().all(|known| known.module_name != other.module_name));
            targets.extend(others);
        }
        if self.is_own && manifest.has_snippets && !targets.is_empty() {
            targets.extend(self.snippets());
        }
        for target in &mut targets {
            target.conditions = IN_PACKAGE;
        }
        targets
    }

    fn listed_targets(&mut self) -> Vec<BuildTarget> {
        let &mut Self { disk, root, manifest, is_own, .. } = self;
        let wanted: Vec<&ManifestTarget> = manifest
            .targets
            .iter()
            .filter(|target| is_own || target.kind != TargetKind::Test)
            .collect();
        // No other walk enters a target's folder, so this one also finds the tables and Carbon there.
        let extensions = if is_own { self.disk.languages.sources() } else { SWIFT };
        let listings: Vec<_> = wanted
            .par_iter()
            .map(|target| sources::list(disk, root, manifest, target, extensions))
            .collect();

        let mut targets = Vec::new();
        for (target, listing) in wanted.into_iter().zip(listings) {
            if let Some(listing) = listing {
                self.claimed.extend(listing.claimed);
                targets.push(BuildTarget {
                    version: target.version,
                    requirements: requirements_of(target),
                    ..BuildTarget::new(&target.name, listing.files)
                });
            } else if target.certain {
                let label = format!("the folder of target `{}` was not found", target.name);
                self.gaps.push(ManifestGap::new(target.span, label));
            }
        }
        targets
    }

    /// The folders in `Sources` and `Tests`, less what is a listed target or another package.
    fn conventional_targets(&self) -> Vec<BuildTarget> {
        let mut files = conventions::files(self.disk, self.root, SWIFT);
        let manifests = files.iter().filter(|file| file.ends_with(manifest_file::FILE_NAME));
        let packages: FxHashSet<PathBuf> = manifests.map(|file| parent(file).to_owned()).collect();
        files.retain(|file| !is_within_any(file, &self.claimed) && !is_within_any(file, &packages));
        if !self.is_own {
            let tests = self.root.join(conventions::TESTS_FOLDER);
            files.retain(|file| !is_within(file, &tests));
        }
        let mut targets = conventions::take_modules(self.root, &mut files);
        for target in &mut targets {
            target.version = self.manifest.version;
        }
        targets
    }

    /// Each file in `Snippets` is a module.
    fn snippets(&self) -> Vec<BuildTarget> {
        let snippet = |file: PathBuf| BuildTarget {
            version: self.manifest.version,
            ..BuildTarget::new(file_name(&file).trim_end_matches(".swift"), vec![file])
        };
        walk::files(self.disk, &self.root.join("Snippets"), SWIFT)
            .into_iter()
            .map(snippet)
            .collect()
    }

    /// A local package that is absent is a gap, unless a command would fetch it.
    fn references(
        &mut self,
        build_map: &BuildMap,
        fetch_advice: &mut Vec<String>,
    ) -> DeclaredDependencies {
        let mut references = DeclaredDependencies::new("swift package resolve");
        for dependency in &self.manifest.dependencies {
            let written = match &dependency.location {
                PackageLocation::Path(written) => written,
                PackageLocation::Remote(address) => {
                    let remote = RemoteReference::to(address);
                    let name = dependency.name.clone().unwrap_or(remote.name);
                    references.remote.push(RemoteReference {
                        name,
                        is_required: dependency.certain,
                        ..remote
                    });
                    continue;
                }
            };
            let path = self.disk.locate(self.root, written);
            if is_package(self.disk, &path) {
                let name = dependency.name.clone().unwrap_or_else(|| file_name(&path));
                references.local.push(LocalReference { name, path });
            } else if let Some(advice) = build_map.advice_to_fetch(&path) {
                fetch_advice.push(advice.clone());
            } else if dependency.certain {
                let label =
                    format!("there is no package at `{written}`, so its operators are unknown");
                self.gaps.push(ManifestGap::new(dependency.span, label));
            }
        }
        references
    }
}

fn requirements_of(target: &ManifestTarget) -> Vec<Requirement> {
    let dependencies = target.dependencies.iter().cloned();
    dependencies
        .map(|one| Requirement { name: one.name, build: one.package, aliases: one.aliases })
        .collect()
}
