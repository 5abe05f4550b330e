//! The places where a file names operators and groups, and which declaration each means.

use precedent_core::internal::{
    Declared, Lookup, ModuleMap, OperatorRef, Resolver, Symbol, Viewpoint,
};
use precedent_core::{Declaration, Fixity, Name};
use precedent_db::{Database, Location, Source, SourceDb, operator_span, parse};
use precedent_syntax::{ParsedItem, Span, Syntax};
use rustc_hash::FxHashMap;

use crate::workspace::value_as_operator;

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
    /// Its one definition.
    pub(super) declared: Option<Declared>,
}

/// Each place where a file declares, uses or implements an operator, or names a group, in order.
pub fn mentions(db: &Database, source: Source) -> Vec<Mention> {
    mentions_where(db, source, &|_| true)
}

/// Those of a file's mentions that are declarations.
pub fn declarations(db: &Database, source: Source) -> Vec<Mention> {
    let mut mentions = in_declarations(db, source, &|_| true);
    mentions.retain(|mention| mention.declaration.is_some());
    mentions.sort_by_key(|mention| mention.location.span);
    mentions
}

/// The mentions of the names that are wanted, in order. No other name is looked up.
pub(super) fn mentions_where(
    db: &Database,
    source: Source,
    is_wanted: &dyn Fn(&str) -> bool,
) -> Vec<Mention> {
    let mut mentions = in_declarations(db, source, is_wanted);
    mentions.extend(in_code(db, source, is_wanted));
    mentions.sort_by_key(|mention| mention.location.span);
    mentions
}

/// The names that a file declares, and the groups that those declarations refer to.
fn in_declarations(
    db: &Database,
    source: Source,
    is_wanted: &dyn Fn(&str) -> bool,
) -> Vec<Mention> {
    let document = source.document(db);
    let syntax = parse(db, source);
    let mut mentions = Vec::new();
    for ((id, declaration), spans) in syntax.declarations.with_ids().zip(&syntax.declaration_spans)
    {
        let viewpoint = match syntax.declarations.block_of(id) {
            Some(block) => Viewpoint::Block(source.id(), block),
            None => Viewpoint::File(source.id()),
        };
        let mention_at = |span: Span, name: &str, fixity: Option<Fixity>| {
            let lookup = db.resolver().lookup(viewpoint, &symbol(name, fixity));
            new_mention(db, name, fixity, document.at(span), &lookup)
        };
        let (name, fixity) = match declaration {
            Declaration::Group(group) => (&group.name, None),
            Declaration::Operator(operator) => (&operator.name, Some(operator.fixity)),
            _ => continue,
        };
        if is_wanted(name) {
            let mut mention = mention_at(spans.name, name, fixity);
            mention.declaration = Some(document.at(spans.whole));
            mentions.push(mention);
        }
        for (group, &span) in declaration.groups_named().into_iter().zip(&spans.clauses) {
            // A clause that the text leaves implicit has the span of the declared name.
            let is_written = span != spans.name;
            if let Some(group) = group
                && is_written
                && is_wanted(group)
            {
                mentions.push(mention_at(span, group, None));
            }
        }
    }
    mentions
}

/// The operators that a file uses or implements.
fn in_code(db: &Database, source: Source, is_wanted: &dyn Fn(&str) -> bool) -> Vec<Mention> {
    let resolver = db.resolver();
    let viewpoint = Viewpoint::File(source.id());
    let document = source.document(db);

    let mut lookups = FxHashMap::default();
    let mut mentions = Vec::new();
    for (operator, span) in operators_in_code(resolver, viewpoint, parse(db, source)) {
        let OperatorRef { name, fixity, .. } = &operator;
        if !is_wanted(name) {
            continue;
        }
        let lookup = lookups
            .entry(operator.clone())
            .or_insert_with(|| resolver.operator(viewpoint, &operator));
        let location = document.at(operator_span(document.text(), span, name, *fixity));
        mentions.push(new_mention(db, name, Some(*fixity), location, lookup));
    }
    mentions
}

/// Each operator that stands in a sequence, as a value, or as the name of a function.
fn operators_in_code(
    resolver: Resolver<'_>,
    viewpoint: Viewpoint,
    syntax: &Syntax,
) -> Vec<(OperatorRef, Span)> {
    let mut operators = Vec::new();
    for ParsedItem { body, map } in &syntax.items {
        for (element, _) in body.elements.iter() {
            if let Some(operator) = body.operator(element) {
                operators.push((operator.clone(), map.elements[element]));
            }
        }
    }
    for value in &syntax.operator_values {
        operators.push((value_as_operator(resolver, viewpoint, value), value.span));
    }
    if let Some(facts) = &syntax.facts {
        operators.extend(facts.operator_functions());
    }
    operators
}

pub(super) fn symbol(name: &str, fixity: Option<Fixity>) -> Symbol {
    match fixity {
        Some(fixity) => Symbol::Operator(name.into(), fixity),
        None => Symbol::Group(name.into()),
    }
}

fn new_mention(
    db: &Database,
    name: &str,
    fixity: Option<Fixity>,
    location: Location,
    lookup: &Lookup,
) -> Mention {
    let declared = lookup.found();
    Mention {
        name: name.into(),
        fixity,
        location,
        declaration: None,
        definitions: lookup.candidates().iter().map(|found| db.locate(found.site())).collect(),
        module: declared.map(|declared| db.module(declared.module).name.clone()),
        declared,
    }
}
