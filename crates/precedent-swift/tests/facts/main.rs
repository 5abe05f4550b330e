//! What the front end finds besides declarations and sequences.

mod macros;
mod signatures;
