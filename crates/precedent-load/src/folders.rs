//! Modules that folders or globs define.

use std::path::{Path, PathBuf};

use crate::config::ModuleGlobs;
use crate::layout::{LOOSE, Search};
use crate::paths::{self, SOURCES, SWIFT, file_name, has_extension, join};
use crate::walk::Walker;
use crate::{Error, ModulePlan, package};

/// A module, under the name that Swift gives a target of this name.
pub(crate) fn module(name: &str, files: Vec<PathBuf>) -> ModulePlan {
    let name: String = name.chars().map(|c| if c.is_alphanumeric() { c } else { '_' }).collect();
    let name =
        if name.starts_with(|c: char| c.is_ascii_digit()) { format!("_{name}") } else { name };
    ModulePlan { name, files, ..ModulePlan::default() }
}

/// A module for each folder in `Sources` and `Tests`, and one for files directly in those. Empty if
/// there is no `Sources/<Module>`.
pub(crate) fn by_convention(root: &Path, extensions: &[&str], walker: &Walker) -> Vec<ModulePlan> {
    let (mut modules, mut loose) = (Vec::new(), Vec::new());
    for parent in
        ["Sources", "Tests"].map(|name| join(root, name)).iter().filter(|parent| parent.is_dir())
    {
        let files = walker.files(parent, extensions);
        let folder = |file: &PathBuf| {
            let inside =
                file.strip_prefix(parent).ok().filter(|inside| inside.components().count() > 1)?;
            Some(inside.iter().next()?.to_string_lossy().into_owned())
        };
        for files in files.chunk_by(|a, b| folder(a) == folder(b)) {
            match folder(&files[0]) {
                Some(name) => modules.push(module(&name, files.to_vec())),
                None => loose.extend_from_slice(files),
            }
        }
        if modules.is_empty() || !root.join("Sources").is_dir() {
            return Vec::new();
        }
    }
    modules.extend((!loose.is_empty()).then(|| module(LOOSE, loose)));
    modules
}

pub(crate) fn by_globs(
    root: &Path,
    modules: Vec<ModuleGlobs>,
    search: &mut Search<'_>,
) -> Result<Vec<ModulePlan>, Error> {
    let mut plans = Vec::new();
    for ModuleGlobs { name, globs, bases, empty } in modules {
        let mut files = Vec::new();
        for base in bases {
            let (folder, outside) =
                (join(root, &base), base.starts_with("..") || base.is_absolute());
            let found = search.walker.named_files(&folder, SOURCES).into_iter();
            files.extend(found.filter(|file| {
                globs.is_match(
                    file.strip_prefix(root).ok().filter(|_| !base.is_absolute()).unwrap_or(file),
                )
            }));
            search.layout.roots.extend(outside.then_some(folder));
        }
        if files.is_empty() {
            return Err(empty);
        }
        plans.push(ModulePlan { name, files, ..ModulePlan::default() });
    }
    Ok(plans)
}

/// The modules that an import path supplies.
pub(crate) fn importable(search: &mut Search<'_>, path: &Path) -> Result<Vec<ModulePlan>, Error> {
    if path.join(package::FILE_NAME).is_file() {
        return Ok(package::targets(search, path, true));
    }
    let walker = &search.walker;
    let mut modules = by_convention(path, SWIFT, walker);
    if modules.is_empty() {
        let files = walker.named_files(path, SWIFT);
        modules = match files
            .iter()
            .any(|file| file == path || join(file.parent().unwrap_or(file), ".") == path)
        {
            true => vec![module(file_name(path).trim_end_matches(".swift"), files)],
            false => (paths::subfolders(path).iter())
                .map(|folder| {
                    module(
                        &file_name(folder),
                        files.iter().filter(|file| file.starts_with(folder)).cloned().collect(),
                    )
                })
                .filter(|module| !module.files.is_empty())
                .collect(),
        };
    }
    // Of the interfaces of one module, the first is taken; `X.private.swiftinterface` comes last.
    let mut interfaces = walker.named_files(path, &["swiftinterface"]);
    interfaces.sort_by_key(|file| file_name(file).matches('.').count());
    for file in interfaces {
        let bundle = file.parent().filter(|parent| has_extension(parent, &["swiftmodule"]));
        let name = file_name(bundle.unwrap_or(&file));
        modules.push(module(name.split('.').next().unwrap_or_default(), vec![file]));
    }
    if modules.is_empty() && walker.files(path, &["prec"]).is_empty() {
        return Err(Error::read(
            path,
            "this import path has no Swift sources, interfaces or tables",
        ));
    }
    Ok(modules)
}
