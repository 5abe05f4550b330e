//! Why one operator binds tighter than another, and why an expression groups as it does.

use std::path::Path;

use precedent_core::Meaning;
use precedent_core::internal::{
    GroupId, GroupOrder, Lookup, OperatorRef, Symbol, compare_groups, compare_operators,
    quoted_list, search,
};
use precedent_core::{Associativity, Fixity, Name};
use precedent_order::{Comparison, Relation};
use rustc_hash::FxHashSet;

use crate::Error;
use crate::{Folds, Operation, Step, Survey, Vantage};
use precedent_db::Location;

/// An explanation of a grouping lists at most this many pairs of operators.
const MAX_REASONS: usize = 20;

/// An operator or a group that was asked about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subject {
    /// Its name.
    pub name: Name,
    /// `None` for a group.
    pub fixity: Option<Fixity>,
    /// The name of its group; `None` for a unary operator that binds tightest.
    pub group: Option<Name>,
    /// How it nests with itself.
    pub associativity: Associativity,
    /// Its declaration, unless it is built into the language.
    pub location: Option<Location>,
}

/// How two operators or groups compare.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Precedence {
    /// The first.
    pub left: Subject,
    /// The second.
    pub right: Subject,
    /// How the first stands to the second.
    pub relation: Relation,
    /// If they are equal, how they nest.
    pub associativity: Option<Associativity>,
    /// A shortest chain of relations from the higher group down to the lower.
    pub proof: Vec<Step>,
    /// If they are unordered, a legal declaration that would order them, or why there is none.
    pub remedy: Option<String>,
    /// Whether they form one chain where they meet.
    pub chains: bool,
    /// What else decides how they combine, each as a sentence.
    pub notes: Vec<String>,
}

/// How the expression at one place groups, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grouping {
    /// The innermost sequence there.
    pub location: Location,
    /// That sequence, parenthesised.
    pub expression: String,
    /// False if it has an error, or an operator whose precedence is not known.
    pub certain: bool,
    /// How each operator compares with its parent, for each distinct pair, in source order.
    pub reasons: Vec<Precedence>,
    /// Each distinct operator whose precedence is known, in source order.
    pub operators: Vec<Subject>,
}

/// An operator, or a group as if it were an infix operator.
struct Party {
    subject: Subject,
    meaning: Meaning,
}

