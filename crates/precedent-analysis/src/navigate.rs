//! What an editor asks: where operators and groups are named, what each name means, and renaming.

mod mentions;
mod references;
mod rename;

pub use mentions::{Mention, declarations, mentions};
pub use references::references;
pub use rename::rename;
