//! The patches that `precedent fix` prints.

use crate::encodings::{cr, crlf, latin1, utf8_with_mark, utf16_be, utf16_le};
use crate::{git, scratch};

const BROKEN: &str = "// é\nstruct S {\n  func + (a: S, b: S) {}\n}";

/// A name that needs care in the header of a patch. Only Unix allows a quote in one.
fn awkward_name(number: usize) -> String {
    let quote = if cfg!(unix) && number == 0 { "\"" } else { "" };
    format!("é dir/{quote}{number}.swift")
}

#[test]
fn git_applies_a_patch_whatever_the_line_ends_encoding_and_name() {
    let ways: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        |text| utf8_with_mark(&format!("{text}\n")),
        crlf,
        cr,
        latin1,
        utf16_le,
        |text| utf16_be(&format!("{text}\n")),
    ];
    let scratch = scratch();
    for (number, save) in ways.iter().enumerate() {
        scratch.write(&awkward_name(number), save(BROKEN));
    }
    let patch = scratch.command("fix").arg(scratch.path("")).output().unwrap().stdout;
    scratch.write("fix.patch", patch);
    git(&scratch, "", "apply fix.patch");

    let fixed = BROKEN.replace("func", "static func");
    for (number, save) in ways.iter().enumerate() {
        assert_eq!(scratch.read(&awkward_name(number)), save(&fixed), "way {number}");
    }
}

#[test]
fn a_patch_that_git_will_refuse_says_so() {
    let mut scratch = scratch();
    scratch.write("a.swift", BROKEN);
    scratch.write("inner/b.txt", "");
    scratch.current = "inner".into();
    let run = scratch.run("fix ../a.swift");
    assert!(run.err.contains("`git apply` will not take the patch for `../a.swift`"), "{run:?}");
}
