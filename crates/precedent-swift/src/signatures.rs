//! The types, conformances and operator functions of a file, without offsets.
//!
//! Types are text: their tokens, with a space only between two words.

use precedent_core::{Fixity, Name};
use precedent_syntax::ParserState;
use precedent_syntax::Span;

use crate::lead::Lead;
use crate::node::{Generics, Level, NodeKind, Tokens};
use crate::{Swift, SwiftFacts};

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Signatures {
    pub types: Vec<TypeDecl>,
    pub aliases: Vec<Alias>,
    /// Those that are not local, in the order of `SwiftFacts::functions`.
    pub functions: Vec<Function>,
    /// The modules imported with `@testable`.
    pub testable: Vec<Name>,
    /// Whether it declares a macro, whose expansions may hold operator functions.
    pub macros: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    /// `private` or `fileprivate`.
    File,
    Internal,
    Package,
    Public,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeKind {
    /// A struct or an enum.
    Value,
    Class,
    /// A class that is `final`, or an actor.
    FinalClass,
    Protocol,
    Extension,
}

/// A type or an extension.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeDecl {
    pub container: Container,
    /// Its superclass and protocols.
    pub inherits: Vec<Name>,
    pub access: Access,
}

/// What a member needs to know of the type or extension around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Container {
    /// With the names of the types around it: `Outer.Inner`.
    pub path: Name,
    pub kind: TypeKind,
    pub generic_parameters: Vec<Name>,
    /// The requirements of an extension's `where` clause.
    pub constraints: Vec<Name>,
}

/// A type alias or an associated type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alias {
    pub path: Name,
    /// `None` for an associated type.
    pub target: Option<Name>,
    pub access: Access,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Staticness {
    Instance,
    Static,
    Class,
    FinalClass,
}

/// An operator function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function {
    pub name: Name,
    /// The fixity modifier, if it has one.
    pub modifier: Option<Fixity>,
    pub staticness: Staticness,
    pub overrides: bool,
    pub access: Access,
    pub container: Option<Container>,
    /// Whether it is inside a function or closure, directly or in a local type.
    pub local: bool,
    pub generic_parameters: Vec<Name>,
    /// Those on its generic parameters, and those of its `where` clause.
    pub constraints: Vec<Name>,
    pub parameters: Vec<Name>,
    pub result: Option<Name>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionSpans {
    /// From the first attribute or modifier to the end of the signature.
    pub signature: Span,
    pub keyword: Span,
    pub name: Span,
    pub modifier: Option<Span>,
    /// Its `static` or `class`.
    pub staticness: Option<Span>,
}

/// Gathers signatures from nodes, which come inner ones first.
pub(crate) struct Collector<'a> {
    state: &'a ParserState<Swift>,
    entries: Vec<Entry>,
    signatures: Signatures,
}

struct Entry {
    tokens: Tokens,
    level: Level,
    access: Option<Access>,
    what: What,
}

enum What {
    Type(TypeDecl),
    Alias(Alias),
    Function(Box<(Function, FunctionSpans)>),
}

impl<'a> Collector<'a> {
    pub(crate) fn new(state: &'a ParserState<Swift>) -> Self {
        Self { state, entries: Vec::new(), signatures: Signatures::default() }
    }

    pub(crate) fn testable(&mut self, module: &str) {
        self.signatures.testable.push(module.into());
    }

    fn text(&self, tokens: Tokens) -> Name {
        if tokens.len() == 1 && !self.state.text(tokens.clone()).contains(':') {
            return self.state.text(tokens).trim_matches('`').into();
        }
        let mut text = String::new();
        for look in tokens.map(|at| self.state.cursor(at)) {
            if !text.is_empty() && look.is_word() && look.previous().is_word() {
                text.push(' ');
            }
            // A module selector qualifies a name as a dot does.
            for (index, part) in look.text().split("::").enumerate() {
                text.extend([if index > 0 { "." } else { "" }, part.trim().trim_matches('`')]);
            }
        }
        text.into()
    }

    fn texts(&self, all: impl IntoIterator<Item = Tokens>) -> Vec<Name> {
        all.into_iter().map(|tokens| self.text(tokens)).collect()
    }

    fn parameter_names(&self, generics: &Generics) -> Vec<Name> {
        self.texts(generics.parameters.iter().map(|tokens| tokens.start..tokens.start + 1))
    }

