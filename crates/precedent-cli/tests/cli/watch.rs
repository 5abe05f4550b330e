//! `precedent watch`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::Value;

use crate::support::Scratch;

struct Watch {
    child: Child,
    lines: Receiver<Value>,
}

impl Watch {
    fn start(scratch: &Scratch) -> Self {
        let mut command = scratch.command("watch --format json");
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let (output, (sender, lines)) = (BufReader::new(child.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            let mut lines = output.lines().map_while(Result::ok);
            lines.try_for_each(|line| sender.send(serde_json::from_str(&line).unwrap()))
        });
        Self { child, lines }
    }

    /// Waits for a revision with diagnostics in just these files, since a slow machine may show one
    /// save as several. Returns its files parsed and sequences folded.
    fn until(&self, files: &[&str]) -> [u64; 2] {
        let mut seen = Vec::new();
        loop {
            let line = self.lines.recv_timeout(Duration::from_secs(60)).expect("no such revision");
            match line["file"].as_str() {
                Some(file) => seen.push(file.to_owned()),
                None if std::mem::take(&mut seen) == files => {
                    return ["files_parsed", "sequences_folded"]
                        .map(|key| line[key].as_u64().unwrap());
                }
                None => {}
            }
        }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        _ = (self.child.kill(), self.child.wait());
    }
}

#[test]
fn each_kind_of_change_is_rechecked() {
    const FAULT: &str = "func g() { a == b == c }";
    let manifest = |path: &str| {
        format!("let p = Package(name: \"P\", targets: [.target(name: \"A\", path: \"{path}\")])")
    };
    let scratch = Scratch::new();
    scratch.write("Package.swift", manifest("one")).write("two/c.swift", FAULT);
    scratch.write("one/a.swift", "func f() { a + b }").write("one/b.swift", "func h() { a * b }");
    let watch = Watch::start(&scratch);
    assert_eq!(watch.until(&[]), [2, 2]);

    scratch.write("one/.a.tmp", format!("func f() {{ a + b }}\n{FAULT}"));
    std::fs::rename(scratch.path("one/.a.tmp"), scratch.path("one/a.swift")).unwrap();
    assert_eq!(watch.until(&["one/a.swift"]), [1, 1]);

    scratch.write("one/new/d.swift", FAULT);
    assert_eq!(watch.until(&["one/a.swift", "one/new/d.swift"]), [1, 1]);

    std::fs::remove_file(scratch.path("one/a.swift")).unwrap();
    assert_eq!(watch.until(&["one/new/d.swift"]), [0, 0]);

    scratch.write("one/new/d.swift", "");
    watch.until(&[]);

    scratch.write("Package.swift", manifest("two"));
    watch.until(&["two/c.swift"]);
}
