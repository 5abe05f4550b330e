//! Files as people save them, files that cannot be read, and output that is hard to show.

use std::io::Read;
use std::process::Stdio;

use crate::encodings::{cr, crlf, latin1, utf8_with_mark, utf16_be, utf16_le};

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

/// The folds and the diagnostics, without columns and offsets. `save` gives the bytes of a file from
/// its path and its text.
fn results(save: impl Fn(&str, &str) -> Vec<u8>) -> Vec<String> {
    let scratch = crate::scratch();
    for (path, text) in PROJECT {
        scratch.write(path, save(path, text));
    }
    let fields = ["file", "operator", "group", "certain", "severity", "code", "line"];
    let mut results = Vec::new();
    for arguments in ["fold 'é dir'", "check 'é dir'", "fold a.carbon", "check a.carbon"] {
        for line in scratch.json(arguments) {
            results.push(fields.map(|field| line[field].to_string()).join(" "));
        }
    }
    results
}

fn without_last_break(text: &str) -> Vec<u8> {
    text.trim_end().into()
}

fn with_tabs(text: &str) -> Vec<u8> {
    text.replace(" = ", "\t=\t").replace(" + ", "\t+\t").replace(" : ", "\t:\t").into()
}

/// It takes the place of the comment on the first line.
fn with_shebang(text: &str) -> Vec<u8> {
    let (_, rest) = text.split_once('\n').unwrap();
    format!("#!/usr/bin/env x\n{rest}").into()
}

#[test]
fn saving_a_file_another_way_changes_nothing() {
    let plain = results(|_, text| text.into());
    assert_eq!(plain.len(), 10, "{plain:#?}");
    let ways =
        [utf8_with_mark, utf16_le, utf16_be, crlf, cr, without_last_break, with_tabs, with_shebang];
    for (number, save) in ways.into_iter().enumerate() {
        assert_eq!(results(|_, text| save(text)), plain, "way {number}");
    }
}

#[test]
fn a_file_in_latin1_only_adds_a_warning() {
    let plain = results(|_, text| text.into());
    for (chosen, _) in PROJECT {
        let mut found =
            results(|path, text| if path == chosen { latin1(text) } else { text.into() });
        assert_eq!(found.len(), plain.len() + 1, "{chosen}");
        found.retain(|line| !line.contains("invalid-encoding"));
        assert_eq!(found, plain, "{chosen}");
    }
}

#[test]
fn an_unreadable_file_is_named_and_the_others_are_checked() {
    let scratch = crate::scratch();
    scratch.write("binary.swift", [0, 0, 0, 7, 0]);
    scratch.write("odd.swift", [0xff, 0xfe, b'a']);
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
    assert!(!run.out.contains('\u{1b}'));
    assert!(!scratch.run("fold").out.contains('\u{1b}'));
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
    assert_eq!(output.status.code(), Some(0));
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
}

#[test]
fn output_does_not_depend_on_the_number_of_threads() {
    let scratch = crate::scratch();
    for file in 0..40 {
        let text = "infix operator <+>\na + b <+> c\n".repeat(1 + file % 3);
        scratch.write(&format!("{file}.swift"), text);
    }
    let one = scratch.run("fold --format json -j 1");
    assert_eq!(one.status, 1);
    assert_eq!(scratch.run("fold --format json -j 4"), one);
}
