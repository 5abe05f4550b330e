//! Trying a fix before it is called safe.
//!
//! A parenthesis or a space can change far more than one grouping: `a < b, c > (d)` may be generic
//! arguments, and the other rule set may find another operator. So the edited text is parsed and
//! folded again, and must have the same tokens and the same trees under every rule set.

use std::cell::{Cell, OnceCell};
use std::collections::BTreeMap;
use std::sync::Arc;

use precedent_core::internal::Viewpoint;
use precedent_core::{Code, Diagnostic, Fix, Fixity, Name, Rules};
use precedent_db::{Anchor, SemanticModel, Source, fold_body, parse_text, tokens_of};
use precedent_syntax::Span;
use rustc_hash::FxHashMap;

use crate::edits::{Edits, edits_of};

/// The trials for one file may parse this many bytes, and eight times its length more.
const BUDGET: usize = 64 << 20;

/// All of a text that parentheses and spaces must leave alone.
struct Essence {
    /// Without the parentheses, and with a line break after each.
    tokens: String,
    /// Under each rule set in turn, in the order of the text.
    operations: Vec<Placed>,
    certain: Vec<bool>,
    syntax_errors: usize,
}

/// An operation. Its places count tokens other than parentheses.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Placed {
    at: usize,
    start: usize,
    end: usize,
    name: Name,
    fixity: Fixity,
    into_optional: bool,
}

impl Essence {
    fn is_kept_by(&self, after: &Self) -> bool {
        let stays_certain =
            self.certain.iter().zip(&after.certain).all(|(before, after)| before <= after);
        self.tokens == after.tokens
            && self.operations == after.operations
            && stays_certain
            && after.syntax_errors <= self.syntax_errors
    }
}

pub(crate) struct Trial<'a> {
    unit: &'a SemanticModel<'a>,
    source: Source,
    before: OnceCell<Essence>,
    budget: Cell<usize>,
}

impl<'a> Trial<'a> {
    pub(crate) fn new(unit: &'a SemanticModel<'a>, source: Source) -> Self {
        Self {
            unit,
            source,
            before: OnceCell::new(),
            budget: Cell::new(BUDGET + 8 * unit.document.text().len()),
        }
    }

    /// Whether the fix only adds or removes parentheses and spaces. Any other rewrites a declaration.
    pub(crate) fn applies_to(&self, fix: &Fix<Anchor>) -> bool {
        let plain = |text: &str| text.chars().all(|c| c.is_whitespace() || c == '(' || c == ')');
        edits_of(fix).all(|(span, text)| plain(text) && plain(span.of(self.unit.document.text())))
    }

    /// Adds to `edits` as many of `fixes` as keep the meaning together, and says which those are.
    pub(crate) fn admit(&self, edits: &mut Edits, fixes: &[&Fix<Anchor>]) -> Vec<bool> {
        let text = self.unit.document.text();
        let Some(left) = self.budget.get().checked_sub(text.len()).filter(|_| !fixes.is_empty())
        else {
            return vec![false; fixes.len()];
        };
        self.budget.set(left);
        let mut all = edits.clone();
        let added = fixes.iter().map(|fix| all.add_fix(fix)).collect();
        if self
            .before
            .get_or_init(|| self.essence(text))
            .is_kept_by(&self.essence(&all.apply(text).into()))
        {
            *edits = all;
            return added;
        }
        match fixes.split_at(fixes.len() / 2) {
            ([], _) => vec![false],
            (first, second) => [self.admit(edits, first), self.admit(edits, second)].concat(),
        }
    }

    fn essence(&self, text: &Arc<str>) -> Essence {
        let SemanticModel { db, resolver, viewpoint, language, .. } = *self.unit;
        let module = self.source.owner(db).map_or(viewpoint, Viewpoint::Module);
        let syntax = parse_text(resolver, db, module, text, language, self.source.options(db));
        let mut tokens = tokens_of(db, self.source, text);
        tokens.retain(|token| !matches!(token.of(text), "(" | ")"));
        let rank = |offset: u32| tokens.partition_point(|token| token.start < offset);
        let (mut operations, mut certain) = (Vec::new(), Vec::new());
        for rules in Rules::ALL {
            let (mut known, mut found) = (FxHashMap::default(), Vec::new());
            for precedent_syntax::ParsedItem { body, map } in &syntax.items {
                for operator in body.operators.values() {
                    known
                        .entry(operator)
                        .or_insert_with(|| resolver.under(rules).meaning(viewpoint, operator));
                }
                let trees = fold_body(
                    db,
                    rules,
                    body,
                    &Vec::from_iter(body.operators.values().map(|operator| &known[operator])),
                );
                found.extend(trees.nodes.iter().filter_map(|node| {
                    let (operator, span) = (
                        body.operator(node.operator)?,
                        map.elements[node.first].to(map.elements[node.last]),
                    );
                    let (at, start, end) =
                        (rank(map.elements[node.operator].start), rank(span.start), rank(span.end));
                    Some((
                        Placed {
                            at,
                            start,
                            end,
                            name: operator.name.clone(),
                            fixity: operator.fixity,
                            into_optional: node.into_optional,
                        },
                        node.certain,
                    ))
                }));
            }
            found.sort_unstable();
            certain.extend(found.iter().map(|(_, certain)| *certain));
            operations.extend(found.into_iter().map(|(placed, _)| placed));
        }
        let syntax_errors =
            syntax.diagnostics.iter().filter(|found| found.code == Code::SyntaxError).count();
        Essence {
            tokens: tokens.iter().flat_map(|token| [token.of(text), "\n"]).collect(),
            operations,
            certain,
            syntax_errors,
        }
    }
}

/// Tries each safe fix by itself. One that fails is no longer safe, and parentheses that cannot go are
/// not redundant.
pub fn vet_fixes(unit: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>) {
    let Some(source) =
        found.iter().any(|one| !one.fixes.is_empty()).then(|| unit.source()).flatten()
    else {
        return;
    };
    let trial = Trial::new(unit, source);
    let mut starts: Vec<u32> = unit
        .items()
        .filter_map(|item| item.map.elements.values().map(|span| span.start).min())
        .collect();
    starts.sort_unstable();
    // Fixes in different items do not bear on each other, so one trial takes one from each.
    let (mut batches, mut taken) = (
        BTreeMap::<usize, Vec<(usize, &Fix<Anchor>)>>::new(),
        FxHashMap::<usize, usize>::default(),
    );
    for (index, one) in found.iter().enumerate() {
        let Some(fix) = one.fixes.iter().find(|fix| fix.safe && trial.applies_to(fix)) else {
            continue;
        };
        let at = edits_of(fix).map(|(span, _)| span).max().unwrap_or(Span::at(0)).start;
        let batch = taken
            .entry(starts.partition_point(|&start| start <= at))
            .and_modify(|count| *count += 1)
            .or_default();
        batches.entry(*batch).or_default().push((index, fix));
    }
    let mut failed = vec![false; found.len()];
    for batch in batches.into_values() {
        let (indices, fixes): (Vec<usize>, Vec<_>) = batch.into_iter().unzip();
        indices
            .into_iter()
            .zip(trial.admit(&mut Edits::default(), &fixes))
            .for_each(|(index, passed)| failed[index] = !passed);
    }
    let mut failed = failed.into_iter();
    found.retain_mut(|one| {
        if failed.next() != Some(true) {
            return true;
        }
        one.fixes.iter_mut().for_each(|fix| fix.safe = false);
        one.notes.push("`fix` skips this: the edit is not known to keep the tokens and the grouping under both rule sets".into());
        one.code != Code::RedundantParentheses
    });
}
