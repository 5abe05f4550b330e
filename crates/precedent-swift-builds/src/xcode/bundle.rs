//! From an `.xcodeproj` or an `.xcworkspace` to a build.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use precedent_core::{Code, Diagnostic};
use precedent_load::Note;
use precedent_load::build_map::{
    Build, BuildMap, BuildOrigin, BuildTarget, BuildVisibility, Requirement, Territory, first_few,
};
use precedent_load::fs::disk::Disk;
use precedent_load::fs::paths::{file_name, has_extension, is_within, parent};
use precedent_syntax::Span;

use super::description::{InvalidProject, XcodeProject, XcodeTarget};
use super::{pbxproj, sources, xcproj, xcworkspace};
use crate::swiftpm::declared_dependencies::{
    DeclaredDependencies, LocalReference, RemoteReference,
};
use crate::swiftpm::manifest_file::is_package;
use crate::swiftpm::package::{IN_PACKAGE, OUTSIDE_PACKAGE, SWIFT_PACKAGE};

const FETCH: &str = "xcodebuild -resolvePackageDependencies -clonedSourcePackagesDirPath .build";

const PBXPROJ: &str = "project.pbxproj";
const XCPROJ: &str = "project.xcproj";
const WORKSPACE_DATA: &str = "contents.xcworkspacedata";

/// The files in a bundle that describe it.
pub(crate) const DESCRIPTIONS: [&str; 3] = [PBXPROJ, XCPROJ, WORKSPACE_DATA];

pub(crate) fn is_bundle(path: &Path) -> bool {
    has_extension(path, &["xcodeproj", "xcworkspace"])
}

/// Reads a project or a workspace. Of one that is not the project's own, the tests are left out,
/// and nothing is reported.
pub(crate) fn read(
    disk: &Disk<'_>,
    bundle: &Path,
    origin: BuildOrigin,
    build_map: &mut BuildMap,
) -> (Build, DeclaredDependencies) {
    let folder = parent(bundle);
    let mut reader = BundleReader {
        disk,
        bundle,
        build: Build::new(Some(folder), origin, BuildVisibility::Surroundings, Vec::new()),
        references: DeclaredDependencies::new(FETCH),
        resources: Vec::new(),
        territory: None,
        reports: Vec::new(),
    };
    // Some repositories keep a project's schemes and generate the rest.
    let mut descriptions = DESCRIPTIONS.iter().map(|name| bundle.join(name));
    let Some(path) = descriptions.find(|path| disk.exists(path)) else {
        return (reader.build, reader.references);
    };
    let loaded = disk.load(&path);
    let is_unreadable =
        loaded.problem.as_ref().is_some_and(|problem| problem.code != Code::InvalidEncoding);
    reader.reports.extend(loaded.problem);
    if is_unreadable {
        reader.territory = Some(Territory::Unreadable);
    } else {
        reader.read_description(&file_name(&path), &loaded.text, build_map);
    }

    if origin == BuildOrigin::Own {
        build_map.notes.extend(
            reader.reports.into_iter().map(|report| Note::new(&path, &loaded.text, report)),
        );
        // A target may copy the very folder of its project, which still holds more to be found.
        build_map
            .claimed
            .extend(reader.resources.into_iter().filter(|path| !is_within(folder, path)));
        if let Some(territory) = reader.territory {
            build_map.mark_territory(folder, territory);
        }
    }
    (reader.build, reader.references)
}

struct BundleReader<'a> {
    disk: &'a Disk<'a>,
    bundle: &'a Path,
    build: Build,
    references: DeclaredDependencies,
    /// What the targets copy without compiling.
    resources: Vec<PathBuf>,
    /// What the bundle makes of the folder around it.
    territory: Option<Territory>,
    reports: Vec<Diagnostic<Span>>,
}

