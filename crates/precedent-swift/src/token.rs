//! The kinds of token, and what the lexer notes about the pieces of operators.
//!
//! An operator is one token, or *piece*, for each of its characters. That way a type can take the
//! first `>` of the `>>?` that ends `Array<Set<T>>?`.

use precedent_syntax::TokenFlags;

/// The next token is a piece of the same operator.
pub(crate) const JOINED: TokenFlags = TokenFlags::custom(0);
/// An operand, or an earlier piece of the same operator, touches this piece on the left.
pub(crate) const LEFT_BOUND: TokenFlags = TokenFlags::custom(1);
/// An operand touches the whole operator on the right.
pub(crate) const RIGHT_BOUND: TokenFlags = TokenFlags::custom(2);

/// The order matters: directives, pieces of operators, names and words are each a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TokenKind {
    End,
    /// Text that the lexer has reported.
    Unknown,
    Number,
    /// A regex, or a string with no interpolation.
    Literal,
    /// A string up to its first interpolation. Each interpolation is a pair of parentheses.
    StringStart,
    /// The rest of a string after its last interpolation.
    StringEnd,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Colon,
    Semicolon,
    At,
    Backslash,
    Arrow,
    /// `#` and a name.
    Macro,

    // Directives.
    PoundIf,
    PoundElseif,
    PoundElse,
    PoundEndif,

    // Pieces of operators.
    Dot,
    Equal,
    Less,
    Greater,
    Question,
    Bang,
    Ampersand,
    Tilde,
    Minus,
    /// Any other character of an operator.
    Symbol,

    // Words that can be names.
    Identifier,
    /// A word that may precede a declaration, such as `public`.
    Modifier,
    /// A word that may precede a type or an operand, such as `some` or `consume`.
    Specifier,
    Actor,
    Async,
    Await,
    Init,
    MacroKeyword,
    Unsafe,
    /// `yield` and `discard`.
    Yield,

    // Reserved words.
    As,
    /// `break` and `continue`.
    Break,
    Case,
    Catch,
    Class,
    Default,
    Defer,
    Deinit,
    Do,
    Else,
    Fallthrough,
    For,
    Func,
    Guard,
    If,
    Import,
    In,
    Is,
    /// `let` and `var`.
    Let,
    Operator,
    PrecedenceGroup,
    Repeat,
    Return,
    Subscript,
    Switch,
    Throw,
    /// `throws` and `rethrows`.
    Throws,
    Try,
    /// `struct`, `enum`, `protocol` and `extension`.
    TypeKeyword,
    /// `typealias` and `associatedtype`.
    Typealias,
    Where,
    While,
}

impl TokenKind {
    pub(crate) const PIECES: [Self; 10] = [
        Self::Dot,
        Self::Equal,
        Self::Less,
        Self::Greater,
        Self::Question,
        Self::Bang,
        Self::Ampersand,
        Self::Tilde,
        Self::Minus,
        Self::Symbol,
    ];

    /// Whether it is one character of an operator.
    #[inline]
    pub(crate) fn is_piece(self) -> bool {
        (Self::Dot..=Self::Symbol).contains(&self)
    }

    /// Whether it is an identifier or any keyword.
    #[inline]
    pub(crate) fn is_word(self) -> bool {
        self >= Self::Identifier
    }

    /// Whether it is a word that is not reserved.
    #[inline]
    pub(crate) fn is_name(self) -> bool {
        (Self::Identifier..Self::As).contains(&self)
    }

    #[inline]
    pub(crate) fn is_directive(self) -> bool {
        (Self::PoundIf..=Self::PoundEndif).contains(&self)
    }

    /// The kind of the piece whose character starts with this byte.
    #[inline]
    pub(crate) fn of_piece(byte: u8) -> Self {
        match byte {
            b'.' => Self::Dot,
            b'=' => Self::Equal,
            b'<' => Self::Less,
            b'>' => Self::Greater,
            b'?' => Self::Question,
            b'!' => Self::Bang,
            b'&' => Self::Ampersand,
            b'~' => Self::Tilde,
            b'-' => Self::Minus,
            _ => Self::Symbol,
        }
    }
}
