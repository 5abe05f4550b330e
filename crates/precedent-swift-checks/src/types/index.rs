//! The types, aliases and conformances that a module sees.
//!
//! A type is known by its *path*: its name after those of the types around it, as in `Outer.Inner`.

use precedent_core::Name;
use precedent_core::internal::{ModuleId, Viewpoint};
use precedent_db::{ModuleKey, SourceDb, module_label};
use precedent_swift::{Access, STANDARD_MODULE, Signatures, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::signature_queries::{DeclaringFile, module_signatures, signatures_with_standard};
use crate::types::written::{base_name, last_name, parent_path};

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct TypeIndex {
    /// By path. Several modules, or branches of an `#if`, may each declare one.
    types: FxHashMap<Name, Vec<DeclaredType>>,
    /// By path.
    aliases: FxHashMap<Name, Vec<AliasTarget>>,
    /// The last name in the path of each alias.
    alias_names: FxHashSet<Name>,
    /// For each alias that leaves no doubt, the path that it leads to in the end.
    resolved_aliases: FxHashMap<String, String>,
    /// The names of modules, which may qualify a type, less those that a type has too.
    module_names: FxHashSet<Name>,
    /// By the path of the conforming type.
    conformances: FxHashMap<Name, Vec<Conformance>>,
}

/// A struct, enum, class, actor or protocol.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct DeclaredType {
    kind: TypeKind,
    pub(crate) file: DeclaringFile,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum AliasTarget {
    /// It is an associated type, which each conforming type chooses.
    Associated,
    Type(Name),
}

/// A protocol or a superclass that a declaration or an extension lists.
#[derive(Debug, PartialEq, Eq)]
struct Conformance {
    /// As it is written.
    supertype: Name,
    /// Those of the extension's `where` clause.
    constraints: Vec<Name>,
    file: DeclaringFile,
}

/// A type that another conforms to or inherits from, however indirectly.
#[derive(Clone)]
pub(crate) struct Supertype<'a> {
    pub(crate) path: String,
    /// The `where` clause under which it does.
    pub(crate) constraints: &'a [Name],
}

/// The types that a module sees. It reads the `signatures` of every file of every visible module.
#[salsa::tracked]
pub(crate) fn type_index<'db>(db: &'db dyn SourceDb, key: ModuleKey<'db>) -> TypeIndex {
    let _span =
        tracing::info_span!("type_index", module = %module_label(db, key.module(db))).entered();
    let resolver = db.resolver();
    let own_module = key.module(db);
    let testably_imported: FxHashSet<&Name> =
        module_signatures(db, own_module).flat_map(|(_, file)| &file.testable).collect();
    let needed_access = |module| {
        if module == own_module {
            Access::File
        } else if testably_imported.contains(resolver.module_name(module)) {
            Access::Internal
        } else {
            Access::Package
        }
    };
    TypeIndex::new(db, &resolver.visible_modules(Viewpoint::Module(own_module)), needed_access)
}

impl TypeIndex {
    /// `needed_access` gives the access that a declaration of a module needs in order to be visible.
    pub(crate) fn new(
        db: &dyn SourceDb,
        modules: &[ModuleId],
        needed_access: impl Fn(ModuleId) -> Access,
    ) -> Self {
        let files = signatures_with_standard(db, modules);
        let mut index = Self::default();
        for &(file, signatures) in &files {
            let needed_access = file.module().map_or(Access::File, &needed_access);
            index.add_declarations(file, signatures, needed_access);
        }

        let module_names = modules.iter().map(|&module| db.resolver().module_name(module).clone());
        index.module_names = module_names.chain([STANDARD_MODULE.into()]).collect();
        for path in index.types.keys() {
            index.module_names.remove(last_name(path));
        }

        // An extension may name its type by an alias, so conformances come last.
        index.resolved_aliases = index.resolve_aliases();
        for (file, signatures) in files {
            index.add_conformances(file, signatures);
        }
        index
    }

    fn add_declarations(&mut self, file: DeclaringFile, signatures: &Signatures, needed: Access) {
        for declaration in &signatures.types {
            let container = &declaration.container;
            // The internal types of other modules count too, since their conformances are listed.
            let is_visible = declaration.access >= needed.min(Access::Internal);
            if is_visible && container.kind != TypeKind::Extension {
                let declared = DeclaredType { kind: container.kind, file };
                self.types.entry(container.path.clone()).or_default().push(declared);
            }
        }
        for alias in signatures.aliases.iter().filter(|alias| alias.access >= needed) {
            let target = alias.target.clone().map_or(AliasTarget::Associated, AliasTarget::Type);
            self.aliases.entry(alias.path.clone()).or_default().push(target);
            self.alias_names.insert(last_name(&alias.path).into());
        }
    }