impl BundleReader<'_> {
    fn read_description(&mut self, file: &str, text: &str, build_map: &BuildMap) {
        let folder = parent(self.bundle);
        let name = self.bundle.file_stem().unwrap_or_default().to_string_lossy();
        let project = match file {
            PBXPROJ => pbxproj::read(self.disk, text, folder, &name),
            XCPROJ => xcproj::read(self.disk, text, folder, &name),
            _ => return self.add_workspace(xcworkspace::members(text, folder)),
        };
        match project {
            Ok(project) => self.add_project(project, text, build_map),
            Err(InvalidProject { span, cause }) => {
                let message = format!(
                    "this project file cannot be read: {cause}; its files are checked without their targets"
                );
                self.reports.push(Diagnostic::error(Code::InvalidProject, span, message));
                self.territory = Some(Territory::Unreadable);
            }
        }
    }

    fn add_workspace(&mut self, members: Vec<PathBuf>) {
        self.add_local_references(&members);
        // The projects of a workspace may be generated, and absent.
        if self.references.local.iter().any(|member| is_bundle(&member.path)) {
            self.territory = Some(Territory::Described);
        }
    }

    /// Refers to those of `paths` that are packages or projects.
    fn add_local_references(&mut self, paths: &[PathBuf]) {
        for path in paths {
            let is_build = |path: &Path| {
                if is_bundle(path) {
                    self.disk.is_folder(path)
                } else {
                    is_package(self.disk, path)
                }
            };
            let path = self.disk.locate(path, "");
            if is_build(&path) {
                self.references.local.push(LocalReference { name: file_name(&path), path });
            }
        }
    }

    fn add_project(&mut self, project: XcodeProject, text: &str, build_map: &BuildMap) {
        self.add_local_references(&project.local_references);
        self.references
            .remote
            .extend(project.remote_packages.iter().map(|url| RemoteReference::to(url)));
        let mut absent = Vec::new();
        for target in project.targets {
            self.territory = Some(Territory::Described);
            if self.build.origin == BuildOrigin::Own || !target.is_test {
                self.add_target(target, &mut absent);
            }
        }
        // A file that a command would fetch is worth a word only where an operator is unknown.
        let (unfetched, lost): (Vec<_>, Vec<_>) =
            absent.iter().partition(|file| build_map.advice_to_fetch(file).is_some());
        self.build.is_incomplete = !unfetched.is_empty();
        let advice = unfetched.into_iter().filter_map(|file| build_map.advice_to_fetch(file));
        self.build.fetch_advice.extend(advice.cloned().collect::<BTreeSet<_>>());
        self.reports.extend(warning_for_lost(&lost, text));
    }

    /// A target without Swift is added too: it declares no operator, so importing it leaves no doubt.
    fn add_target(&mut self, target: XcodeTarget, absent: &mut Vec<PathBuf>) {
        let files = sources::list(self.disk, &target, absent);
        let module = target.settings.module_name().unwrap_or_else(|| target.name.clone());
        let requirement = |name| Requirement { name, ..Requirement::default() };
        self.build.targets.push(BuildTarget {
            name: target.name,
            version: target.settings.swift_version(),
            conditions: if target.settings.defines(SWIFT_PACKAGE) {
                IN_PACKAGE
            } else {
                OUTSIDE_PACKAGE
            },
            requirements: target.dependencies.into_iter().map(requirement).collect(),
            ..BuildTarget::new(&module, files)
        });
        self.resources.extend(target.resources);
    }
}

/// The warning for files that a project with this text compiles, and that are not there.
fn warning_for_lost(files: &[&PathBuf], text: &str) -> Option<Diagnostic<Span>> {
    let names: BTreeSet<String> = files.iter().map(|file| file_name(file)).collect();
    let names = Vec::from_iter(names);
    let first = names.first()?;
    let span = text.find(first).map_or(Span::default(), |at| Span::new(at, at + first.len()));
    let message = format!("this project compiles files that are not there: {}", first_few(&names));
    Some(Diagnostic::warning(Code::InvalidProject, span, message).with_label("not found"))
}
