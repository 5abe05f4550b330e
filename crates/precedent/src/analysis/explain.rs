//! Why one operator binds tighter than another, and why an expression groups as it does.

use std::path::Path;

use precedent_db::{
    Associativity, Declared, Fixity, Lookup, Name, OperatorRef, Symbol, group_order, quoted_list,
};
use precedent_order::Relation;
use rustc_hash::FxHashSet;

use super::{Analysis, Folds, Operation, Scope};
use crate::{Error, Location};

/// An explanation of a grouping lists at most this many pairs of operators.
const MAX_REASONS: usize = 20;

/// One fact, and the place that declares it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The fact.
    pub message: String,
    /// Its place.
    pub location: Location,
}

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
}

type Side = (Subject, Option<Declared>);

impl Scope<'_> {
    /// Compares two operators or groups. An operator with several fixities is taken as infix if it
    /// can be; to choose, write the fixity before it, as in `prefix -`.
    pub fn compare(self, left: &str, right: &str) -> Result<Precedence, Error> {
        Ok(self.precedence(self.side(left)?, self.side(right)?))
    }

    fn side(self, written: &str) -> Result<Side, Error> {
        let stated = Fixity::ALL.into_iter().find_map(|fixity| {
            Some((fixity, written.strip_prefix(fixity.as_str())?.strip_prefix([' ', ':'])?.trim()))
        });
        let name = stated.map_or(written, |(_, name)| name);
        let fixities = Fixity::ALL
            .into_iter()
            .filter(|&fixity| stated.is_none_or(|(stated, _)| stated == fixity));
        let symbols = fixities
            .map(|fixity| Symbol::Operator(name.into(), fixity))
            .chain([Symbol::Group(name.into())]);
        let resolver = self.resolver();
        for symbol in symbols {
            match (resolver.lookup(self.viewpoint, &symbol), &symbol) {
                (Lookup::NotFound, _) => {}
                (Lookup::Ambiguous(all), _) => {
                    let modules = quoted_list(
                        all.iter().map(|&declared| resolver.module_name(declared)),
                        "and",
                    );
                    return Err(Error::new(format!(
                        "{symbol} is ambiguous here: {modules} declare it; choose a module to ask from"
                    )));
                }
                (_, Symbol::Operator(name, fixity)) => {
                    let side = self.operator_side(&OperatorRef::new(name.clone(), *fixity));
                    return side.ok_or_else(|| {
                        Error::new(format!("the precedence group of {symbol} is not known"))
                    });
                }
                (lookup, _) => {
                    let location = lookup.found().map(|group| self.analysis.location_of(group));
                    return Ok((
                        Subject {
                            name: name.into(),
                            fixity: None,
                            group: Some(name.into()),
                            location,
                        },
                        lookup.found(),
                    ));
                }
            }
        }
        Err(self.unknown("visible operator or group", written))
    }

    fn operator_side(self, operator: &OperatorRef) -> Option<Side> {
        let (lookup, group) = self.resolver().operator(self.viewpoint, operator);
        let group = group.and_then(|lookup| lookup.found());
        let subject = Subject {
            name: operator.name.clone(),
            fixity: Some(operator.fixity),
            group: group.map(|group| group.name(self.analysis.db).clone()),
            location: lookup.found().map(|declared| self.analysis.location_of(declared)),
        };
        (group.is_some() || operator.fixity.is_unary() && subject.location.is_some())
            .then_some((subject, group))
    }

    fn precedence(self, (left, left_group): Side, (right, right_group): Side) -> Precedence {
        let (Some(left_group), Some(right_group)) = (left_group, right_group) else {
            let rank = |subject: &Subject| {
                (
                    subject.group.is_none(),
                    subject.group.is_none() && subject.fixity == Some(Fixity::Postfix),
                )
            };
            let relation = match rank(&left).cmp(&rank(&right)) {
                std::cmp::Ordering::Greater => Relation::Higher,
                std::cmp::Ordering::Less => Relation::Lower,
                std::cmp::Ordering::Equal => Relation::Equal,
            };
            return Precedence {
                left,
                right,
                relation,
                associativity: None,
                proof: Vec::new(),
                remedy: None,
            };
        };
        let order = group_order(self.analysis.db, self.analysis.rules());
        let (a, b) = (order.node(left_group), order.node(right_group));
        let relation = order.order.relation(a, b);
        let chains = match relation {
            Relation::Lower => vec![(b, a)],
            Relation::Cyclic => vec![(a, b), (b, a)],
            _ => vec![(a, b)],
        };
        let edges = chains
            .into_iter()
            .filter_map(|(higher, lower)| order.order.proof(higher, lower))
            .flatten();
        Precedence {
            left,
            right,
            relation,
            associativity: (relation == Relation::Equal).then(|| order.group(a).associativity),
            proof: edges
                .map(|edge| Step {
                    message: order.describe(edge),
                    location: self.analysis.locate(order.site(edge)),
                })
                .collect(),
            remedy: (relation == Relation::Unordered)
                .then(|| super::remedy::remedy(self.analysis, left_group, right_group)),
        }
    }
}

impl Analysis<'_> {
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
            .and_then(|skip| unit.document.text[range.clone()].char_indices().nth(skip));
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
        let side = |operation: &Operation| unit.scope.operator_side(operation.reference());
        let reasons = pairs
            .into_iter()
            .take(MAX_REASONS)
            .filter_map(|(left, right)| Some(unit.scope.precedence(side(left)?, side(right)?)));
        Ok(Grouping {
            location: expression.location(),
            expression: expression.to_string(),
            certain: expression.is_certain(),
            reasons: reasons.collect(),
        })
    }
}
