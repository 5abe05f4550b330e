//! Giving each figure of a diagram its row.

use std::cmp::Reverse;

use precedent_analysis::picture::{Diagram, DiagramKind};

/// A diagram of imports has at most this many boxes side by side.
const MAX_ROW: usize = 12;

/// For each figure its row, from 0 at the top. Connectors lead to later rows, except those that
/// close a cycle.
pub(crate) fn assign(diagram: &Diagram) -> Vec<usize> {
    let successors = diagram.successors();
    let mut predecessor_counts = vec![0; diagram.figures.len()];
    for connector in &diagram.connectors {
        predecessor_counts[connector.to] += 1;
    }
    let order = topological_order(&successors, &predecessor_counts);

    // Each figure starts just below the lowest of those that lead to it.
    let mut rows = vec![0; order.len()];
    let mut is_placed = vec![false; order.len()];
    for &figure in &order {
        is_placed[figure] = true;
        for &next in &successors[figure] {
            if !is_placed[next] {
                rows[next] = rows[next].max(rows[figure] + 1);
            }
        }
    }
    // Then it sinks as far as it can, if that shortens more lines than it stretches.
    for &figure in order.iter().rev() {
        if successors[figure].len() > predecessor_counts[figure] {
            let nearest: usize =
                successors[figure].iter().map(|&next| rows[next]).min().unwrap_or(0);
            rows[figure] = rows[figure].max(nearest.saturating_sub(1));
        }
    }
    match diagram.kind {
        DiagramKind::Order => rows,
        DiagramKind::Imports => narrow(&rows, order, &successors),
    }
}

/// Kahn's algorithm. Where a cycle leaves no figure ready, the first one that is left goes next.
fn topological_order(successors: &[Vec<usize>], predecessor_counts: &[usize]) -> Vec<usize> {
    let figures = 0..successors.len();
    let mut waiting_for = predecessor_counts.to_vec();
    let mut ready: Vec<usize> = figures.clone().filter(|&one| waiting_for[one] == 0).collect();
    let mut is_taken = vec![false; figures.len()];
    let mut rest = figures;
    let mut order = Vec::new();
    while let Some(figure) = ready.pop().or_else(|| rest.find(|&one| !is_taken[one])) {
        is_taken[figure] = true;
        order.push(figure);
        for &next in &successors[figure] {
            waiting_for[next] -= 1;
            if waiting_for[next] == 0 && !is_taken[next] {
                ready.push(next);
            }
        }
    }
    order
}

/// Keeps rows short. From the bottom up, each figure takes the lowest row that has room and is above
/// all its successors.
fn narrow(rows: &[usize], mut figures: Vec<usize>, successors: &[Vec<usize>]) -> Vec<usize> {
    figures.sort_by_key(|&figure| Reverse(rows[figure]));
    // A height counts rows from the bottom.
    let mut heights: Vec<Option<usize>> = vec![None; rows.len()];
    let mut occupants = vec![0; rows.len() + 1];
    for figure in figures {
        let highest_successor = successors[figure].iter().filter_map(|&next| heights[next]).max();
        let mut height = highest_successor.map_or(0, |height| height + 1);
        while occupants[height] >= MAX_ROW {
            height += 1;
        }
        heights[figure] = Some(height);
        occupants[height] += 1;
    }
    let top = heights.iter().flatten().copied().max().unwrap_or(0);
    heights.into_iter().flatten().map(|height| top - height).collect()
}
