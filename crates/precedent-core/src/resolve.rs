//! From a spelling at a place to its meaning.

pub(crate) mod failure;
pub(crate) mod lookup;
pub(crate) mod meaning;
pub(crate) mod resolver;
pub(crate) mod spelling;
