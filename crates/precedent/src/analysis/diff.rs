//! What changes between two workspaces or tables, and which expressions it breaks.

use std::collections::{BTreeMap, BTreeSet};

use precedent_db::{Declared, GroupOrder, Name, Symbol, group_order, quoted_list};
use precedent_order::Relation;
use rustc_hash::{FxHashMap, FxHashSet};

use super::print::Style;
use super::{Analysis, Expression, Folds};
use crate::Location;

/// With more groups than this, only pairs that a clause names are compared, not every pair.
const ALL_PAIRS: usize = 2000;

/// The differences between an old and a new workspace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diff {
    /// The expressions in both that no longer fold as they did. Silent regroupings come first.
    pub expressions: Vec<Regrouping>,
    /// The changes to groups, operators and relations, in that order.
    pub changes: Vec<Change>,
    /// Whether any expression regroups or breaks. Between two tables with no code, whether one could.
    pub breaking: bool,
}

/// An expression that folded before, and now groups differently or not at all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Regrouping {
    /// Where it is in the new workspace.
    pub location: Location,
    /// How it grouped.
    pub before: String,
    /// How it groups now; a best effort if it is broken.
    pub after: String,
    /// Why it no longer folds; `None` if it silently groups differently.
    pub error: Option<String>,
}

/// One change to the declarations.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// Its kind.
    pub kind: ChangeKind,
    /// The group or operator that changed; for a relation, the group that is or was the higher.
    pub subject: String,
    /// For a relation, the other groups; for an operator, its groups, old before new.
    pub others: Vec<String>,
    /// One sentence that stands alone.
    pub message: String,
}

/// The kinds of [`Change`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ChangeKind {
    /// A new group.
    GroupAdded,
    /// A group is gone.
    GroupRemoved,
    /// A group's associativity or another of its attributes.
    GroupChanged,
    /// A new operator.
    OperatorAdded,
    /// An operator is gone.
    OperatorRemoved,
    /// An operator is in another group.
    OperatorMoved,
    /// Groups that were unordered are ordered.
    RelationAdded,
    /// Groups that were ordered are unordered.
    RelationRemoved,
    /// Groups are ordered the other way, or became or stopped being equal.
    RelationReversed,
}

impl ChangeKind {
    /// The stable text form.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::GroupAdded => "group-added",
            Self::GroupRemoved => "group-removed",
            Self::GroupChanged => "group-changed",
            Self::OperatorAdded => "operator-added",
            Self::OperatorRemoved => "operator-removed",
            Self::OperatorMoved => "operator-moved",
            Self::RelationAdded => "relation-added",
            Self::RelationRemoved => "relation-removed",
            Self::RelationReversed => "relation-reversed",
        }
    }
}

impl Analysis<'_> {
    /// Compares this workspace, as the old one, with `new`.
    ///
    /// Groups and operators are matched by name, and also by module where several have one name.
    /// Expressions are matched by their text, within a file of the same name if there is one.
    pub fn diff(self, new: Analysis<'_>) -> Diff {
        let repeated: FxHashSet<&Symbol> = [self, new]
            .iter()
            .flat_map(|side| side.resolver().names.symbols())
            .filter_map(|(symbol, all)| {
                all.iter().any(|declared| declared.module != all[0].module).then_some(symbol)
            })
            .collect();
        let (before, after) =
            (Declarations::new(self, &repeated), Declarations::new(new, &repeated));
        let mut changes = [
            group_changes(&before, &after),
            operator_changes(&before, &after),
            relation_changes(&before, &after),
        ]
        .concat();
        changes.sort_by_key(|change| change.kind);
        let (old_folds, new_folds) = (self.all_folds(), new.all_folds());
        let expressions = regroupings((self, &old_folds), (new, &new_folds));
        let only_tables = self
            .db
            .catalog
            .checked
            .iter()
            .all(|source| source.reading(self.db).language == crate::Language::Table);
        let could_break = changes.iter().any(|change| match change.kind {
            ChangeKind::GroupAdded | ChangeKind::OperatorAdded | ChangeKind::RelationAdded => false,
            _ => only_tables,
        });
        Diff { breaking: could_break || !expressions.is_empty(), expressions, changes }
    }
}

/// One side's groups and operators, under the names that they are matched by.
struct Declarations<'a> {
    analysis: Analysis<'a>,
    order: &'a GroupOrder,
    groups: BTreeMap<String, u32>,
    group_names: FxHashMap<u32, String>,
    /// With the name of each one's group.
    operators: BTreeMap<String, (String, Option<String>)>,
}

