//! Large, deep and unfinished input. Each test runs on a thread of the default size.

use std::path::{Path, PathBuf};

use precedent::{Code, Language, Workspace};

use crate::{codes, groupings, single};

#[test]
fn a_million_operands_fold_and_print_to_the_left() {
    let mut workspace = single(Language::Swift, &format!("a{}", "+a".repeat(999_999)));
    let expected = format!("{}a + a{}", "(".repeat(999_998), ") + a".repeat(999_998));
    assert!(groupings(&mut workspace) == [expected]);
}

#[test]
fn a_million_operands_fold_and_print_to_the_right() {
    let mut workspace = single(Language::Swift, &format!("a{}", "=a".repeat(999_999)));
    let expected = format!("{}a = a{}", "a = (".repeat(999_998), ")".repeat(999_998));
    assert!(groupings(&mut workspace) == [expected]);
}

#[test]
fn nesting_is_read_up_to_the_limit_and_named_past_it() {
    let cases = [
        (Language::Swift, "", "f { a + ", " }", ""),
        (Language::Swift, "", "(a + ", ")", ""),
        (Language::Swift, "", "\"\\(a + ", ")\"", ""),
        (Language::Swift, "", "#if A\na + b\n", "\n#endif", ""),
        (Language::Carbon, "var x: T = ", "(a + ", ")", ";"),
    ];
    for (language, before, open, close, after) in cases {
        let nested =
            |depth| format!("{before}{}b{}{after}", open.repeat(depth), close.repeat(depth));
        let mut workspace = single(language, &nested(1000));
        assert_eq!(codes(&mut workspace), [], "{open}");
        assert_eq!(groupings(&mut workspace).len(), 1000, "{open}");
        assert_eq!(codes(&mut single(language, &nested(1001))), [Code::LimitExceeded], "{open}");
    }
}

#[test]
fn in_a_file_of_very_many_items_all_are_folded_and_diagnostics_end_at_a_limit() {
    let mut workspace = single(Language::Swift, &"a<+>b\n".repeat(100_500));
    let found = codes(&mut workspace);
    assert_eq!(found[99_999..], [Code::UnknownOperator, Code::LimitExceeded]);
    assert_eq!(workspace.take_work().sequences_folded, 100_500);
}

#[test]
fn a_long_run_of_angle_brackets_is_comparisons() {
    let mut workspace = single(Language::Swift, &format!("a{}", "<a".repeat(50_000)));
    assert_eq!(codes(&mut workspace), [Code::NonAssociative]);
}

#[test]
fn a_chain_of_modules_is_no_chain_of_queries() {
    let mut workspace = single(Language::Swift, "import M5000\nlet x = a <+> b * c");
    for module in 0..=5000 {
        let text = match module {
            0 => "infix operator <+> : AdditionPrecedence".to_owned(),
            _ => format!("@_exported import M{}", module - 1),
        };
        workspace.add_module(&format!("M{module}"), Language::Swift);
        workspace.set_file(&format!("M{module}"), module.to_string(), text).unwrap();
    }
    assert_eq!(groupings(&mut workspace), ["a <+> (b * c)"]);
    workspace.set_file("M0", "0", "infix operator <+> : BitwiseShiftPrecedence").unwrap();
    assert_eq!(groupings(&mut workspace), ["(a <+> b) * c"]);
}

