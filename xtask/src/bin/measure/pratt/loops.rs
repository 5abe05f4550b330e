//! The language's parser without a parser library: by hand, and with each of precedent's ways in.

use precedent_core::precedent_fold::{
    Affix, Context, Due, ExpressionParser, Handle, OperatorTable, Step, StepError, drive,
};
use precedent_core::{Element, Table};

use super::ParseBatch;
use super::language::{LEAF, Language, Token, Tree, binary, build, link, ternary, unary};

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
}

impl Parser<'_> {
    fn peek(&self) -> Token {
        self.tokens.get(self.at).copied().unwrap_or(Token::Semicolon)
    }

    fn bump(&mut self) -> Token {
        let token = self.peek();
        self.at += 1;
        token
    }

    fn expect(&mut self, expected: Token) -> Option<()> {
        (self.bump() == expected).then_some(())
    }

    fn name(&mut self) -> Option<Tree> {
        self.expect(Token::Name)?;
        Some(LEAF)
    }
}

fn each_expression<'a>(
    expression: impl Fn(&mut Parser<'a>) -> Option<Tree> + 'a,
) -> ParseBatch<'a> {
    Box::new(move |tokens| {
        let mut parser = Parser { tokens, at: 0 };
        let mut sum: Tree = 0;
        while parser.at < tokens.len() {
            sum = sum.wrapping_add(expression(&mut parser)?);
            parser.expect(Token::Semicolon)?;
        }
        Some(sum)
    })
}

const PREFIX_POWER: u8 = 14;
const POSTFIX_POWER: u8 = 18;

/// The binding powers of an infix operator, to its left and to its right.
fn infix_powers(token: Token) -> Option<(u8, u8)> {
    match token {
        Token::Question => Some((2, 1)),
        Token::Or => Some((4, 5)),
        Token::And => Some((6, 7)),
        Token::Equal | Token::Less => Some((8, 9)),
        Token::Plus | Token::Minus => Some((10, 11)),
        Token::Star | Token::Slash => Some((12, 13)),
        Token::Power => Some((16, 15)),
        _ => None,
    }
}

fn pratt(parser: &mut Parser<'_>, minimum: u8) -> Option<Tree> {
    let mut left = match parser.peek() {
        Token::Minus | Token::Bang => unary(parser.bump(), pratt(parser, PREFIX_POWER)?),
        _ => parser.name()?,
    };
    loop {
        if parser.peek() == Token::Increment && POSTFIX_POWER >= minimum {
            left = unary(parser.bump(), left);
            continue;
        }
        let Some((left_power, right_power)) = infix_powers(parser.peek()) else { break };
        if left_power < minimum {
            break;
        }
        match parser.bump() {
            Token::Question => {
                let middle = pratt(parser, 0)?;
                parser.expect(Token::Colon)?;
                left = ternary(left, middle, pratt(parser, right_power)?);
            }
            operator => {
                left = binary(left, operator, pratt(parser, right_power)?);
                let is_comparison = |token| matches!(token, Token::Equal | Token::Less);
                while is_comparison(operator) && is_comparison(parser.peek()) {
                    left = link(left, parser.bump(), pratt(parser, right_power)?);
                }
            }
        }
    }
    Some(left)
}

pub(super) fn by_hand<'a>() -> ParseBatch<'a> {
    each_expression(|parser| pratt(parser, 0))
}

