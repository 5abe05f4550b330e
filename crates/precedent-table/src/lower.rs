//! Lowering a table's declarations.

use precedent_core::{Associativity, Code, Diagnostic, Fixity, Import, Name, Operator};
use precedent_syntax::{DeclarationSpans, Noted, ParseOutput, ParserState, Span, Syntax, unquoted};

use crate::Table;
use crate::grammar::{Attribute, Head, Node, Tokens};

/// The newest version of the format.
const VERSION: &str = "1";

/// The call that an operator with an interface stands for, unless it gives its own.
const BINARY_CALL: &str = "$lhs.($interface.$method)($rhs)";
const UNARY_CALL: &str = "$operand.($interface.$method)()";

type Invalid = Box<Diagnostic<Span>>;

fn invalid(span: Span, message: impl Into<String>) -> Invalid {
    Diagnostic::error(Code::InvalidDeclaration, span, message).into()
}

pub(crate) fn lower(lowered: ParseOutput<Table>) -> Syntax {
    let ParseOutput { mut syntax, nodes, state, .. } = lowered;
    let mut previous_end = 0;
    for Noted { node, tokens } in nodes {
        // The word may also be the group that ends the declaration before.
        let private = tokens.start > std::mem::replace(&mut previous_end, tokens.end)
            && state.cursor(tokens.start - 1).text() == "private";
        let (whole, last) = (
            state.span(tokens.start - usize::from(private)..tokens.end),
            state.cursor(tokens.end - 1),
        );
        let outcome = match node {
            Node::Version if last.text() != VERSION => {
                let message = format!(
                    "this table has format version {}, and the newest known is {VERSION}",
                    last.text()
                );
                return Syntax::failed(*invalid(last.span(), message));
            }
            Node::Version => Ok(()),
            Node::Import { name, attributes } => {
                let mut import = Import::new(unquoted(state.text(name.clone())));
                import.reexport = !private;
                let outcome =
                    Attributes { state: &state, all: &attributes }.apply_to_import(&mut import);
                syntax.declare(
                    import,
                    DeclarationSpans { whole, name: state.span(name), clauses: Vec::new() },
                    Vec::new(),
                );
                outcome
            }
            Node::Group(group) => {
                let (mut group, spans) = group.lower(&state, whole, &mut syntax);
                group.private = private;
                syntax.declare(group, spans, Vec::new());
                Ok(())
            }
            Node::Operator { head, group, attributes } => named(&state, head, tokens.start)
                .and_then(|(mut operator, name)| {
                    let mut clauses = vec![group.clone().map_or(name, |group| state.span(group))];
                    operator = group.into_iter().fold(operator, |operator, group| {
                        operator.in_group(unquoted(state.text(group)))
                    });
                    operator.private = private;
                    let outcome = Attributes { state: &state, all: &attributes }
                        .apply_to_operator(&mut operator, &mut clauses);
                    syntax.declare(operator, DeclarationSpans { whole, name, clauses }, Vec::new());
                    outcome
                }),
        };
        syntax.diagnostics.extend(outcome.err().map(|error| *error));
    }
    syntax
}

/// The operator that a head declares, and the span of its name. `start` is its first token.
fn named(
    state: &ParserState<Table>,
    head: Head,
    start: usize,
) -> Result<(Operator, Span), Invalid> {
    let keyword = state.cursor(start).span();
    match head {
        Head::Juxtaposition => Ok((Operator::new(Fixity::Infix, Operator::JUXTAPOSITION), keyword)),
        Head::Undeclared(Fixity::Ternary) => Err(invalid(
            keyword,
            "a ternary operator must be declared, since it has several tokens",
        )),
        Head::Undeclared(fixity) => Ok((Operator::new(fixity, Operator::UNDECLARED), keyword)),
        Head::Spelled(fixity, tokens) => {
            let span = state.span(tokens.clone());
            spelled(state, fixity, tokens)
                .map(|operator| (operator, span))
                .map_err(|message| invalid(span, message))
        }
    }
}

fn spelled(
    state: &ParserState<Table>,
    fixity: Fixity,
    tokens: Tokens,
) -> Result<Operator, &'static str> {
    let parts: Vec<String> = tokens.map(|at| unquoted(state.cursor(at).text())).collect();
    let parts: Vec<&str> = parts.iter().map(String::as_str).collect();
    let unusable = |part: &&str| {
        part.trim() != *part
            || matches!(*part, "" | "(" | ")" | "[" | "]" | "{" | "}")
            || part.starts_with(|c: char| c.is_ascii_digit())
    };
    if parts.iter().any(unusable) {
        return Err("an operator cannot be empty or a bracket, or start with a digit");
    }
    match (fixity, &parts[..]) {
        (Fixity::Infix | Fixity::Ternary, ["?:"]) => Ok(Operator::ternary("?", ":")),
        (Fixity::Ternary, &["_", first, "_", second, "_"]) => Ok(Operator::ternary(first, second)),
        (Fixity::Ternary, &[first, "_", second, "_", third, "_"]) => {
            Ok(Operator::leading_ternary(first, second, third))
        }
        (Fixity::Ternary, _) => {
            Err("a ternary operator is written like `_ ? _ : _` or `if _ then _ else _`")
        }
        (_, parts) => {
            let mut operator = Operator::new(fixity, parts.concat());
            operator.cast = Operator::is_cast_by_default(&operator.name, fixity);
            Ok(operator)
        }
    }
}

