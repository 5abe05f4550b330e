//! The database with the table notation as its only front end: which queries an edit runs.

use std::path::Path;
use std::sync::Arc;

use precedent_core::{Code, Declaration, Diagnostic, Rules};
use precedent_db::{
    LanguageRef, LanguageSupport, Location, ModuleSettings, Store, workspace_report,
};
use precedent_syntax::{Lexicon, ParseOptions, Span, Syntax};

struct Tables;

impl LanguageSupport for Tables {
    fn name(&self) -> &'static str {
        "tables"
    }
    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        precedent_table::TABLES
    }
    fn standard_table(&self) -> Option<&'static str> {
        None
    }
    fn standard_module(&self) -> Option<&'static str> {
        None
    }
    fn needs_lexicon(&self) -> bool {
        false
    }
    fn line_comment(&self) -> &'static str {
        "//"
    }
    fn write_declaration(&self, declaration: &Declaration) -> Option<String> {
        Some(declaration.to_string())
    }
    fn parse(&self, text: &Arc<str>, _: ParseOptions, _: &Lexicon) -> Syntax {
        precedent_table::parse(text)
    }
    fn tokens(&self, text: &Arc<str>, _: ParseOptions, _: &Lexicon) -> Vec<Span> {
        precedent_table::token_spans(text)
    }
}

fn language() -> LanguageRef {
    LanguageRef(Arc::new(Tables))
}

/// A store with these modules and their texts, checked once.
fn store(modules: &[(&str, &str)]) -> Store {
    let mut store = Store::new(language(), |_, _| {});
    for (name, text) in modules {
        put(&mut store, name, text);
    }
    ran(&mut store);
    store
}

/// Sets the text of a module of one file, which has the same name.
fn put(store: &mut Store, name: &str, text: &str) {
    store.put_module(name, ModuleSettings::new(language()));
    store.set_file(&[name], Path::new(name), text);
}

fn report(store: &mut Store) -> Vec<Diagnostic<Location>> {
    workspace_report(store.database())
}

fn codes(store: &mut Store) -> Vec<Code> {
    report(store).iter().map(|found| found.code).collect()
}

/// Checks everything, and returns the queries that ran since the last call.
fn ran(store: &mut Store) -> Vec<String> {
    report(store);
    let log = store.take_query_log();
    let mut queries: Vec<String> =
        log.iter().map(|run| format!("{}({})", run.query, run.key)).collect();
    queries.sort();
    queries
}

/// Checks everything, and returns the modules whose declarations were checked again.
fn rechecked(store: &mut Store) -> Vec<String> {
    let queries = ran(store);
    let modules =
        queries.iter().filter_map(|query| query.strip_prefix("check(")?.strip_suffix(')'));
    modules.map(str::to_owned).collect()
}

const BASE: (&str, &str) = ("base", "precedencegroup G {}");
const USER: (&str, &str) = ("user", "import base\ninfix operator + : G");
const OTHER: (&str, &str) = ("other", "infix operator * : Missing");

#[test]
fn a_comment_stops_at_its_file() {
    let mut store = store(&[BASE, USER, OTHER]);
    put(&mut store, "base", "// note\nprecedencegroup G {}");
    assert_eq!(
        ran(&mut store),
        ["declarations(base)", "diagnostics(base)", "items(base)", "parse(base)"]
    );
}

#[test]
fn the_same_text_again_runs_nothing() {
    let mut store = store(&[BASE, USER, OTHER]);
    put(&mut store, BASE.0, BASE.1);
    assert_eq!(ran(&mut store), Vec::<String>::new());
}

#[test]
fn a_declaration_reaches_the_importers_and_no_other_module() {
    let mut store = store(&[BASE, USER, OTHER]);
    put(&mut store, "base", "precedencegroup H {}");
    let queries = ran(&mut store);
    assert!(queries.contains(&"check(user)".to_owned()), "{queries:?}");
    assert!(queries.iter().all(|query| !query.contains("other")), "{queries:?}");
    assert_eq!(codes(&mut store), [Code::UnknownGroup; 2]);
}