/// The same loop with a table. `lookup` gives the handle of a token.
fn stepped(
    table: &impl OperatorTable,
    lookup: impl Fn(Token) -> Handle + Copy,
    parser: &mut Parser<'_>,
    mut context: Context,
) -> Option<Tree> {
    let expression = |parser: &mut Parser<'_>, context| stepped(table, lookup, parser, context);
    let mut left = match table.before_operand(context, lookup(parser.peek())).ok()? {
        Some(inner) => unary(parser.bump(), expression(parser, inner)?),
        None => parser.name()?,
    };
    while let Some(step) = table.after_operand(&mut context, lookup(parser.peek())).ok()? {
        match (step, parser.bump()) {
            (Step::Postfix, operator) => left = unary(operator, left),
            (Step::Infix(inner), Token::Question) => {
                let middle = expression(parser, Context::START)?;
                parser.expect(Token::Colon)?;
                left = ternary(left, middle, expression(parser, inner)?);
            }
            (Step::Infix(mut inner), operator) => {
                left = binary(left, operator, expression(parser, inner)?);
                while let Some(next) = table.next_link(inner, lookup(parser.peek())) {
                    inner = next;
                    left = link(left, parser.bump(), expression(parser, inner)?);
                }
            }
        }
    }
    Some(left)
}

pub(super) fn with_macro<'a>() -> ParseBatch<'a> {
    let lookup = |token| Language.handle_of(token);
    each_expression(move |parser| stepped(&Language, lookup, parser, Context::START))
}

pub(super) fn with_handles(table: &Table) -> ParseBatch<'_> {
    let handles = Token::SPELLINGS.map(|spelling| table.handle(spelling));
    each_expression(move |parser| {
        stepped(table, |token| handles[token as usize], parser, Context::START)
    })
}

/// An operator, with the middle operand if it is the ternary one.
pub(super) struct Consumed {
    token: Token,
    middle: Tree,
}

impl ExpressionParser for Parser<'_> {
    type Node = Tree;
    type Operator = Consumed;
    type Error = ();

    fn peek_handle(&mut self, _: Due) -> Result<Handle, ()> {
        Ok(Language.handle_of(self.peek()))
    }

    fn consume(&mut self, _: Affix, _: Context) -> Result<Consumed, ()> {
        let token = self.bump();
        let mut middle = LEAF;
        if token == Token::Question {
            middle = drive(&Language, Context::START, self)?;
            self.expect(Token::Colon).ok_or(())?;
        }
        Ok(Consumed { token, middle })
    }

    fn operand(&mut self) -> Result<Tree, ()> {
        self.name().ok_or(())
    }

    fn unary(&mut self, operator: Consumed, operand: Tree) -> Result<Tree, ()> {
        Ok(unary(operator.token, operand))
    }

    fn binary(&mut self, left: Tree, operator: Consumed, right: Tree) -> Result<Tree, ()> {
        Ok(match operator.token {
            Token::Question => ternary(left, operator.middle, right),
            token => binary(left, token, right),
        })
    }

    fn link(&mut self, chain: Tree, operator: Consumed, right: Tree) -> Result<Tree, ()> {
        Ok(link(chain, operator.token, right))
    }

    fn recover(&mut self, _: StepError<'_>) -> Result<(), ()> {
        Err(())
    }
}

pub(super) fn with_driver<'a>() -> ParseBatch<'a> {
    each_expression(|parser| drive(&Language, Context::START, parser).ok())
}

/// Lists the elements of a sequence while the table folds them.
fn folded(table: &Table, parser: &mut Parser<'_>) -> Option<Tree> {
    let mut operand_is_due = true;
    let elements = std::iter::from_fn(|| {
        if operand_is_due {
            if matches!(parser.peek(), Token::Minus | Token::Bang) {
                return Some(Element::Prefix(parser.bump()));
            }
            operand_is_due = false;
            return parser.name().map(Element::Operand);
        }
        match parser.peek() {
            Token::Colon | Token::Semicolon => None,
            Token::Increment => Some(Element::Postfix(parser.bump())),
            Token::Question => {
                let operator = parser.bump();
                let middle = folded(table, parser)?;
                parser.expect(Token::Colon)?;
                operand_is_due = true;
                Some(Element::Ternary(operator, middle))
            }
            _ => {
                operand_is_due = true;
                Some(Element::Infix(parser.bump()))
            }
        }
    });
    table.fold(elements, build).ok()
}

pub(super) fn with_fold(table: &Table) -> ParseBatch<'_> {
    each_expression(|parser| folded(table, parser))
}
