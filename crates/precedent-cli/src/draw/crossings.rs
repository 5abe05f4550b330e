//! Ordering the rows of a diagram so that few lines cross, by the barycentre heuristic.
//!
//! A row holds *slots*: the figures, and the points at which a long line passes through the row.

/// The search makes about this many visits to a line in each sweep, over all its attempts.
const EFFORT: usize = 100_000;
const MAX_ATTEMPTS: usize = 200;

/// Mean positions are compared in thousandths, so that they can be integers.
const PRECISION: usize = 1000;

/// For each slot, those that it is joined to in the rows next to its own.
pub(super) struct SlotNeighbours {
    pub(super) above: Vec<Vec<usize>>,
    pub(super) below: Vec<Vec<usize>>,
}

#[derive(Clone, Copy)]
enum Sweep {
    /// From the top, each row follows the one above.
    Down,
    /// From the bottom, each row follows the one below.
    Up,
}

/// Sweeps down and up from several random starts, and returns the best order that it has seen.
pub(super) fn minimise(mut rows: Vec<Vec<usize>>, neighbours: &SlotNeighbours) -> Vec<Vec<usize>> {
    let lines: usize = neighbours.above.iter().map(Vec::len).sum();
    let attempts = (EFFORT / (lines + 1)).clamp(1, MAX_ATTEMPTS);
    // The seed is fixed, so that one diagram is always drawn the same way.
    let mut random = fastrand::Rng::with_seed(1);
    // For each slot, its position within its row.
    let mut positions = vec![0; neighbours.above.len()];
    let mut best_rows = rows.clone();
    let mut fewest = usize::MAX;
    for _ in 0..attempts {
        for row in &rows {
            record_positions(row, &mut positions);
        }
        for direction in [Sweep::Down, Sweep::Up, Sweep::Down, Sweep::Up, Sweep::Down] {
            sweep(direction, &mut rows, neighbours, &mut positions);
            let crossings = rows.iter().map(|row| count_below(row, neighbours, &positions)).sum();
            if crossings < fewest {
                fewest = crossings;
                best_rows = rows.clone();
            }
        }
        if fewest == 0 {
            break;
        }
        for row in &mut rows {
            random.shuffle(row);
        }
    }
    best_rows
}

fn sweep(
    direction: Sweep,
    rows: &mut [Vec<usize>],
    neighbours: &SlotNeighbours,
    positions: &mut [usize],
) {
    match direction {
        Sweep::Down => {
            for row in rows {
                sort_by_neighbours(row, &neighbours.above, positions);
            }
        }
        Sweep::Up => {
            for row in rows.iter_mut().rev() {
                sort_by_neighbours(row, &neighbours.below, positions);
            }
        }
    }
}

/// Sorts slots by the mean position of their neighbours. One without any goes by its own position.
fn sort_by_neighbours(row: &mut [usize], neighbours: &[Vec<usize>], positions: &mut [usize]) {
    row.sort_by_cached_key(|&slot| {
        let others = &neighbours[slot];
        if others.is_empty() {
            return PRECISION * positions[slot];
        }
        let sum: usize = others.iter().map(|&other| positions[other]).sum();
        PRECISION * sum / others.len()
    });
    record_positions(row, positions);
}

fn record_positions(row: &[usize], positions: &mut [usize]) {
    for (position, &slot) in row.iter().enumerate() {
        positions[slot] = position;
    }
}

/// The crossings among the lines that lead down from a row. A line crosses each that starts further
/// left and ends further right.
fn count_below(row: &[usize], neighbours: &SlotNeighbours, positions: &[usize]) -> usize {
    // Where the lines from the slots so far end, sorted.
    let mut ends: Vec<usize> = Vec::new();
    let mut crossings = 0;
    for &slot in row {
        for &next in &neighbours.below[slot] {
            crossings += ends.len() - ends.partition_point(|&end| end <= positions[next]);
        }
        for &next in &neighbours.below[slot] {
            let index = ends.partition_point(|&end| end <= positions[next]);
            ends.insert(index, positions[next]);
        }
    }
    crossings
}
