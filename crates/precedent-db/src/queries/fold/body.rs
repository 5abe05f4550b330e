//! Folding the sequences of one body, by the core's checked fold.

use la_arena::Idx;
use precedent_core::internal::{
    CheckedFold, Fault, GroupComparison, GroupId, OperatorComparison, OperatorRef, OuterOperands,
    Sink, compare_operators,
};
use precedent_core::{Fixity, Meaning, Rules};
use precedent_queries::Db;
use precedent_queries::internal::compare_pair;
use precedent_syntax::{Body, BodyElement, ElementId, Sequence};
use rustc_hash::FxHashMap;

use super::trees::{Node, Problem, ProblemKind, Trees, Use, position_of};
use crate::queries::resolve::Meanings;

/// Folds under one rule set. `meanings` are those of the body's operators.
pub fn fold_body(db: &dyn Db, rules: Rules, body: &Body, meanings: &[&Meaning]) -> Trees {
    let mut folder = BodyFolder::new(db, rules, body, meanings);
    folder.reserve_nodes();
    for sequence in body.sequences.values() {
        folder.fold(sequence);
    }
    folder.into_trees()
}

/// Folds under the rule set in force. A sequence that it accepts is also tried under the stricter one,
/// if there is one, whose objections become warnings.
pub(crate) fn fold_in_force(db: &dyn Db, body: &Body, meanings: &[&Meanings]) -> Trees {
    let rules = db.rules();
    let own: Vec<&Meaning> = meanings.iter().map(|meanings| &meanings.own).collect();
    let Some(stricter_rules) = rules.policy().stricter else {
        return fold_body(db, rules, body, &own);
    };

    // Nearly always the two rule sets find the same declarations.
    let meanings_differ = meanings.iter().any(|meanings| meanings.stricter.is_some());
    let mut stricter = Vec::new();
    if meanings_differ {
        stricter.extend(meanings.iter().map(|one| one.stricter.as_deref().unwrap_or(&one.own)));
    }
    let stricter = if meanings_differ { &stricter } else { &own };

    let mut in_force = BodyFolder::new(db, rules, body, &own);
    in_force.reserve_nodes();
    let mut stricter = BodyFolder::new(db, stricter_rules, body, stricter);
    for sequence in body.sequences.values() {
        let nodes_before = in_force.nodes.len();
        let problems_before = in_force.problems.len();
        in_force.fold(sequence);

        let is_accepted = in_force.problems.len() == problems_before;
        let operators_meet = in_force.nodes.len() > nodes_before + 1 || sequence.context.has_host();
        if is_accepted && (meanings_differ || operators_meet) {
            stricter.fold(sequence);
            stricter.nodes.clear();
            in_force.problems.append(&mut stricter.problems);
        }
    }
    in_force.into_trees()
}

/// The elements that an operand or an operation covers.
#[derive(Clone, Copy)]
struct Covered {
    first: ElementId,
    last: ElementId,
}

/// Two operators that meet.
#[derive(PartialEq, Eq, Hash)]
struct OperatorPair {
    earlier: Idx<OperatorRef>,
    earlier_is_closed: bool,
    later: Idx<OperatorRef>,
}

/// The fold of one body under one rule set.
struct BodyFolder<'a> {
    db: &'a dyn Db,
    rules: Rules,
    body: &'a Body,
    meanings: &'a [&'a Meaning],
    /// Asking salsa costs far more than a step of the fold, so each pair is asked about once.
    comparisons: FxHashMap<OperatorPair, OperatorComparison>,
    nodes: Vec<Node>,
    problems: Vec<Problem>,
}

