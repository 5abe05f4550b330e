//! A fixed map from names, which finds those of up to three bytes without comparing strings.

use crate::declarations::name::Name;
use crate::prelude::*;

const SLOTS: usize = 1 << u8::BITS;

/// Its powers are the multipliers to choose from.
const GOLDEN_RATIO: u32 = 0x9e37_79b9;

/// A name of one to three bytes, as one number. The default is no name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct ShortName(u32);

impl ShortName {
    /// The three lengths share one path, since a processor cannot predict which comes next.
    #[inline]
    fn new(name: &str) -> Option<Self> {
        let bytes = name.as_bytes();
        let length = bytes.len();
        if !(1..=3).contains(&length) {
            return None;
        }
        let packed = [bytes[0], bytes[length / 2], bytes[length - 1], length as u8];
        Some(Self(u32::from_le_bytes(packed)))
    }

    #[inline]
    fn slot(self, multiplier: u32) -> usize {
        usize::from(self.0.wrapping_mul(multiplier).to_be_bytes()[0])
    }
}

#[derive(Clone, Debug)]
pub(crate) struct NameMap<V> {
    all: Map<Name, V>,
    /// A cache in front of `all`. Of several names with the same slot, it has one.
    short: Box<[(ShortName, V); SLOTS]>,
    multiplier: u32,
}

impl<V: Copy + Default> NameMap<V> {
    pub(crate) fn new(all: Map<Name, V>) -> Self {
        let mut entries = Vec::new();
        for (name, &value) in &all {
            if let Some(short) = ShortName::new(name) {
                entries.push((short, value));
            }
        }
        let slots_used = |&multiplier: &u32| {
            let mut used = [false; SLOTS];
            for (name, _) in &entries {
                used[name.slot(multiplier)] = true;
            }
            used.iter().filter(|&&used| used).count()
        };
        // The multiplier that spreads the names over the most slots leaves the fewest out.
        let candidates = (1..=32).map(|power| GOLDEN_RATIO.wrapping_pow(power));
        let multiplier = candidates.max_by_key(slots_used).unwrap_or(GOLDEN_RATIO);

        let mut short = Box::new([Default::default(); SLOTS]);
        for (name, value) in entries {
            short[name.slot(multiplier)] = (name, value);
        }
        Self { all, short, multiplier }
    }

    #[inline]
    pub(crate) fn get(&self, name: &str) -> Option<&V> {
        if let Some(name) = ShortName::new(name)
            && let (cached, value) = &self.short[name.slot(self.multiplier)]
            && *cached == name
        {
            return Some(value);
        }
        self.uncached(name)
    }

    #[inline(never)]
    fn uncached(&self, name: &str) -> Option<&V> {
        self.all.get(name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_exactly_its_names_when_slots_collide() {
        let symbols = ["", "+", "-", "<", "=", "\0", "é", "*", "|"];
        let pairs = symbols.map(|a| symbols.map(|b| format!("{a}{b}")));
        let triples =
            pairs.as_flattened().iter().flat_map(|ab| symbols.map(|c| format!("{ab}{c}")));
        let names = Vec::from_iter(triples.map(Name::from));
        let all = Map::from_iter(names.iter().cloned().zip(0..).step_by(2));
        assert!(all.len() > SLOTS);
        let map = NameMap::new(all.clone());
        for name in &names {
            assert_eq!(map.get(name), all.get(name), "{name:?}");
        }
    }
}
