//! Folding the sequences of one body, by the core's checked fold.

use la_arena::{Idx, RawIdx};
use precedent_core::internal::{
    CheckedFold, Client, Context, Fault, GroupComparison, GroupId, OperatorRef, Verdict,
    compare_operators,
};
use precedent_core::{Fixity, Meaning, Name, Rules};
use precedent_order::{Part, Sides};
use precedent_syntax::{Body, BodyElement, ElementId, Sequence};
use rustc_hash::FxHashMap;

use crate::host::Db;
use crate::queries::compare::compare_pair;
use crate::queries::resolve::Meanings;

/// The trees of a body's sequences. It holds no offset and no wording.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trees {
    /// Sequence by sequence, each in postorder.
    pub nodes: Vec<Node>,
    /// The name of the group of each of the body's operators.
    pub groups: Vec<Option<Name>>,
    pub(crate) problems: Vec<Problem>,
}

/// An operator with its operands, which together are the elements `first..=last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub operator: ElementId,
    pub first: ElementId,
    pub last: ElementId,
    /// Whether it is the last of its sequence, and so spans all of it.
    pub root: bool,
    pub certain: bool,
    /// Whether it ends at its right operand, as a cast does.
    pub closed: bool,
    /// Whether it continues the chain of comparisons that is its left operand.
    pub link: bool,
    /// Whether it moves into the optional chain that is its left operand.
    pub into_optional: bool,
}

impl Node {
    /// The first and last element of the left operand.
    pub fn left(&self) -> Option<(ElementId, ElementId)> {
        (self.first != self.operator).then(|| (self.first, beside(self.operator, -1)))
    }

    /// The first and last element of the right operand, with any effects before it.
    pub fn right(&self) -> Option<(ElementId, ElementId)> {
        (self.last != self.operator).then(|| (beside(self.operator, 1), self.last))
    }
}

/// What is wrong at one element. It is kept terse, since its words depend on many declarations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub(crate) element: ElementId,
    pub(crate) kind: ProblemKind,
    /// The rule set that objects.
    pub(crate) rules: Rules,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ProblemKind {
    Fault(Fault<Use>),
    MisplacedEffect { operator: ElementId },
}

/// An operator at one place. That of a sequence's host is outside the sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Use {
    pub(crate) operator: Idx<OperatorRef>,
    pub(crate) element: Option<ElementId>,
}

fn index<T>(id: Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}

fn beside(id: ElementId, step: i32) -> ElementId {
    Idx::from_raw(RawIdx::from_u32(id.into_raw().into_u32().wrapping_add_signed(step)))
}

/// Folds under one rule set. `meanings` are those of the body's operators.
pub fn fold_body(db: &dyn Db, rules: Rules, body: &Body, meanings: &[&Meaning]) -> Trees {
    Pass::new(db, rules, body, meanings).run_all(body.sequences.values())
}

/// Folds under the rule set in force. A sequence that it accepts is also tried under the stricter one.
pub(crate) fn fold_in_force<'a>(
    db: &dyn Db,
    body: &Body,
    sequences: impl Iterator<Item = &'a Sequence>,
    meanings: &[&Meanings],
) -> Trees {
    let (rules, own) = (db.rules(), Vec::from_iter(meanings.iter().map(|meaning| &meaning.own)));
    let mut main = Pass::new(db, rules, body, &own);
    let Some(stricter_rules) = rules.policy().stricter else {
        return main.run_all(sequences);
    };
    let stricter = Vec::from_iter(
        meanings.iter().map(|meaning| meaning.stricter.as_deref().unwrap_or(&meaning.own)),
    );
    let alike = meanings.iter().all(|meaning| meaning.stricter.is_none());
    let mut second = Pass::new(db, stricter_rules, body, &stricter);
    for sequence in sequences {
        let (nodes, problems) = (main.nodes.len(), main.problems.len());
        main.run(sequence);
        // With the same meanings, only a sequence in which operators meet can have another verdict.
        let lone = main.nodes.len() == nodes + 1
            && matches!(sequence.context, Context::Expression | Context::Statement);
        if main.problems.len() == problems && !(alike && lone) {
            second.run(sequence);
            second.nodes.clear();
            main.problems.append(&mut second.problems);
        }
    }
    main.finish()
}

/// The fold of one body under one rule set.
struct Pass<'a> {
    db: &'a dyn Db,
    rules: Rules,
    body: &'a Body,
    meanings: &'a [&'a Meaning],
    verdicts: FxHashMap<[Idx<OperatorRef>; 2], Verdict>,
    nodes: Vec<Node>,
    problems: Vec<Problem>,
}

