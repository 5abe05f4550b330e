//! Deciding what each operator token is where it stands, in one pass from left to right.
//!
//! The pass changes the kind of each operator's first token to its role. It makes each later token
//! of a form a `Separator`, and the partner of the token before. At a token that fits nowhere it
//! stops, and the grammar reports that token.

use std::mem;

use precedent_core::Fixity;
use precedent_core::internal::quoted_list;
use precedent_syntax::{Form, Lexicon, Role, TokenFlags, word_length};

use crate::expression::open_forms::{OpenForm, OpenForms};
use crate::notation::{Kind, Tokens};

/// The flag of a token that starts the right operand of a juxtaposition.
pub(super) const JUXTAPOSED: TokenFlags = TokenFlags::custom(0);

pub(super) fn assign(list: &mut Tokens, text: &str, lexicon: &Lexicon) {
    let mut pass = RolePass { list, text, lexicon, open: OpenForms::default(), outer: Vec::new() };
    let mut next = Next::Operand(0);
    loop {
        next = match next {
            Next::Operand(at) => pass.before_operand(at),
            Next::Operator(at) => pass.after_operand(at),
            Next::Stop => return,
        };
    }
}

/// What is due, and at which token.
#[derive(Clone, Copy)]
enum Next {
    Operand(usize),
    Operator(usize),
    Stop,
}

/// The roles that one token can have, by its declarations and by the wildcards that fit it.
#[derive(Default)]
struct Possible<'a> {
    prefix: bool,
    postfix: bool,
    infix: bool,
    separator: bool,
    /// The forms that start with it before an operand.
    leading_forms: Vec<&'a Form>,
    /// The forms that start with it after an operand.
    following_forms: Vec<&'a Form>,
}

impl Possible<'_> {
    /// Whether it can start an operand.
    fn leads(&self) -> bool {
        self.prefix || !self.leading_forms.is_empty()
    }

    /// Whether it can stand between two operands.
    fn joins(&self) -> bool {
        self.infix || !self.following_forms.is_empty()
    }
}

struct RolePass<'a> {
    list: &'a mut Tokens,
    text: &'a str,
    lexicon: &'a Lexicon,
    /// Within the innermost brackets.
    open: OpenForms<'a>,
    /// Within each pair of brackets around those.
    outer: Vec<OpenForms<'a>>,
}

impl<'a> RolePass<'a> {
    fn before_operand(&mut self, at: usize) -> Next {
        let possible = self.possible(at);
        match self.kind(at) {
            Kind::Word if self.kind(at + 1) == Kind::KeywordMark => Next::Operand(at + 2),
            Kind::Word if possible.prefix && self.operand_follows(at) => self.prefix(at, possible),
            Kind::Spelling if possible.leads() => self.prefix(at, possible),
            Kind::Spelling if self.may_guess(at, &possible) => self.prefix(at, possible),
            kind if kind.is_atom() => Next::Operator(at + 1),
            kind if kind.opens_bracket() => self.open_bracket(at),
            // The brackets are empty, or end with a comma.
            _ if self.closes_bracket(at) => self.close_bracket(at),
            _ => Next::Stop,
        }
    }

    fn after_operand(&mut self, at: usize) -> Next {
        let kind = self.kind(at);
        if kind == Kind::Spelling
            && let Some(form) = self.open.take_continued_by(self.declared_text(at))
        {
            return self.continue_form(form, at);
        }
        if (kind == Kind::Spelling || kind == Kind::Word)
            && let Some(next) = self.infix_or_postfix(at)
        {
            return next;
        }
        if self.is_juxtaposed(at, &self.possible(at)) {
            self.list.tokens[at].flags |= JUXTAPOSED;
            return Next::Operand(at);
        }
        if kind.opens_bracket() {
            return self.open_bracket(at);
        }
        if kind == Kind::Member && self.kind(at + 1).opens_bracket() {
            return self.open_bracket(at + 1);
        }
        if kind == Kind::Member || self.is_punctuation(at, ".") {
            return Next::Operator(at + 2);
        }

        // Nothing continues the sequence, so its forms must be complete.
        if self.open.incomplete().is_some() {
            self.report_incomplete_form(at);
            Next::Stop
        } else if self.is_punctuation(at, ",") {
            self.open = OpenForms::default();
            Next::Operand(at + 1)
        } else if self.closes_bracket(at) {
            self.close_bracket(at)
        } else {
            Next::Stop
        }
    }

