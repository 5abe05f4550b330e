//! `precedent watch`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::Value;

use precedent_fixtures::Scratch;

const FAULT: &str = "func g() { a == b == c }";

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
    let manifest = |path: &str| {
        format!("let p = Package(name: \"P\", targets: [.target(name: \"A\", path: \"{path}\")])")
    };
    let scratch = crate::scratch();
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

#[test]
fn it_hears_a_root_that_is_removed_and_made_again() {
    let mut scratch = crate::scratch();
    scratch.write("app/a.swift", "");
    scratch.current = "app".into();
    let watch = Watch::start(&scratch);
    watch.until(&[]);
    for name in ["b.swift", "c.swift"] {
        std::fs::remove_dir_all(scratch.path("app")).unwrap();
        scratch.write(&format!("app/deep/{name}"), FAULT);
        watch.until(&[&format!("deep/{name}")]);
        scratch.write(&format!("app/deep/{name}"), "");
        watch.until(&[]);
    }
}

#[test]
fn it_hears_a_missing_dependency_that_appears() {
    let mut scratch = crate::scratch();
    let dependencies = ".package(path: \"../far/Near\"), .package(url: \"https://example.com/Remote\", from: \"1.0.0\")";
    scratch.write(
        "app/Package.swift",
        format!(
            "Package(name: \"A\", dependencies: [{dependencies}], targets: [.target(name: \"A\")])"
        ),
    );
    scratch.write("app/Sources/A/a.swift", "");
    scratch.current = "app".into();
    let watch = Watch::start(&scratch);
    watch.until(&["Package.swift", "Package.swift"]);
    scratch.write("far/Near/Package.swift", "");
    watch.until(&["Package.swift"]);
    scratch.write("app/.build/checkouts/Remote/Package.swift", "");
    watch.until(&[]);
}

#[cfg(unix)]
#[test]
fn it_hears_a_link_that_goes_and_the_file_behind_it() {
    let mut scratch = crate::scratch();
    scratch.write("app/a.swift", "").write("elsewhere/b.swift", "");
    std::os::unix::fs::symlink("../elsewhere/b.swift", scratch.path("app/link.swift")).unwrap();
    scratch.current = "app".into();
    let watch = Watch::start(&scratch);
    watch.until(&[]);
    scratch.write("elsewhere/b.swift", FAULT);
    watch.until(&["link.swift"]);
    std::fs::remove_file(scratch.path("app/link.swift")).unwrap();
    watch.until(&[]);
}

#[cfg(target_os = "linux")]
#[test]
fn it_spends_no_watch_on_ignored_folders_and_outlives_an_overflow() {
    let scratch = crate::scratch();
    scratch.write("a.swift", "").write(".gitignore", "out/");
    (0..50).for_each(|number| {
        _ = scratch.write(&format!("out/{number}/x"), "").write(&format!(".build/{number}/x"), "")
    });
    let watch = Watch::start(&scratch);
    watch.until(&[]);
    let open = std::fs::read_dir(format!("/proc/{}/fdinfo", watch.child.id())).unwrap();
    let watches: usize = open
        .map(|entry| {
            std::fs::read_to_string(entry.unwrap().path())
                .unwrap_or_default()
                .matches("inotify wd")
                .count()
        })
        .sum();
    assert!(watches < 20, "{watches}");

    let signal = |name| {
        assert!(
            std::process::Command::new("sh")
                .args(["-c", &format!("kill -{name} {}", watch.child.id())])
                .status()
                .unwrap()
                .success()
        )
    };
    signal("STOP");
    (0..10_000).for_each(|number| _ = scratch.write(&format!("{}.txt", number % 2), ""));
    scratch.write("new/b.swift", FAULT);
    signal("CONT");
    watch.until(&["new/b.swift"]);
    scratch.write("new/b.swift", "");
    watch.until(&[]);
}
