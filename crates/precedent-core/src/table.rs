//! A fixed set of operators, with no database in sight.

pub(crate) mod name_map;
pub(crate) mod static_program;

use core::fmt;
use core::ops::Range;

use precedent_order::{Relation, Strategy};

use crate::declarations::name::Name;
use crate::declarations::{Block, Declarations, Fixity};
use crate::diagnostic::Diagnostic;
use crate::fold::Environment;
use crate::fold::nestings::{Nestings, OperatorNesting, Positions};
use crate::fold::operators::Operators;
use crate::fold::sequence::{Element, FoldError, Operands, OperatorToken, write_lines};
use crate::order::compare::{GroupComparison, Verdict, compare_groups, compare_operators, search};
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::module_map::{FileId, ModuleId, ModuleInfo, ModuleMap, Site, Viewpoint};
use crate::program::relations::GroupId;
use crate::program::symbols::Symbol;
use crate::resolve::meaning::{Meaning, OperatorRef};
use crate::resolve::resolver::Resolver;
use crate::resolve::spelling::by_any_spelling;
use crate::rules::Rules;
use crate::table::name_map::NameMap;
use crate::table::static_program::StaticProgram;

/// Up to this many distinct meanings, every comparison is worked out in advance.
const DENSE: usize = 256;

/// The table's own file. Those that it imports follow.
const OWN: FileId = FileId(0);

/// Operators in partially ordered groups, checked and ready to fold with.
///
/// Most of its methods are those of [`Operators`].
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) files: Vec<TableFile>,
    program: StaticProgram,
    block: Option<Block>,
    order: GroupOrder,
    /// Each distinct meaning once. The first are those of unknown operators, by fixity.
    meanings: Vec<Meaning>,
    operators: NameMap<Positions>,
    /// For each fixity, whether there is more to try than an operator's exact name.
    other_spellings: [bool; Fixity::ALL.len()],
    aliases: Map<Symbol, u32>,
    /// For each pair of meanings; empty if they are too many.
    verdicts: Vec<Verdict>,
    /// For each meaning.
    nestings: Vec<Option<OperatorNesting>>,
}

/// The declarations of a table or of one that it imports, each a module of its own.
#[derive(Clone, Debug, Default)]
pub struct TableFile {
    pub name: Name,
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

/// A module for each file, with the same number.
struct Files<'a>(&'a [TableFile], Vec<ModuleInfo>);

impl ModuleMap for Files<'_> {
    fn module(&self, module: ModuleId) -> &ModuleInfo {
        &self.1[module.0 as usize]
    }

    fn owner(&self, file: FileId) -> Option<ModuleId> {
        Some(ModuleId(file.0))
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        &self.0[file.0 as usize].declarations
    }

    fn target(&self, _: ModuleId, name: &Name) -> Option<ModuleId> {
        self.0.iter().position(|file| file.name == *name).map(|position| ModuleId(position as u32))
    }

    fn prelude(&self, _: ModuleId) -> Option<ModuleId> {
        None
    }
}

impl Table {
    /// Builds a table in code. An error is located at the position of its declaration.
    pub fn new(declarations: Declarations) -> Result<Self, TableError<usize>> {
        let own =
            TableFile { name: "table".into(), declarations: declarations.into(), source: None };
        Self::from_files(vec![own], |site| site.declaration)
    }

    /// The table inside a block with these declarations, which hide those of the same names. An
    /// error is located at the position of its declaration among them.
    pub fn with_local(&self, declarations: &Declarations) -> Result<Self, TableError<usize>> {
        let mut files = self.files.clone();
        let own = Arc::make_mut(&mut files[0].declarations);
        let outer = own.len();
        let block = own.push_block(self.block, declarations.iter().cloned());
        Self::build(files, Some(block), |site| site.declaration.checked_sub(outer))
    }

