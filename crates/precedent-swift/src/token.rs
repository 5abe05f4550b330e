//! The kinds of token.

/// The next token continues this operator.
pub(crate) const JOINED: u8 = 2;
/// An operand touches this operator, or this piece of one, on the left.
pub(crate) const LEFT_BOUND: u8 = 4;
/// An operand touches this operator on the right.
pub(crate) const RIGHT_BOUND: u8 = 8;

/// The order matters: operator pieces, names and keywords are each a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TokenKind {
    End,
    Unknown,
    Number,
    /// A regex, or a string with no interpolation.
    Literal,
    /// A string up to its first interpolation. Each interpolation is a pair of parentheses.
    StringStart,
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
    PoundIf,
    PoundElseif,
    PoundElse,
    PoundEndif,

    // An operator is one token for each character, so that a type can take the `>` of `>>?`.
    Dot,
    Equal,
    Less,
    Greater,
    Question,
    Bang,
    Ampersand,
    Tilde,
    Minus,
    Symbol,

    // Words that can be names.
    Identifier,
    /// A word that may precede a declaration.
    Modifier,
    /// A word that may precede a type or an operand.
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

    #[inline]
    pub(crate) fn is_piece(self) -> bool {
        (Self::Dot..=Self::Symbol).contains(&self)
    }

    #[inline]
    pub(crate) fn is_name(self) -> bool {
        (Self::Identifier..Self::As).contains(&self)
    }

    pub(crate) fn is_directive(self) -> bool {
        (Self::PoundIf..=Self::PoundEndif).contains(&self)
    }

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
