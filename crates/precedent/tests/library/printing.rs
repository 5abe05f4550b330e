//! Printed trees fold back to themselves, and have no parenthesis to spare.

use fastrand::Rng;
use precedent::{
    Declarations, Fixity, FoldError, Operands, Operators, Piece, Position, Shape, Table, Tokens,
};

use crate::random_tables::{OPERATORS, declarations, form};

#[derive(Clone, Debug, PartialEq)]
enum Tree {
    Leaf,
    Operation(&'static str, Operands<Box<Tree>>),
}

fn tree(rng: &mut Rng, table: &Table, depth: usize) -> Box<Tree> {
    if depth == 0 || rng.u8(..5) == 0 {
        return Box::new(Tree::Leaf);
    }
    let (name, fixity) = OPERATORS[rng.usize(..OPERATORS.len())];
    let [a, b, c] = [(); 3].map(|()| tree(rng, table, depth - 1));
    // Two operators form a chain if the fold makes one of them.
    let continues = |first: &'static str| {
        use precedent::Element::{Infix, Operand};
        let sequence = [Operand(false), Infix(first), Operand(false), Infix(name), Operand(false)];
        table.fold(sequence, |_, operands| matches!(operands, Operands::Chain(..))).unwrap_or(false)
    };
    let is_form = form(name, fixity).is_some();
    let operands = match (fixity, &*a) {
        (Fixity::Prefix, _) if is_form => {
            Operands::Form { left: None, inner: vec![a], right: Some(b) }
        }
        (Fixity::Postfix, _) if is_form => {
            Operands::Form { left: Some(a), inner: vec![b], right: None }
        }
        (Fixity::Infix, _) if is_form => {
            Operands::Form { left: Some(a), inner: vec![b, Box::new(Tree::Leaf)], right: Some(c) }
        }
        (Fixity::Prefix, _) => Operands::Prefix(a),
        (Fixity::Postfix, _) => Operands::Postfix(a),
        (Fixity::Ternary, _) => Operands::Ternary(a, b, c),
        (_, Tree::Operation(first, Operands::Infix(..) | Operands::Chain(..)))
            if rng.bool() && continues(first) =>
        {
            Operands::Chain(a, b)
        }
        _ => Operands::Infix(a, b),
    };
    Box::new(Tree::Operation(name, operands))
}

/// A hand-written parser over words.
struct Parser<'a> {
    table: &'a Table,
    words: &'a [&'static str],
}

impl Tokens for Parser<'_> {
    type Node = Box<Tree>;
    type Operator = &'static str;
    type Error = ();

    fn peek_operator(&mut self) -> Option<&'static str> {
        self.words.first().copied().filter(|word| !["x", "(", ")"].contains(word))
    }

    fn consume(&mut self) {
        self.words = &self.words[1..];
    }

    fn at_operand(&mut self) -> bool {
        matches!(self.words.first(), Some(&"x" | &"("))
    }

    fn operand(&mut self) -> Result<Box<Tree>, ()> {
        match self.words.split_off_first() {
            Some(&"x") => Ok(Box::new(Tree::Leaf)),
            Some(&"(") => self
                .table
                .read(Position::Expression, self)
                .ok()
                .filter(|_| self.words.split_off_first() == Some(&")"))
                .ok_or(()),
            _ => Err(()),
        }
    }

    fn build(
        &mut self,
        operator: &'static str,
        operands: Operands<Box<Tree>>,
    ) -> Result<Box<Tree>, ()> {
        let name = if operator == "?" { "?:" } else { operator };
        Ok(Box::new(Tree::Operation(name, operands)))
    }

    fn recover(&mut self, _: FoldError<Box<Tree>, &'static str>) -> Result<Box<Tree>, ()> {
        Err(())
    }

    fn juxtaposition(&mut self) -> Option<&'static str> {
        Some(precedent::Operator::JUXTAPOSITION)
    }
}

