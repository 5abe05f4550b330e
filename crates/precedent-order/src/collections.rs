//! Hash maps and sets that need no `std`.

pub type Map<K, V> = hashbrown::HashMap<K, V, rustc_hash::FxBuildHasher>;
pub type Set<T> = hashbrown::HashSet<T, rustc_hash::FxBuildHasher>;