impl Vantage<'_> {
    /// Compares two operators or groups. An operator with several fixities is taken as infix if it
    /// can be; to choose, write the fixity before it, as in `prefix -`.
    pub fn compare(self, left: &str, right: &str) -> Result<Precedence, Error> {
        Ok(self.precedence(self.party(left)?, self.party(right)?))
    }

    fn party(self, written: &str) -> Result<Party, Error> {
        let stated = Fixity::ALL.into_iter().find_map(|fixity| {
            Some((fixity, written.strip_prefix(fixity.as_str())?.strip_prefix([' ', ':'])?.trim()))
        });
        let (name, resolver) =
            (Name::from(stated.map_or(written, |(_, name)| name)), self.resolver());
        let fixities = Fixity::ALL
            .into_iter()
            .filter(|&fixity| stated.is_none_or(|(stated, _)| stated == fixity));
        let operators = fixities.map(|fixity| {
            (
                Symbol::Operator(name.clone(), fixity),
                resolver.operator(self.viewpoint, &OperatorRef::new(name.clone(), fixity)),
            )
        });
        // What stands for all undeclared operators comes last.
        let (undeclared, declared): (Vec<_>, Vec<_>) = operators.partition(|(_, lookup)| {
            lookup.found().is_some_and(|one| {
                *one.name(self.survey.db) == precedent_core::Operator::UNDECLARED
            })
        });
        let group = Symbol::Group(name.clone());
        let level = GroupId::level(&name);
        for (symbol, lookup) in declared
            .into_iter()
            .chain([(group.clone(), resolver.lookup(self.viewpoint, &group))])
            .chain(undeclared)
        {
            match (lookup, &symbol) {
                (Lookup::NotFound, Symbol::Group(_)) if level.is_some() => {
                    return Ok(self.group_party(name, level));
                }
                (Lookup::NotFound, _) => {}
                (Lookup::Ambiguous(all), _) => {
                    let modules = quoted_list(
                        all.iter().map(|declared| resolver.module_name(declared.module)),
                        "and",
                    );
                    return Err(Error::new(format!(
                        "{symbol} is ambiguous here: {modules} declare it; choose a module to ask from"
                    )));
                }
                (_, &Symbol::Operator(_, fixity)) => {
                    let party = self.operator_party(&OperatorRef::new(name, fixity));
                    return party.ok_or_else(|| {
                        Error::new(format!("the precedence group of {symbol} is not known"))
                    });
                }
                (lookup, _) => {
                    return Ok(self
                        .group_party(name, lookup.found().map(|group| resolver.group_id(group))));
                }
            }
        }
        Err(self.unknown("visible operator or group", written))
    }

    fn group_party(self, name: Name, group: Option<GroupId>) -> Party {
        let declared = group.as_ref().and_then(|group| self.resolver().declaration_of(group));
        let associativity = declared
            .and_then(|declared| declared.group(self.survey.db))
            .map(|group| group.associativity)
            .unwrap_or_default();
        let location = declared.map(|group| self.survey.location_of(group));
        let subject =
            Subject { group: Some(name.clone()), name, fixity: None, associativity, location };
        Party { subject, meaning: self.resolver().member_of(group, Fixity::Infix) }
    }

    fn operator_party(self, operator: &OperatorRef) -> Option<Party> {
        let resolver = self.resolver();
        let (declared, meaning) = (
            resolver.operator(self.viewpoint, operator).found(),
            resolver.meaning(self.viewpoint, operator),
        );
        let group = self.group_party(operator.name.clone(), meaning.group.clone()).subject;
        let subject = Subject {
            fixity: Some(operator.fixity),
            group: meaning.group.as_ref().map(|group| group.name.clone()),
            associativity: declared
                .and_then(|declared| declared.operator(self.survey.db)?.associativity)
                .unwrap_or(group.associativity),
            location: declared.map(|declared| self.survey.location_of(declared)),
            name: group.name,
        };
        (meaning.group.is_some() || operator.fixity.is_unary() && declared.is_some())
            .then_some(Party { subject, meaning })
    }

    fn precedence(self, left: Party, right: Party) -> Precedence {
        let (resolver, groups) =
            (self.resolver(), left.meaning.group.as_ref().zip(right.meaning.group.as_ref()));
        let compare = |a: &Party, b: &Party| {
            compare_operators(&a.meaning, &b.meaning, |a, b| {
                compare_groups(resolver, a, b, search(resolver, a, b))
            })
            .comparison
        };
        // Unary operators without a group bind tightest, and postfix ones tighter still.
        let rank = |party: &Party| {
            party.meaning.group.is_none().then_some(party.meaning.fixity == Fixity::Postfix)
        };
        let relation = groups.map_or_else(
            || match rank(&left).cmp(&rank(&right)) {
                std::cmp::Ordering::Greater => Relation::Higher,
                std::cmp::Ordering::Less => Relation::Lower,
                std::cmp::Ordering::Equal => Relation::Equal,
            },
            |(a, b)| search(resolver, a, b),
        );
        let proof = groups.map(|(a, b)| {
            let order = GroupOrder::around(resolver, &[a, b]);
            let step = |edge| Step {
                message: order.describe(edge),
                location: self.survey.db.locate(order.site(edge)),
            };
            order.proof(a, b, relation).into_iter().map(step).collect()
        });
        let declarations =
            groups.and_then(|(a, b)| resolver.declaration_of(a).zip(resolver.declaration_of(b)));
        let mut notes = Vec::new();
        for (outer, unary, relation) in
            [(&left, &right, relation), (&right, &left, relation.reversed())]
        {
            let taken = match unary.meaning.fixity {
                Fixity::Prefix => compare(outer, unary) == Comparison::Lower,
                Fixity::Postfix => compare(unary, outer) == Comparison::Higher,
                _ => false,
            };
            if taken
                && matches!(relation, Relation::Higher | Relation::Unordered)
                && outer.meaning.fixity != Fixity::Postfix
            {
                notes.push(format!(
                    "Yet `{}` takes an operation of {} `{}` as its operand without parentheses.",
                    outer.subject.name, unary.meaning.fixity, unary.subject.name
                ));
            }
        }
        let comparison = compare(&left, &right);
        notes.extend((comparison == Comparison::Opposed).then(|| {
            "They differ in associativity, so they need parentheses where they meet.".to_owned()
        }));
        let leaning = if comparison == Comparison::Opposed {
            Associativity::None
        } else {
            left.subject.associativity
        };
        Precedence {
            associativity: (relation == Relation::Equal && groups.is_some()).then_some(leaning),
            proof: proof.unwrap_or_default(),
            remedy: declarations
                .filter(|_| relation == Relation::Unordered)
                .map(|(a, b)| crate::remedy::remedy(self.survey, a, b)),
            chains: comparison == Comparison::Chain,
            left: left.subject,
            right: right.subject,
            relation,
            notes,
        }
    }
}

