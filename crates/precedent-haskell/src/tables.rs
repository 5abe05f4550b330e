//! The tables that Haskell brings: one for its grammar, and one for each module of `base`.

use std::sync::LazyLock;

/// No module can have this name.
pub(crate) const GRAMMAR_NAME: &str = "haskell-grammar";

pub(crate) static ALL: LazyLock<Vec<(&str, &str)>> = LazyLock::new(|| {
    let mut tables = vec![(GRAMMAR_NAME, include_str!("grammar.prec"))];
    // After its first line, this file has a heading such as `[Data.Bits]` before each table.
    for section in include_str!("base-fixities.txt").split("\n[").skip(1) {
        tables.extend(section.split_once(']'));
    }
    tables
});
