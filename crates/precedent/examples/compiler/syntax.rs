//! The language's parser. It knows nothing of precedence, and leaves expressions flat.

use chumsky::prelude::*;
use precedent::{Declaration, Element, Group, Import, Operator};

/// An operator with its place.
pub(crate) type Token = (String, SimpleSpan);
pub(crate) type Sequence = Vec<Element<i64, Token>>;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Builtin {
    Add,
    Multiply,
    Power,
}

#[derive(Default, PartialEq)]
pub(crate) struct Ast {
    pub(crate) declarations: Vec<(Declaration, SimpleSpan)>,
    pub(crate) meanings: Vec<(String, Builtin)>,
    pub(crate) prints: Vec<Sequence>,
    pub(crate) errors: Vec<(String, SimpleSpan)>,
}

enum Statement {
    Declare(Declaration),
    Infix(Operator, Builtin),
    Print(Sequence),
}

pub(crate) fn parse(text: &str) -> Ast {
    let statements = statement().map_with(|statement, extra| (statement, extra.span()));
    let file = statements.then_ignore(just(';').padded()).repeated().collect::<Vec<_>>().padded();
    let (statements, errors) = file.parse(text).into_output_errors();
    let errors = errors.iter().map(|error| (error.to_string(), *error.span())).collect();
    let mut ast = Ast { errors, ..Ast::default() };
    for (statement, span) in statements.unwrap_or_default() {
        match statement {
            Statement::Declare(declaration) => ast.declarations.push((declaration, span)),
            Statement::Infix(operator, builtin) => {
                ast.meanings.push((operator.name.to_string(), builtin));
                ast.declarations.push((operator.into(), span));
            }
            Statement::Print(sequence) => ast.prints.push(sequence),
        }
    }
    ast
}

fn statement<'a>() -> impl Parser<'a, &'a str, Statement, extra::Err<Rich<'a, char>>> {
    let word = |word: &'static str| text::ascii::keyword(word).padded();
    let name = text::ascii::ident().padded();
    let symbol = one_of("+-*/^<>&|").repeated().at_least(1).collect::<String>();

    let import = word("import").ignore_then(name).map(|module: &str| Import::new(module).into());

    let side = word("left").to(true).or(word("right").to(false));
    let relation = word("above").to(true).or(word("below").to(false)).then(name);
    let group = word("group")
        .ignore_then(name.then(side))
        .map(|(name, left)| if left { Group::new(name).left() } else { Group::new(name).right() })
        .foldl(relation.repeated(), |group, (above, other)| {
            if above { group.higher_than(other) } else { group.lower_than(other) }
        });

    let builtin = choice((
        word("add").to(Builtin::Add),
        word("multiply").to(Builtin::Multiply),
        word("power").to(Builtin::Power),
    ));
    let infix = word("infix").ignore_then(symbol).then(name).then_ignore(just('=')).then(builtin);

    let number = text::int(10)
        .try_map(|digits: &str, span| digits.parse().map_err(|_| Rich::custom(span, "too large")))
        .map(Element::Operand)
        .padded();
    let operator = symbol.map_with(|symbol, extra| Element::Infix((symbol, extra.span())));
    let first = number.map(|operand| vec![operand]);
    let sequence =
        first.foldl(operator.then(number).repeated(), |mut sequence, (operator, operand)| {
            sequence.extend([operator, operand]);
            sequence
        });

    choice((
        import.or(group.map(Declaration::from)).map(Statement::Declare),
        infix.map(|((symbol, group), builtin)| {
            Statement::Infix(Operator::infix(symbol, group), builtin)
        }),
        word("print").ignore_then(sequence).map(Statement::Print),
    ))
}