    fn prefix(&mut self, at: usize, possible: Possible<'a>) -> Next {
        let is_whole = possible.prefix || possible.leading_forms.is_empty();
        let role = if is_whole { Some(Role::Prefix) } else { None };
        let form =
            OpenForm { first: at, last: at, length: 1, role, longer: possible.leading_forms };
        self.await_operand(form)
    }

    /// Reads the token as an operator that follows an operand, if it is one.
    fn infix_or_postfix(&mut self, at: usize) -> Option<Next> {
        let possible = self.possible(at);
        let operand_follows = self.operand_follows(at);
        if possible.postfix && !(possible.joins() && operand_follows) {
            return Some(self.end_postfix(at, at));
        }
        if possible.joins() {
            let role = if possible.infix { Some(Role::Infix) } else { None };
            let longer = possible.following_forms;
            return Some(self.await_operand(OpenForm {
                first: at,
                last: at,
                length: 1,
                role,
                longer,
            }));
        }

        // The table has no such operator. It still gets the role that its position suggests, so
        // that the error names an unknown operator.
        if !self.may_guess(at, &possible) {
            return None;
        }
        let is_symbol = self.kind(at) == Kind::Spelling;
        if is_symbol && !operand_follows && !self.has_space_before(at) {
            return Some(self.end_postfix(at, at));
        }
        if self.is_juxtaposed(at, &possible) || !(is_symbol || operand_follows) {
            return None;
        }
        self.list.tokens[at].kind = Kind::Infix;
        Some(Next::Operand(at + 1))
    }

    /// Whether a token may be taken for an operator that is not declared in this position.
    fn may_guess(&self, at: usize, possible: &Possible<'_>) -> bool {
        let is_word = self.kind(at) == Kind::Word || word_length(self.text_at(at)) > 0;
        let invents_word = is_word && self.lexicon.token_rules.is_some();
        !possible.separator && !invents_word
    }

    /// Adds the token at `at` to a form that was waiting for it.
    fn continue_form(&mut self, form: OpenForm<'a>, at: usize) -> Next {
        self.list.tokens[form.last].partner = at as u32;
        self.list.tokens[at].kind = Kind::Separator;

        let length = form.length + 1;
        let mut continued = OpenForm { last: at, length, role: None, longer: Vec::new(), ..form };
        let mut may_be_postfix = false;
        for candidate in form.longer {
            if candidate.tokens[form.length] != self.declared_text(at) {
                continue;
            }
            if candidate.tokens.len() > length {
                continued.longer.push(candidate);
            } else if candidate.role == Role::Postfix {
                may_be_postfix = true;
            } else {
                continued.role = Some(candidate.role);
            }
        }
        let takes_operand = continued.role.is_some() || !continued.longer.is_empty();
        if may_be_postfix && !(takes_operand && self.operand_follows(at)) {
            return self.end_postfix(form.first, at);
        }
        self.await_operand(continued)
    }

    /// Goes on to the operand after the last token of `form`.
    fn await_operand(&mut self, form: OpenForm<'a>) -> Next {
        // A form that is not yet complete has the role of one that it may become.
        let role = form.role.unwrap_or_else(|| form.longer[0].role);
        self.list.tokens[form.first].kind = Kind::of_role(role);
        let next = Next::Operand(form.last + 1);
        if !form.longer.is_empty() {
            self.open.push(form);
        }
        next
    }

    fn end_postfix(&mut self, first: usize, last: usize) -> Next {
        self.list.tokens[first].kind = Kind::Postfix;
        Next::Operator(last + 1)
    }

    fn open_bracket(&mut self, at: usize) -> Next {
        self.outer.push(mem::take(&mut self.open));
        Next::Operand(at + 1)
    }

