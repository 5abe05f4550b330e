//! What other files can see of a file's types.

use precedent_swift::{Access, SwiftFacts};
use precedent_syntax::EntryPoint;

#[test]
fn a_type_gets_its_path_and_access_from_the_types_around_it() {
    let text = "
        public struct set { struct Inner {} }
        private enum Hidden { public struct Inner {} }
        public extension Outer { struct Inner {} }
        func f() { struct Local {} }";
    let syntax = precedent_swift::parse(&text.into(), EntryPoint::File.into());
    let types = &syntax.facts::<SwiftFacts>().unwrap().signatures.types;

    let found: Vec<_> = types.iter().map(|ty| (ty.container.path.as_str(), ty.access)).collect();
    let expected = [
        ("set", Access::Public),
        ("set.Inner", Access::Internal),
        ("Hidden", Access::File),
        ("Hidden.Inner", Access::File),
        ("Outer", Access::Public),
        ("Outer.Inner", Access::Public),
    ];
    assert_eq!(found, expected);
}
