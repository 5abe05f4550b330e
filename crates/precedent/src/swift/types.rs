//! An index of all types, aliases and conformances. Without a type checker, it works on names.

use std::sync::{Arc, LazyLock};

use precedent_db::{Db, FileId, Name};
use precedent_swift::{Extent, Facts, Signatures, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::Document;
use crate::workspace::Files;

/// Aliases of aliases are followed this far.
const MAX_ALIASES: usize = 8;

/// The standard protocols' requirements.
pub(super) static STANDARD: LazyLock<(Arc<Document>, Facts)> = LazyLock::new(|| {
    let document = Document::new(
        std::path::Path::new("<standard protocols>"),
        precedent_swift::STANDARD_PROTOCOLS,
    );
    let facts = precedent_swift::parse(&document.text, Extent::Declarations).1;
    (document, facts)
});

/// A file with its module, or `None` for the standard protocols.
pub(super) type Origin = Option<(u32, FileId)>;

pub(super) fn all_signatures(db: &dyn Db) -> impl Iterator<Item = (Origin, &Signatures)> {
    let sources = Files::get(db).sources(db);
    let files = (0..)
        .zip(db.modules())
        .flat_map(|(module, given)| given.files.iter().map(move |&file| (module, file)));
    let own = files.map(move |(module, file)| {
        (Some((module, file)), &**sources[file.0 as usize].signatures(db))
    });
    let replaced = db.modules().iter().any(|module| module.name == "Swift");
    (!replaced).then(|| (None, &*STANDARD.1.signatures)).into_iter().chain(own)
}

/// A protocol or a superclass that a declaration or an extension lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Conformance {
    pub(super) to: Name,
    pub(super) constraints: Vec<Name>,
    pub(super) origin: Origin,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct TypeIndex {
    /// By the last name of each type: its path, its kind and where it is.
    nominals: FxHashMap<Name, Vec<(Name, TypeKind, Origin)>>,
    /// By the last name of each alias or associated type: its path and its target.
    aliases: FxHashMap<Name, Vec<(Name, Option<Name>)>>,
    /// The names of modules, which may qualify a type, less those that a type has too.
    modules: FxHashSet<Name>,
    /// By the path that each declaration or extension gives.
    conformances: FxHashMap<Name, Vec<Conformance>>,
}

#[salsa::tracked]
pub(super) fn type_index(db: &dyn Db) -> TypeIndex {
    let mut index = TypeIndex::default();
    let modules: FxHashSet<&str> =
        db.modules().iter().map(|module| module.name.as_str()).chain(["Swift"]).collect();
    for (origin, signatures) in all_signatures(db) {
        for declaration in &signatures.types {
            let container = &declaration.container;
            if container.kind != TypeKind::Extension {
                index.nominals.entry(last_name(&container.path).into()).or_default().push((
                    container.path.clone(),
                    container.kind,
                    origin,
                ));
            }
        }
        for alias in &signatures.aliases {
            index
                .aliases
                .entry(last_name(&alias.path).into())
                .or_default()
                .push((alias.path.clone(), alias.target.clone()));
        }
    }
    index.modules = modules
        .into_iter()
        .filter(|module| !index.nominals.contains_key(*module))
        .map(Name::from)
        .collect();
    for (origin, signatures) in all_signatures(db) {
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

/// A type without its attributes, specifiers, generic arguments and enclosing parentheses. Sugar
/// becomes the name that it stands for, and a tuple or a function the empty name.
pub(super) fn head(mut ty: &str) -> String {
    loop {
        let keyword = ty.split_once(' ').filter(|(word, _)| {
            word.trim_start_matches('@').chars().all(|c| c.is_alphanumeric() || c == '_')
        });
        let specified = ["inout", "borrowing", "consuming", "any", "some"]
            .iter()
            .find_map(|word| ty.strip_prefix(word).filter(|rest| rest.starts_with(['(', '['])));
        match keyword.map(|(_, rest)| rest).or(specified) {
            Some(rest) => ty = rest,
            None => break,
        }
    }
    // What lies outside all brackets.
    let mut depth = 0;
    let outside: String = ty
        .replace("->", "→")
        .chars()
        .filter(|&c| {
            depth += i32::from("(<[".contains(c)) - i32::from(")>]".contains(c));
            depth == 0 && !")>]".contains(c)
        })
        .collect();
    match ty.as_bytes() {
        _ if outside.contains('→') => String::new(),
        [.., b'?' | b'!'] => "Optional".to_owned(),
        [b'[', ..] if outside.is_empty() => {
            if ty.contains(':') { "Dictionary" } else { "Array" }.to_owned()
        }
        [b'(', inner @ .., b')'] if !inner.contains(&b',') && !inner.contains(&b'(') => {
            head(&ty[1..ty.len() - 1])
        }
        _ => outside.trim_end_matches("...").to_owned(),
    }
}

pub(super) fn last_name(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

impl TypeIndex {
    /// The full path of the type that `ty` names within the type at `context`, through aliases that
    /// leave no doubt. A name that is not known stays as written.
    pub(super) fn path(&self, ty: &str, context: &str) -> String {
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
                |path: &str| nominals.into_iter().flatten().any(|(known, ..)| *known == path);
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
                [Some(target)] if !is_nominal(&path) => {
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
    pub(super) fn declarations(&self, path: &str) -> impl Iterator<Item = (TypeKind, Origin)> {
        self.nominals
            .get(last_name(path))
            .into_iter()
            .flatten()
            .filter(move |(known, ..)| *known == path)
            .map(|&(_, kind, origin)| (kind, origin))
    }

    /// The kind of the type at a full path, if all its declarations agree.
    pub(super) fn kind(&self, path: &str) -> Option<TypeKind> {
        let mut kinds = self.declarations(path).map(|(kind, _)| kind);
        kinds.next().filter(|&first| kinds.all(|kind| kind == first))
    }

    /// Whether an alias or an associated type anywhere has this name.
    pub(super) fn is_alias(&self, name: &str) -> bool {
        self.aliases.contains_key(name)
    }

    /// `Some(None)` for an associated type, and `Some(target)` for an alias.
    pub(super) fn alias(&self, path: &str) -> Option<Option<&Name>> {
        self.aliases
            .get(last_name(path))?
            .iter()
            .find(|(known, _)| *known == path)
            .map(|(_, target)| target.as_ref())
    }

    /// The type itself and all that it conforms to or inherits from, each with the constraints on the
    /// conformance that leads there. `counts` picks the declarations to follow.
    pub(super) fn ancestors(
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
