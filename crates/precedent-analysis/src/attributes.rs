//! The attributes of groups and operators in words, for explanations, diagrams, conflicts and diffs.

use precedent_core::internal::{GroupId, quoted_list};
use precedent_core::{Group, Operator, Ties};

/// What a declaration says of the two sides of an operator. A group says it of all its operators.
#[derive(Clone, Copy, Default)]
pub(crate) struct SideAttributes<'a> {
    left_place: Option<&'a str>,
    right_place: Option<&'a str>,
    left_equal: Option<bool>,
    right_equal: Option<bool>,
    ties: Option<Ties>,
}

impl<'a> SideAttributes<'a> {
    pub(crate) fn of_group(group: &'a Group) -> Self {
        Self {
            left_place: group.left_side(),
            right_place: group.right_side(),
            left_equal: group.left_equal,
            right_equal: group.right_equal,
            ties: group.ties,
        }
    }

    pub(crate) fn of_operator(operator: &'a Operator) -> Self {
        Self {
            left_place: operator.left_side(),
            right_place: operator.right_side(),
            left_equal: operator.left_equal,
            right_equal: operator.right_equal,
            ties: operator.ties,
        }
    }

    /// Fills in from the `group` what an operator leaves unsaid.
    pub(crate) fn or(self, group: Self) -> Self {
        Self {
            left_place: self.left_place.or(group.left_place),
            right_place: self.right_place.or(group.right_place),
            left_equal: self.left_equal.or(group.left_equal),
            right_equal: self.right_equal.or(group.right_equal),
            ties: self.ties.or(group.ties),
        }
    }

    /// A short phrase for each thing that is said, such as "left side highest".
    pub(crate) fn phrases(self) -> Vec<String> {
        let mut phrases = side_phrases("left", self.left_place, self.left_equal);
        phrases.extend(side_phrases("right", self.right_place, self.right_equal));
        if let Some(ties) = self.ties {
            phrases.push(format!("ties {ties}"));
        }
        phrases
    }
}

fn side_phrases(side: &str, place: Option<&str>, allows_equal: Option<bool>) -> Vec<String> {
    let mut phrases = Vec::new();
    match place {
        Some(Group::HIGHEST) => phrases.push(format!("{side} side highest")),
        Some(level) if GroupId::level(level).is_some() => {
            phrases.push(format!("{side} side at level {level}"));
        }
        Some(group) => phrases.push(format!("{side} side in {group}")),
        None => {}
    }
    match allows_equal {
        Some(true) => phrases.push(format!("an equal on the {side}")),
        Some(false) => phrases.push(format!("no equal on the {side}")),
        None => {}
    }
    phrases
}

/// The names of those `flags` that are set.
fn set_flags(flags: &[(&str, bool)]) -> Vec<String> {
    flags.iter().filter(|(_, is_set)| *is_set).map(|(name, _)| name.to_string()).collect()
}

/// All that a group says besides its relations.
pub(crate) fn group_attributes(group: &Group) -> String {
    let mut phrases = vec![format!("associativity {}", group.associativity)];
    phrases.extend(set_flags(&[
        ("assignment", group.assignment),
        ("repeatable", group.repeatable),
        ("statement", group.statement),
        ("chains", group.chains),
        ("loose", group.loose),
        ("private", group.private),
    ]));
    phrases.extend(group.admitted().map(|admitted| format!("admits `{admitted}`")));
    phrases.extend(SideAttributes::of_group(group).phrases());
    phrases.join(", ")
}

/// What an operator says of how it meets its neighbours, besides its group and its associativity.
pub(crate) fn own_nesting_phrases(operator: &Operator) -> Vec<String> {
    let mut phrases = set_flags(&[
        ("repeatable", operator.repeatable),
        ("chains", operator.chains),
        ("loose", operator.loose),
    ]);
    phrases.extend(operator.admitted().map(|admitted| format!("admits {admitted}")));
    phrases.extend(SideAttributes::of_operator(operator).phrases());
    phrases
}

/// All that an operator says besides its group.
pub(crate) fn operator_attributes(operator: &Operator) -> String {
    let mut phrases = Vec::new();
    if let Some(associativity) = operator.associativity {
        phrases.push(format!("associativity {associativity}"));
    }
    phrases.extend(own_nesting_phrases(operator));
    phrases.extend(set_flags(&[
        ("assignment", operator.assignment),
        ("statement", operator.statement),
        ("cast", operator.cast),
        ("any case", operator.any_case),
        ("private", operator.private),
    ]));
    let floors: Vec<&str> = operator.floors().collect();
    match floors[..] {
        [] => {}
        [floor] => phrases.push(format!("the floor `{floor}`")),
        _ => phrases.push(format!("the floors {}", quoted_list(floors, "and"))),
    }
    if !operator.tokens.is_empty() {
        phrases.push(format!("the tokens {}", quoted_list(&operator.tokens, "and")));
    }
    if phrases.is_empty() { "no attributes".to_owned() } else { phrases.join(", ") }
}
