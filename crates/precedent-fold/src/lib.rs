#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]
#![warn(missing_docs, unreachable_pub)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// To read this crate, start with `meet.rs`, which has the rule, and `step.rs`, which applies it.
#[cfg(feature = "alloc")]
mod driver;
mod error;
#[cfg(feature = "alloc")]
mod extension;
mod handle;
mod meet;
#[cfg(feature = "alloc")]
mod small_stack;
#[allow(missing_docs)] // The docs of `table!` describe what it calls here.
mod static_table;
mod step;

#[cfg(feature = "alloc")]
pub use crate::driver::{drive, Due, ExpressionParser};
pub use crate::error::StepError;
#[cfg(feature = "alloc")]
pub use crate::extension::{CustomOperator, Extension, UnknownGroup};
pub use crate::handle::{AsHandle, Handle};
pub use crate::meet::{Affix, Associativity, Reason, Ties};
pub use crate::static_table::StaticTable;
pub use crate::step::{Context, OperatorTable, Step};

/// What `table!` and precedent's other crates build on. It has no stable API.
#[doc(hidden)]
pub mod internal {
    pub use crate::error::{step_error, Label};
    pub use crate::handle::{handle, OperatorId};
    pub use crate::meet::{meet, meet_floor, Meeting, OperatorSide, SideOrder};
    #[cfg(feature = "alloc")]
    pub use crate::small_stack::SmallStack;
    pub use crate::static_table::compiled::Compiled;
    pub use crate::static_table::order::{GroupBounds, StaticOrder};
    pub use crate::static_table::rows::{row_count, rows, Row};
    pub use crate::static_table::section::{
        affixes, reject_repeats, Listed, Section, HIGHEST, NO_FLOOR,
    };
}
