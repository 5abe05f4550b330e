//! How a text is to be read.

/// What a parser is told besides the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseOptions {
    pub entry_point: EntryPoint,
    /// The major version of the language that it is written in, if that is known.
    pub version: Option<u8>,
    /// The conditions of conditional compilation whose values the build system fixes.
    pub conditions: &'static [KnownCondition],
}

/// A name that conditional compilation can test, such as Swift's `SWIFT_PACKAGE`, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KnownCondition {
    pub name: &'static str,
    pub holds: bool,
}

/// How much of a text to parse, and as what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryPoint {
    /// A whole file.
    File,
    /// A file, of which only what other files can see is wanted.
    Declarations,
    /// One expression and nothing else.
    Expression,
}

impl From<EntryPoint> for ParseOptions {
    fn from(entry_point: EntryPoint) -> Self {
        Self { entry_point, version: None, conditions: &[] }
    }
}
