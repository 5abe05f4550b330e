//! A language with every fixity, in a total order so that any Pratt parser can read it.

use fastrand::Rng;
use precedent_core::{Operands, OperatorToken};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token {
    Name,
    Question,
    Colon,
    Or,
    And,
    Equal,
    Less,
    Plus,
    Minus,
    Star,
    Slash,
    Power,
    Bang,
    Increment,
    Semicolon,
}

precedent_core::precedent_fold::table! {
    pub(super) struct Language for Token;
    level 1: right { infix Token::Question = "_ ? _ : _" }
    level 2: left { infix Token::Or = "||" }
    level 3: left { infix Token::And = "&&" }
    level 4: chains { infix Token::Equal = "==", Token::Less = "<" }
    level 5: left { infix Token::Plus = "+", Token::Minus = "-" }
    level 6: left { infix Token::Star = "*", Token::Slash = "/" }
    level 7: repeatable, loose { prefix Token::Minus = "-", Token::Bang = "!" }
    level 8: right { infix Token::Power = "**" }
    level 9: repeatable { postfix Token::Increment = "++" }
}

impl Token {
    pub(super) const SPELLINGS: [&str; 15] =
        ["x", "?", ":", "||", "&&", "==", "<", "+", "-", "*", "/", "**", "!", "++", ";"];
}

impl OperatorToken for Token {
    fn name(&self) -> &str {
        Self::SPELLINGS[*self as usize]
    }
}

/// A hash in place of a tree, so that no allocation hides the time of the parser. It depends on the
/// grouping and on each operator.
pub(super) type Tree = u64;

pub(super) const LEAF: Tree = 1;

pub(super) fn unary(operator: Token, operand: Tree) -> Tree {
    operand.rotate_left(3) ^ operator as u64
}

pub(super) fn binary(left: Tree, operator: Token, right: Tree) -> Tree {
    left.wrapping_mul(31).wrapping_add(right.rotate_left(7)) ^ operator as u64
}

pub(super) fn link(chain: Tree, operator: Token, right: Tree) -> Tree {
    !binary(chain, operator, right)
}

pub(super) fn ternary(condition: Tree, middle: Tree, right: Tree) -> Tree {
    binary(condition, Token::Question, binary(middle, Token::Colon, right))
}

pub(super) fn build(operator: Token, operands: Operands<Tree>) -> Tree {
    match operands {
        Operands::Prefix(operand) | Operands::Postfix(operand) => unary(operator, operand),
        Operands::Infix(left, right) => binary(left, operator, right),
        Operands::Chain(chain, right) => link(chain, operator, right),
        Operands::Ternary(condition, middle, right) => ternary(condition, middle, right),
        _ => unreachable!("the language has no other form"),
    }
}

/// Expressions with `length` operators each, and a `;` after each.
///
/// Of twenty operators, three are prefix, two postfix, one ternary, three chain and eleven are
/// plain infix ones.
pub(super) fn random_expressions(rng: &mut Rng, count: usize, length: usize) -> Vec<Token> {
    use Token::*;

    let mut tokens = Vec::new();
    for _ in 0..count {
        // Where the last operand is, which a prefix operator goes before.
        let mut operand = tokens.len();
        tokens.push(Name);
        for _ in 0..length {
            let mut pick = |choices: &[Token]| choices[rng.usize(..choices.len())];
            let prefix = pick(&[Minus, Bang]);
            let comparison = pick(&[Equal, Less]);
            let infix = pick(&[Or, And, Plus, Minus, Star, Slash, Power]);
            match rng.u8(..20) {
                0..3 => tokens.insert(operand, prefix),
                3..5 => tokens.push(Increment),
                5 => tokens.extend([Question, Name, Colon, Name]),
                6..9 => tokens.extend([comparison, Name]),
                _ => tokens.extend([infix, Name]),
            }
            operand = tokens.iter().rposition(|token| *token == Name).unwrap_or(operand);
        }
        tokens.push(Semicolon);
    }
    tokens
}
