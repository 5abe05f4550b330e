//! The two small questions that a fold asks: an operator's group, and how two groups compare.
//!
//! Both are recomputed whenever any declaration changes. Their answers hold nothing but what a fold
//! needs, so they stop the change from reaching folds that it does not concern.

use precedent_order::Comparison;
use rustc_hash::FxHashMap;

use crate::{
    Answer, Associativity, Code, Db, Declared, Fixity, GroupChoice, GroupKey, Lookup, OperatorRef,
    Resolver, Rules, Scope, Symbol, group_order,
};

/// Two groups, by their slots. Slots are reused, so these keys do not pile up as names come and go.
#[salsa::interned(revisions = usize::MAX)]
struct GroupPair<'db> {
    #[returns(copy)]
    rules: Rules,
    #[returns(copy)]
    slots: (u32, u32),
}

/// What an operator means in a scope.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Resolution {
    pub group: Option<GroupKey>,
    /// `UnknownOperator` or `AmbiguousOperator`, if the use is in error.
    pub unresolved: Option<Code>,
    /// False if the group is not known, or varies by branch of a conditional.
    pub certain: bool,
    pub cast: bool,
    pub assignment: bool,
    pub statement: bool,
}

impl Resolver<'_> {
    /// The declaration of an operator that a sequence uses, and of its group if it has one.
    pub fn operator(self, scope: Scope, operator: &OperatorRef) -> (Lookup, Option<Lookup>) {
        let lookup = self.lookup(scope, &Symbol::Operator(operator.name.clone(), operator.fixity));
        let group = match operator.builtin_group {
            Some(standard) => {
                let name = lookup.found().and_then(|declared| self.group_name(declared));
                Some(self.lookup(scope, &Symbol::Group(name.unwrap_or(standard.into()))))
            }
            None => lookup.found().and_then(|declared| self.group_of(declared)),
        };
        (lookup, group)
    }

    pub fn resolve(self, scope: Scope, operator: &OperatorRef) -> Resolution {
        let (lookup, group_lookup) = self.operator(scope, operator);
        let declaration = lookup.found().and_then(|declared| declared.operator(self.db));
        let declared_group: Option<Declared> = group_lookup.as_ref().and_then(Lookup::found);
        let group = declared_group.and_then(|declared| declared.group(self.db));
        let builtin = operator.builtin_group.is_some();
        let order = group_order(self.db, self.rules);
        Resolution {
            group: declared_group.map(|declared| order.group(order.node(declared)).key.clone()),
            unresolved: match lookup {
                _ if builtin => group.is_none().then_some(Code::UnknownOperator),
                Lookup::NotFound => Some(Code::UnknownOperator),
                Lookup::Ambiguous(_) => Some(Code::AmbiguousOperator),
                Lookup::Found(_) | Lookup::Conditional(_) => None,
            },
            certain: (builtin || matches!(lookup, Lookup::Found(_)))
                && matches!(group_lookup, None | Some(Lookup::Found(_)))
                && declaration.is_none_or(|operator| operator.group != GroupChoice::Broken),
            cast: declaration.is_some_and(|operator| operator.cast),
            assignment: group.is_some_and(|group| group.assignment),
            statement: group.is_some_and(|group| group.statement),
        }
    }

    /// How two operators compare, unless that is not known. Unlike a fold, it memoises nothing.
    pub fn compare(
        self,
        scope: Scope,
        left: &OperatorRef,
        right: &OperatorRef,
    ) -> Option<Comparison> {
        let (a, b) = (self.resolve(scope, left), self.resolve(scope, right));
        let groups =
            || a.compare_by(&b, |a, b| group_order(self.db, self.rules).compare_slots(a, b));
        let (comparison, known) = compare_roles(a.role(left.fixity), b.role(right.fixity), groups);
        (known && a.certain && b.certain).then_some(comparison)
    }
}

