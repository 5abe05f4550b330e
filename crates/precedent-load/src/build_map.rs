//! All that is found in a project, before the paths that were named choose among it.
//!
//! Each file has owners, which are the targets that list it. One without any is excluded (it lies in
//! a path that is `claimed`), part of a dependency (it lies in a `vendored` folder), or left to the
//! [`Territory`] around it.

use std::path::{Path, PathBuf};

use precedent_core::internal::quoted_list;
use precedent_syntax::KnownCondition;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::fs::paths::is_within;
use crate::model::Note;

#[derive(Default)]
pub struct BuildMap {
    pub builds: Vec<Build>,
    /// The files and folders that a target compiles, excludes or bundles.
    pub claimed: FxHashSet<PathBuf>,
    /// The folders into which dependencies are fetched.
    pub vendored: FxHashSet<PathBuf>,
    pub territories: FxHashMap<PathBuf, Territory>,
    pub unfetched: Vec<Unfetched>,
    pub notes: Vec<Note>,
}

/// A position in [`BuildMap::builds`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct BuildId(pub usize);

/// Targets that are described together: a package, an Xcode project, or a folder of modules.
pub struct Build {
    /// The folder that holds its description. Loose files have none.
    pub folder: Option<PathBuf>,
    pub origin: BuildOrigin,
    pub visibility: BuildVisibility,
    pub targets: Vec<BuildTarget>,
    /// The names of the targets of each product.
    pub products: FxHashMap<String, Vec<String>>,
    pub uses: Vec<BuildUse>,
    /// For each kind of its dependencies that is not fetched, what to do about it.
    pub fetch_advice: Vec<String>,
    /// Whether its targets list files that are still to be fetched.
    pub is_incomplete: bool,
}

/// How a build was reached.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BuildOrigin {
    /// It is part of the project.
    Own,
    /// Another depends on it, or it was fetched.
    Dependency,
    ImportPath,
}

/// Where the modules come from that a build's targets import.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BuildVisibility {
    /// It names all that it needs, as a package does.
    Declared,
    /// It may rely on what stands around it, as an Xcode project does on its workspace's pods.
    Surroundings,
    /// Nothing says where its project ends, so it may import any module that was found.
    Everything,
}

/// A build that another depends on.
pub struct BuildUse {
    /// What the other calls it.
    pub name: String,
    pub build: BuildId,
}

/// Files that are compiled together. Other targets may have the same name.
#[derive(Default)]
pub struct BuildTarget {
    /// What its build calls it.
    pub name: String,
    /// What imports call it.
    pub module_name: String,
    /// Under the paths by which they were found, which may be links.
    pub files: Vec<PathBuf>,
    pub is_dependency: bool,
    pub version: Option<u8>,
    pub conditions: &'static [KnownCondition],
    pub requirements: Vec<Requirement>,
    /// Whether it is only a guess that these files are compiled together.
    pub is_guessed: bool,
}

/// A target or a product that a target depends on.
#[derive(Default)]
pub struct Requirement {
    pub name: String,
    /// The build that has it, if that is said.
    pub build: Option<String>,
    /// Each module that it brings under another name, with that name.
    pub aliases: Vec<(String, String)>,
}

/// What becomes of the files in a folder that no target lists. The nearest territory counts.
/// Where one folder has several, the last in this order does.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Territory {
    /// `precedent.toml` makes the folder a project, and the folder conventions give its modules.
    Configured,
    /// They are guessed to be one module, since `sign` belongs to a build system that is not read.
    Guessed { module: String, sign: PathBuf },
    /// A build says which files count, so they are strays.
    Described,
    /// The build cannot be read, so they are checked without their targets.
    Unreadable,
}

/// Folders that a command would fill with dependencies.
pub struct Unfetched {
    pub folders: Vec<PathBuf>,
    /// The folder whose modules may import from those.
    pub needed_in: PathBuf,
    pub advice: String,
}

