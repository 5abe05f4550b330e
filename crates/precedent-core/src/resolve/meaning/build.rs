//! Working out a meaning, from the declaration of an operator and that of its group.

use super::{DEFAULT_ATTRIBUTES, Meaning, OperatorRef, RareAttributes, StatedPlace};
use crate::declarations::clause::named_by;
use crate::declarations::name::Name;
use crate::declarations::wildcard::Wildcard;
use crate::declarations::{Clause, ClauseKind, Fixity, Group, GroupChoice};
use crate::diagnostic::code::Code;
use crate::prelude::*;
use crate::program::module_map::{Declared, Viewpoint};
use crate::program::relations::GroupId;
use crate::program::symbols::Symbol;
use crate::resolve::lookup::Lookup;
use crate::resolve::resolver::Resolver;
use crate::resolve::spelling::by_any_spelling;

impl Resolver<'_> {
    /// The declaration of an operator that a sequence uses.
    pub fn operator(self, viewpoint: Viewpoint, operator: &OperatorRef) -> Lookup {
        let viewpoint = operator.viewpoint_in(viewpoint);
        let find = |symbol: &Symbol| {
            let mut lookup = self.lookup(viewpoint, symbol);
            // An alias counts only if the import lists let the operator's own name through.
            if let Symbol::Alias(_, fixity) = symbol
                && let Some(declared) = lookup.found()
            {
                let own = Symbol::Operator(declared.name(self.program).clone(), *fixity);
                lookup = self.lookup(viewpoint, &own);
            }
            if lookup == Lookup::NotFound { None } else { Some(lookup) }
        };
        let any_case = |lookup: &Lookup| {
            let mut all = lookup.candidates().iter().filter_map(|one| one.operator(self.program));
            all.any(|operator| operator.any_case)
        };
        by_any_spelling(&operator.name, operator.fixity, find, any_case).unwrap_or(Lookup::NotFound)
    }

    /// What an operator means where a sequence uses it. This is where an operator finds its group.
    pub fn meaning(self, viewpoint: Viewpoint, operator: &OperatorRef) -> Meaning {
        self.meaning_of(viewpoint, operator, &self.operator(viewpoint, operator))
    }

    /// The same, given the `lookup` of the operator's declaration.
    pub(crate) fn meaning_of(
        self,
        viewpoint: Viewpoint,
        operator: &OperatorRef,
        lookup: &Lookup,
    ) -> Meaning {
        let mut builder = MeaningBuilder::new(self, operator.fixity);
        match operator.builtin_group {
            Some(standard) => builder.find_builtin_group(viewpoint, standard, lookup),
            None => builder.find_declared_group(viewpoint, operator, lookup),
        }
        if let Some(declared) = lookup.found() {
            builder.add_operator(declared);
        }
        builder.finish()
    }

    /// The meaning of an operator that has nothing but its group.
    pub fn member_of(self, group: Option<GroupId>, fixity: Fixity) -> Meaning {
        let mut builder = MeaningBuilder::new(self, fixity);
        if let Some(group) = group {
            builder.add_group(group);
        }
        builder.finish()
    }

    /// Whether `found` is a wildcard that a missing module may overrule, by declaring the operator.
    fn is_doubtful_wildcard(
        self,
        viewpoint: Viewpoint,
        operator: &OperatorRef,
        found: Declared,
    ) -> bool {
        let declared_name = found.name(self.program);
        if *declared_name == operator.name || Wildcard::from_name(declared_name).is_none() {
            return false;
        }
        let symbol = Symbol::Operator(operator.name.clone(), operator.fixity);
        self.may_come_from_missing(viewpoint, &symbol)
    }
}

/// Adds what each declaration says to a meaning. The group's comes first, so the operator's own wins.
struct MeaningBuilder<'a> {
    resolver: Resolver<'a>,
    meaning: Meaning,
    attributes: RareAttributes,
}

impl<'a> MeaningBuilder<'a> {
    fn new(resolver: Resolver<'a>, fixity: Fixity) -> Self {
        let meaning = Meaning::ungrouped(fixity);
        Self { resolver, meaning, attributes: DEFAULT_ATTRIBUTES.clone() }
    }

    /// For an operator of the grammar, such as Swift's `=`. It needs no declaration, though a table
    /// may have one that names another group. It belongs to no module, so its group is the one that
    /// is seen at the use.
    fn find_builtin_group(&mut self, used_at: Viewpoint, standard: &str, lookup: &Lookup) {
        let stated = lookup.found().and_then(|declared| self.resolver.group_name(declared));
        self.add_group_named(used_at, &stated.unwrap_or_else(|| standard.into()));
        if self.meaning.group.is_none() {
            self.meaning.unresolved = Some(Code::UnknownOperator);
        }
    }

