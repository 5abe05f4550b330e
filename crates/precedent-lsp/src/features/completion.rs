//! Completion within the declarations of groups and operators.
//!
//! Half-typed text does not parse, so the words before the cursor decide what is offered.

use lsp_types::{CompletionItem, CompletionItemKind, TextDocumentPositionParams};

use super::context::FileContext;
use crate::languages::{self, Declaring};
use crate::reply::LspResult;

/// No declaration starts more bytes before the cursor than this.
const LOOK_BACK: usize = 4000;

/// What may stand at the cursor.
enum Expectation {
    Group,
    /// A group, or the word `highest`.
    Side,
    Attribute(Declaring),
    OneOf(&'static [&'static str]),
}

pub(crate) fn at_position(
    file: &FileContext<'_>,
    params: TextDocumentPositionParams,
) -> LspResult<Vec<CompletionItem>> {
    let cursor = file.offset(params.position)?;
    let start = file.text.floor_char_boundary(cursor.saturating_sub(LOOK_BACK));
    // The editor filters by the word that is being typed, so that is left out.
    let before = file.text[start..cursor].trim_end_matches(is_word_character);

    let mut items = Vec::new();
    match expectation_after(before) {
        None => {}
        Some(Expectation::OneOf(values)) => {
            for value in values {
                items.push(item(value, CompletionItemKind::Value));
            }
        }
        Some(Expectation::Attribute(declaring)) => {
            for name in languages::attributes(file.path, declaring) {
                let mut item = item(name, CompletionItemKind::Property);
                item.insert_text = Some(format!("{name}: "));
                items.push(item);
            }
        }
        Some(expectation @ (Expectation::Group | Expectation::Side)) => {
            if matches!(expectation, Expectation::Side) {
                items.push(item("highest", CompletionItemKind::Value));
            }
            // A level is a number, and has no name to complete.
            for group in file.scope()?.graph().groups.iter().filter(|group| !group.level) {
                for name in std::iter::once(&group.name).chain(&group.equals) {
                    let mut item = item(name, CompletionItemKind::Enum);
                    item.detail = Some(group.module.to_string());
                    items.push(item);
                }
            }
        }
    }
    Ok(items)
}

fn item(label: &str, kind: CompletionItemKind) -> CompletionItem {
    CompletionItem { label: label.to_owned(), kind: Some(kind), ..CompletionItem::default() }
}

fn expectation_after(text: &str) -> Option<Expectation> {
    let line = text.rsplit(['\n', '\r']).next()?;
    if line.contains("//") {
        return None;
    }
    let code = without_comments(text);
    if let Some((declaring, body)) = open_body(&code) {
        return expectation_in_body(declaring, body);
    }
    // Outside braces, only a colon can call for a group's name. With a brace or a quote, the line
    // is more likely to be code or a string.
    if code.trim_end().ends_with(':') && declares_operator(line) && !line.contains(['{', '"']) {
        return Some(Expectation::Group);
    }
    None
}

fn without_comments(text: &str) -> String {
    let mut lines = Vec::new();
    for line in text.split(['\n', '\r']) {
        match line.split_once("//") {
            Some((code, _)) => lines.push(code),
            None => lines.push(line),
        }
    }
    lines.join("\n")
}

/// If the code ends inside the braces of a declaration: its kind, and what follows the `{`.
fn open_body(code: &str) -> Option<(Declaring, &str)> {
    let (head, body) = code.rsplit_once('{')?;
    if body.contains('}') {
        return None;
    }
    let declaring = if head.split_whitespace().nth_back(1) == Some("precedencegroup") {
        Declaring::Group
    } else if declares_operator(head.trim_end().lines().next_back()?) {
        Declaring::Operator
    } else if last_word(head) == "tokens" {
        Declaring::Tokens
    } else {
        return None;
    };
    Some((declaring, body))
}

fn expectation_in_body(declaring: Declaring, body: &str) -> Option<Expectation> {
    if !body.trim_end().ends_with([':', ',']) {
        return Some(Expectation::Attribute(declaring));
    }
    let (before_colon, _) = body.rsplit_once(':')?;
    match last_word(before_colon) {
        "higherThan" | "lowerThan" | "admits" | "floor" => Some(Expectation::Group),
        "left" | "right" => Some(Expectation::Side),
        "associativity" => Some(Expectation::OneOf(&["left", "right", "none"])),
        "ties" => Some(Expectation::OneOf(&["left", "right", "earlier", "later"])),
        "starts" => Some(Expectation::OneOf(&["letter"])),
        "assignment" | "repeatable" | "statement" | "default" | "chains" | "loose" | "cast"
        | "anyCase" | "leftEqual" | "rightEqual" => Some(Expectation::OneOf(&["true", "false"])),
        _ => None,
    }
}

fn declares_operator(line: &str) -> bool {
    line.split_whitespace().any(|word| word == "operator" || word == "juxtaposition")
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn last_word(text: &str) -> &str {
    let text = text.trim_end();
    let before_word = text.trim_end_matches(is_word_character);
    &text[before_word.len()..]
}
