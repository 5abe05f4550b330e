//! The declarations of a table and of those that it imports, checked as a small program.

use core::fmt;
use core::ops::Range;

use precedent_order::Relation;

use crate::declarations::name::Name;
use crate::declarations::{Block, Declarations};
use crate::diagnostic::Diagnostic;
use crate::fold::sequence::write_lines;
use crate::order::compare::{GroupComparison, compare_related, search};
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::module_map::{FileId, ModuleId, ModuleInfo, ModuleMap, Site, Viewpoint};
use crate::program::relations::GroupId;
use crate::resolve::resolver::Resolver;
use crate::rules::Rules;
use crate::table::static_program::StaticProgram;

/// The table's own file. Those that it imports follow.
const OWN: FileId = FileId(0);

/// The declarations of a table or of one that it imports, each a module of its own.
#[derive(Clone, Debug, Default)]
pub struct TableFile {
    /// The name that imports use.
    pub name: Name,
    /// What it declares.
    pub declarations: Arc<Declarations>,
    /// The text that it was read from, and the range of each declaration's name there.
    pub source: Option<(Arc<str>, Vec<Range<usize>>)>,
}

/// Declarations that make no table.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableError<L> {
    /// The errors; there is at least one.
    pub diagnostics: Vec<Diagnostic<L>>,
}

impl<L> TableError<L> {
    #[doc(hidden)]
    pub fn new(diagnostics: Vec<Diagnostic<L>>) -> Self {
        Self { diagnostics }
    }
}

impl<L> fmt::Display for TableError<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_lines(f, &self.diagnostics)
    }
}

impl<L> fmt::Debug for TableError<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<L> core::error::Error for TableError<L> {}

/// Files in which the table's own declarations have no error.
#[derive(Clone, Debug)]
pub(crate) struct CheckedFiles {
    pub(crate) all: Vec<TableFile>,
    /// The block of the own file that the table stands for, if it is not the whole file.
    pub(crate) block: Option<Block>,
    program: StaticProgram,
    order: GroupOrder,
}

impl CheckedFiles {
    /// `locate` gives the caller's place for a site of the own file, or `None` for one that the caller
    /// did not write. It must know the last declaration.
    pub(crate) fn new<L>(
        all: Vec<TableFile>,
        block: Option<Block>,
        locate: impl Fn(Site) -> Option<L>,
    ) -> Result<Self, TableError<L>> {
        let modules: Vec<ModuleId> = (0..all.len() as u32).map(ModuleId).collect();
        let declarations = |file: FileId| all[file.0 as usize].declarations.clone();
        let program =
            StaticProgram::new(&ModulePerFile::new(&all), &modules, &[Rules::Spec], declarations);
        let errors = program.errors(modules[0]);
        if !errors.is_empty() {
            return Err(located(errors, &all[0].declarations, locate));
        }
        let order = GroupOrder::new(Resolver::new(&program, Rules::Spec), &modules);
        Ok(Self { all, block, program, order })
    }

    pub(crate) fn resolver(&self) -> Resolver<'_> {
        Resolver::new(&self.program, Rules::Spec)
    }

    pub(crate) fn viewpoint(&self) -> Viewpoint {
        match self.block {
            Some(block) => Viewpoint::Block(OWN, block),
            None => Viewpoint::File(OWN),
        }
    }

    pub(crate) fn has_group(&self, group: &GroupId) -> bool {
        group.module.is_none() || self.order.position(group).is_some()
    }

    pub(crate) fn relation(&self, first: &GroupId, second: &GroupId) -> Relation {
        // The order has only the levels that the declarations put groups and operators on.
        self.order.relation(first, second).unwrap_or_else(|| search(self.resolver(), first, second))
    }

    pub(crate) fn compare_groups(&self, first: &GroupId, second: &GroupId) -> GroupComparison {
        compare_related(self.resolver(), first, second, self.relation(first, second))
    }
}

/// Gives errors the caller's places. One that has none is shown at the last declaration.
fn located<L>(
    errors: Vec<Diagnostic<Site>>,
    own: &Declarations,
    locate: impl Fn(Site) -> Option<L>,
) -> TableError<L> {
    let place = |site: Site| if site.file == OWN { locate(site) } else { None };
    let last = Site { file: OWN, declaration: own.len() - 1, clause: None };
    let place_or_last =
        |site: Site| place(site).or_else(|| place(last)).expect("the last one is the caller's");

    let mut diagnostics = Vec::new();
    for mut error in errors {
        error.related.retain(|related| place(related.location).is_some());
        diagnostics.push(error.map(place_or_last));
    }
    TableError { diagnostics }
}

/// A module for each file, with the same number.
struct ModulePerFile<'a> {
    files: &'a [TableFile],
    modules: Vec<ModuleInfo>,
}

impl<'a> ModulePerFile<'a> {
    fn new(files: &'a [TableFile]) -> Self {
        let mut modules = Vec::new();
        for (position, file) in files.iter().enumerate() {
            let files = vec![FileId(position as u32)];
            modules.push(ModuleInfo { name: file.name.clone(), files, ..ModuleInfo::default() });
        }
        Self { files, modules }
    }
}

impl ModuleMap for ModulePerFile<'_> {
    fn module(&self, module: ModuleId) -> &ModuleInfo {
        &self.modules[module.0 as usize]
    }

    fn owner(&self, file: FileId) -> Option<ModuleId> {
        Some(ModuleId(file.0))
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        &self.files[file.0 as usize].declarations
    }

    fn target(&self, _: ModuleId, name: &Name) -> Option<ModuleId> {
        let position = self.files.iter().position(|file| file.name == *name)?;
        Some(ModuleId(position as u32))
    }

    fn prelude(&self, _: ModuleId) -> Option<ModuleId> {
        None
    }
}