    /// For any other operator. The name of its group is looked up from its declaration.
    fn find_declared_group(&mut self, used_at: Viewpoint, operator: &OperatorRef, lookup: &Lookup) {
        let resolver = self.resolver;
        if let Some(declared) = lookup.found()
            && let Some(name) = resolver.group_name(declared)
        {
            self.add_group_named(declared.viewpoint(resolver.program), &name);
        }
        match *lookup {
            Lookup::Found(found) => {
                self.meaning.certain &= !resolver.is_doubtful_wildcard(used_at, operator, found);
            }
            Lookup::Conditional(_) => self.meaning.certain = false,
            Lookup::NotFound => self.meaning.unresolved = Some(Code::UnknownOperator),
            Lookup::Ambiguous(_) => self.meaning.unresolved = Some(Code::AmbiguousOperator),
        }
    }

    fn add_group_named(&mut self, viewpoint: Viewpoint, name: &Name) {
        let resolved = self.resolver.resolve_group(viewpoint, name);
        self.meaning.certain &= resolved.certain;
        if let Some(group) = resolved.group {
            self.add_group(group);
        }
    }

    fn add_group(&mut self, id: GroupId) {
        let program = self.resolver.program;
        // A numbered level has no declaration.
        if let Some(declared) = self.resolver.declaration_of(&id)
            && let Some(group) = declared.group(program)
        {
            self.meaning.assignment = group.assignment;
            self.meaning.statement = group.statement;
            self.attributes.left.equal = group.left_equal;
            self.attributes.right.equal = group.right_equal;
            self.attributes.ties = group.ties;
            self.add_places(declared.viewpoint(program), &group.clauses);
        }
        self.meaning.group = Some(id);
    }

    fn add_operator(&mut self, declared: Declared) {
        let Some(operator) = declared.operator(self.resolver.program) else { return };
        self.meaning.certain &= operator.group != GroupChoice::Broken;
        self.meaning.assignment |= operator.assignment;
        self.meaning.statement |= operator.statement;
        self.meaning.cast = operator.cast && self.meaning.fixity == Fixity::Infix;
        self.meaning.associativity = operator.associativity;

        self.attributes.left.equal = operator.left_equal.or(self.attributes.left.equal);
        self.attributes.right.equal = operator.right_equal.or(self.attributes.right.equal);
        self.attributes.ties = operator.ties.or(self.attributes.ties);
        self.attributes.repeatable = operator.repeatable;
        self.attributes.chains = operator.chains;
        self.attributes.loose = operator.loose;
        self.attributes.tokens = operator.tokens.clone();
        self.attributes.any_case = operator.any_case;

        let home = declared.viewpoint(self.resolver.program);
        self.add_places(home, &operator.clauses);
        for name in named_by(&operator.clauses, ClauseKind::Admits) {
            self.attributes.admits.extend(self.resolver.group_named(home, name));
        }
        for name in named_by(&operator.clauses, ClauseKind::Floor) {
            self.attributes.floors.push(self.resolver.group_named(home, name));
        }
    }

    /// `home` is the viewpoint of the declaration that has the `clauses`.
    fn add_places(&mut self, home: Viewpoint, clauses: &[Clause]) {
        for name in named_by(clauses, ClauseKind::Left) {
            self.attributes.left.place = self.place_named(home, name);
        }
        for name in named_by(clauses, ClauseKind::Right) {
            self.attributes.right.place = self.place_named(home, name);
        }
    }

    fn place_named(&mut self, home: Viewpoint, name: &Name) -> StatedPlace {
        if *name == Group::HIGHEST {
            return StatedPlace::Highest;
        }
        // An unknown name is reported at the declaration. Here it only makes the fold uncertain.
        let resolved = self.resolver.resolve_group(home, name);
        self.meaning.certain &= resolved.certain;
        resolved.group.map_or(StatedPlace::OwnGroup, StatedPlace::Group)
    }

    fn finish(mut self) -> Meaning {
        self.meaning.certain &= self.meaning.unresolved.is_none();
        if self.attributes != DEFAULT_ATTRIBUTES {
            self.meaning.attributes = Some(Arc::new(self.attributes));
        }
        self.meaning
    }
}
