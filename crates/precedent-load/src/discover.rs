//! From the paths that were named to the modules to read and the files to report on.
//!
//! The first steps find the whole project, and do not depend on which of its paths were named:
//!
//! 1. `surroundings` looks upward from each path for where its project starts.
//! 2. `descent` walks down from there, and has the build system read each build on the way.
//! 3. `unowned` decides what becomes of the files that no target lists.
//! 4. `file_table` finds out which paths are the same file.
//!
//! Only then does `selection` choose what is reported. `module_plans` turns the targets that matter
//! for that into modules with names of their own, with the help of `aliases`, `self_named` and `tables`.

mod aliases;
mod descent;
mod file_table;
mod import_paths;
mod listed_modules;
mod module_plans;
mod named;
mod partition;
mod selection;
mod self_named;
mod surroundings;
mod tables;
mod unowned;

use std::path::{Path, PathBuf};

use precedent_core::{Code, Severity};

use self::descent::Descent;
use self::file_table::FileTable;
use self::named::NamedPaths;
use self::selection::Selection;
use self::surroundings::UpwardSearch;
use crate::build_map::{BuildId, BuildMap, Territory};
use crate::build_system::BuildSystem;
use crate::config::globs::Exclusion;
use crate::config::{self, Config};
use crate::error::LoadError;
use crate::fs::disk::{Buffers, Disk};
use crate::fs::languages::{self, SourceLanguages};
use crate::fs::naming::Naming;
use crate::fs::paths::{absolute, has_extension, is_within, parent};
use crate::model::{LoadRequest, ProjectModel};

/// Finds the modules and files of the projects around the paths of `request`.
pub fn discover(
    request: &LoadRequest,
    build_system: &mut dyn BuildSystem,
) -> Result<ProjectModel, LoadError> {
    let disk = disk_for(request);
    let mut model = find_model(request, &disk, build_system)
        .map_err(|error| error.renamed(|path| disk.naming.show(path)))?;
    model.accesses = std::mem::take(&mut disk.accesses());
    model.naming = disk.naming.clone();
    Ok(model)
}

/// Splits the paths of `request` into lists whose `precedent.toml` files agree in their settings.
pub fn partition(
    request: &LoadRequest,
    build_system: &dyn BuildSystem,
) -> Result<Vec<Vec<PathBuf>>, LoadError> {
    let disk = disk_for(request);
    let renamed = |error: LoadError| error.renamed(|path| disk.naming.show(path));
    let named = NamedPaths::new(request, &disk, build_system).map_err(renamed)?;
    let configs = read_configs(&disk, &named).map_err(renamed)?;
    Ok(partition::by_settings(request, &disk, &named, &configs))
}

fn disk_for(request: &LoadRequest) -> Disk<'_> {
    let mirror = request.revision.as_ref().map(|revision| &revision.mirror);
    let written = request.paths.iter().chain(&request.import_paths).map(PathBuf::as_path);
    let written = written.chain(request.table.iter().map(Path::new));
    let is_relative = request.paths.first().is_none_or(|first| first.is_relative());
    let base = is_relative.then_some(request.start.as_path());
    let naming = Naming::new(&request.start, base, written, mirror.cloned());
    Disk::new(&request.languages, &request.buffers, mirror, naming)
}

/// Whether discovery may read a file of this name.
pub fn is_input(file: &Path, languages: &SourceLanguages, build_system: &dyn BuildSystem) -> bool {
    has_extension(file, languages.readable())
        || languages.is_project_file(file)
        || [config::FILE_NAME, ".gitignore"].iter().any(|name| file.ends_with(name))
        || build_system.reads(file)
}

/// The nearest folder around `file` that is laid out as a project. It is relative if `file` is.
pub fn enclosing_project(
    file: &Path,
    languages: &SourceLanguages,
    build_system: &dyn BuildSystem,
) -> Option<PathBuf> {
    let start = std::env::current_dir().unwrap_or_default();
    let base = file.is_relative().then_some(start.as_path());
    let naming = Naming::new(&start, base, file.parent().into_iter(), None);
    let no_buffers = Buffers::default();
    let disk = Disk::new(languages, &no_buffers, None, naming);
    let file = absolute(&start, file);
    let folder = if file.is_dir() { &file } else { parent(&file) };
    let surroundings = UpwardSearch::new(&disk, build_system).around(folder);
    Some(disk.naming.show(surroundings.nearest_project()?))
}

