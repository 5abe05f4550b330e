//! Between two tables, the pairs of operators that are valid in both and mean something else.

use precedent_core::internal::{Meeting, OperatorRef, Resolver, Viewpoint, meeting_of};
use precedent_core::{Meaning, Name, Operator};
use precedent_db::Database;
use rustc_hash::FxHashSet;

use crate::diff::change::{Change, ChangeKind};
use crate::operator_pair::{PairExample, Spelling};
use crate::workspace::{WholeProgram, visible_operators, workspace_viewpoint};

/// The number of pairs is quadratic. Only this many representatives are compared, and the diff says
/// so if there are more.
const MAX_REPRESENTATIVES: usize = 200;

/// One operator that stands for all that have its meaning in both tables. `+` stands for `-`, say.
struct Representative {
    name: Name,
    spelling: Spelling,
    old: Meaning,
    new: Meaning,
}

/// One change for each pair of representatives that regroups, with an example.
pub(super) fn find(old: &Database, new: &Database) -> Vec<Change> {
    let representatives = representatives(old, new);
    let compared = &representatives[..representatives.len().min(MAX_REPRESENTATIVES)];
    let regrouped = |left, right| regrouped(old.name_resolver(), new.name_resolver(), left, right);

    let mut changes = Vec::new();
    for (position, tighter) in compared.iter().enumerate() {
        for looser in &compared[position..] {
            // Tables list their higher groups first, and `a + b * c` is the familiar way to show
            // precedence. The other order is only shown if this one does not regroup.
            changes.extend(regrouped(looser, tighter).or_else(|| regrouped(tighter, looser)));
        }
    }
    if let Some(first_left_out) = representatives.get(MAX_REPRESENTATIVES) {
        let name = &first_left_out.name;
        let message = format!(
            "there are more than {MAX_REPRESENTATIVES} kinds of operator, so the pairs with `{name}` \
             and later ones were not compared"
        );
        changes.push(Change::new(ChangeKind::Incomplete, name, message));
    }
    changes
}

/// The representatives of the operators that both tables have, in the order of the old one.
fn representatives(old: &Database, new: &Database) -> Vec<Representative> {
    let old_viewpoint = workspace_viewpoint(old);
    let new_viewpoint = workspace_viewpoint(new);
    let old_resolver = old.resolver_at(old_viewpoint);
    let new_resolver = new.resolver_at(new_viewpoint);
    // One table may declare an operator that the other only has by the form of its spelling.
    let mut operators = in_declaration_order(old_resolver, old_viewpoint);
    operators.extend(in_declaration_order(new_resolver, new_viewpoint));

    let mut representatives = Vec::new();
    let mut seen = FxHashSet::default();
    for operator in operators {
        let reference = OperatorRef::new(operator.name.clone(), operator.fixity);
        let old_meaning = old_resolver.meaning(old_viewpoint, &reference);
        let new_meaning = new_resolver.meaning(new_viewpoint, &reference);
        if old_meaning.certain
            && new_meaning.certain
            && seen.insert([old_meaning.clone(), new_meaning.clone()])
        {
            representatives.push(Representative {
                name: operator.name.clone(),
                spelling: Spelling::new(&operator.name, operator.fixity, Some(operator)),
                old: old_meaning,
                new: new_meaning,
            });
        }
    }
    representatives
}

fn in_declaration_order(resolver: Resolver<'_>, viewpoint: Viewpoint) -> Vec<&Operator> {
    let mut operators = visible_operators(resolver, viewpoint);
    operators.sort_by_key(|declared| declared.id);
    operators.into_iter().filter_map(|declared| declared.operator(resolver.program)).collect()
}

/// The change, if both tables accept `left` followed by `right`, and group them differently.
fn regrouped(
    old: Resolver<'_>,
    new: Resolver<'_>,
    left: &Representative,
    right: &Representative,
) -> Option<Change> {
    let example = PairExample::new(&left.spelling, &right.spelling)?;
    let before = describe(&example, meeting_of(old, &left.old, &right.old)?)?;
    let after = describe(&example, meeting_of(new, &left.new, &right.new)?)?;
    if before == after {
        return None;
    }
    let message = format!("`{}` meant {before}, and now means {after}", example.flat());
    let change = Change::new(ChangeKind::PairRegrouped, &left.name, message);
    Some(change.with_others(vec![right.name.to_string()]))
}

/// A grouping in words; `None` if the example needs parentheses.
fn describe(example: &PairExample<'_>, meeting: Meeting) -> Option<String> {
    match meeting {
        Meeting::EarlierFirst | Meeting::LaterFirst => {
            Some(format!("`{}`", example.grouped(meeting)))
        }
        Meeting::Chain => Some("one chain of three operands".to_owned()),
        Meeting::Conflict(_) => None,
    }
}