/// The attributes of one declaration.
struct Attributes<'a> {
    state: &'a ParserState<Table>,
    all: &'a [Attribute],
}

/// An attribute with one value.
struct Stated {
    key: Span,
    span: Span,
    value: String,
}

impl Attributes<'_> {
    fn find(&self, key: &str) -> Result<Option<&Attribute>, Invalid> {
        let mut all =
            self.all.iter().filter(|attribute| self.state.cursor(attribute.key).text() == key);
        match (all.next(), all.next()) {
            (_, Some(again)) => Err(invalid(
                self.state.cursor(again.key).span(),
                format!("`{key}` is stated twice"),
            )),
            (first, None) => Ok(first),
        }
    }

    fn stated(&self, key: &str) -> Result<Option<Stated>, Invalid> {
        Ok(self.find(key)?.map(|attribute| {
            let span = self.state.span(attribute.values[0].clone());
            Stated {
                key: self.state.cursor(attribute.key).span(),
                span,
                value: unquoted(self.state.text(attribute.values[0].clone())),
            }
        }))
    }

    fn flag(&self, key: &str) -> Result<bool, Invalid> {
        Ok(self.stated(key)?.is_some_and(|stated| stated.value == "true"))
    }

    fn apply_to_import(&self, import: &mut Import) -> Result<(), Invalid> {
        let name = |at: usize| Name::from(unquoted(self.state.cursor(at).text()));
        let names =
            |list: &Attribute| list.values.iter().map(|tokens| name(tokens.start)).collect();
        import.only = self.find("only")?.map(names);
        import.hiding = self.find("hiding")?.map(names).unwrap_or_default();
        let renames = self.find("renaming")?.into_iter().flat_map(|list| &list.values);
        import.renames = renames.map(|tokens| (name(tokens.start), name(tokens.end - 1))).collect();
        import.qualifier = self.stated("qualified")?.map(|stated| stated.value.into());
        (import.optional, import.recursive) = (self.flag("optional")?, self.flag("recursive")?);
        Ok(())
    }

    /// Adds to `clauses` the span of a floor.
    fn apply_to_operator(
        &self,
        operator: &mut Operator,
        clauses: &mut Vec<Span>,
    ) -> Result<(), Invalid> {
        operator.any_case = self.flag("anyCase")?;
        operator.associativity = self.stated("associativity")?.map(|stated| match &*stated.value {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            _ => Associativity::None,
        });
        if let Some(cast) = self.stated("cast")? {
            if operator.fixity != Fixity::Infix {
                return Err(invalid(cast.key, "only an infix operator can be a cast"));
            }
            operator.cast = cast.value == "true";
        }
        if let Some(floor) = self.stated("floor")? {
            if operator.fixity != Fixity::Ternary {
                return Err(invalid(floor.key, "only a ternary operator has inner operands"));
            }
            *operator = operator.clone().with_floor(floor.value);
            clauses.push(floor.span);
        }
        operator.rewrite = self.call(operator.fixity)?;
        Ok(())
    }

    /// The call that the operator stands for, with only its operands left to fill in.
    fn call(&self, fixity: Fixity) -> Result<Option<Name>, Invalid> {
        let (interface, method, call) =
            (self.stated("interface")?, self.stated("method")?, self.stated("call")?);
        let Some(&Stated { key: span, .. }) =
            call.as_ref().or(interface.as_ref()).or(method.as_ref())
        else {
            return Ok(None);
        };
        let (default, operands): (_, &[&str]) = match fixity {
            Fixity::Infix => (BINARY_CALL, &["lhs", "rhs"]),
            Fixity::Ternary => {
                return Err(invalid(span, "a ternary operator cannot map to an interface"));
            }
            _ => (UNARY_CALL, &["operand"]),
        };
        let mut template = call.map_or(default.to_owned(), |call| call.value);
        for (key, stated) in [("$interface", interface), ("$method", method)] {
            template = template.replace(key, stated.as_ref().map_or(key, |stated| &stated.value));
        }
        let mut variables =
            template.split('$').skip(1).map(|rest| &rest[..precedent_syntax::word_length(rest)]);
        match variables.find(|variable| !operands.contains(variable)) {
            Some(key @ ("interface" | "method")) => {
                Err(invalid(span, format!("this operator's call needs its `{key}`")))
            }
            Some(other) => Err(invalid(
                span,
                format!("`${other}` is no operand here; use `${}`", operands.join("` and `$")),
            )),
            None => Ok(Some(template.into())),
        }
    }
}
