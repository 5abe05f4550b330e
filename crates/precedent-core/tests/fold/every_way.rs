//! Random tables and tokens give the same tree, or the same first error, by every way in.

use fastrand::Rng;
use precedent_core::internal::declarations_of;
use precedent_core::precedent_fold::{
    self, Affix, Context, CustomOperator, Due, ExpressionParser, Extension, Handle, OperatorTable,
    Reason, Step, StepError, drive,
};
use precedent_core::{
    Code, Element, Fixity, FoldError, Operands, Operator, Operators, Position, Table, Ties, Tokens,
};

use crate::random_sections::{CompiledTable, OPERATORS, random_sections, tokens_of};

/// A word, and its position in the text.
type Token = (&'static str, usize);

/// A tree as text, and the position after its last word.
#[derive(Clone, Debug, PartialEq)]
struct Node {
    text: String,
    end: usize,
}

#[derive(Clone, Debug, PartialEq)]
struct Mistake {
    at: usize,
    code: Code,
}

type Outcome = Result<String, Mistake>;

fn later_tokens(first: &str) -> Vec<&'static str> {
    let all = OPERATORS.iter().map(tokens_of).find(|tokens| tokens[0] == first);
    all.map_or(Vec::new(), |tokens| tokens[1..].to_vec())
}

fn affix_of(word: &str) -> Option<Affix> {
    OPERATORS.iter().find(|listed| tokens_of(listed)[0] == word).map(|listed| listed.affix)
}

fn random_words(rng: &mut Rng, operators: usize, words: &mut Vec<&'static str>) {
    let mut operand_is_due = true;
    for _ in 0..operators {
        let listed = &OPERATORS[rng.usize(..OPERATORS.len())];
        if operand_is_due && listed.affix != Affix::Prefix {
            words.push("x");
        } else if !operand_is_due && listed.affix == Affix::Prefix {
            words.push("+");
        }
        for (position, token) in tokens_of(listed).into_iter().enumerate() {
            if position > 0 {
                let inner = rng.usize(..2);
                random_words(rng, inner.min(operators - 1), words);
            }
            words.push(token);
        }
        operand_is_due = listed.affix != Affix::Postfix;
    }
    if operand_is_due {
        words.push("x");
    }
}

fn operation(token: Token, operands: &[Node], is_link: bool) -> Node {
    let texts: Vec<&str> = operands.iter().map(|node| node.text.as_str()).collect();
    let link = if is_link { "link " } else { "" };
    let last_operand = operands.last().unwrap().end;
    let end = match affix_of(token.0) {
        Some(Affix::Postfix) => last_operand + 1,
        _ => last_operand,
    };
    Node { text: format!("({link}{} {})", token.0, texts.join(" ")), end }
}

fn from_operands(token: Token, operands: Operands<Node>) -> Node {
    let is_link = matches!(operands, Operands::Chain(..));
    let mut all = Vec::new();
    _ = operands.try_map(|node| {
        all.push(node);
        Ok::<_, ()>(())
    });
    operation(token, &all, is_link)
}

/// One parser for every way. It notes each mistake and goes on.
struct Parser<'a, T> {
    table: &'a T,
    handle_of: &'a dyn Fn(&str) -> Handle,
    words: &'a [&'static str],
    at: usize,
    mistakes: Vec<Mistake>,
}

impl<'a, T> Parser<'a, T> {
    fn run(
        table: &'a T,
        handle_of: &'a dyn Fn(&str) -> Handle,
        words: &'a [&'static str],
        parse: impl FnOnce(&mut Self) -> Result<Node, ()>,
    ) -> Outcome {
        let mut parser = Self { table, handle_of, words, at: 0, mistakes: Vec::new() };
        let tree = parse(&mut parser);
        match parser.mistakes.into_iter().min_by_key(|mistake| mistake.at) {
            Some(first) => Err(first),
            None => {
                assert_eq!(parser.at, words.len(), "{words:?}");
                Ok(tree.unwrap().text)
            }
        }
    }

    fn word(&self) -> &'static str {
        self.words.get(self.at).copied().unwrap_or("")
    }

    fn bump(&mut self) -> Token {
        let token = (self.word(), self.at);
        self.at += 1;
        token
    }

    fn leaf(&mut self) -> Node {
        Node { text: self.bump().0.to_owned(), end: self.at }
    }

    /// Holds the promise that an operation is built before the next operator is consumed.
    fn on_time(&self, node: Node) -> Result<Node, ()> {
        assert_eq!(node.end, self.at, "{} in {:?}", node.text, self.words);
        Ok(node)
    }

    fn note_fold_error(&mut self, error: FoldError<Node, Token>) -> Node {
        for found in error.diagnostics {
            self.mistakes.push(Mistake { at: found.location.1, code: found.code });
        }
        error.tree.unwrap()
    }
}

