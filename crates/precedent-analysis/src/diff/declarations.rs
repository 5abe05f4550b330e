//! The changes to groups, operators and relations.

use std::collections::{BTreeMap, BTreeSet};

use precedent_core::internal::{
    Declared, GroupId, GroupOrder, ModuleMap, Symbol, Viewpoint, quoted_list,
};
use precedent_core::{Fixity, Operator, Relation};
use precedent_order::GroupIndex;
use rustc_hash::{FxHashMap, FxHashSet};

use super::change::{Change, ChangeKind};
use crate::Survey;

/// With more groups than this, only pairs that a clause names are compared, not every pair.
const ALL_PAIRS: usize = 2000;

pub(super) fn changes(old: Survey<'_>, new: Survey<'_>) -> Vec<Change> {
    let repeated =
        [old, new].into_iter().flat_map(|side| side.db.global_index().in_several_modules());
    let repeated: FxHashSet<&Symbol> = repeated.map(|(symbol, _)| symbol).collect();
    let (old, new) = (Side::new(old, &repeated), Side::new(new, &repeated));
    [group_changes, operator_changes, relation_changes, export_changes]
        .map(|find| find(&old, &new))
        .concat()
}

/// One side's groups and operators, under the names that they are matched by.
struct Side<'a> {
    survey: Survey<'a>,
    order: GroupOrder,
    /// With the numbered levels.
    groups: BTreeMap<String, GroupIndex>,
    group_names: FxHashMap<GroupId, String>,
    operators: BTreeMap<String, Member<'a>>,
}

struct Member<'a> {
    operator: &'a Operator,
    group: Option<String>,
}

/// A declared relation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link<'a> {
    higher: &'a str,
    lower: &'a str,
    strict: bool,
}

impl<'a> Side<'a> {
    fn new(survey: Survey<'a>, repeated: &FxHashSet<&Symbol>) -> Self {
        let (db, resolver, overview) = (survey.db, survey.resolver(), survey.db.global_index());
        let order = GroupOrder::new(resolver, &overview.graph.modules);
        let beneath: FxHashSet<_> =
            overview.graph.modules.iter().filter_map(|&module| db.prelude(module)).collect();
        // The table's own names stay plain, so that two tables can be told from each other.
        let owner = |symbol: &Symbol, declared: Declared| {
            (repeated.contains(symbol) && !beneath.contains(&declared.module))
                .then(|| resolver.module_name(declared.module))
        };
        let (mut groups, mut group_names, mut operators) =
            (BTreeMap::new(), FxHashMap::default(), BTreeMap::new());
        for (index, group) in (0..).map(GroupIndex).zip(&order.groups) {
            let module = group
                .declared
                .and_then(|declared| owner(&Symbol::Group(group.id.name.clone()), declared));
            let name = module
                .map_or(group.id.name.to_string(), |module| format!("{module}.{}", group.id.name));
            groups.entry(name.clone()).or_insert(index);
            group_names.insert(group.id.clone(), name);
        }
        for (symbol, all) in overview.symbols.iter().filter(|(symbol, _)| symbol.is_declared_name())
        {
            for (declared, operator) in
                all.iter().filter_map(|&declared| Some((declared, declared.operator(db)?)))
            {
                let group =
                    resolver.group_of(declared).and_then(|group| group_names.get(&group).cloned());
                let key = owner(symbol, declared)
                    .map_or(symbol.to_string(), |module| format!("{symbol} of `{module}`"));
                operators.entry(key).or_insert(Member { operator, group });
            }
        }
        Self { survey, order, groups, group_names, operators }
    }

    /// The attributes of a group in words; `None` for a numbered level.
    fn attributes(&self, index: GroupIndex) -> Option<String> {
        let group = self.order.group(index).declared?.group(self.survey.db)?;
        let flags = [
            ("assignment", group.assignment),
            ("repeatable", group.repeatable),
            ("statement", group.statement),
            ("chains", group.chains),
            ("loose", group.loose),
            ("private", group.private),
        ];
        let mut attributes = vec![format!("associativity {}", group.associativity)];
        attributes
            .extend(flags.into_iter().filter(|(_, set)| *set).map(|(name, _)| name.to_owned()));
        attributes.extend(group.admitted().map(|name| format!("admits `{name}`")));
        Some(attributes.join(", "))
    }

    fn links(&self) -> BTreeSet<Link<'_>> {
        let name = |index| self.group_names[&self.order.group(index).id].as_str();
        self.order
            .order
            .edges()
            .map(|(_, edge)| Link {
                higher: name(edge.higher),
                lower: name(edge.lower),
                strict: edge.strict,
            })
            .collect()
    }

    /// Whether another module declares the name too, so that it may hide that one or clash with it.
    fn has_rival(&self, symbol: &Symbol) -> bool {
        self.survey.db.global_index().get(symbol).len() > 1
    }
}

/// The attributes of an operator in words.
fn own_attributes(operator: &Operator) -> String {
    let mut attributes =
        Vec::from_iter(operator.associativity.map(|side| format!("associativity {side}")));
    let flags =
        [("cast", operator.cast), ("any case", operator.any_case), ("private", operator.private)];
    attributes.extend(flags.into_iter().filter(|(_, set)| *set).map(|(name, _)| name.to_owned()));
    attributes.extend(operator.floor().map(|floor| format!("the floor `{floor}`")));
    attributes.extend(
        (operator.fixity == Fixity::Ternary)
            .then(|| format!("the tokens {}", quoted_list(&operator.tokens, "and"))),
    );
    if attributes.is_empty() { "no attributes".to_owned() } else { attributes.join(", ") }
}

