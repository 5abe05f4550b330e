//! Deciding what each path is, and gathering the modules of all of them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use precedent_core::{Code, Diagnostic, Rules, Severity};
use precedent_syntax::Span;
use rustc_hash::FxHashSet;

use crate::config::{self, Config, Level};
use crate::paths::{self, SOURCES, has_extension, identity, join};
use crate::walk::Walker;
use crate::{Error, folders, package, tables};

#[derive(Clone, Debug, Default)]
pub struct Request {
    pub paths: Vec<PathBuf>,
    pub import_paths: Vec<PathBuf>,
    /// The name of a built-in table, or the path of a file.
    pub table: Option<String>,
    pub builtin_tables: Vec<&'static str>,
    /// For an exported revision, the folder that it is of. Dependencies that the revision lacks are
    /// taken from there.
    pub origin: Option<PathBuf>,
}

#[derive(Debug, Default)]
pub struct Layout {
    pub modules: Vec<ModulePlan>,
    pub rules: Option<Rules>,
    /// The name of a built-in table, or of one of `modules`.
    pub table: Option<String>,
    pub levels: Vec<(Code, Level)>,
    pub notes: Vec<Note>,
    /// The files and folders that all this was read from.
    pub roots: Vec<PathBuf>,
}

/// A module, all of whose files are in one language.
#[derive(Debug, Default)]
pub struct ModulePlan {
    pub name: String,
    pub files: Vec<PathBuf>,
    pub dependency: bool,
    /// Names that its imports use, each with the name of the module that it means.
    pub aliases: Vec<(String, String)>,
}

/// A diagnostic on something that is no source file.
#[derive(Debug)]
pub struct Note {
    pub path: PathBuf,
    pub text: Arc<str>,
    pub diagnostic: Diagnostic<Span>,
}

/// The module of loose files.
pub(crate) const LOOSE: &str = "main";

pub fn discover(request: &Request) -> Result<Layout, Error> {
    let mut search = Search {
        request,
        layout: Layout::default(),
        walker: Walker::default(),
        names: FxHashSet::default(),
        claimed: FxHashSet::default(),
        packages: FxHashSet::default(),
        dependencies: Vec::new(),
    };
    let mut import_paths = request.import_paths.clone();
    let mut table = request.table.clone().map(|table| (PathBuf::new(), table));
    let (mut loose, mut seen) = (Vec::new(), FxHashSet::default());
    for path in request.paths.iter().filter(|path| seen.insert(identity(path))) {
        let metadata = path.metadata().map_err(|error| Error::read(path, error))?;
        // A manifest stands for its folder.
        let is_manifest = !metadata.is_dir() && paths::file_name(path) == config::FILE_NAME;
        let root =
            join(Path::new(""), if is_manifest { path.parent().unwrap_or(path) } else { path });
        search.layout.roots.push(root.clone());
        if !metadata.is_dir() && !is_manifest {
            if !has_extension(path, &["swift", "swiftinterface", "carbon", "prec"]) {
                return Err(Error::read(
                    path,
                    "it is not a `.swift`, `.swiftinterface`, `.carbon` or `.prec` file",
                ));
            }
            loose.push(root);
            continue;
        }
        root.read_dir().map_err(|error| Error::read(path, error))?;
        let mut config =
            root.join(config::FILE_NAME).exists().then(|| config::read(&root)).transpose()?;
        if let Some(config) = &mut config {
            search.layout.rules = search.layout.rules.or(config.rules);
            search.layout.levels.append(&mut config.levels);
            search.layout.notes.extend(config.warning.take());
            table = table.or(config.table.take().map(|table| (root.clone(), table)));
            import_paths
                .extend(config.import_paths.iter().map(|path| search.dependency_path(&root, path)));
        }
        let mut modules = search.modules_in(&root, config.as_mut())?;
        search.layout.notes.append(&mut search.walker.take_failures());
        if let Some(config) = &config {
            let excluded =
                |file: &PathBuf| config.exclude.is_match(file.strip_prefix(&root).unwrap_or(file));
            modules.iter_mut().for_each(|module| module.files.retain(|file| !excluded(file)));
        }
        if modules.iter().all(|module| module.files.is_empty())
            && search.layout.notes.iter().all(|note| note.diagnostic.severity == Severity::Warning)
        {
            return Err(Error::NoSources(path.display().to_string()));
        }
        loose.extend(
            modules
                .pop_if(|module| module.name == LOOSE)
                .into_iter()
                .flat_map(|module| module.files),
        );
        search.add(modules);
    }
    if request.paths.len() > 1 {
        let mut seen = FxHashSet::default();
        loose.retain(|file| seen.insert(identity(file)));
    }
    if !loose.is_empty() {
        search.add(vec![ModulePlan { name: LOOSE.into(), files: loose, ..ModulePlan::default() }]);
    }
    for path in &import_paths {
        path.metadata().map_err(|error| Error::read(path, error))?;
        search.layout.roots.push(path.clone());
        let modules = folders::importable(&mut search, &join(Path::new(""), path))?;
        search.add_dependencies(modules);
    }
    package::add_dependencies(&mut search);
    let mut layout = search.layout;
    layout.notes.append(&mut search.walker.take_failures());
    if let Some((base, table)) = table {
        layout.table = Some(tables::choose(&mut layout, request, &base, table)?);
    }
    tables::follow_imports(&mut layout, &import_paths);
    Ok(layout)
}

