//! What an operator or a group is, and how the sequence around it groups.

use lsp_types::{Contents, Hover, MarkupContent, MarkupKind, TextDocumentPositionParams};
use precedent::analysis::{GroupGraph, Mention};
use precedent::{Associativity, Name};

use super::{Answer, File, failed};

pub(super) fn at(file: &File<'_>, params: TextDocumentPositionParams) -> Answer<Option<Hover>> {
    let Some(mention) = file.mention_at(&params)? else { return Ok(None) };
    let (folds, start) = (file.folds()?, mention.location.range().start);
    let used = folds.expressions().find_map(|expression| {
        Some((
            expression.operations().iter().find(|operation| operation.at() == start)?,
            expression,
        ))
    });
    let scope = file.analysis.file(file.path).map_err(failed)?;
    let group = match (mention.fixity, &used) {
        (_, Some((operation, _))) => operation.group().map(Name::from),
        (Some(fixity), None) => scope.group_of(&mention.name, fixity),
        (None, None) => Some(mention.name.clone()),
    };
    let mut paragraphs = vec![heading(&mention, group.as_ref())];
    paragraphs.extend(group.and_then(|group| standing(&scope.graph(), &mention, &group)));
    paragraphs.extend(used.map(|(_, expression)| {
        let doubt = if expression.is_certain() { "" } else { "\n\nThis grouping is only a guess." };
        format!("```\n{expression}\n```{doubt}")
    }));
    let contents = Contents::MarkupContent(MarkupContent {
        kind: MarkupKind::Markdown,
        value: paragraphs.join("\n\n"),
    });
    Ok(Some(Hover { contents, range: Some(file.places.range(&mention.location)) }))
}

fn heading(mention: &Mention, group: Option<&Name>) -> String {
    let kind =
        mention.fixity.map_or("precedence group".to_owned(), |fixity| format!("{fixity} operator"));
    let origin = mention
        .module
        .as_ref()
        .map(|module| format!(", declared in `{module}`"))
        .unwrap_or_default();
    let membership = match (group, mention.definitions.len()) {
        (_, 2..) => ": ambiguous".to_owned(),
        (Some(group), _) if mention.fixity.is_some() => format!(" in `{group}`"),
        (None, 0) => ": unknown".to_owned(),
        (None, _) if mention.fixity.is_some_and(|fixity| fixity.is_unary()) => {
            ", which binds tightest".to_owned()
        }
        _ => String::new(),
    };
    format!("{kind} `{}`{membership}{origin}", mention.name)
}

/// The associativity, and the neighbours in the diagram.
fn standing(graph: &GroupGraph, mention: &Mention, group: &Name) -> Option<String> {
    let named = graph
        .groups
        .iter()
        .enumerate()
        .filter(|(_, node)| node.name == *group || node.equals.contains(group));
    // Two visible groups may have one name.
    let has_it = |node: &precedent::analysis::GroupNode| {
        mention.definitions.contains(&node.location)
            || node.operators.iter().any(|(name, _)| *name == mention.name)
    };
    let (position, node) = named.min_by_key(|(_, node)| !has_it(node))?;
    let through_junctions = graph.junctions.iter().flat_map(|dot| {
        dot.higher.iter().flat_map(|&higher| dot.lower.iter().map(move |&lower| (higher, lower)))
    });
    let edges: Vec<(usize, usize)> = graph.edges.iter().copied().chain(through_junctions).collect();
    let list = |ends: Vec<usize>| match ends.is_empty() {
        true => "none".to_owned(),
        false => ends
            .iter()
            .map(|&end| format!("`{}`", graph.groups[end].name))
            .collect::<Vec<_>>()
            .join(", "),
    };
    let above = list(
        edges.iter().filter(|(_, lower)| *lower == position).map(|(higher, _)| *higher).collect(),
    );
    let below = list(
        edges.iter().filter(|(higher, _)| *higher == position).map(|(_, lower)| *lower).collect(),
    );
    let nesting = match node
        .exceptions
        .iter()
        .find(|(name, _)| *name == mention.name)
        .map_or(node.associativity, |(_, own)| *own)
    {
        _ if node.chains => "chains".to_owned(),
        Associativity::None => "none (non-associative)".to_owned(),
        side => side.to_string(),
    };
    Some(format!("- Associativity: {nesting}\n- Just above: {above}\n- Just below: {below}"))
}
