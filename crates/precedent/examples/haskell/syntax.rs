//! The language's parser. Each line is one item, and spaces part its tokens.

use precedent::{Associativity, Element};

#[derive(Default, PartialEq)]
pub(crate) struct Ast {
    pub(crate) imports: Vec<ImportItem>,
    pub(crate) fixities: Vec<FixityItem>,
    pub(crate) expressions: Vec<Expression>,
}

#[derive(Default, PartialEq)]
pub(crate) struct ImportItem {
    pub(crate) module: String,
    pub(crate) only: Option<Vec<String>>,
    pub(crate) hiding: Vec<String>,
    pub(crate) qualifier: Option<String>,
}

#[derive(PartialEq)]
pub(crate) struct FixityItem {
    pub(crate) name: String,
    pub(crate) level: u8,
    pub(crate) side: Associativity,
}

#[derive(PartialEq)]
pub(crate) struct Expression {
    /// The fixity that a `let` around it declares.
    pub(crate) local: Option<FixityItem>,
    pub(crate) sequence: Vec<Element<String, String>>,
}

fn fixity(words: &[&str]) -> Option<FixityItem> {
    let side = match *words.first()? {
        "infixl" => Associativity::Left,
        "infixr" => Associativity::Right,
        "infix" => Associativity::None,
        _ => return None,
    };
    Some(FixityItem { name: words.get(2)?.to_string(), level: words[1].parse().ok()?, side })
}

fn import(words: &[&str]) -> Option<ImportItem> {
    let names = |names: &[&str]| names.iter().map(|name| name.to_string()).collect();
    let of = |module: &str| ImportItem { module: module.into(), ..ImportItem::default() };
    match *words.strip_prefix(&["import"])? {
        ["qualified", module, "as", alias] => {
            Some(ImportItem { qualifier: Some(alias.into()), ..of(module) })
        }
        [module, "hiding", "(", ref listed @ .., ")"] => {
            Some(ImportItem { hiding: names(listed), ..of(module) })
        }
        [module, "(", ref listed @ .., ")"] => {
            Some(ImportItem { only: Some(names(listed)), ..of(module) })
        }
        [module] => Some(of(module)),
        _ => None,
    }
}

fn expression(words: &[&str]) -> Expression {
    let (local, words) = match words {
        ["let", declared @ ..] if declared.get(3) == Some(&"in") => {
            (fixity(declared), &declared[4..])
        }
        _ => (None, words),
    };
    let element = |word: &&str| {
        if word.chars().all(char::is_alphanumeric) {
            Element::Operand(word.to_string())
        } else {
            Element::Infix(word.to_string())
        }
    };
    Expression { local, sequence: words.iter().map(element).collect() }
}

pub(crate) fn parse(text: &str) -> Ast {
    let mut ast = Ast::default();
    for words in text
        .lines()
        .map(|line| Vec::from_iter(line.split_whitespace()))
        .filter(|words| !words.is_empty())
    {
        match (import(&words), fixity(&words)) {
            (Some(import), _) => ast.imports.push(import),
            (_, Some(fixity)) => ast.fixities.push(fixity),
            _ => ast.expressions.push(expression(&words)),
        }
    }
    ast
}
