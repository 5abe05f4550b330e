//! The spans of the arguments of macros.

use precedent_swift::SwiftFacts;
use precedent_syntax::{EntryPoint, Span};

#[test]
fn the_outermost_arguments_of_each_macro_are_found() {
    let text = "
        @Test(arguments: [1 + 2]) @available(*, deprecated) func f() {
            #expect(p || #check(q))
            #expect<T>(throws: E.self) { a + b } then: { c }
            if #available(macOS 10, *), #ready(x) { print(#file, y + z) }
        }";
    let syntax = precedent_swift::parse(&text.into(), EntryPoint::File.into());
    let facts = syntax.facts::<SwiftFacts>().unwrap();

    let found: Vec<&str> = facts.macro_arguments.iter().map(|span| span.of(text)).collect();
    let closures = "(throws: E.self) { a + b } then: { c }";
    assert_eq!(found, ["(arguments: [1 + 2])", "(p || #check(q))", closures, "(x)"]);

    let is_inside = |part: &str| {
        let start = text.find(part).unwrap();
        facts.is_in_macro_arguments(Span::new(start, start + part.len()))
    };
    assert!(is_inside("a + b"));
    assert!(!is_inside("y + z"));
}