impl Parser<'_, Table> {
    /// Lists a whole sequence, and then folds it.
    fn by_fold(&mut self, position: Position<Token>, resolves_itself: bool) -> Node {
        let mut elements = Vec::new();
        while self.word() == "x" || affix_of(self.word()).is_some() {
            let Some(affix) = affix_of(self.word()) else {
                elements.push(Element::Operand(self.leaf()));
                continue;
            };
            let token = self.bump();
            let fixity = match (token.0, affix) {
                ("?" | "if", _) => Fixity::Ternary,
                (_, Affix::Prefix) => Fixity::Prefix,
                (_, Affix::Infix) => Fixity::Infix,
                (_, Affix::Postfix) => Fixity::Postfix,
            };
            let mut inner = Vec::new();
            for index in 0..later_tokens(token.0).len() {
                let position = Position::InnerOperand { operator: token, fixity, index };
                inner.push(self.by_fold(position, resolves_itself));
                self.bump();
            }
            elements.push(match (fixity, &inner[..]) {
                (Fixity::Prefix, []) => Element::Prefix(token),
                (Fixity::Infix, []) => Element::Infix(token),
                (Fixity::Postfix, []) => Element::Postfix(token),
                (Fixity::Ternary, [middle]) => Element::Ternary(token, middle.clone()),
                (Fixity::Ternary, [a, b]) => Element::LeadingTernary(token, a.clone(), b.clone()),
                _ => Element::Form(fixity, token, inner),
            });
        }
        let table = self.table;
        let folded = if resolves_itself {
            let lookup = |token: &Token, fixity| Some(table.operator(token.0, fixity)?.meaning);
            table.fold_resolved(position, elements, lookup, from_operands)
        } else {
            table.fold_at(position, elements, from_operands)
        };
        folded.unwrap_or_else(|error| self.note_fold_error(error))
    }
}

impl Tokens for Parser<'_, Table> {
    type Node = Node;
    type Operator = Token;
    type Error = ();

    fn peek_operator(&mut self) -> Option<Token> {
        Some((self.word(), self.at))
    }

    fn consume(&mut self) {
        self.bump();
    }

    fn at_operand(&mut self) -> bool {
        self.word() == "x"
    }

    fn operand(&mut self) -> Result<Node, ()> {
        Ok(self.leaf())
    }

    fn build(&mut self, token: Token, operands: Operands<Node>) -> Result<Node, ()> {
        self.on_time(from_operands(token, operands))
    }

    fn recover(&mut self, error: FoldError<Node, Token>) -> Result<Node, ()> {
        Ok(self.note_fold_error(error))
    }
}

/// A token with the operands between it and its operator's last token.
struct Consumed {
    token: Token,
    inner: Vec<Node>,
}

impl Consumed {
    fn build(self, left: Option<Node>, right: Option<Node>, is_link: bool) -> Node {
        let operands: Vec<Node> = left.into_iter().chain(self.inner).chain(right).collect();
        operation(self.token, &operands, is_link)
    }
}