impl<'a> BodyFolder<'a> {
    fn new(db: &'a dyn Db, rules: Rules, body: &'a Body, meanings: &'a [&'a Meaning]) -> Self {
        Self {
            db,
            rules,
            body,
            meanings,
            comparisons: FxHashMap::default(),
            nodes: Vec::new(),
            problems: Vec::new(),
        }
    }

    /// Each operator becomes one node. The trees are kept, so they get no room to spare.
    fn reserve_nodes(&mut self) {
        let operators = self.body.elements.values().filter_map(|element| element.operator());
        self.nodes.reserve_exact(operators.count());
    }

    fn into_trees(self) -> Trees {
        let group_name = |meaning: &&Meaning| Some(meaning.group.as_ref()?.name.clone());
        let groups = self.meanings.iter().map(group_name).collect();
        Trees { nodes: self.nodes, groups, problems: self.problems }
    }

    fn fold(&mut self, sequence: &Sequence) {
        let first_node = self.nodes.len();
        let mut certain = self.build_nodes(sequence);
        if certain && let Some(problem) = self.first_misplaced_effect(sequence, first_node) {
            self.problems.push(problem);
            certain = false;
        }

        let nodes = &mut self.nodes[first_node..];
        for node in nodes.iter_mut() {
            node.certain = certain;
        }
        if let Some(last) = nodes.last_mut() {
            last.root = true;
        }
    }

    /// Returns whether the tree is certain.
    fn build_nodes(&mut self, sequence: &Sequence) -> bool {
        let enclosure = sequence.context.map(|operator| Use { operator, element: None });
        let mut fold = CheckedFold::new(self.rules.policy().strategy, enclosure);
        // `None` while an operand is due.
        let mut in_hand = None;
        for id in sequence.elements.clone() {
            let here = |operator| Use { operator, element: Some(id) };
            in_hand = match (self.body.elements[id], in_hand) {
                (BodyElement::Effect, _) => in_hand,
                (BodyElement::Operand | BodyElement::Chain, None) => {
                    Some(Covered { first: id, last: id })
                }
                (BodyElement::Prefix(operator), None) => {
                    fold.prefix(self, here(operator));
                    None
                }
                (BodyElement::Infix(operator) | BodyElement::Closed(operator), Some(operand)) => {
                    let left = fold.before_infix(self, operand, &here(operator));
                    fold.infix(left, here(operator));
                    None
                }
                (BodyElement::Postfix(operator), Some(operand)) => {
                    let left = fold.before_postfix(self, operand, &here(operator));
                    Some(fold.postfix(left, here(operator)))
                }
                _ => return malformed(),
            };
        }
        let Some(operand) = in_hand else { return malformed() };
        fold.finish(self, operand);
        fold.is_certain()
    }

    /// An effect such as `try` covers all to its right, so it may only follow an operator that does too.
    fn first_misplaced_effect(&self, sequence: &Sequence, first_node: usize) -> Option<Problem> {
        for node in &self.nodes[first_node..] {
            let Some((element, _)) = node.right() else { continue };
            if self.body.elements[element] != BodyElement::Effect {
                continue;
            }
            let operator = self.body.elements[node.operator].operator()?;
            let meaning = self.meanings[position_of(operator)];
            let covers_all_after = meaning.assignment || meaning.fixity == Fixity::Ternary;
            let reaches_the_end =
                position_of(node.last) + 1 == position_of(sequence.elements.end());
            if !(covers_all_after && reaches_the_end) {
                let kind = ProblemKind::MisplacedEffect { operator: node.operator };
                return Some(Problem { element, kind, rules: self.rules });
            }
        }
        None
    }

    /// Whether the operator ends at its right operand, because a table or the grammar says so.
    fn is_closed(&self, operator: &Use) -> bool {
        // The operator around a sequence is not: the grammar has given it all of that sequence.
        let Some(id) = operator.element else { return false };
        self.meaning(operator).cast || matches!(self.body.elements[id], BodyElement::Closed(_))
    }
}

/// A sequence whose operands and operators do not alternate is a front end's bug. It is not certain.
fn malformed() -> bool {
    debug_assert!(false, "a front end made a malformed sequence");
    false
}

impl Sink for BodyFolder<'_> {
    type Operator = Use;
    type Node = Covered;

    fn name<'a>(&'a self, operator: &'a Use) -> &'a str {
        &self.body.operators[operator.operator].name
    }

    fn meaning<'a>(&'a self, operator: &'a Use) -> &'a Meaning {
        self.meanings[position_of(operator.operator)]
    }

    fn compare(&mut self, earlier: &Use, later: &Use) -> OperatorComparison {
        let earlier_is_closed = self.is_closed(earlier);
        let pair =
            OperatorPair { earlier: earlier.operator, earlier_is_closed, later: later.operator };
        if let Some(&comparison) = self.comparisons.get(&pair) {
            return comparison;
        }
        let mut earlier = self.meaning(earlier).clone();
        earlier.cast = earlier_is_closed;
        let comparison =
            compare_operators(&earlier, self.meaning(later), |a, b| self.compare_groups(a, b));
        self.comparisons.insert(pair, comparison);
        comparison
    }

    fn compare_groups(&self, first: &GroupId, second: &GroupId) -> GroupComparison {
        compare_pair(self.db, self.rules, first, second)
    }

    fn fault(&mut self, at: &Use, fault: Fault<&Use>) {
        // A workspace reports the declaration that is to blame, so the use need not be.
        if matches!(fault, Fault::Undecided(_)) {
            return;
        }
        if let Some(element) = at.element {
            let kind = ProblemKind::Fault(fault.map(|other| *other));
            self.problems.push(Problem { element, kind, rules: self.rules });
        }
    }

    fn build(&mut self, used: Use, operands: OuterOperands<Covered>) -> Covered {
        let operator = used.element.expect("the operator around a sequence is never built");
        let covered = match operands {
            OuterOperands::Left(left) => Covered { first: left.first, last: operator },
            OuterOperands::Right(right) => Covered { first: operator, last: right.last },
            OuterOperands::Both(left, right) | OuterOperands::Chain(left, right) => {
                Covered { first: left.first, last: right.last }
            }
        };
        let meaning = self.meaning(&used);
        let follows_optional_chain = self.body.elements[covered.first] == BodyElement::Chain
            && position_of(covered.first) + 1 == position_of(operator);
        self.nodes.push(Node {
            operator,
            first: covered.first,
            last: covered.last,
            root: false,
            certain: true,
            closed: self.is_closed(&used),
            link: matches!(operands, OuterOperands::Chain(..)),
            into_optional: meaning.assignment && follows_optional_chain,
        });
        covered
    }
}
