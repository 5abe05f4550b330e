//! Folding the sequences of one item.

use la_arena::{Idx, RawIdx};
use precedent_order::{Comparison, Conflict, Element as Part, Folder, Operands, Strategy};
use rustc_hash::FxHashSet;

use crate::item::Meaning;
use crate::{
    Associativity, Body, Context, Db, Element, ElementId, Fixity, Name, OperatorRef, Operators,
    Problem, ProblemKind, Resolution, Rules, Scope, Sequence,
};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Folds {
    /// Sequence by sequence, each in postorder.
    pub operations: Vec<Operation>,
    /// The name of the group of each of the body's operators.
    pub groups: Vec<Option<Name>>,
    pub problems: Vec<Problem>,
}

/// An operator with its operands, which together are the elements `first..=last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operation {
    pub operator: ElementId,
    pub first: ElementId,
    pub last: ElementId,
    /// Whether it is the last of its sequence, and so spans all of it.
    pub root: bool,
    pub certain: bool,
    /// Whether it moves into the optional chain that is its left operand.
    pub into_chain: bool,
}

impl Operation {
    /// The first and last element of the left operand.
    pub fn left(&self) -> Option<(ElementId, ElementId)> {
        let before = || Idx::from_raw(RawIdx::from_u32(index(self.operator) as u32 - 1));
        (self.first != self.operator).then(|| (self.first, before()))
    }

    /// The first and last element of the right operand, with any effects before it.
    pub fn right(&self) -> Option<(ElementId, ElementId)> {
        (self.last != self.operator).then(|| (after(self.operator), self.last))
    }
}

/// Folds a body that is in no file, such as a lone expression.
pub fn fold_body(db: &dyn Db, scope: Scope, body: &Body) -> Folds {
    let meanings: Vec<_> =
        body.operators.values().map(|operator| Meaning::of(db, scope, operator)).collect();
    fold_resolved(db, body, &meanings.iter().collect::<Vec<_>>())
}

/// `meanings` are those of the body's operators.
pub(crate) fn fold_resolved(db: &dyn Db, body: &Body, meanings: &[&Meaning]) -> Folds {
    let rules = db.rules();
    let mut main = Pass::new(db, rules, body, meanings.iter().map(|meaning| &meaning.own));
    // With the same meanings, only a sequence of several operators can have another verdict.
    let alike = meanings.iter().all(|meaning| meaning.spec_is_alike());
    let mut spec = None;
    let mut folds = Folds { groups: main.group_names(), ..Folds::default() };
    let mut scratch = Vec::new();
    for sequence in body.sequences.values() {
        let start = folds.operations.len();
        let mut problems = main.run(sequence, &mut folds.operations);
        let simple = folds.operations.len() == start + 1
            && !matches!(sequence.context, Context::OperandOf(_));
        if rules != Rules::Spec && problems.is_empty() && !(alike && simple) {
            let spec = spec.get_or_insert_with(|| {
                Pass::new(db, Rules::Spec, body, meanings.iter().map(|meaning| &meaning.spec))
            });
            problems = spec.run(sequence, &mut scratch);
            scratch.clear();
        }
        folds.problems.append(&mut problems);
    }
    folds.operations.shrink_to_fit();
    folds
}

/// Folds `elements` with any comparison of operators, and returns the operations and conflicts.
pub fn fold_with(
    body: &Body,
    elements: impl Iterator<Item = ElementId>,
    strategy: Strategy,
    compare: impl FnMut(Idx<OperatorRef>, Idx<OperatorRef>) -> Comparison,
    operations: &mut Vec<Operation>,
) -> Vec<(ElementId, ElementId, Conflict)> {
    let parts = elements.filter_map(|id| match body.elements[id] {
        Element::Operand | Element::Chain => Some(Part::Operand((id, id))),
        Element::Effect => None,
        Element::Prefix(op) => Some(Part::Prefix((id, op))),
        Element::Postfix(op) => Some(Part::Postfix((id, op))),
        Element::Infix(op) => Some(Part::Infix((id, op))),
        Element::Closed(op) => Some(Part::Closed((id, op))),
    });
    let start = operations.len();
    let mut builder = Builder { compare, operations, conflicts: Vec::new() };
    let well_formed = precedent_order::fold(&mut builder, strategy, parts).is_ok();
    debug_assert!(well_formed, "a front end made a malformed sequence");
    builder.operations[start..].iter_mut().rev().take(1).for_each(|last| last.root = true);
    builder.conflicts
}

struct Builder<'a, C> {
    compare: C,
    operations: &'a mut Vec<Operation>,
    conflicts: Vec<(ElementId, ElementId, Conflict)>,
}

