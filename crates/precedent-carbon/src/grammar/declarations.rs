//! Declarations.

use chumsky::prelude::*;
use precedent_syntax::{Rule, RuleExt, fail, seq, skip_if, take_if, word};

use super::expressions::Expressions;
use super::primitives::{Boxed, any_of, in_braces, name, trailing_list};
use crate::notation::{Carbon, Cursor};
use crate::token::TokenKind::*;

fn is_modifier(word: &str) -> bool {
    matches!(
        word,
        "abstract"
            | "base"
            | "default"
            | "export"
            | "extend"
            | "extern"
            | "external"
            | "final"
            | "friend"
            | "impl"
            | "override"
            | "private"
            | "protected"
            | "returned"
            | "virtual"
    )
}

/// Whether the word says what kind of declaration follows. Those with underscores are experiments of
/// Carbon's explorer.
fn is_introducer(word: &str) -> bool {
    matches!(
        word,
        "__match_first"
            | "__mix"
            | "__mixin"
            | "adapt"
            | "alias"
            | "base"
            | "choice"
            | "class"
            | "constraint"
            | "destructor"
            | "fn"
            | "import"
            | "interface"
            | "let"
            | "library"
            | "namespace"
            | "package"
            | "require"
            | "var"
    )
}

/// The position after a modifier. Words such as `impl` and `base` can also introduce a declaration,
/// so they only count if another modifier or an introducer follows.
fn after_modifier(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    if !is_modifier(cursor.text()) {
        return None;
    }
    // `extern library "name"` is one modifier.
    let names_library = cursor.text() == "extern" && cursor.next().text() == "library";
    let next = if names_library { cursor.ahead(3) } else { cursor.next() };
    // In `impl package.T as I`, the `package` introduces nothing.
    let introducer_follows = is_introducer(next.text()) && next.next().text() != ".";
    (introducer_follows || is_modifier(next.text())).then_some(next)
}

/// Whether a declaration starts here, and no statement.
pub(super) fn starts_declaration(cursor: Cursor<'_>) -> bool {
    let next = cursor.next();
    match cursor.text() {
        // `fn (T as I).F` declares a function, and `fn (x: T)` starts a lambda.
        "fn" => next.is_word() || (next.is(OpenParen) && next.after_brackets().text() == "."),
        "base" => next.text() == ":" || after_modifier(cursor).is_some(),
        "default" => after_modifier(cursor).is_some(),
        "impl" | "var" | "let" | "destructor" => true,
        word if word == "observe" || is_modifier(word) || is_introducer(word) => {
            // Before an operator or a call, the word is a name.
            next.has_space_before() && (!next.is(Symbol) || next.text() == ".")
        }
        _ => false,
    }
}

/// `block` is the body of a function, and `members` that of a type.
pub(super) fn declaration(expressions: &Expressions, block: &Boxed, members: &Boxed) -> Boxed {
    let after_modifiers = choice((
        packaging(),
        seq((word("`__match_first`"), members.clone())),
        function(expressions, block),
        type_declaration(expressions, members),
        choice_type(expressions),
        implementation(expressions, members),
        seq((simple_declaration(expressions), word("`;`"))),
    ));
    seq((take_if(after_modifier).repeated(), after_modifiers)).boxed()
}

/// `A(T:! type).B`, or `(T as I).F`.
fn declared_name(expressions: &Expressions) -> Boxed {
    let component = seq((expressions.paren_list().or(name()), expressions.parameters()));
    component.separated_by(word("`.`")).at_least(1).boxed()
}

/// `package P;`, `import P library "l";` and the like, which hold no expression.
fn packaging() -> impl Rule<Carbon> {
    let part = skip_if(|cursor: Cursor<'_>| {
        cursor.is_word() || cursor.is(Literal) || cursor.text() == "."
    });
    seq((any_of(&["package", "import", "library"]), part.repeated(), word("`;`")))
}

fn function(expressions: &Expressions, block: &Boxed) -> impl Rule<Carbon> {
    let head = seq((word("`fn`"), declared_name(expressions))).or(word("`destructor`"));
    let short_body = seq((any_of(&["=", "=>"]), expressions.value(), word("`;`")));
    seq((head, expressions.signature(), choice((short_body, block.clone(), word("`;`")))))
}

fn type_declaration(expressions: &Expressions, members: &Boxed) -> impl Rule<Carbon> {
    seq((
        any_of(&["class", "interface", "constraint", "__mixin"]),
        declared_name(expressions),
        seq((word("`extends`"), expressions.ty())).optional(),
        members.clone().or(word("`;`")),
    ))
}

/// `choice Optional(T:! type) { Some(value: T), None }`.
fn choice_type(expressions: &Expressions) -> impl Rule<Carbon> {
    let alternatives = trailing_list(seq((name(), expressions.parameters())));
    seq((word("`choice`"), declared_name(expressions), in_braces(alternatives)))
}

/// `impl forall [T:! type] T* as I { … }`.
fn implementation(expressions: &Expressions, members: &Boxed) -> impl Rule<Carbon> {
    seq((
        word("`impl`"),
        seq((word("`forall`"), expressions.bracket_list())).optional(),
        expressions.implementing_type().optional(),
        word("`as`"),
        expressions.ty(),
        members.clone().or(word("`;`")),
    ))
}

/// A declaration that has no body, up to its `;`.
fn simple_declaration(expressions: &Expressions) -> impl Rule<Carbon> {
    let ty = expressions.ty();
    let initializer = seq((word("`=`"), expressions.value()));
    let pattern = expressions.pattern_or(ty.clone());
    let requirements = seq((word("`impls`"), ty.clone())).or(expressions.requirements());
    choice((
        seq((any_of(&["var", "let"]), pattern, initializer.clone().optional())),
        seq((word("`alias`"), declared_name(expressions), initializer)),
        seq((any_of(&["namespace", "export"]), declared_name(expressions))),
        seq((word("`base`"), word("`:`"), ty.clone())),
        seq((word("`require`"), requirements)),
        seq((word("`observe`"), expressions.observations())),
        seq((any_of(&["adapt", "extend", "friend", "__mix"]), ty)),
        fail("a declaration"),
    ))
}
