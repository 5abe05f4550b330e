//! Choosing the group for one of Swift 2's levels.

use precedent_core::Associativity;
use precedent_core::internal::{Declared, ModuleId, Symbol, Viewpoint};
use precedent_db::{Database, SourceDb};

use crate::migration::swift2::{STANDARD_GROUPS, Swift2Level};

pub(super) enum PlannedGroup {
    /// A standard group, or one that was planned for an earlier operator.
    Existing { name: String },
    /// A group that must be declared, with these lines in its body.
    New { name: String, attributes: Vec<String> },
}

/// A group that the migration declares.
struct NewGroup {
    name: String,
    level: Swift2Level,
    module: ModuleId,
}

/// A group that a new one could be related to.
struct NumberedGroup<'a> {
    number: u32,
    name: &'a str,
}

pub(super) struct GroupPlanner<'a> {
    db: &'a Database,
    new_groups: Vec<NewGroup>,
}

impl<'a> GroupPlanner<'a> {
    pub(super) fn new(db: &'a Database) -> Self {
        Self { db, new_groups: Vec::new() }
    }

    /// The group for an `operator` that had this level.
    pub(super) fn group_for(&mut self, operator: Declared, level: Swift2Level) -> PlannedGroup {
        let standard = STANDARD_GROUPS.iter().find(|group| fits_standard(level, group.level));
        if let Some(group) = standard {
            return PlannedGroup::Existing { name: group.name.to_owned() };
        }

        let visible_modules = self.db.resolver().visible_modules(Viewpoint::File(operator.file));
        let visible: Vec<&NewGroup> = self
            .new_groups
            .iter()
            .filter(|group| visible_modules.contains(&group.module))
            .collect();
        if let Some(group) = visible.iter().find(|group| group.level == level) {
            return PlannedGroup::Existing { name: group.name.clone() };
        }

        let mut others = Vec::new();
        for group in &STANDARD_GROUPS {
            others.push(NumberedGroup { number: group.level.number, name: group.name });
        }
        for group in visible {
            others.push(NumberedGroup { number: group.level.number, name: &group.name });
        }
        let attributes = attributes(level, &others);
        let name = self.unused_name(level);
        self.new_groups.push(NewGroup { name: name.clone(), level, module: operator.module });
        PlannedGroup::New { name, attributes }
    }

    /// A name such as `Precedence145Left`, with a number after it if some module has that one.
    fn unused_name(&self, level: Swift2Level) -> String {
        let mut base = format!("Precedence{}", level.number);
        base += match level.associativity {
            Associativity::Left => "Left",
            Associativity::Right => "Right",
            Associativity::None => "",
        };
        if level.assignment {
            base += "Assignment";
        }
        let mut name = base.clone();
        let mut count = 1;
        while self.is_taken(&name) {
            count += 1;
            name = format!("{base}_{count}");
        }
        name
    }

    fn is_taken(&self, name: &str) -> bool {
        let is_declared = !self.db.global_index().get(&Symbol::Group(name.into())).is_empty();
        is_declared || self.new_groups.iter().any(|group| group.name == name)
    }
}

/// Whether an operator of `level` belongs in the group of `standard`. Many declarations on the level
/// of assignments left out the word `assignment`, so it is only needed of the group.
fn fits_standard(level: Swift2Level, standard: Swift2Level) -> bool {
    level.number == standard.number
        && level.associativity == standard.associativity
        && (standard.assignment || !level.assignment)
}

/// The body of a group for `level`, which puts it between the nearest of the `others`.
fn attributes(level: Swift2Level, others: &[NumberedGroup<'_>]) -> Vec<String> {
    let mut attributes = Vec::new();
    if level.associativity != Associativity::None {
        attributes.push(format!("associativity: {}", level.associativity));
    }
    if level.assignment {
        attributes.push("assignment: true".to_owned());
    }

    // The default level shares its number with `?:`. Like `DefaultPrecedence`, it goes above that.
    let is_default = Swift2Level { assignment: false, ..level } == Swift2Level::DEFAULT;
    let is_lower = |&number: &u32| number < level.number || is_default && number == level.number;
    let numbers = || others.iter().map(|group| group.number);
    if let Some(next_lower) = numbers().filter(is_lower).max() {
        attributes.push(format!("higherThan: {}", names_at(next_lower, others)));
    }
    if let Some(next_higher) = numbers().filter(|&number| number > level.number).min() {
        attributes.push(format!("lowerThan: {}", names_at(next_higher, others)));
    }
    attributes
}

fn names_at(number: u32, groups: &[NumberedGroup<'_>]) -> String {
    let at_number = groups.iter().filter(|group| group.number == number);
    at_number.map(|group| group.name).collect::<Vec<_>>().join(", ")
}
