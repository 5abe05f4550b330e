//! The fold, against slow and obvious parsers and against the other ways in.

mod every_way;
mod model;
mod random_sections;
mod strategies;
