//! Finding the faults of a sequence while it is folded.

use precedent_fold::Reason;
use precedent_fold::internal::Meeting;

use crate::declarations::Fixity;
use crate::declarations::name::Name;
use crate::fold::fault::{Enclosure, Fault};
use crate::fold::sink::Sink;
use crate::order::operators::{OperatorComparison, is_below_floor};
use crate::prelude::*;
use crate::program::relations::GroupId;
use crate::resolve::meaning::Meaning;

/// Finds the faults of one sequence, and reports each kind of mistake once.
pub(super) struct SequenceChecks<O> {
    enclosure: Enclosure<O>,
    /// `None` while all is well, which keeps the fold of a short sequence quick.
    log: Option<Box<FaultLog<O>>>,
}

struct FaultLog<O> {
    /// Whether an answer was not known, or a fault was reported.
    uncertain: bool,
    /// The first operator that does not fit where it stands. It only counts if all else is right,
    /// since after another fault the tree is a guess.
    misplaced: Option<(O, Fault<O>)>,
    reported_operators: Set<(Name, Fixity)>,
    reported_pairs: Set<[Option<GroupId>; 2]>,
}

impl<O: Clone> SequenceChecks<O> {
    #[inline]
    pub(super) fn new(enclosure: Enclosure<O>) -> Self {
        Self { enclosure, log: None }
    }

    #[inline]
    pub(super) fn is_certain(&self) -> bool {
        self.log.as_ref().is_none_or(|log| !log.uncertain)
    }

    fn log(&mut self) -> &mut FaultLog<O> {
        self.log.get_or_insert_with(|| {
            Box::new(FaultLog {
                uncertain: false,
                misplaced: None,
                reported_operators: Set::default(),
                reported_pairs: Set::default(),
            })
        })
    }

    #[inline]
    pub(super) fn check_meaning(&mut self, sink: &mut impl Sink<Operator = O>, operator: &O) {
        if !sink.meaning(operator).certain {
            self.report_operator(sink, operator.clone());
        }
    }

    /// Compares two operators, and reports them if they conflict.
    #[inline]
    pub(super) fn meet(
        &mut self,
        sink: &mut impl Sink<Operator = O>,
        earlier: &O,
        later: &O,
    ) -> Meeting {
        let meeting = self.compare(sink, earlier, later).meeting;
        if let Meeting::Conflict(reason) = meeting {
            self.report_pair(sink, earlier, later.clone(), Fault::Conflict(earlier, reason));
        }
        meeting
    }

    #[inline]
    fn compare(
        &mut self,
        sink: &mut impl Sink<Operator = O>,
        earlier: &O,
        later: &O,
    ) -> OperatorComparison {
        let comparison = sink.compare(earlier, later);
        if !comparison.known {
            self.report_pair(sink, earlier, later.clone(), Fault::Undecided(Some(earlier)));
        }
        comparison
    }

    /// In precedence climbing, whether `later` ends the right operand of `parent`, in which `top` waits.
    pub(super) fn ends_right_operand(
        &mut self,
        sink: &mut impl Sink<Operator = O>,
        parent: &O,
        top: &O,
        later: &O,
    ) -> bool {
        let comparison = self.compare(sink, parent, later);
        match comparison.meeting {
            Meeting::EarlierFirst | Meeting::Chain => true,
            Meeting::Conflict(Reason::Opposed) => false,
            // An equal ends it too, unless it goes on with a run of equals, as in `a = b = c = d`.
            _ if comparison.tie => !sink.compare(parent, top).tie,
            _ => false,
        }
    }

    /// Checks an operation against what surrounds it.
    #[inline]
    pub(super) fn check_position(
        &mut self,
        sink: &mut impl Sink<Operator = O>,
        operator: &O,
        is_root: bool,
    ) {
        if sink.meaning(operator).statement || (is_root && self.enclosure.has_host()) {
            self.note_if_misplaced(sink, operator.clone(), is_root);
        }
    }

    #[inline]
    pub(super) fn report_misplaced(&mut self, sink: &mut impl Sink<Operator = O>) {
        if let Some(log) = &mut self.log
            && !log.uncertain
            && let Some((operator, fault)) = log.misplaced.take()
        {
            log.uncertain = true;
            sink.fault(&operator, fault.as_ref());
        }
    }

    // These run rarely. They take a clone of the operator, so that the loop can keep its own in registers.

    #[cold]
    fn note_if_misplaced(
        &mut self,
        sink: &mut impl Sink<Operator = O>,
        operator: O,
        is_root: bool,
    ) {
        if let Some(fault) = self.misplacement(sink, &operator, is_root) {
            self.log().misplaced.get_or_insert((operator, fault));
        }
    }

    fn misplacement(
        &self,
        sink: &mut impl Sink<Operator = O>,
        operator: &O,
        is_root: bool,
    ) -> Option<Fault<O>> {
        let is_statement = is_root && matches!(self.enclosure, Enclosure::Statement);
        if sink.meaning(operator).statement && !is_statement {
            return Some(Fault::StatementOnly);
        }
        match &self.enclosure {
            Enclosure::OperandOf(host) if is_root => {
                let comparison = sink.compare(host, operator);
                let escapes = comparison.known && comparison.meeting != Meeting::LaterFirst;
                escapes.then(|| Fault::NotAbove(host.clone()))
            }
            Enclosure::Inside { host, inner } if is_root => {
                let groups = |first: &GroupId, second: &GroupId| sink.compare_groups(first, second);
                let root = sink.meaning(operator);
                is_below_floor(sink.meaning(host), *inner as usize, root, groups)
                    .then(|| Fault::BelowFloor { host: host.clone(), inner: *inner })
            }
            _ => None,
        }
    }

    #[cold]
    fn report_operator(&mut self, sink: &mut impl Sink<Operator = O>, operator: O) {
        let log = self.log();
        log.uncertain = true;
        let meaning = sink.meaning(&operator);
        let fault = match meaning {
            Meaning { unresolved: Some(_), .. } => Fault::Unresolved,
            Meaning { group: None, .. } => Fault::Undecided(None),
            // Its group varies by branch of a conditional, which is no mistake.
            _ => return,
        };
        if log.reported_operators.insert((sink.name(&operator).into(), meaning.fixity)) {
            sink.fault(&operator, fault);
        }
    }

    #[cold]
    fn report_pair(
        &mut self,
        sink: &mut impl Sink<Operator = O>,
        earlier: &O,
        later: O,
        fault: Fault<&O>,
    ) {
        let log = self.log();
        log.uncertain = true;
        let mut groups = [sink.meaning(earlier).group.clone(), sink.meaning(&later).group.clone()];
        groups.sort_unstable();
        // An operator without a group has been reported by itself.
        let is_explained = matches!(fault, Fault::Undecided(_)) && groups.contains(&None);
        if !is_explained && log.reported_pairs.insert(groups) {
            sink.fault(&later, fault);
        }
    }
}
