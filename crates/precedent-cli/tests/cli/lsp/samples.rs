//! The sources that several tests share.

use precedent_fixtures::Scratch;

pub(super) const OPERATORS: &str = "\
precedencegroup Power { associativity: right higherThan: MultiplicationPrecedence }
infix operator ** : Power
infix operator |>
public func ** (a: Int, b: Int) -> Int { a }
public func |> (a: Int, b: Int) -> Int { a }
";

/// A line whose only diagnostic is `non-associative`.
pub(super) const FAULT: &str = "let x = a == b == c";

pub(super) const MANIFEST: &str =
    r#"Package(name: "P", targets: [.target(name: "Ops"), .target(name: "App")])"#;

pub(super) const OPS: &str = "Sources/Ops/ops.swift";
pub(super) const APP: &str = "Sources/App/é 中.swift";

/// A package of two modules. `OPS` has the `OPERATORS`, and `APP` is empty.
pub(super) fn package() -> Scratch {
    let scratch = crate::scratch();
    scratch.write("Package.swift", MANIFEST);
    scratch.write(OPS, OPERATORS);
    scratch.write(APP, "");
    scratch
}

/// The manifest of a package with one target, which depends on the package that `source` locates.
pub(super) fn manifest(name: &str, source: Option<&str>) -> String {
    let dependencies = source.map(|source| format!(".package({source})")).unwrap_or_default();
    let targets = format!(r#".target(name: "{name}")"#);
    format!(r#"Package(name: "{name}", dependencies: [{dependencies}], targets: [{targets}])"#)
}

pub(super) const CHECKOUT: &str = ".build/checkouts/Ops/Sources/Ops/ops.swift";

/// A package that has fetched `Ops`. That declares `<+>`, in a group of the fetched package `Base`.
pub(super) fn package_with_checkouts() -> Scratch {
    let url = |name: &str| format!(r#"url: "https://example.com/{name}.git", from: "1.0.0""#);
    let scratch = crate::scratch();
    scratch.write("Package.swift", manifest("App", Some(&url("Ops"))));
    scratch.write(APP, "import Ops\nlet x = 1 <+> 2");
    scratch.write(".build/checkouts/Ops/.git/HEAD", "");
    scratch.write(".build/checkouts/Ops/Package.swift", manifest("Ops", Some(&url("Base"))));
    scratch.write(
        CHECKOUT,
        "import Base\ninfix operator <+> : Basic\npublic func <+> (a: Int, b: Int) -> Int { a }",
    );
    scratch.write(".build/checkouts/Base/Package.swift", manifest("Base", None));
    scratch.write(".build/checkouts/Base/Sources/Base/base.swift", "precedencegroup Basic {}");
    scratch
}
