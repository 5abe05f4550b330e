//! Cutting a long chain of modules into stretches that many walks can share.
//!
//! If each module of a chain walked all the way down it, time and memory would grow with the square
//! of its length. If each asked a query of the next, the stack would overflow.
//!
//! So modules have ranks, as the nodes of a skip list do: one in 16 is a *landmark*, of rank 1 or more,
//! one in 256 has rank 2 or more, and so on. A stretch runs from its first module to one of a higher
//! rank, where the next stretch starts. A walk then needs only one stretch for each rank.

use core::hash::Hash;

use crate::prelude::*;
use crate::program::module_map::{ModuleId, ModuleMap};

/// A walk takes this many steps before it heeds landmarks, so most programs never meet one.
pub(crate) const NEAR: usize = 16;

/// It comes from the name, so it is the same in every run and after every edit.
pub(crate) fn rank(layout: &dyn ModuleMap, module: ModuleId) -> u32 {
    let mix = |hash: u64, byte: u8| {
        (hash.rotate_left(29) ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    layout.module(module).name.bytes().chain([0]).fold(1, mix).leading_zeros() / NEAR.ilog2()
}

pub(crate) struct Stretch<N> {
    /// Those whose steps were taken, nearest first.
    pub(crate) covered: Vec<N>,
    /// Those that the steps led to, from which the walk has yet to go on.
    pub(crate) onward: Vec<N>,
}

impl<N: Copy + Eq + Hash> Stretch<N> {
    pub(crate) fn new<I: IntoIterator<Item = N>>(
        start: N,
        rank: impl Fn(N) -> u32,
        mut steps: impl FnMut(N) -> I,
    ) -> Self {
        let (mut covered, mut seen, mut next) = (vec![start], Set::from_iter([start]), 0);
        let own_rank = core::cell::LazyCell::new(|| rank(start));
        while let Some(&node) =
            covered.get(next).filter(|&&node| next < NEAR || rank(node) <= *own_rank)
        {
            next += 1;
            covered.extend(steps(node).into_iter().filter(|&step| seen.insert(step)));
        }
        Self { onward: covered.split_off(next), covered }
    }
}
