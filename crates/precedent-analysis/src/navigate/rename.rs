//! Renaming an operator or a group: everywhere, or not at all.
//!
//! The rename is made in a copy of the workspace first. The copy reads every file in full, also those
//! that the workspace only takes declarations from, because a use may be in any of them.

use std::collections::BTreeSet;
use std::path::Path;

use precedent_core::internal::ModuleMap;
use precedent_core::{Code, Diagnostic, Edit, Fixity, Severity};
use precedent_db::{Database, Location, Source, Store, parse, tokens_of, workspace_report};
use rustc_hash::FxHashSet;

use crate::error::Error;
use crate::fix::Edits;
use crate::folds::{Operation, file_folds};
use crate::navigate::mentions::{Mention, mentions, mentions_where};
use crate::navigate::references::references;
use crate::workspace::{is_users_own, source_at};

/// Why a rename is refused, as the end of a sentence.
type Refusal = String;

/// The edits that rename an operator or a group everywhere. It is an error if they would miss a use,
/// touch a dependency, or break or regroup anything.
pub fn rename(db: &Database, mention: &Mention, name: &str) -> Result<Vec<Edit<Location>>, Error> {
    verified_edits(db, mention, name).map_err(|refusal| {
        Error::new(format!("cannot rename `{}` to `{name}`: {refusal}", mention.name))
    })
}

fn verified_edits(
    db: &Database,
    mention: &Mention,
    new_name: &str,
) -> Result<Vec<Edit<Location>>, Refusal> {
    let Some(declared) = mention.declared else {
        return Err("it has no single declaration".into());
    };
    let module = db.module(declared.module);
    if module.dependency {
        return Err(format!("it belongs to `{}`, which is not yours to change", module.name));
    }

    let mut copy = Store::copy_of(db);
    copy.select(None);
    copy.set_check_dependencies(true);
    let edits = all_edits(copy.database(), mention, new_name)?;
    check_outcome(&mut copy, &edits)?;
    Ok(edits)
}

/// An edit for each reference, file by file. `mention` may come from another copy of `db`.
fn all_edits(
    db: &Database,
    mention: &Mention,
    new_name: &str,
) -> Result<Vec<Edit<Location>>, Refusal> {
    let old_name = mention.name.as_str();
    // Ids differ between copies, so find the mention again by its place.
    let in_file = mentions_where(db, source_of(db, &mention.location)?, &|name| name == old_name);
    let mention = in_file.iter().find(|other| other.location == mention.location);
    let mention = mention.ok_or("its file has changed")?;

    let mut edits = Vec::new();
    for Mention { location, fixity, .. } in references(db, mention) {
        if !is_users_own(db, source_of(db, &location)?) {
            return Err(format!("it is also used at {location}, in a dependency"));
        }
        // Quotes around the name can stay, but another spelling of it could not be renamed.
        let written = location.text();
        if fixity == Some(Fixity::Ternary) || written.trim_matches(['"', '`']) != old_name {
            return Err("it is written in several tokens or ways".into());
        }
        let replacement = written.replacen(old_name, new_name, 1);
        edits.push(Edit::new(location, replacement));
    }
    for &source in db.reported_files() {
        if let Some(location) = unlisted_use(db, source, old_name) {
            return Err(format!("it may be used at {location}, which could not be parsed"));
        }
    }
    Ok(edits)
}

fn source_of(db: &Database, location: &Location) -> Result<Source, Refusal> {
    source_at(db, location.path()).map_err(|error| error.to_string())
}

/// In a file of the user's, a place that spells `name` and is no mention, so that a rename would leave
/// the old name there. A parser skips a broken statement, and some front ends skip more.
fn unlisted_use(db: &Database, source: Source, name: &str) -> Option<Location> {
    let syntax = parse(db, source);
    let is_broken = syntax
        .diagnostics
        .iter()
        .any(|error| matches!(error.code, Code::SyntaxError | Code::LimitExceeded));
    if !(is_broken || syntax.may_omit_mentions) || !is_users_own(db, source) {
        return None;
    }
    let mentions = mentions_where(db, source, &|other| other == name);
    let mentioned: FxHashSet<u32> =
        mentions.iter().map(|mention| mention.location.span.start).collect();
    let document = source.document(db);
    let text = document.text();
    let lost = tokens_of(db, source, text).into_iter().find(|token| {
        is_written_at(text, token.start as usize, name) && !mentioned.contains(&token.start)
    })?;
    Some(document.at(lost))
}

