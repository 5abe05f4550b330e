//! `Table`, `queries` and `Workspace` give the same answers.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;
use precedent::queries::{self, FileId, Module};
use precedent::{
    Code, Declarations, Element, Fixity, FoldError, Group, Import, Language, Operands, Operator,
    Severity, Table,
};

use crate::random_tables::{OPERATORS, declarations};

#[salsa::input(singleton)]
struct Program {
    modules: Vec<Module>,
    declarations: Declarations,
}

#[salsa::db]
#[derive(Clone, Default)]
pub(crate) struct Host {
    storage: salsa::Storage<Self>,
}

#[salsa::db]
impl salsa::Database for Host {}

#[salsa::db]
impl queries::Db for Host {
    fn modules(&self) -> &[Module] {
        Program::get(self).modules(self)
    }

    fn declarations(&self, _: FileId) -> &Declarations {
        Program::get(self).declarations(self)
    }
}

/// A database with one file.
pub(crate) fn host(declarations: Declarations) -> Host {
    let db = Host::default();
    Program::new(&db, vec![Module::new("main", [FileId(0)])], declarations);
    db
}

/// The bytes of a node, and those of all operations in it.
#[derive(Clone)]
struct Node(Range<usize>, BTreeSet<(usize, usize)>);

type Token = (&'static str, Range<usize>);

fn build((_, at): Token, operands: Operands<Node>) -> Node {
    let (mut whole, mut inside, mut is_link) =
        (at, BTreeSet::new(), matches!(operands, Operands::Chain(..)));
    _ = operands.try_map(|Node(range, mut operations)| {
        // The links of a chain are one operation.
        if std::mem::take(&mut is_link) {
            operations.remove(&(range.start, range.end));
        }
        whole = whole.start.min(range.start)..whole.end.max(range.end);
        inside.append(&mut operations);
        Ok::<(), ()>(())
    });
    inside.insert((whole.start, whole.end));
    Node(whole, inside)
}

/// A sequence as text, and as elements.
fn sequence(rng: &mut Rng) -> (String, Vec<Element<Node, Token>>) {
    let (mut text, mut elements, mut expects_operand) = (String::new(), Vec::new(), true);
    while expects_operand || elements.len() < 7 && rng.u8(..6) > 0 {
        let (name, fixity) = OPERATORS[rng.usize(..OPERATORS.len())];
        let start = text.len();
        let mut word = |word: &str| {
            text += &format!("{word} ");
            start..text.len() - 1
        };
        let inner = |at: usize| Node(start + at..start + at + 1, BTreeSet::new());
        let element = match (expects_operand, fixity, name) {
            (true, Fixity::Prefix, "with") => {
                Element::Form(fixity, (name, word("with x do")), vec![inner(5)])
            }
            // The elements would not show which `if` an `else` belongs to.
            (true, Fixity::Prefix, "if") => continue,
            (false, _, "from") => {
                Element::Form(fixity, (name, word("from x to x by")), vec![inner(5), inner(10)])
            }
            (false, _, "at") => Element::Form(fixity, (name, word("at x end")), vec![inner(3)]),
            (true, Fixity::Prefix, _) => Element::Prefix((name, word(name))),
            (true, _, "if") => {
                Element::LeadingTernary((name, word("if x then x else")), inner(3), inner(10))
            }
            (true, ..) => Element::Operand(Node(word("x"), BTreeSet::new())),
            (false, Fixity::Postfix, _) => Element::Postfix((name, word(name))),
            (false, _, "?:") => Element::Ternary((name, word("? x :")), inner(2)),
            (false, Fixity::Infix, _) if name != Operator::JUXTAPOSITION => {
                Element::Infix((name, word(name)))
            }
            _ => continue,
        };
        expects_operand = !matches!(
            element,
            Element::Operand(_) | Element::Postfix(_) | Element::Form(Fixity::Postfix, ..)
        );
        elements.push(element);
    }
    (text, elements)
}

fn outcome(
    result: Result<Node, FoldError<Node, Token>>,
) -> (BTreeSet<(usize, usize)>, BTreeSet<Code>) {
    match result {
        Ok(tree) => (tree.1, BTreeSet::new()),
        Err(error) => {
            (error.tree.unwrap().1, error.diagnostics.iter().map(|found| found.code).collect())
        }
    }
}

#[test]
fn the_three_ways_in_give_the_same_trees_and_codes() {
    let (mut seen, mut accepted) = (BTreeSet::new(), 0);
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let all = Declarations::from_iter(declarations(rng, true));
        let (table, db) = (Table::new(all.clone()).unwrap(), host(all.clone()));
        let mut workspace = crate::single(Language::Table, &all.to_string());
        let scope = workspace.analysis().everything();
        for _ in 0..40 {
            let (text, elements) = sequence(rng);
            let expected = outcome(table.fold(elements.clone(), build));
            assert_eq!(
                outcome(queries::fold(&db, FileId(0), elements, build)),
                expected,
                "seed {seed}: {text}"
            );
            let (folds, diagnostics) = scope.fold(&text);
            let operations = folds
                .operations()
                .map(|operation| (operation.range().start, operation.range().end));
            assert_eq!(
                (operations.collect(), diagnostics.iter().map(|found| found.code).collect()),
                expected,
                "seed {seed}: {text}\n{all}"
            );
            accepted += usize::from(expected.1.is_empty());
            seen.extend(expected.1);
        }
    }
    assert_eq!(
        seen,
        [
            Code::UnorderedGroups,
            Code::NonAssociative,
            Code::UnaryNeedsParentheses,
            Code::StatementOperator
        ]
        .into()
    );
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn in_a_host_a_cycle_is_an_error_and_a_missing_optional_module_a_warning() {
    let fold = |declarations| {
        let sequence = [
            Element::Operand(()),
            Element::Infix("+"),
            Element::Operand(()),
            Element::Infix("*"),
            Element::Operand(()),
        ];
        let first = queries::fold(&host(declarations), FileId(0), sequence, |_, _| ())
            .unwrap_err()
            .diagnostics
            .remove(0);
        (first.code, first.severity)
    };
    let groups = Declarations::from_iter([
        Group::new("A").higher_than("B"),
        Group::new("B").higher_than("A"),
    ]);
    assert_eq!(
        fold(groups.with(Operator::infix("+", "A")).with(Operator::infix("*", "B"))),
        (Code::PrecedenceCycle, Severity::Error)
    );
    assert_eq!(
        fold(Declarations::new().with(Import::new("gone").optional())),
        (Code::UnknownOperator, Severity::Warning)
    );
}
