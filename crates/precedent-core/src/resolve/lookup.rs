//! Choosing, among the visible declarations of a name, the one that it means.

use crate::declarations::GroupChoice;
use crate::declarations::name::Name;
use crate::prelude::*;
use crate::program::imports::ResolvedImport;
use crate::program::module_map::{Declared, ModuleId, Viewpoint};
use crate::program::relations::{GroupId, Relations, ResolvedGroup};
use crate::program::symbols::Symbol;
use crate::resolve::resolver::Resolver;

/// The group of infix operators that name none, unless a table marks another as its default.
const DEFAULT_GROUPS: [&str; 2] = ["DefaultPrecedence", "Default"];

/// With more rival declarations than this, one that is hidden is not asked what it hides.
const FEW: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lookup {
    NotFound,
    Found(Declared),
    /// The first of several that differ by branch of a conditional, so that any may be the one.
    Conditional(Declared),
    Ambiguous(Vec<Declared>),
}

impl Lookup {
    /// The declaration found, or those that clash.
    pub fn candidates(&self) -> &[Declared] {
        match self {
            Self::NotFound => &[],
            Self::Found(declared) | Self::Conditional(declared) => core::slice::from_ref(declared),
            Self::Ambiguous(all) => all,
        }
    }

    pub fn found(&self) -> Option<Declared> {
        match self {
            Self::Found(declared) | Self::Conditional(declared) => Some(*declared),
            Self::NotFound | Self::Ambiguous(_) => None,
        }
    }
}

impl<'a> Resolver<'a> {
    pub fn lookup(self, viewpoint: Viewpoint, symbol: &Symbol) -> Lookup {
        let own =
            self.module_of(viewpoint).map_or(&[][..], |own| self.program.symbols(own).get(symbol));
        let here =
            own.iter().copied().find(|one| viewpoint.file().is_none_or(|file| one.file == file));
        let candidates = match self.in_blocks(viewpoint, symbol).or(here) {
            Some(here) => vec![here],
            None if self.rules.policy().imports_before_siblings && viewpoint != Viewpoint::All => {
                match self.imports_then_siblings(viewpoint, symbol, own) {
                    Ok(candidates) => candidates,
                    Err(distant) => return Lookup::Ambiguous(distant),
                }
            }
            None => {
                own.first().map_or_else(|| self.imported(viewpoint, symbol), |&first| vec![first])
            }
        };
        self.choose(viewpoint, symbol, candidates)
    }

    /// The declaration in the innermost block around the viewpoint that has one.
    fn in_blocks(self, viewpoint: Viewpoint, symbol: &Symbol) -> Option<Declared> {
        let Viewpoint::Block(file, block) = viewpoint else { return None };
        let symbols = self.program.symbols(self.program.owner(file)?);
        let declarations = self.program.declarations(file);
        let mut blocks = core::iter::successors(Some(block), |&inner| declarations.outer(inner));
        blocks.find_map(|block| symbols.in_block(file, block, symbol))
    }

    /// What the imports supply, less what one of those modules hides by its own declaration.
    pub fn imported(self, viewpoint: Viewpoint, symbol: &Symbol) -> Vec<Declared> {
        let mut found = self.supplied(viewpoint, symbol);
        if found.len() > 1 {
            let hides = |hider: Declared| self.supplied(Viewpoint::Module(hider.module), symbol);
            let (few, mut hidden) = (found.len() <= FEW, Set::default());
            for &hider in &found {
                if few || !hidden.contains(&hider) {
                    // Modules that import each other hide nothing from each other.
                    let mutual = |other: &Declared| few && hides(*other).contains(&hider);
                    hidden.extend(hides(hider).into_iter().filter(|other| !mutual(other)));
                }
            }
            if found.iter().any(|declared| !hidden.contains(declared)) {
                found.retain(|declared| !hidden.contains(declared));
            }
            self.sort(&mut found);
        }
        found
    }

    fn sort(self, found: &mut [Declared]) {
        found.sort_by_cached_key(|one| (self.program.sort_key(one.module), one.position, one.id));
    }

    /// The first of these that has any: the direct imports, then the module's other files with what
    /// they re-export, then all the rest. `Err` holds several of the rest, of which none is chosen.
    fn imports_then_siblings(
        self,
        viewpoint: Viewpoint,
        symbol: &Symbol,
        own: &[Declared],
    ) -> Result<Vec<Declared>, Vec<Declared>> {
        let public =
            |module: ModuleId, symbol: &Symbol| self.program.symbols(module).public(symbol);
        let directly = |import: &ResolvedImport| {
            let target = import.target?;
            import.sources_of(symbol).iter().find_map(|source| public(target, source))
        };
        let prelude = self.prelude(viewpoint).and_then(|prelude| public(prelude, symbol));
        let mut seen = Set::default();
        let direct = self.own_imports(viewpoint).iter().filter_map(directly).chain(prelude);
        let direct: Vec<Declared> = direct.filter(|&found| seen.insert(found)).collect();
        if !direct.is_empty() {
            return Ok(direct);
        }

        let mut siblings = own.to_vec();
        siblings.dedup_by_key(|declared| declared.file);
        if let Some(module) = self.module_of(viewpoint) {
            let declaring = siblings.first().map(|declared| declared.position);
            let mut reexported = (self.program.imports(module).reexports.iter())
                .filter(|import| declaring.is_none_or(|first| import.declared.position < first))
                .filter_map(|import| Some((import.declared.file, directly(import)?)))
                .peekable();
            if let Some(&(earliest, _)) = reexported.peek() {
                siblings.extend(
                    reexported.filter(|(file, _)| *file == earliest).map(|(_, found)| found),
                );
            }
        }
        if !siblings.is_empty() {
            return Ok(siblings);
        }

        let mut distant = self.supplied(viewpoint, symbol);
        self.sort(&mut distant);
        if distant.len() > 1 { Err(distant) } else { Ok(distant) }
    }