impl BuildMap {
    pub fn add(&mut self, mut build: Build) -> BuildId {
        for target in &mut build.targets {
            target.is_dependency = build.origin != BuildOrigin::Own;
        }
        self.builds.push(build);
        BuildId(self.builds.len() - 1)
    }

    pub fn ids(&self) -> impl Iterator<Item = BuildId> + use<> {
        (0..self.builds.len()).map(BuildId)
    }

    pub fn targets(&self) -> impl Iterator<Item = &BuildTarget> {
        self.builds.iter().flat_map(|build| &build.targets)
    }

    /// The files of the targets that are no dependencies.
    pub fn own_files(&self) -> impl Iterator<Item = &PathBuf> {
        self.targets().filter(|target| !target.is_dependency).flat_map(|target| &target.files)
    }

    pub fn mark_territory(&mut self, folder: &Path, territory: Territory) {
        if self.territories.get(folder).is_none_or(|known| *known < territory) {
            self.territories.insert(folder.to_owned(), territory);
        }
    }

    /// The nearest territory around a path, with its folder.
    pub fn territory_of(&self, path: &Path) -> Option<(&PathBuf, &Territory)> {
        if self.territories.is_empty() {
            return None;
        }
        path.ancestors().find_map(|folder| self.territories.get_key_value(folder))
    }

    /// What to do to get `path`, if it is absent because it is not fetched.
    pub fn advice_to_fetch(&self, path: &Path) -> Option<&String> {
        let would_hold =
            |one: &&Unfetched| one.folders.iter().any(|folder| is_within(path, folder));
        self.unfetched.iter().find(would_hold).map(|unfetched| &unfetched.advice)
    }
}

impl std::ops::Index<BuildId> for BuildMap {
    type Output = Build;

    fn index(&self, id: BuildId) -> &Build {
        &self.builds[id.0]
    }
}

impl std::ops::IndexMut<BuildId> for BuildMap {
    fn index_mut(&mut self, id: BuildId) -> &mut Build {
        &mut self.builds[id.0]
    }
}

impl Build {
    pub fn new(
        folder: Option<&Path>,
        origin: BuildOrigin,
        visibility: BuildVisibility,
        targets: Vec<BuildTarget>,
    ) -> Self {
        Self {
            folder: folder.map(Path::to_owned),
            origin,
            visibility,
            targets,
            products: FxHashMap::default(),
            uses: Vec::new(),
            fetch_advice: Vec::new(),
            is_incomplete: false,
        }
    }

    pub fn lies_in(&self, folder: &Path) -> bool {
        self.folder.as_ref().is_some_and(|own| is_within(own, folder))
    }
}

impl BuildTarget {
    /// A target whose module has its name, with `_` for each character that an identifier cannot have.
    pub fn new(name: &str, files: Vec<PathBuf>) -> Self {
        let in_identifier = |(at, character): (usize, char)| {
            let is_allowed = character.is_alphabetic() || (at > 0 && character.is_numeric());
            if is_allowed { character } else { '_' }
        };
        let module_name = name.char_indices().map(in_identifier).collect();
        Self { name: name.to_owned(), module_name, files, ..Self::default() }
    }
}

/// The sentence for dependencies that are not fetched. `names` is not empty.
pub fn fetch_advice(names: &[String], command: &str) -> String {
    let (verb, whose) = if names.len() == 1 { ("is", "its") } else { ("are", "their") };
    let names = first_few(names);
    format!("{names} {verb} not fetched, so {whose} operators are unknown; run `{command}`")
}

/// Lists names as "`a`, `b` and `c`", or as "`a`, `b`, `c` and 7 more".
pub fn first_few(names: &[String]) -> String {
    const SHOWN: usize = 3;
    if names.len() <= SHOWN + 1 {
        return quoted_list(names, "and");
    }
    format!("`{}` and {} more", names[..SHOWN].join("`, `"), names.len() - SHOWN)
}
