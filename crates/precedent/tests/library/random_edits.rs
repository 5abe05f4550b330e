//! After any edits, every result equals that of a fresh database.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use precedent::{Code, Language, Level, Rules, Workspace};

use crate::random::{carbon_line, line, pick, table_line};

const MODULES: &[(&str, Language)] = &[
    ("A", Language::Swift),
    ("B", Language::Swift),
    ("C", Language::Swift),
    ("D", Language::Swift),
    ("K", Language::Carbon),
    ("T", Language::Table),
    ("U", Language::Table),
    ("V", Language::Table),
];

#[derive(Debug, Default)]
struct Model {
    /// For each position in `MODULES`, the lines of each file.
    modules: BTreeMap<usize, BTreeMap<String, Vec<String>>>,
    rules: Rules,
    table: Option<&'static str>,
    levels: BTreeMap<Code, Level>,
}

impl Model {
    fn fresh(&self) -> Workspace {
        let mut workspace = Workspace::new();
        for (&module, files) in &self.modules {
            let (name, language) = MODULES[module];
            workspace.add_module(name, language);
            files.iter().for_each(|(path, lines)| {
                workspace.set_file(name, path, lines.join("\n")).unwrap()
            });
        }
        workspace.set_rules(self.rules);
        workspace.set_table(self.table).unwrap();
        self.levels.iter().for_each(|(&code, &level)| workspace.set_level(code, level));
        workspace
    }

    fn change_a_setting(&mut self, rng: &mut Rng, workspace: &mut Workspace) {
        match rng.u8(..3) {
            0 => {
                self.rules = if self.rules == Rules::Spec { Rules::Swiftc } else { Rules::Spec };
                workspace.set_rules(self.rules);
            }
            1 => {
                let table =
                    [None, None, Some("T"), Some("T"), Some("carbon-2020"), Some("swift-split")]
                        [rng.usize(..6)];
                self.table = workspace.set_table(table).map_or(self.table, |()| table);
            }
            _ => {
                let code = [
                    Code::RedundantParentheses,
                    Code::ConfusingPrecedence,
                    Code::ShadowsImported,
                    Code::UnknownOperator,
                ][rng.usize(..4)];
                let level = [Level::Allow, Level::Warn, Level::Deny][rng.usize(..3)];
                self.levels.insert(code, level);
                workspace.set_level(code, level);
            }
        }
    }

    fn edit(&mut self, rng: &mut Rng, workspace: &mut Workspace) {
        let module = rng.usize(..MODULES.len());
        let (name, language) = MODULES[module];
        let path = format!("{name}/{}", pick(rng, &["a", "b"]));
        if rng.u8(..40) == 0 && self.table != Some(name) {
            return assert_eq!(
                workspace.remove_module(name),
                self.modules.remove(&module).is_some()
            );
        }
        workspace.add_module(name, language);
        let files = self.modules.entry(module).or_default();
        if rng.u8(..20) == 0 {
            return assert_eq!(workspace.remove_file(&path), files.remove(&path).is_some());
        }
        let line = match language {
            Language::Swift => line,
            Language::Carbon => carbon_line,
            _ => table_line,
        };
        let lines =
            files.entry(path.clone()).or_insert_with(|| (0..4).map(|_| line(rng)).collect());
        let at = rng.usize(..lines.len());
        match rng.u8(..4) {
            0 if lines.len() > 1 => _ = lines.remove(at),
            1 => lines.swap(0, at),
            2 => lines[at] = line(rng),
            _ => lines.insert(at, line(rng)),
        }
        workspace.set_file(name, path, lines.join("\n")).unwrap();
    }
}

fn diagnostics_and_folds(workspace: &mut Workspace) -> Vec<String> {
    let analysis = workspace.analysis();
    let folds = analysis.all_folds();
    let diagnostics = analysis.diagnostics().into_iter().map(|found| format!("{found:?}"));
    let operations =
        folds.iter().flat_map(|folds| folds.operations()).map(|operation| format!("{operation:?}"));
    diagnostics.chain(operations).collect()
}

fn everything(workspace: &mut Workspace) -> Vec<String> {
    let mut all = diagnostics_and_folds(workspace);
    let analysis = workspace.analysis();
    let scope = analysis.everything();
    all.extend([
        format!("{:?}", scope.graph()),
        format!("{:?}", scope.operators()),
        format!("{:?}", (scope.candidates("=="), analysis.conflicts())),
    ]);
    all
}

#[test]
fn after_any_edits_every_result_equals_that_of_a_fresh_database() {
    let mut seen = BTreeSet::new();
    for seed in 0..4 {
        let (rng, mut model) = (&mut Rng::with_seed(seed), Model::default());
        let mut workspace = model.fresh();
        for step in 0..50 {
            (0..rng.u8(1..3)).for_each(|_| model.edit(rng, &mut workspace));
            if rng.u8(..6) == 0 {
                model.change_a_setting(rng, &mut workspace);
            }
            // The analyses compare all pairs of groups, which is slow without optimisation.
            let results = if step % 10 == 9 { everything } else { diagnostics_and_folds };
            let (kept, fresh) = (results(&mut workspace), results(&mut model.fresh()));
            let difference = kept.iter().zip(&fresh).find(|(kept, fresh)| kept != fresh);
            assert!(kept == fresh, "seed {seed}, step {step}: {difference:#?}\n{model:?}");
            seen.extend(crate::codes(&mut workspace));
        }
    }
    for code in [
        Code::SyntaxError,
        Code::PrecedenceCycle,
        Code::ImportCycle,
        Code::UnorderedGroups,
        Code::ShadowsImported,
        Code::OperatorWhitespace,
        Code::OperatorWithoutFunction,
        Code::RedundantParentheses,
    ] {
        assert!(seen.contains(&code), "the edits never caused {code}");
    }
}