impl<T: OperatorTable> Parser<'_, T> {
    fn handle(&self) -> Handle {
        (self.handle_of)(self.word())
    }

    fn note<R>(&mut self, error: StepError<'_, R>) -> R {
        assert_eq!(error.later(), self.word());
        let code = match error.reason() {
            Reason::Unordered => Code::UnorderedGroups,
            Reason::NonAssociative | Reason::Opposed => Code::NonAssociative,
            Reason::LooseOperand => Code::UnaryNeedsParentheses,
            _ => Code::LooseInnerOperand,
        };
        self.mistakes.push(Mistake { at: self.at, code });
        error.recovery()
    }

    fn consume_with(
        &mut self,
        last: Context,
        parse: fn(&mut Self, Context) -> Result<Node, ()>,
    ) -> Result<Consumed, ()> {
        let token = self.bump();
        let mut inner = Vec::new();
        for (index, expected) in later_tokens(token.0).into_iter().enumerate() {
            inner.push(parse(self, self.table.inner_operand(last, index))?);
            if self.word() != expected {
                self.mistakes.push(Mistake { at: self.at, code: Code::LooseInnerOperand });
                return Err(());
            }
            self.bump();
        }
        Ok(Consumed { token, inner })
    }

    fn by_own_loop(&mut self, mut context: Context) -> Result<Node, ()> {
        let table = self.table;
        let prefix = table.before_operand(context, self.handle());
        let mut left = match prefix.unwrap_or_else(|error| self.note(error)) {
            Some(inner) => {
                let operator = self.consume_with(inner, Self::by_own_loop)?;
                operator.build(None, Some(self.by_own_loop(inner)?), false)
            }
            None => self.leaf(),
        };
        loop {
            let step = table.after_operand(&mut context, self.handle());
            match step.unwrap_or_else(|error| self.note(error)) {
                None => return Ok(left),
                Some(Step::Postfix) => {
                    let operator = self.consume_with(context, Self::by_own_loop)?;
                    left = operator.build(Some(left), None, false);
                }
                Some(Step::Infix(first)) => {
                    let mut next = Some(first);
                    let mut is_link = false;
                    while let Some(inner) = next {
                        let operator = self.consume_with(inner, Self::by_own_loop)?;
                        left = operator.build(Some(left), Some(self.by_own_loop(inner)?), is_link);
                        next = table.next_link(inner, self.handle());
                        is_link = true;
                    }
                }
            }
        }
    }

    fn by_driver(&mut self, context: Context) -> Result<Node, ()> {
        drive(self.table, context, self)
    }
}

impl<T: OperatorTable> ExpressionParser for Parser<'_, T> {
    type Node = Node;
    type Operator = Consumed;
    type Error = ();

    fn peek_handle(&mut self, due: Due) -> Result<Handle, ()> {
        let starts_operand = self.word() == "x" || affix_of(self.word()) == Some(Affix::Prefix);
        assert_eq!(due == Due::Operand, starts_operand);
        Ok(self.handle())
    }

    fn consume(&mut self, _: Affix, last: Context) -> Result<Consumed, ()> {
        self.consume_with(last, Self::by_driver)
    }

    fn operand(&mut self) -> Result<Node, ()> {
        Ok(self.leaf())
    }

    fn unary(&mut self, operator: Consumed, operand: Node) -> Result<Node, ()> {
        self.on_time(match affix_of(operator.token.0) {
            Some(Affix::Prefix) => operator.build(None, Some(operand), false),
            _ => operator.build(Some(operand), None, false),
        })
    }

    fn binary(&mut self, left: Node, operator: Consumed, right: Node) -> Result<Node, ()> {
        self.on_time(operator.build(Some(left), Some(right), false))
    }

    fn link(&mut self, chain: Node, operator: Consumed, right: Node) -> Result<Node, ()> {
        self.on_time(operator.build(Some(chain), Some(right), true))
    }

    fn recover(&mut self, error: StepError<'_>) -> Result<(), ()> {
        self.note(error);
        Ok(())
    }
}

