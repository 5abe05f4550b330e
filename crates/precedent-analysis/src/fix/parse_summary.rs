//! All of a file that an edit to its parentheses and spaces must leave alone.

use std::sync::Arc;

use precedent_core::internal::Viewpoint;
use precedent_core::{Code, Fixity, Meaning, Name, Rules};
use precedent_db::{SemanticModel, Source, fold_body, parse_text, tokens_of};
use precedent_syntax::{ParsedItem, Span, Syntax};
use rustc_hash::FxHashMap;

/// How one version of a file's text is read.
pub(super) struct ParseSummary {
    /// The tokens other than parentheses, with a line break after each.
    tokens: String,
    syntax_errors: usize,
    /// For each of [`Rules::ALL`], the operations sorted by their keys.
    operations: [Vec<SummarisedOperation>; 2],
}

struct SummarisedOperation {
    key: OperationKey,
    is_certain: bool,
    /// Its bytes in this version of the text.
    span: Span,
}

/// What an operation is recognised by in another version of the text. Its positions count tokens
/// other than parentheses, so an edit to the layout does not move them.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct OperationKey {
    operator_position: usize,
    start_position: usize,
    end_position: usize,
    name: Name,
    fixity: Fixity,
    moves_into_optional_chain: bool,
}

/// How an edited text differs from the original.
pub(super) enum ParseChange {
    /// It means the same.
    None,
    /// Its tokens are the same, but the operations at these spans of the original are gone, or are
    /// no longer certain.
    Operations(Vec<Span>),
    /// It differs in a way that may have begun far from where it shows, such as a new comment.
    Other,
}

impl ParseSummary {
    /// Reads `text` as if it were that of `source`, whose model is `model`.
    pub(super) fn new(model: &SemanticModel<'_>, source: Source, text: &Arc<str>) -> Self {
        let db = model.db;
        // The operators of the whole module decide the tokens of a file.
        let viewpoint = Viewpoint::Module(source.owner(db));
        let options = precedent_db::parse_options(db, source);
        let syntax = parse_text(model.resolver, db, viewpoint, text, model.language, options);

        let mut tokens = tokens_of(db, source, text);
        tokens.retain(|token| !matches!(token.of(text), "(" | ")"));
        let errors = syntax.diagnostics.iter().filter(|error| error.code == Code::SyntaxError);
        Self {
            tokens: tokens.iter().flat_map(|token| [token.of(text), "\n"]).collect(),
            syntax_errors: errors.count(),
            operations: Rules::ALL.map(|rules| operations_under(rules, model, &syntax, &tokens)),
        }
    }

    pub(super) fn change_to(&self, edited: &Self) -> ParseChange {
        if self.tokens != edited.tokens || edited.syntax_errors > self.syntax_errors {
            return ParseChange::Other;
        }
        let mut changed = Vec::new();
        let mut has_new_operations = false;
        for (before, after) in self.operations.iter().zip(&edited.operations) {
            has_new_operations |= after.len() > before.len();
            for operation in before {
                let is_kept = match after.binary_search_by(|other| other.key.cmp(&operation.key)) {
                    Ok(position) => after[position].is_certain || !operation.is_certain,
                    Err(_) => false,
                };
                if !is_kept {
                    changed.push(operation.span);
                }
            }
        }
        if !changed.is_empty() {
            ParseChange::Operations(changed)
        } else if has_new_operations {
            ParseChange::Other
        } else {
            ParseChange::None
        }
    }
}

/// Folds all of `syntax` under one rule set. `tokens` are those other than parentheses.
fn operations_under(
    rules: Rules,
    model: &SemanticModel<'_>,
    syntax: &Syntax,
    tokens: &[Span],
) -> Vec<SummarisedOperation> {
    let resolver = model.resolver.under(rules);
    let mut meanings = FxHashMap::default();
    for operator in syntax.items.iter().flat_map(|item| item.body.operators.values()) {
        meanings.entry(operator).or_insert_with(|| resolver.meaning(model.viewpoint, operator));
    }

    let position_of = |offset: u32| tokens.partition_point(|token| token.start < offset);
    let mut operations = Vec::new();
    for ParsedItem { body, map } in &syntax.items {
        let body_meanings: Vec<&Meaning> =
            body.operators.values().map(|operator| &meanings[operator]).collect();
        for node in fold_body(model.db, rules, body, &body_meanings).nodes {
            let Some(operator) = body.operator(node.operator) else { continue };
            let span = map.elements[node.first].to(map.elements[node.last]);
            let key = OperationKey {
                operator_position: position_of(map.elements[node.operator].start),
                start_position: position_of(span.start),
                end_position: position_of(span.end),
                name: operator.name.clone(),
                fixity: operator.fixity,
                moves_into_optional_chain: node.into_optional,
            };
            operations.push(SummarisedOperation { key, is_certain: node.certain, span });
        }
    }
    operations.sort_unstable_by(|a, b| a.key.cmp(&b.key));
    operations
}
