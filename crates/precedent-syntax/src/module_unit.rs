//! How the files of a language make up modules.

/// Which files are one module, when a project is read from disk.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModuleUnit {
    /// Each file is a module, as in Haskell or Python.
    #[default]
    File,
    /// The files in one folder are, as in Go.
    Folder,
    /// The files that are built together are, as in Swift: those of an entry of `[modules]` in
    /// `precedent.toml`, or of a folder in `Sources`, or else all that are named.
    Target,
}
