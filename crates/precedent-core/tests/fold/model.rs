//! Each part of the model, on a case from a language that needs it.

use precedent_core::precedent_fold::{self, OperatorTable};
use precedent_core::{
    Code, Declarations, Element, Fixity, FoldError, Group, Operands, Operator, Operators, Place,
    Position, Table, Ties, Tokens,
};

/// Parses words between spaces. A single letter is an operand.
struct Words<'a>(&'a [&'static str]);

impl Tokens for Words<'_> {
    type Node = String;
    type Operator = &'static str;
    type Error = String;

    fn peek_operator(&mut self) -> Option<&'static str> {
        self.0.first().copied()
    }

    fn consume(&mut self) {
        self.0 = &self.0[1..];
    }

    fn at_operand(&mut self) -> bool {
        self.0.first().is_some_and(|word| matches!(word.as_bytes(), [b'a'..=b'z']))
    }

    fn operand(&mut self) -> Result<String, String> {
        Ok(self.0.split_off_first().ok_or("no operand")?.to_string())
    }

    fn build(&mut self, name: &'static str, operands: Operands<String>) -> Result<String, String> {
        let mut all = vec![name.to_owned()];
        operands.try_map(|operand| {
            all.push(operand);
            Ok::<_, String>(())
        })?;
        Ok(format!("({})", all.join(" ")))
    }

    fn recover(&mut self, error: FoldError<String, &'static str>) -> Result<String, String> {
        let report = &error.reports[0];
        Err([report.message.clone()]
            .into_iter()
            .chain(report.notes.clone())
            .collect::<Vec<_>>()
            .join("; "))
    }
}

fn read(table: &Table, text: &'static str) -> String {
    let words: Vec<&str> = text.split(' ').collect();
    let mut words = Words(&words);
    match table.read(Position::Expression, &mut words) {
        Ok(tree) if words.0.is_empty() => tree,
        Ok(_) => format!("stops at `{}`", words.0[0]),
        Err(message) => message,
    }
}

fn table<const N: usize>(operators: [Operator; N]) -> Table {
    Table::new(Declarations::from_iter(operators)).unwrap()
}

fn infix(name: &str, level: u32) -> Operator {
    Operator::new(Fixity::Infix, name).at_level(level)
}

fn prefix(name: &str, level: u32) -> Operator {
    Operator::new(Fixity::Prefix, name).at_level(level)
}

fn form(pattern: &str, level: u32) -> Operator {
    Operator::form(&Vec::from_iter(pattern.split(' '))).unwrap().at_level(level)
}

#[test]
fn an_assignment_of_ruby_takes_only_the_operand_next_to_it() {
    let ruby = table([infix("+", 5).left(), infix("=", 1).right().left_at(Group::HIGHEST)]);
    assert_eq!(read(&ruby, "a + b = c + d"), "(+ a (= b (+ c d)))");
}

#[test]
fn the_operators_of_prolog_share_a_level() {
    let sides = |operator: Operator, left, right| operator.left_equal(left).right_equal(right);
    let prolog = table([
        sides(infix("**", 2), false, false),
        sides(infix("^", 2), false, true),
        sides(infix("+", 2), true, false),
        sides(prefix("-", 2), false, true),
    ]);
    assert_eq!(read(&prolog, "- a ** b"), "(- (** a b))");
    assert_eq!(read(&prolog, "a ^ b ** c"), "(^ a (** b c))");
    assert_eq!(read(&prolog, "a ^ b + c"), "(+ (^ a b) c)");
    assert!(read(&prolog, "a ** b ^ c").contains("need parentheses"));
    assert!(read(&prolog, "a ** - b").contains("need parentheses"));
}

#[test]
fn a_rule_for_ties_settles_what_associativity_does_not() {
    for (ties, left_then_right, right_then_left) in [
        (Ties::Left, "(^ (+ a b) c)", "(+ (^ a b) c)"),
        (Ties::Right, "(+ a (^ b c))", "(^ a (+ b c))"),
        (Ties::Earlier, "(^ (+ a b) c)", "(^ a (+ b c))"),
        (Ties::Later, "(+ a (^ b c))", "(+ (^ a b) c)"),
    ] {
        let shared = table([infix("+", 1).left().ties(ties), infix("^", 1).right().ties(ties)]);
        assert_eq!(read(&shared, "a + b ^ c"), left_then_right);
        assert_eq!(read(&shared, "a ^ b + c"), right_then_left);
        assert_eq!(read(&shared, "a ^ b ^ c"), "(^ a (^ b c))");
    }
}

#[test]
fn the_not_of_r_is_loose_except_after_a_member() {
    let r = table([infix("$", 9).left(), infix("+", 5).left(), prefix("!", 1).left_at("9")]);
    assert_eq!(read(&r, "a + ! b + c"), "(+ a (! (+ b c)))");
    assert!(read(&r, "a $ ! b").contains("need parentheses"));
}

#[test]
fn an_else_belongs_to_the_nearest_if() {
    let ocaml = table([
        infix("+", 5).left(),
        form("if _ then _", 2).right(),
        form("if _ then _ else _", 2).right().with_floors([Operator::NO_FLOOR, "2"]),
        infix(";", 1).right(),
    ]);
    assert_eq!(read(&ocaml, "if a ; b then c + d ; e"), "(; (if (; a b) (+ c d)) e)");
    assert_eq!(read(&ocaml, "if a then if b then c + d else e"), "(if a (if b (+ c d) e))");
    assert_eq!(read(&ocaml, "if a then if b then c else d else e"), "(if a (if b c d) e)");
    assert_eq!(read(&ocaml, "if a then b ; c else d"), "stops at `else`");
    assert_eq!(read(&ocaml, "if a"), "`if` lacks its `then`");
}

#[test]
fn messages_say_what_to_do_about_a_unary_operator() {
    let python = table([prefix("-", 7), infix("==", 4), prefix("not", 3)]);
    assert_eq!(read(&python, "a == not b"), "`not` needs parentheses after `==`");
    assert!(read(&python, "- - a").ends_with("declare both `repeatable: true`"));
    assert_eq!(read(&table([prefix("-", 7).repeatable()]), "- - a"), "(- (- a))");
}

#[test]
fn a_failed_step_has_a_full_report() {
    precedent_fold::table! {
        struct Static for char;
        group Not { prefix '!' = "not" }
        group Equality: higher_than(Not) { infix '=' = "==" }
    }
    let error = Static.before_operand(Static.operand_of('='), '!').unwrap_err();
    let report = Table::from_static(Static).unwrap().report(&error).unwrap().reports.remove(0);
    assert_eq!((report.code, &report.message), (Code::UnaryNeedsParentheses, &error.to_string()));
    // a == (not b)
    let edits: Vec<Place> = report.fixes[0].edits.iter().map(|edit| edit.location).collect();
    assert_eq!(edits, [Place::Before(2), Place::After(3)]);
}

#[test]
fn a_meaning_from_another_table_is_unknown() {
    let other = Declarations::new().with(Group::new("Sum")).with(Operator::infix("+", "Sum"));
    let foreign = Table::new(other).unwrap().operator("+", Fixity::Infix).unwrap().meaning;
    let elements = [Element::Operand(()), Element::Infix("+"), Element::Operand(())];
    let lookup = |_: &&str, _| Some(foreign.clone());
    let error = table([]).fold_resolved(Position::Expression, elements, lookup, |_, _| ());
    assert_eq!(error.unwrap_err().diagnostics[0].code, Code::UnknownOperator);
}
