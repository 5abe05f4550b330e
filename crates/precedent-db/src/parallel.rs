//! Asking queries from several threads.

use rayon::prelude::*;

use crate::database::Database;

/// For this many items, waking other threads takes longer than the work.
const FEW: usize = 2;

/// Does `work` on each item, and returns the results in the order of the items.
///
/// Each thread gets a clone of the database. No query may call this: salsa would not see what the
/// other threads read, and so would not know what that query depends on.
pub fn in_parallel<I: Copy + Sync, T: Send>(
    db: &Database,
    items: &[I],
    work: impl Fn(&Database, I) -> T + Sync,
) -> Vec<T> {
    if items.len() <= FEW || rayon::current_num_threads() == 1 {
        return items.iter().map(|&item| work(db, item)).collect();
    }
    // Files differ widely in size. With `par_bridge`, each thread takes one item at a time and not a
    // fixed share, but the results come in any order.
    let numbered = items.iter().enumerate().par_bridge();
    let mut results: Vec<(usize, T)> =
        numbered.map_with(db.clone(), |db, (number, &item)| (number, work(db, item))).collect();
    results.sort_unstable_by_key(|&(number, _)| number);
    results.into_iter().map(|(_, result)| result).collect()
}
