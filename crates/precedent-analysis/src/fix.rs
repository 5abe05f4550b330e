//! Edits to a file: offering them, verifying that they keep its meaning, and applying them.

mod add_import;
mod apply;
mod edits;
mod parse_summary;
mod redundant_parentheses;
mod verifier;
mod verify_each;

pub use add_import::import_fixes;
pub use apply::{ExtraFixes, apply_safe_fixes};
pub use edits::{Edits, doc_comment_start};
pub use redundant_parentheses::{Parenthesised, redundant_parentheses};
pub use verify_each::verify_each_fix;