impl<C: FnMut(Idx<OperatorRef>, Idx<OperatorRef>) -> Comparison> Folder for Builder<'_, C> {
    type Op = (ElementId, Idx<OperatorRef>);
    type Node = (ElementId, ElementId);

    fn compare(&mut self, left: &Self::Op, right: &Self::Op) -> Comparison {
        (self.compare)(left.1, right.1)
    }

    fn conflict(&mut self, left: &Self::Op, right: &Self::Op, conflict: Conflict) {
        self.conflicts.push((left.0, right.0, conflict));
    }

    fn build(&mut self, (operator, _): Self::Op, operands: Operands<Self::Node>) -> Self::Node {
        let (first, last) = match operands {
            Operands::Left(left) => (left.0, operator),
            Operands::Right(right) => (operator, right.1),
            Operands::Both(left, right) => (left.0, right.1),
        };
        self.operations.push(Operation {
            operator,
            first,
            last,
            root: false,
            certain: true,
            into_chain: false,
        });
        (first, last)
    }
}

fn index<T>(id: Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}

fn after(id: ElementId) -> ElementId {
    Idx::from_raw(RawIdx::from_u32(id.into_raw().into_u32() + 1))
}

/// The fold of one body under one rule set.
struct Pass<'a> {
    body: &'a Body,
    rules: Rules,
    operators: Operators<'a>,
}

impl<'a> Pass<'a> {
    fn new(
        db: &'a dyn Db,
        rules: Rules,
        body: &'a Body,
        resolutions: impl Iterator<Item = &'a Resolution>,
    ) -> Self {
        let mut operators = Operators::new(db, rules);
        for (operator, resolution) in body.operators.values().zip(resolutions) {
            operators.add(operator.fixity, resolution);
        }
        Self { body, rules, operators }
    }

    fn group_names(&self) -> Vec<Option<Name>> {
        let group = |op| self.operators.get(op).group.as_ref().map(|key| key.name.clone());
        (0..self.body.operators.len()).map(group).collect()
    }

    fn operator(&self, element: ElementId) -> usize {
        self.body.elements[element].operator().map_or(0, index)
    }

    fn run(&mut self, sequence: &Sequence, operations: &mut Vec<Operation>) -> Vec<Problem> {
        let (body, start) = (self.body, operations.len());
        let strategy = self.rules.strategy();
        let mut certain = true;
        let compare = |left, right| {
            let (comparison, known) = self.operators.compare(index(left), index(right));
            certain &= known;
            comparison
        };
        let conflicts = fold_with(body, sequence.elements.clone(), strategy, compare, operations);
        let operations = &mut operations[start..];

        let mut found = Vec::new();
        let mut unresolved = FxHashSet::default();
        for element in sequence.elements.clone() {
            if let Some(op) = body.elements[element].operator() {
                let resolution = self.operators.get(index(op));
                certain &= resolution.certain;
                if resolution.unresolved.is_some() && unresolved.insert(op) {
                    found.push((element, ProblemKind::Unresolved));
                }
            }
        }
        // Each pair of groups is one mistake, however often its operators meet.
        let mut pairs = FxHashSet::default();
        let group = |element| self.operators.get(self.operator(element)).group.as_ref();
        for (left, right, conflict) in conflicts {
            if !pairs.contains(&(group(right), group(left)))
                && pairs.insert((group(left), group(right)))
            {
                found.push((right, ProblemKind::Conflict { left, conflict }));
            }
        }
        if found.is_empty() && certain {
            found.extend(
                operations.iter().find_map(|operation| self.misplaced(sequence, operation)),
            );
        }
        for operation in operations {
            operation.certain = certain && found.is_empty();
            operation.into_chain = body.elements[operation.first] == Element::Chain
                && after(operation.first) == operation.operator
                && self.operators.get(self.operator(operation.operator)).assignment;
        }
        found
            .into_iter()
            .map(|(element, kind)| Problem { element, kind, rules: self.rules })
            .collect()
    }

    /// Checks an operation against what surrounds it.
    fn misplaced(
        &mut self,
        sequence: &Sequence,
        operation: &Operation,
    ) -> Option<(ElementId, ProblemKind)> {
        let (element, op) = (operation.operator, self.operator(operation.operator));
        let resolution = self.operators.get(op);
        if resolution.statement && !(operation.root && sequence.context == Context::Statement) {
            return Some((element, ProblemKind::StatementOnly));
        }
        if element != operation.last && self.body.elements[after(element)] == Element::Effect {
            let allows =
                resolution.assignment || self.body.operator(element)?.fixity == Fixity::Ternary;
            if !allows || after(operation.last) != sequence.elements.end() {
                return Some((after(element), ProblemKind::MisplacedEffect { operator: element }));
            }
        }
        let Context::OperandOf(host) = sequence.context else { return None };
        let nests = |(comparison, known): (Comparison, bool)| {
            !known
                || matches!(comparison, Comparison::Lower | Comparison::Same(Associativity::Right))
        };
        (operation.root && !nests(self.operators.compare(index(host), op)))
            .then_some((element, ProblemKind::NotAbove { host }))
    }
}
