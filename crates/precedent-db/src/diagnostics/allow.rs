//! Comments that allow a diagnostic: `// precedent: allow CODE` and `// precedent: allow-file CODE`.

use precedent_core::{Code, Diagnostic};
use precedent_syntax::{Span, line_end};
use rustc_hash::FxHashSet;

use crate::document::Document;

const MARK: &str = "precedent:";

/// What the comments of one file allow.
#[derive(Default)]
pub(crate) struct Allowed {
    /// Each code with its line; with none, it is allowed in the whole file.
    codes: FxHashSet<(Code, Option<usize>)>,
    pub(crate) mistakes: Vec<Diagnostic<Span>>,
}

impl Allowed {
    /// `tokens` is only called if the text may have such a comment.
    pub(crate) fn read(document: &Document, tokens: impl FnOnce() -> Vec<Span>) -> Self {
        let text = document.text();
        let mut this = Self::default();
        let marks = memchr::memmem::find_iter(text.as_bytes(), MARK);
        let mut marks =
            marks.filter(|&at| text[..at].trim_end_matches([' ', '\t']).ends_with("//")).peekable();
        let tokens = if marks.peek().is_some() { tokens() } else { Vec::new() };
        let (line, mut read_to) = (|offset: u32| document.position(offset).0, 0);
        for at in marks {
            let next = tokens.partition_point(|token| token.end as usize <= at);
            if at < read_to || tokens.get(next).is_some_and(|token| token.start as usize <= at) {
                continue;
            }
            read_to = line_end(text, at);
            // A comment after code is about its own line, and one that stands alone about the next.
            let trailing = next
                .checked_sub(1)
                .map(|previous| line(tokens[previous].end))
                .filter(|&own| own == line(at as u32));
            let line = trailing.or_else(|| Some(line(tokens.get(next)?.start))).unwrap_or(0);
            this.add(&text[at + MARK.len()..read_to], Span::new(at, read_to), line);
        }
        this
    }

    fn add(&mut self, comment: &str, span: Span, line: usize) {
        // A reason may follow two dashes.
        let mut words = comment
            .split([' ', '\t', ','])
            .filter(|word| !word.is_empty())
            .take_while(|word| *word != "--")
            .peekable();
        let line = match words.next() {
            Some("allow") => Some(line),
            Some("allow-file") => None,
            _ => return,
        };
        let mut complain =
            |message| self.mistakes.push(Diagnostic::warning(Code::InvalidAllow, span, message));
        if words.peek().is_none() {
            complain("this comment names no diagnostic code to allow".to_owned());
        }
        for word in words {
            match word.parse() {
                Ok(code) => _ = self.codes.insert((code, line)),
                Err(message) => complain(message),
            }
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.codes.is_empty()
    }

    pub(crate) fn allows(&self, code: Code, line: usize) -> bool {
        self.codes.contains(&(code, None)) || self.codes.contains(&(code, Some(line)))
    }
}
