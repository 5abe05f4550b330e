//! Giving coordinates to the figures of a diagram, and to the points that its lines pass through.

use super::crossings::{self, SlotNeighbours};
use super::layering;
use precedent_analysis::picture::Diagram;

/// The space between two slots of a row, and between two rows.
const GAP: f64 = 22.0;
const ROW_GAP: f64 = 30.0;

/// Lines get a point in each row that they pass, until there are this many; the rest run straight.
const MAX_BENDS: usize = 50_000;

/// Slots are pulled towards their neighbours about this many times in all.
const EFFORT: usize = 500_000;
const MAX_ROUNDS: usize = 300;

#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub(super) width: f64,
    pub(super) height: f64,
}

/// The room that a figure takes in its row. A point on a line is a slot with no size.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    /// The centre.
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) size: Size,
    pub(super) row_height: f64,
}

pub(super) struct Coordinates {
    /// The diagram's figures, and then the points that lines pass through.
    pub(super) slots: Vec<Slot>,
    /// For each connector, the slots along it.
    pub(super) routes: Vec<Vec<usize>>,
    pub(super) size: Size,
}

/// `sizes` has the size of each figure.
pub(super) fn place(diagram: &Diagram, sizes: &[Size]) -> Coordinates {
    let mut row_of = layering::assign(diagram);
    let routes = add_bends(diagram, &mut row_of);
    let neighbours = neighbours_along(&routes, &row_of);
    let rows = crossings::minimise(slots_by_row(&row_of), &neighbours);

    let mut slots = vec![Slot::default(); row_of.len()];
    for (slot, &size) in slots.iter_mut().zip(sizes) {
        slot.size = size;
    }
    let height = place_vertically(&rows, &mut slots);
    let width = place_horizontally(&rows, &neighbours, &mut slots);
    Coordinates { slots, routes, size: Size { width, height } }
}

/// Adds a slot wherever a connector passes through a row. Returns the slots along each connector.
fn add_bends(diagram: &Diagram, row_of: &mut Vec<usize>) -> Vec<Vec<usize>> {
    let mut routes = Vec::new();
    for connector in &diagram.connectors {
        let mut route = vec![connector.from];
        let passed_rows = row_of[connector.from] + 1..row_of[connector.to];
        let bends = row_of.len() - diagram.figures.len();
        if bends + passed_rows.len() < MAX_BENDS {
            for row in passed_rows {
                route.push(row_of.len());
                row_of.push(row);
            }
        }
        route.push(connector.to);
        routes.push(route);
    }
    routes
}

fn neighbours_along(routes: &[Vec<usize>], row_of: &[usize]) -> SlotNeighbours {
    let mut above = vec![Vec::new(); row_of.len()];
    let mut below = vec![Vec::new(); row_of.len()];
    for route in routes {
        for &[upper, lower] in route.array_windows() {
            if row_of[upper] + 1 == row_of[lower] {
                above[lower].push(upper);
                below[upper].push(lower);
            }
        }
    }
    SlotNeighbours { above, below }
}

fn slots_by_row(row_of: &[usize]) -> Vec<Vec<usize>> {
    let row_count = row_of.iter().max().map_or(0, |last| last + 1);
    let mut rows = vec![Vec::new(); row_count];
    for (slot, &row) in row_of.iter().enumerate() {
        rows[row].push(slot);
    }
    rows
}

/// Returns the height of the whole.
fn place_vertically(rows: &[Vec<usize>], slots: &mut [Slot]) -> f64 {
    let mut top = 0.0;
    for row in rows {
        let row_height = row.iter().map(|&slot| slots[slot].size.height).fold(0.0, f64::max);
        for &slot in row {
            slots[slot].y = top + row_height / 2.0;
            slots[slot].row_height = row_height;
        }
        top += row_height + ROW_GAP;
    }
    (top - ROW_GAP).max(0.0)
}

/// Returns the width of the whole.
fn place_horizontally(rows: &[Vec<usize>], neighbours: &SlotNeighbours, slots: &mut [Slot]) -> f64 {
    let rounds = (EFFORT / slots.len().max(1)).clamp(2, MAX_ROUNDS);
    for _ in 0..rounds {
        for row in rows.iter().chain(rows.iter().rev()) {
            align(row, slots, |slot, slots| mean_of_neighbours(slot, neighbours, slots));
        }
    }
    // Means leave a chain slanted, so each link of one is finally set straight on the next.
    for row in rows.iter().rev() {
        align(row, slots, |slot, slots| match neighbours.below[slot][..] {
            [next] if neighbours.above[next].len() == 1 => slots[next].x,
            _ => slots[slot].x,
        });
    }

    let left_edges = slots.iter().map(|slot| slot.x - slot.size.width / 2.0);
    let left = left_edges.fold(f64::INFINITY, f64::min);
    for slot in slots.iter_mut() {
        slot.x -= left;
    }
    slots.iter().map(|slot| slot.x + slot.size.width / 2.0).fold(0.0, f64::max)
}

fn mean_of_neighbours(slot: usize, neighbours: &SlotNeighbours, slots: &[Slot]) -> f64 {
    let above = &neighbours.above[slot];
    let below = &neighbours.below[slot];
    let sum: f64 = above.iter().chain(below).map(|&other| slots[other].x).sum();
    sum / (above.len() + below.len()).max(1) as f64
}

/// Slots of a row that press against each other, and so move as one.
struct Pool {
    slots: usize,
    /// Each slot is where it wants to be if the packed row starts at some x. This is their sum.
    sum_of_starts: f64,
}

impl Pool {
    fn start(&self) -> f64 {
        self.sum_of_starts / self.slots as f64
    }
}

/// Moves each slot of a row as near to its `wanted` x as the order and the gaps allow. This is the
/// algorithm that is known as "pool adjacent violators".
fn align(row: &[usize], slots: &mut [Slot], wanted: impl Fn(usize, &[Slot]) -> f64) {
    // Where the centre of each slot would be if the row were packed tightly from 0.
    let mut packed = Vec::new();
    let mut packed_width = 0.0;
    let mut pools: Vec<Pool> = Vec::new();
    for &slot in row {
        let centre = packed_width + slots[slot].size.width / 2.0;
        packed.push(centre);
        packed_width += slots[slot].size.width + GAP;

        let mut pool = Pool { slots: 1, sum_of_starts: wanted(slot, slots) - centre };
        // A pool on the left that wants to start further right would overlap this one.
        while let Some(left) = pools.pop_if(|left| left.start() > pool.start()) {
            pool.slots += left.slots;
            pool.sum_of_starts += left.sum_of_starts;
        }
        pools.push(pool);
    }
    let mut index = 0;
    for pool in pools {
        for _ in 0..pool.slots {
            slots[row[index]].x = pool.start() + packed[index];
            index += 1;
        }
    }
}
