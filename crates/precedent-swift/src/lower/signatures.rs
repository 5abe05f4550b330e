//! Gathering the types, aliases and operator functions of a file.
//!
//! A member's path and access depend on the types around it, but the grammar notes it before them.
//! So each declaration is first lowered by itself, and `finish` then goes through all of them from
//! the outside in.

use std::sync::Arc;

use precedent_core::Name;
use precedent_syntax::TokenRange;

use super::functions::lower_function;
use super::modifiers::Modifiers;
use super::type_names::{parameter_names, type_name, type_names};
use crate::facts::SwiftFacts;
use crate::node::{AliasSyntax, FunctionSyntax, Placement, TypeSyntax};
use crate::notation::ParserState;
use crate::signatures::{
    Access, Alias, Container, Function, FunctionSpans, Signatures, TypeDecl, TypeKind,
};

pub(super) struct SignatureCollector<'a> {
    state: &'a ParserState,
    collected: Vec<Collected>,
    /// Its types, aliases and functions are only added by `finish`.
    pub(super) signatures: Signatures,
}

/// A declaration that has been lowered as if it stood at file scope and stated no access.
struct Collected {
    kind: CollectedKind,
    tokens: TokenRange,
    placement: Placement,
    stated_access: Option<Access>,
}

enum CollectedKind {
    Type(TypeDecl),
    Alias(Alias),
    /// Functions are large and rare, so they are boxed.
    Function(Box<(Function, FunctionSpans)>),
}

/// A type or an extension, as its members see it.
struct EnclosingType {
    container: Container,
    /// The index of the token after its body.
    end: usize,
    access: Access,
    /// Whether it is inside a function, however indirectly.
    is_local: bool,
    /// Whether a syntax error may be the only reason why it seems local.
    is_doubtful: bool,
}

impl EnclosingType {
    /// The access of a member that states this one, or none.
    fn access_of_member(&self, stated: Option<Access>) -> Access {
        match self.container.kind {
            // An extension's access is only a default for its members.
            TypeKind::Extension => stated.unwrap_or(self.access),
            TypeKind::Protocol => stated.unwrap_or(self.access).min(self.access),
            _ => stated.unwrap_or(Access::Internal).min(self.access),
        }
    }
}

impl<'a> SignatureCollector<'a> {
    pub(super) fn new(state: &'a ParserState) -> Self {
        Self { state, collected: Vec::new(), signatures: Signatures::default() }
    }

    pub(super) fn add_type(
        &mut self,
        syntax: TypeSyntax,
        modifiers: &Modifiers<'_>,
        tokens: TokenRange,
        placement: Placement,
    ) {
        let kind = match modifiers.keyword().text() {
            "class" if modifiers.has("final") => TypeKind::FinalClass,
            "class" => TypeKind::Class,
            "actor" => TypeKind::FinalClass,
            "protocol" => TypeKind::Protocol,
            "extension" => TypeKind::Extension,
            _ => TypeKind::Value,
        };
        let container = Container {
            path: type_name(self.state, syntax.name),
            kind,
            generic_parameters: parameter_names(self.state, &syntax.generics),
            constraints: type_names(self.state, &syntax.generics.requirements),
        };
        let inherits = type_names(self.state, &syntax.inherits);
        let kind = CollectedKind::Type(TypeDecl { container, inherits, access: Access::Internal });
        self.collected.push(Collected {
            kind,
            tokens,
            placement,
            stated_access: modifiers.access(),
        });
    }

    pub(super) fn add_alias(
        &mut self,
        syntax: AliasSyntax,
        modifiers: &Modifiers<'_>,
        tokens: TokenRange,
        placement: Placement,
    ) {
        // The `= T` of an associated type is only a default.
        let target = match modifiers.keyword().text() {
            "typealias" => syntax.target.map(|target| type_name(self.state, target)),
            _ => None,
        };
        let path = type_name(self.state, syntax.name);
        let kind = CollectedKind::Alias(Alias { path, target, access: Access::Internal });
        self.collected.push(Collected {
            kind,
            tokens,
            placement,
            stated_access: modifiers.access(),
        });
    }

    pub(super) fn add_function(
        &mut self,
        syntax: FunctionSyntax,
        modifiers: &Modifiers<'_>,
        tokens: TokenRange,
        placement: Placement,
    ) {
        let function = lower_function(self.state, syntax, modifiers, tokens.end);
        let kind = CollectedKind::Function(Box::new(function));
        self.collected.push(Collected {
            kind,
            tokens,
            placement,
            stated_access: modifiers.access(),
        });
    }

    /// Gives each declaration its path and its access, and hands all of them to `facts`.
    pub(super) fn finish(mut self, facts: &mut SwiftFacts) {
        let mut signatures = self.signatures;
        let mut open_types: Vec<EnclosingType> = Vec::new();
        self.collected.sort_by_key(|declaration| declaration.tokens.start);
        for Collected { kind, tokens, placement, stated_access } in self.collected {
            while open_types.last().is_some_and(|ty| ty.end <= tokens.start) {
                open_types.pop();
            }
            // What stands in a method is within a type too, but is no member of it.
            let parent = if placement == Placement::Type { open_types.last() } else { None };
            let is_local = parent.map_or(placement != Placement::File, |parent| parent.is_local);
            let is_doubtful =
                parent.map_or(placement == Placement::Doubtful, |parent| parent.is_doubtful);
            let access = match parent {
                Some(parent) => parent.access_of_member(stated_access),
                None => stated_access.unwrap_or(Access::Internal),
            };

            match kind {
                CollectedKind::Type(mut ty) => {
                    ty.access = access;
                    ty.container.path = path_within(parent, ty.container.path);
                    let container = ty.container.clone();
                    let end = tokens.end;
                    open_types.push(EnclosingType {
                        container,
                        end,
                        access,
                        is_local,
                        is_doubtful,
                    });
                    if !is_local {
                        signatures.types.push(ty);
                    }
                }
                CollectedKind::Alias(_) if is_local => {}
                CollectedKind::Alias(alias) => {
                    let path = path_within(parent, alias.path);
                    signatures.aliases.push(Alias { path, access, target: alias.target });
                }
                // It would be reported as a local operator function, which it may not be.
                CollectedKind::Function(_) if is_doubtful => {}
                CollectedKind::Function(boxed) => {
                    let (mut function, spans) = *boxed;
                    function.access = access;
                    function.local = is_local;
                    function.container = parent.map(|parent| parent.container.clone());
                    if !is_local {
                        signatures.functions.push(function.clone());
                    }
                    facts.functions.push((function, spans));
                }
            }
        }

        // These are kept for as long as the file is, so they give back their spare room.
        signatures.types.shrink_to_fit();
        signatures.aliases.shrink_to_fit();
        signatures.functions.shrink_to_fit();
        facts.functions.shrink_to_fit();
        facts.signatures = Arc::new(signatures);
    }
}

/// `Outer.Inner`, or just the name if it has no parent.
fn path_within(parent: Option<&EnclosingType>, name: Name) -> Name {
    match parent {
        Some(parent) => [&parent.container.path, ".", &name].concat().into(),
        None => name,
    }
}
