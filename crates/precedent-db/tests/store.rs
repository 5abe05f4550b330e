//! The database with the table notation as its only front end: which queries an edit runs.

use std::path::Path;
use std::sync::Arc;

use precedent_core::{Code, Diagnostic, Rules};
use precedent_db::{
    Anchor, ExtraChecks, Languages, ModuleSettings, SemanticModel, Store, workspace_report,
};
use precedent_table::LANGUAGE;

struct NoChecks;

impl ExtraChecks for NoChecks {
    fn run(&self, _: &SemanticModel<'_>, _: &mut Vec<Diagnostic<Anchor>>) {}
}

fn store(modules: &[(&str, &str)]) -> Store {
    let mut store = Store::new(Languages { table: LANGUAGE, all: &[LANGUAGE] }, Arc::new(NoChecks));
    modules.iter().for_each(|(name, text)| put(&mut store, name, text));
    ran(&mut store);
    store
}

/// A module of one file, which has the same name.
fn put(store: &mut Store, name: &str, text: &str) {
    store.put_module(name, ModuleSettings::new(LANGUAGE));
    store.set_file(&[name], Path::new(name), text);
}

/// Checks everything, and returns the queries that ran since the last call.
fn ran(store: &mut Store) -> Vec<String> {
    workspace_report(store.database());
    let mut all: Vec<String> = store
        .take_query_log()
        .into_iter()
        .map(|ran| format!("{}({})", ran.query, ran.key))
        .collect();
    all.sort();
    all
}

fn codes(store: &mut Store) -> Vec<Code> {
    workspace_report(store.database()).iter().map(|found| found.code).collect()
}

const MODULES: &[(&str, &str)] = &[
    ("base", "precedencegroup G {}"),
    ("user", "import base\ninfix operator + : G"),
    ("other", "infix operator * : Missing"),
];

#[test]
fn a_comment_stops_at_its_file() {
    let mut store = store(MODULES);
    put(&mut store, "base", "// note\nprecedencegroup G {}");
    assert_eq!(ran(&mut store), ["declarations(base)", "diagnostics(base)", "parse(base)"]);
    put(&mut store, "base", "// note\nprecedencegroup G {}");
    assert_eq!(ran(&mut store), [""; 0]);
}

#[test]
fn a_declaration_reaches_the_importers_and_no_other_module() {
    let mut store = store(MODULES);
    put(&mut store, "base", "precedencegroup H {}");
    let queries = ran(&mut store);
    assert!(
        queries.contains(&"check(user)".to_owned())
            && queries.iter().all(|query| !query.contains("other")),
        "{queries:?}"
    );
    assert_eq!(codes(&mut store), [Code::UnknownGroup; 2]);
}

#[test]
fn a_module_that_appears_is_found_by_those_that_missed_it() {
    let mut store = store(&MODULES[1..2]);
    assert!(codes(&mut store).contains(&Code::UnknownModule));
    put(&mut store, "base", MODULES[0].1);
    assert_eq!(codes(&mut store), []);
    store.remove_module("base");
    assert!(codes(&mut store).contains(&Code::UnknownModule));
}

#[test]
fn a_remembered_diagnostic_follows_the_declaration_that_it_points_at() {
    let mut store = store(&[MODULES[0], ("user", "import base\nprecedencegroup G {}")]);
    let line =
        |store: &mut Store| workspace_report(store.database())[0].related[0].location.start().0;
    assert_eq!(line(&mut store), 1);
    put(&mut store, "base", "\n\nprecedencegroup G {}");
    assert_eq!(line(&mut store), 3);
    assert!(ran(&mut store).iter().all(|query| !query.contains("user")));
}

#[test]
fn a_selection_parses_no_module_that_it_does_not_see() {
    let mut store = store(&[]);
    store.select(Some([Path::new("user").into()].into_iter().collect()));
    MODULES.iter().for_each(|(name, text)| put(&mut store, name, text));
    let mut queries = ran(&mut store);
    queries.retain(|query| query.starts_with("parse"));
    assert_eq!(queries, ["parse(base)", "parse(user)"]);
}

#[test]
fn a_shared_file_is_reported_once_and_outlives_one_of_its_modules() {
    let mut store = store(&[("a", ""), ("b", "")]);
    store.set_file(&["a", "b"], Path::new("shared"), "infix operator + : Missing");
    assert_eq!(codes(&mut store), [Code::UnknownGroup]);
    store.remove_module("a");
    store.set_rules(Rules::Swiftc);
    assert_eq!(codes(&mut store), [Code::UnknownGroup]);
}
