//! The questions that later steps ask about names.

use core::cell::Cell;

use crate::declarations::name::Name;
use crate::declarations::{ClauseKind, GroupChoice};
use crate::prelude::*;
use crate::program::Program;
use crate::program::global_index::GlobalIndex;
use crate::program::imports::ResolvedImport;
use crate::program::module_map::{Declared, ModuleId, Viewpoint};
use crate::program::relations::{GroupId, Relations, ResolvedGroup};
use crate::program::symbols::Symbol;
use crate::resolve::lookup::{Lookup, Rivals, imported, rivals};
use crate::resolve::reexports::{is_exported, passes_on};
use crate::resolve::visibility::{MissingModules, Visibility};
use crate::rules::Rules;

/// The group of infix operators that name none, unless a table marks another as its default.
pub const DEFAULT_GROUPS: [&str; 2] = ["DefaultPrecedence", "Default"];

/// A program as one rule set reads it. It remembers no answer.
#[derive(Clone, Copy)]
pub struct Resolver<'a> {
    pub program: &'a dyn Program,
    pub rules: Rules,
    /// Only [`Viewpoint::All`] needs one, and sees nothing without it.
    pub global_index: Option<&'a GlobalIndex>,
    /// See [`Self::noting_disputes`].
    met_dispute: Option<&'a Cell<bool>>,
}

impl<'a> Resolver<'a> {
    pub fn new(program: &'a dyn Program, rules: Rules) -> Self {
        Self { program, rules, global_index: None, met_dispute: None }
    }

    /// The same program as another rule set reads it.
    #[must_use]
    pub fn under(self, rules: Rules) -> Self {
        Self { rules, ..self }
    }

    /// The same, but it sets `met_dispute` when a lookup may have several declarations to choose from.
    /// That choice is all that rule sets differ in here. So if the flag stays unset, any other rule set
    /// would have found the same.
    #[must_use]
    pub fn noting_disputes(self, met_dispute: &'a Cell<bool>) -> Self {
        Self { met_dispute: Some(met_dispute), ..self }
    }

    // From a name to its declaration.

    /// The declaration that `symbol` means at `viewpoint`.
    pub fn lookup(self, viewpoint: Viewpoint, symbol: &Symbol) -> Lookup {
        let rivals = rivals(self.visibility(viewpoint), self.rules.policy(), symbol);
        if let Some(met_dispute) = self.met_dispute
            && !matches!(rivals, Rivals::Undisputed(_))
        {
            met_dispute.set(true);
        }
        match rivals {
            Rivals::Undisputed(found) => self.agreed(viewpoint, symbol, found.as_slice()),
            Rivals::MayAgree(rivals) => self.agreed(viewpoint, symbol, &rivals),
            Rivals::Clash(rivals) => Lookup::Ambiguous(rivals),
        }
    }

    /// The first of `rivals`, if the others mean the same or are never in force with it.
    fn agreed(self, viewpoint: Viewpoint, symbol: &Symbol, rivals: &[Declared]) -> Lookup {
        let Some(&first) = rivals.first() else { return Lookup::NotFound };

        let mut is_conditional = self.varies_by_branch(first, symbol);
        for &other in &rivals[1..] {
            if self.interchangeable(first, other) {
                continue;
            }
            if !self.imported_in_different_branches(viewpoint, first.module, other.module) {
                return Lookup::Ambiguous(rivals.to_vec());
            }
            is_conditional = true;
        }
        if is_conditional { Lookup::Conditional(first) } else { Lookup::Found(first) }
    }

    /// Whether two declarations are one, or are operators that fold alike.
    pub fn interchangeable(self, a: Declared, b: Declared) -> bool {
        if a == b {
            return true;
        }
        let (Some(first), Some(second)) = (a.operator(self.program), b.operator(self.program))
        else {
            return false;
        };
        // To name no group is not the same as to name one that is unknown.
        first.has_attributes_of(second)
            && self.groups_of_sides(a) == self.groups_of_sides(b)
            && self.group_name(a).is_some() == self.group_name(b).is_some()
            && self.group_of(a) == self.group_of(b)
    }

