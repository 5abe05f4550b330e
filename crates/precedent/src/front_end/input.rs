//! What a front end is given to parse.

use std::sync::Arc;

use precedent_core::Fixity;
use precedent_syntax::{EntryPoint, Lexicon, ParseOptions};

/// A text, and what is known about how to read it.
pub struct Input<'a> {
    pub(crate) text: &'a Arc<str>,
    pub(crate) options: ParseOptions,
    /// Empty, unless the text is a lone expression or its tokens depend on a table.
    pub(crate) lexicon: &'a Lexicon,
}

impl<'a> Input<'a> {
    /// The text.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// False for a file that only supplies declarations, such as a dependency's. A parser may then
    /// skip its expressions to save time.
    pub fn needs_sequences(&self) -> bool {
        self.options.entry_point != EntryPoint::Declarations
    }

    /// The major version of the language, if `Workspace::set_language_version` has set one.
    pub fn version(&self) -> Option<u8> {
        self.options.version
    }

    /// The longest token of a visible operator that starts at `offset`. It is `None` in any file
    /// unless `FrontEnd::tokens_depend_on_table` says so.
    pub fn operator_at(&self, offset: usize) -> Option<&'a str> {
        let rest = self.text().get(offset..)?;
        Some(&rest[..self.lexicon.longest_match(rest)?])
    }

    /// Whether such a token is a prefix, an infix or a postfix operator. As `Fixity::Ternary`, whether
    /// it starts an operator of several tokens.
    pub fn has_operator(&self, token: &str, fixity: Fixity) -> bool {
        let Some(spelling) = self.lexicon.get(token) else { return false };
        match fixity {
            Fixity::Prefix => spelling.prefix,
            Fixity::Infix => spelling.infix,
            Fixity::Postfix => spelling.postfix,
            _ => !spelling.forms.is_empty(),
        }
    }
}
