//! Small pieces of wording.

use alloc::borrow::Cow;

use crate::prelude::*;

/// Lists names as "`a`, `b` and `c`", with `conjunction` before the last.
pub fn quoted_list<T: core::fmt::Display>(
    names: impl IntoIterator<Item = T>,
    conjunction: &str,
) -> String {
    let names: Vec<String> = names.into_iter().map(|name| format!("`{name}`")).collect();
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => names.concat(),
    }
}

/// Comparing two names takes quadratic time, and nobody types one as long as this.
const MAX_NAME_LENGTH: usize = 200;

/// Names that differ this much in length are not misspellings of each other.
const MAX_LENGTH_DIFFERENCE: usize = 20;

/// The name among `known` that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() >= MAX_NAME_LENGTH {
        return None;
    }
    let wanted = stem(name);
    // A name is near if about a third of it is mistyped at most, or if it starts the same way.
    let max_distance = wanted.len().div_ceil(3);
    let min_prefix = wanted.len().clamp(3, 7);

    let mut near = Vec::new();
    for candidate in known {
        if candidate == name || candidate.len().abs_diff(name.len()) >= MAX_LENGTH_DIFFERENCE {
            continue;
        }
        let stem = stem(candidate);
        let distance = edit_distance(&wanted, &stem);
        let prefix = stem.chars().zip(wanted.chars()).take_while(|(a, b)| a == b).count();
        if distance <= max_distance || prefix >= min_prefix {
            near.push((distance, candidate));
        }
    }
    near.into_iter().min().map(|(_, candidate)| candidate)
}

/// Most of Swift's groups end in `Precedence`, which would make them all look alike.
fn stem(name: &str) -> String {
    name.to_lowercase().replace("precedence", "")
}

/// Counts insertions, deletions, replacements, and swaps of neighbours.
fn edit_distance(a: &str, b: &str) -> usize {
    let a: Vec<char> = a.chars().collect();
    let b: Vec<char> = b.chars().collect();
    // Cell `j` of row `i` is the distance from `a[..i]` to `b[..j]`. A row needs the two before it.
    let mut previous: Vec<usize> = (0..=b.len()).collect();
    let mut before_previous = previous.clone();
    let mut row = previous.clone();
    for i in 0..a.len() {
        row[0] = i + 1;
        for j in 0..b.len() {
            let by_replacing = previous[j] + usize::from(a[i] != b[j]);
            let by_inserting = row[j] + 1;
            let by_deleting = previous[j + 1] + 1;
            let mut least = by_replacing.min(by_inserting).min(by_deleting);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                let by_swapping = before_previous[j - 1] + 1;
                least = least.min(by_swapping);
            }
            row[j + 1] = least;
        }
        // Each row moves back by one, and the oldest is written over next.
        core::mem::swap(&mut before_previous, &mut previous);
        core::mem::swap(&mut previous, &mut row);
    }
    previous[b.len()]
}

/// The words of a spelling, with one space between them.
pub(crate) fn single_spaced(spelling: &str) -> Cow<'_, str> {
    if !spelling.contains(char::is_whitespace) {
        return Cow::Borrowed(spelling);
    }
    Cow::Owned(spelling.split_whitespace().collect::<Vec<_>>().join(" "))
}
