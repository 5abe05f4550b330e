//! The places where operators and groups are named, and which declaration each means.

use precedent_core::internal::{
    Declared, Lookup, ModuleMap, OperatorRef, Program, Symbol, Viewpoint,
};
use precedent_core::{Declaration, Fixity, Name};
use precedent_db::{Location, Source, in_parallel, operator_span, parse};
use precedent_syntax::Span;
use rustc_hash::FxHashMap;

use crate::Survey;

/// One place that names an operator or a group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mention {
    /// The name.
    pub name: Name,
    /// `None` for a group.
    pub fixity: Option<Fixity>,
    /// Where the name is; of a ternary operator in use, its first token.
    pub location: Location,
    /// If this is a declaration, all of it.
    pub declaration: Option<Location>,
    /// The name in the declaration that it means: none if it is unknown, several if it is ambiguous.
    pub definitions: Vec<Location>,
    /// The module of its one definition.
    pub module: Option<Name>,
    pub(crate) meant: Option<Declared>,
}

impl Survey<'_> {
    pub fn mentions(self, source: Source) -> Vec<Mention> {
        self.mentions_where(source, |_| true)
    }

    pub fn declarations(self, source: Source) -> Vec<Mention> {
        let declares = parse(self.db, source)
            .declarations
            .iter()
            .any(|declaration| !matches!(declaration, Declaration::Import(_)));
        let all = if declares { self.mentions(source) } else { Vec::new() };
        all.into_iter().filter(|mention| mention.declaration.is_some()).collect()
    }

    fn mentions_where(self, source: Source, wanted: impl Fn(&Name) -> bool) -> Vec<Mention> {
        let (db, resolver, viewpoint) = (self.db, self.resolver(), Viewpoint::File(source.id()));
        let (document, syntax) = (source.document(db), precedent_db::parse(db, source));
        let mention = |name: &Name, fixity, span: Span, lookup: &Lookup| Mention {
            name: name.clone(),
            fixity,
            location: document.at(span),
            declaration: None,
            definitions: lookup
                .candidates()
                .iter()
                .map(|&declared| self.location_of(declared))
                .collect(),
            module: lookup.found().map(|declared| db.module(declared.module).name.clone()),
            meant: lookup.found(),
        };
        let mut found = Vec::new();
        for ((_, declaration), spans) in
            syntax.declarations.with_ids().zip(&syntax.declaration_spans)
        {
            let (symbol, name, fixity, groups) = match declaration {
                Declaration::Group(group) => (
                    Symbol::Group(group.name.clone()),
                    &group.name,
                    None,
                    Vec::from_iter(group.clauses.iter().map(|clause| Some(clause.group.as_str()))),
                ),
                Declaration::Operator(operator) => (
                    Symbol::Operator(operator.name.clone(), operator.fixity),
                    &operator.name,
                    Some(operator.fixity),
                    vec![operator.group(), operator.floor()],
                ),
                _ => continue,
            };
            if wanted(name) {
                found.push(Mention {
                    declaration: Some(document.at(spans.whole)),
                    ..mention(name, fixity, spans.name, &resolver.lookup(viewpoint, &symbol))
                });
            }
            let named = groups
                .into_iter()
                .zip(&spans.clauses)
                .filter_map(|(group, &span)| Some((Name::from(group?), span)));
            for (group, span) in named.filter(|(group, span)| wanted(group) && *span != spans.name)
            {
                found.push(mention(
                    &group,
                    None,
                    span,
                    &resolver.lookup(viewpoint, &Symbol::Group(group.clone())),
                ));
            }
        }
        let used = syntax.items.iter().flat_map(|precedent_syntax::ParsedItem { body, map }| {
            body.elements
                .iter()
                .filter_map(|(id, _)| Some((body.operator(id)?.clone(), map.elements[id])))
        });
        let values =
            syntax.operator_values.iter().map(|precedent_syntax::OperatorValue { name, span }| {
                let as_fixity = Fixity::ALL.map(|fixity| OperatorRef::new(name.clone(), fixity));
                (
                    as_fixity
                        .iter()
                        .find(|one| resolver.operator(viewpoint, one) != Lookup::NotFound)
                        .unwrap_or(&as_fixity[0])
                        .clone(),
                    *span,
                )
            });
        let functions = syntax.facts.iter().flat_map(|facts| facts.operator_functions());
        let mut known = FxHashMap::default();
        for (operator, span) in
            used.chain(values).chain(functions).filter(|(operator, _)| wanted(&operator.name))
        {
            let first = known.entry(operator.clone()).or_insert_with(|| {
                mention(
                    &operator.name,
                    Some(operator.fixity),
                    span,
                    &resolver.operator(viewpoint, &operator),
                )
            });
            found.push(Mention {
                location: document.at(operator_span(
                    document.text(),
                    span,
                    &operator.name,
                    operator.fixity,
                )),
                ..first.clone()
            });
        }
        found.sort_by_key(|mention| mention.location.span);
        found
    }

    pub fn references(self, mention: &Mention) -> Vec<Mention> {
        let Some(meant) = mention.meant else { return Vec::new() };
        let symbol = mention.fixity.map_or(Symbol::Group(mention.name.clone()), |fixity| {
            Symbol::Operator(mention.name.clone(), fixity)
        });
        let declaring = self
            .db
            .symbols(meant.module)
            .get(&symbol)
            .iter()
            .map(|declared| Source::of(declared.file));
        let mut sources = self.db.catalog.reported.clone();
        for source in declaring {
            if !sources
                .iter()
                .any(|known| known.document(self.db).path == source.document(self.db).path)
            {
                sources.push(source);
            }
        }
        // A module that declares a name in several branches or files still means one thing by it.
        let shared_file = |other: &Mention| other.definitions == mention.definitions;
        let same = |other: &Mention| {
            other.fixity == mention.fixity
                && other.meant.is_some_and(|other| other.module == meant.module)
                || shared_file(other)
        };
        let found = in_parallel(self.db, &sources, |db, source| {
            Survey { db }.mentions_where(source, |name| *name == mention.name)
        });
        found.into_iter().flatten().filter(same).collect()
    }
}