    fn choose(
        self,
        viewpoint: Viewpoint,
        symbol: &Symbol,
        mut candidates: Vec<Declared>,
    ) -> Lookup {
        candidates.dedup();
        let Some((&first, others)) = candidates.split_first() else { return Lookup::NotFound };
        let mut differing =
            others.iter().filter(|&&other| !self.interchangeable(first, other)).peekable();
        if differing.peek().is_some() {
            let apart =
                differing.all(|other| self.imported_apart(viewpoint, first.module, other.module));
            return if apart { Lookup::Conditional(first) } else { Lookup::Ambiguous(candidates) };
        }
        let varies = !self.program.declarations(first.file).branches_of(first.id).is_empty()
            && (self.program.symbols(first.module).get(symbol).iter())
                .any(|other| other.get(self.program) != first.get(self.program));
        if varies { Lookup::Conditional(first) } else { Lookup::Found(first) }
    }

    /// Whether two declarations are operators that fold alike.
    pub fn interchangeable(self, a: Declared, b: Declared) -> bool {
        let traits = |declared: Declared| {
            let own = declared.operator(self.program)?.associativity;
            Some((self.group_name(declared).map(|_| self.group_of(declared)), own))
        };
        a == b || traits(a).is_some_and(|first| Some(first) == traits(b))
    }

    /// Whether two modules arrive only by imports in different branches of one conditional.
    fn imported_apart(self, viewpoint: Viewpoint, a: ModuleId, b: ModuleId) -> bool {
        let bringing = |module| -> Vec<Declared> {
            let brings = |target| self.passes_on(target, module);
            let imports = self.imports_in_force(viewpoint);
            imports
                .filter(|import| import.target.is_some_and(brings))
                .map(|import| import.declared)
                .collect()
        };
        let exclusive = |a: &Declared, b: &Declared| {
            a.file == b.file && self.program.declarations(a.file).exclusive(a.id, b.id)
        };
        let (a, b) = (bringing(a), bringing(b));
        !a.is_empty() && !b.is_empty() && a.iter().all(|a| b.iter().all(|b| exclusive(a, b)))
    }

    /// Who declares it, and an operator in which group.
    pub fn describe(self, declared: Declared) -> String {
        let module = self.module_name(declared.module);
        match self.group_name(declared) {
            Some(group) => format!("`{module}` declares it in `{group}`"),
            None => format!("`{module}` declares it here"),
        }
    }

    /// The name of the group of a declared operator; `None` if it has none or a broken one.
    pub fn group_name(self, operator: Declared) -> Option<Name> {
        let declaration = operator.operator(self.program)?;
        match &declaration.group {
            GroupChoice::Named(name) => Some(name.clone()),
            GroupChoice::Unstated if !declaration.fixity.is_unary() => {
                let viewpoint = operator.viewpoint(self.program);
                let named = DEFAULT_GROUPS.map(|name| Symbol::Group(name.into()));
                let mut symbols = [Symbol::DefaultGroup].into_iter().chain(named);
                let group = symbols.find_map(|symbol| self.lookup(viewpoint, &symbol).found());
                Some(
                    group
                        .map_or(DEFAULT_GROUPS[0].into(), |group| group.name(self.program).clone()),
                )
            }
            GroupChoice::Unstated | GroupChoice::Broken => None,
        }
    }

    /// The group of a declared operator, as seen from its declaration.
    pub fn group_of(self, operator: Declared) -> Option<GroupId> {
        self.group_named(operator.viewpoint(self.program), &self.group_name(operator)?)
    }

    /// The group or the numbered level that a name means.
    pub fn group_named(self, viewpoint: Viewpoint, name: &Name) -> Option<GroupId> {
        self.resolve_group(viewpoint, name).group
    }

    pub(crate) fn resolve_group(self, viewpoint: Viewpoint, name: &Name) -> ResolvedGroup {
        let lookup = self.lookup(viewpoint, &Symbol::Group(name.clone()));
        let level = || GroupId::level(name).filter(|_| lookup == Lookup::NotFound);
        let group = lookup.found().map(|declared| self.group_id(declared)).or_else(level);
        ResolvedGroup {
            certain: group.is_some() && !matches!(lookup, Lookup::Conditional(_)),
            group,
        }
    }

    pub fn group_id(self, group: Declared) -> GroupId {
        let name = group.name(self.program);
        let namesakes = self.program.symbols(group.module).groups_named(name);
        let namesakes = namesakes.partition_point(|&other| other < group) as u32;
        GroupId { module: Some(group.module), name: name.clone(), namesakes }
    }

    /// `None` for a numbered level.
    pub fn declaration_of(self, group: &GroupId) -> Option<Declared> {
        let namesakes = self.program.symbols(group.module?).groups_named(&group.name);
        namesakes.get(group.namesakes as usize).copied()
    }

    /// Resolves the clauses of a module's groups.
    pub fn relations_of(self, module: ModuleId) -> Relations {
        let groups = self.program.symbols(module).groups.iter().filter_map(|&declared| {
            let (group, viewpoint) =
                (declared.group(self.program)?, declared.viewpoint(self.program));
            let targets =
                group.clauses.iter().map(|clause| self.resolve_group(viewpoint, &clause.group));
            Some((self.group_id(declared), group, targets.collect()))
        });
        Relations::new(self.rules.policy(), groups)
    }

    /// The relations of the group's module; `None` for a numbered level.
    pub(crate) fn relations_around(self, group: &GroupId) -> Option<&'a Relations> {
        Some(self.program.relations(self.rules, group.module?))
    }
}
