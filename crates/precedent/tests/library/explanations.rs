//! `explain` says what the fold does.

use std::collections::HashSet;

use precedent::analysis::Precedence;
use precedent::{
    Associativity, Code, DeclaredOperator, Element, Fixity, Language, Operands, Operators, Piece,
    Relation, Shape, Table,
};

use crate::single;

/// What becomes of two neighbouring operators.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    FirstIsInner,
    SecondIsInner,
    Chain,
    NeedsParentheses,
}

struct TestOperator {
    name: String,
    fixity: Fixity,
    has_left_operand: bool,
    has_right_operand: bool,
}

impl TestOperator {
    fn new(table: &Table, operator: &DeclaredOperator) -> Self {
        let has_left_operand = match operator.fixity {
            Fixity::Prefix => false,
            Fixity::Ternary => ternary_starts_with_operand(table, &operator.name),
            _ => true,
        };
        Self {
            name: operator.name.to_string(),
            fixity: operator.fixity,
            has_left_operand,
            has_right_operand: operator.fixity != Fixity::Postfix,
        }
    }

    /// The element, with `outcome` in its token: what it means if this operator is the root.
    fn element(&self, outcome: Outcome) -> Element<Option<Outcome>, (&str, Outcome)> {
        let token = (self.name.as_str(), outcome);
        match self.fixity {
            Fixity::Prefix => Element::Prefix(token),
            Fixity::Postfix => Element::Postfix(token),
            Fixity::Infix => Element::Infix(token),
            _ if self.has_left_operand => Element::Ternary(token, None),
            _ => Element::LeadingTernary(token, None, None),
        }
    }

    fn as_argument(&self) -> String {
        format!("{} {}", self.fixity, self.name)
    }
}

/// Tells `a ? b : c` from `if a then b else c`.
fn ternary_starts_with_operand(table: &Table, name: &str) -> bool {
    let pieces = table.pieces(true, |is_root| {
        if is_root {
            Shape::Operation(name, Operands::Ternary(false, false, false))
        } else {
            Shape::Leaf("a")
        }
    });
    matches!(pieces[0], Piece::Leaf(_))
}

/// One operator for each meaning. Operators that share one cannot be told apart by any rule.
fn distinct_operators(table: &Table) -> Vec<TestOperator> {
    let mut seen = HashSet::new();
    let mut operators = Operators::operators(&**table);
    operators.retain(|operator| seen.insert(operator.meaning.clone()));
    operators.iter().map(|operator| TestOperator::new(table, operator)).collect()
}

/// Folds the shortest sequence with `first` and then `second`; `None` if there is none.
fn fold(table: &Table, first: &TestOperator, second: &TestOperator) -> Option<Outcome> {
    if !first.has_right_operand && !second.has_left_operand {
        return None;
    }
    let mut elements = Vec::new();
    if first.has_left_operand {
        elements.push(Element::Operand(None));
    }
    elements.push(first.element(Outcome::SecondIsInner));
    if first.has_right_operand && second.has_left_operand {
        elements.push(Element::Operand(None));
    }
    elements.push(second.element(Outcome::FirstIsInner));
    if second.has_right_operand {
        elements.push(Element::Operand(None));
    }
    let folded = table.fold(elements, |(_, outcome), operands| match operands {
        Operands::Chain(..) => Some(Outcome::Chain),
        _ => Some(outcome),
    });
    match folded {
        Ok(outcome) => outcome,
        // That an operator must be a whole statement is no matter of precedence.
        Err(error) if error.diagnostics[0].code == Code::StatementOperator => error.tree.flatten(),
        Err(_) => Some(Outcome::NeedsParentheses),
    }
}

/// What the first sentence of an explanation says of `first` followed by `second`.
fn stated(
    answer: &Precedence,
    relation: Relation,
    first: &TestOperator,
    second: &TestOperator,
) -> Outcome {
    let outcome = match (relation, answer.associativity) {
        (Relation::Higher, _) | (Relation::Equal, Some(Associativity::Left)) => {
            Outcome::FirstIsInner
        }
        (Relation::Lower, _) | (Relation::Equal, Some(Associativity::Right)) => {
            Outcome::SecondIsInner
        }
        (Relation::Equal, _) if answer.chains => Outcome::Chain,
        // Unary operators without a group bind tightest, and may follow each other.
        (Relation::Equal, None) if first.has_right_operand => Outcome::SecondIsInner,
        (Relation::Equal, None) => Outcome::FirstIsInner,
        _ => Outcome::NeedsParentheses,
    };
    let is_possible = match outcome {
        Outcome::FirstIsInner => second.has_left_operand,
        Outcome::SecondIsInner => first.has_right_operand,
        _ => first.has_right_operand && second.has_left_operand,
    };
    if is_possible { outcome } else { Outcome::NeedsParentheses }
}

/// What the notes of an explanation give as exceptions to its first sentence.
fn stated_exceptions(answer: &Precedence) -> Vec<Outcome> {
    let outcome = |note: &String| {
        // The start of the example tells nothing, since PHP has an operator `(array)`.
        if note.ends_with(")`.") {
            Outcome::SecondIsInner
        } else if note.contains("groups as") {
            Outcome::FirstIsInner
        } else if note.ends_with("one chain.") {
            Outcome::Chain
        } else {
            Outcome::NeedsParentheses
        }
    };
    answer.notes.iter().filter(|note| note.starts_with("Yet")).map(outcome).collect()
}

#[test]
fn explain_agrees_with_the_fold_on_every_pair_of_every_built_in_table() {
    let mut pairs = 0;
    for (name, text) in precedent::builtin_tables() {
        let table = Table::builtin(name).unwrap();
        let mut workspace = single(Language::Table, text);
        let scope = workspace.analysis().everything();
        let operators = distinct_operators(&table);
        for (position, left) in operators.iter().enumerate() {
            for (distance, right) in operators[position..].iter().enumerate() {
                let answer = scope.compare(&left.as_argument(), &right.as_argument()).unwrap();
                let mut orders = vec![(answer.relation, left, right)];
                if distance > 0 {
                    orders.push((answer.relation.reversed(), right, left));
                }
                let mut exceptions = Vec::new();
                for (relation, first, second) in orders {
                    if let Some(folded) = fold(&table, first, second)
                        && folded != stated(&answer, relation, first, second)
                    {
                        exceptions.push(folded);
                    }
                }
                assert_eq!(stated_exceptions(&answer), exceptions, "in {name}: {answer:#?}");
                pairs += 1;
            }
        }
    }
    assert!(pairs > 1000, "{pairs}");
}

#[test]
fn a_repeatable_prefix_operator_associates_to_the_right() {
    let mut workspace = single(Language::Table, "import python");
    let answer = workspace.analysis().everything().compare("prefix -", "prefix -").unwrap();
    assert_eq!(answer.associativity, Some(Associativity::Right));
    assert_eq!(answer.notes, [] as [&str; 0]);
}

#[test]
fn a_grouping_counts_the_reasons_that_it_leaves_out() {
    let names: Vec<String> = (1..=30).map(|length| "+".repeat(length)).collect();
    let mut text = String::new();
    for name in &names[1..] {
        text += &format!("infix operator {name} : AdditionPrecedence; ");
    }
    text += &format!("\na {} a", names.join(" a "));
    let grouping = single(Language::Swift, &text).analysis().grouping_at("a", 2, 1).unwrap();
    assert_eq!(grouping.operators.len(), 30);
    assert_eq!(grouping.reasons.len() + grouping.reasons_left_out, 29);
}
