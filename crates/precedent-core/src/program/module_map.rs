//! What a host gives: modules, their files, and what each file declares.

use crate::declarations::name::Name;
use crate::declarations::{
    Block, Declaration, DeclarationId, Declarations, Group, Import, Operator,
};
use crate::prelude::*;

/// A number that the host chooses for a file. It should stay the same across edits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A module, for as long as it exists. The number says nothing of the order of modules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModuleId(pub u32);

/// A module's name and files.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ModuleInfo {
    pub name: Name,
    /// In the order that decides which of two duplicate declarations comes first.
    pub files: Vec<FileId>,
    /// Whether it only supplies declarations to others.
    pub dependency: bool,
    /// Whether it is a built-in table.
    pub builtin: bool,
}

/// The modules and files of a program, as its host gives them. All else is derived from this.
pub trait ModuleMap {
    fn module(&self, module: ModuleId) -> &ModuleInfo;
    /// The module that a file belongs to.
    fn owner(&self, file: FileId) -> Option<ModuleId>;
    fn declarations(&self, file: FileId) -> &Declarations;
    /// The module that a name means in an import of `importer`.
    fn target(&self, importer: ModuleId, name: &Name) -> Option<ModuleId>;
    /// The module that every file of `module` imports without saying so.
    fn prelude(&self, module: ModuleId) -> Option<ModuleId>;

    /// What modules are sorted by, so that no result depends on their ids.
    fn sort_key(&self, module: ModuleId) -> (bool, &Name) {
        let info = self.module(module);
        (info.builtin, &info.name)
    }

    /// Each declaration of a module, in the order of files and text.
    fn declared_in(&self, module: ModuleId) -> Vec<(Declared, &Declaration)> {
        let mut all = Vec::new();
        for (position, &file) in (0..).zip(&self.module(module).files) {
            for (id, declaration) in self.declarations(file).with_ids() {
                all.push((Declared { module, position, file, id }, declaration));
            }
        }
        all
    }
}

/// Where a lookup is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Viewpoint {
    /// The top level of a file.
    File(FileId),
    /// The inside of one of its blocks.
    Block(FileId, Block),
    /// As if all of the module were one file.
    Module(ModuleId),
    /// As if from outside, importing every module that is not a dependency.
    All,
}

impl Viewpoint {
    /// The module that it is in.
    pub(crate) fn module(self, modules: &dyn ModuleMap) -> Option<ModuleId> {
        match self {
            Self::File(file) | Self::Block(file, _) => modules.owner(file),
            Self::Module(module) => Some(module),
            Self::All => None,
        }
    }

    /// The file that it is in.
    pub fn file(self) -> Option<FileId> {
        match self {
            Self::File(file) | Self::Block(file, _) => Some(file),
            Self::Module(_) | Self::All => None,
        }
    }
}

/// The address of one declaration. It changes when declarations move, so a fold must not depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Declared {
    pub module: ModuleId,
    /// The position of its file in the module. Declarations sort by this, and not by the file's id.
    pub(crate) position: u32,
    pub file: FileId,
    pub id: DeclarationId,
}

impl Declared {
    pub fn get(self, modules: &dyn ModuleMap) -> &Declaration {
        &modules.declarations(self.file)[self.id]
    }

    pub fn import(self, modules: &dyn ModuleMap) -> Option<&Import> {
        match self.get(modules) {
            Declaration::Import(import) => Some(import),
            _ => None,
        }
    }

    pub fn group(self, modules: &dyn ModuleMap) -> Option<&Group> {
        match self.get(modules) {
            Declaration::Group(group) => Some(group),
            _ => None,
        }
    }

    pub fn operator(self, modules: &dyn ModuleMap) -> Option<&Operator> {
        match self.get(modules) {
            Declaration::Operator(operator) => Some(operator),
            _ => None,
        }
    }

    pub fn name(self, modules: &dyn ModuleMap) -> &Name {
        match self.get(modules) {
            Declaration::Import(import) => &import.module,
            Declaration::Group(group) => &group.name,
            Declaration::Operator(operator) => &operator.name,
            Declaration::Tokens(_) => {
                static KEYWORD: Name = Name::from_static("tokens");
                &KEYWORD
            }
        }
    }

    /// Where the names that it mentions are looked up from.
    pub fn viewpoint(self, modules: &dyn ModuleMap) -> Viewpoint {
        match modules.declarations(self.file).block_of(self.id) {
            Some(block) => Viewpoint::Block(self.file, block),
            None => Viewpoint::File(self.file),
        }
    }

    /// Whether the two stand in different branches of one conditional, so that at most one holds.
    pub(crate) fn excludes(self, other: Self, modules: &dyn ModuleMap) -> bool {
        self.file == other.file && modules.declarations(self.file).exclusive(self.id, other.id)
    }

    /// The place of its name.
    pub fn site(self) -> Site {
        Site { file: self.file, declaration: self.id.index(), clause: None }
    }

    /// The place of one of the groups that it names. See [`Site::clause`].
    pub fn clause(self, index: usize) -> Site {
        Site { clause: Some(index), ..self.site() }
    }
}

/// A place among a file's declarations, for the host to turn into a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Site {
    /// The file.
    pub file: FileId,
    /// The declaration's position in the file's `Declarations`.
    pub declaration: usize,
    /// The position of a relation within a group. For an operator, 0 is its group, and its floors and other
    /// mentions of groups follow from 1. `None` means the declared name.
    pub clause: Option<usize>,
}