#[test]
fn groups_are_ordered_across_any_stretch_of_a_chain_of_modules() {
    const LAST: usize = 700;
    let operator = |at: usize| -> String {
        at.to_string()
            .bytes()
            .map(|digit| b"+-*%<>&|^~"[usize::from(digit - b'0')] as char)
            .collect()
    };
    // Each group is above the one before, and each module's second group is below the one before.
    let text = |at: usize, linked: bool| {
        let (import, above, below) = match at.checked_sub(1) {
            Some(before) if linked => (
                format!("@_exported import M{before}"),
                format!("higherThan: Up{before}"),
                format!("lowerThan: Down{before}"),
            ),
            Some(before) => (format!("@_exported import M{before}"), String::new(), String::new()),
            None => Default::default(),
        };
        let name = operator(at);
        format!(
            "{import}\nprecedencegroup Up{at} {{ {above} }}\nprecedencegroup Down{at} {{ {below} }}\n\
             infix operator ↑{name} : Up{at}\ninfix operator ↓{name} : Down{at}"
        )
    };
    let rng = &mut fastrand::Rng::with_seed(1);
    let pairs: Vec<_> = (0..30).map(|_| (rng.usize(..300), rng.usize(400..=LAST))).collect();
    let (mut uses, mut expected) = (format!("import M{LAST}\n"), Vec::new());
    for (early, late) in pairs.iter().map(|&(early, late)| (operator(early), operator(late))) {
        uses += &format!("a ↑{early} b ↑{late} c\na ↓{early} b ↓{late} c\n");
        expected.extend([format!("a ↑{early} (b ↑{late} c)"), format!("(a ↓{early} b) ↓{late} c")]);
    }
    let mut workspace = single(Language::Swift, &uses);
    let set = |workspace: &mut Workspace, at: usize, linked| {
        workspace.set_file(&format!("M{at}"), at.to_string(), text(at, linked)).unwrap();
    };
    for at in 0..=LAST {
        workspace.add_module(&format!("M{at}"), Language::Swift);
        set(&mut workspace, at, true);
    }
    assert_eq!(groupings(&mut workspace), expected);

    set(&mut workspace, 350, false);
    let diagnostics = workspace.analysis().file_diagnostics("a").unwrap();
    let unordered = diagnostics.iter().filter(|found| found.code == Code::UnorderedGroups);
    assert_eq!(unordered.count(), expected.len());
}

#[test]
fn a_ladder_of_diamonds_is_not_walked_path_by_path() {
    let rung = |at: usize| {
        let side = format!("{{ higherThan: T{} }}", at - 1);
        format!("precedencegroup L{at} {side}\nprecedencegroup R{at} {side}\n")
            + &format!("precedencegroup T{at} {{ higherThan: L{at}, R{at} }}\n")
    };
    let ends = "precedencegroup T0 {}\ninfix operator <+> : T0\ninfix operator <*> : T2000\n";
    let text = (1..=2000).map(rung).collect::<String>() + ends + "a <+> b <*> c";
    let mut workspace = single(Language::Swift, &text);
    assert_eq!(codes(&mut workspace), []);
    assert_eq!(groupings(&mut workspace), ["a <+> (b <*> c)"]);
}

/// Each source in a fixture below `path`, with its language.
fn sources(path: PathBuf, found: &mut Vec<(Language, String)>) {
    if let Ok(entries) = path.read_dir() {
        return entries.for_each(|entry| sources(entry.unwrap().path(), found));
    }
    if path.extension().is_some_and(|extension| extension == "case") {
        for step in std::fs::read_to_string(path).unwrap().split("\n//- ") {
            let (header, text) = step.split_once('\n').unwrap_or_default();
            let language = match header.starts_with("each") {
                true if header.contains("carbon") => Some(Language::Carbon),
                true => Some(Language::Swift),
                false => Language::of_path(header),
            };
            found.extend(language.map(|language| (language, text.to_owned())));
        }
    }
}

#[test]
fn every_prefix_of_every_fixture_gets_well_placed_diagnostics() {
    let mut all = Vec::new();
    sources(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data"), &mut all);
    assert!(all.len() > 100);
    for language in [Language::Swift, Language::Carbon, Language::Table] {
        let mut workspace = Workspace::new();
        workspace.add_module("main", language);
        for (_, text) in all.iter().filter(|(of, _)| *of == language) {
            // Together, the prefixes of a text share one pass over the declarations.
            for (end, _) in text.char_indices() {
                workspace.set_file("main", end.to_string(), &text[..end]).unwrap();
            }
            for found in workspace.analysis().diagnostics() {
                let location = &found.location;
                assert!(location.source().get(location.range()).is_some(), "{found}");
            }
            workspace.remove_module("main");
            workspace.add_module("main", language);
        }
    }
}
