//! Random Swift over a few names, so that they often clash.

use fastrand::Rng;

const MODULES: &[&str] = &["A", "B", "C", "D"];
const GROUPS: &[&str] = &["G", "H", "I", "AdditionPrecedence", "ComparisonPrecedence"];
const CUSTOM: &[&str] = &["<+>", "<*>", "|>", "+"];
pub(crate) const STANDARD: &[&str] =
    &["+", "-", "*", "&", "|", "<<", "==", "&&", "||", "??", "..<"];

pub(crate) fn pick<'a>(rng: &mut Rng, all: &[&'a str]) -> &'a str {
    all[rng.usize(..all.len())]
}

/// Operands are `a`, `-a`, or, while `depth` lasts, expressions in parentheses.
pub(crate) fn expression(rng: &mut Rng, operators: &[&str], depth: usize) -> String {
    let operand = |rng: &mut Rng| match rng.u8(..6) {
        0 | 1 if depth > 0 => format!("({})", expression(rng, operators, depth - 1)),
        2 => "-a".to_owned(),
        _ => "a".to_owned(),
    };
    let mut text = operand(rng);
    for _ in 0..rng.usize(1..4) {
        text += &format!(" {} {}", pick(rng, operators), operand(rng));
    }
    text
}

pub(crate) fn line(rng: &mut Rng) -> String {
    match rng.u8(..14) {
        0 | 1 => format!("{}import {}", pick(rng, &["", "@_exported "]), pick(rng, MODULES)),
        2..=4 => format!(
            "precedencegroup {} {{ associativity: {} {}: {} }}",
            pick(rng, &GROUPS[..3]),
            pick(rng, &["left", "right", "none"]),
            pick(rng, &["higherThan", "higherThan", "lowerThan"]),
            pick(rng, GROUPS),
        ),
        5..=7 => format!("infix operator {} : {}", pick(rng, CUSTOM), pick(rng, GROUPS)),
        8 => pick(rng, &["// note", "", "let x = (", "}", "#if A", "#endif", "\"é"]).to_owned(),
        9 => pick(
            rng,
            &[
                "struct S: Equatable {}",
                "typealias T = S",
                "extension S { static func == (a: T, b: T) -> Bool { true } }",
                "extension S { static func <+> (a: Int, b: Int) {} }",
            ],
        )
        .to_owned(),
        _ => format!("func f() {{ {} }}", expression(rng, &[CUSTOM, &["*", "=="]].concat(), 1)),
    }
}

pub(crate) fn carbon_line(rng: &mut Rng) -> String {
    match rng.u8(..6) {
        0 => pick(
            rng,
            &["var x: T = a ? b : c;", "var x: T = a ? b ! c;", "var x: T = a -b;", "// note"],
        )
        .to_owned(),
        _ => format!("var x: T = {};", expression(rng, &[CUSTOM, &["*", "&", "as"]].concat(), 1)),
    }
}

/// A table may import tables, built-in tables and Swift modules.
pub(crate) fn table_line(rng: &mut Rng) -> String {
    match rng.u8(..8) {
        0..=2 => format!(
            "{}import {}",
            pick(rng, &["", "", "private "]),
            pick(rng, &["T", "U", "V", "A", "swift", "carbon", "U { hiding: (\"<+>\") }"])
        ),
        3 => format!(
            "precedencegroup {} {{ higherThan: {} }}",
            pick(rng, &GROUPS[..3]),
            pick(rng, GROUPS)
        ),
        4 => format!("ternary operator _ ? _ {} _ : G", pick(rng, &[":", "!"])),
        5 => format!("infix operator {} : {} {{ cast: true }}", pick(rng, CUSTOM), rng.u8(..3)),
        _ => format!("infix operator {} : {}", pick(rng, CUSTOM), pick(rng, GROUPS)),
    }
}
