//! Renaming an operator or a group, with a trial that shows that nothing else changes.

use precedent_core::internal::ModuleMap;
use precedent_core::{Code, Edit, Fixity, Severity};
use precedent_db::{Location, Store, workspace_report};

use crate::{Edits, Error, Mention, Survey};

impl Survey<'_> {
    pub fn rename(self, mention: &Mention, name: &str) -> Result<Vec<Edit<Location>>, Error> {
        let (old, references) = (&mention.name, self.references(mention));
        let refuse =
            |why: String| Err(Error::new(format!("cannot rename `{old}` to `{name}`: {why}")));
        let Some(meant) = mention.meant else {
            return refuse("it has no single declaration".into());
        };
        if self.db.module(meant.module).dependency {
            return refuse(format!(
                "it belongs to `{}`, which is not yours to change",
                self.db.module(meant.module).name
            ));
        }
        if mention.fixity == Some(Fixity::Ternary)
            || references
                .iter()
                .any(|one| one.location.text().trim_matches(['"', '`']) != old.as_str())
        {
            return refuse("it is written in several tokens or ways".into());
        }
        let edits = Vec::from_iter(references.iter().map(|one| {
            Edit::new(one.location.clone(), one.location.text().replacen(old.as_str(), name, 1))
        }));

        let mut copy = Store::copy_of(self.db);
        let by_file = || edits.chunk_by(|a, b| a.location.path() == b.location.path());
        for in_file in by_file() {
            let mut all = Edits::default();
            in_file.iter().for_each(|edit| all.add(edit.location.span, &edit.text));
            copy.replace_text(in_file[0].location.path(), all.apply(in_file[0].location.source()));
        }
        let renamed = Survey { db: copy.database() };
        let (before, after) = (workspace_report(self.db), workspace_report(renamed.db));
        let count = |all: &[precedent_core::Diagnostic<Location>], code| {
            all.iter().filter(|found| found.code == code).count()
        };
        let matters = |found: &&precedent_core::Diagnostic<Location>| {
            found.severity == Severity::Error
                || matches!(
                    found.code,
                    Code::ShadowsImported
                        | Code::UnknownOperator
                        | Code::UnknownGroup
                        | Code::DuplicateOperator
                        | Code::DuplicateGroup
                )
        };
        let codes = std::collections::BTreeSet::from_iter(
            after.iter().filter(matters).map(|found| found.code),
        );
        if let Some(code) =
            codes.into_iter().find(|&code| count(&after, code) > count(&before, code))
        {
            let new = after.iter().find(|found| {
                found.code == code && before.iter().all(|known| known.message != found.message)
            });
            return refuse(
                new.map_or(format!("it would cause `{code}`"), |found| found.message.clone()),
            );
        }
        match by_file()
            .map(|in_file| in_file[0].location.path())
            .find(|path| self.shape(path) != renamed.shape(path))
        {
            Some(path) => refuse(format!("`{}` would be read differently", path.display())),
            None => Ok(edits),
        }
    }

    /// How many names a file mentions, and the fixity of each operation in postorder with its rank in the text.
    fn shape(self, path: &std::path::Path) -> Option<(usize, Vec<(Fixity, usize)>)> {
        let (mentions, folds) = (self.mentions(self.source(path).ok()?), self.folds(path).ok()?);
        let rank =
            |offset| mentions.partition_point(|mention| mention.location.range().start < offset);
        Some((
            mentions.len(),
            folds
                .operations
                .iter()
                .map(|operation| (operation.fixity(), rank(operation.at())))
                .collect(),
        ))
    }
}
