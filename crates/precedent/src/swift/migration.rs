//! From Swift 2's numeric precedence to groups.

mod meaning;

use std::collections::BTreeMap;

use precedent_db::{Associativity, Code, Declared, Scope as Viewpoint, Span, Symbol};
use precedent_swift::LegacyOperator;

use self::meaning::{Migrated, changed};
use crate::analysis::{Edits, Migration, line_break};
use crate::workspace::parse;
use crate::{Analysis, Workspace};

/// A precedence and an associativity.
type Level = (u32, Associativity);

/// What Swift 2 gave the operators of each standard group, highest first.
const STANDARD: [(Level, &str); 12] = [
    ((160, Associativity::None), "BitwiseShiftPrecedence"),
    ((150, Associativity::Left), "MultiplicationPrecedence"),
    ((140, Associativity::Left), "AdditionPrecedence"),
    ((135, Associativity::None), "RangeFormationPrecedence"),
    ((132, Associativity::None), "CastingPrecedence"),
    ((131, Associativity::Right), "NilCoalescingPrecedence"),
    ((130, Associativity::None), "ComparisonPrecedence"),
    ((120, Associativity::Left), "LogicalConjunctionPrecedence"),
    ((110, Associativity::Left), "LogicalDisjunctionPrecedence"),
    ((100, Associativity::None), "DefaultPrecedence"),
    ((100, Associativity::Right), "TernaryPrecedence"),
    ((90, Associativity::Right), "AssignmentPrecedence"),
];

/// Migrates the declarations of `original` in its `copy`.
pub(crate) fn migrate(
    original: Analysis<'_>,
    copy: &mut Workspace,
    migration: Migration,
) -> Migrated {
    let (db, graph) = (original.db, original.resolver().graph);
    let mut legacy = Vec::new();
    for &source in db.catalog.checked.iter().filter(|_| original.reports(Code::LegacyOperatorBody))
    {
        let operators = parse(db, source).swift.legacy_operators.iter();
        legacy.extend(operators.filter_map(|operator| {
            let declared = graph.declared(source.id(db), operator.declaration)?;
            (!graph.module(declared.module).dependency).then_some((declared, operator))
        }));
    }
    if legacy.is_empty() {
        return Migrated::default();
    }
    // Imported modules first and lower levels first, so that each new group can name its neighbours.
    legacy.sort_by_key(|(declared, operator)| {
        (graph.layer[declared.module as usize], declared.module, operator.precedence)
    });
    let mut planner = Planner { analysis: original, groups: Vec::new(), edits: BTreeMap::new() };
    for &(declared, operator) in &legacy {
        let group = (migration == Migration::KeepPrecedence)
            .then(|| format!(" : {}", planner.group_for(declared, operator)));
        planner
            .edits
            .entry(declared.file)
            .or_default()
            .add(operator.body, &(group.unwrap_or_default() + &operator.comments));
    }
    for (file, edits) in planner.edits {
        let document = db.source(file).document(db);
        copy.replace_text(&document.path, edits.apply(&document.text).into());
    }
    let levels = legacy.iter().map(|(declared, operator)| (*declared, *operator)).collect();
    let migrated = copy.analysis();
    Migrated(
        db.catalog
            .checked
            .iter()
            .flat_map(|&source| changed(original, migrated, source, &levels))
            .collect(),
    )
}

struct NewGroup {
    name: String,
    level: Level,
    assignment: bool,
    module: u32,
}

struct Planner<'a> {
    analysis: Analysis<'a>,
    groups: Vec<NewGroup>,
    edits: BTreeMap<precedent_db::FileId, Edits>,
}

