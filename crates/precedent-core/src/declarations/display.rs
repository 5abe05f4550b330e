//! Declarations written out in the `.prec` notation.

use core::fmt::{self, Display, Formatter};

use precedent_order::Associativity;

use crate::declarations::token_rules::{TokenPattern, TokenRules};
use crate::declarations::{ClauseKind, Declaration, Declarations, Fixity, Group, Import, Operator};
use crate::prelude::*;
use crate::program::relations::GroupId;

fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// An operator or a module, in quotes unless it is read back the same without.
fn spelling(text: &str) -> String {
    let plain = |c: char| !c.is_whitespace() && !"\"(){},;:".contains(c);
    let comment = text.starts_with("//") || text.starts_with("/*");
    if text.chars().all(plain) && !comment && !text.is_empty() && text != "_" {
        text.into()
    } else {
        in_quotes(text)
    }
}

/// A group, in quotes unless it is a word or a level.
fn group_name(name: &str) -> String {
    let word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && name.starts_with(|c: char| !c.is_ascii_digit());
    let level = GroupId::level(name).is_some_and(|level| level.name == name);
    if word || level { name.into() } else { in_quotes(name) }
}

fn flags<const N: usize>(all: [(&str, bool); N]) -> impl Iterator<Item = String> {
    all.into_iter().filter(|(_, set)| *set).map(|(name, _)| format!("{name}: true"))
}

/// Blocks have no notation, so their declarations are left out.
impl Display for Declarations {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut top_level = self.with_ids().filter(|(id, _)| self.block_of(*id).is_none());
        top_level.try_for_each(|(_, declaration)| writeln!(f, "{declaration}"))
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
        write!(
            f,
            "{}import {}",
            if self.reexport { "" } else { "private " },
            spelling(&self.module)
        )?;
        let list = |names: &[crate::declarations::name::Name]| {
            names.iter().map(|name| in_quotes(name)).collect::<Vec<_>>().join(", ")
        };
        let renames = self
            .renames
            .iter()
            .map(|(from, to)| format!("{} as {}", in_quotes(from), in_quotes(to)));
        let mut attributes =
            Vec::from_iter(self.only.as_ref().map(|only| format!("only: ({})", list(only))));
        attributes
            .extend((!self.hiding.is_empty()).then(|| format!("hiding: ({})", list(&self.hiding))));
        attributes.extend(
            (!self.renames.is_empty())
                .then(|| format!("renaming: ({})", renames.collect::<Vec<_>>().join(", "))),
        );
        attributes
            .extend(self.qualifier.iter().map(|name| format!("qualified: {}", group_name(name))));
        attributes.extend(flags([("optional", self.optional), ("recursive", self.recursive)]));
        braced(f, &attributes)
    }
}

impl Display for Group {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let leaning = (self.associativity != Associativity::None)
            .then(|| format!("associativity: {}", self.associativity));
        let mut attributes = Vec::from_iter(leaning);
        attributes.extend(flags([
            ("assignment", self.assignment),
            ("repeatable", self.repeatable),
            ("statement", self.statement),
            ("default", self.default),
            ("chains", self.chains),
            ("loose", self.loose),
        ]));
        for clauses in self.clauses.chunk_by(|a, b| a.kind == b.kind) {
            let names = || clauses.iter().map(|clause| group_name(&clause.group));
            let listed =
                |key: &str| vec![format!("{key}: {}", names().collect::<Vec<_>>().join(", "))];
            let equal = |name: String| match GroupId::level(&name) {
                Some(_) => format!("level: {name}"),
                None => format!("precedence(= {name})"),
            };
            attributes.extend(match clauses[0].kind {
                ClauseKind::HigherThan => listed("higherThan"),
                ClauseKind::LowerThan => listed("lowerThan"),
                ClauseKind::Admits => listed("admits"),
                ClauseKind::Left => listed("left"),
                ClauseKind::Right => listed("right"),
                ClauseKind::Floor => listed("floor"),
                ClauseKind::Below => names().map(|name| format!("precedence(< {name})")).collect(),
                ClauseKind::EqualTo => names().map(equal).collect(),
            });
        }
        write!(
            f,
            "{}precedencegroup {}",
            if self.private { "private " } else { "" },
            group_name(&self.name)
        )?;
        if attributes.is_empty() { f.write_str(" {}") } else { braced(f, &attributes) }
    }
}

impl Display for Operator {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(if self.private { "private " } else { "" })?;
        let tokens: Vec<String> = self.tokens.iter().map(|token| spelling(token)).collect();
        match (self.name.as_str(), self.fixity, &tokens[..]) {
            (Self::JUXTAPOSITION, ..) => f.write_str("juxtaposition"),
            (Self::UNDECLARED, fixity, _) => write!(f, "undeclared {fixity} operator"),
            (_, _, [first, second]) => write!(f, "ternary operator _ {first} _ {second} _"),
            (_, _, [first, second, third]) => {
                write!(f, "ternary operator {first} _ {second} _ {third} _")
            }
            // Without its tokens, a ternary operator is written with its name and a colon.
            ("?:", Fixity::Ternary, _) => f.write_str("ternary operator _ ? _ : _"),
            (name, Fixity::Ternary, _) => write!(f, "ternary operator _ {} _ : _", spelling(name)),
            (name, fixity, _) => write!(f, "{fixity} operator {}", spelling(name)),
        }?;
        self.group().iter().try_for_each(|group| write!(f, " : {}", group_name(group)))?;
        let mut attributes =
            Vec::from_iter(self.associativity.map(|side| format!("associativity: {side}")));
        attributes.extend(
            (self.cast != Self::is_cast_by_default(&self.name, self.fixity))
                .then(|| format!("cast: {}", self.cast)),
        );
        attributes.extend(self.floor().iter().map(|floor| format!("floor: {}", group_name(floor))));
        attributes.extend(flags([("anyCase", self.any_case)]));
        attributes.extend(self.rewrite.iter().map(|call| format!("call: {}", in_quotes(call))));
        braced(f, &attributes)
    }
}

impl Display for TokenRules {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(if self.private { "private tokens {" } else { "tokens {" })?;
        for rules in self.rules.chunk_by(|a, b| a.class == b.class) {
            let patterns = rules.iter().map(|rule| match &rule.pattern {
                TokenPattern::Literal(text) => in_quotes(text),
                TokenPattern::Regex(source) => format!("/{source}/"),
            });
            write!(f, " {}: {}", rules[0].class.key(), Vec::from_iter(patterns).join(", "))?;
        }
        f.write_str(" }")
    }
}

impl Operator {
    /// Whether the notation makes it a cast unless it says otherwise.
    #[doc(hidden)]
    pub fn is_cast_by_default(name: &str, fixity: Fixity) -> bool {
        fixity == Fixity::Infix && matches!(name, "is" | "as" | "as?" | "as!")
    }
}

fn braced(f: &mut Formatter<'_>, attributes: &[String]) -> fmt::Result {
    if attributes.is_empty() { Ok(()) } else { write!(f, " {{ {} }}", attributes.join(" ")) }
}
