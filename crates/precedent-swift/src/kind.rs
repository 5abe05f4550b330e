//! The kinds of token.

/// The next token continues this operator.
pub(crate) const JOINED: u8 = 2;
/// An operand touches this operator, or this piece of one, on the left.
pub(crate) const LEFT_BOUND: u8 = 4;
/// An operand touches this operator on the right.
pub(crate) const RIGHT_BOUND: u8 = 8;

/// The order matters: operator pieces, names and keywords are each a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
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

impl Kind {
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

    #[inline]
    pub(crate) fn of_word(word: &[u8]) -> Self {
        match word {
            b"as" => Self::As,
            b"break" | b"continue" => Self::Break,
            b"case" => Self::Case,
            b"catch" => Self::Catch,
            b"class" => Self::Class,
            b"default" => Self::Default,
            b"defer" => Self::Defer,
            b"deinit" => Self::Deinit,
            b"do" => Self::Do,
            b"else" => Self::Else,
            b"fallthrough" => Self::Fallthrough,
            b"for" => Self::For,
            b"func" => Self::Func,
            b"guard" => Self::Guard,
            b"if" => Self::If,
            b"import" => Self::Import,
            b"in" => Self::In,
            b"is" => Self::Is,
            b"let" | b"var" => Self::Let,
            b"operator" => Self::Operator,
            b"precedencegroup" => Self::PrecedenceGroup,
            b"repeat" => Self::Repeat,
            b"return" => Self::Return,
            b"subscript" => Self::Subscript,
            b"switch" => Self::Switch,
            b"throw" => Self::Throw,
            b"throws" | b"rethrows" => Self::Throws,
            b"try" => Self::Try,
            b"struct" | b"enum" | b"protocol" | b"extension" => Self::TypeKeyword,
            b"typealias" | b"associatedtype" => Self::Typealias,
            b"where" => Self::Where,
            b"while" => Self::While,
            b"actor" => Self::Actor,
            b"async" | b"reasync" => Self::Async,
            b"await" => Self::Await,
            b"init" => Self::Init,
            b"macro" => Self::MacroKeyword,
            b"unsafe" => Self::Unsafe,
            b"yield" | b"discard" => Self::Yield,
            b"public" | b"private" | b"internal" | b"fileprivate" | b"open" | b"package"
            | b"static" | b"final" | b"override" | b"mutating" | b"nonmutating" | b"lazy"
            | b"weak" | b"unowned" | b"required" | b"convenience" | b"dynamic" | b"optional"
            | b"indirect" | b"prefix" | b"postfix" | b"infix" | b"distributed" | b"__consuming"
            | b"__setter_access" | b"_local" | b"yielding" => Self::Modifier,
            b"any" | b"some" | b"each" | b"inout" | b"borrowing" | b"consuming" | b"isolated"
            | b"nonisolated" | b"sending" | b"__owned" | b"__shared" | b"_const" | b"consume"
            | b"copy" | b"borrow" | b"_move" | b"_borrow" => Self::Specifier,
            _ => Self::Identifier,
        }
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
