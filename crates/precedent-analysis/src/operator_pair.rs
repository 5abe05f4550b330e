//! Examples in which two operators are neighbours, for explanations and diffs.

use precedent_core::internal::Meeting;
use precedent_core::{Fixity, Name, Operator};

/// How an operator is written in an example, and on which sides it has an operand.
#[derive(Clone, Debug)]
pub(crate) struct Spelling {
    /// Its tokens with any inner operands between them, as in `? x :`.
    text: String,
    pub(crate) has_left_operand: bool,
    pub(crate) has_right_operand: bool,
}

impl Spelling {
    /// The spelling of an operator that is used by this `name`. One that is built into its language
    /// has no declaration.
    pub(crate) fn new(name: &str, fixity: Fixity, declaration: Option<&Operator>) -> Self {
        let tokens = declaration.map_or(&[][..], |operator| &operator.tokens);
        let text = match tokens {
            [first, others @ ..] if !others.is_empty() => with_inner_operands(first, others),
            _ if name == Operator::JUXTAPOSITION => String::new(),
            _ => name.to_owned(),
        };
        // A ternary operator with three tokens has all its operands after them, as `if` has.
        let starts_operation =
            fixity == Fixity::Prefix || fixity == Fixity::Ternary && tokens.len() == 3;
        Self {
            text,
            has_left_operand: !starts_operation,
            has_right_operand: fixity != Fixity::Postfix,
        }
    }
}

/// `if x then y else`, for the tokens of `if`.
fn with_inner_operands(first: &str, others: &[Name]) -> String {
    let mut text = first.to_owned();
    for (operand, token) in ["x", "y", "z"].iter().cycle().zip(others) {
        text += &format!(" {operand} {token}");
    }
    text
}

/// The shortest expression in which two operators are neighbours, such as `a + b * c`.
pub(crate) struct PairExample<'a> {
    left: &'a Spelling,
    right: &'a Spelling,
}

impl<'a> PairExample<'a> {
    /// `None` if `right` cannot follow `left`, as a prefix operator cannot follow a postfix one.
    pub(crate) fn new(left: &'a Spelling, right: &'a Spelling) -> Option<Self> {
        let can_meet = left.has_right_operand || right.has_left_operand;
        can_meet.then_some(Self { left, right })
    }

    /// Whether an operand stands between the two, so that either could take it. If not, as in
    /// `a * - b`, there is only one way to group them.
    pub(crate) fn shares_operand(&self) -> bool {
        self.left.has_right_operand && self.right.has_left_operand
    }

    /// The expression without parentheses.
    pub(crate) fn flat(&self) -> String {
        self.grouped(Meeting::Chain)
    }

    /// The expression with parentheses around the operation that comes first, if one does.
    pub(crate) fn grouped(&self, meeting: Meeting) -> String {
        let mut names = ["a", "b", "c"].into_iter();
        let mut operand = |is_there: bool| if is_there { names.next().unwrap_or("") } else { "" };
        let first = operand(self.left.has_left_operand);
        let middle = operand(self.shares_operand());
        let last = operand(self.right.has_right_operand);
        let left = self.left.text.as_str();
        let right = self.right.text.as_str();
        match meeting {
            Meeting::EarlierFirst => {
                let inner = format!("({})", spaced(&[first, left, middle]));
                spaced(&[&inner, right, last])
            }
            Meeting::LaterFirst => {
                let inner = format!("({})", spaced(&[middle, right, last]));
                spaced(&[first, left, &inner])
            }
            Meeting::Chain | Meeting::Conflict(_) => spaced(&[first, left, middle, right, last]),
        }
    }
}

/// Joins the words that are not empty.
fn spaced(words: &[&str]) -> String {
    let words: Vec<&str> = words.iter().copied().filter(|word| !word.is_empty()).collect();
    words.join(" ")
}
