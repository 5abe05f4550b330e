//! The kinds of diagnostic.

use crate::diagnostic::phrases::nearest;
use crate::prelude::*;

/// Declares [`Code`]. The doc comment of each variant is also what `precedent explain` prints for it.
macro_rules! codes {
    ($($(#[doc = $doc:literal])+ $variant:ident = $name:literal,)+) => {
        /// A kind of diagnostic. Its text form, such as `unordered-groups`, is stable.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Code {
            $($(#[doc = $doc])+ $variant,)+
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The stable text form.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }

            /// What the diagnostic means and how to resolve it.
            pub fn explanation(self) -> &'static str {
                match self {
                    $(Self::$variant => concat!($($doc),+).trim_ascii_start(),)+
                }
            }
        }
    };
}

codes! {
    /// The text does not parse. The rest of the file is still checked.
    SyntaxError = "syntax-error",
    /// No visible declaration has this operator with this fixity. Declare it or import its module.
    /// It is only a warning where an imported module is missing and may declare it.
    UnknownOperator = "unknown-operator",
    /// Several visible declarations put this operator in different groups. Redeclare it in the file
    /// that uses it to choose one.
    AmbiguousOperator = "ambiguous-operator",
    /// A module declares one operator twice with the same fixity. Remove one declaration.
    DuplicateOperator = "duplicate-operator",
    /// No visible precedence group has this name. It is only a warning where an imported module is
    /// missing and may declare it.
    UnknownGroup = "unknown-group",
    /// Several visible modules declare a group of this name. Drop an import, or declare a group of
    /// your own.
    AmbiguousGroup = "ambiguous-group",
    /// A module declares two groups of one name. Remove or rename one.
    DuplicateGroup = "duplicate-group",
    /// Two operators meet whose groups have no order. Add parentheses, or relate the groups.
    UnorderedGroups = "unordered-groups",
    /// Two operators of a group without associativity meet. Add parentheses.
    NonAssociative = "non-associative",
    /// A unary operation is the operand of an operator that binds tighter. Put it in parentheses.
    UnaryNeedsParentheses = "unary-needs-parentheses",
    /// An operator that may only form a whole statement stands inside an expression.
    StatementOperator = "statement-operator",
    /// A word such as `try` or `await` stands to the right of an operator that is neither an
    /// assignment nor the conditional. Move it to the start of the expression.
    MisplacedEffect = "misplaced-effect",
    /// Relations put a group above itself. Remove one of them.
    PrecedenceCycle = "precedence-cycle",
    /// `lowerThan` names a group of the same module. Give that group a `higherThan` instead.
    LowerThanSameModule = "lower-than-same-module",
    /// A module's groups would order two imported groups that are unordered. That has no effect,
    /// since the meaning of imported operators may not depend on who else is imported.
    JoinsImportedGroups = "joins-imported-groups",
    /// Groups that are declared equal differ in associativity.
    EqualGroupsDiffer = "equal-groups-differ",
    /// A declaration hides an imported or built-in one, so the same text groups differently here.
    ShadowsImported = "shadows-imported",
    /// Modules import each other in a circle.
    ImportCycle = "import-cycle",
    /// An imported module that must exist, such as a table, was not found.
    UnknownModule = "unknown-module",
    /// A declaration parses but is not allowed: a built-in operator, a repeated attribute, or an
    /// operator or group inside a type or function.
    InvalidDeclaration = "invalid-declaration",
    /// A group is spelled as in the first draft of SE-0077, which the `swiftc` rules reject.
    /// `precedent fix` respells it where today's form can say the same.
    DraftSpelling = "draft-spelling",
    /// An operator declaration has a body with a numeric precedence, as before SE-0077.
    /// `precedent fix` migrates it.
    LegacyOperatorBody = "legacy-operator-body",
    /// After the migration from numeric precedence, this expression groups differently or needs
    /// parentheses.
    MeaningChanged = "meaning-changed",
    /// The spaces around an operator do not match its fixity. `precedent fix` repairs them.
    OperatorWhitespace = "operator-whitespace",
    /// An operator function in a type or protocol is not `static`, or is a `class func` that the
    /// rule set does not allow.
    OperatorNotStatic = "operator-not-static",
    /// An operator function has neither one nor two parameters.
    OperatorArity = "operator-arity",
    /// An operator function's `prefix` or `postfix` is missing or does not fit its parameters.
    OperatorFixity = "operator-fixity",
    /// An operator function has no visible operator declaration of its name and fixity.
    OperatorNotDeclared = "operator-not-declared",
    /// An operator function in a type or protocol has no parameter of that type.
    OperatorWithoutSelf = "operator-without-self",
    /// An operator function stands inside a function or closure, where lookup would not find it.
    LocalOperatorFunction = "local-operator-function",
    /// A file is past a documented limit, such as 64 MiB or 1,000 levels of nesting.
    LimitExceeded = "limit-exceeded",
    /// A file or folder could not be read as text. The other files are still checked.
    UnreadableFile = "unreadable-file",
    /// A file has bytes that are not valid in its encoding. They do no harm in comments and strings.
    InvalidEncoding = "invalid-encoding",
    /// A manifest computes part of its contents, or names something that is not there. Its literal
    /// parts and the folder conventions were used.
    ComputedManifest = "computed-manifest",
    /// Opt-in. The expression is valid, but mixes families of operators, as `a + b & c` does.
    ConfusingPrecedence = "confusing-precedence",
    /// Opt-in. The expression groups the same without these parentheses.
    RedundantParentheses = "redundant-parentheses",
    /// Opt-in. One token is both infix and postfix, so only spacing can tell them apart.
    InfixAndPostfix = "infix-and-postfix",
    /// Opt-in. A keyword has two fixities, and spacing cannot tell those apart.
    KeywordFixities = "keyword-fixities",
    /// Opt-in. A keyword operator maps to an interface; only symbols should be overloadable.
    OverloadableKeyword = "overloadable-keyword",
    /// Opt-in. The fixities of one token are in different groups.
    FixityPrecedence = "fixity-precedence",
    /// The operands and operators that were handed to a fold do not alternate, a ternary
    /// operator lacks one of its tokens, or a front end gave a span that does not fit its text.
    MalformedSequence = "malformed-sequence",
    /// An operation between the tokens of a ternary operator binds more loosely than that operator
    /// allows. Put it in parentheses.
    LooseInnerOperand = "loose-inner-operand",
    /// An operator is declared, but no visible function implements it, so no use of it compiles.
    OperatorWithoutFunction = "operator-without-function",
    /// An operator is unknown, and may come from a package, a pod, a Carthage checkout or a submodule
    /// that has not been fetched. The message names the command that fetches it.
    MissingDependency = "missing-dependency",
    /// A project file does not parse, or lists sources that are not there. The rest is still checked.
    InvalidProject = "invalid-project",
    /// A `// precedent: allow` comment names no code, or one that does not exist.
    InvalidAllow = "invalid-allow",
    /// Two `undeclared` declarations fit the same spellings, differ in meaning, and neither is more
    /// specific. Add a third with the longer start and the longer end.
    OverlappingOperators = "overlapping-operators",
    /// A table makes an infix operator called `is` or `as` a cast, which ends at its right operand,
    /// unless it says otherwise. State `cast: true` or `cast: false`.
    ImplicitCast = "implicit-cast",
}

impl Code {
    /// Whether the diagnostic is only reported once it is given a level.
    pub fn is_opt_in(self) -> bool {
        matches!(
            self,
            Self::ConfusingPrecedence
                | Self::RedundantParentheses
                | Self::InfixAndPostfix
                | Self::KeywordFixities
                | Self::OverloadableKeyword
                | Self::FixityPrecedence
        )
    }
}

impl core::fmt::Display for Code {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.as_str())
    }
}

impl core::str::FromStr for Code {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if let Some(&code) = Self::ALL.iter().find(|code| code.as_str() == text) {
            return Ok(code);
        }
        match nearest(text, Self::ALL.iter().map(|code| code.as_str())) {
            Some(near) => Err(format!("unknown diagnostic code `{text}`; did you mean `{near}`?")),
            None => Err(format!("unknown diagnostic code `{text}`")),
        }
    }
}
