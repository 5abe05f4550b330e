//! Declarations written out in the `.prec` notation, so that reading the text gives them back.

use core::fmt::{self, Display, Formatter};

use precedent_fold::{Associativity, Ties};

use crate::declarations::name::Name;
use crate::declarations::token_rules::{TokenPattern, TokenRules};
use crate::declarations::wildcard::{SpellingStart, Wildcard};
use crate::declarations::{
    Clause, ClauseKind, Declaration, Declarations, Fixity, Group, Import, Operator,
};
use crate::prelude::*;
use crate::program::relations::GroupId;

/// Blocks have no notation, so their declarations are left out.
impl Display for Declarations {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (id, declaration) in self.with_ids() {
            if self.block_of(id).is_none() {
                writeln!(f, "{declaration}")?;
            }
        }
        Ok(())
    }
}

impl Display for Declaration {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Import(import) => import.fmt(f),
            Self::Group(group) => group.fmt(f),
            Self::Operator(operator) => operator.fmt(f),
            Self::Tokens(tokens) => tokens.fmt(f),
        }
    }
}

impl Display for Import {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let quoted = |name: &Name| in_quotes(name);
        let renaming = |(from, to): &(Name, Name)| format!("{} as {}", quoted(from), quoted(to));

        let mut body = Body::default();
        if let Some(only) = &self.only {
            body.add("only", format!("({})", with_commas(only.iter().map(quoted))));
        }
        if !self.hiding.is_empty() {
            body.add("hiding", format!("({})", with_commas(self.hiding.iter().map(quoted))));
        }
        if !self.renames.is_empty() {
            body.add("renaming", format!("({})", with_commas(self.renames.iter().map(renaming))));
        }
        body.add_if_stated("qualified", self.qualifier.as_deref().map(group_name));
        if let Some(list) = &self.export_list {
            body.add("exporting", format!("({})", with_commas(list.iter().map(quoted))));
        }
        body.add_flag("optional", self.optional);
        body.add_flag("recursive", self.recursive);
        write!(f, "{}import {}{body}", visibility(!self.reexport), spelling(&self.module))
    }
}

impl Display for Group {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut body = Body::default();
        if self.associativity != Associativity::None {
            body.add("associativity", self.associativity);
        }
        body.add_flag("assignment", self.assignment);
        body.add_flag("repeatable", self.repeatable);
        body.add_flag("statement", self.statement);
        body.add_flag("default", self.default);
        body.add_flag("chains", self.chains);
        body.add_flag("loose", self.loose);
        body.add_tie_rules(self.left_equal, self.right_equal, self.ties);
        body.add_clauses(&self.clauses);
        write!(f, "{}precedencegroup {}", visibility(self.private), group_name(&self.name))?;
        body.write_even_if_empty(f)
    }
}

impl Display for Operator {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", visibility(self.private), operator_head(self))?;
        if let Some(group) = self.group() {
            write!(f, " : {}", group_name(group))?;
        }

        let mut body = Body::default();
        if let Some(wildcard) = Wildcard::from_name(&self.name) {
            match wildcard.start {
                SpellingStart::Any => {}
                SpellingStart::Letter => body.add("starts", "letter"),
                SpellingStart::Text(start) => body.add("starts", in_quotes(start)),
            }
            if !wildcard.end.is_empty() {
                body.add("ends", in_quotes(wildcard.end));
            }
        }
        body.add_if_stated("associativity", self.associativity);
        if self.cast || Self::is_cast_by_default(&self.name, self.fixity) {
            body.add("cast", self.cast);
        }
        body.add_flag("assignment", self.assignment);
        body.add_flag("repeatable", self.repeatable);
        body.add_flag("statement", self.statement);
        body.add_flag("chains", self.chains);
        body.add_flag("loose", self.loose);
        body.add_tie_rules(self.left_equal, self.right_equal, self.ties);
        // An operator states each key once, so clauses of one kind must stand together.
        let mut clauses = self.clauses.clone();
        clauses.sort_by_key(|clause| self.clauses.iter().position(|it| it.kind == clause.kind));
        body.add_clauses(&clauses);
        body.add_flag("anyCase", self.any_case);
        body.add_if_stated("memberOf", self.owner.as_deref().map(group_name));
        body.add_if_stated("call", self.rewrite.as_deref().map(in_quotes));
        body.fmt(f)
    }
}

impl Display for TokenRules {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut body = Body::default();
        for rules in self.rules.chunk_by(|a, b| a.class == b.class) {
            let patterns = rules.iter().map(|rule| match &rule.pattern {
                TokenPattern::Literal(text) => in_quotes(text),
                TokenPattern::Regex(source) => format!("/{source}/"),
            });
            body.add(rules[0].class.key(), with_commas(patterns));
        }
        write!(f, "{}tokens", visibility(self.private))?;
        body.write_even_if_empty(f)
    }
}

