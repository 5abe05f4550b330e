//! The kinds of token. They are few, since the grammar tells most tokens by their text.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    End,
    Identifier,
    /// A keyword that is an operand, such as `self` or `i32`.
    Constant,
    /// Any other keyword, or a word that a table declares as an operator.
    Keyword,
    /// A number, a string or a character.
    Literal,
    /// Punctuation, or an operator that is no word.
    Symbol,
    OpenParen,
    OpenBracket,
    OpenBrace,
    /// Any closing bracket.
    Close,
}
