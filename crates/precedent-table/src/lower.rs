//! Lowering a table's declarations.

use precedent_db::{
    Code, DeclarationSpans, Diagnostic, Fixity, Import, Name, Operator, Span, Syntax,
};
use precedent_syntax::{Lowered, State};

use crate::grammar::{Node, Tokens};
use crate::{Table, VERSION};

/// The call that an operator with an interface stands for, unless it gives its own.
const BINARY_CALL: &str = "$lhs.($interface.$method)($rhs)";
const UNARY_CALL: &str = "$operand.($interface.$method)()";

pub(crate) fn lower(lowered: Lowered<Table>) -> Syntax {
    let Lowered { mut syntax, nodes, state } = lowered;
    for (node, tokens) in nodes {
        let (whole, last) = (state.span(tokens.clone()), state.look(tokens.end - 1));
        match node {
            Node::Version if last.text() != VERSION => {
                let message = format!(
                    "this table has format version {}, and the newest known is {VERSION}",
                    last.text()
                );
                return Syntax {
                    diagnostics: vec![invalid(last.span(), message)],
                    ..Syntax::default()
                };
            }
            Node::Version => {}
            Node::Import => {
                let import = Import::new(unquoted(last.text())).reexported();
                syntax.declare(
                    import,
                    DeclarationSpans { whole, name: last.span(), clauses: Vec::new() },
                );
            }
            Node::Group(group) => {
                let (group, spans) = group.lower(&state, whole, &mut syntax);
                syntax.declare(group, spans);
            }
            Node::Operator { fixity, spelling, group, attributes } => {
                let name = state.span(spelling.clone());
                let clauses = Vec::from_iter(group.clone().map(|group| state.span(group)));
                match spelled(&state, fixity, spelling) {
                    Ok(mut operator) => {
                        if let Err((span, message)) = apply(&state, &mut operator, &attributes) {
                            syntax.diagnostics.push(invalid(span, message));
                        }
                        if let Some(group) = group {
                            operator = operator.in_group(state.text(group));
                        }
                        syntax.declare(operator, DeclarationSpans { whole, name, clauses });
                    }
                    Err(message) => syntax.diagnostics.push(invalid(name, message)),
                }
            }
        }
    }
    syntax
}

fn invalid(span: Span, message: impl Into<String>) -> Diagnostic<Span> {
    Diagnostic::error(Code::InvalidDeclaration, span, message)
}

fn unquoted(text: &str) -> String {
    match text.strip_prefix('"').and_then(|text| text.strip_suffix('"')) {
        Some(inner) => inner
            .split("\\\\")
            .map(|part| part.replace("\\\"", "\""))
            .collect::<Vec<_>>()
            .join("\\"),
        None => text.to_owned(),
    }
}

fn spelled(state: &State<Table>, fixity: Fixity, tokens: Tokens) -> Result<Operator, &'static str> {
    let parts: Vec<String> = tokens.map(|at| unquoted(state.look(at).text())).collect();
    let parts: Vec<&str> = parts.iter().map(String::as_str).collect();
    let unusable = |part: &&str| {
        part.trim() != *part
            || matches!(*part, "" | "(" | ")" | "[" | "]" | "{" | "}")
            || part.starts_with(|c: char| c.is_ascii_digit())
    };
    if parts.iter().any(unusable) {
        return Err("an operator cannot be empty or a bracket, or start with a digit");
    }
    let ternary = |name: String, tokens: &[&str]| {
        let mut operator = Operator::new(Fixity::Ternary, name);
        operator.tokens = tokens.iter().map(|&token| Name::from(token)).collect();
        Ok(operator)
    };
    match (fixity, &parts[..]) {
        (Fixity::Infix | Fixity::Ternary, ["?:"]) => ternary("?:".into(), &["?", ":"]),
        (Fixity::Ternary, &["_", first, "_", second, "_"]) => {
            let keyword = first.starts_with(char::is_alphabetic);
            ternary(
                if keyword { first.to_owned() } else { format!("{first}{second}") },
                &[first, second],
            )
        }
        (Fixity::Ternary, &[first, "_", second, "_", third, "_"]) => {
            ternary(first.to_owned(), &[first, second, third])
        }
        (Fixity::Ternary, _) => {
            Err("a ternary operator is written like `_ ? _ : _` or `if _ then _ else _`")
        }
        (_, parts) => {
            let mut operator = Operator::new(fixity, parts.concat());
            operator.cast =
                fixity == Fixity::Infix && matches!(parts, ["is" | "as" | "as?" | "as!"]);
            Ok(operator)
        }
    }
}

fn apply(
    state: &State<Table>,
    operator: &mut Operator,
    attributes: &[Tokens],
) -> Result<(), (Span, String)> {
    let find = |key: &str| {
        let mut all = attributes
            .iter()
            .map(|tokens| state.look(tokens.start))
            .filter(|look| look.text() == key);
        match (all.next(), all.next()) {
            (_, Some(again)) => Err((again.span(), format!("`{key}` is stated twice"))),
            (first, None) => Ok(first.map(|key| (key.span(), unquoted(key.ahead(2).text())))),
        }
    };
    if let Some((span, value)) = find("cast")? {
        if operator.fixity != Fixity::Infix {
            return Err((span, "only an infix operator can be a cast".into()));
        }
        operator.cast = value == "true";
    }
    let (interface, method, call) = (find("interface")?, find("method")?, find("call")?);
    let Some(&(span, _)) = call.as_ref().or(interface.as_ref()).or(method.as_ref()) else {
        return Ok(());
    };
    let (default, operands): (_, &[&str]) = match operator.fixity {
        Fixity::Infix => (BINARY_CALL, &["lhs", "rhs"]),
        Fixity::Ternary => {
            return Err((span, "a ternary operator cannot map to an interface".into()));
        }
        _ => (UNARY_CALL, &["operand"]),
    };
    let mut template = call.map_or(default.to_owned(), |(_, call)| call);
    for (key, value) in [("$interface", interface), ("$method", method)] {
        template = template.replace(key, value.as_ref().map_or(key, |(_, value)| value));
    }
    let mut variables =
        template.split('$').skip(1).map(|rest| &rest[..precedent_syntax::word_length(rest)]);
    match variables.find(|variable| !operands.contains(variable)) {
        Some(key @ ("interface" | "method")) => {
            Err((span, format!("this operator's call needs its `{key}`")))
        }
        Some(other) => Err((
            span,
            format!("`${other}` is no operand here; use `${}`", operands.join("` and `$")),
        )),
        None => {
            operator.rewrite = Some(template.into());
            Ok(())
        }
    }
}
