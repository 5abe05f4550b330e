//! `precedent watch`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use precedent_fixtures::Scratch;
use serde_json::Value;

const FAULT: &str = "func g() { a == b == c }";

/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// A running `precedent watch --format json`.
struct Watch {
    child: Child,
    lines: Receiver<Value>,
}

impl Watch {
    fn start(scratch: &Scratch) -> Self {
        Self::spawn(scratch.command("watch --format json").stderr(Stdio::null()))
    }

    fn spawn(command: &mut Command) -> Self {
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        let (sender, lines) = channel();
        std::thread::spawn(move || {
            for line in output.lines().map_while(Result::ok) {
                _ = sender.send(serde_json::from_str(&line).unwrap());
            }
        });
        Self { child, lines }
    }

    /// Waits for a revision with diagnostics in just these files, since a slow machine may show one
    /// save as several. Returns the line that ends the revision.
    #[track_caller]
    fn until(&self, files: &[&str]) -> Value {
        let mut seen = Vec::new();
        loop {
            let line = self.lines.recv_timeout(PATIENCE).expect("no such revision");
            if let Some(file) = line["file"].as_str() {
                seen.push(file.to_owned());
            } else if seen == files {
                return line;
            } else {
                seen.clear();
            }
        }
    }

    #[cfg(target_os = "linux")]
    fn count_watched_folders(&self) -> usize {
        let mut count = 0;
        for descriptor in std::fs::read_dir(format!("/proc/{}/fdinfo", self.child.id())).unwrap() {
            let info = std::fs::read_to_string(descriptor.unwrap().path()).unwrap_or_default();
            count += info.matches("inotify wd").count();
        }
        count
    }

    #[cfg(target_os = "linux")]
    fn signal(&self, name: &str) {
        let kill = format!("kill -{name} {}", self.child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

#[track_caller]
fn assert_work(revision: &Value, files_parsed: u64, sequences_folded: u64) {
    assert_eq!(revision["files_parsed"], files_parsed, "{revision}");
    assert_eq!(revision["sequences_folded"], sequences_folded, "{revision}");
}

/// Runs `precedent` with two file descriptors to spare. That is enough to read files on one thread,
/// and too few for a watcher, which needs three.
#[cfg(target_os = "linux")]
pub(crate) fn unable_to_watch(scratch: &Scratch, arguments: &str) -> Command {
    let script = format!(r#"ulimit -n 5 && exec "$0" -j 1 {arguments}"#);
    let mut command = Command::new("sh");
    command.args(["-c", &script, crate::BINARY]).current_dir(scratch.path(""));
    command
}

#[test]
fn each_kind_of_change_is_rechecked() {
    let manifest = |path: &str| {
        format!("let p = Package(name: \"P\", targets: [.target(name: \"A\", path: \"{path}\")])")
    };
    let scratch = crate::scratch();
    scratch.write("Package.swift", manifest("one"));
    scratch.write("two/c.swift", FAULT);
    scratch.write("one/a.swift", "func f() { a + b }");
    scratch.write("one/b.swift", "func h() { a * b }");
    let watch = Watch::start(&scratch);
    assert_work(&watch.until(&[]), 2, 2);

    scratch.write("one/.a.tmp", format!("func f() {{ a + b }}\n{FAULT}"));
    std::fs::rename(scratch.path("one/.a.tmp"), scratch.path("one/a.swift")).unwrap();
    assert_work(&watch.until(&["one/a.swift"]), 1, 1);

    scratch.write("one/new/d.swift", FAULT);
    assert_work(&watch.until(&["one/a.swift", "one/new/d.swift"]), 1, 1);

    std::fs::remove_file(scratch.path("one/a.swift")).unwrap();
    assert_work(&watch.until(&["one/new/d.swift"]), 0, 0);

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
    let near = r#".package(path: "../far/Near")"#;
    let remote = r#".package(url: "https://example.com/Remote", from: "1.0.0")"#;
    let targets = r#".target(name: "A")"#;
    let manifest =
        format!(r#"Package(name: "A", dependencies: [{near}, {remote}], targets: [{targets}])"#);
    scratch.write("app/Package.swift", manifest);
    scratch.write("app/Sources/A/a.swift", "import Remote\nlet x = 1 <+> 2");
    scratch.current = "app".into();
    let watch = Watch::start(&scratch);
    watch.until(&["Package.swift", "Sources/A/a.swift", "Sources/A/a.swift"]);
    scratch.write("far/Near/Package.swift", "");
    watch.until(&["Sources/A/a.swift", "Sources/A/a.swift"]);
    let operator = "infix operator <+>\npublic func <+> (a: Int, b: Int) {}";
    scratch.write("app/.build/checkouts/Remote/Sources/Remote/a.swift", operator);
    scratch.write("app/.build/checkouts/Remote/Package.swift", "");
    watch.until(&[]);
}

#[cfg(unix)]
#[test]
fn it_hears_a_link_that_goes_and_the_file_behind_it() {
    let mut scratch = crate::scratch();
    scratch.write("app/a.swift", "");
    scratch.write("elsewhere/b.swift", "");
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
    scratch.write("a.swift", "");
    scratch.write(".gitignore", "out/");
    for number in 0..50 {
        scratch.write(&format!("out/{number}/x"), "");
        scratch.write(&format!(".build/{number}/x"), "");
    }
    let watch = Watch::start(&scratch);
    watch.until(&[]);
    let watched = watch.count_watched_folders();
    assert!(watched < 20, "{watched}");

    // While the process is stopped, the system's queue of events overflows and loses the last.
    watch.signal("STOP");
    for number in 0..10_000 {
        scratch.write(&format!("{}.txt", number % 2), "");
    }
    scratch.write("new/b.swift", FAULT);
    watch.signal("CONT");
    watch.until(&["new/b.swift"]);
    scratch.write("new/b.swift", "");
    watch.until(&[]);
}

#[cfg(target_os = "linux")]
#[test]
fn it_says_so_and_goes_on_when_nothing_can_be_watched() {
    let scratch = crate::scratch();
    scratch.write("a.swift", "");
    let mut command = unable_to_watch(&scratch, "watch --format json");
    let mut watch = Watch::spawn(command.stderr(Stdio::piped()));
    watch.until(&[]);
    scratch.write("a.swift", FAULT);
    watch.until(&["a.swift"]);
    scratch.write("new/b.swift", FAULT);
    watch.until(&["a.swift", "new/b.swift"]);

    watch.child.kill().unwrap();
    let errors = std::io::read_to_string(watch.child.stderr.take().unwrap()).unwrap();
    assert_eq!(errors.matches("cannot watch").count(), 1, "{errors}");
}
