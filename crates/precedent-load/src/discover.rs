//! From the paths that were named to the modules to read and the files to report on.

use std::path::{Path, PathBuf};

use precedent_core::{Rules, Severity};
use rustc_hash::FxHashSet;

use crate::config::{self, Config, Exclusion};
use crate::disk::Disk;
use crate::drafts::{self, Draft};
use crate::paths::{READABLE, SWIFT, absolute, file_name, has_extension, identity, within};
use crate::roots::Surroundings;
use crate::search::Search;
use crate::tree::{self, Loose};
use crate::{Error, Layout, Naming, Request, folders, package, tables, xcode};

pub fn discover(request: &Request) -> Result<Layout, Error> {
    let (disk, naming) = (Disk::new(request), Naming::new(request));
    let layout = Layout { naming: naming.clone(), ..Layout::default() };
    let (drafts, families, trees, wanted) = Default::default();
    let search = Search { disk: &disk, layout, drafts, families, trees, wanted };
    let discovery = Discovery {
        request,
        search,
        configs: Vec::new(),
        named: FxHashSet::default(),
        outside: FxHashSet::default(),
        exclusions: Vec::new(),
    };
    discovery.run().map_err(|error| error.named(&naming))
}

struct Discovery<'a> {
    request: &'a Request,
    search: Search<'a>,
    /// In the order of the paths that led to them.
    configs: Vec<Config>,
    named: FxHashSet<PathBuf>,
    /// The files of a named project that lie outside its folder.
    outside: FxHashSet<PathBuf>,
    exclusions: Vec<Exclusion>,
}

