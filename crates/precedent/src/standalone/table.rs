//! A fixed set of operators, with no database in sight.

use std::fmt;
use std::ops::Range;

use precedent_db::{
    Answer, Code, Declaration, Declarations, Diagnostic, FileId, Fixity, GroupOrder, Module, Name,
    OperatorRef, Resolver, Role, Rules, Scope, Severity, Site, Symbol, compare_roles, group_order,
};
use precedent_order::{Comparison, Relation, Strategy};
use rustc_hash::FxHashMap;

use super::fold::write_lines;
use super::{Element, FoldError, Meaning, Operands, OperatorToken, Precedence, Sandbox, fold};
use crate::workspace::builtin_tables;

/// Up to this many kinds of operator, every comparison is worked out in advance.
const DENSE: usize = 256;

/// Operators in partially ordered groups, checked and ready to fold with.
///
/// ```
/// use precedent::{Code, Declarations, Element::{Infix, Operand}, Group, Operands, Operator, Table};
///
/// let table = Table::new(Declarations::new()
///     .with(Group::new("Sum").left())
///     .with(Group::new("Mask").left())
///     .with(Operator::infix("+", "Sum"))
///     .with(Operator::infix("&", "Mask")))?;
///
/// // Each operator carries the caller's span.
/// let sequence = [Operand(1), Infix(("+", 2..3)), Operand(2), Infix(("&", 6..7)), Operand(3)];
/// let error = table.fold(sequence, |_, _| 0).unwrap_err();
/// assert_eq!(error.diagnostics[0].code, Code::UnorderedGroups);
/// assert_eq!(error.diagnostics[0].location.1, 6..7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    /// For each name and fixity, the operator's class and whether it is a cast.
    operators: FxHashMap<Name, [Option<(u32, bool)>; 4]>,
    /// Operators of one class compare alike. The first four are for unknown ones of each fixity.
    classes: Vec<(Role, Option<u32>)>,
    dense: Vec<Comparison>,
    groups: FxHashMap<Name, u32>,
    order: GroupOrder,
}

/// Declarations that make no table.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableError<L> {
    /// The errors; there is at least one.
    pub diagnostics: Vec<Diagnostic<L>>,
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

impl<L> std::error::Error for TableError<L> {}

fn slot(fixity: Fixity) -> usize {
    Fixity::ALL.iter().position(|&known| known == fixity).unwrap_or_default()
}

impl Table {
    /// Builds a table in code. It may import the built-in tables. An error is located at the
    /// position of its declaration.
    pub fn new(declarations: Declarations) -> Result<Self, TableError<usize>> {
        Self::build(&declarations, |site| site.declaration)
    }

    /// Reads a table in the `.prec` notation. It may import the built-in tables. An error is located
    /// at a range of bytes in `text`.
    pub fn parse(text: &str) -> Result<Self, TableError<Range<usize>>> {
        let syntax = precedent_table::parse(&text.into());
        let errors = syntax.diagnostics.iter().filter(|found| found.severity == Severity::Error);
        let diagnostics: Vec<_> =
            errors.map(|error| error.clone().map(|span| span.range())).collect();
        if !diagnostics.is_empty() {
            return Err(TableError { diagnostics });
        }
        Self::build(&syntax.declarations, |site| syntax.span_of(site).range())
    }

    /// One of the [built-in tables](crate::builtin_tables).
    pub fn builtin(name: &str) -> Option<Self> {
        Self::parse(builtin_tables().find(|(_, known, _)| *known == name)?.2).ok()
    }

