//! Hash maps and sets that need no `std`.

use alloc::vec::Vec;
use core::hash::Hash;

/// A hash map with a fast hash function that is the same in every run.
pub type Map<K, V> = hashbrown::HashMap<K, V, rustc_hash::FxBuildHasher>;

/// A hash set with a fast hash function that is the same in every run.
pub type Set<T> = hashbrown::HashSet<T, rustc_hash::FxBuildHasher>;

/// Keeps the first of each value, in order.
pub fn without_repeats<T: Clone + Eq + Hash>(mut values: Vec<T>) -> Vec<T> {
    if values.len() > 1 {
        let mut seen = Set::default();
        values.retain(|value| seen.insert(value.clone()));
    }
    values
}
