//! Small pieces of wording.

use crate::prelude::*;

/// Lists names as "`a`, `b` and `c`", with `last` as the last joining word.
pub fn quoted_list<T: core::fmt::Display>(
    names: impl IntoIterator<Item = T>,
    last: &str,
) -> String {
    let names: Vec<String> = names.into_iter().map(|name| format!("`{name}`")).collect();
    match names.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => names.concat(),
    }
}

/// The name among `known` that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let stem = |name: &str| name.to_lowercase().replace("precedence", "");
    let (wanted, length) = (stem(name), name.len());
    (known.into_iter())
        .filter(|known| length < 200 && known.len().abs_diff(length) < 20 && *known != name)
        .map(|known| (stem(known), known))
        .map(|(stem, known)| {
            let shared = stem.chars().zip(wanted.chars()).take_while(|(a, b)| a == b).count();
            (edit_distance(&wanted, &stem), shared, known)
        })
        .filter(|(distance, shared, _)| {
            *distance <= wanted.len().div_ceil(3) || *shared >= wanted.len().clamp(3, 7)
        })
        .min_by_key(|(distance, _, known)| (*distance, *known))
        .map(|(_, _, known)| known)
}

/// Counts insertions, deletions, replacements, and swaps of neighbours.
fn edit_distance(a: &str, b: &str) -> usize {
    let (a, b): (Vec<char>, Vec<char>) = (a.chars().collect(), b.chars().collect());
    let mut previous: Vec<usize> = (0..=b.len()).collect();
    let (mut before, mut row) = (previous.clone(), previous.clone());
    for i in 0..a.len() {
        row[0] = i + 1;
        for j in 0..b.len() {
            let replaced = previous[j] + usize::from(a[i] != b[j]);
            row[j + 1] = replaced.min(row[j] + 1).min(previous[j + 1] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(before[j - 1] + 1);
            }
        }
        (before, previous, row) = (previous, row, before);
    }
    previous[b.len()]
}

/// The words of a spelling, with one space between them.
pub(crate) fn single_spaced(spelling: &str) -> String {
    spelling.split_whitespace().collect::<Vec<_>>().join(" ")
}