impl Planner<'_> {
    fn group_for(&mut self, declared: Declared, operator: &LegacyOperator) -> String {
        let (db, resolver) = (self.analysis.db, self.analysis.resolver());
        let (level, assignment) =
            ((operator.precedence, operator.associativity), operator.assignment);
        if let Some((_, name)) = STANDARD
            .iter()
            .find(|(standard, _)| *standard == level && (!assignment || level.0 == 90))
        {
            return (*name).to_owned();
        }
        let visible = || {
            self.groups
                .iter()
                .filter(|group| resolver.graph.sees(Viewpoint::File(declared.file), group.module))
        };
        if let Some(known) =
            visible().find(|group| (group.level, group.assignment) == (level, assignment))
        {
            return known.name.clone();
        }
        // The nearest standard groups, and the nearest new ones between those and this.
        let standard = STANDARD.iter().map(|&((number, _), name)| (number, name));
        let nearest = |numbers: Vec<(u32, &str)>, pick: fn(u32, u32) -> u32| {
            let best = numbers.iter().map(|(number, _)| *number).reduce(pick);
            numbers
                .into_iter()
                .filter(|(number, _)| Some(*number) == best)
                .map(|(_, name)| name.to_owned())
                .collect::<Vec<_>>()
        };
        // `DefaultPrecedence` is below nothing, so no group can lie between it and a higher one.
        let usable = |&(_, name): &(u32, &str)| name != "DefaultPrecedence";
        let new = || visible().map(|group| (group.level.0, group.name.as_str()));
        let below = nearest(
            standard
                .clone()
                .filter(usable)
                .chain(new())
                .filter(|(number, _)| *number < level.0)
                .collect(),
            u32::max,
        );
        let above = nearest(
            standard.filter(usable).chain(new()).filter(|(number, _)| *number > level.0).collect(),
            u32::min,
        );

        let side = match level.1 {
            Associativity::Left => "Left",
            Associativity::Right => "Right",
            Associativity::None => "",
        };
        let base =
            format!("Precedence{}{side}{}", level.0, if assignment { "Assignment" } else { "" });
        let taken = |name: &String| {
            self.groups.iter().any(|group| group.name == *name)
                || !resolver.names.get(&Symbol::Group(name.into())).is_empty()
        };
        let name = std::iter::once(base.clone())
            .chain((2..).map(|count| format!("{base}_{count}")))
            .find(|name| !taken(name))
            .unwrap_or(base);
        let attributes = [
            (level.1 != Associativity::None).then(|| format!("associativity: {}", level.1)),
            assignment.then(|| "assignment: true".to_owned()),
            (!below.is_empty()).then(|| format!("higherThan: {}", below.join(", "))),
            (!above.is_empty()).then(|| format!("lowerThan: {}", above.join(", "))),
        ];
        let source = db.source(declared.file);
        let (text, spans) =
            (&source.document(db).text, &parse(db, source).syntax.declaration_spans);
        let newline = line_break(text);
        let body: String = attributes
            .into_iter()
            .flatten()
            .map(|attribute| format!("  {attribute}{newline}"))
            .collect();
        let declaration = format!("precedencegroup {name} {{{newline}{body}}}{newline}{newline}");
        let conditional =
            !source.declarations(db).branches.iter().all(|(id, _)| *id != declared.id);
        match conditional {
            // Other branches may need the group too.
            true => self.edits.entry(declared.file).or_default().add(
                Span::at(text.len() as u32),
                &format!("{newline}{}{newline}", declaration.trim_end()),
            ),
            false => {
                let at = above_comments(text, spans[declared.id].whole.start);
                let previous = text[..at as usize].strip_suffix(newline);
                let crowded =
                    previous.is_some_and(|line| !line.is_empty() && !line.ends_with(newline));
                let edits = self.edits.entry(declared.file).or_default();
                edits.add(
                    Span::at(at),
                    &format!("{}{declaration}", if crowded { newline } else { "" }),
                );
            }
        }
        self.groups.push(NewGroup {
            name: name.clone(),
            level,
            assignment,
            module: declared.module,
        });
        name
    }
}

/// The start of the `///` comments directly above the declaration at `start`, or else `start`.
fn above_comments(text: &str, start: u32) -> u32 {
    let mut at = start as usize;
    loop {
        let before = text[..at].trim_end_matches([' ', '\t']);
        let Some(previous) =
            ["\r\n", "\n", "\r"].into_iter().find_map(|ending| before.strip_suffix(ending))
        else {
            return at as u32;
        };
        let line = previous.rsplit(['\n', '\r', '\u{feff}']).next().unwrap_or_default();
        if !line.trim_start().starts_with("///") {
            return at as u32;
        }
        at = previous.len() - line.len();
    }
}