impl<'a> Declarations<'a> {
    fn new(analysis: Analysis<'a>, repeated: &FxHashSet<&Symbol>) -> Self {
        let (resolver, order) = (analysis.resolver(), group_order(analysis.db, analysis.rules()));
        let mut this = Self {
            analysis,
            order,
            groups: BTreeMap::new(),
            group_names: FxHashMap::default(),
            operators: BTreeMap::new(),
        };
        let beneath: FxHashSet<u32> =
            resolver.graph.modules.iter().filter_map(|module| module.prelude).collect();
        // The table's own names stay plain, so that two tables can be told from each other.
        let owner = |symbol: &Symbol, declared: Declared| {
            (repeated.contains(symbol) && !beneath.contains(&declared.module))
                .then(|| resolver.module_name(declared))
        };
        for (symbol, all) in resolver.names.symbols() {
            for &declared in all {
                match symbol {
                    Symbol::Group(name) => {
                        let name = owner(symbol, declared)
                            .map_or(name.to_string(), |module| format!("{module}.{name}"));
                        this.groups.entry(name.clone()).or_insert(order.node(declared));
                        this.group_names.insert(order.node(declared), name);
                    }
                    Symbol::Operator(name, _) => {
                        let group = resolver
                            .group_of(declared)
                            .and_then(|lookup| lookup.found())
                            .map(|group| this.group_names[&order.node(group)].clone());
                        let key = owner(symbol, declared)
                            .map_or(symbol.to_string(), |module| format!("{symbol} of `{module}`"));
                        this.operators.entry(key).or_insert((name.to_string(), group));
                    }
                    Symbol::DefaultGroup => {}
                }
            }
        }
        this
    }

    /// The group's attributes in words.
    fn attributes(&self, node: u32) -> String {
        let mut attributes =
            vec![format!("associativity {}", self.order.group(node).associativity)];
        let flags = self.order.group(node).declared.group(self.analysis.db).map(|group| {
            [
                ("assignment", group.assignment),
                ("repeatable", group.repeatable),
                ("statement", group.statement),
            ]
        });
        attributes.extend(
            flags.into_iter().flatten().filter(|(_, set)| *set).map(|(name, _)| name.to_owned()),
        );
        attributes.join(", ")
    }

    fn clauses(&self) -> BTreeSet<(&str, &str, bool)> {
        let edges = self.order.order.edges().iter();
        edges
            .map(|edge| {
                (
                    self.group_names[&edge.higher].as_str(),
                    self.group_names[&edge.lower].as_str(),
                    edge.strict,
                )
            })
            .collect()
    }
}

fn change(kind: ChangeKind, subject: &str, others: Vec<String>, message: String) -> Change {
    Change { kind, subject: subject.to_owned(), others, message }
}

fn group_changes(old: &Declarations<'_>, new: &Declarations<'_>) -> Vec<Change> {
    let mut neighbours = FxHashMap::<&str, [Vec<&str>; 2]>::default();
    for (higher, lower, _) in new.clauses() {
        neighbours.entry(higher).or_default()[0].push(lower);
        neighbours.entry(lower).or_default()[1].push(higher);
    }
    let mut changes = Vec::new();
    for (name, &node) in &new.groups {
        match old.groups.get(name).map(|&was| (old.attributes(was), new.attributes(node))) {
            None => {
                let sides = ["above", "below"]
                    .into_iter()
                    .zip(neighbours.remove(name.as_str()).unwrap_or_default());
                let place: String = sides
                    .filter(|(_, all)| !all.is_empty())
                    .map(|(side, all)| format!("; {side} {}", quoted_list(all, "and")))
                    .collect();
                changes.push(change(
                    ChangeKind::GroupAdded,
                    name,
                    Vec::new(),
                    format!("group `{name}` is new{place}"),
                ));
            }
            Some((was, is)) if was != is => changes.push(change(
                ChangeKind::GroupChanged,
                name,
                Vec::new(),
                format!("group `{name}` had {was}, and now has {is}"),
            )),
            Some(_) => {}
        }
    }
    let gone = old.groups.keys().filter(|name| !new.groups.contains_key(*name));
    changes.extend(gone.map(|name| {
        change(ChangeKind::GroupRemoved, name, Vec::new(), format!("group `{name}` is gone"))
    }));
    changes
}

fn operator_changes(old: &Declarations<'_>, new: &Declarations<'_>) -> Vec<Change> {
    let place = |group: &Option<String>| {
        group.as_ref().map_or("no group".to_owned(), |group| format!("`{group}`"))
    };
    let keys: BTreeSet<&String> = old.operators.keys().chain(new.operators.keys()).collect();
    let changes = keys.into_iter().filter_map(|key| {
        let (was, is) = (old.operators.get(key), new.operators.get(key));
        let (kind, message) = match (was, is) {
            (None, Some((_, group))) => {
                (ChangeKind::OperatorAdded, format!("{key} is new, in {}", place(group)))
            }
            (Some(_), None) => (ChangeKind::OperatorRemoved, format!("{key} is gone")),
            (Some((_, from)), Some((_, to))) if from != to => (
                ChangeKind::OperatorMoved,
                format!("{key} moved from {} to {}", place(from), place(to)),
            ),
            _ => return None,
        };
        let groups = was.into_iter().chain(is).filter_map(|(_, group)| group.clone());
        Some(change(kind, &was.or(is)?.0, groups.collect(), message))
    });
    changes.collect()
}

