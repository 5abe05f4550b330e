//! `precedent lsp`, driven over the protocol.

mod editor;
mod features;
mod sync;

use precedent_fixtures::Scratch;

const OPERATORS: &str = "\
precedencegroup Power { associativity: right higherThan: MultiplicationPrecedence }
infix operator ** : Power
infix operator |>
public func ** (a: Int, b: Int) -> Int { a }
public func |> (a: Int, b: Int) -> Int { a }
";
const OPS: &str = "Sources/Ops/ops.swift";
const APP: &str = "Sources/App/é 中.swift";

/// A package of two modules.
fn package() -> Scratch {
    let scratch = crate::scratch();
    scratch.write(
        "Package.swift",
        "Package(name: \"P\", targets: [.target(name: \"Ops\"), .target(name: \"App\")])",
    );
    scratch.write(OPS, OPERATORS).write(APP, "");
    scratch
}
