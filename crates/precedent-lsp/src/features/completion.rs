//! Completion within declarations. Half-typed text does not parse, so the words before the cursor decide.

use lsp_types::{CompletionItem, CompletionItemKind, TextDocumentPositionParams};
use precedent::Language;

use super::{Answer, File, failed};

/// No declaration starts further before the cursor than this.
const LOOK_BACK: usize = 4000;

const SWIFT_ATTRIBUTES: &[&str] = &["associativity", "higherThan", "lowerThan", "assignment"];
const TABLE_ATTRIBUTES: &[&str] =
    &["admits", "level", "repeatable", "statement", "default", "chains", "loose"];

enum Wanted {
    Group,
    Attribute,
    OneOf(&'static [&'static str]),
}

fn in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn last_word(text: &str) -> &str {
    let text = text.trim_end();
    &text[text.trim_end_matches(in_word).len()..]
}

/// `before` ends where the word that is being typed starts.
fn wanted(before: &str) -> Option<Wanted> {
    let code = Vec::from_iter(
        before.split(['\n', '\r']).map(|line| line.split("//").next().unwrap_or_default()),
    )
    .join("\n");
    let line = before.rsplit(['\n', '\r']).next().filter(|line| !line.contains("//"))?;
    let body = code.rsplit_once('{').filter(|(head, body)| {
        !body.contains('}') && head.split_whitespace().nth_back(1) == Some("precedencegroup")
    });
    let Some((_, body)) = body else {
        let declares =
            line.split_whitespace().any(|word| word == "operator" || word == "juxtaposition")
                && !line.contains(['{', '"']);
        return (declares && line.trim_end().ends_with(':')
            || last_word(code.trim_end().strip_suffix(':')?) == "floor")
            .then_some(Wanted::Group);
    };
    if !body.trim_end().ends_with([':', ',']) {
        return Some(Wanted::Attribute);
    }
    match last_word(body.rsplit_once(':')?.0) {
        "higherThan" | "lowerThan" | "admits" => Some(Wanted::Group),
        "associativity" => Some(Wanted::OneOf(&["left", "right", "none"])),
        "level" => None,
        _ => Some(Wanted::OneOf(&["true", "false"])),
    }
}

pub(super) fn at(
    file: &File<'_>,
    params: TextDocumentPositionParams,
) -> Answer<Vec<CompletionItem>> {
    let (text, offset) = (file.lines.text, file.offset(params.position)?);
    let before = text[text.floor_char_boundary(offset.saturating_sub(LOOK_BACK))..offset]
        .trim_end_matches(in_word);
    let item = |label: &str, kind| CompletionItem {
        label: label.to_owned(),
        kind: Some(kind),
        ..CompletionItem::default()
    };
    Ok(match wanted(before) {
        None => Vec::new(),
        Some(Wanted::OneOf(values)) => {
            values.iter().map(|value| item(value, CompletionItemKind::Value)).collect()
        }
        Some(Wanted::Attribute) => {
            let further = TABLE_ATTRIBUTES
                .iter()
                .filter(|_| Language::of_path(file.path) == Some(Language::Table));
            SWIFT_ATTRIBUTES
                .iter()
                .chain(further)
                .map(|name| CompletionItem {
                    insert_text: Some(format!("{name}: ")),
                    ..item(name, CompletionItemKind::Property)
                })
                .collect()
        }
        Some(Wanted::Group) => {
            let groups = file
                .analysis
                .file(file.path)
                .map_err(failed)?
                .graph()
                .groups
                .into_iter()
                .filter(|group| !group.level);
            let named = groups.flat_map(|group| {
                [group.name]
                    .into_iter()
                    .chain(group.equals)
                    .map(move |name| (name, group.module.clone()))
            });
            named
                .map(|(name, module)| CompletionItem {
                    detail: Some(module.to_string()),
                    ..item(&name, CompletionItemKind::Enum)
                })
                .collect()
        }
    })
}