    pub(crate) fn add(&mut self, kind: NodeKind, level: Level, lead: &Lead<'_>, tokens: Tokens) {
        let keyword = self.state.cursor(tokens.start);
        let what = match kind {
            NodeKind::Type { name, generics, inherits } => {
                let kind = match keyword.text() {
                    "class" if !lead.has("final") => TypeKind::Class,
                    "class" | "actor" => TypeKind::FinalClass,
                    "protocol" => TypeKind::Protocol,
                    "extension" => TypeKind::Extension,
                    _ => TypeKind::Value,
                };
                let generic_parameters = self.parameter_names(&generics);
                let container = Container {
                    path: self.text(name),
                    kind,
                    generic_parameters,
                    constraints: self.texts(generics.requirements),
                };
                What::Type(TypeDecl {
                    container,
                    inherits: self.texts(inherits),
                    access: Access::Internal,
                })
            }
            NodeKind::Alias { name, target } => {
                let target = target
                    .filter(|_| keyword.text() == "typealias")
                    .map(|target| self.text(target));
                What::Alias(Alias { path: self.text(name), target, access: Access::Internal })
            }
            NodeKind::Function { name, generics, parameters, result } => {
                let modifier = lead.fixity();
                let staticness = match (lead.has("static"), lead.has("class"), lead.has("final")) {
                    (true, ..) => Staticness::Static,
                    (_, true, true) => Staticness::FinalClass,
                    (_, true, false) => Staticness::Class,
                    _ => Staticness::Instance,
                };
                let spans = FunctionSpans {
                    signature: self.state.span(lead.tokens.start..tokens.end),
                    keyword: keyword.span(),
                    name: self.state.span(name.clone()),
                    modifier: modifier.map(|(_, span)| span),
                    staticness: lead.find("static").or(lead.find("class")),
                };
                let generic_parameters = self.parameter_names(&generics);
                let bounds =
                    generics.parameters.into_iter().filter(|parameter| parameter.len() > 1);
                let function = Function {
                    name: self.state.text(name).into(),
                    modifier: modifier.map(|(fixity, _)| fixity),
                    staticness,
                    overrides: lead.has("override"),
                    access: Access::Internal,
                    container: None,
                    local: false,
                    generic_parameters,
                    constraints: self.texts(bounds.chain(generics.requirements)),
                    parameters: self.texts(parameters),
                    result: result.map(|result| self.text(result)),
                };
                What::Function(Box::new((function, spans)))
            }
            NodeKind::Macro => return self.signatures.macros = true,
            _ => return,
        };
        let levels = [
            ("public", Access::Public),
            ("open", Access::Public),
            ("package", Access::Package),
            ("internal", Access::Internal),
            ("private", Access::File),
            ("fileprivate", Access::File),
        ];
        let access = levels.into_iter().find(|(word, _)| lead.has(word)).map(|(_, access)| access);
        self.entries.push(Entry { tokens, level, access, what });
    }

    pub(crate) fn finish(mut self, facts: &mut SwiftFacts) {
        /// A type that encloses the entry at hand.
        struct Outer {
            end: usize,
            container: Container,
            local: bool,
            doubtful: bool,
            /// The access of members that state none, and the most that any member can have.
            access: (Access, Access),
        }
        let mut signatures = self.signatures;
        let mut outers: Vec<Outer> = Vec::new();
        self.entries.sort_by_key(|entry| entry.tokens.start);
        for Entry { tokens, level, access, what } in self.entries {
            while outers.pop_if(|outer| outer.end <= tokens.start).is_some() {}
            let outer = outers.last().filter(|_| level == Level::Type);
            let local = level != Level::File && outer.is_none_or(|outer| outer.local);
            let doubtful = level == Level::Doubtful || outer.is_some_and(|outer| outer.doubtful);
            let path = |name: &Name| {
                outer
                    .map_or(name.clone(), |outer| format!("{}.{name}", outer.container.path).into())
            };
            let (default, most) =
                outer.map_or((Access::Internal, Access::Public), |outer| outer.access);
            let effective = access.unwrap_or(default).min(most);
            match what {
                What::Type(mut declaration) => {
                    declaration.access = effective;
                    let container = &mut declaration.container;
                    container.path = path(&container.path);
                    let access = match container.kind {
                        TypeKind::Extension => (effective, Access::Public),
                        TypeKind::Protocol => (effective, effective),
                        _ => (Access::Internal, effective),
                    };
                    outers.push(Outer {
                        end: tokens.end,
                        container: container.clone(),
                        local,
                        doubtful,
                        access,
                    });
                    signatures.types.extend((!local).then_some(declaration));
                }
                What::Alias(alias) if !local => signatures.aliases.push(Alias {
                    path: path(&alias.path),
                    access: effective,
                    ..alias
                }),
                What::Function(function) if !doubtful => {
                    let container = outer.map(|outer| outer.container.clone());
                    let (function, spans) = (
                        Function { access: effective, container, local, ..function.0 },
                        function.1,
                    );
                    signatures.functions.extend((!local).then(|| function.clone()));
                    facts.functions.push((function, spans));
                }
                What::Alias(_) | What::Function(_) => {}
            }
        }
        facts.signatures = signatures.into();
    }
}