impl Discovery<'_> {
    fn run(mut self) -> Result<Layout, Error> {
        let (request, disk) = (self.request, self.search.disk);
        let in_revision = |path: PathBuf| {
            request.export.as_ref().map(|export| export.copy_of(&path)).unwrap_or(path)
        };
        self.exclusions
            .push(Exclusion::of_options(in_revision(request.start.clone()), &request.exclude)?);
        let mut paths = Vec::new();
        for written in &request.paths {
            let path = self.subject(in_revision(absolute(&request.start, written)))?;
            paths.extend(self.named.insert(path.clone()).then_some(path));
        }
        // Folders go first, since a file in one needs no search of its own.
        paths.sort_by_key(|path| !path.is_dir());
        let mut surroundings: Option<(&Path, Surroundings)> = None;
        for path in &paths {
            let folder = if path.is_dir() { path } else { path.parent().unwrap_or(path) };
            let known = surroundings
                .take()
                .filter(|(known, _)| *known == folder && !request.isolated)
                .map(|(_, around)| around);
            let around = known.unwrap_or_else(|| {
                if request.isolated {
                    Surroundings::isolated(disk, path)
                } else {
                    Surroundings::of(disk, path)
                }
            });
            self.read_around(path, &around)?;
            surroundings = Some((folder, around));
        }
        self.exclude();
        if let Some(empty) = paths.iter().find(|path| {
            path.is_dir()
                && !self.has_sources_in(path)
                && !self.has_errors()
                && !self.is_excluded(path)
        }) {
            return Err(Error::NoSources { path: empty.clone() });
        }
        self.finish()
    }

    /// What a named path stands for. A manifest or a project stands for its folder.
    fn subject(&self, path: PathBuf) -> Result<PathBuf, Error> {
        if !self.search.disk.exists(&path) {
            path.metadata().map_err(|error| Error::read(&path, error))?;
        }
        let bundle = path.ancestors().take(2).find(|part| xcode::is_bundle(part));
        let marker = bundle.or((file_name(&path) == config::FILE_NAME).then_some(&path));
        if let Some(folder) = marker.and_then(Path::parent).or(path.is_dir().then_some(&path)) {
            folder.read_dir().map_err(|error| Error::read(folder, error))?;
            return Ok(folder.to_owned());
        }
        if has_extension(&path, READABLE) {
            return Ok(path);
        }
        let cause = match has_extension(path.as_os_str().to_ascii_lowercase().as_ref(), READABLE) {
            true => "its extension must be in lower case",
            false => "it is not a `.swift`, `.swiftinterface`, `.carbon` or `.prec` file",
        };
        Err(Error::read(&path, cause))
    }

    /// Reads the project that `path` is part of, or else `path` by itself.
    fn read_around(&mut self, path: &Path, around: &Surroundings) -> Result<(), Error> {
        let (disk, is_folder) = (self.search.disk, path.is_dir());
        let listed = around
            .config
            .as_deref()
            .map(|root| self.configure(root))
            .transpose()?
            .unwrap_or_default();
        if !around.projects.is_empty() {
            self.search.layout.rules = Some(Rules::Swiftc);
        }
        let is_root = around.config.as_deref() == Some(path)
            || !listed && is_folder && disk.is_file(&path.join(package::FILE_NAME));
        // Carbon declares nothing, and a table is a module by itself.
        let has_siblings = is_folder || has_extension(path, SWIFT);
        let mut roots: Vec<(&Path, Loose)> = Vec::new();
        if !is_root && has_siblings && !listed {
            roots.extend(around.projects.iter().map(|root| (root.as_path(), Loose::Module)));
            if !(is_folder && path.join("Sources").is_dir()) {
                roots.extend(
                    around
                        .config
                        .iter()
                        .chain(&around.conventional)
                        .map(|root| (root.as_path(), Loose::Module)),
                );
            }
            roots.extend(
                around
                    .repository
                    .as_deref()
                    .filter(|&top| roots.is_empty() && top != path)
                    .map(|top| (top, Loose::Left)),
            );
        }
        let mut roots = roots.into_iter();
        while is_root && !listed || !self.has_sources_in(path) {
            match roots.next() {
                Some((root, loose)) => tree::read(&mut self.search, root, loose),
                None if is_folder => {
                    let first = self.search.drafts.len();
                    tree::read(&mut self.search, path, Loose::Module);
                    self.note_outside(first, path);
                    break;
                }
                None => {
                    self.search.drafts.push(Draft::loose(vec![path.to_owned()]));
                    break;
                }
            }
        }
        Ok(())
    }

    /// Takes in the configuration at `root`. Returns whether it lists the modules.
    fn configure(&mut self, root: &Path) -> Result<bool, Error> {
        if let Some(known) = self.configs.iter().find(|config| config.root == root) {
            return Ok(known.lists_modules);
        }
        let (mut config, first) = (config::read(self.search.disk, root)?, self.search.drafts.len());
        self.search.layout.notes.extend(config.warning.take());
        self.exclusions.push(config.exclude.clone());
        if config.lists_modules {
            self.search.drafts.extend(folders::by_globs(
                self.search.disk,
                root,
                std::mem::take(&mut config.modules),
            )?);
            self.search.trees.insert(root.to_owned());
            if self.search.disk.is_file(&root.join(package::FILE_NAME)) {
                self.search.layout.rules = Some(Rules::Swiftc);
            }
            if self.named.contains(root) {
                self.note_outside(first, root);
            }
        }
        let lists_modules = config.lists_modules;
        self.configs.push(config);
        Ok(lists_modules)
    }

    fn note_outside(&mut self, first_draft: usize, root: &Path) {
        let own = self.search.drafts[first_draft..].iter().filter(|draft| !draft.dependency);
        self.outside.extend(
            own.flat_map(|draft| &draft.files).filter(|file| within(file, root).is_none()).cloned(),
        );
    }

    /// Whether a module that is checked has a file at or below `path`.
    fn has_sources_in(&mut self, path: &Path) -> bool {
        let files = || {
            self.search
                .drafts
                .iter()
                .filter(|draft| !draft.dependency)
                .flat_map(|draft| &draft.files)
        };
        if files().any(|file| within(file, path).is_some())
            || self.search.trees.contains(path) && !self.outside.is_empty()
        {
            return true;
        }
        // A walk keeps one of the names of a file, which may not be the one that was given.
        let real = path.is_symlink().then(|| identity(path));
        real.filter(|real| files().any(|file| file == real)).is_some_and(|real| {
            self.named.insert(real);
            true
        })
    }

    fn has_errors(&self) -> bool {
        self.search.disk.has_failures()
            || self
                .search
                .layout
                .notes
                .iter()
                .any(|note| note.diagnostic.severity == Severity::Error)
    }

    fn is_excluded(&self, path: &Path) -> bool {
        self.exclusions.iter().any(|exclusion| exclusion.matches(path))
    }

    fn exclude(&mut self) {
        let keeps =
            |path: &PathBuf| !self.exclusions.iter().any(|exclusion| exclusion.matches(path));
        self.search
            .drafts
            .iter_mut()
            .filter(|draft| !draft.dependency)
            .for_each(|draft| draft.files.retain(keeps));
        self.search.layout.strays.retain(keeps);
        self.search.layout.notes.retain(|note| keeps(&note.path));
    }

    fn finish(self) -> Result<Layout, Error> {
        let Self { request, mut search, configs, named, outside, .. } = self;
        let disk = search.disk;
        let configured = configs.iter().flat_map(|config| {
            config.import_paths.iter().map(|path| disk.locate(&config.root, path))
        });
        let import_paths: Vec<PathBuf> = request
            .import_paths
            .iter()
            .map(|path| disk.locate(&request.start, path))
            .chain(configured)
            .collect();
        import_paths.iter().try_for_each(|path| folders::import(&mut search, path))?;
        search.read_wanted();

        let mut layout = search.layout;
        let is_named = |path: &Path| match named.len() {
            1 => named.iter().any(|folder| within(path, folder).is_some()),
            _ => path.ancestors().any(|part| named.contains(part)),
        } || outside.contains(path);
        layout.modules = drafts::plan(search.drafts, &search.families, &layout.naming);
        let unnamed = layout
            .modules
            .iter()
            .filter(|module| !module.dependency)
            .flat_map(|module| &module.files)
            .any(|file| !is_named(file));
        layout.modules.iter_mut().for_each(|module| {
            module.dependency |= unnamed && !module.files.iter().any(|file| is_named(file))
        });
        if !layout.strays.is_empty() {
            let owned: FxHashSet<&PathBuf> =
                layout.modules.iter().flat_map(|module| &module.files).collect();
            layout.strays.retain(|file| is_named(file) && !owned.contains(file));
            layout.strays.sort();
            layout.strays.dedup();
        }

        layout.rules = configs.iter().find_map(|config| config.rules).or(layout.rules);
        layout.levels = configs.iter().flat_map(|config| config.levels.iter().copied()).collect();
        if let Some(version) = configs.iter().find_map(|config| config.swift_version) {
            layout.modules.iter_mut().for_each(|module| module.version = Some(version));
        }
        let tables_from = layout.modules.len();
        let configured =
            configs.iter().find_map(|config| Some((&config.root, config.table.as_ref()?)));
        if let Some((base, table)) =
            request.table.as_ref().map(|table| (&request.start, table)).or(configured)
        {
            layout.table =
                Some(tables::choose(disk, &mut layout, &request.builtin_tables, base, table)?);
        }
        tables::follow_imports(disk, &mut layout, &import_paths);
        // A mistake in the table under every module bears on every file.
        let is_selected = |(position, module): (usize, &crate::ModulePlan)| {
            let whole = position >= tables_from || layout.table.as_ref() == Some(&module.name);
            Vec::from_iter(module.files.iter().filter(|file| whole || is_named(file)).cloned())
        };
        layout.selection =
            unnamed.then(|| layout.modules.iter().enumerate().flat_map(is_selected).collect());
        // So does an error in a manifest above them.
        let bears = |note: &crate::Note| {
            note.diagnostic.severity == Severity::Error
                && named.iter().any(|path| path.starts_with(project_folder(&note.path)))
        };
        layout.notes.retain(|note| is_named(&note.path) || bears(note));
        let described = layout.notes.len();
        disk.finish(&mut layout);
        layout
            .notes
            .extract_if(described.., |note| unnamed && !is_named(&note.path))
            .for_each(drop);
        Ok(layout)
    }
}

/// The folder that a manifest or a project file describes.
fn project_folder(file: &Path) -> &Path {
    file.ancestors().skip(1).find(|folder| !xcode::is_bundle(folder)).unwrap_or(file)
}
