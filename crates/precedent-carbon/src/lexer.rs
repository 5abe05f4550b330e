//! Carbon's tokens: the longest match over those that exist, so that `-*x` is three.

use precedent_syntax::{Lexicon, TokenList, line_end, number_length, plain_tokens, word_length};

use crate::{Carbon, Kind};

const PREFIX: &str = "* & - ^ ++ -- not const";
const INFIX: &str =
    "* / % + - & | ^ << >> == != < <= > >= <=> and or as = += -= *= /= %= &= |= ^= <<= >>=";
const OTHER_SYMBOLS: &str = ". , ; : :! := -> => <- <> ~ ~= ! ? @ \\";

/// The tokens that end an expression or start a statement. Other keywords can be read as names.
const KEYWORDS: &[&str] = &[
    "alias",
    "break",
    "case",
    "choice",
    "class",
    "constraint",
    "continue",
    "else",
    "fn",
    "for",
    "forall",
    "if",
    "impl",
    "impls",
    "import",
    "in",
    "interface",
    "let",
    "match",
    "namespace",
    "return",
    "then",
    "var",
    "where",
    "while",
];

/// Today's operators always parse, so that one that a table lacks is reported as unknown.
pub(crate) fn with_carbon_tokens(table: &Lexicon) -> Lexicon {
    let mut lexicon = table.clone();
    PREFIX.split(' ').for_each(|token| lexicon.add_token(token).prefix = true);
    // The 2020 proposal has a postfix `^`, and no token that is both infix and postfix.
    let is_of_2020 = table.get("^").is_some_and(|caret| caret.postfix && !caret.infix);
    INFIX
        .split(' ')
        .filter(|&token| !is_of_2020 || token != "^")
        .for_each(|token| lexicon.add_token(token).infix = true);
    OTHER_SYMBOLS.split(' ').for_each(|token| _ = lexicon.add_token(token));
    lexicon.add_token("*").postfix |= !is_of_2020;
    lexicon
}

pub(crate) fn lex(text: &str, lexicon: &Lexicon) -> TokenList<Carbon> {
    plain_tokens(text, |list: &mut TokenList<Carbon>, at| {
        let rest = &text[at..];
        if rest.starts_with("//") {
            return line_end(text, at);
        }
        let first = rest.chars().next().unwrap_or_default();
        let pounds = rest.bytes().take_while(|&byte| byte == b'#').count();
        let raw = if rest.starts_with("r#") && word_length(&rest[2..]) > 0 { 2 } else { 0 };
        let (kind, length) = match (word_length(&rest[raw..]), first) {
            (length @ 1.., _) => (word_kind(&rest[..raw + length], lexicon), raw + length),
            (_, '0'..='9') => (Kind::Literal, number_length(rest)),
            _ if rest[pounds..].starts_with(['"', '\'']) => (
                Kind::Literal,
                string_length(rest, pounds).unwrap_or_else(|length| {
                    list.error(at, at + pounds + 1, "this string is never closed");
                    length
                }),
            ),
            _ => match (lexicon.longest_match(rest), first) {
                (Some(length), _) => (Kind::Symbol, length),
                (_, '(') => (Kind::OpenParen, 1),
                (_, '[') => (Kind::OpenBracket, 1),
                (_, '{') => (Kind::OpenBrace, 1),
                (_, ')' | ']' | '}') => (Kind::Close, 1),
                _ => {
                    list.stray(at, first);
                    (Kind::Symbol, first.len_utf8().max(pounds))
                }
            },
        };
        list.push(kind, at, at + length);
        match (kind, first) {
            (Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace, _) => list.open(),
            (Kind::Close, ')') => list.close(Kind::OpenParen),
            (Kind::Close, ']') => list.close(Kind::OpenBracket),
            (Kind::Close, _) => list.close(Kind::OpenBrace),
            _ => {}
        }
        at + length
    })
}

fn word_kind(word: &str, lexicon: &Lexicon) -> Kind {
    let sized = word.strip_prefix(['i', 'u', 'f']).is_some_and(|bits| {
        bits.starts_with(|c| matches!(c, '1'..='9'))
            && bits.bytes().all(|byte| byte.is_ascii_digit())
    });
    match word {
        "self" | "Self" | "true" | "false" | "bool" | "type" | "auto" | "String" | "package"
        | "_" => Kind::Constant,
        _ if sized => Kind::Constant,
        // Older code uses it as a name.
        "ref" => Kind::Identifier,
        _ if KEYWORDS.contains(&word) || lexicon.get(word).is_some() => Kind::Keyword,
        _ => Kind::Identifier,
    }
}

/// The length of the string or character literal that `text` starts with; `Err` if it is never closed.
fn string_length(text: &str, pounds: usize) -> Result<usize, usize> {
    let after = &text[pounds..];
    let block = after.starts_with("'''")
        || after.starts_with("\"\"\"") && !after[3..line_end(after, 3)].contains('"');
    let quotes = &after[..if block { 3 } else { 1 }];
    let (closer, escape) =
        (format!("{quotes}{}", &text[..pounds]), format!("\\{}", &text[..pounds]));
    let bytes = text.as_bytes();
    let mut at = pounds + quotes.len();
    while let Some(byte) = bytes.get(at).filter(|byte| block || !matches!(byte, b'\n' | b'\r')) {
        if *byte == closer.as_bytes()[0] && bytes[at..].starts_with(closer.as_bytes()) {
            return Ok(at + closer.len());
        }
        let escapes = *byte == b'\\' && bytes[at..].starts_with(escape.as_bytes());
        at += if escapes && matches!(bytes.get(at + escape.len()), Some(b'\\' | b'"' | b'\'')) {
            escape.len() + 1
        } else {
            1
        };
    }
    Err(at)
}