fn relation_changes(old: &Declarations<'_>, new: &Declarations<'_>) -> Vec<Change> {
    let (was, is) = (old.clauses(), new.clauses());
    let common: Vec<&str> = old
        .groups
        .keys()
        .filter(|name| new.groups.contains_key(*name))
        .map(String::as_str)
        .collect();
    let pairs: BTreeSet<(&str, &str)> = match common.len() {
        _ if was == is && old.analysis.rules() == new.analysis.rules() => return Vec::new(),
        ..=ALL_PAIRS => common
            .iter()
            .flat_map(|&a| common.iter().map(move |&b| (a, b)))
            .filter(|(a, b)| a < b)
            .collect(),
        _ => was.symmetric_difference(&is).map(|&(a, b, _)| (a.min(b), a.max(b))).collect(),
    };
    let mut found = BTreeMap::<(ChangeKind, &str, &str), Vec<String>>::new();
    for (a, b) in pairs {
        let relation = |side: &Declarations<'_>| {
            Some(side.order.order.relation(*side.groups.get(a)?, *side.groups.get(b)?))
        };
        let Some((before, after)) =
            relation(old).zip(relation(new)).filter(|(before, after)| before != after)
        else {
            continue;
        };
        let (kind, telling) = match (before, after) {
            (Relation::Unordered, _) => (ChangeKind::RelationAdded, after),
            (_, Relation::Unordered) => (ChangeKind::RelationRemoved, before),
            _ => (ChangeKind::RelationReversed, after),
        };
        let word = match telling {
            Relation::Equal => "equal to",
            Relation::Cyclic => "in a cycle with",
            _ => "above",
        };
        let (subject, other) = if telling == Relation::Lower { (b, a) } else { (a, b) };
        found.entry((kind, subject, word)).or_default().push(other.to_owned());
    }
    let changes = found.into_iter().map(|((kind, subject, word), mut others)| {
        others.sort();
        let (when, list) = (
            if kind == ChangeKind::RelationRemoved { "no longer" } else { "now" },
            quoted_list(&others, "and"),
        );
        let aside =
            if kind == ChangeKind::RelationReversed { ", which reverses their order" } else { "" };
        change(kind, subject, others, format!("`{subject}` is {when} {word} {list}{aside}"))
    });
    changes.collect()
}

fn regroupings(old: (Analysis<'_>, &[Folds]), new: (Analysis<'_>, &[Folds])) -> Vec<Regrouping> {
    let place = |analysis: Analysis<'_>, folds: &Folds| -> [Option<Name>; 2] {
        let name = folds.path().file_name().map(|name| name.to_string_lossy().into_owned().into());
        [analysis.db.catalog.owners.get(folds.path()).cloned(), name]
    };
    let flat = |expression: &Expression<'_>| expression.print(Style::Flat).unwrap_or_default();
    let mut known = FxHashMap::<String, Vec<([Option<Name>; 2], Expression<'_>)>>::default();
    for folds in old.1 {
        let place = place(old.0, folds);
        for expression in folds.expressions() {
            let alike = known.entry(flat(&expression)).or_default();
            if alike.last().is_none_or(|(last, _)| *last != place) {
                alike.push((place.clone(), expression));
            }
        }
    }
    // Postorder with the position of each operator fixes the tree.
    let shape = |expression: &Expression<'_>| {
        let mut order: Vec<usize> = (0..expression.operations().len()).collect();
        order.sort_by_key(|&index| expression.operations()[index].at);
        (
            order,
            expression.operations().iter().filter(|operation| operation.chain.is_some()).count(),
        )
    };
    let mut found = Vec::new();
    for folds in new.1 {
        let (place, mut diagnostics) = (place(new.0, folds), None);
        for after in folds.expressions() {
            let alike = known.get(&flat(&after)).map_or(&[][..], Vec::as_slice);
            let in_module = || alike.iter().filter(|(other, _)| other[0] == place[0]);
            let renamed = || alike.iter().find(|(other, _)| other[1] == place[1]);
            let Some((_, before)) = in_module()
                .find(|(other, _)| *other == place)
                .or_else(|| in_module().next())
                .or_else(renamed)
            else {
                continue;
            };
            if !before.is_certain() || after.is_certain() && shape(before) == shape(&after) {
                continue;
            }
            let error = (!after.is_certain()).then(|| {
                let all: &Vec<_> = diagnostics.get_or_insert_with(|| {
                    new.0.file_diagnostics(folds.path()).unwrap_or_default()
                });
                let starting_at = |offset: u32| {
                    all.get(all.partition_point(|found| found.location.span.start < offset))
                        .filter(|found| found.location.span.start == offset)
                };
                let cause =
                    after.operations().iter().find_map(|operation| starting_at(operation.at.start));
                cause.map_or(
                    "the precedence of an operator in it is no longer known".to_owned(),
                    |cause| cause.message.clone(),
                )
            });
            found.push(Regrouping {
                location: after.location(),
                before: before.to_string(),
                after: after.to_string(),
                error,
            });
        }
    }
    found.sort_by_key(|regrouping| regrouping.error.is_some());
    found
}