/// All of an operator's declaration that comes before its group.
fn operator_head(operator: &Operator) -> String {
    let name = operator.name.as_str();
    let fixity = operator.fixity;
    if name == Operator::JUXTAPOSITION {
        return "juxtaposition".to_owned();
    }
    if Wildcard::from_name(name).is_some() {
        return format!("undeclared {fixity} operator");
    }
    let Some((last, earlier)) = operator.tokens.split_last() else {
        return match (fixity, name) {
            // After `infix operator`, this spelling would be the ternary operator.
            (Fixity::Infix, "?:") => "operator _ ?: _".to_owned(),
            // Without its tokens, a ternary operator is written with its name and a colon.
            (Fixity::Ternary, "?:") => "ternary operator _ ? _ : _".to_owned(),
            (Fixity::Ternary, _) => format!("ternary operator _ {} _ : _", spelling(name)),
            _ => format!("{fixity} operator {}", spelling(name)),
        };
    };

    // Each of the earlier tokens, and the inner operand after it.
    let start: String = earlier.iter().map(|token| spelling(token) + " _ ").collect();
    match fixity {
        Fixity::Prefix => format!("operator {start}{} _", spelling(last)),
        Fixity::Infix => format!("operator _ {start}{} _", spelling(last)),
        // With no `_` after it, the last token could be taken for a keyword.
        Fixity::Postfix => format!("operator _ {start}{}", in_quotes(last)),
        Fixity::Ternary if earlier.len() == 1 => {
            format!("ternary operator _ {start}{} _", spelling(last))
        }
        Fixity::Ternary => format!("ternary operator {start}{} _", spelling(last)),
    }
}

/// The attributes of a declaration. It displays with a space and braces, or as nothing.
#[derive(Default)]
struct Body {
    attributes: Vec<String>,
}

impl Body {
    fn add(&mut self, key: &str, value: impl Display) {
        self.attributes.push(format!("{key}: {value}"));
    }

    fn add_if_stated(&mut self, key: &str, value: Option<impl Display>) {
        if let Some(value) = value {
            self.add(key, value);
        }
    }

    fn add_flag(&mut self, key: &str, is_set: bool) {
        if is_set {
            self.add(key, true);
        }
    }

    fn add_tie_rules(&mut self, left: Option<bool>, right: Option<bool>, ties: Option<Ties>) {
        self.add_if_stated("leftEqual", left);
        self.add_if_stated("rightEqual", right);
        self.add_if_stated("ties", ties);
    }

    fn add_clauses(&mut self, clauses: &[Clause]) {
        for run in clauses.chunk_by(|a, b| a.kind == b.kind) {
            let names = run.iter().map(clause_target);
            match run[0].kind {
                ClauseKind::HigherThan => self.add("higherThan", with_commas(names)),
                ClauseKind::LowerThan => self.add("lowerThan", with_commas(names)),
                ClauseKind::Admits => self.add("admits", with_commas(names)),
                ClauseKind::Left => self.add("left", with_commas(names)),
                ClauseKind::Right => self.add("right", with_commas(names)),
                ClauseKind::Floor => self.add("floor", with_commas(names)),
                // Only the first draft's spellings can say these.
                ClauseKind::Below => {
                    self.attributes.extend(names.map(|name| format!("precedence(< {name})")));
                }
                ClauseKind::EqualTo => {
                    for name in names {
                        match GroupId::level(&name) {
                            Some(_) => self.add("level", name),
                            None => self.attributes.push(format!("precedence(= {name})")),
                        }
                    }
                }
            }
        }
    }

    fn write_even_if_empty(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.attributes.is_empty() { f.write_str(" {}") } else { self.fmt(f) }
    }
}

impl Display for Body {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.attributes.is_empty() {
            return Ok(());
        }
        write!(f, " {{ {} }}", self.attributes.join(" "))
    }
}

fn visibility(private: bool) -> &'static str {
    if private { "private " } else { "" }
}

fn with_commas(items: impl Iterator<Item = String>) -> String {
    Vec::from_iter(items).join(", ")
}

fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// An operator or a module, in quotes unless it is read back the same without.
fn spelling(text: &str) -> String {
    let is_special = |c: char| c.is_whitespace() || "\"(){},;:".contains(c);
    let is_comment = text.starts_with("//") || text.starts_with("/*");
    let needs_quotes = text.contains(is_special) || is_comment || matches!(text, "" | "_");
    if needs_quotes { in_quotes(text) } else { text.into() }
}

/// A group, in quotes unless it is a word or a level.
fn group_name(name: &str) -> String {
    let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && name.starts_with(|c: char| !c.is_ascii_digit());
    let is_level = GroupId::level(name).is_some_and(|level| level.name == name);
    if is_word || is_level { name.into() } else { in_quotes(name) }
}

/// What a clause names. A group that is called like one of the two reserved words needs quotes.
fn clause_target(clause: &Clause) -> String {
    match (clause.kind, clause.group.as_str()) {
        (_, Group::HIGHEST) => "highest".to_owned(),
        (_, Operator::NO_FLOOR) => "_".to_owned(),
        (ClauseKind::Left | ClauseKind::Right, "highest") | (ClauseKind::Floor, "_") => {
            in_quotes(&clause.group)
        }
        (_, name) => group_name(name),
    }
}
