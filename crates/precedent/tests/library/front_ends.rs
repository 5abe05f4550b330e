//! Whatever a front end hands in gives an error that names it, or else is believed.

use precedent::Element::{Infix, Operand, Prefix};
use precedent::front_end::{FrontEnd, Input, ParsedFile};
use precedent::{Code, Fixity, Language, Operator, Position, Workspace};

/// It ignores its text, and fills the file by a function.
struct Scripted(fn(&mut ParsedFile));

impl FrontEnd for Scripted {
    fn name(&self) -> &'static str {
        "scripted"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["txt"]
    }

    fn standard_table(&self) -> Option<&'static str> {
        Some("c")
    }

    fn parse(&self, _: &Input<'_>) -> ParsedFile {
        let mut file = ParsedFile::new();
        self.0(&mut file);
        file
    }
}

fn workspace(front_end: &'static Scripted, text: &str) -> Workspace {
    let mut workspace = Workspace::new();
    workspace.add_module("main", Language::new(front_end));
    workspace.set_file("main", "a.txt", text).unwrap();
    workspace
}

#[test]
#[allow(clippy::reversed_empty_ranges, reason = "that is one of the faults")]
fn a_fault_of_the_front_end_is_an_error_that_names_it() {
    const AT: Position<&str> = Position::Expression;
    static FAULTY: [Scripted; 9] = [
        Scripted(|file| file.sequence(AT, [Operand(0..1), Infix(("+", 1..2))])),
        Scripted(|file| file.sequence(AT, [Operand(0..1), Prefix(("-", 1..2)), Operand(2..3)])),
        Scripted(|file| file.sequence(AT, [Operand(0..1), Infix(("+", 1..2)), Operand(2..99)])),
        Scripted(|file| file.sequence(AT, [Operand(2..3), Infix(("+", 1..2)), Operand(0..1)])),
        // This ends in the middle of `é`.
        Scripted(|file| file.sequence(AT, [Prefix(("*", 3..4)), Operand(4..5)])),
        Scripted(|file| {
            file.sequence(AT, [Operand(0..1), Infix(("+", 1..2)), Operand(2..3)]);
            file.sequence(AT, [Operand(2..3), Infix(("*", 3..4)), Operand(4..6)]);
        }),
        Scripted(|file| file.declare(Operator::new(Fixity::Prefix, "@"), 50..51)),
        Scripted(|file| file.mention("+", 2..1)),
        Scripted(|file| file.error(7..8, "too late")),
    ];
    for (number, front_end) in FAULTY.iter().enumerate() {
        let mut workspace = workspace(front_end, "a+b*é");
        let analysis = workspace.analysis();
        let diagnostics = analysis.diagnostics();
        let fault = diagnostics.iter().find(|found| found.code == Code::MalformedSequence);
        assert!(fault.is_some_and(|fault| fault.message.contains("`scripted`")), "{number}");
        analysis.folds("a.txt").unwrap().to_string();
    }
}

#[test]
fn a_block_hides_the_operators_around_it() {
    fn sum_and_product(file: &mut ParsedFile, at: usize) {
        let span = |offset| at + offset..at + offset + 1;
        let [a, b, c] = [0, 2, 4].map(|offset| Operand(span(offset)));
        file.sequence(
            Position::Expression,
            [a, Infix(("+", span(1))), b, Infix(("*", span(3))), c],
        );
    }
    static WITH_BLOCK: Scripted = Scripted(|file| {
        file.enter_block();
        sum_and_product(file, 0);
        file.declare(Operator::infix("+", "Multiplication"), 1..2);
        file.leave_block();
        sum_and_product(file, 6);
    });
    let mut workspace = workspace(&WITH_BLOCK, "a+b*c a+b*c");
    let folds = workspace.analysis().folds("a.txt").unwrap();
    let texts: Vec<String> = folds.expressions().map(|one| one.to_string()).collect();
    assert_eq!(texts, ["(a + b) * c", "a + (b * c)"]);
}
