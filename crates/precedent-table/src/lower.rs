//! Lowering what the grammar found in a `.prec` file to the core's declarations.

mod attributes;
mod call;
mod head;
mod operator;

use precedent_core::internal::{TokenClass, TokenPattern, TokenRule};
use precedent_core::{
    Code, Declaration, Diagnostic, Fixity, Group, Import, Name, Operator, Ties, TokenRules,
};
use precedent_syntax::{
    DeclarationSpans, Noted, ParseOutput, ParserState, Span, Syntax, TokenRange, unquoted,
};
use rustc_hash::FxHashMap;

use crate::ast::{Item, OperatorSyntax};
use crate::lower::attributes::{Attributes, Invalid, invalid};
use crate::lower::head::Named;
use crate::notation::{Kind, TableNotation};
use crate::pattern::Matcher;

/// The newest version of the format.
const VERSION: &str = "1";

pub(crate) fn lower(parsed: ParseOutput<TableNotation>) -> Syntax {
    let ParseOutput { syntax, nodes, state, .. } = parsed;
    let mut lowering = Lowering {
        state: &state,
        syntax,
        declarations: Vec::new(),
        ties: None,
        has_tokens: false,
        implicit_casts: Vec::new(),
    };
    let mut previous_end = 0;
    for Noted { node, tokens } in nodes {
        let last = state.cursor(tokens.end - 1);
        if matches!(node, Item::Version) && last.text() != VERSION {
            // The rest of a newer format would only give errors that mislead.
            let version = last.text();
            let message = format!(
                "this table has format version {version}, and the newest known is {VERSION}"
            );
            return Syntax::failed(*invalid(last.span(), message));
        }
        // The word `private` may also be the group that ends the declaration before.
        let private =
            tokens.start > previous_end && state.cursor(tokens.start - 1).text() == "private";
        previous_end = tokens.end;
        let whole = state.span(tokens.start - usize::from(private)..tokens.end);
        let outcome = lowering.item(node, &Extent { tokens, whole, private });
        lowering.report(outcome);
    }
    lowering.finish()
}

/// Where an item is, and whether `private` stands before it.
struct Extent {
    /// Without `private`.
    tokens: TokenRange,
    /// With it.
    whole: Span,
    private: bool,
}

struct Lowering<'a> {
    state: &'a ParserState<TableNotation>,
    syntax: Syntax,
    /// They go into `syntax` at the end, since a `ties` statement holds for those before it too.
    declarations: Vec<(Declaration, DeclarationSpans)>,
    ties: Option<Ties>,
    has_tokens: bool,
    /// The operators that are casts by their name alone.
    implicit_casts: Vec<Span>,
}