    fn close_bracket(&mut self, at: usize) -> Next {
        let Some(outer) = self.outer.pop() else { return Next::Stop };
        self.open = outer;
        Next::Operator(at + 1)
    }

    fn report_incomplete_form(&mut self, at: usize) {
        let Some(form) = self.open.incomplete() else { return };
        // The grammar must not take what there is of the form for a whole operator.
        self.list.tokens[form.first].kind = Kind::Refused;
        if !self.list.errors.is_empty() {
            return;
        }
        let mut expected = Vec::from_iter(form.next_tokens());
        expected.sort();
        expected.dedup();
        let (found, blamed) = match self.kind(at) {
            Kind::End => ("the end of the input".to_owned(), form.last),
            _ => (format!("`{}`", self.text_at(at)), at),
        };
        let message = format!("expected {}, found {found}", quoted_list(expected, "or"));
        let span = self.list.tokens[blamed].span().range();
        self.list.error(span.start, span.end, message);
    }

    /// Whether, after an operand, the token starts another that the first is applied to.
    fn is_juxtaposed(&self, at: usize, possible: &Possible<'_>) -> bool {
        let starts_operand = match self.kind(at) {
            Kind::Spelling => possible.leads() && !possible.joins() && !possible.separator,
            kind => kind.is_atom() || kind.opens_bracket(),
        };
        self.lexicon.juxtaposition && starts_operand
    }

    /// Whether the token after this one starts an operand.
    fn operand_follows(&self, at: usize) -> bool {
        let kind = self.kind(at + 1);
        if kind != Kind::Spelling {
            return kind.is_atom() || kind.opens_bracket();
        }
        let next = self.possible(at + 1);
        // In `a* - b`, the spaces tell which of the two is infix.
        let next_is_infix =
            next.infix && !self.has_space_before(at) && self.has_space_before(at + 1);
        next.leads() && !next_is_infix
    }

    fn possible(&self, at: usize) -> Possible<'a> {
        let mut possible = Possible::default();
        let text = self.text_at(at);
        match self.kind(at) {
            Kind::Spelling => {}
            // A name can be an operator by a wildcard, and a literal cannot.
            Kind::Word if word_length(text) > 0 => {}
            _ => return possible,
        }
        if let Some(spelling) = self.lexicon.get(text) {
            possible.prefix = spelling.prefix;
            possible.postfix = spelling.postfix;
            possible.infix = spelling.infix;
            possible.separator = spelling.separator;
            let leads = |form: &&Form| matches!(form.role, Role::Prefix | Role::LeadingTernary);
            (possible.leading_forms, possible.following_forms) =
                spelling.forms.iter().partition(leads);
            // The tokens of a form are reserved for it.
            if spelling.separator || !spelling.forms.is_empty() {
                return possible;
            }
        }
        for fixity in self.lexicon.wildcard_fixities(text) {
            possible.prefix |= fixity == Fixity::Prefix;
            possible.postfix |= fixity == Fixity::Postfix;
            possible.infix |= fixity == Fixity::Infix;
        }
        possible
    }

    fn kind(&self, at: usize) -> Kind {
        self.list.tokens.get(at).map_or(Kind::End, |token| token.kind)
    }

    fn text_at(&self, at: usize) -> &'a str {
        self.list.tokens.get(at).map_or("", |token| token.span().of(self.text))
    }

    /// The token in the spacing and case of its declaration.
    fn declared_text(&self, at: usize) -> &'a str {
        let text = self.text_at(at);
        self.lexicon.get(text).map_or(text, |spelling| &spelling.text)
    }

    fn is_punctuation(&self, at: usize, text: &str) -> bool {
        self.kind(at) == Kind::Punctuation && self.text_at(at) == text
    }

    fn closes_bracket(&self, at: usize) -> bool {
        self.is_punctuation(at, ")") || self.is_punctuation(at, "]")
    }

    fn has_space_before(&self, at: usize) -> bool {
        at == 0 || self.list.tokens[at - 1].end != self.list.tokens[at].start
    }
}