    fn add_conformances(&mut self, file: DeclaringFile, signatures: &Signatures) {
        for declaration in &signatures.types {
            let container = &declaration.container;
            for supertype in declaration.inherits.iter().flat_map(|listed| listed.split('&')) {
                // `~Copyable` takes a conformance away.
                if supertype.starts_with('~') {
                    continue;
                }
                let path = self.resolve(&container.path, "");
                self.conformances.entry(path.into()).or_default().push(Conformance {
                    supertype: supertype.into(),
                    constraints: container.constraints.clone(),
                    file,
                });
            }
        }
    }

    /// Follows each chain of aliases to its end, and each link of it only once.
    fn resolve_aliases(&self) -> FxHashMap<String, String> {
        let mut resolved = FxHashMap::<String, String>::default();
        for start in self.aliases.keys() {
            let mut chain = FxHashSet::default();
            let mut path = start.to_string();
            while let Some(target) = self.certain_target(&path) {
                if let Some(end) = resolved.get(&path) {
                    path = end.clone();
                    break;
                }
                // A cycle is an error in Swift. Here it ends at an alias, which leaves the type unknown.
                if !chain.insert(path.clone()) {
                    break;
                }
                path = self.look_up(target, parent_path(&path));
            }
            resolved.extend(chain.into_iter().map(|alias| (alias, path.clone())));
        }
        resolved
    }

    /// What the alias at `path` stands for, if nothing else has that path.
    fn certain_target(&self, path: &str) -> Option<&Name> {
        match self.aliases.get(path)?.as_slice() {
            [AliasTarget::Type(target)] if !self.types.contains_key(path) => Some(target),
            _ => None,
        }
    }

    /// The path of the type that `written` names within the type at `context`, through aliases that
    /// leave no doubt. A name that is not known stays as it is.
    pub(crate) fn resolve(&self, written: &str, context: &str) -> String {
        let path = self.look_up(written, context);
        self.resolved_aliases.get(&path).cloned().unwrap_or(path)
    }

    /// Like [`Self::resolve`], but it stops at an alias.
    fn look_up(&self, written: &str, context: &str) -> String {
        let base_name = base_name(written);
        let name = match base_name.split_once('.') {
            Some((module, name)) if self.module_names.contains(module) => name,
            _ => &base_name,
        };
        // The innermost type that has a member of this name wins.
        let mut enclosing = context;
        while !enclosing.is_empty() {
            let path = format!("{enclosing}.{name}");
            if self.types.contains_key(path.as_str()) || self.aliases.contains_key(path.as_str()) {
                return path;
            }
            enclosing = parent_path(enclosing);
        }
        name.to_owned()
    }

    /// The declarations of the type at a path.
    pub(crate) fn declarations(&self, path: &str) -> &[DeclaredType] {
        self.types.get(path).map_or(&[], Vec::as_slice)
    }

    /// The kind of the type at a path, if it is declared and all its declarations agree.
    pub(crate) fn kind(&self, path: &str) -> Option<TypeKind> {
        let (first, others) = self.declarations(path).split_first()?;
        others.iter().all(|other| other.kind == first.kind).then_some(first.kind)
    }

    /// Whether an alias or an associated type, in any type, has the last name of `path`.
    pub(crate) fn may_be_alias(&self, path: &str) -> bool {
        self.alias_names.contains(last_name(path))
    }

    /// The target of the first alias or associated type at a path.
    pub(crate) fn alias(&self, path: &str) -> Option<&AliasTarget> {
        self.aliases.get(path)?.first()
    }

    /// The type at `path` itself, and all that it conforms to or inherits from, nearest first. Only
    /// the conformances of files that `counts` accepts are followed.
    pub(crate) fn supertypes(
        &self,
        path: &str,
        counts: impl Fn(DeclaringFile) -> bool,
    ) -> Vec<Supertype<'_>> {
        let mut supertypes = vec![Supertype { path: path.to_owned(), constraints: &[] }];
        let mut seen = FxHashSet::from_iter([path.to_owned()]);
        let mut next = 0;
        while let Some(subtype) = supertypes.get(next).cloned() {
            next += 1;
            let Some(conformances) = self.conformances.get(subtype.path.as_str()) else { continue };
            for conformance in conformances.iter().filter(|conformance| counts(conformance.file)) {
                // The `where` clause of the type's own conformance holds for all that follows from it.
                let constraints = if subtype.path == path {
                    &conformance.constraints
                } else {
                    subtype.constraints
                };
                // An alias may stand for several protocols, as in `Codable = Decodable & Encodable`.
                let listed = self.resolve(&conformance.supertype, parent_path(&subtype.path));
                for part in listed.split('&') {
                    let path = self.resolve(part, "");
                    if seen.insert(path.clone()) {
                        supertypes.push(Supertype { path, constraints });
                    }
                }
            }
        }
        supertypes
    }
}