impl Lowering<'_> {
    /// A declaration with a mistake in its attributes is still declared, so that its uses get no
    /// errors of their own.
    fn item(&mut self, item: Item, extent: &Extent) -> Result<(), Invalid> {
        let state = self.state;
        let keyword = state.cursor(extent.tokens.start).span();
        let spans = |name| DeclarationSpans { whole: extent.whole, name, clauses: Vec::new() };
        match item {
            Item::Version => Ok(()),
            Item::Ties(_) if self.ties.is_some() => Err(invalid(keyword, "`ties` is stated twice")),
            Item::Ties(ties) => {
                self.ties = Some(ties);
                Ok(())
            }
            Item::Tokens { .. } if self.has_tokens => {
                Err(invalid(keyword, "`tokens` is stated twice"))
            }
            Item::Tokens { attributes } => {
                let mut tokens = TokenRules::default();
                tokens.private = extent.private;
                tokens.rules = self.token_rules(&Attributes::new(state, &attributes));
                self.has_tokens = true;
                self.declarations.push((Declaration::Tokens(tokens), spans(keyword)));
                Ok(())
            }
            Item::Import { name, attributes } => {
                let mut import = Import::new(unquoted(state.text(name.clone())));
                import.reexport = !extent.private;
                let outcome = apply_to_import(&Attributes::new(state, &attributes), &mut import);
                self.declarations.push((import.into(), spans(state.span(name))));
                outcome
            }
            Item::Group(group) => {
                let (mut group, spans) = group.lower(state, extent.whole, &mut self.syntax);
                group.private = extent.private;
                self.declarations.push((group.into(), spans));
                Ok(())
            }
            Item::Operator(operator) => self.operators(&operator, extent),
        }
    }

    /// Declares each operator that the head names, all with the same group and attributes.
    fn operators(&mut self, syntax: &OperatorSyntax, extent: &Extent) -> Result<(), Invalid> {
        let state = self.state;
        let attributes = Attributes::new(state, &syntax.attributes);
        let keyword = state.cursor(extent.tokens.start).span();
        let mut outcome = Ok(());
        for Named { mut operator, span } in head::lower(state, &syntax.head, keyword, &attributes)?
        {
            operator.private = extent.private;
            let mut clauses = vec![span];
            if let Some(group) = &syntax.group {
                operator = operator.in_group(unquoted(state.text(group.clone())));
                clauses[0] = state.span(group.clone());
            }
            if operator.cast && !attributes.has("cast") {
                self.implicit_casts.push(span);
            }
            // The operators would all have the same mistake, so only the first is kept.
            outcome = outcome.and(operator::apply(&attributes, &mut operator, &mut clauses));
            let spans = DeclarationSpans { whole: extent.whole, name: span, clauses };
            self.declarations.push((operator.into(), spans));
        }
        outcome
    }

    fn token_rules(&mut self, attributes: &Attributes<'_>) -> Vec<TokenRule> {
        let mut rules = Vec::new();
        for class in TokenClass::ALL {
            for value in attributes.all_values(class.key()) {
                let token = self.state.cursor(value.start);
                let pattern = match token.kind() {
                    Kind::Regex => {
                        let source = &token.text()[1..];
                        TokenPattern::Regex(source.strip_suffix('/').unwrap_or(source).to_owned())
                    }
                    _ => TokenPattern::Literal(unquoted(token.text())),
                };
                let rule = TokenRule { class, pattern };
                match Matcher::new(&rule) {
                    Ok(_) => rules.push(rule),
                    Err(error) => {
                        let message = format!("this regular expression is not valid: {error}");
                        self.report(Err(invalid(token.span(), message)));
                    }
                }
            }
        }
        rules
    }

    fn report(&mut self, outcome: Result<(), Invalid>) {
        if let Err(error) = outcome {
            self.syntax.diagnostics.push(*error);
        }
    }

    fn finish(mut self) -> Syntax {
        self.warn_of_implicit_casts();
        if let Some(ties) = self.ties {
            give_ties(&mut self.declarations, ties);
        }
        for (declaration, spans) in self.declarations {
            self.syntax.declare(declaration, spans, Vec::new());
        }
        self.syntax
    }

    fn warn_of_implicit_casts(&mut self) {
        // A table with `as?` or `as!` follows Swift, where `is` and `as` are casts as well.
        let follows_swift = self.declarations.iter().any(|(declaration, _)| {
            matches!(declaration, Declaration::Operator(it) if it.name == "as?" || it.name == "as!")
        });
        if follows_swift {
            return;
        }
        for &span in &self.implicit_casts {
            let message = "an operator of this name is a cast unless it says otherwise";
            let warning = Diagnostic::warning(Code::ImplicitCast, span, message)
                .with_label("it ends at its right operand, whatever follows")
                .with_note(
                    "add `cast: false` for an ordinary operator, or `cast: true` to keep it",
                );
            self.syntax.diagnostics.push(warning);
        }
    }
}

fn apply_to_import(attributes: &Attributes<'_>, import: &mut Import) -> Result<(), Invalid> {
    let name = |at: usize| Name::from(attributes.text(&(at..at + 1)));
    let names = |list: &[TokenRange]| list.iter().map(|tokens| name(tokens.start)).collect();
    import.only = attributes.list("only")?.map(names);
    import.hiding = attributes.list("hiding")?.map(names).unwrap_or_default();
    for renaming in attributes.list("renaming")?.unwrap_or_default() {
        import.renames.push((name(renaming.start), name(renaming.end - 1)));
    }
    import.qualifier = attributes.single("qualified")?.map(|stated| stated.value.into());
    import.export_list = attributes.list("exporting")?.map(names);
    import.optional = attributes.flag("optional")?;
    import.recursive = attributes.flag("recursive")?;
    Ok(())
}

/// Gives the table's `ties` to each operator that has none of its own or of its group's.
fn give_ties(declarations: &mut [(Declaration, DeclarationSpans)], ties: Ties) {
    let mut groups = FxHashMap::<Name, Group>::default();
    let mut operators = Vec::<&mut Operator>::new();
    for (declaration, _) in declarations {
        match declaration {
            Declaration::Group(group) => _ = groups.insert(group.name.clone(), group.clone()),
            Declaration::Operator(operator) => operators.push(operator),
            _ => {}
        }
    }
    let marked_default = groups.values().find(|group| group.default);
    let default = marked_default.or(groups.get("DefaultPrecedence")).or(groups.get("Default"));
    for operator in operators {
        let group = match (operator.group(), operator.fixity) {
            (Some(name), _) => groups.get(name),
            (None, Fixity::Prefix | Fixity::Postfix) => None,
            (None, _) => default,
        };
        if operator.ties.is_none() && group.is_none_or(|group| group.ties.is_none()) {
            operator.ties = Some(ties);
        }
    }
}