/// The outcome of a parser's own loop, which that of the driver must equal.
fn by_steps(
    table: &impl OperatorTable,
    handle_of: &dyn Fn(&str) -> Handle,
    words: &[&'static str],
) -> Outcome {
    let own = Parser::run(table, handle_of, words, |parser| parser.by_own_loop(Context::START));
    let driven = Parser::run(table, handle_of, words, |parser| parser.by_driver(Context::START));
    assert_eq!(own, driven, "{words:?}");
    own
}

/// The outcome of `fold`, which those of `fold_resolved` and `read` must equal.
fn by_sequences(table: &Table, words: &[&'static str]) -> Outcome {
    let none = &|_: &str| Handle::NONE;
    let fold = |resolves_itself| {
        Parser::run(table, none, words, |parser| {
            Ok(parser.by_fold(Position::Expression, resolves_itself))
        })
    };
    let read = Parser::run(table, none, words, |parser| table.read(Position::Expression, parser));
    assert_eq!(fold(false), fold(true), "{words:?}");
    assert_eq!(fold(false), read, "{words:?}\n{}", table.declarations());
    read
}

#[test]
fn every_way_in_gives_the_same_tree_or_the_same_first_error() {
    let mut accepted = 0;
    let mut refused = 0;
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let sections = random_sections(rng);
        let table = Table::new(declarations_of(&sections)).unwrap();
        let compiled = CompiledTable::new(&sections);
        for _ in 0..40 {
            let mut words = Vec::new();
            let operators = rng.usize(2..5);
            random_words(rng, operators, &mut words);
            let context = format!("seed {seed}: {}\n{}", words.join(" "), table.declarations());

            let stepped = by_steps(&table, &|word| table.handle(word), &words);
            assert_eq!(by_steps(&compiled, &CompiledTable::handle, &words), stepped, "{context}");

            // A loop stops at the first operator below a floor. A fold judges only the outermost.
            let folded = by_sequences(&table, &words);
            if stepped.as_ref().is_err_and(|mistake| mistake.code == Code::LooseInnerOperand) {
                continue;
            }
            assert_eq!(folded, stepped, "{context}");
            match folded {
                Ok(_) => accepted += 1,
                Err(_) => refused += 1,
            }
        }
    }
    assert!(accepted > 600 && refused > 600, "{accepted} accepted, {refused} refused");
}

precedent_fold::table! {
    struct Base for &str;
    group Compare: chains, lower_than(3) { infix "<" = "<" }
    group Choice: right, lower_than(Compare) { infix "?" = "_ ? _ : _" }
    level 5: left { infix "+" = "+"; prefix "-" = "-" }
    group Call: repeatable, higher_than(7) { postfix "!" = "!"; postfix "@" = "_ @ _ end" }
    group Keyword: loose, floor(Compare) { prefix "if" = "if _ then _ else _", "with" = "with _ ; _" }
}

#[test]
fn an_extension_agrees_with_the_table_that_declares_its_operators() {
    let mut accepted = 0;
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let mut extension = Extension::new(Base);
        let mut declarations = Table::from_static(Base).unwrap().declarations().clone();
        let mut added = Vec::new();
        for (name, fixity) in [
            ("*", Fixity::Infix),
            ("=", Fixity::Infix),
            ("not", Fixity::Prefix),
            ("%", Fixity::Postfix),
        ] {
            let mut declared = Operator::new(fixity, name);
            let mut custom = match fixity {
                Fixity::Prefix => CustomOperator::prefix(name),
                Fixity::Postfix => CustomOperator::postfix(name),
                _ => CustomOperator::infix(name),
            };
            if rng.bool() {
                let level = rng.u32(2..9);
                custom = custom.at_level(level);
                declared = declared.at_level(level);
            } else {
                let group = ["Compare", "Choice", "Call", "Keyword"][rng.usize(..4)];
                custom = custom.in_group(group);
                declared = declared.in_group(group);
            }
            (custom, declared) = match rng.u8(..6) {
                0 => (custom.left(), declared.left()),
                1 => (custom.right(), declared.right()),
                2 => (custom.loose(), declared.loose()),
                3 => (custom.repeatable(), declared.repeatable()),
                4 => (custom.ties(Ties::Later), declared.ties(Ties::Later)),
                _ => (custom, declared),
            };
            added.push((name, extension.add(custom).unwrap()));
            declarations.push(declared);
        }
        let table = Table::new(declarations).unwrap();
        let handle_of = |word: &str| match added.iter().find(|(name, _)| *name == word) {
            Some(&(_, handle)) => handle,
            None => extension.handle_of(word),
        };
        for _ in 0..20 {
            let mut words = Vec::new();
            random_words(rng, 3, &mut words);
            let expected = by_steps(&table, &|word| table.handle(word), &words);
            assert_eq!(
                by_steps(&extension, &handle_of, &words),
                expected,
                "seed {seed}: {words:?}"
            );
            accepted += usize::from(expected.is_ok());
        }
    }
    assert!(accepted > 200, "{accepted}");
}
