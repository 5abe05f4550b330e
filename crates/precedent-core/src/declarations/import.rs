//! Imports, and the names that they let through.

use crate::declarations::name::Name;
use crate::prelude::*;

/// In a list of names, what follows the name of an owner to mean all its members.
const ALL_MEMBERS: &str = "(..)";

/// An import of a module, which makes its operators and groups visible in one file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Import {
    /// The module's name.
    pub module: Name,
    /// Whether importers of this file's module see the imported module too.
    pub reexport: bool,
    /// Whether the module may be absent. If it is, unknown names are warnings, not errors.
    pub optional: bool,
    #[doc(hidden)]
    pub only: Option<Vec<Name>>,
    #[doc(hidden)]
    pub hiding: Vec<Name>,
    /// Each name in the imported module, with its name here.
    #[doc(hidden)]
    pub renames: Vec<(Name, Name)>,
    #[doc(hidden)]
    pub qualifier: Option<Name>,
    /// Those of the names that it brings which importers get too.
    #[doc(hidden)]
    pub export_list: Option<Vec<Name>>,
    #[doc(hidden)]
    pub recursive: bool,
    /// Whether the module is part of a platform, and known to declare no operator.
    #[doc(hidden)]
    pub system: bool,
}

impl Import {
    /// An import of a module that must exist.
    pub fn new(module: impl Into<Name>) -> Self {
        Self {
            module: module.into(),
            reexport: false,
            optional: false,
            only: None,
            hiding: Vec::new(),
            renames: Vec::new(),
            qualifier: None,
            export_list: None,
            recursive: false,
            system: false,
        }
    }

    /// Passes the module on to importers.
    #[must_use]
    pub fn reexported(self) -> Self {
        Self { reexport: true, ..self }
    }

    /// Lets the module be absent.
    #[must_use]
    pub fn optional(self) -> Self {
        Self { optional: true, ..self }
    }

    /// Brings only these operators and groups, and those that are [`renamed`](Self::renaming).
    /// With [`reexported`](Self::reexported), it passes on only those.
    #[must_use]
    pub fn only(self, names: impl IntoIterator<Item = impl Into<Name>>) -> Self {
        Self { only: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// Leaves out these operators and groups.
    #[must_use]
    pub fn hiding(mut self, names: impl IntoIterator<Item = impl Into<Name>>) -> Self {
        self.hiding.extend(names.into_iter().map(Into::into));
        self
    }

    /// Brings the operator or group `from` under the name `to`, and not under its own.
    #[must_use]
    pub fn renaming(mut self, from: impl Into<Name>, to: impl Into<Name>) -> Self {
        self.renames.push((from.into(), to.into()));
        self
    }

    /// Brings each name behind `qualifier` and a dot, as in `Map.!`, and not on its own.
    #[must_use]
    pub fn qualified(self, qualifier: impl Into<Name>) -> Self {
        Self { qualifier: Some(qualifier.into()), ..self }
    }

    /// Passes on to importers those of the names that it brings which are also in this list. They get
    /// them without its qualifier. This is what an export list does to each import of its module.
    #[must_use]
    pub fn exporting(self, names: impl IntoIterator<Item = impl Into<Name>>) -> Self {
        Self { export_list: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// The entry of a list that stands for every operator that is a
    /// [member of](crate::Operator::member_of) `owner`. It reads `owner(..)`.
    pub fn members_of(owner: &str) -> Name {
        format!("{owner}{ALL_MEMBERS}").into()
    }

    /// Lets the imported module import this one in turn.
    #[must_use]
    pub fn recursive(self) -> Self {
        Self { recursive: true, ..self }
    }

    /// Whether it lists, hides, renames or qualifies names.
    #[doc(hidden)]
    pub fn is_selective(&self) -> bool {
        self.only.is_some()
            || self.qualifier.is_some()
            || !self.hiding.is_empty()
            || !self.renames.is_empty()
    }

    /// Whether importers get any name by it.
    #[doc(hidden)]
    pub fn passes_on(&self) -> bool {
        self.reexport || self.export_list.is_some()
    }

    /// The names of the imported module that the import mentions.
    pub(crate) fn listed(&self) -> impl Iterator<Item = &Name> {
        let entries = self.only.iter().flatten().chain(&self.hiding);
        let names = entries.filter(|entry| owner_in(entry).is_none());
        names.chain(self.renames.iter().map(|(from, _)| from))
    }

    /// Whether any of its lists has the members of an owner.
    pub(crate) fn lists_members(&self) -> bool {
        let lists = self.only.iter().chain([&self.hiding]).chain(&self.export_list);
        lists.flatten().any(|entry| owner_in(entry).is_some())
    }

    /// What the importer calls a name of the imported module, if it gets it.
    pub(crate) fn name_for(&self, original: &Name, owner: Owner<'_>) -> Option<Name> {
        let listed = self.only.as_ref().is_none_or(|only| owner.may_be_listed(original, only));
        let name = match self.renames.iter().find(|(from, _)| from == original) {
            Some((_, renamed)) => renamed,
            None if listed && !owner.is_surely_listed(original, &self.hiding) => original,
            None => return None,
        };
        match &self.qualifier {
            Some(module) => Some(format!("{module}.{name}").into()),
            None => Some(name.clone()),
        }
    }

    /// The names of the imported module that the importer calls `name`.
    pub(crate) fn originals(&self, name: &Name, owner: Owner<'_>) -> impl Iterator<Item = Name> {
        let bare = match &self.qualifier {
            Some(module) => {
                name.strip_prefix(module.as_str()).and_then(|rest| rest.strip_prefix('.'))
            }
            None => Some(name.as_str()),
        };
        let candidates =
            self.renames.iter().map(|(from, _)| from.clone()).chain(bare.map(Name::from));
        candidates.filter(move |original| self.name_for(original, owner).as_ref() == Some(name))
    }
}

/// What a lookup knows of the [owner](crate::Operator::member_of) of the name that it seeks.
#[derive(Clone, Copy)]
pub(crate) enum Owner<'a> {
    /// The declaration has not been found yet, so the name may be a member of anything.
    Unknown,
    /// It is a member of nothing.
    None,
    Named(&'a Name),
}

impl Owner<'_> {
    pub(crate) fn may_be_listed(self, name: &Name, list: &[Name]) -> bool {
        let is_unknown = matches!(self, Self::Unknown);
        self.is_surely_listed(name, list)
            || (is_unknown && list.iter().any(|entry| owner_in(entry).is_some()))
    }

    fn is_surely_listed(self, name: &Name, list: &[Name]) -> bool {
        let Self::Named(owner) = self else { return list.contains(name) };
        list.iter().any(|entry| entry == name || owner_in(entry) == Some(owner))
    }
}

/// The owner, if this entry of a list stands for its members.
fn owner_in(entry: &str) -> Option<&str> {
    entry.strip_suffix(ALL_MEMBERS).filter(|owner| !owner.is_empty())
}
