//! Placing a diagram in rows: order each row to avoid crossings, then pull neighbours into line.

use super::Diagram;

const GAP: f64 = 22.0;
const ROW_GAP: f64 = 30.0;

/// Lines get a point in each row that they pass, until there are this many; the rest run straight.
const MAX_BENDS: usize = 50_000;

#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    /// The centre.
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) width: f64,
    pub(super) height: f64,
    /// The height of its row.
    pub(super) row_height: f64,
}

pub(super) struct Layout {
    /// The diagram's nodes, and then the points that lines pass through.
    pub(super) places: Vec<Place>,
    /// For each line, the places along it.
    pub(super) paths: Vec<Vec<usize>>,
    pub(super) width: f64,
    pub(super) height: f64,
}

/// The neighbours of each place in the row above and in the row below.
type Neighbours = [Vec<Vec<usize>>; 2];

pub(super) fn layout(diagram: &Diagram, sizes: &[(f64, f64)]) -> Layout {
    let mut ranks = diagram.ranks();
    let mut paths = Vec::new();
    for line in &diagram.lines {
        let (first, passed) = (ranks.len(), ranks[line.from] + 1..ranks[line.to]);
        if first + passed.len() < sizes.len() + MAX_BENDS {
            ranks.extend(passed);
        }
        paths.push(
            [line.from].into_iter().chain(first..ranks.len()).chain([line.to]).collect::<Vec<_>>(),
        );
    }
    let mut neighbours: Neighbours = [vec![Vec::new(); ranks.len()], vec![Vec::new(); ranks.len()]];
    for step in paths
        .iter()
        .flat_map(|path| path.windows(2))
        .filter(|step| ranks[step[0]] + 1 == ranks[step[1]])
    {
        neighbours[0][step[1]].push(step[0]);
        neighbours[1][step[0]].push(step[1]);
    }
    let mut rows = vec![Vec::new(); ranks.iter().max().map_or(0, |last| last + 1)];
    ranks.iter().enumerate().for_each(|(place, &rank)| rows[rank].push(place));
    let rows = untangled(rows, &neighbours);

    let size = |place: usize| sizes.get(place).copied().unwrap_or_default();
    let mut places: Vec<Place> = (0..ranks.len())
        .map(|place| Place { width: size(place).0, height: size(place).1, ..Place::default() })
        .collect();
    let mut height = 0.0;
    for row in &rows {
        let row_height = row.iter().map(|&place| places[place].height).fold(0.0, f64::max);
        row.iter().for_each(|&place| {
            (places[place].y, places[place].row_height) = (height + row_height / 2.0, row_height)
        });
        height += row_height + ROW_GAP;
    }
    let between = |place: usize, places: &[Place]| {
        let others =
            || neighbours.iter().flat_map(|side| &side[place]).map(|&other| places[other].x);
        others().sum::<f64>() / others().count().max(1) as f64
    };
    for _ in 0..(500_000 / ranks.len().max(1)).clamp(2, 300) {
        rows.iter().chain(rows.iter().rev()).for_each(|row| align(row, &mut places, between));
    }
    // Means leave a chain slanted, so each link of one is finally set straight on the next.
    let upright = |place: usize, places: &[Place]| match neighbours[1][place][..] {
        [below] if neighbours[0][below].len() == 1 => places[below].x,
        _ => places[place].x,
    };
    rows.iter().rev().for_each(|row| align(row, &mut places, upright));

    let left = places.iter().map(|place| place.x - place.width / 2.0).fold(f64::INFINITY, f64::min);
    places.iter_mut().for_each(|place| place.x -= left);
    let width = places.iter().map(|place| place.x + place.width / 2.0).fold(0.0, f64::max);
    Layout { places, paths, width, height: (height - ROW_GAP).max(0.0) }
}

/// Sorts rows by the mean position of their neighbours, from several starts, and keeps the best.
fn untangled(mut rows: Vec<Vec<usize>>, neighbours: &Neighbours) -> Vec<Vec<usize>> {
    let mut positions = vec![0; neighbours[0].len()];
    let number = |row: &[usize], positions: &mut [usize]| {
        row.iter().enumerate().for_each(|(at, &place)| positions[place] = at)
    };
    let steps: usize = neighbours[0].iter().map(Vec::len).sum();
    let mut best = (usize::MAX, rows.clone());
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..(100_000 / (steps + 1)).clamp(1, 200) {
        rows.iter().for_each(|row| number(row, &mut positions));
        for side in [0, 1, 0, 1, 0] {
            for index in 0..rows.len() {
                let index = if side == 0 { index } else { rows.len() - 1 - index };
                rows[index].sort_by_cached_key(|&place| match &neighbours[side][place][..] {
                    [] => 1000 * positions[place],
                    all => {
                        1000 * all.iter().map(|&other| positions[other]).sum::<usize>() / all.len()
                    }
                });
                number(&rows[index], &mut positions);
            }
            let count = rows.iter().map(|row| crossings(row, &neighbours[1], &positions)).sum();
            if count < best.0 {
                best = (count, rows.clone());
            }
        }
        if best.0 == 0 {
            break;
        }
        rows.iter_mut().for_each(|row| random.shuffle(row));
    }
    best.1
}

/// The crossings among the lines that lead down from a row.
fn crossings(row: &[usize], below: &[Vec<usize>], positions: &[usize]) -> usize {
    let (mut ends, mut count) = (Vec::new(), 0);
    for &place in row {
        let targets = || below[place].iter().map(|&next| positions[next]);
        count += targets()
            .map(|target| ends.len() - ends.partition_point(|&end| end <= target))
            .sum::<usize>();
        targets()
            .for_each(|target| ends.insert(ends.partition_point(|&end| end <= target), target));
    }
    count
}

/// Moves a row as near to `wanted` as its order and gaps allow, by pooling adjacent violators.
fn align(row: &[usize], places: &mut [Place], wanted: impl Fn(usize, &[Place]) -> f64) {
    let (mut offsets, mut offset) = (Vec::new(), 0.0);
    // Runs of places that touch: how many, and the sum of where each wants the row to start.
    let mut pools: Vec<(usize, f64)> = Vec::new();
    for &place in row {
        offsets.push(offset + places[place].width / 2.0);
        offset += places[place].width + GAP;
        let mut pool = (1, wanted(place, places) - offsets[offsets.len() - 1]);
        while let Some(previous) =
            pools.pop_if(|previous| previous.1 / previous.0 as f64 > pool.1 / pool.0 as f64)
        {
            pool = (pool.0 + previous.0, pool.1 + previous.1);
        }
        pools.push(pool);
    }
    let starts =
        pools.into_iter().flat_map(|(count, sum)| std::iter::repeat_n(sum / count as f64, count));
    for ((&place, offset), start) in row.iter().zip(offsets).zip(starts) {
        places[place].x = start + offset;
    }
}
