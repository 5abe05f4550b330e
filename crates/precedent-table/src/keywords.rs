//! The reserved words of the notation.

use precedent_core::Ties;

/// The values of `ties`.
pub(crate) const TIES: [(&str, Ties); 4] = [
    ("left", Ties::Left),
    ("right", Ties::Right),
    ("earlier", Ties::Earlier),
    ("later", Ties::Later),
];

/// These start a declaration. At the start of a line, they are never the name of a group.
pub(crate) const KEYWORDS: [&str; 7] =
    ["version", "import", "precedencegroup", "prefix", "postfix", "infix", "ternary"];

/// These start a declaration too, and may also be the name of a group.
const SOFT_KEYWORDS: [&str; 6] =
    ["private", "juxtaposition", "undeclared", "operator", "ties", "tokens"];

pub(crate) fn starts_declaration(word: &str) -> bool {
    KEYWORDS.contains(&word) || SOFT_KEYWORDS.contains(&word)
}
