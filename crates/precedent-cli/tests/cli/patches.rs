//! The patches that `precedent fix` prints.

use crate::{git, scratch};

const BROKEN: &str = "// é\nstruct S {\n  func + (a: S, b: S) {}\n}";

#[test]
fn git_applies_a_patch_whatever_the_line_ends_encoding_and_name() {
    let ways: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}\n").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.chars().map(|character| character as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}\n").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let (scratch, name) = (scratch(), |number: usize| {
        format!("é dir/{}{number}.swift", if cfg!(unix) && number == 0 { "\"" } else { "" })
    });
    ways.iter()
        .enumerate()
        .for_each(|(number, save)| _ = scratch.write(&name(number), save(BROKEN)));
    scratch
        .write("fix.patch", scratch.command("fix").arg(scratch.path("")).output().unwrap().stdout);
    git(&scratch, "", "apply fix.patch");
    for (number, save) in ways.iter().enumerate() {
        assert_eq!(
            scratch.read(&name(number)),
            save(&BROKEN.replace("func", "static func")),
            "way {number}"
        );
    }
}

#[test]
fn a_patch_that_git_will_refuse_says_so() {
    let mut scratch = scratch();
    scratch.write("a.swift", BROKEN).write("inner/b.txt", "");
    scratch.current = "inner".into();
    assert!(
        scratch
            .run("fix ../a.swift")
            .err
            .contains("`git apply` will not take the patch for `../a.swift`")
    );
}
