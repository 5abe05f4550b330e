//! From targets to modules: giving each a name of its own, and deciding what its imports mean.

use std::collections::VecDeque;
use std::path::PathBuf;

use precedent_swift::Need;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::paths::has_extension;
use crate::{ModulePlan, Naming, tables};

/// The module of loose files.
pub(crate) const LOOSE: &str = "main";

/// A target or a folder of sources. Others may have the same name.
#[derive(Default)]
pub(crate) struct Draft {
    /// What its package or project calls it.
    pub(crate) target: String,
    /// What imports call it.
    pub(crate) name: String,
    pub(crate) files: Vec<PathBuf>,
    pub(crate) dependency: bool,
    pub(crate) version: Option<u8>,
    /// The package, project or folder that it is part of.
    pub(crate) family: PathBuf,
    pub(crate) needs: Vec<Need>,
}

/// A package or an Xcode project.
#[derive(Default)]
pub(crate) struct Family {
    /// The targets of each product.
    pub(crate) products: Vec<(String, Vec<String>)>,
    /// The families that it depends on, each with the name by which it knows that one.
    pub(crate) uses: Vec<(String, PathBuf)>,
    /// The files and folders that its targets compile, exclude or bundle.
    pub(crate) claimed: Vec<PathBuf>,
    pub(crate) has_targets: bool,
    pub(crate) broken: bool,
}

impl Draft {
    /// A module under the name that Swift gives a target of this name.
    pub(crate) fn new(target: &str, files: Vec<PathBuf>) -> Self {
        let allowed = |at: usize, c: char| c.is_alphabetic() || at > 0 && c.is_numeric();
        let name =
            target.char_indices().map(|(at, c)| if allowed(at, c) { c } else { '_' }).collect();
        Self { target: target.to_owned(), name, files, ..Self::default() }
    }

    pub(crate) fn loose(files: Vec<PathBuf>) -> Self {
        Self::new(LOOSE, files)
    }

    fn is_loose(&self) -> bool {
        self.name == LOOSE && self.family.as_os_str().is_empty() && !self.dependency
    }
}

/// Those that are checked get their names first. Each table becomes a module of its own.
pub(crate) fn plan(
    mut drafts: Vec<Draft>,
    families: &FxHashMap<PathBuf, Family>,
    naming: &Naming,
) -> Vec<ModulePlan> {
    let loose: Vec<PathBuf> =
        drafts.extract_if(.., |draft| draft.is_loose()).flat_map(|draft| draft.files).collect();
    let mut seen = FxHashSet::default();
    drafts.extend(
        (!loose.is_empty()).then(|| {
            Draft::loose(loose.iter().filter(|file| seen.insert(*file)).cloned().collect())
        }),
    );
    drafts.sort_by_key(|draft| draft.dependency);

    let mut planner = Planner::default();
    let positions: Vec<Option<usize>> =
        drafts.iter_mut().map(|draft| planner.add(draft, naming)).collect();
    let mut modules = planner.modules;
    let names: Vec<Option<String>> =
        positions.iter().map(|position| Some(modules[(*position)?].name.clone())).collect();
    let is_renamed = |(draft, name): (&Draft, &Option<String>)| {
        name.as_ref().is_some_and(|name| *name != draft.name)
            || draft.needs.iter().any(|need| !need.aliases.is_empty())
    };
    if drafts.iter().zip(&names).any(is_renamed) {
        let mut members = FxHashMap::<&PathBuf, Vec<usize>>::default();
        drafts
            .iter()
            .enumerate()
            .for_each(|(index, draft)| members.entry(&draft.family).or_default().push(index));
        let graph = Graph { drafts: &drafts, families, members };
        for (index, position) in positions
            .into_iter()
            .enumerate()
            .rev()
            .filter_map(|(index, position)| Some((index, position?)))
        {
            let aliases = graph
                .in_sight(index)
                .into_iter()
                .filter_map(|(written, meant)| Some((written.to_owned(), names[meant].clone()?)));
            modules[position].aliases =
                aliases.filter(|(written, meant)| written != meant).collect();
        }
    }
    modules
}

#[derive(Default)]
struct Planner {
    modules: Vec<ModulePlan>,
    names: FxHashSet<String>,
    /// For each name that a draft has, the modules made of such drafts.
    namesakes: FxHashMap<String, Vec<usize>>,
}