    /// What the clauses about an operator's sides mean, seen from its declaration.
    fn groups_of_sides(self, operator: Declared) -> Vec<(ClauseKind, Option<GroupId>)> {
        let Some(declaration) = operator.operator(self.program) else { return Vec::new() };
        let mut groups = Vec::new();
        for clause in declaration.clauses.iter().filter(|clause| clause.kind != ClauseKind::Floor) {
            let group = self.group_named(operator.viewpoint(self.program), &clause.group);
            groups.push((clause.kind, group));
        }
        groups
    }

    /// Whether a declaration is in a branch of a conditional, and its module has a different one.
    fn varies_by_branch(self, declared: Declared, symbol: &Symbol) -> bool {
        let program = self.program;
        if program.declarations(declared.file).branches_of(declared.id).is_empty() {
            return false;
        }
        let namesakes = program.symbols(declared.module).get(symbol);
        namesakes.iter().any(|other| other.get(program) != declared.get(program))
    }

    /// Whether two modules arrive only by imports in different branches of one conditional.
    fn imported_in_different_branches(
        self,
        viewpoint: Viewpoint,
        a: ModuleId,
        b: ModuleId,
    ) -> bool {
        let bringing_a = self.imports_that_bring(viewpoint, a);
        let bringing_b = self.imports_that_bring(viewpoint, b);
        let excludes_b = |import: &Declared| {
            bringing_b.iter().all(|&other| import.excludes(other, self.program))
        };
        !bringing_a.is_empty() && !bringing_b.is_empty() && bringing_a.iter().all(excludes_b)
    }

    /// The import declarations by which the viewpoint sees `module`.
    fn imports_that_bring(self, viewpoint: Viewpoint, module: ModuleId) -> Vec<Declared> {
        let Some(own) = self.module_of(viewpoint) else { return Vec::new() };
        let reexports = &self.program.imports(own).reexports;
        let mut found = Vec::new();
        for import in self.visibility(viewpoint).own_imports().iter().chain(reexports) {
            if import.target.is_some_and(|target| passes_on(self.program, target, module)) {
                found.push(import.declared);
            }
        }
        found
    }

    // From an operator's declaration to its group.

    /// The group of a declared operator. Its name is looked up from the declaration, not from a use.
    pub fn group_of(self, operator: Declared) -> Option<GroupId> {
        let name = self.group_name(operator)?;
        self.group_named(operator.viewpoint(self.program), &name)
    }

    /// The name of the group of a declared operator; `None` if it has none or a broken one.
    pub fn group_name(self, operator: Declared) -> Option<Name> {
        let declaration = operator.operator(self.program)?;
        match &declaration.group {
            GroupChoice::Named(name) => Some(name.clone()),
            GroupChoice::Unstated if !declaration.fixity.is_unary() => {
                Some(self.default_group_name(operator.viewpoint(self.program)))
            }
            GroupChoice::Unstated | GroupChoice::Broken => None,
        }
    }

    fn default_group_name(self, viewpoint: Viewpoint) -> Name {
        let by_name = DEFAULT_GROUPS.map(|name| Symbol::Group(name.into()));
        for symbol in [Symbol::DefaultGroup].iter().chain(&by_name) {
            if let Some(group) = self.lookup(viewpoint, symbol).found() {
                return group.name(self.program).clone();
            }
        }
        // There is none. This is the name that the error will mention.
        DEFAULT_GROUPS[0].into()
    }

    /// The group or the numbered level that a name means.
    pub fn group_named(self, viewpoint: Viewpoint, name: &Name) -> Option<GroupId> {
        self.resolve_group(viewpoint, name).group
    }

    /// The same, and whether that answer is certain.
    pub(crate) fn resolve_group(self, viewpoint: Viewpoint, name: &Name) -> ResolvedGroup {
        let lookup = self.lookup(viewpoint, &Symbol::Group(name.clone()));
        let group = match lookup {
            Lookup::Found(declared) | Lookup::Conditional(declared) => {
                Some(self.group_id(declared))
            }
            Lookup::NotFound => GroupId::level(name),
            Lookup::Ambiguous(_) => None,
        };
        let certain = group.is_some() && !matches!(lookup, Lookup::Conditional(_));
        ResolvedGroup { group, certain }
    }

