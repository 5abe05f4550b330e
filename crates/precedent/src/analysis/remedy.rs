//! Finding a legal declaration that would order two groups.

use precedent_db::{
    Clause, ClauseKind, Db, Declaration, Declared, Import, Resolver, Rules, Scope as Viewpoint,
    Symbol, group_order,
};
use precedent_order::Relation;

use super::Analysis;
use crate::standalone::Sandbox;

/// Each proposal is tried out on a copy of the declarations, so it is never one that `check` rejects.
pub(super) fn remedy(analysis: Analysis<'_>, a: Declared, b: Declared) -> String {
    let (db, resolver) = (analysis.db, analysis.resolver());
    let sandbox = |edit: Option<(Declared, &Clause, Option<&Import>)>| {
        Sandbox::new(db.modules().to_vec(), Rules::Spec, |file| {
            let mut declarations = db.declarations(file).clone();
            if let Some((owner, clause, import)) = edit.filter(|(owner, ..)| owner.file == file) {
                if let Declaration::Group(group) = &mut declarations.arena[owner.id] {
                    group.clauses.push(clause.clone());
                }
                import.into_iter().for_each(|import| _ = declarations.push(import.clone()));
            }
            declarations
        })
    };
    let errors_before = sandbox(None).errors().count();
    let proposal = |(owner, other, kind): (Declared, Declared, ClauseKind)| {
        let name = other.name(db);
        let visible = resolver.graph.sees(Viewpoint::File(owner.file), other.module);
        let (clause, import) = (
            Clause { kind, group: name.clone() },
            (!visible).then(|| Import::new(resolver.module_name(other).clone())),
        );
        let trial = sandbox(Some((owner, &clause, import.as_ref())));
        let finds = Resolver::new(&trial, analysis.rules())
            .lookup(Viewpoint::File(owner.file), &Symbol::Group(name.clone()))
            .found();
        let order = group_order(&trial, analysis.rules());
        let ordered = matches!(
            order.order.relation(order.node(a), order.node(b)),
            Relation::Higher | Relation::Lower
        );
        (finds == Some(other) && ordered && trial.errors().count() <= errors_before).then(|| {
            let keyword = if kind == ClauseKind::HigherThan { "higherThan" } else { "lowerThan" };
            let import = import
                .map(|import| format!(", and `import {}` to its file", import.module))
                .unwrap_or_default();
            format!(
                "add `{keyword}: {name}` to `{}` at {}{import}",
                owner.name(db),
                analysis.location_of(owner)
            )
        })
    };
    let all = [ClauseKind::HigherThan, ClauseKind::LowerThan]
        .into_iter()
        .flat_map(|kind| [(a, b, kind), (b, a, kind)]);
    let (own, foreign): (Vec<_>, Vec<_>) =
        all.partition(|(owner, ..)| !resolver.graph.module(owner.module).dependency);
    let found: Vec<String> = own.iter().copied().filter_map(proposal).take(2).collect();
    if !found.is_empty() {
        return format!("To order them, {}.", found.join("; or "));
    }
    let why = match own.is_empty() {
        true => "both groups are imported, and a module may not join imported groups",
        false => "any relation between them would join imported groups, or close a cycle",
    };
    let elsewhere = foreign
        .into_iter()
        .find_map(|attempt| Some((resolver.module_name(attempt.0), proposal(attempt)?)));
    let elsewhere = elsewhere
        .map(|(module, found)| format!(" Only a change to `{module}` itself could: {found}."));
    format!(
        "No declaration here can order them: {why}. Use parentheses.{}",
        elsewhere.unwrap_or_default()
    )
}