impl Planner {
    /// Takes the files of a draft. Returns the position of its module, unless it has only tables.
    fn add(&mut self, draft: &mut Draft, naming: &Naming) -> Option<usize> {
        let mut take = |extension| {
            Vec::from_iter(draft.files.extract_if(.., |file| has_extension(file, &[extension])))
        };
        let (tables, carbon, swift) =
            (take("prec"), take("carbon"), std::mem::take(&mut draft.files));
        let only_others = swift.is_empty() && !(tables.is_empty() && carbon.is_empty());
        let parts = [(!only_others).then_some(swift), (!carbon.is_empty()).then_some(carbon)];
        let positions =
            Vec::from_iter(parts.into_iter().flatten().map(|files| self.module(draft, files)));
        let tables = tables.into_iter().map(|file| tables::plan(file, draft.dependency, naming));
        self.modules.extend(tables.filter(|table| self.names.insert(table.name.clone())));
        positions.first().copied()
    }

    /// Targets of one name and the same files, as for several platforms, are one module.
    fn module(&mut self, draft: &Draft, files: Vec<PathBuf>) -> usize {
        let namesakes = self.namesakes.entry(draft.name.clone()).or_default();
        if let Some(&same) = namesakes.iter().find(|&&other| self.modules[other].files == files) {
            let version = &mut self.modules[same].version;
            *version = version.filter(|_| *version == draft.version);
            return same;
        }
        let mut names = (namesakes.len() + 1..).map(|count| {
            if count == 1 { draft.name.clone() } else { format!("{}-{count}", draft.name) }
        });
        let name = names.find(|name| self.names.insert(name.clone())).unwrap_or_default();
        namesakes.push(self.modules.len());
        self.modules.push(ModulePlan {
            name,
            files,
            dependency: draft.dependency,
            version: draft.version,
            aliases: Vec::new(),
        });
        self.modules.len() - 1
    }
}

struct Graph<'a> {
    drafts: &'a [Draft],
    families: &'a FxHashMap<PathBuf, Family>,
    members: FxHashMap<&'a PathBuf, Vec<usize>>,
}

impl<'a> Graph<'a> {
    fn members_of(&self, family: &PathBuf) -> impl Iterator<Item = usize> {
        self.members.get(family).into_iter().flatten().copied()
    }

    fn uses_of(&self, family: &PathBuf) -> &'a [(String, PathBuf)] {
        self.families.get(family).map_or(&[], |family| &family.uses)
    }

    /// The drafts that a dependency of a target in `family` stands for.
    fn meant_by(&self, family: &PathBuf, need: &Need) -> Vec<usize> {
        let targets = |family, names: &[String]| {
            Vec::from_iter(
                self.members_of(family).filter(|&one| names.contains(&self.drafts[one].target)),
            )
        };
        let own = targets(family, std::slice::from_ref(&need.name));
        if need.package.is_none() && !own.is_empty() {
            return own;
        }
        let mut used = Vec::from_iter(self.uses_of(family));
        used.sort_by_key(|(name, _)| {
            !need.package.as_ref().unwrap_or(&need.name).eq_ignore_ascii_case(name)
        });
        let product = |(_, other): &'a (String, PathBuf)| {
            let (_, names) =
                self.families.get(other)?.products.iter().find(|(name, _)| *name == need.name)?;
            Some(targets(other, names))
        };
        used.into_iter().find_map(product).unwrap_or_default()
    }

    /// Each name that an import in `start` may use, with the draft that it means. Its dependencies
    /// come first, then its own package, and then the packages that this depends on.
    fn in_sight(&self, start: usize) -> Vec<(&'a str, usize)> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::from_iter([start]));
        let mut pending = VecDeque::from([(start, Vec::<&(String, String)>::new())]);
        while let Some((index, aliases)) = pending.pop_front() {
            let draft = &self.drafts[index];
            let alias = aliases
                .iter()
                .fold(&draft.name, |name, (from, to)| if from == name { to } else { name });
            found.push((alias.as_str(), index));
            for need in &draft.needs {
                let meant = self
                    .meant_by(&draft.family, need)
                    .into_iter()
                    .filter(|&other| seen.insert(other));
                pending.extend(meant.map(|other| {
                    (other, need.aliases.iter().chain(aliases.iter().copied()).collect())
                }));
            }
        }
        let own = &self.drafts[start].family;
        let families = [own].into_iter().chain(self.uses_of(own).iter().map(|(_, family)| family));
        found.extend(
            families
                .flat_map(|family| self.members_of(family))
                .map(|other| (self.drafts[other].name.as_str(), other)),
        );
        let mut names = FxHashSet::default();
        found.retain(|(name, _)| names.insert(*name));
        found
    }
}
