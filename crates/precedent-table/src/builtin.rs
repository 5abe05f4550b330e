//! The tables of languages that have no front end of their own.

/// The name and the text of each.
pub const TABLES: &[(&str, &str)] = &[
    ("c", include_str!("../tables/c.prec")),
    ("haskell", include_str!("../tables/haskell.prec")),
    ("javascript", include_str!("../tables/javascript.prec")),
    ("julia", include_str!("../tables/julia.prec")),
    ("lua", include_str!("../tables/lua.prec")),
    ("nix", include_str!("../tables/nix.prec")),
    ("ocaml", include_str!("../tables/ocaml.prec")),
    ("perl", include_str!("../tables/perl.prec")),
    ("php", include_str!("../tables/php.prec")),
    ("postgresql", include_str!("../tables/postgresql.prec")),
    ("prolog", include_str!("../tables/prolog.prec")),
    ("python", include_str!("../tables/python.prec")),
    ("r", include_str!("../tables/r.prec")),
    ("ruby", include_str!("../tables/ruby.prec")),
    ("rust", include_str!("../tables/rust.prec")),
    ("scala", include_str!("../tables/scala.prec")),
];
