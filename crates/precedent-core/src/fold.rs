//! The last step: from a flat sequence to a tree, and back.
//!
//! The rule for two operators is `precedent_fold`'s. This folder has the loop that applies it to a whole
//! sequence, and all that a library user does with that loop:
//!
//! | File | Job |
//! | --- | --- |
//! | `checked.rs` | The loop. Start here |
//! | `sink.rs`, `checks.rs` | Where its results go, and how it finds faults |
//! | `fault.rs`, `wording.rs`, `parentheses.rs` | What can be wrong, in words, and the fixes |
//! | `environment.rs` | The two questions that a fold asks of a table or a database |
//! | `sequence.rs`, `elements.rs`, `report.rs` | The loop over a caller's own types |
//! | `tokens.rs`, `read.rs` | The loop over a caller's parser |
//! | `forms.rs` | Operators of several tokens that begin alike |
//! | `print.rs` | The way back, with the fewest parentheses |
//! | `operators.rs`, `questions.rs` | The public trait that offers all this |

pub(crate) mod checked;
mod checks;
pub(crate) mod elements;
pub(crate) mod environment;
pub(crate) mod fault;
pub(crate) mod forms;
pub(crate) mod operators;
pub(crate) mod parentheses;
pub(crate) mod print;
pub(crate) mod questions;
pub(crate) mod read;
pub(crate) mod report;
pub(crate) mod sequence;
pub(crate) mod sink;
pub(crate) mod tokens;
pub(crate) mod wording;