#[test]
fn a_declaration_reaches_only_the_importers_that_it_bears_on() {
    let groups = "precedencegroup G {}\nprecedencegroup H {}\nprecedencegroup I {}";
    let mut store = store(&[
        ("base", groups),
        ("above", "import base\nprecedencegroup Above { higherThan: G }"),
        ("far", "import above\ninfix operator + : Above"),
        ("apart", "import base\ninfix operator * : H"),
    ]);
    let mut add = |declaration: &str| {
        put(&mut store, "base", groups);
        ran(&mut store);
        put(&mut store, "base", &format!("{declaration}\n{groups}"));
        rechecked(&mut store)
    };
    assert_eq!(add("infix operator - : I"), ["base"]);
    assert_eq!(add("precedencegroup New { higherThan: G }"), ["base"]);
    assert_eq!(add("infix operator * : I"), ["apart", "base"]);
    let between =
        "precedencegroup Middle { higherThan: G }\nprecedencegroup Top { higherThan: Middle }";
    assert_eq!(add(between), ["above", "base", "far"]);
}

#[test]
fn a_cycle_reaches_an_importer_that_uses_none_of_its_names() {
    let mut store = store(&[
        ("base", "precedencegroup A {}\nprecedencegroup B {}"),
        ("left", "import base\nprecedencegroup L { higherThan: A lowerThan: B }"),
        ("right", "import base"),
        ("top", "import left\nimport right"),
    ]);
    put(&mut store, "right", "import base\nprecedencegroup R { higherThan: B lowerThan: A }");
    let cycles: Vec<_> = report(&mut store)
        .into_iter()
        .filter(|found| found.code == Code::PrecedenceCycle)
        .collect();
    assert_eq!(cycles.len(), 1);
    assert_eq!(cycles[0].location.path(), Path::new("top"));
}

#[test]
fn a_declaration_reaches_an_importer_that_knows_it_by_another_name() {
    let user = "import base { renaming: (\"G\" as \"Mine\") }";
    let mut store = store(&[BASE, ("user", user), ("far", "import user\ninfix operator + : Mine")]);
    assert_eq!(codes(&mut store), []);
    put(&mut store, "base", "");
    assert!(codes(&mut store).contains(&Code::UnknownGroup));
}

#[test]
fn a_module_that_appears_is_found_by_those_that_missed_it() {
    let mut store = store(&[USER]);
    assert!(codes(&mut store).contains(&Code::UnknownModule));
    put(&mut store, BASE.0, BASE.1);
    assert_eq!(codes(&mut store), []);
    store.remove_module("base");
    assert!(codes(&mut store).contains(&Code::UnknownModule));
    // The new module takes over the input of the removed one, but is not the one that `user` imports.
    put(&mut store, "another", BASE.1);
    assert!(codes(&mut store).contains(&Code::UnknownModule));
}

#[test]
fn a_remembered_diagnostic_follows_the_declaration_that_it_points_at() {
    let mut store = store(&[BASE, ("user", "import base\nprecedencegroup G {}")]);
    let line = |store: &mut Store| report(store)[0].related[0].location.start().0;
    assert_eq!(line(&mut store), 1);
    put(&mut store, "base", "\n\nprecedencegroup G {}");
    assert_eq!(line(&mut store), 3);
    assert!(ran(&mut store).iter().all(|query| !query.contains("user")));
    put(&mut store, "base", "precedencegroup First {}\nprecedencegroup G {}");
    assert_eq!(line(&mut store), 2);
}

#[test]
fn a_selection_parses_no_module_that_it_does_not_see() {
    let mut store = store(&[]);
    store.select(Some([Path::new("user").into()].into_iter().collect()));
    for (name, text) in [BASE, USER, OTHER] {
        put(&mut store, name, text);
    }
    let mut queries = ran(&mut store);
    queries.retain(|query| query.starts_with("parse("));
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

#[test]
fn the_hint_for_an_unknown_name_says_why_its_declaration_is_not_seen() {
    let hint = |import: &str| {
        let user = format!("{import}\ninfix operator + : G");
        let mut store =
            store(&[("base", "precedencegroup G {}\nprecedencegroup H {}"), ("user", &user)]);
        report(&mut store)[0].related[0].message.clone()
    };
    assert_eq!(hint(""), "`base` declares it, but is not imported here");
    let left_out = "`base` declares it, but an import leaves it out or renames it";
    assert_eq!(hint("import base { hiding: (\"G\") }"), left_out);
    assert_eq!(hint("import base { only: (\"H\") }"), left_out);
}

#[test]
fn the_modules_that_get_no_hint_are_counted() {
    let declarers = ["a", "b", "c", "d", "e"].map(|name| (name, "precedencegroup Missing {}"));
    let mut store = store(&[&declarers[..], &[OTHER]].concat());
    let error = report(&mut store).remove(0);
    assert_eq!(error.related.len(), 3);
    assert_eq!(error.notes, ["5 modules declare it"]);
}
