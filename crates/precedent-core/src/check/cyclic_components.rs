//! The parts of an order that have cycles.

use alloc::collections::BTreeMap;

use precedent_order::{EdgeIndex, GroupIndex, Order, strongly_connected_components};

use crate::prelude::*;

/// The edges, sorted, within a strongly connected component: a set of groups that all reach each
/// other. At least one edge is strict, or else the groups would merely be equal.
///
/// It may hold one cycle or very many, and gets one report.
pub(super) type CyclicComponent = Vec<EdgeIndex>;

/// The cyclic components of a whole order.
pub(super) fn cyclic_components(order: &Order) -> Vec<CyclicComponent> {
    let edges: Vec<EdgeIndex> = order.edges().map(|(index, _)| index).collect();
    cyclic_components_among(order, &edges)
}

/// The cyclic components that some of its `edges` form, which must be sorted.
pub(super) fn cyclic_components_among(order: &Order, edges: &[EdgeIndex]) -> Vec<CyclicComponent> {
    // The groups are numbered afresh, so that a few edges cost little in a large order.
    let mut numbers = Map::<GroupIndex, u32>::default();
    let mut number = |group| {
        let next = numbers.len() as u32;
        *numbers.entry(group).or_insert(next)
    };
    let mut ends = Vec::new();
    for &index in edges {
        let edge = order.edge(index);
        ends.push((number(edge.higher), number(edge.lower)));
    }

    let component_of = strongly_connected_components(numbers.len(), ends.iter().copied());
    let mut components = BTreeMap::<u32, CyclicComponent>::new();
    for (&index, (higher, lower)) in edges.iter().zip(ends) {
        let component = component_of[higher as usize];
        if component == component_of[lower as usize] {
            components.entry(component).or_default().push(index);
        }
    }
    components.retain(|_, edges| edges.iter().any(|&index| order.edge(index).strict));
    components.into_values().collect()
}
