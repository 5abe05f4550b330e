//! Completion within the declarations of groups and operators.
//!
//! Half-typed text does not parse, so the words before the cursor decide what is offered.

use lsp_types::{CompletionItem, CompletionItemKind, TextDocumentPositionParams};

use super::context::FileContext;
use crate::languages;
use crate::reply::LspResult;

/// No declaration starts more bytes before the cursor than this.
const LOOK_BACK: usize = 4000;

/// What may stand at the cursor.
enum Expectation {
    Group,
    Attribute,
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
        Some(Expectation::Attribute) => {
            for name in languages::group_attributes(file.path) {
                let mut item = item(name, CompletionItemKind::Property);
                item.insert_text = Some(format!("{name}: "));
                items.push(item);
            }
        }
        Some(Expectation::Group) => {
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
    if let Some(body) = open_group_body(&code) {
        return expectation_in_group(body);
    }
    // Outside a group's body, only a colon can call for a group's name.
    let before_colon = code.trim_end().strip_suffix(':')?;
    if declares_operator(line) || last_word(before_colon) == "floor" {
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

/// If the code ends inside `precedencegroup Name { …`, what follows that brace.
fn open_group_body(code: &str) -> Option<&str> {
    let (head, body) = code.rsplit_once('{')?;
    let keyword = head.split_whitespace().nth_back(1)?;
    if keyword == "precedencegroup" && !body.contains('}') { Some(body) } else { None }
}

fn expectation_in_group(body: &str) -> Option<Expectation> {
    if !body.trim_end().ends_with([':', ',']) {
        return Some(Expectation::Attribute);
    }
    let (before_colon, _) = body.rsplit_once(':')?;
    match last_word(before_colon) {
        "higherThan" | "lowerThan" | "admits" => Some(Expectation::Group),
        "associativity" => Some(Expectation::OneOf(&["left", "right", "none"])),
        "level" => None,
        _ => Some(Expectation::OneOf(&["true", "false"])),
    }
}

/// Whether the line looks like the declaration of an operator, and not like code or a string.
fn declares_operator(line: &str) -> bool {
    let has_keyword =
        line.split_whitespace().any(|word| word == "operator" || word == "juxtaposition");
    has_keyword && !line.contains(['{', '"'])
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn last_word(text: &str) -> &str {
    let text = text.trim_end();
    let before_word = text.trim_end_matches(is_word_character);
    &text[before_word.len()..]
}
