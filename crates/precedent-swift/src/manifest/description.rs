//! What a manifest says of its package.

use precedent_core::Diagnostic;
use precedent_syntax::Span;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Manifest {
    /// A target that the branches of an `#if` describe differently is here once for each.
    pub targets: Vec<ManifestTarget>,
    pub products: Vec<Product>,
    pub dependencies: Vec<PackageDependency>,
    /// The language mode of the package, if it is known whether `/…/` is a regex.
    pub version: Option<u8>,
    /// Whether each file in `Snippets` is a module.
    pub has_snippets: bool,
    /// The places where something that decides the modules is not a literal.
    pub computed: Vec<Span>,
    pub syntax_errors: Vec<Diagnostic<Span>>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct ManifestTarget {
    pub name: String,
    pub kind: TargetKind,
    pub path: Option<String>,
    pub sources: Option<Vec<String>>,
    /// What `exclude` and `resources` name.
    pub exclude: Vec<String>,
    pub dependencies: Vec<TargetDependency>,
    pub version: Option<u8>,
    /// Where its name is written.
    pub span: Span,
    /// False for a bare `.target(name:)` outside the list of targets, which may name a dependency.
    pub certain: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TargetKind {
    Regular,
    Test,
    Plugin,
    /// A system library, which has no Swift declarations.
    System,
}

/// A library or an executable, as other packages know it.
#[derive(Debug, PartialEq, Eq)]
pub struct Product {
    pub name: String,
    pub targets: Vec<String>,
}

/// A target or a product that a target depends on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TargetDependency {
    pub name: String,
    pub package: Option<String>,
    /// Each module that it brings under another name, with that name.
    pub aliases: Vec<(String, String)>,
}

/// A package that this one depends on.
#[derive(Debug, PartialEq, Eq)]
pub struct PackageDependency {
    pub location: PackageLocation,
    pub name: Option<String>,
    pub span: Span,
    /// False if it is only added under some condition.
    pub certain: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub enum PackageLocation {
    Path(String),
    /// A URL, or an identity in a registry.
    Remote(String),
}
