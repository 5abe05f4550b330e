//! Operators, whose fixity follows from the space around them, and the regexes that look like them.

use precedent_core::{Code, Diagnostic};
use precedent_syntax::Span;

use super::Lexer;
use super::characters::continues_operator;
use crate::token::{JOINED, LEFT_BOUND, RIGHT_BOUND, TokenKind};

impl Lexer<'_> {
    #[inline]
    pub(super) fn operator(&mut self) {
        let start = self.at;
        let left = self.left_bound();
        let dotted = self.bytes[start] == b'.';
        let mut end = start;
        let mut slash = None;
        for character in self.text[start..].chars() {
            let comment = character == '/' && matches!(self.bytes.get(end + 1), Some(b'/' | b'*'));
            if comment || !(continues_operator(character) || dotted && character == '.') {
                break;
            }
            slash = slash.or((character == '/').then_some(end));
            end += character.len_utf8();
        }
        let right = self.right_bound(end, left);
        if let Some((slash, regex_end)) =
            slash.filter(|_| !left).and_then(|slash| Some((slash, self.regex_end(slash, right)?)))
        {
            self.remarks.has_bare_regex = true;
            self.pieces(slash, false, true);
            return self.emit(TokenKind::Literal, regex_end);
        }
        match self.bytes[start..end] {
            [b'-', b'>'] => return self.emit(TokenKind::Arrow, end),
            [b'='] if left != right => self.lopsided_assignment(left),
            [b'.', _, ..] if left && self.follows("super") => return self.inherited_operator(end),
            _ => {}
        }
        self.pieces(end, left, right);
    }

    fn follows(&self, word: &str) -> bool {
        self.list.tokens.last().is_some_and(|last| last.span().of(self.text) == word)
    }

    #[cold]
    fn lopsided_assignment(&mut self, left: bool) {
        let span = Span::new(self.at, self.at + 1);
        let error = Diagnostic::error(
            Code::OperatorWhitespace,
            span,
            "`=` needs space on both sides, or on neither",
        );
        let error = error
            .with_fix("add a space", [(Span::at(if left { span.start } else { span.end }), " ")]);
        self.remarks
            .swiftc_errors
            .extend((!self.follows("func") && !self.follows("operator")).then_some(error));
    }

    /// The `.==` of `super.==(lhs, rhs)` is a member.
    #[cold]
    fn inherited_operator(&mut self, end: usize) {
        let error = Diagnostic::error(
            Code::SyntaxError,
            Span::new(self.at, end),
            "an operator cannot be called on `super`",
        );
        self.remarks
            .swiftc_errors
            .push(error.with_note("SE-0091 allows this, but swiftc does not"));
        self.member_dot();
        self.emit(TokenKind::Identifier, end);
    }

    /// The dot before a name, which is by far the most frequent case of `operator`.
    #[inline]
    pub(super) fn member_dot(&mut self) {
        self.flags |= (u8::from(self.left_bound()) * LEFT_BOUND) | RIGHT_BOUND;
        self.emit(TokenKind::Dot, self.at + 1);
    }

    #[inline]
    fn pieces(&mut self, end: usize, mut left: bool, right: bool) {
        while self.at < end {
            let next = self.text.ceil_char_boundary(self.at + 1);
            self.flags |= (u8::from(next < end) * JOINED)
                | (u8::from(left) * LEFT_BOUND)
                | (u8::from(right) * RIGHT_BOUND);
            self.emit(TokenKind::of_piece(self.bytes[self.at]), next);
            left = true;
        }
    }

    /// Comments count as space, and so do the insides of brackets and separators.
    #[inline]
    fn left_bound(&self) -> bool {
        self.list.tokens.last().is_some_and(|previous| {
            previous.end as usize == self.at
                && !matches!(
                    previous.kind,
                    TokenKind::OpenParen
                        | TokenKind::OpenBracket
                        | TokenKind::OpenBrace
                        | TokenKind::Comma
                        | TokenKind::Semicolon
                        | TokenKind::Colon
                )
        })
    }

    #[inline]
    fn right_bound(&self, end: usize, left: bool) -> bool {
        match &self.bytes[end..] {
            [] | [b' ' | b'\t' | b'\n' | b'\r' | b')' | b']' | b'}' | b',' | b';' | b':', ..] => {
                false
            }
            [b'/', b'/' | b'*', ..] | [0xc2, 0xa0, ..] => false,
            [b'.', ..] => !left,
            _ => true,
        }
    }

    /// Where the regex ends that starts at `slash`, within an operator that is not left-bound.
    fn regex_end(&mut self, slash: usize, right_bound: bool) -> Option<usize> {
        let previous = self.previous();
        if slash < self.no_regex_before
            || matches!(previous, Some(TokenKind::Func | TokenKind::Operator))
        {
            return None;
        }
        // With space on both sides it is a binary operator wherever one can stand.
        let after_operand = self.list.tokens.last().is_some_and(|token| match token.kind {
            TokenKind::Number | TokenKind::Literal | TokenKind::StringEnd | TokenKind::Macro => true,
            TokenKind::CloseParen | TokenKind::CloseBracket | TokenKind::CloseBrace => true,
            kind if kind.is_piece() => {
                let ends_try =
                    matches!(self.list.tokens[..], [.., before, _] if before.kind == TokenKind::Try);
                !ends_try && token.flags & LEFT_BOUND != 0 && token.flags & RIGHT_BOUND == 0
            }
            kind => kind.is_name(),
        });
        if !right_bound && after_operand || matches!(self.bytes.get(slash + 1), Some(b' ' | b'\t'))
        {
            return None;
        }
        // An operator that is passed as a value, as in `reduce(1, /)`, may end its brackets.
        let may_be_operator = right_bound
            || matches!(
                previous,
                Some(
                    TokenKind::OpenParen
                        | TokenKind::OpenBracket
                        | TokenKind::Comma
                        | TokenKind::Colon
                )
            );
        let (mut at, mut groups, mut classes) = (slash + 1, 0usize, 0usize);
        let mut after_space = false;
        loop {
            let byte = *self.bytes.get(at).unwrap_or(&b'\n');
            match byte {
                b'\n' | b'\r' => {
                    self.no_regex_before = at;
                    return None;
                }
                b'/' if after_space || matches!(self.bytes.get(at + 1), Some(b'/' | b'*')) => {
                    return None;
                }
                b'/' => return Some(at + 1),
                b'\\' if !matches!(self.bytes.get(at + 1), Some(b'\n' | b'\r')) => at += 1,
                b'[' => classes += 1,
                b']' => classes = classes.saturating_sub(1),
                b'(' if classes == 0 => groups += 1,
                b')' if classes == 0 && may_be_operator => groups = groups.checked_sub(1)?,
                _ => {}
            }
            after_space = matches!(byte, b' ' | b'\t');
            at += 1;
        }
    }
}