fn group_changes(old: &Side<'_>, new: &Side<'_>) -> Vec<Change> {
    let mut neighbours = FxHashMap::<&str, [Vec<&str>; 2]>::default();
    for Link { higher, lower, .. } in new.links() {
        neighbours.entry(higher).or_default()[0].push(lower);
        neighbours.entry(lower).or_default()[1].push(higher);
    }
    let mut changes = Vec::new();
    for (name, &index) in &new.groups {
        let Some(is) = new.attributes(index) else { continue };
        match old.groups.get(name).and_then(|&was| old.attributes(was)) {
            None => {
                let sides = ["above", "below"]
                    .into_iter()
                    .zip(neighbours.remove(name.as_str()).unwrap_or_default());
                let place: String = sides
                    .filter(|(_, all)| !all.is_empty())
                    .map(|(side, all)| format!("; {side} {}", quoted_list(all, "and")))
                    .collect();
                let change = Change::new(
                    ChangeKind::GroupAdded,
                    name,
                    Vec::new(),
                    format!("group `{name}` is new{place}"),
                );
                changes.push(Change {
                    could_break: new.has_rival(&Symbol::Group(new.order.name(index).clone())),
                    ..change
                });
            }
            Some(was) if was != is => changes.push(Change::new(
                ChangeKind::GroupChanged,
                name,
                Vec::new(),
                format!("group `{name}` had {was}, and now has {is}"),
            )),
            Some(_) => {}
        }
    }
    let gone = old.groups.iter().filter(|(name, index)| {
        !new.groups.contains_key(*name) && old.attributes(**index).is_some()
    });
    changes.extend(gone.map(|(name, _)| {
        Change::new(ChangeKind::GroupRemoved, name, Vec::new(), format!("group `{name}` is gone"))
    }));
    changes
}

fn operator_changes(old: &Side<'_>, new: &Side<'_>) -> Vec<Change> {
    let place = |member: &Member<'_>| match &member.group {
        Some(level) if GroupId::level(level).is_some() => format!("level {level}"),
        Some(group) => format!("`{group}`"),
        None => "no group".to_owned(),
    };
    let mut changes = Vec::new();
    for key in old.operators.keys().chain(new.operators.keys()).collect::<BTreeSet<_>>() {
        let (was, is) = (old.operators.get(key), new.operators.get(key));
        let Some(operator) = was.or(is).map(|member| member.operator) else { continue };
        let groups =
            || was.into_iter().chain(is).filter_map(|member| member.group.clone()).collect();
        let change = |kind, message| Change::new(kind, &operator.name, groups(), message);
        match (was, is) {
            (Some(was), Some(is)) => {
                let (had, has) = (own_attributes(was.operator), own_attributes(is.operator));
                changes.extend((was.group != is.group).then(|| {
                    change(
                        ChangeKind::OperatorMoved,
                        format!("{key} moved from {} to {}", place(was), place(is)),
                    )
                }));
                changes.extend((had != has).then(|| {
                    change(
                        ChangeKind::OperatorChanged,
                        format!("{key} had {had}, and now has {has}"),
                    )
                }));
            }
            (None, Some(is)) => {
                let could_break =
                    new.has_rival(&Symbol::Operator(operator.name.clone(), operator.fixity));
                changes.push(Change {
                    could_break,
                    ..change(ChangeKind::OperatorAdded, format!("{key} is new, in {}", place(is)))
                });
            }
            (_, None) => {
                changes.push(change(ChangeKind::OperatorRemoved, format!("{key} is gone")))
            }
        }
    }
    changes
}

fn relation_changes(old: &Side<'_>, new: &Side<'_>) -> Vec<Change> {
    let (was, is) = (old.links(), new.links());
    let common: Vec<&str> = old
        .groups
        .keys()
        .filter(|name| new.groups.contains_key(*name))
        .map(String::as_str)
        .collect();
    let pairs: BTreeSet<(&str, &str)> = match common.len() {
        _ if was == is && old.survey.resolver().rules == new.survey.resolver().rules => {
            return Vec::new();
        }
        ..=ALL_PAIRS => common
            .iter()
            .flat_map(|&a| common.iter().map(move |&b| (a, b)))
            .filter(|(a, b)| a < b)
            .collect(),
        _ => was
            .symmetric_difference(&is)
            .map(|link| (link.higher.min(link.lower), link.higher.max(link.lower)))
            .collect(),
    };
    let mut found = BTreeMap::<(ChangeKind, &str, &str), Vec<String>>::new();
    for (a, b) in pairs {
        let relation = |side: &Side<'_>| {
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
        Change::new(kind, subject, others, format!("`{subject}` is {when} {word} {list}{aside}"))
    });
    changes.collect()
}

/// The names that still exist, and that the importers of some module no longer get.
fn export_changes(old: &Side<'_>, new: &Side<'_>) -> Vec<Change> {
    let mut changes = Vec::new();
    for module in old.survey.own_modules() {
        let name = &old.survey.db.module(module).name;
        let Some(now) = new.survey.db.catalog.modules.get(name) else { continue };
        let (before, after) = (old.survey.resolver(), new.survey.resolver());
        let mut lost = before.symbols_in_reach(Viewpoint::Module(module));
        lost.retain(|symbol| {
            before.exports(module, symbol)
                && !after.exports(now.id, symbol)
                && !new.survey.db.global_index().get(symbol).is_empty()
        });
        let names: BTreeSet<String> =
            lost.iter().filter_map(|symbol| Some(symbol.name()?.to_string())).collect();
        if !names.is_empty() {
            let message =
                format!("`{name}` no longer gives its importers {}", quoted_list(&names, "and"));
            changes.push(Change::new(
                ChangeKind::ExportRemoved,
                name,
                names.into_iter().collect(),
                message,
            ));
        }
    }
    changes
}