fn parse(table: &Table, words: &[&'static str]) -> Option<Box<Tree>> {
    let mut parser = Parser { table, words };
    table.read(Position::Expression, &mut parser).ok().filter(|_| parser.words.is_empty())
}

fn print(table: &Table, tree: &Tree) -> Vec<&'static str> {
    let pieces = table.pieces(tree, |tree| match tree {
        Tree::Leaf => Shape::Leaf("x"),
        Tree::Operation(name, Operands::Prefix(a)) => {
            Shape::Operation(*name, Operands::Prefix(&**a))
        }
        Tree::Operation(name, Operands::Postfix(a)) => {
            Shape::Operation(*name, Operands::Postfix(&**a))
        }
        Tree::Operation(name, Operands::Infix(a, b)) => {
            Shape::Operation(*name, Operands::Infix(&**a, &**b))
        }
        Tree::Operation(name, Operands::Chain(a, b)) => {
            Shape::Operation(*name, Operands::Chain(&**a, &**b))
        }
        Tree::Operation(name, Operands::Ternary(a, b, c)) => {
            Shape::Operation(*name, Operands::Ternary(&**a, &**b, &**c))
        }
        Tree::Operation(name, Operands::Form { left, inner, right }) => {
            let inner = inner.iter().map(|operand| &**operand).collect();
            let form = Operands::Form { left: left.as_deref(), inner, right: right.as_deref() };
            Shape::Operation(*name, form)
        }
        Tree::Operation(..) => unreachable!(),
    });
    let words = pieces.into_iter().filter_map(|piece| match piece {
        Piece::Operator(precedent::Operator::JUXTAPOSITION, _) => None,
        Piece::Operator("?:", _) => Some("?"),
        Piece::Leaf(word) | Piece::Operator(word, _) => Some(word),
        Piece::Separator(token) => {
            [":", "then", "else", "do", "to", "by", "end"].into_iter().find(|word| token == *word)
        }
        Piece::Open => Some("("),
        _ => Some(")"),
    });
    words.collect()
}

#[test]
fn a_printed_tree_folds_back_to_itself_and_needs_each_of_its_parentheses() {
    let (mut tables, mut pairs) = (0, 0);
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let Ok(table) = Table::new(Declarations::from_iter(declarations(rng, false))) else {
            continue;
        };
        tables += 1;
        for _ in 0..30 {
            let tree = tree(rng, &table, 4);
            let (words, mut open) = (print(&table, &tree), Vec::new());
            assert_eq!(
                parse(&table, &words),
                Some(tree.clone()),
                "seed {seed}: {}\n{}",
                words.join(" "),
                table.declarations()
            );
            for (close, word) in words.iter().enumerate() {
                open.extend((*word == "(").then_some(close));
                if let Some(open) = open.pop_if(|_| *word == ")") {
                    let without =
                        [&words[..open], &words[open + 1..close], &words[close + 1..]].concat();
                    assert_ne!(
                        parse(&table, &without),
                        Some(tree.clone()),
                        "seed {seed}: {} at {open}\n{}",
                        words.join(" "),
                        table.declarations()
                    );
                    pairs += 1;
                }
            }
        }
    }
    assert!(tables > 300 && pairs > 10_000, "{tables} tables, {pairs} pairs");
}

#[test]
fn a_table_prints_as_text_that_reads_back_the_same() {
    let random = (0..50).filter_map(|seed| {
        Table::new(Declarations::from_iter(declarations(&mut Rng::with_seed(seed), true))).ok()
    });
    for table in
        random.chain(precedent::builtin_tables().filter_map(|(name, _)| Table::builtin(name)))
    {
        let text = table.declarations().to_string();
        let again = Table::parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let summary = |table: &Table| {
            Vec::from_iter(table.operators().into_iter().map(|one| (one.name, one.meaning)))
        };
        assert_eq!((again.declarations().to_string(), summary(&again)), (text, summary(&table)));
    }
}