fn find_model(
    request: &LoadRequest,
    disk: &Disk<'_>,
    build_system: &mut dyn BuildSystem,
) -> Result<ProjectModel, LoadError> {
    let from_options = Exclusion::from_options(disk.mirrored(&request.start), &request.exclude)?;
    let named = NamedPaths::new(request, disk, build_system)?;
    let configs = read_configs(disk, &named)?;
    let import_paths = import_paths::all(request, disk, &configs);
    let mut project = find_project(disk, build_system, &named, &configs, &import_paths)?;

    let exclusions: Vec<&Exclusion> =
        configs.iter().map(|config| &config.exclusion).chain([&from_options]).collect();
    let is_excluded = |path: &Path| exclusions.iter().any(|exclusion| exclusion.matches(path));
    project.exclude(disk, is_excluded);
    let notes = selection::notes(disk, &named, &mut project.build_map, build_system);
    let has_errors = notes.iter().any(|note| note.diagnostic.severity == Severity::Error);
    for folder in named.folders() {
        if !has_errors && !project.has_sources_in(disk, folder) && !is_excluded(folder) {
            let extensions = languages::listed(disk.languages.sources());
            return Err(LoadError::NoSources { path: folder.to_owned(), extensions });
        }
    }

    let mut files = FileTable::new(disk, project.roots);
    let selection = Selection::new(
        disk,
        &project.build_map,
        &named,
        &project.imported,
        request.check_dependencies,
        &mut files,
    );
    let mut modules = module_plans::plan(disk, &project.build_map, &selection, &mut files);
    let is_partial =
        selection::report_dependencies(&modules, &mut files, request.check_dependencies);
    if let Some(version) = configs.iter().find_map(|config| config.swift_version) {
        for module in &mut modules {
            module.version = Some(version);
        }
    }
    let mut tables = tables::TableLoader::new(disk, &mut files, &mut modules);
    let table = tables.choose(request, &configs)?;
    tables.follow_imports(&import_paths);

    let guessed_from = selection.guessed_from(&project.build_map);
    let configured_rules = configs.iter().find_map(|config| config.rules);
    let built_rules = (project.has_builds || guessed_from.is_some()).then(|| build_system.rules());
    project.strays.retain(|stray| named.contains(stray));
    let mut model = ProjectModel {
        files: files.finish(&mut modules),
        modules,
        is_partial,
        strays: project.strays,
        guessed_from,
        rules: configured_rules.or(built_rules),
        table,
        levels: configs.iter().flat_map(|config| config.levels.iter().copied()).collect(),
        notes,
        ..ProjectModel::default()
    };
    drop_repeated_notes(&mut model);
    Ok(model)
}

/// The nearest `precedent.toml` of each path, each once.
fn read_configs(disk: &Disk<'_>, named: &NamedPaths) -> Result<Vec<Config>, LoadError> {
    let mut configs: Vec<Config> = Vec::new();
    for root in named.iter().filter_map(|path| path.surroundings.config.as_ref()) {
        if configs.iter().all(|known| known.root != *root) {
            configs.push(config::read(disk, root)?);
        }
    }
    Ok(configs)
}

/// The whole of the projects around the named paths.
struct FoundProject {
    build_map: BuildMap,
    /// The folders at which they start.
    roots: Vec<PathBuf>,
    /// The builds at the import paths.
    imported: Vec<BuildId>,
    strays: Vec<PathBuf>,
    /// Whether a build system describes any part.
    has_builds: bool,
}

fn find_project(
    disk: &Disk<'_>,
    build_system: &mut dyn BuildSystem,
    named: &NamedPaths,
    configs: &[Config],
    import_paths: &[PathBuf],
) -> Result<FoundProject, LoadError> {
    let mut build_map = BuildMap::default();
    let mut roots = Vec::new();
    for config in configs {
        build_map.notes.extend(config.encoding_warning.clone());
        build_map.mark_territory(&config.root, Territory::Configured);
        if !config.modules.is_empty() {
            build_map.add(listed_modules::build(disk, config)?);
            roots.push(config.root.clone());
        }
    }
    let listed_builds = build_map.builds.len();

    let mut descent = Descent::new(disk, build_system, &mut build_map);
    for path in named.iter() {
        let lists_modules =
            path.surroundings.config.as_ref().is_some_and(|root| roots.contains(root));
        descent.reach(path, if lists_modules { path.own_folder() } else { path.roots(disk) });
    }
    let scanned = descent.finish();
    let has_builds = build_map.builds.len() > listed_builds
        || named.iter().any(|path| path.surroundings.has_description());
    build_system.read_dependencies(disk, &mut build_map);
    let strays = unowned::assign(disk, named, scanned.files, &roots, &mut build_map);
    roots.extend(scanned.roots);

    let mut imported = Vec::new();
    for path in import_paths {
        imported.push(import_paths::read(disk, build_system, path, &mut build_map)?);
    }
    build_system.read_dependencies(disk, &mut build_map);
    Ok(FoundProject { build_map, roots, imported, strays, has_builds })
}

impl FoundProject {
    /// Removes the project's own files that the user excludes, by any of their names.
    fn exclude(&mut self, disk: &Disk<'_>, is_excluded: impl Fn(&Path) -> bool) {
        let accesses = disk.accesses();
        let stays =
            |path: &PathBuf| !is_excluded(path) && !is_excluded(accesses.real_path_of(path));
        for build in &mut self.build_map.builds {
            for target in build.targets.iter_mut().filter(|target| !target.is_dependency) {
                target.files.retain(stays);
            }
        }
        // Loose files that are all excluded leave no module behind.
        for build in self.build_map.builds.iter_mut().filter(|build| build.folder.is_none()) {
            build.targets.retain(|target| !target.files.is_empty());
        }
        self.strays.retain(stays);
        self.build_map.notes.retain(|note| stays(&note.path));
    }

    /// Whether a file of the project's own lies in `folder`, or belongs to a build that does.
    fn has_sources_in(&self, disk: &Disk<'_>, folder: &Path) -> bool {
        let accesses = disk.accesses();
        let lies_in_folder =
            |file: &Path| is_within(file, folder) || is_within(accesses.real_path_of(file), folder);
        self.build_map.builds.iter().any(|build| {
            let own = build.targets.iter().filter(|target| !target.is_dependency);
            let mut files = own.flat_map(|target| &target.files);
            files.any(|file| build.lies_in(folder) || lies_in_folder(file))
        })
    }
}

/// A manifest that is named is also checked as a source, which finds its syntax errors once more.
fn drop_repeated_notes(model: &mut ProjectModel) {
    let files = &model.files;
    model.notes.retain(|note| {
        let is_on_text =
            !matches!(note.diagnostic.code, Code::ComputedManifest | Code::InvalidProject);
        !(is_on_text && files.iter().any(|file| file.is_reported && file.path == note.path))
    });
}
