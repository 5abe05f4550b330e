//! Files as people save them, files that cannot be read, and output that is hard to show.

use std::io::Read;
use std::process::Stdio;

const PROJECT: [(&str, &str); 5] = [
    (
        "é dir/Package.swift",
        "// é\nlet p = Package(\nname: \"P\", targets: [.target(name: \"A\", path: \"a b\")])\n",
    ),
    ("é dir/a b/ü.swift", "// é\nlet s = \"é\"\nlet x = a + b * c\nlet y = a << b << c\n"),
    ("é dir/precedent.toml", "# é\ntable = \"t.prec\"\n[levels]\nnon-associative = \"warn\"\n"),
    ("é dir/t.prec", "// é\nimport swift\ninfix operator <+> : AdditionPrecedence\n"),
    ("a.carbon", "// é\nfn F() {\n  G(\"é\", a + b * c);\n  G(a * b & c);\n}\n"),
];

/// The folds and the diagnostics, without columns and offsets.
fn results(save: impl Fn(&str, &str) -> Vec<u8>) -> Vec<String> {
    let scratch = crate::scratch();
    for (path, text) in PROJECT {
        scratch.write(path, save(path, text));
    }
    let lines = ["fold 'é dir'", "check 'é dir'", "fold a.carbon", "check a.carbon"]
        .map(|verb| scratch.json(verb));
    let keys = ["file", "operator", "group", "certain", "severity", "code", "line"];
    lines.concat().iter().map(|line| keys.map(|key| line[key].to_string()).join(" ")).collect()
}

#[test]
fn saving_a_file_another_way_changes_nothing() {
    let clean = results(|_, text| text.into());
    assert_eq!(clean.len(), 10, "{clean:#?}");
    let ways: [fn(&str) -> Vec<u8>; 7] = [
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.trim_end().into(),
        |text| text.replace(" = ", "\t=\t").replace(" + ", "\t+\t").replace(" : ", "\t:\t").into(),
    ];
    for (number, save) in ways.into_iter().enumerate() {
        assert_eq!(results(|_, text| save(text)), clean, "way {number}");
    }
    let shebang = |_: &str, text: &str| {
        format!("#!/usr/bin/env x{}", &text[text.find('\n').unwrap()..]).into()
    };
    assert_eq!(results(shebang), clean);

    for (latin, _) in PROJECT {
        let mut found = results(|path, text| match path == latin {
            true => text.chars().map(|character| character as u8).collect(),
            false => text.into(),
        });
        let warnings = found.extract_if(.., |line| line.contains("invalid-encoding")).count();
        assert_eq!((warnings, &found), (1, &clean), "{latin}");
    }
}

#[test]
fn an_unreadable_file_is_named_and_the_others_are_checked() {
    let scratch = crate::scratch();
    scratch.write("binary.swift", [0, 0, 0, 7, 0]).write("odd.swift", [0xff, 0xfe, b'a']);
    scratch.write("plain.swift", "a == b == c");
    std::fs::File::create(scratch.path("huge.swift")).unwrap().set_len((64 << 20) + 1).unwrap();
    let reports = scratch.json("check");
    let causes = ["binary file", "64 MiB", "not valid UTF-16", "need parentheses"];
    assert_eq!(reports.len(), causes.len());
    for (report, cause) in reports.iter().zip(causes) {
        assert!(report["message"].as_str().unwrap().contains(cause), "{report}");
    }
}

#[cfg(unix)]
#[test]
fn a_loop_of_links_is_read_once() {
    let scratch = crate::scratch();
    scratch.write("a/b/c.swift", "a == b == c");
    for (target, link) in [("..", "a/b/up"), ("self", "a/self"), ("b", "a/again")] {
        std::os::unix::fs::symlink(target, scratch.path(link)).unwrap();
    }
    assert_eq!(scratch.json("check").len(), 1);
}

#[test]
fn reports_clip_lines_cap_repeats_and_hide_control_characters() {
    let scratch = crate::scratch();
    scratch.write("a.swift", "\"\u{1b}[2J\" == b == c; ".repeat(2000));
    let run = scratch.run("check");
    assert!(run.out.lines().all(|line| line.chars().count() < 200));
    assert!(run.out.contains("1975 more `non-associative` errors"));
    assert!(!run.out.contains('\u{1b}') && !scratch.run("fold").out.contains('\u{1b}'));
    assert!(scratch.run("check --color always").out.contains("\u{1b}[31m"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let scratch = crate::scratch();
    scratch.write("a.swift", "a + b * c\n".repeat(10_000));
    let mut child =
        scratch.command("fold").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn output_does_not_depend_on_the_number_of_threads() {
    let scratch = crate::scratch();
    for file in 0..40 {
        scratch.write(
            &format!("{file}.swift"),
            "infix operator <+>\na + b <+> c\n".repeat(1 + file % 3),
        );
    }
    let one = scratch.run("fold --format json -j 1");
    assert_eq!(one.status, 1);
    assert_eq!(scratch.run("fold --format json -j 4"), one);
}
