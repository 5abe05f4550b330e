//! Finding the declaration that a name means, under either rule set.

use crate::names::in_module;
use crate::{
    Db, Declared, GroupChoice, ImportGraph, Name, NameIndex, Rules, Scope, Symbol, import_graph,
    name_index,
};

/// The group of infix operators that name none, in SE-0077 and in its first draft. A table may mark
/// another as the default.
const DEFAULT_GROUPS: [&str; 2] = ["DefaultPrecedence", "Default"];

/// Up to this many declarations of a name, testing each is quicker than walking the imports.
const FEW: usize = 8;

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
            Self::Found(declared) | Self::Conditional(declared) => std::slice::from_ref(declared),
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

/// Lookup under one rule set. Whatever uses it depends on all declarations.
#[derive(Clone, Copy)]
pub struct Resolver<'db> {
    pub db: &'db dyn Db,
    pub rules: Rules,
    pub graph: &'db ImportGraph,
    pub names: &'db NameIndex,
}

impl<'db> Resolver<'db> {
    pub fn new(db: &'db dyn Db, rules: Rules) -> Self {
        Self { db, rules, graph: import_graph(db), names: name_index(db) }
    }

    pub fn module_name(self, declared: Declared) -> &'db Name {
        &self.graph.module(declared.module).name
    }

    /// Who declares it, and an operator in which group.
    pub fn describe(self, declared: Declared) -> String {
        let module = self.module_name(declared);
        match self.group_name(declared) {
            Some(group) => format!("`{module}` declares it in `{group}`"),
            None => format!("`{module}` declares it here"),
        }
    }

    pub fn lookup(self, scope: Scope, symbol: &Symbol) -> Lookup {
        let all = self.names.get(symbol);
        let candidates = match self.rules {
            Rules::Swiftc if scope != Scope::All => self.swiftc_candidates(scope, all),
            _ => Ok(self.spec_candidates(scope, all)),
        };
        match candidates {
            Ok(candidates) => self.choose(scope, all, candidates),
            Err(unreachable) => Lookup::Ambiguous(unreachable),
        }
    }

    /// The name of the group of a declared operator; `None` if it has none or a broken one.
    pub fn group_name(self, operator: Declared) -> Option<Name> {
        let declaration = operator.operator(self.db)?;
        match &declaration.group {
            GroupChoice::Named(name) => Some(name.clone()),
            GroupChoice::Unstated if !declaration.fixity.is_unary() => {
                let named = DEFAULT_GROUPS.map(|name| Symbol::Group(name.into()));
                let mut symbols = [Symbol::DefaultGroup].into_iter().chain(named);
                let group = symbols
                    .find_map(|symbol| self.lookup(Scope::File(operator.file), &symbol).found());
                Some(group.map_or(DEFAULT_GROUPS[0].into(), |group| group.name(self.db).clone()))
            }
            GroupChoice::Unstated | GroupChoice::Broken => None,
        }
    }

    /// Looks up the group of a declared operator, from the file that declares it.
    pub fn group_of(self, operator: Declared) -> Option<Lookup> {
        Some(self.lookup(Scope::File(operator.file), &Symbol::Group(self.group_name(operator)?)))
    }

    /// What the scope's imports supply, less what one of those modules hides by its own declaration.
    pub fn imported(self, scope: Scope, all: &[Declared]) -> Vec<Declared> {
        let mut found = self.visible(scope, all, true);
        if found.len() > 1 {
            let layer = |declared: &Declared| self.graph.layer[declared.module as usize];
            let roots: Vec<_> = found
                .iter()
                .map(|d| (layer(d), self.graph.roots(Scope::Module(d.module))))
                .collect();
            found.retain(|hidden| {
                !roots.iter().any(|(above, roots)| {
                    *above > layer(hidden)
                        && roots.iter().any(|&root| self.graph.reexports(root, hidden.module))
                })
            });
        }
        found
    }

    /// The first declaration in each other module that the scope sees. With `nearest`, those that
    /// arrive only through another of them may be left out.
    pub fn visible(self, scope: Scope, all: &[Declared], nearest: bool) -> Vec<Declared> {
        let own = self.graph.module_of(scope);
        let mut found: Vec<Declared> = if all.len() <= FEW {
            let roots = self.graph.roots(scope);
            let sees = |module| roots.iter().any(|&root| self.graph.reexports(root, module));
            all.iter().copied().filter(|d| Some(d.module) != own && sees(d.module)).collect()
        } else {
            let first = |module| in_module(all, module).first().copied();
            self.graph
                .visible(scope, |module| nearest && first(module).is_some())
                .filter_map(first)
                .collect()
        };
        found.sort_by_key(|declared| declared.module);
        found.dedup_by_key(|declared| declared.module);
        found
    }

    fn own(self, scope: Scope, all: &'db [Declared]) -> &'db [Declared] {
        self.graph.module_of(scope).map_or(&[], |module| in_module(all, module))
    }

    fn in_scope_itself(self, scope: Scope, all: &'db [Declared]) -> Option<Declared> {
        let own = self.own(scope, all);
        let Scope::File(file) = scope else { return own.first().copied() };
        let position = self.graph.position_of(file)?;
        let first = own.partition_point(|declared| declared.position < position);
        own.get(first).copied().filter(|declared| declared.file == file)
    }

    fn spec_candidates(self, scope: Scope, all: &'db [Declared]) -> Vec<Declared> {
        match self.in_scope_itself(scope, all).or(self.own(scope, all).first().copied()) {
            Some(own) => vec![own],
            None => self.imported(scope, all),
        }
    }

    /// `Err` holds several declarations that arrive only by re-exports: swiftc then finds none.
    fn swiftc_candidates(
        self,
        scope: Scope,
        all: &'db [Declared],
    ) -> Result<Vec<Declared>, Vec<Declared>> {
        if let Some(here) = self.in_scope_itself(scope, all) {
            return Ok(vec![here]);
        }
        let first = |module| in_module(all, module).first().copied();
        let direct: Vec<_> = self.graph.direct(scope).into_iter().filter_map(first).collect();
        if !direct.is_empty() {
            return Ok(direct);
        }
        let mut siblings = self.own(scope, all).to_vec();
        siblings.dedup_by_key(|declared| declared.file);
        if let Some(module) = self.graph.module_of(scope) {
            let declaring = siblings.first().map(|declared| declared.position);
            let mut reexported = (self.graph.module(module).reexports())
                .filter(|import| declaring.is_none_or(|first| import.declared.position < first))
                .filter_map(|import| Some((import.declared.file, first(import.target?)?)))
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
        let distant = self.visible(scope, all, false);
        if distant.len() > 1 { Err(distant) } else { Ok(distant) }
    }

    fn choose(self, scope: Scope, all: &[Declared], mut candidates: Vec<Declared>) -> Lookup {
        candidates.dedup();
        let Some((&first, others)) = candidates.split_first() else { return Lookup::NotFound };
        let mut differing =
            others.iter().filter(|&&other| !self.interchangeable(first, other)).peekable();
        if differing.peek().is_some() {
            let apart =
                differing.all(|other| self.imported_apart(scope, first.module, other.module));
            return if apart { Lookup::Conditional(first) } else { Lookup::Ambiguous(candidates) };
        }
        let declarations = self.db.declarations(first.file);
        let varies = !declarations.branches_of(first.id).is_empty()
            && in_module(all, first.module)
                .iter()
                .any(|other| other.get(self.db) != first.get(self.db));
        if varies { Lookup::Conditional(first) } else { Lookup::Found(first) }
    }

    /// Whether two declarations are operators that fold alike.
    pub fn interchangeable(self, a: Declared, b: Declared) -> bool {
        let group = |operator| self.group_of(operator).map(|lookup| lookup.found());
        a == b || a.operator(self.db).is_some() && group(a) == group(b)
    }

    /// Whether two modules arrive only by imports in different branches of one conditional.
    fn imported_apart(self, scope: Scope, a: u32, b: u32) -> bool {
        let own = self
            .graph
            .module_of(scope)
            .into_iter()
            .flat_map(|own| self.graph.module(own).reexports());
        let imports: Vec<_> = self.graph.imports_of(scope).iter().chain(own).collect();
        let bringing = |module| {
            let brings = move |target| self.graph.reexports(target, module);
            imports
                .iter()
                .filter(move |import| import.target.is_some_and(brings))
                .map(|import| import.declared)
        };
        let exclusive = |a: Declared, b: Declared| {
            a.file == b.file && self.db.declarations(a.file).exclusive(a.id, b.id)
        };
        let mut pairs = bringing(a).flat_map(|a| bringing(b).map(move |b| (a, b))).peekable();
        pairs.peek().is_some() && pairs.all(|(a, b)| exclusive(a, b))
    }
}