    fn build<L>(
        declarations: &Declarations,
        locate: impl Fn(Site) -> L,
    ) -> Result<Self, TableError<L>> {
        const OWN: FileId = FileId(0);
        let imports = |name: &str| {
            declarations
                .arena
                .values()
                .any(|d| matches!(d, Declaration::Import(import) if import.module == name))
        };
        let imported: Vec<_> = builtin_tables().filter(|(_, name, _)| imports(name)).collect();
        let names = ["table"].into_iter().chain(imported.iter().map(|(_, name, _)| *name));
        let modules =
            (0..).zip(names).map(|(file, name)| Module::new(name, [FileId(file)])).collect();
        let db = Sandbox::new(modules, Rules::Spec, |file| match file {
            OWN => declarations.clone(),
            _ => precedent_table::parse(&imported[file.0 as usize - 1].2.into()).declarations,
        });
        let own = |mut error: Diagnostic<Site>| {
            error.related.retain(|related| related.location.file == OWN);
            error.map(&locate)
        };
        let diagnostics: Vec<_> = db.errors().cloned().map(own).collect();
        if !diagnostics.is_empty() {
            return Err(TableError { diagnostics });
        }

        let (resolver, order) = (Resolver::new(&db, Rules::Spec), group_order(&db, Rules::Spec));
        let unknown =
            Fixity::ALL.map(|fixity| (Role { fixity, grouped: false, assignment: false }, None));
        let mut table = Self {
            operators: FxHashMap::default(),
            classes: unknown.into(),
            dense: Vec::new(),
            groups: FxHashMap::default(),
            order: order.clone(),
        };
        let mut classes = FxHashMap::default();
        for (symbol, _) in resolver.names.symbols() {
            let Some(declared) = resolver.lookup(Scope::File(OWN), symbol).found() else {
                continue;
            };
            match symbol {
                Symbol::Operator(name, fixity) => {
                    let resolution = resolver
                        .resolve(Scope::File(OWN), &OperatorRef::new(name.clone(), *fixity));
                    let group = resolution.group.and_then(|key| order.node_of_slot(key.slot));
                    let class = *classes.entry((*fixity, group)).or_insert_with(|| {
                        table.classes.push((
                            Role {
                                fixity: *fixity,
                                grouped: group.is_some(),
                                assignment: resolution.assignment,
                            },
                            group,
                        ));
                        table.classes.len() as u32 - 1
                    });
                    table.operators.entry(name.clone()).or_default()[slot(*fixity)] =
                        Some((class, resolution.cast));
                }
                Symbol::Group(name) => _ = table.groups.insert(name.clone(), order.node(declared)),
                Symbol::DefaultGroup => {}
            }
        }
        if table.classes.len() <= DENSE {
            let all = 0..table.classes.len() as u32;
            table.dense = all
                .clone()
                .flat_map(|left| all.clone().map(move |right| (left, right)))
                .map(|(left, right)| table.compare_classes(left, right))
                .collect();
        }
        Ok(table)
    }

    fn compare_classes(&self, left: u32, right: u32) -> Comparison {
        let (left, right) = (self.classes[left as usize], self.classes[right as usize]);
        compare_roles(left.0, right.0, || {
            left.1.zip(right.1).map_or(Answer::Unknown, |(a, b)| self.order.compare(a, b))
        })
        .0
    }

    fn operator(&self, name: &str, fixity: Fixity) -> Option<(u32, bool)> {
        self.operators.get(name)?[slot(fixity)]
    }

    /// Whether the table has this operator. A parser can ask it to tell the fixities apart.
    pub fn has_operator(&self, name: &str, fixity: Fixity) -> bool {
        self.operator(name, fixity).is_some()
    }

    /// The name of an operator's group; `None` if it is unknown, or unary with no group.
    pub fn group_of(&self, name: &str, fixity: Fixity) -> Option<&str> {
        Some(self.order.name(self.classes[self.operator(name, fixity)?.0 as usize].1?))
    }

    /// How one group stands to another; `None` if either is unknown.
    pub fn relation(&self, left: &str, right: &str) -> Option<Relation> {
        Some(self.order.order.relation(*self.groups.get(left)?, *self.groups.get(right)?))
    }

    /// Folds a flat sequence, calling `build` for each operation from the leaves up.
    ///
    /// It uses no recursion, and time linear in the sequence. `build` is also called for the
    /// best-effort tree of a sequence with errors, and so may meet an unknown operator.
    pub fn fold<N, O: OperatorToken>(
        &self,
        elements: impl IntoIterator<Item = Element<N, O>>,
        build: impl FnMut(O, Operands<N>) -> N,
    ) -> Result<N, FoldError<N, O>> {
        fold(self, Strategy::Strict, elements, build)
    }
}

impl Precedence for &Table {
    type Id = u32;

    #[inline]
    fn resolve(&mut self, name: &str, fixity: Fixity) -> Meaning<u32> {
        match self.operator(name, fixity) {
            Some((id, cast)) => Meaning { id, cast, failure: None },
            None => Meaning {
                id: slot(fixity) as u32,
                cast: false,
                failure: Some(Code::UnknownOperator),
            },
        }
    }

    #[inline]
    fn compare(&mut self, left: u32, right: u32) -> Comparison {
        match self.dense.get(left as usize * self.classes.len() + right as usize) {
            Some(&comparison) => comparison,
            None => self.compare_classes(left, right),
        }
    }

    fn group_name(&self, class: u32) -> &str {
        self.classes[class as usize].1.map_or("no group", |group| self.order.name(group))
    }
}