/// Whether all of `name`, and no longer name, starts at `offset`. One token does not show that, since
/// a lexer may split an operator such as `<+>` for the sake of generic arguments.
fn is_written_at(text: &str, offset: usize, name: &str) -> bool {
    let (before, rest) = text.split_at(offset);
    let Some(after) = rest.strip_prefix(name) else { return false };
    let is_word_character = |c: char| c.is_alphanumeric() || c == '_';
    let would_join = |c: char| {
        if name.starts_with(is_word_character) {
            is_word_character(c)
        } else {
            "/=-+!*%<>&|^~?".contains(c)
        }
    };
    !before.ends_with(would_join) && !after.starts_with(would_join)
}

/// Makes the edits in `copy`, and refuses them if anything but the name changes.
fn check_outcome(copy: &mut Store, edits: &[Edit<Location>]) -> Result<(), Refusal> {
    let diagnostics_before = workspace_report(copy.database());
    let mut new_texts = Vec::new();
    let mut structures_before = Vec::new();
    for in_file in edits.chunk_by(|a, b| a.location.path() == b.location.path()) {
        let mut file_edits = Edits::default();
        for edit in in_file {
            file_edits.add(edit.location.span, &edit.text);
        }
        let file = &in_file[0].location;
        new_texts.push((file.path(), file_edits.apply(file.source())));
        structures_before.push((file.path(), FileStructure::of(copy.database(), file.path())));
    }
    for (path, text) in new_texts {
        copy.replace_text(path, text);
    }

    let renamed = copy.database();
    if let Some(problem) = new_problem(&diagnostics_before, &workspace_report(renamed)) {
        return Err(problem);
    }
    for (path, before) in structures_before {
        if FileStructure::of(renamed, path) != before {
            return Err(format!("`{}` would be read differently", path.display()));
        }
    }
    Ok(())
}

/// Words for an error, or a warning about names, that is more frequent `after` the rename.
fn new_problem(before: &[Diagnostic<Location>], after: &[Diagnostic<Location>]) -> Option<Refusal> {
    // Messages quote the name, and so differ anyway. Only their number for each code can be compared.
    let count = |all: &[Diagnostic<Location>], code| {
        all.iter().filter(|diagnostic| diagnostic.code == code).count()
    };
    let serious = after.iter().filter(|diagnostic| is_serious(diagnostic));
    let codes: BTreeSet<Code> = serious.map(|diagnostic| diagnostic.code).collect();
    let code = codes.into_iter().find(|&code| count(after, code) > count(before, code))?;

    let old_messages: FxHashSet<&str> = before.iter().map(|old| old.message.as_str()).collect();
    let example =
        after.iter().find(|new| new.code == code && !old_messages.contains(new.message.as_str()));
    Some(match example {
        Some(diagnostic) => diagnostic.message.clone(),
        None => format!("it would cause `{code}`"),
    })
}

fn is_serious(diagnostic: &Diagnostic<Location>) -> bool {
    let is_about_names = matches!(
        diagnostic.code,
        Code::ShadowsImported
            | Code::UnknownOperator
            | Code::UnknownGroup
            | Code::DuplicateOperator
            | Code::DuplicateGroup
    );
    is_about_names || diagnostic.severity == Severity::Error
}

/// How a file is read, without its names and offsets.
#[derive(PartialEq, Eq)]
struct FileStructure {
    mentions: usize,
    /// For each operation in postorder, its fixity and how many mentions come before its operator.
    operations: Vec<(Fixity, usize)>,
}

impl FileStructure {
    fn of(db: &Database, path: &Path) -> Option<Self> {
        let source = db.source_at(path)?;
        let mentions = mentions(db, source);
        let describe = |operation: &Operation| {
            let is_earlier = |mention: &Mention| mention.location.range().start < operation.at();
            (operation.fixity(), mentions.partition_point(is_earlier))
        };
        let folds = file_folds(db, source);
        let operations = folds.expressions().flat_map(|expression| expression.operations());
        Some(Self { mentions: mentions.len(), operations: operations.map(describe).collect() })
    }
}