    /// The first file is the table, and the others are there for it to import.
    #[doc(hidden)]
    pub fn from_files<L>(
        files: Vec<TableFile>,
        locate: impl Fn(Site) -> L,
    ) -> Result<Self, TableError<L>> {
        Self::build(files, None, |site| Some(locate(site)))
    }

    fn build<L>(
        files: Vec<TableFile>,
        block: Option<Block>,
        locate: impl Fn(Site) -> Option<L>,
    ) -> Result<Self, TableError<L>> {
        let modules: Vec<ModuleId> = (0..files.len() as u32).map(ModuleId).collect();
        let info = |(id, file): (u32, &TableFile)| ModuleInfo {
            name: file.name.clone(),
            files: vec![FileId(id)],
            ..ModuleInfo::default()
        };
        let layout = Files(&files, (0..).zip(&files).map(info).collect());
        let program = StaticProgram::new(&layout, &modules, &[Rules::Spec], |file| {
            files[file.0 as usize].declarations.clone()
        });
        let errors = program.errors(modules[0]);
        if !errors.is_empty() {
            let place = |site: Site| locate(site).filter(|_| site.file == OWN);
            let last =
                Site { file: OWN, declaration: files[0].declarations.len() - 1, clause: None };
            let located = errors.into_iter().map(|mut error| {
                error.related.retain(|related| place(related.location).is_some());
                error.map(|site| {
                    place(site).or(place(last)).expect("the last declaration is the caller's")
                })
            });
            return Err(TableError { diagnostics: located.collect() });
        }
        let order = GroupOrder::new(Resolver::new(&program, Rules::Spec), &modules);
        let (meanings, operators, aliases, verdicts, other_spellings) = Default::default();
        let mut table = Self {
            files,
            program,
            block,
            order,
            meanings,
            operators,
            other_spellings,
            aliases,
            verdicts,
            nestings: Vec::new(),
        };
        table.index_operators();
        if table.meanings.len() <= DENSE {
            let pairs = table
                .meanings
                .iter()
                .flat_map(|left| table.meanings.iter().map(move |right| (left, right)));
            table.verdicts =
                pairs.map(|(left, right)| table.compare_meanings(left, right)).collect();
        }
        let compare = |left: &Meaning, right: &Meaning| table.compare_meanings(left, right);
        let nesting = |position| OperatorNesting::new(&table.meanings, position, compare);
        table.nestings = (0..table.meanings.len()).map(nesting).collect();
        Ok(table)
    }

    fn index_operators(&mut self) {
        let (resolver, viewpoint) = (Resolver::new(&self.program, Rules::Spec), self.viewpoint());
        let unknown = [Fixity::Prefix, Fixity::Postfix, Fixity::Infix, Fixity::Ternary];
        self.meanings = unknown.map(Meaning::unknown).into();
        let (mut positions, mut operators) = (Map::default(), Map::default());
        for symbol in resolver.symbols_in_reach(viewpoint) {
            let (Symbol::Operator(name, fixity) | Symbol::Alias(name, fixity)) = &symbol else {
                continue;
            };
            if resolver.lookup(viewpoint, &symbol).candidates().is_empty() {
                continue;
            }
            let meaning = resolver.meaning(viewpoint, &OperatorRef::new(name.clone(), *fixity));
            let position = *positions.entry(meaning).or_insert_with_key(|meaning| {
                self.meanings.push(meaning.clone());
                self.meanings.len() as u32 - 1
            });
            let plain = symbol.is_declared_name() && !name.contains([' ', '(']);
            self.other_spellings[*fixity as usize] |= !plain;
            if symbol.is_declared_name() {
                let unknown = unknown.map(|fixity| fixity as u32);
                operators.entry(name.clone()).or_insert(unknown)[*fixity as usize] = position;
            } else {
                self.aliases.insert(symbol, position);
            }
        }
        self.operators = NameMap::new(operators);
    }

    #[inline]
    fn exactly(&self, name: &str, fixity: Fixity) -> Option<&Meaning> {
        let position = self.operators.get(name)?[fixity as usize] as usize;
        self.meanings.get(position).filter(|_| position >= Fixity::ALL.len())
    }