    /// The identity of a declared group.
    pub fn group_id(self, group: Declared) -> GroupId {
        let name = group.name(self.program);
        let namesakes = self.program.symbols(group.module).groups_named(name);
        let earlier = namesakes.partition_point(|&other| other < group);
        GroupId { module: Some(group.module), name: name.clone(), namesakes: earlier as u32 }
    }

    /// The declaration of a group; `None` for a numbered level.
    pub fn declaration_of(self, group: &GroupId) -> Option<Declared> {
        let namesakes = self.program.symbols(group.module?).groups_named(&group.name);
        namesakes.get(group.namesakes as usize).copied()
    }

    // From a group to its relations.

    /// Resolves the clauses of a module's groups. [`Program::relations`] keeps the result.
    pub fn relations_of(self, module: ModuleId) -> Relations {
        let mut groups = Vec::new();
        for &declared in &self.program.symbols(module).groups {
            let Some(group) = declared.group(self.program) else { continue };
            let viewpoint = declared.viewpoint(self.program);
            let named = group.clauses.iter().map(|one| self.resolve_group(viewpoint, &one.group));
            groups.push((self.group_id(declared), group, named.collect()));
        }
        Relations::new(self.rules.policy(), groups.into_iter())
    }

    /// The relations of the group's module; `None` for a numbered level.
    pub(crate) fn relations_around(self, group: &GroupId) -> Option<&'a Relations> {
        Some(self.program.relations(self.rules, group.module?))
    }

    // Imports, and the names of things.

    /// What the imports supply for `symbol`, less what one of those modules hides.
    pub fn imported(self, viewpoint: Viewpoint, symbol: &Symbol) -> Vec<Declared> {
        imported(self.visibility(viewpoint), symbol)
    }

    /// Whether an importer of `module` gets a declaration of `symbol`.
    pub fn exports(self, module: ModuleId, symbol: &Symbol) -> bool {
        is_exported(self.program, module, symbol)
    }

    pub fn module_of(self, viewpoint: Viewpoint) -> Option<ModuleId> {
        viewpoint.module(self.program)
    }

    pub fn module_name(self, module: ModuleId) -> &'a Name {
        &self.program.module(module).name
    }

    /// Says who declares it, and of an operator, in which group.
    pub fn describe(self, declared: Declared) -> String {
        let module = self.module_name(declared.module);
        match self.group_name(declared) {
            Some(group) => format!("`{module}` declares it in `{group}`"),
            None => format!("`{module}` declares it here"),
        }
    }

    // What can be seen. `Visibility` has the details.

    fn visibility(self, viewpoint: Viewpoint) -> Visibility<'a> {
        Visibility::new(self.program, viewpoint, self.global_index)
    }

    /// The module that is imported without a declaration.
    pub fn prelude(self, viewpoint: Viewpoint) -> Option<ModuleId> {
        self.visibility(viewpoint).prelude()
    }

    /// The viewpoint's own module and those that it sees, each once.
    pub fn visible_modules(self, viewpoint: Viewpoint) -> Vec<ModuleId> {
        self.visibility(viewpoint).modules()
    }

    pub fn sees(self, viewpoint: Viewpoint, module: ModuleId) -> bool {
        self.visible_modules(viewpoint).contains(&module)
    }

    /// The missing modules that the viewpoint would see.
    pub fn missing(self, viewpoint: Viewpoint) -> MissingModules {
        self.visibility(viewpoint).missing()
    }

    /// Whether an import would bring `symbol`, if a module that is missing declared it.
    pub(crate) fn may_come_from_missing(self, viewpoint: Viewpoint, symbol: &Symbol) -> bool {
        self.visibility(viewpoint).may_come_from_missing(symbol)
    }

    /// Every symbol that a lookup might find, sorted.
    pub fn symbols_in_reach(self, viewpoint: Viewpoint) -> Vec<Symbol> {
        self.visibility(viewpoint).symbols_in_reach()
    }

    /// A shortest chain of imports by which the viewpoint sees `module`.
    pub fn route(self, viewpoint: Viewpoint, module: ModuleId) -> Vec<&'a ResolvedImport> {
        self.visibility(viewpoint).route(module)
    }
}
