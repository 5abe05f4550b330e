//! Modules that folders or globs define.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::Error;
use crate::config::ModuleGlobs;
use crate::disk::Disk;
use crate::drafts::{Draft, LOOSE};
use crate::package::{self, Fetched};
use crate::paths::{SOURCES, SWIFT, file_name, has_extension, join, within};
use crate::search::{Purpose, Search};

/// Of the sorted `files`, a module for each folder in `Sources` and `Tests`, and one for the files
/// directly in those. Empty if there is no `Sources/<Module>`.
pub(crate) fn by_convention(root: &Path, files: &[PathBuf]) -> Vec<Draft> {
    let (mut drafts, mut loose) = (Vec::new(), Vec::new());
    for parent in ["Sources", "Tests"].map(|name| root.join(name)) {
        let placed = files.iter().filter_map(|file| {
            let mut parts = within(file, &parent)?.iter();
            Some((parts.next().filter(|_| parts.next().is_some()), file))
        });
        for run in Vec::from_iter(placed).chunk_by(|a, b| a.0 == b.0) {
            let files = run.iter().map(|(_, file)| PathBuf::clone(file));
            match run[0].0 {
                Some(folder) => drafts.push(Draft {
                    family: root.to_owned(),
                    ..Draft::new(&folder.to_string_lossy(), files.collect())
                }),
                None => loose.extend(files),
            }
        }
        if drafts.is_empty() {
            return drafts;
        }
    }
    drafts.extend((!loose.is_empty()).then(|| Draft::new(LOOSE, loose)));
    drafts
}

/// The files below `Sources` and `Tests`.
pub(crate) fn conventional_files(disk: &Disk<'_>, root: &Path) -> Vec<PathBuf> {
    ["Sources", "Tests"].iter().flat_map(|name| disk.files(&root.join(name), SWIFT)).collect()
}

/// A file goes to the first module that matches it.
pub(crate) fn by_globs(
    disk: &Disk<'_>,
    root: &Path,
    modules: Vec<ModuleGlobs>,
) -> Result<Vec<Draft>, Error> {
    let (mut drafts, mut taken) = (Vec::new(), FxHashSet::default());
    for ModuleGlobs { name, globs, bases, empty } in modules {
        let mut files = Vec::new();
        for base in bases {
            let folder = if base.starts_with("..") || base.is_absolute() {
                disk.locate(root, &base)
            } else {
                join(root, &base)
            };
            let as_written = |file: &Path| {
                within(file, &folder).map(|rest| base.iter().chain(rest).collect::<PathBuf>())
            };
            files.extend(
                disk.named_files(&folder, SOURCES)
                    .into_iter()
                    .filter(|file| as_written(file).is_some_and(|path| globs.is_match(path))),
            );
        }
        if files.is_empty() {
            return Err(empty);
        }
        files.retain(|file| taken.insert(file.clone()));
        drafts.push(Draft { name, files, family: root.to_owned(), ..Draft::default() });
    }
    Ok(drafts)
}

/// Adds the modules that an import path supplies.
pub(crate) fn import(search: &mut Search<'_>, path: &Path) -> Result<(), Error> {
    let disk = search.disk;
    if !disk.exists(path) {
        path.metadata().map_err(|error| Error::read(path, error))?;
    }
    if disk.is_file(&path.join(package::FILE_NAME)) {
        package::read(search, path, Purpose::Import, &Fetched::at(disk, path));
        return Ok(());
    }
    let mut drafts = by_convention(path, &conventional_files(disk, path));
    if drafts.is_empty() {
        let files = disk.named_files(path, SWIFT);
        let of_folder = |folder: &PathBuf| {
            Draft::new(
                &file_name(folder),
                files.iter().filter(|file| file.starts_with(folder)).cloned().collect(),
            )
        };
        drafts = match files.iter().any(|file| file == path || file.parent() == Some(path)) {
            true => vec![Draft::new(file_name(path).trim_end_matches(".swift"), files)],
            false => disk
                .subfolders(path)
                .iter()
                .map(of_folder)
                .filter(|draft| !draft.files.is_empty())
                .collect(),
        };
    }
    // Of the interfaces of one module, the first is taken; `X.private.swiftinterface` comes last.
    let mut interfaces = disk.named_files(path, &["swiftinterface"]);
    interfaces.sort_by_key(|file| file_name(file).matches('.').count());
    for file in interfaces {
        let bundle = file.parent().filter(|parent| has_extension(parent, &["swiftmodule"]));
        let name = file_name(bundle.unwrap_or(&file));
        drafts.push(Draft::new(name.split('.').next().unwrap_or_default(), vec![file]));
    }
    if drafts.is_empty() && disk.files(path, &["prec"]).is_empty() {
        return Err(Error::read(
            path,
            "this import path has no Swift sources, interfaces or tables",
        ));
    }
    let mut names: FxHashSet<String> =
        search.drafts.iter().map(|draft| draft.name.clone()).collect();
    drafts.retain(|draft| names.insert(draft.name.clone()));
    search.drafts.extend(drafts.into_iter().map(|draft| Draft { dependency: true, ..draft }));
    Ok(())
}
