//! Swift packages: their targets, and the packages that they depend on.

mod fetched;
mod manifest_file;
mod sources;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use precedent_core::{Code, Diagnostic};
use precedent_swift::{Manifest, Source, TargetKind, read_manifest};
use precedent_syntax::Span;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

pub(crate) use self::fetched::{Fetched, identity_of_url, missing};
pub(crate) use self::manifest_file::{FILE_NAME, is_manifest};
use self::sources::Sources;
use crate::drafts::{Draft, Family, LOOSE};
use crate::folders;
use crate::paths::{SWIFT, file_name};
use crate::search::{Purpose, Search, Wanted};

/// A part of a manifest that is not understood, and a few words on it.
type Doubt = (Span, String);

/// Reads the package at `root`, once. Of a dependency, the tests are left out.
pub(crate) fn read<'s>(
    search: &'s mut Search<'_>,
    root: &Path,
    purpose: Purpose,
    fetched: &Arc<Fetched>,
) -> &'s Family {
    if !search.families.contains_key(root) {
        let path = manifest_file::choose(search.disk, root);
        let (text, mut reports) = match search.disk.read(&path) {
            Ok(source) => (source.text.clone(), Vec::from_iter(source.warning())),
            Err(error) => ("".into(), vec![error.named(&search.layout.naming).diagnostic()]),
        };
        let mut manifest = read_manifest(&text);
        let computed =
            manifest.computed.iter().map(|&span| (span, "not a literal list or value".to_owned()));
        let mut reader =
            Reader { search, root, purpose, doubts: computed.collect(), family: Family::default() };
        reader.targets(&manifest);
        reports.extend(reader.dependencies(&manifest, fetched));
        let Reader { doubts, family, .. } = reader;
        reports.append(&mut manifest.syntax_errors);
        if purpose == Purpose::Check {
            search.note(&path, &text, reports.into_iter().chain(one_warning(&doubts)));
        }
        search.families.insert(root.to_owned(), Family { products: manifest.products, ..family });
    }
    &search.families[root]
}

fn one_warning(doubts: &[Doubt]) -> Option<Diagnostic<Span>> {
    let ((first, label), others) = doubts.split_first()?;
    let message = format!(
        "part of this manifest is not understood ({label}); its literal parts and the folder conventions were used"
    );
    let warning = Diagnostic::warning(Code::ComputedManifest, *first, message).with_label(label);
    let others = others.iter().filter(|(span, _)| !first.range().contains(&span.range().start));
    Some(others.take(5).fold(warning, |warning, (span, label)| warning.with_related(*span, label)))
}

struct Reader<'a, 'b> {
    search: &'a mut Search<'b>,
    root: &'a Path,
    purpose: Purpose,
    doubts: Vec<Doubt>,
    family: Family,
}

impl Reader<'_, '_> {
    fn targets(&mut self, manifest: &Manifest) {
        let (disk, root, dependency) =
            (self.search.disk, self.root, self.purpose == Purpose::Import);
        let guessing = !manifest.computed.is_empty()
            || !manifest.syntax_errors.is_empty()
            || manifest.targets.is_empty();
        let targets: Vec<_> = manifest
            .targets
            .iter()
            .filter(|target| !dependency || target.kind != TargetKind::Test)
            .collect();
        let found: Vec<_> =
            targets.par_iter().map(|target| Sources::of(disk, root, target, manifest)).collect();
        let mut drafts = Vec::new();
        for (target, sources) in targets.into_iter().zip(found) {
            match sources {
                Some(Sources { files, claimed }) => {
                    self.family.claimed.extend(claimed);
                    drafts.push(Draft {
                        version: target.version,
                        needs: target.needs.clone(),
                        ..Draft::new(&target.name, files)
                    });
                }
                None if target.certain => self.doubts.push((
                    target.span,
                    format!("the folder of target `{}` was not found", target.name),
                )),
                None => {}
            }
        }
        if guessing {
            let mut files = folders::conventional_files(disk, root);
            let packages: Vec<PathBuf> = files
                .iter()
                .filter(|file| file.ends_with(FILE_NAME))
                .filter_map(|file| Some(file.parent()?.to_owned()))
                .collect();
            let taken: FxHashSet<&PathBuf> = self.family.claimed.iter().chain(&packages).collect();
            files.retain(|file| {
                !(file.ancestors().any(|part| taken.contains(&part.to_owned()))
                    || dependency && file.starts_with(root.join("Tests")))
            });
            let mut guessed = folders::by_convention(root, &files);
            guessed.retain(|draft| {
                draft.name != LOOSE && drafts.iter().all(|known| known.name != draft.name)
            });
            drafts.extend(
                guessed.into_iter().map(|draft| Draft { version: manifest.version, ..draft }),
            );
        }
        self.family.has_targets = !drafts.is_empty();
        if !dependency && self.family.has_targets && manifest.has_snippets {
            let snippet = |file: PathBuf| Draft {
                version: manifest.version,
                ..Draft::new(file_name(&file).trim_end_matches(".swift"), vec![file])
            };
            drafts.extend(disk.files(&root.join("Snippets"), SWIFT).into_iter().map(snippet));
        }
        self.search.drafts.extend(drafts.into_iter().map(|draft| Draft {
            dependency,
            family: root.to_owned(),
            ..draft
        }));
    }

    /// Asks for the packages that this one depends on. Returns a warning if some are not fetched.
    fn dependencies(
        &mut self,
        manifest: &Manifest,
        fetched: &Arc<Fetched>,
    ) -> Option<Diagnostic<Span>> {
        let (disk, mut absent) = (self.search.disk, Vec::new());
        for dependency in &manifest.dependencies {
            let (identity, folder) = match &dependency.source {
                Source::Path(path) => {
                    let folder = disk.locate(self.root, path);
                    (
                        file_name(&folder),
                        Some(folder).filter(|folder| disk.is_file(&folder.join(FILE_NAME))),
                    )
                }
                Source::Remote(address) => (
                    identity_of_url(address).to_owned(),
                    fetched.folder_of(identity_of_url(address)),
                ),
            };
            match (folder, &dependency.source) {
                (Some(folder), _) => {
                    self.family.uses.push((dependency.name.clone().unwrap_or(identity), folder))
                }
                _ if !dependency.certain => {}
                (None, Source::Path(path)) => self.doubts.push((
                    dependency.span,
                    format!("there is no package at `{path}`, so its operators are unknown"),
                )),
                (None, Source::Remote(_)) => absent.push((identity, dependency.span)),
            }
        }
        // A computed manifest may not show them all.
        let others = fetched.all().filter(|_| self.purpose == Purpose::Check);
        let wanted = self.family.uses.iter().map(|(_, folder)| folder).chain(others);
        self.search
            .wanted
            .extend(wanted.map(|path| Wanted { path: path.clone(), fetched: fetched.clone() }));
        missing(&absent, "swift package resolve")
    }
}
