//! Who is speaking.

/// The program that the user runs. Messages, help and reports name it.
#[derive(Clone, Copy, Debug)]
pub struct App {
    /// The name of its command.
    pub name: &'static str,
    /// Its version, such as `1.2.0`.
    pub version: &'static str,
}
