//! The tables of languages that have no front end of their own.

/// The name and the text of each.
pub(crate) const TABLES: &[(&str, &str)] = &[
    ("c", include_str!("../tables/c.prec")),
    ("haskell", include_str!("../tables/haskell.prec")),
    ("javascript", include_str!("../tables/javascript.prec")),
    ("postgresql", include_str!("../tables/postgresql.prec")),
    ("python", include_str!("../tables/python.prec")),
    ("rust", include_str!("../tables/rust.prec")),
];
