//! What an operator or a group is, and how the sequence around it groups.

use lsp_types::{Contents, Hover, MarkupContent, MarkupKind, TextDocumentPositionParams};
use precedent::analysis::{Expression, Folds, GroupGraph, GroupNode, Mention, Operation};
use precedent::{Associativity, Fixity, Name};

use super::context::{FileContext, describe_kind};
use crate::reply::LspResult;

pub(crate) fn at_position(
    file: &FileContext<'_>,
    params: TextDocumentPositionParams,
) -> LspResult<Option<Hover>> {
    let Some(mention) = file.mention_at(params.position)? else { return Ok(None) };
    let scope = file.scope()?;
    let folds = file.folds()?;
    let used_in = operation_at(&folds, mention.location.range().start);
    let group = if let Some((operation, _)) = &used_in {
        operation.group().map(Name::from)
    } else if let Some(fixity) = mention.fixity {
        scope.group_of(&mention.name, fixity)
    } else {
        Some(mention.name.clone())
    };

    let mut paragraphs = vec![heading(&mention, group.as_ref())];
    if let Some(group) = &group {
        paragraphs.extend(describe_group(&scope.graph(), &mention, group));
    }
    if let Some((_, expression)) = &used_in {
        paragraphs.push(format!("```\n{expression}\n```"));
        if !expression.is_certain() {
            paragraphs.push("This grouping is only a guess.".to_owned());
        }
    }
    let markdown = MarkupContent { kind: MarkupKind::Markdown, value: paragraphs.join("\n\n") };
    Ok(Some(Hover {
        contents: Contents::MarkupContent(markdown),
        range: Some(file.locations.range(&mention.location)),
    }))
}

/// The operation whose operator starts at `offset`, and the expression that it is part of.
fn operation_at(folds: &Folds, offset: usize) -> Option<(&Operation, Expression<'_>)> {
    for expression in folds.expressions() {
        if let Some(operation) = expression.operations().iter().find(|one| one.at() == offset) {
            return Some((operation, expression));
        }
    }
    None
}

fn heading(mention: &Mention, group: Option<&Name>) -> String {
    let mut heading = format!("{} `{}`", describe_kind(mention), mention.name);
    if mention.definitions.len() > 1 {
        heading += ": ambiguous";
    } else if let Some(group) = group {
        if mention.fixity.is_some() {
            heading += &format!(" in `{group}`");
        }
    } else if mention.definitions.is_empty() {
        heading += ": unknown";
    } else if mention.fixity.is_some_and(Fixity::is_unary) {
        heading += ", which binds tightest";
    }
    if let Some(module) = &mention.module {
        heading += &format!(", declared in `{module}`");
    }
    heading
}

/// The associativity, and the neighbours in the diagram.
fn describe_group(graph: &GroupGraph, mention: &Mention, name: &Name) -> Option<String> {
    let group = find_group(graph, mention, name)?;
    let mut above = Vec::new();
    let mut below = Vec::new();
    for (higher, lower) in direct_relations(graph) {
        if lower == group {
            above.push(format!("`{}`", graph.groups[higher].name));
        }
        if higher == group {
            below.push(format!("`{}`", graph.groups[lower].name));
        }
    }
    Some(format!(
        "- Associativity: {}\n- Just above: {}\n- Just below: {}",
        describe_associativity(&graph.groups[group], &mention.name),
        list_or_none(&above),
        list_or_none(&below)
    ))
}

/// The position of a group in the graph. Of two visible groups with one name, it is the one that the
/// mention means or is an operator of.
fn find_group(graph: &GroupGraph, mention: &Mention, name: &Name) -> Option<usize> {
    let has_name = |group: &GroupNode| group.name == *name || group.equals.contains(name);
    let is_meant = |group: &GroupNode| {
        mention.definitions.contains(&group.location)
            || group.operators.iter().any(|(operator, _)| *operator == mention.name)
    };
    let meant = graph.groups.iter().position(|group| has_name(group) && is_meant(group));
    meant.or_else(|| graph.groups.iter().position(has_name))
}

/// Each pair of a higher and a lower group that a line or a junction joins.
fn direct_relations(graph: &GroupGraph) -> Vec<(usize, usize)> {
    let mut pairs = graph.edges.clone();
    for junction in &graph.junctions {
        for &higher in &junction.higher {
            for &lower in &junction.lower {
                pairs.push((higher, lower));
            }
        }
    }
    pairs
}

/// An operator may have an associativity of its own, apart from its group's.
fn describe_associativity(group: &GroupNode, operator: &Name) -> String {
    if group.chains {
        return "chains".to_owned();
    }
    let associativity = match group.exceptions.iter().find(|(name, _)| name == operator) {
        Some(&(_, own)) => own,
        None => group.associativity,
    };
    match associativity {
        Associativity::None => "none (non-associative)".to_owned(),
        side => side.to_string(),
    }
}

fn list_or_none(items: &[String]) -> String {
    if items.is_empty() { "none".to_owned() } else { items.join(", ") }
}
