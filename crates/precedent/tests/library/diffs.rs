//! A diff says so when there is too much to compare.

use precedent::Language;
use precedent::analysis::{Change, ChangeKind};

use crate::single;

fn changes(old: &str, new: &str) -> Vec<Change> {
    let mut old = single(Language::Table, old);
    let mut new = single(Language::Table, new);
    old.analysis().diff(new.analysis()).changes
}

fn is_incomplete(changes: &[Change]) -> bool {
    changes.iter().any(|change| change.kind == ChangeKind::Incomplete)
}

#[test]
fn a_diff_of_very_many_groups_says_what_it_left_out() {
    let diff_with = |count: usize| {
        let groups: String = (0..count).map(|n| format!("precedencegroup G{n} {{}}\n")).collect();
        let old = format!("{groups}precedencegroup Top {{}}");
        let new = format!("{groups}precedencegroup Top {{ higherThan: G0 }}");
        changes(&old, &new)
    };
    let few = diff_with(10);
    let many = diff_with(2001);
    assert!(!is_incomplete(&few));
    assert!(is_incomplete(&many));
    assert_eq!(many[0].message, "`Top` is now above `G0`");
}

#[test]
fn a_diff_of_very_many_operators_says_what_it_left_out() {
    let table: String = (0..201).map(|n| format!("infix operator op{n} : {n}\n")).collect();
    assert!(is_incomplete(&changes(&table, &format!("{table}prefix operator new"))));
}
