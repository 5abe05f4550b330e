//! The groups and operators of one side of a diff, under the names that match them with the other.
//!
//! Ids mean nothing in another database, so declarations are matched by name. A name that several
//! modules declare is qualified by its module. Any other stays plain, so a declaration that moves to
//! another module is no change.

use std::collections::{BTreeMap, BTreeSet};

use precedent_core::internal::{Declared, GroupOrder, ModuleId, ModuleMap, Symbol};
use precedent_core::{Group, Name, Operator, Relation};
use precedent_db::{Database, SourceDb};
use precedent_order::GroupIndex;
use rustc_hash::FxHashSet;

pub(super) struct Inventory<'a> {
    pub(super) db: &'a Database,
    order: GroupOrder,
    /// The name that each group of `order` is matched by.
    group_names: Vec<String>,
    /// By that name. It has the numbered levels too.
    groups: BTreeMap<String, GroupIndex>,
    /// By a description, such as "infix operator `+`".
    pub(super) operators: BTreeMap<String, ListedOperator<'a>>,
}

pub(super) struct ListedOperator<'a> {
    pub(super) declaration: &'a Operator,
    /// The name that its group is matched by.
    pub(super) group: Option<String>,
}

/// A relation that a clause states, or that holds between two neighbouring levels.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DirectRelation<'a> {
    pub(super) higher: &'a str,
    pub(super) lower: &'a str,
    /// False if the two are declared equal.
    strict: bool,
}

/// The inventories of both sides. They are made together, since both must qualify the same names.
pub(super) fn of_both<'a>(old: &'a Database, new: &'a Database) -> [Inventory<'a>; 2] {
    let mut shared_symbols = FxHashSet::default();
    for db in [old, new] {
        shared_symbols.extend(db.global_index().in_several_modules().map(|(symbol, _)| symbol));
    }
    [old, new].map(|db| Inventory::new(db, &shared_symbols))
}

impl<'a> Inventory<'a> {
    fn new(db: &'a Database, shared_symbols: &FxHashSet<&Symbol>) -> Self {
        let resolver = db.resolver();
        let index = db.global_index();
        let preludes: FxHashSet<ModuleId> =
            index.graph.modules.iter().filter_map(|&module| db.prelude(module)).collect();
        // The names of a standard table stay plain, so that they match those of another table.
        let qualifier = |symbol: &Symbol, declared: Declared| -> Option<&Name> {
            let is_needed = shared_symbols.contains(symbol) && !preludes.contains(&declared.module);
            is_needed.then(|| resolver.module_name(declared.module))
        };

        let order = GroupOrder::new(resolver, &index.graph.modules);
        let mut group_names = Vec::new();
        let mut groups = BTreeMap::new();
        for (position, group) in (0..).zip(&order.groups) {
            let symbol = Symbol::Group(group.id.name.clone());
            let name = match group.declared.and_then(|declared| qualifier(&symbol, declared)) {
                Some(module) => format!("{module}.{}", group.id.name),
                None => group.id.name.to_string(),
            };
            groups.entry(name.clone()).or_insert(GroupIndex(position));
            group_names.push(name);
        }

        let mut operators = BTreeMap::new();
        for (symbol, declarations) in &index.symbols {
            if !matches!(symbol, Symbol::Operator(..)) {
                continue;
            }
            for &declared in declarations {
                let Some(declaration) = declared.operator(db) else { continue };
                let description = match qualifier(symbol, declared) {
                    Some(module) => format!("{symbol} of `{module}`"),
                    None => symbol.to_string(),
                };
                let position = resolver.group_of(declared).and_then(|id| order.position(&id));
                let group = position.map(|position| group_names[position.index()].clone());
                operators.entry(description).or_insert(ListedOperator { declaration, group });
            }
        }
        Self { db, order, group_names, groups, operators }
    }

    /// The names of all groups and numbered levels, sorted.
    pub(super) fn group_names(&self) -> impl Iterator<Item = &str> {
        self.groups.keys().map(String::as_str)
    }

    pub(super) fn has_group(&self, name: &str) -> bool {
        self.groups.contains_key(name)
    }

    /// `None` if there is no such group, or it is a numbered level.
    pub(super) fn group_declaration(&self, name: &str) -> Option<&'a Group> {
        let &position = self.groups.get(name)?;
        self.order.group(position).declared?.group(self.db)
    }

    /// `None` if either group is missing.
    pub(super) fn relation(&self, left: &str, right: &str) -> Option<Relation> {
        Some(self.order.order.relation(*self.groups.get(left)?, *self.groups.get(right)?))
    }

    pub(super) fn direct_relations(&self) -> BTreeSet<DirectRelation<'_>> {
        let mut relations = BTreeSet::new();
        for (_, edge) in self.order.order.edges() {
            relations.insert(DirectRelation {
                higher: &self.group_names[edge.higher.index()],
                lower: &self.group_names[edge.lower.index()],
                strict: edge.strict,
            });
        }
        relations
    }

    /// Whether `symbol` is declared more than once, so that one declaration may hide another or
    /// clash with it.
    pub(super) fn has_rivals(&self, symbol: &Symbol) -> bool {
        self.db.global_index().get(symbol).len() > 1
    }
}
