//! The types, aliases and conformances that a module sees. Without a type checker, it works on names.

use precedent_core::Name;
use precedent_core::internal::{ModuleId, Viewpoint};
use precedent_db::{ModuleKey, SourceDb};
use precedent_swift::{Access, STANDARD_MODULE, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::facts::{Origin, of_module, of_modules};
use crate::type_text::{head, last_name};

/// Aliases of aliases are followed this far.
const MAX_ALIASES: usize = 8;

/// A declared type.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Nominal {
    path: Name,
    kind: TypeKind,
    pub(crate) origin: Origin,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum AliasTarget {
    Associated,
    Type(Name),
}

/// A protocol or a superclass that a declaration or an extension lists.
#[derive(Debug, PartialEq, Eq)]
struct Conformance {
    to: Name,
    constraints: Vec<Name>,
    origin: Origin,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct TypeIndex {
    /// By the last name of each type.
    nominals: FxHashMap<Name, Vec<Nominal>>,
    /// By the last name of each alias or associated type: its path and its target.
    aliases: FxHashMap<Name, Vec<(Name, AliasTarget)>>,
    /// The names of modules, which may qualify a type, less those that a type has too.
    modules: FxHashSet<Name>,
    /// By the path that each declaration or extension gives.
    conformances: FxHashMap<Name, Vec<Conformance>>,
}

#[salsa::tracked]
pub(crate) fn type_index<'db>(db: &'db dyn SourceDb, key: ModuleKey<'db>) -> TypeIndex {
    let (resolver, own) = (db.resolver(), key.module(db));
    let testable: FxHashSet<&Name> =
        of_module(db, own).flat_map(|(_, signatures)| &signatures.testable).collect();
    TypeIndex::new(db, &resolver.visible_modules(Viewpoint::Module(own)), |module| {
        match module == own {
            true => Access::File,
            false if testable.contains(resolver.module_name(module)) => Access::Internal,
            false => Access::Package,
        }
    })
}

impl TypeIndex {
    /// `least` gives the access that an alias of a module needs in order to count.
    pub(crate) fn new(
        db: &dyn SourceDb,
        modules: &[ModuleId],
        least: impl Fn(ModuleId) -> Access,
    ) -> Self {
        let (mut index, all) = (Self::default(), of_modules(db, modules));
        for &(origin, signatures) in &all {
            let least = origin.module().map_or(Access::File, &least);
            let declared = signatures
                .types
                .iter()
                .filter(|declaration| declaration.access >= least.min(Access::Internal));
            for container in declared
                .map(|declaration| &declaration.container)
                .filter(|container| container.kind != TypeKind::Extension)
            {
                let nominal =
                    Nominal { path: container.path.clone(), kind: container.kind, origin };
                index.nominals.entry(last_name(&container.path).into()).or_default().push(nominal);
            }
            for alias in signatures.aliases.iter().filter(|alias| alias.access >= least) {
                let target =
                    alias.target.clone().map_or(AliasTarget::Associated, AliasTarget::Type);
                index
                    .aliases
                    .entry(last_name(&alias.path).into())
                    .or_default()
                    .push((alias.path.clone(), target));
            }
        }
        let names = modules
            .iter()
            .map(|&module| db.resolver().module_name(module).clone())
            .chain([STANDARD_MODULE.into()]);
        index.modules = names.filter(|module| !index.nominals.contains_key(module)).collect();
        for (origin, signatures) in all {
            for declaration in
                signatures.types.iter().filter(|declaration| !declaration.inherits.is_empty())
            {
                let container = &declaration.container;
                let listed = declaration
                    .inherits
                    .iter()
                    .flat_map(|inherited| inherited.split('&'))
                    .filter(|name| !name.starts_with('~'));
                let listed = listed.map(|to| Conformance {
                    to: to.into(),
                    constraints: container.constraints.clone(),
                    origin,
                });
                index
                    .conformances
                    .entry(index.path(&container.path, "").into())
                    .or_default()
                    .extend(listed);
            }
        }
        index
    }
    /// The full path of the type that `ty` names within the type at `context`, through aliases that
    /// leave no doubt. A name that is not known stays as written.
    pub(crate) fn path(&self, ty: &str, context: &str) -> String {
        let (mut name, mut context) = (head(ty), context.to_owned());
        for _ in 0..MAX_ALIASES {
            if let Some((_, rest)) =
                name.split_once('.').filter(|(first, _)| self.modules.contains(*first))
            {
                name = rest.to_owned();
            }
            let (nominals, aliases) =
                (self.nominals.get(last_name(&name)), self.aliases.get(last_name(&name)));
            let outer = std::iter::successors(Some(context.as_str()), |path| {
                Some(path.rsplit_once('.')?.0)
            });
            let mut paths = outer
                .filter(|outer| !outer.is_empty())
                .map(|outer| format!("{outer}.{name}"))
                .chain([name.clone()]);
            let is_nominal =
                |path: &str| nominals.into_iter().flatten().any(|known| known.path == path);
            let targets = |path: &str| {
                aliases
                    .into_iter()
                    .flatten()
                    .filter(|(known, _)| *known == path)
                    .map(|(_, target)| target)
                    .collect::<Vec<_>>()
            };
            let Some(path) = paths.find(|path| is_nominal(path) || !targets(path).is_empty())
            else {
                break;
            };
            match targets(&path)[..] {
                [AliasTarget::Type(target)] if !is_nominal(&path) => {
                    (name, context) = (
                        head(target),
                        path.rsplit_once('.').map_or("", |(outer, _)| outer).to_owned(),
                    )
                }
                _ => return path,
            }
        }
        name
    }

    /// The declarations of the type at a full path.
    pub(crate) fn declarations(&self, path: &str) -> impl Iterator<Item = &Nominal> {
        self.nominals
            .get(last_name(path))
            .into_iter()
            .flatten()
            .filter(move |known| known.path == path)
    }

    /// The kind of the type at a full path, if all its declarations agree.
    pub(crate) fn kind(&self, path: &str) -> Option<TypeKind> {
        let mut kinds = self.declarations(path).map(|declared| declared.kind);
        kinds.next().filter(|&first| kinds.all(|kind| kind == first))
    }

    /// Whether an alias or an associated type has this name.
    pub(crate) fn is_alias(&self, name: &str) -> bool {
        self.aliases.contains_key(name)
    }

    pub(crate) fn alias(&self, path: &str) -> Option<&AliasTarget> {
        self.aliases
            .get(last_name(path))?
            .iter()
            .find(|(known, _)| *known == path)
            .map(|(_, target)| target)
    }

    /// The type itself and all that it conforms to or inherits from, each with the constraints on the
    /// conformance that leads there. `counts` picks the declarations to follow.
    pub(crate) fn ancestors(
        &self,
        path: &str,
        counts: impl Fn(Origin) -> bool,
    ) -> Vec<(String, &[Name])> {
        let mut found: Vec<(String, &[Name])> = vec![(path.to_owned(), &[])];
        let mut seen = FxHashSet::from_iter([path.to_owned()]);
        let mut next = 0;
        while let Some((path, inherited)) = found.get(next).cloned() {
            next += 1;
            for conformance in self
                .conformances
                .get(path.as_str())
                .into_iter()
                .flatten()
                .filter(|listed| counts(listed.origin))
            {
                // An alias may stand for several protocols.
                let parent = self
                    .path(&conformance.to, path.rsplit_once('.').map_or("", |(outer, _)| outer));
                let constraints = if next == 1 { &conformance.constraints[..] } else { inherited };
                let parents = parent.split('&').map(|part| self.path(part, ""));
                found.extend(
                    parents
                        .filter(|parent| seen.insert(parent.clone()))
                        .map(|parent| (parent, constraints)),
                );
            }
        }
        found
    }
}
