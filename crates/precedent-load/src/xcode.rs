//! Xcode projects and workspaces.

mod plist;
mod project;
mod settings;
mod workspace;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use precedent_core::internal::quoted_list;
use precedent_core::{Code, Diagnostic};
use precedent_syntax::Span;

use self::project::Project;
use crate::drafts::{Draft, Family};
use crate::package::{self, Fetched};
use crate::paths::{file_name, has_extension};
use crate::search::{Purpose, Search, Wanted};

const FETCH: &str = "xcodebuild -resolvePackageDependencies -clonedSourcePackagesDirPath .build";

pub(crate) fn is_bundle(path: &Path) -> bool {
    has_extension(path, &["xcodeproj", "xcworkspace"])
}

/// Reads a project or a workspace, once.
pub(crate) fn read<'s>(search: &'s mut Search<'_>, bundle: &Path, purpose: Purpose) -> &'s Family {
    if !search.families.contains_key(bundle) {
        let is_project = has_extension(bundle, &["xcodeproj"]);
        let path =
            bundle.join(if is_project { "project.pbxproj" } else { "contents.xcworkspacedata" });
        let (mut family, mut text) = (Family::default(), Arc::from(""));
        // Some repositories keep a project's schemes and generate the rest.
        let source = search.disk.exists(&path).then(|| search.disk.read(&path));
        let reports = match source {
            None => Ok(Vec::new()),
            Some(Err(error)) => Err(error.named(&search.layout.naming).diagnostic().into()),
            Some(Ok(source)) => {
                text = source.text.clone();
                let mut reader =
                    Reader { search, bundle, purpose, family: &mut family, text: &text };
                let reports = if is_project { reader.project() } else { Ok(reader.workspace()) };
                reports.map(|reports| reports.into_iter().chain(source.warning()).collect())
            }
        };
        family.broken = reports.is_err();
        if purpose == Purpose::Check {
            search.note(&path, &text, reports.unwrap_or_else(|error| vec![*error]));
        }
        search.families.insert(bundle.to_owned(), family);
    }
    &search.families[bundle]
}

struct Reader<'a, 'b> {
    search: &'a mut Search<'b>,
    bundle: &'a Path,
    purpose: Purpose,
    family: &'a mut Family,
    text: &'a str,
}

impl Reader<'_, '_> {
    fn folder(&self) -> &Path {
        self.bundle.parent().unwrap_or(self.bundle)
    }

    /// Where the file first has this text.
    fn place_of(&self, word: &str) -> Span {
        self.text.find(word).map_or(Span::default(), |at| Span::new(at, at + word.len()))
    }

    fn workspace(&mut self) -> Vec<Diagnostic<Span>> {
        let members = workspace::members(self.text, self.folder());
        self.family.has_targets = members.iter().any(|member| is_bundle(member));
        self.want(members, &Fetched::at(self.search.disk, self.folder()));
        Vec::new()
    }

    /// Asks for those of `paths` that are packages or projects.
    fn want(&mut self, paths: Vec<PathBuf>, fetched: &Arc<Fetched>) {
        let disk = self.search.disk;
        for path in paths.iter().map(|path| disk.locate(path, "")) {
            if is_bundle(&path) || disk.is_file(&path.join(package::FILE_NAME)) {
                self.family.uses.push((file_name(&path), path.clone()));
                self.search.wanted.push_back(Wanted { path, fetched: fetched.clone() });
            }
        }
    }

    fn project(&mut self) -> Result<Vec<Diagnostic<Span>>, Box<Diagnostic<Span>>> {
        let invalid = |span, cause: &str| {
            let message = format!(
                "this project file cannot be read: {cause}; its files are checked without their targets"
            );
            Diagnostic::error(Code::InvalidProject, span, message)
        };
        let plist = plist::parse(self.text).map_err(|error| invalid(error.span, error.cause))?;
        let project = Project::new(self.search.disk, &plist, self.bundle)
            .map_err(|cause| invalid(Span::default(), cause))?;

        let (mut absent, mut reports) = (Vec::new(), Vec::new());
        for target in project.targets() {
            let is_fetched = |file: &PathBuf| {
                file.strip_prefix(self.folder()).is_ok_and(|inside| {
                    [".build", "Pods", "Carthage"].iter().any(|name| inside.starts_with(name))
                })
            };
            let dependency =
                self.purpose == Purpose::Import || target.draft.files.iter().all(is_fetched);
            self.family.has_targets = true;
            self.family.claimed.extend(target.resources);
            absent.extend(target.absent);
            // A target without Swift is no source of operators, and importing it leaves no doubt.
            if !(self.purpose == Purpose::Import && target.is_test) {
                self.search.drafts.push(Draft {
                    dependency,
                    family: self.bundle.to_owned(),
                    ..target.draft
                });
            }
        }
        let names =
            std::collections::BTreeSet::from_iter(absent.iter().map(|file| file_name(file)));
        if let Some(first) = names.first() {
            let more = if names.len() > 5 {
                format!(", and {} more", names.len() - 5)
            } else {
                String::new()
            };
            let message = format!(
                "this project compiles files that are not there: {}{more}",
                quoted_list(names.iter().take(5), "and")
            );
            reports.push(
                Diagnostic::warning(Code::InvalidProject, self.place_of(first), message)
                    .with_label("not found"),
            );
        }

        let fetched = Fetched::at(self.search.disk, self.folder());
        self.want(
            project.local_dependencies().into_iter().chain(fetched.all().cloned()).collect(),
            &fetched,
        );
        let unfetched = project
            .remote_packages()
            .filter(|url| fetched.folder_of(package::identity_of_url(url)).is_none());
        let unfetched: Vec<_> = unfetched
            .map(|url| (package::identity_of_url(url).to_owned(), self.place_of(url)))
            .collect();
        reports.extend(package::missing(&unfetched, FETCH));
        Ok(reports)
    }
}
