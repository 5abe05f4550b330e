//! An operator function with its surroundings, which every check on it starts from.

use precedent_core::internal::ModuleId;
use precedent_core::{Code, Diagnostic};
use precedent_db::{ModuleKey, SemanticModel};
use precedent_swift::{Container, Function, FunctionSpans, TypeKind};
use precedent_syntax::Span;

use crate::types::index::{TypeIndex, type_index};

pub(super) struct DeclaredFunction<'a> {
    pub(super) model: &'a SemanticModel<'a>,
    pub(super) module: ModuleId,
    pub(super) function: &'a Function,
    pub(super) spans: &'a FunctionSpans,
}

impl<'a> DeclaredFunction<'a> {
    /// An error at the function's name.
    pub(super) fn error(&self, code: Code, message: String) -> Diagnostic<Span> {
        Diagnostic::error(code, self.spans.name, message)
    }

    /// Whether the rule set accepts all that SE-0091 proposes. swiftc does not.
    pub(super) fn follows_proposal(&self) -> bool {
        self.model.resolver.rules.policy().accepts_proposed_syntax
    }

    /// The types that its module sees. This reads every file of every visible module, so a check asks
    /// for it only when the function's own text leaves a doubt.
    pub(super) fn types(&self) -> &'a TypeIndex {
        let db = self.model.db;
        type_index(db, ModuleKey::new(db, self.module))
    }

    /// The kind of the type that `container` declares or extends, if that is known.
    pub(super) fn kind_of(&self, container: &Container) -> Option<TypeKind> {
        if container.kind != TypeKind::Extension {
            return Some(container.kind);
        }
        let types = self.types();
        types.kind(&types.resolve(&container.path, ""))
    }
}