impl<'a> Pass<'a> {
    fn new(db: &'a dyn Db, rules: Rules, body: &'a Body, meanings: &'a [&'a Meaning]) -> Self {
        Self {
            db,
            rules,
            body,
            meanings,
            verdicts: FxHashMap::default(),
            nodes: Vec::new(),
            problems: Vec::new(),
        }
    }

    fn run_all<'s>(mut self, sequences: impl Iterator<Item = &'s Sequence>) -> Trees {
        sequences.for_each(|sequence| self.run(sequence));
        self.finish()
    }

    fn finish(mut self) -> Trees {
        self.nodes.shrink_to_fit();
        let groups = self.meanings.iter().map(|meaning| Some(meaning.group.as_ref()?.name.clone()));
        Trees { nodes: self.nodes, groups: groups.collect(), problems: self.problems }
    }

    fn run(&mut self, sequence: &Sequence) {
        let (body, start, strategy) = (self.body, self.nodes.len(), self.rules.policy().strategy);
        let context = sequence.context.map(|operator| Use { operator, element: None });
        let mut fold = CheckedFold::new(&mut *self, strategy, context);
        let mut parts = sequence.elements.clone().filter_map(|id| {
            let here = |operator| Use { operator, element: Some(id) };
            Some(match body.elements[id] {
                BodyElement::Operand | BodyElement::Chain => Part::Operand((id, id)),
                BodyElement::Effect => return None,
                BodyElement::Prefix(operator) => Part::Prefix(here(operator)),
                BodyElement::Postfix(operator) => Part::Postfix(here(operator)),
                BodyElement::Infix(operator) => Part::Infix(here(operator)),
                BodyElement::Closed(operator) => Part::Closed(here(operator)),
            })
        });
        let well_formed =
            parts.try_for_each(|part| fold.push(part)).and_then(|()| fold.finish()).is_ok();
        debug_assert!(well_formed, "a front end made a malformed sequence");
        let mut certain = fold.is_certain();
        if certain
            && let Some(problem) =
                self.nodes[start..].iter().find_map(|node| self.misplaced_effect(sequence, node))
        {
            self.problems.push(problem);
            certain = false;
        }
        self.nodes[start..].iter_mut().for_each(|node| node.certain = certain);
        self.nodes[start..].iter_mut().rev().take(1).for_each(|last| last.root = true);
    }

    /// An effect covers all to its right, so it may only follow an operator that does too.
    fn misplaced_effect(&self, sequence: &Sequence, node: &Node) -> Option<Problem> {
        let (element, _) =
            node.right().filter(|(first, _)| self.body.elements[*first] == BodyElement::Effect)?;
        let meaning = self.meanings[index(self.body.elements[node.operator].operator()?)];
        let reaches_the_end = beside(node.last, 1) == sequence.elements.end();
        let allowed = reaches_the_end && (meaning.assignment || meaning.fixity == Fixity::Ternary);
        (!allowed).then_some(Problem {
            element,
            kind: ProblemKind::MisplacedEffect { operator: node.operator },
            rules: self.rules,
        })
    }
}

impl Client for &mut Pass<'_> {
    type Op = Use;
    /// The first and last element.
    type Node = (ElementId, ElementId);

    fn name<'a>(&'a self, op: &'a Use) -> &'a str {
        &self.body.operators[op.operator].name
    }

    fn meaning<'a>(&'a self, op: &'a Use) -> &'a Meaning {
        self.meanings[index(op.operator)]
    }

    fn compare(&mut self, left: &Use, right: &Use) -> Verdict {
        let (db, rules, pair) = (self.db, self.rules, [left.operator, right.operator]);
        let [left, right] = pair.map(|operator| self.meanings[index(operator)]);
        *self
            .verdicts
            .entry(pair)
            .or_insert_with(|| compare_operators(left, right, |a, b| compare_pair(db, rules, a, b)))
    }

    fn compare_groups(&self, left: &GroupId, right: &GroupId) -> GroupComparison {
        compare_pair(self.db, self.rules, left, right)
    }

    fn fault(&mut self, at: &Use, fault: Fault<&Use>) {
        // A workspace reports the declaration that is to blame, so the use need not be.
        if let Some(element) = at.element.filter(|_| !matches!(fault, Fault::Undecided(_))) {
            self.problems.push(Problem {
                element,
                kind: ProblemKind::Fault(fault.map(|other| *other)),
                rules: self.rules,
            });
        }
    }

    fn build(&mut self, op: Use, sides: Sides<Self::Node>) -> Self::Node {
        let operator =
            op.element.expect("only a host is outside the sequence, and it is never built");
        let (first, last) = match sides {
            Sides::Left(left) => (left.0, operator),
            Sides::Right(right) => (operator, right.1),
            Sides::Both(left, right) | Sides::Chain(left, right) => (left.0, right.1),
        };
        let (meaning, elements) = (self.meanings[index(op.operator)], &self.body.elements);
        self.nodes.push(Node {
            operator,
            first,
            last,
            root: false,
            certain: true,
            closed: meaning.cast || matches!(elements[operator], BodyElement::Closed(_)),
            link: matches!(sides, Sides::Chain(..)),
            into_optional: meaning.assignment
                && elements[first] == BodyElement::Chain
                && beside(first, 1) == operator,
        });
        (first, last)
    }
}