/// The nearest folder around `file` that is laid out as a project, or else the file's own folder.
pub fn enclosing_project(file: &Path) -> PathBuf {
    let marked = |folder: &Path| {
        [config::FILE_NAME, package::FILE_NAME].iter().any(|name| folder.join(name).exists())
    };
    let is_root = |folder: &&Path| {
        marked(folder)
            || file.starts_with(folder.join("Sources"))
            || file.starts_with(folder.join("Tests"))
    };
    join(file.ancestors().skip(1).find(is_root).or(file.parent()).unwrap_or(file), ".")
}

pub(crate) struct Search<'a> {
    request: &'a Request,
    pub(crate) layout: Layout,
    pub(crate) walker: Walker,
    names: FxHashSet<String>,
    claimed: FxHashSet<PathBuf>,
    /// The packages read so far.
    pub(crate) packages: FxHashSet<PathBuf>,
    /// The packages still to be read for their declarations.
    pub(crate) dependencies: Vec<PathBuf>,
}

impl Search<'_> {
    pub(crate) fn dependency_path(&self, root: &Path, path: impl AsRef<Path>) -> PathBuf {
        let here = join(root, path);
        let exported = self.request.origin.as_ref().zip(self.request.paths.first());
        let original = exported
            .and_then(|(origin, export)| Some(join(origin, here.strip_prefix(export).ok()?)));
        original
            .filter(|_| {
                !here.exists() || !identity(&here).starts_with(identity(&self.request.paths[0]))
            })
            .unwrap_or(here)
    }

    /// The modules of a folder. Loose files come last, as one module.
    fn modules_in(
        &mut self,
        root: &Path,
        config: Option<&mut Config>,
    ) -> Result<Vec<ModulePlan>, Error> {
        let is_package = root.join(package::FILE_NAME).is_file();
        if is_package {
            self.layout.rules = self.layout.rules.or(Some(Rules::Swiftc));
        }
        let modules = match config.filter(|config| !config.modules.is_empty()) {
            Some(config) => folders::by_globs(root, std::mem::take(&mut config.modules), self)?,
            None if is_package => package::targets(self, root, false),
            None => folders::by_convention(root, SOURCES, &self.walker),
        };
        if modules.is_empty() {
            let mut files = self.walker.files(root, SOURCES);
            files.retain(|file| !is_package || !package::is_manifest(file));
            return Ok(vec![ModulePlan { name: LOOSE.into(), files, ..ModulePlan::default() }]);
        }
        Ok(modules)
    }

    /// Adds modules that import each other by name. Each table becomes a module of its own, and a
    /// file that two modules claim goes to the first.
    fn add(&mut self, modules: Vec<ModulePlan>) {
        let first = self.layout.modules.len();
        let mut renamed = Vec::new();
        for mut module in modules {
            module.files.retain(|file| self.claimed.insert(file.clone()));
            let mut take = |extension| {
                module
                    .files
                    .extract_if(.., |file| has_extension(file, &[extension]))
                    .collect::<Vec<_>>()
            };
            let (tables, carbon) = (take("prec"), take("carbon"));
            let only_others = module.files.is_empty() && !(tables.is_empty() && carbon.is_empty());
            let parts =
                [(!only_others).then_some(module.files), (!carbon.is_empty()).then_some(carbon)];
            for (part, files) in parts.into_iter().flatten().enumerate() {
                let names = std::iter::once(module.name.clone())
                    .chain((2..).map(|count| format!("{}-{count}", module.name)));
                let name =
                    names.into_iter().find(|name| !self.names.contains(name)).unwrap_or_default();
                if part == 0 && name != module.name {
                    renamed.push((module.name.clone(), name.clone()));
                }
                self.names.insert(name.clone());
                self.layout.modules.push(ModulePlan {
                    name,
                    files,
                    dependency: module.dependency,
                    aliases: Vec::new(),
                });
            }
            self.layout
                .modules
                .extend(tables.into_iter().map(|file| tables::plan(file, module.dependency)));
        }
        self.layout.modules[first..]
            .iter_mut()
            .for_each(|module| module.aliases.clone_from(&renamed));
    }

    /// Adds those of `modules` whose names are still free, to supply declarations.
    pub(crate) fn add_dependencies(&mut self, modules: Vec<ModulePlan>) {
        for module in modules {
            if !self.names.contains(&module.name) {
                self.add(vec![ModulePlan { dependency: true, ..module }]);
            }
        }
    }
}
