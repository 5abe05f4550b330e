//! The changes to groups, operators and relations.

use std::collections::{BTreeMap, BTreeSet};

use precedent_db::{Declared, GroupOrder, Symbol, group_order, quoted_list};
use precedent_order::Relation;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Change, ChangeKind};
use crate::Analysis;

/// With more groups than this, only pairs that a clause names are compared, not every pair.
const ALL_PAIRS: usize = 2000;

pub(super) fn changes(old: Analysis<'_>, new: Analysis<'_>) -> Vec<Change> {
    let repeated =
        [old, new].into_iter().flat_map(|side| side.resolver().names.in_several_modules());
    let repeated: FxHashSet<&Symbol> = repeated.map(|(symbol, _)| symbol).collect();
    let (old, new) = (Declarations::new(old, &repeated), Declarations::new(new, &repeated));
    let mut changes =
        [group_changes, operator_changes, relation_changes].map(|find| find(&old, &new)).concat();
    changes.sort_by_key(|change| change.kind);
    changes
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
