//! Finding a legal declaration that would order two groups.

use std::sync::Arc;

use precedent_core::internal::{
    Clause, ClauseKind, Declared, ModuleMap, Program, Resolver, StaticProgram, Symbol, Viewpoint,
    search,
};
use precedent_core::{Declaration, Import, Relation, Rules};

use crate::Survey;

/// A clause to add to the group `owner`, which names `other`.
#[derive(Clone, Copy)]
struct Proposal {
    owner: Declared,
    other: Declared,
    kind: ClauseKind,
}

pub(crate) fn remedy(survey: Survey<'_>, a: Declared, b: Declared) -> String {
    let kinds = [ClauseKind::HigherThan, ClauseKind::LowerThan].into_iter();
    let all = kinds.flat_map(|kind| {
        [Proposal { owner: a, other: b, kind }, Proposal { owner: b, other: a, kind }]
    });
    let (own, foreign): (Vec<_>, Vec<_>) =
        all.partition(|proposal| !survey.db.module(proposal.owner.module).dependency);
    let found: Vec<String> =
        own.iter().filter_map(|proposal| proposal.tried(survey)).take(2).collect();
    if !found.is_empty() {
        return format!("To order them, {}.", found.join("; or "));
    }
    let why = match own.is_empty() {
        true => "both groups are imported, and a module may not join imported groups",
        false => "any relation between them would join imported groups, or close a cycle",
    };
    let elsewhere = foreign.into_iter().find_map(|proposal| {
        let (module, found) =
            (&survey.db.module(proposal.owner.module).name, proposal.tried(survey)?);
        Some(format!(" Only a change to `{module}` itself could: {found}."))
    });
    format!(
        "No declaration here can order them: {why}. Use parentheses.{}",
        elsewhere.unwrap_or_default()
    )
}

impl Proposal {
    /// The proposal in words, if a copy of the declarations shows that it works and adds no error.
    fn tried(self, survey: Survey<'_>) -> Option<String> {
        let (Self { owner, other, kind }, db, resolver) = (self, survey.db, survey.resolver());
        let (name, viewpoint) = (other.name(db), Viewpoint::File(owner.file));
        let import = (!resolver.sees(viewpoint, other.module))
            .then(|| Import::new(resolver.module_name(other.module).clone()));
        let graph = &db.global_index().graph;
        let importers = Vec::from_iter(
            graph.modules.iter().copied().filter(|&module| graph.depends_on(module, owner.module)),
        );
        let modules = db.with_dependencies(&[&importers[..], &[other.module]].concat());
        let copy = |edited: bool| {
            StaticProgram::new(db, &modules, &Rules::ALL, |file| {
                let mut declarations = db.declarations(file).clone();
                if edited && file == owner.file {
                    if let Declaration::Group(group) = declarations.get_mut(owner.id) {
                        group.clauses.push(Clause { kind, group: name.clone() });
                    }
                    import.iter().for_each(|import| _ = declarations.push(import.clone()));
                }
                Arc::new(declarations)
            })
        };
        let errors = |program: &StaticProgram| {
            modules.iter().map(|&module| program.errors(module).len()).sum::<usize>()
        };
        let trial = copy(true);
        let after = Resolver::new(&trial, resolver.rules);
        let finds = after.lookup(viewpoint, &Symbol::Group(name.clone())).found() == Some(other);
        let ordered = matches!(
            search(after, &after.group_id(owner), &after.group_id(other)),
            Relation::Higher | Relation::Lower
        );
        (finds && ordered && errors(&trial) <= errors(&copy(false))).then(|| {
            let keyword = if kind == ClauseKind::HigherThan { "higherThan" } else { "lowerThan" };
            let import = import
                .map(|import| format!(", and `import {}` to its file", import.module))
                .unwrap_or_default();
            format!(
                "add `{keyword}: {name}` to `{}` at {}{import}",
                owner.name(db),
                survey.location_of(owner)
            )
        })
    }
}
