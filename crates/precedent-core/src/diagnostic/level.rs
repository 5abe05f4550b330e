//! The level that a user gives to a kind of diagnostic.

use crate::prelude::*;

/// Whether and how a kind of diagnostic is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// Not at all.
    Allow,
    /// As a warning.
    Warn,
    /// As an error.
    Deny,
}

/// Reads `allow`, `warn` or `deny`.
impl core::str::FromStr for Level {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "allow" => Ok(Self::Allow),
            "warn" => Ok(Self::Warn),
            "deny" => Ok(Self::Deny),
            _ => Err(format!("unknown level `{name}`, expected `allow`, `warn` or `deny`")),
        }
    }
}