impl Resolution {
    /// What `compare` says of the slots of the two groups.
    fn compare_by(&self, other: &Self, compare: impl FnOnce(u32, u32) -> Answer) -> Answer {
        let groups = self.group.as_ref().zip(other.group.as_ref());
        groups.map_or(Answer::Unknown, |(a, b)| compare(a.slot, b.slot))
    }

    pub fn role(&self, fixity: Fixity) -> Role {
        Role { fixity, grouped: self.group.is_some(), assignment: self.assignment }
    }
}

#[salsa::tracked(returns(copy))]
fn compare_groups<'db>(db: &'db dyn Db, pair: GroupPair<'db>) -> Answer {
    let (left, right) = pair.slots(db);
    group_order(db, pair.rules(db)).compare_slots(left, right)
}

/// What decides how an operator compares, short of the order of groups.
#[derive(Clone, Copy, Debug)]
pub struct Role {
    pub fixity: Fixity,
    pub grouped: bool,
    pub assignment: bool,
}

/// Compares two operators. `groups` is only asked if both have one. The flag is false for a guess,
/// which is never a conflict, so that one mistake gives one error.
#[inline]
pub fn compare_roles(
    left: Role,
    right: Role,
    groups: impl FnOnce() -> Answer,
) -> (Comparison, bool) {
    use Comparison::{Higher, Lower, Same};
    if left.grouped && right.grouped {
        if let Answer::Known { comparison, repeatable } = groups() {
            return match (left.fixity, right.fixity) {
                (Fixity::Prefix, Fixity::Prefix) if repeatable => {
                    (Same(Associativity::Right), true)
                }
                (Fixity::Postfix, Fixity::Postfix) if repeatable => {
                    (Same(Associativity::Left), true)
                }
                _ => (comparison, true),
            };
        }
    } else {
        // Unary operators without a group bind tightest, and postfix ones tighter still.
        let tightest = |role: Role| !role.grouped && role.fixity.is_unary();
        match (tightest(left), tightest(right)) {
            (true, _) if left.fixity == Fixity::Postfix => return (Higher, true),
            (_, true) => return (Lower, true),
            (true, false) => return (Higher, true),
            (false, false) => {}
        }
    }
    // Guess that an operator of unknown precedence is low, as most custom ones are.
    let rank = |role: Role| match role {
        Role { assignment: true, .. } => 0,
        Role { fixity: Fixity::Ternary, .. } => 1,
        Role { grouped: false, .. } => 2,
        Role { grouped: true, .. } => 3,
    };
    let descends = left.fixity != Fixity::Postfix
        && (right.fixity == Fixity::Prefix || rank(left) < rank(right));
    (if descends { Lower } else { Higher }, false)
}

/// The operators of one fold, numbered in the order they were added.
pub struct Operators<'db> {
    db: &'db dyn Db,
    rules: Rules,
    resolved: Vec<(Fixity, &'db Resolution)>,
    compared: FxHashMap<(usize, usize), (Comparison, bool)>,
}

impl<'db> Operators<'db> {
    pub fn new(db: &'db dyn Db, rules: Rules) -> Self {
        Self { db, rules, resolved: Vec::new(), compared: FxHashMap::default() }
    }

    pub fn add(&mut self, fixity: Fixity, resolution: &'db Resolution) -> usize {
        self.resolved.push((fixity, resolution));
        self.resolved.len() - 1
    }

    pub fn get(&self, operator: usize) -> &'db Resolution {
        self.resolved[operator].1
    }

    /// As [`compare_roles`].
    pub fn compare(&mut self, left: usize, right: usize) -> (Comparison, bool) {
        let (a, b) = (self.resolved[left], self.resolved[right]);
        *self.compared.entry((left, right)).or_insert_with(|| {
            let ask = |a, b| compare_groups(self.db, GroupPair::new(self.db, self.rules, (a, b)));
            compare_roles(a.1.role(a.0), b.1.role(b.0), || a.1.compare_by(b.1, ask))
        })
    }
}
