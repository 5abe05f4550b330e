//! The operators that the head of a declaration names, before they have a group or attributes.

use precedent_core::internal::{SpellingStart, Wildcard};
use precedent_core::{Fixity, Operator};
use precedent_syntax::{ParserState, Span, TokenRange, unquoted, word_length};

use crate::ast::Head;
use crate::expression::MAX_INNER_OPERANDS;
use crate::lower::attributes::{Attributes, Invalid, invalid};
use crate::notation::TableNotation;

type State = ParserState<TableNotation>;

/// An operator, and the text that names it.
pub(super) struct Named {
    pub(super) operator: Operator,
    pub(super) span: Span,
}

/// `keyword` is the first token of the declaration.
pub(super) fn lower(
    state: &State,
    head: &Head,
    keyword: Span,
    attributes: &Attributes<'_>,
) -> Result<Vec<Named>, Invalid> {
    if !matches!(head, Head::Undeclared(_))
        && let Some(key) = attributes.key_span("starts").or(attributes.key_span("ends"))
    {
        return Err(invalid(key, "only an `undeclared` operator has `starts` and `ends`"));
    }
    let one = |operator, span| Ok(vec![Named { operator, span }]);
    match head {
        Head::Juxtaposition => one(Operator::new(Fixity::Infix, Operator::JUXTAPOSITION), keyword),
        Head::Undeclared(fixity) => wildcards(*fixity, keyword, attributes),
        Head::Pattern(tokens) => one(form(state, tokens)?, state.span(tokens.clone())),
        Head::Spelled(Fixity::Ternary, tokens) => {
            one(ternary(state, tokens)?, state.span(tokens.clone()))
        }
        Head::Spelled(fixity, tokens) => each_spelling(state, *fixity, tokens),
    }
}

/// The spellings without their quotes.
fn spellings(state: &State, tokens: &TokenRange) -> Result<Vec<String>, Invalid> {
    let mut spellings = Vec::new();
    for at in tokens.clone() {
        let spelling = unquoted(state.cursor(at).text());
        if spelling.trim() != spelling
            || matches!(spelling.as_str(), "" | "(" | ")" | "[" | "]" | "{" | "}")
            || spelling.starts_with(|c: char| c.is_ascii_digit())
        {
            let message = "an operator cannot be empty or a bracket, or start with a digit";
            return Err(invalid(state.span(tokens.clone()), message));
        }
        spellings.push(spelling);
    }
    Ok(spellings)
}

/// `infix operator + -`
fn each_spelling(
    state: &State,
    fixity: Fixity,
    tokens: &TokenRange,
) -> Result<Vec<Named>, Invalid> {
    let mut all = Vec::new();
    for (at, spelling) in tokens.clone().zip(spellings(state, tokens)?) {
        let token = state.cursor(at);
        // `is not` may be meant as one operator, and `+ Sum` as an operator with its group.
        if at > tokens.start && word_length(token.text()) > 0 {
            let both = state.text(at - 1..at + 1);
            let error = invalid(token.span(), "a word after the first spelling needs quotes")
                .with_note(format!("write `\"{spelling}\"` for another operator"))
                .with_note(format!("write `\"{both}\"` for one of several words"))
                .with_note(format!("write `: {spelling}` for a group"));
            return Err(error.into());
        }
        let mut operator = match (fixity, spelling.as_str()) {
            (Fixity::Infix, "?:") => Operator::ternary("?", ":"),
            _ => Operator::new(fixity, spelling),
        };
        operator.cast = Operator::is_cast_by_default(&operator.name, operator.fixity);
        all.push(Named { operator, span: token.span() });
    }
    Ok(all)
}

/// `ternary operator _ ? _ : _`
fn ternary(state: &State, tokens: &TokenRange) -> Result<Operator, Invalid> {
    let spellings = spellings(state, tokens)?;
    let parts: Vec<&str> = spellings.iter().map(String::as_str).collect();
    match parts[..] {
        ["?:"] => Ok(Operator::ternary("?", ":")),
        ["_", first, "_", second, "_"] => Ok(Operator::ternary(first, second)),
        [first, "_", second, "_", third, "_"] => {
            Ok(Operator::leading_ternary(first, second, third))
        }
        _ => {
            let message = "a ternary operator is written like `_ ? _ : _` or `if _ then _ else _`";
            Err(invalid(state.span(tokens.clone()), message))
        }
    }
}

/// `operator with _ ; _`
fn form(state: &State, tokens: &TokenRange) -> Result<Operator, Invalid> {
    let span = state.span(tokens.clone());
    // Words with no operand between them are one token, as in `_ NOT LIKE _`.
    let mut parts = Vec::new();
    for run in spellings(state, tokens)?.chunk_by(|a, b| a != "_" && b != "_") {
        parts.push(run.join(" "));
    }
    let parts: Vec<&str> = parts.iter().map(String::as_str).collect();
    let Some(operator) = Operator::form(&parts) else {
        let message = "a pattern alternates tokens and `_`, and starts or ends with `_`";
        let note = "such as `_ + _`, `if _ then _` or `_ @ _ !`";
        return Err(invalid(span, message).with_note(note).into());
    };
    if operator.tokens.len() > MAX_INNER_OPERANDS + 1 {
        let message = format!("an operator can have at most {MAX_INNER_OPERANDS} inner operands");
        return Err(invalid(span, message));
    }
    Ok(operator)
}

/// `undeclared infix operator`, which is one wildcard for each start with each end.
fn wildcards(
    fixity: Fixity,
    keyword: Span,
    attributes: &Attributes<'_>,
) -> Result<Vec<Named>, Invalid> {
    if fixity == Fixity::Ternary {
        let message = "a ternary operator must be declared, since it has several tokens";
        return Err(invalid(keyword, message));
    }
    let starts = affixes(attributes, "starts")?;
    let ends = affixes(attributes, "ends")?;
    if starts.len() * ends.len() > Wildcard::MAX_VISIBLE {
        let limit = Wildcard::MAX_VISIBLE;
        return Err(invalid(
            keyword,
            format!("there are more than {limit} pairs of start and end"),
        ));
    }

    let mut all = Vec::new();
    for start in &starts {
        for end in &ends {
            let end = match end {
                Affix::Text(text) => text,
                Affix::Any => "",
                Affix::Letter => return Err(invalid(keyword, "only a start can be `letter`")),
            };
            let start = match start {
                Affix::Any => SpellingStart::Any,
                Affix::Letter => SpellingStart::Letter,
                Affix::Text(text) => SpellingStart::Text(text),
            };
            let operator = Operator::new(fixity, Wildcard { start, end }.name());
            all.push(Named { operator, span: keyword });
        }
    }
    Ok(all)
}

/// One value of `starts` or `ends`.
enum Affix {
    Any,
    Letter,
    Text(String),
}

fn affixes(attributes: &Attributes<'_>, key: &'static str) -> Result<Vec<Affix>, Invalid> {
    let Some(key_span) = attributes.key_span(key) else { return Ok(vec![Affix::Any]) };
    let mut affixes = Vec::new();
    for value in attributes.list(key)?.unwrap_or_default() {
        let token = attributes.state.cursor(value.start);
        affixes.push(match token.text() {
            "letter" => Affix::Letter,
            "\"\"" => Affix::Any,
            _ if token.is_word() => {
                return Err(invalid(token.span(), "expected `letter`, or some text in quotes"));
            }
            _ => Affix::Text(attributes.text(value)),
        });
    }
    if affixes.is_empty() {
        return Err(invalid(key_span, format!("`{key}` is empty, so no operator fits")));
    }
    Ok(affixes)
}