    #[cold]
    fn by_other_spelling(&self, name: &str, fixity: Fixity) -> Option<&Meaning> {
        let find = |symbol: &Symbol| match symbol {
            Symbol::Operator(name, fixity) => self.exactly(name, *fixity),
            alias => self.meanings.get(*self.aliases.get(alias)? as usize),
        };
        by_any_spelling(name, fixity, find, |meaning| meaning.any_case)
    }

    /// The position of a meaning that is one of this table's own.
    #[inline]
    fn position_of(&self, meaning: &Meaning) -> Option<usize> {
        let offset =
            core::ptr::from_ref(meaning).addr().wrapping_sub(self.meanings.as_ptr().addr());
        Some(offset / size_of::<Meaning>()).filter(|&position| position < self.meanings.len())
    }

    /// The table's own declarations, which display as `.prec`.
    pub fn declarations(&self) -> &Declarations {
        &self.files[0].declarations
    }

    /// Whether the table has this operator. A parser can ask it to tell the fixities apart.
    pub fn has_operator(&self, name: &str, fixity: Fixity) -> bool {
        self.resolve(name, fixity).unresolved.is_none()
    }

    /// The name of an operator's group; `None` if it is unknown, or unary with no group.
    pub fn group_of(&self, name: &str, fixity: Fixity) -> Option<&str> {
        Some(&self.resolve(name, fixity).group.as_ref()?.name)
    }

    /// How one group or level stands to another; `None` if either is unknown.
    pub fn relation(&self, left: &str, right: &str) -> Option<Relation> {
        let [left, right] =
            [left, right].map(|name| self.resolver().group_named(self.viewpoint(), &name.into()));
        Some(self.relation_of(&left?, &right?))
    }

    fn relation_of(&self, left: &GroupId, right: &GroupId) -> Relation {
        self.order.relation(left, right).unwrap_or_else(|| search(self.resolver(), left, right))
    }

    /// As [`Operators::fold`], without importing that trait.
    #[inline]
    pub fn fold<N, O: OperatorToken>(
        &self,
        elements: impl IntoIterator<Item = Element<N, O>>,
        build: impl FnMut(O, Operands<N>) -> N,
    ) -> Result<N, FoldError<N, O>> {
        Operators::fold(self, elements, build)
    }
}

impl Environment for Table {
    fn resolver(&self) -> Resolver<'_> {
        Resolver::new(&self.program, Rules::Spec)
    }

    fn viewpoint(&self) -> Viewpoint {
        self.block.map_or(Viewpoint::File(OWN), |block| Viewpoint::Block(OWN, block))
    }

    #[inline]
    fn strategy(&self) -> Strategy {
        Strategy::Strict
    }

    #[inline]
    fn resolve(&self, name: &str, fixity: Fixity) -> &Meaning {
        let other = || {
            self.other_spellings[fixity as usize].then(|| self.by_other_spelling(name, fixity))?
        };
        self.exactly(name, fixity).or_else(other).unwrap_or_else(|| &self.meanings[fixity as usize])
    }

    #[inline]
    fn nestings(&self) -> Option<Nestings<'_>> {
        Some(Nestings { operators: &self.operators, by_position: &self.nestings })
    }

    fn compare_groups(&self, left: &GroupId, right: &GroupId) -> GroupComparison {
        compare_groups(self.resolver(), left, right, self.relation_of(left, right))
    }

    #[inline]
    fn compare_meanings(&self, left: &Meaning, right: &Meaning) -> Verdict {
        let positions = self.position_of(left).zip(self.position_of(right));
        let known = positions
            .and_then(|(left, right)| self.verdicts.get(left * self.meanings.len() + right));
        known
            .copied()
            .unwrap_or_else(|| compare_operators(left, right, |a, b| self.compare_groups(a, b)))
    }
}