impl Survey<'_> {
    /// Explains the innermost sequence at a line and column, both from 1.
    pub fn grouping_at(
        self,
        path: impl AsRef<Path>,
        line: usize,
        column: usize,
    ) -> Result<Grouping, Error> {
        let path = path.as_ref();
        let unit = self.unit(self.source(path)?);
        let nothing =
            |what: &str| Error::new(format!("{}:{line}:{column} is {what}", path.display()));
        let range = unit.document.line(line).ok_or_else(|| nothing("past the end of the file"))?;
        let found = column
            .checked_sub(1)
            .and_then(|skip| unit.document.text()[range.clone()].char_indices().nth(skip));
        let offset = range.start + found.ok_or_else(|| nothing("outside its line"))?.0;
        let folds = Folds::new(&unit);
        let expression = folds
            .expressions()
            .filter(|expression| expression.root().range().contains(&offset))
            .last();
        let expression = expression.ok_or_else(|| nothing("in no expression with an operator"))?;

        let mut pairs: Vec<(&Operation, &Operation)> = Vec::new();
        for parent in expression.operations() {
            let children = parent.children().map(|child| &folds.operations[child as usize]);
            // A cast ends at its type, so it is never compared with what follows.
            pairs.extend(children.filter_map(|child| {
                if child.at > parent.at {
                    Some((parent, child))
                } else {
                    (!child.closed).then_some((child, parent))
                }
            }));
        }
        pairs.sort_by_key(|(left, right)| (left.at, right.at));
        let mut seen = FxHashSet::default();
        pairs.retain(|(left, right)| {
            seen.insert([left, right].map(|operation| (operation.operator(), operation.fixity())))
        });
        let vantage = self.at(unit.viewpoint);
        let side = |operation: &Operation| vantage.operator_party(operation.reference());
        let (mut operators, mut seen) =
            (Vec::from_iter(expression.operations()), FxHashSet::default());
        operators.sort_by_key(|operation| operation.at);
        operators.retain(|operation| seen.insert(operation.reference()));
        let reasons = pairs
            .into_iter()
            .take(MAX_REASONS)
            .filter_map(|(left, right)| Some(vantage.precedence(side(left)?, side(right)?)));
        Ok(Grouping {
            location: expression.location(),
            expression: expression.to_string(),
            certain: expression.is_certain(),
            reasons: reasons.collect(),
            operators: operators
                .into_iter()
                .take(MAX_REASONS)
                .filter_map(|operation| Some(side(operation)?.subject))
                .collect(),
        })
    }
}
