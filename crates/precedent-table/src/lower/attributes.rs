//! Reading the attributes of one declaration.

use precedent_core::{Code, Diagnostic};
use precedent_syntax::{ParserState, Span, TokenRange, unquoted};

use crate::ast::Attribute;
use crate::notation::TableNotation;

/// The error for a declaration that parses but is not allowed.
pub(super) type Invalid = Box<Diagnostic<Span>>;

pub(super) fn invalid(span: Span, message: impl Into<String>) -> Invalid {
    Diagnostic::error(Code::InvalidDeclaration, span, message).into()
}

pub(super) struct Attributes<'a> {
    pub(super) state: &'a ParserState<TableNotation>,
    all: &'a [Attribute],
}

/// An attribute with one value.
pub(super) struct Stated {
    pub(super) key: Span,
    /// Without its quotes.
    pub(super) value: String,
}

impl<'a> Attributes<'a> {
    pub(super) fn new(state: &'a ParserState<TableNotation>, all: &'a [Attribute]) -> Self {
        Self { state, all }
    }

    fn with_key(&self, key: &'static str) -> impl Iterator<Item = &'a Attribute> + use<'a> {
        let state = self.state;
        self.all.iter().filter(move |attribute| state.cursor(attribute.key).text() == key)
    }

    pub(super) fn has(&self, key: &'static str) -> bool {
        self.key_span(key).is_some()
    }

    pub(super) fn key_span(&self, key: &'static str) -> Option<Span> {
        let attribute = self.with_key(key).next()?;
        Some(self.state.cursor(attribute.key).span())
    }

    /// The text of a value, without its quotes.
    pub(super) fn text(&self, value: &TokenRange) -> String {
        unquoted(self.state.text(value.clone()))
    }

    /// The values of an attribute that may be stated several times.
    pub(super) fn all_values(&self, key: &'static str) -> Vec<&'a TokenRange> {
        self.with_key(key).flat_map(|attribute| &attribute.values).collect()
    }

    /// The values of an attribute that may be stated once.
    pub(super) fn list(&self, key: &'static str) -> Result<Option<&'a [TokenRange]>, Invalid> {
        let mut stated = self.with_key(key);
        let Some(first) = stated.next() else { return Ok(None) };
        if let Some(again) = stated.next() {
            let span = self.state.cursor(again.key).span();
            return Err(invalid(span, format!("`{key}` is stated twice")));
        }
        Ok(Some(&first.values))
    }

    pub(super) fn single(&self, key: &'static str) -> Result<Option<Stated>, Invalid> {
        match (self.list(key)?, self.key_span(key)) {
            (Some([value]), Some(key)) => Ok(Some(Stated { key, value: self.text(value) })),
            _ => Ok(None),
        }
    }

    pub(super) fn truth(&self, key: &'static str) -> Result<Option<bool>, Invalid> {
        Ok(self.single(key)?.map(|stated| stated.value == "true"))
    }

    /// A Boolean attribute that is false unless it is stated.
    pub(super) fn flag(&self, key: &'static str) -> Result<bool, Invalid> {
        Ok(self.truth(key)? == Some(true))
    }
}
