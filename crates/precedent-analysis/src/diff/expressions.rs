//! The expressions that are on both sides and fold differently.

use precedent_core::Name;
use rustc_hash::FxHashMap;

use super::change::Regrouping;
use crate::print::Style;
use crate::{Expression, Folds, Survey};
use precedent_core::internal::ModuleMap;

pub(super) fn regroupings(
    old: (Survey<'_>, &[Folds]),
    new: (Survey<'_>, &[Folds]),
) -> Vec<Regrouping> {
    let place = |survey: Survey<'_>, folds: &Folds| -> [Option<Name>; 2] {
        let name = folds.path().file_name().map(|name| name.to_string_lossy().into_owned().into());
        let module =
            survey.db.catalog.source(folds.path()).and_then(|source| source.owner(survey.db));
        [module.map(|module| survey.db.module(module).name.clone()), name]
    };
    let flat = |expression: &Expression<'_>| expression.print(Style::Flat).unwrap_or_default();
    let mut known = FxHashMap::<String, Vec<([Option<Name>; 2], Expression<'_>)>>::default();
    for folds in old.1 {
        let place = place(old.0, folds);
        for expression in folds.expressions() {
            let alike = known.entry(flat(&expression)).or_default();
            if alike.last().is_none_or(|(last, _)| *last != place) {
                alike.push((place.clone(), expression));
            }
        }
    }
    // Postorder with the position of each operator fixes the tree.
    let shape = |expression: &Expression<'_>| {
        let mut order: Vec<usize> = (0..expression.operations().len()).collect();
        order.sort_by_key(|&index| expression.operations()[index].at);
        (
            order,
            expression
                .operations()
                .iter()
                .filter(|operation| operation.chain.is_some() || operation.link)
                .count(),
        )
    };
    let mut found = Vec::new();
    for folds in new.1 {
        let (place, mut diagnostics) = (place(new.0, folds), None);
        for after in folds.expressions() {
            let alike = known.get(&flat(&after)).map_or(&[][..], Vec::as_slice);
            let in_module = || alike.iter().filter(|(other, _)| other[0] == place[0]);
            let renamed = || alike.iter().find(|(other, _)| other[1] == place[1]);
            let Some((_, before)) = in_module()
                .find(|(other, _)| *other == place)
                .or_else(|| in_module().next())
                .or_else(renamed)
            else {
                continue;
            };
            if !before.is_certain() || after.is_certain() && shape(before) == shape(&after) {
                continue;
            }
            let error = (!after.is_certain()).then(|| {
                let all: &Vec<_> = diagnostics.get_or_insert_with(|| {
                    new.0
                        .source(folds.path())
                        .map(|source| precedent_db::file_report(new.0.db, source))
                        .unwrap_or_default()
                });
                let starting_at = |offset: u32| {
                    all.get(all.partition_point(|found| found.location.span.start < offset))
                        .filter(|found| found.location.span.start == offset)
                };
                let cause =
                    after.operations().iter().find_map(|operation| starting_at(operation.at.start));
                cause.map_or(
                    "the precedence of an operator in it is no longer known".to_owned(),
                    |cause| cause.message.clone(),
                )
            });
            found.push(Regrouping {
                location: after.location(),
                before: before.to_string(),
                after: after.to_string(),
                error,
            });
        }
    }
    found.sort_by_key(|regrouping| regrouping.error.is_some());
    found
}
