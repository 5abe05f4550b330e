//! Choosing or writing the group for one of Swift 2's levels.

use std::collections::BTreeMap;

use precedent_analysis::{Edits, Survey};
use precedent_core::internal::{Declared, ModuleId, ModuleMap, Symbol, Viewpoint};
use precedent_core::{Associativity, FileId};
use precedent_db::{Source, line_break, parse};
use precedent_swift::LegacyOperator;
use precedent_syntax::Span;

use super::levels::{ASSIGNMENT, DEFAULT, Level, STANDARD};

struct NewGroup {
    name: String,
    level: Level,
    assignment: bool,
    module: ModuleId,
}

pub(super) struct Planner<'a> {
    survey: Survey<'a>,
    groups: Vec<NewGroup>,
    pub(super) edits: BTreeMap<FileId, Edits>,
}

impl<'a> Planner<'a> {
    pub(super) fn new(survey: Survey<'a>) -> Self {
        Self { survey, groups: Vec::new(), edits: BTreeMap::new() }
    }

    pub(super) fn group_for(&mut self, declared: Declared, operator: &LegacyOperator) -> String {
        let (level, assignment) = (
            Level { number: operator.precedence, associativity: operator.associativity },
            operator.assignment,
        );
        if let Some((_, name)) = STANDARD
            .iter()
            .find(|(standard, _)| *standard == level && (!assignment || level.number == ASSIGNMENT))
        {
            return (*name).to_owned();
        }
        let seen = self.survey.resolver().visible_modules(Viewpoint::File(declared.file));
        let visible = || self.groups.iter().filter(|group| seen.contains(&group.module));
        if let Some(known) =
            visible().find(|group| (group.level, group.assignment) == (level, assignment))
        {
            return known.name.clone();
        }
        let standard = STANDARD.iter().map(|(level, name)| (level.number, *name));
        let neighbours: Vec<(u32, &str)> = standard
            .chain(visible().map(|group| (group.level.number, group.name.as_str())))
            .collect();
        let numbers = || neighbours.iter().map(|(number, _)| *number);
        let clause = |key: &str, nearest: Option<u32>| {
            let names = neighbours
                .iter()
                .filter(|(number, _)| Some(*number) == nearest)
                .map(|(_, name)| *name);
            nearest.map(|_| format!("{key}: {}", Vec::from_iter(names).join(", ")))
        };

        let attributes = [
            (level.associativity != Associativity::None)
                .then(|| format!("associativity: {}", level.associativity)),
            assignment.then(|| "assignment: true".to_owned()),
            clause(
                "higherThan",
                numbers()
                    .filter(|&number| {
                        number < level.number || level == DEFAULT && number == level.number
                    })
                    .max(),
            ),
            clause("lowerThan", numbers().filter(|&number| number > level.number).min()),
        ];
        let name = self.free_name(level, assignment);
        self.write(declared, &name, attributes.into_iter().flatten());
        self.groups.push(NewGroup {
            name: name.clone(),
            level,
            assignment,
            module: declared.module,
        });
        name
    }

    fn free_name(&self, level: Level, assignment: bool) -> String {
        let side = match level.associativity {
            Associativity::Left => "Left",
            Associativity::Right => "Right",
            Associativity::None => "",
        };
        let base = format!(
            "Precedence{}{side}{}",
            level.number,
            if assignment { "Assignment" } else { "" }
        );
        let taken = |name: &String| {
            self.groups.iter().any(|group| group.name == *name)
                || !self.survey.db.global_index().get(&Symbol::Group(name.into())).is_empty()
        };
        std::iter::once(base.clone())
            .chain((2..).map(|count| format!("{base}_{count}")))
            .find(|name| !taken(name))
            .unwrap_or(base)
    }

    /// Declares a group above an operator.
    fn write(&mut self, operator: Declared, name: &str, attributes: impl Iterator<Item = String>) {
        let (db, edits) = (self.survey.db, self.edits.entry(operator.file).or_default());
        let source = Source::of(operator.file);
        let text = source.document(db).text();
        let newline = line_break(text);
        let body: String = attributes.map(|attribute| format!("  {attribute}{newline}")).collect();
        let declaration = format!("precedencegroup {name} {{{newline}{body}}}{newline}");
        if !db.declarations(operator.file).branches_of(operator.id).is_empty() {
            // Other branches of the `#if` may need the group too.
            return edits.add(Span::at(text.len() as u32), &format!("{newline}{declaration}"));
        }
        let at = above_comments(
            text,
            parse(db, source).declaration_spans[operator.id.index()].whole.start,
        );
        let crowded = text[..at as usize]
            .strip_suffix(newline)
            .is_some_and(|line| !line.is_empty() && !line.ends_with(newline));
        edits.add(
            Span::at(at),
            &format!("{}{declaration}{newline}", if crowded { newline } else { "" }),
        );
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
