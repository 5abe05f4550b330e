//! A fix as a unified diff that `git apply` takes.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use precedent::analysis::FileFix;
use similar::udiff::UnifiedHunkHeader;
use similar::{Algorithm, ChangeTag};

/// How many unchanged lines stand around each change.
const CONTEXT: usize = 3;

/// After this long, a diff is still right but may not be the shortest.
const PATIENCE: Duration = Duration::from_secs(5);

pub(crate) struct Patch<'a> {
    fix: &'a FileFix,
    /// From the current folder and free of links, as git needs it; `None` if the file is outside.
    relative_path: Option<PathBuf>,
}

impl<'a> Patch<'a> {
    pub(crate) fn new(fix: &'a FileFix) -> Self {
        let current = Path::new(".").canonicalize().unwrap_or_default();
        let real = fix.path().canonicalize().unwrap_or_else(|_| current.join(fix.path()));
        Self { fix, relative_path: real.strip_prefix(&current).ok().map(Path::to_owned) }
    }

    /// `git apply` refuses a patch for a file outside the current folder.
    pub(crate) fn is_outside_current_folder(&self) -> bool {
        self.relative_path.is_none()
    }

    /// The patch in UTF-8, for reading.
    pub(crate) fn to_text(&self) -> String {
        let patch = self.unified_diff(self.fix.before().as_bytes(), self.fix.after().as_bytes());
        String::from_utf8_lossy(&patch).into_owned()
    }

    /// The patch in the file's own encoding, for applying.
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        match self.fix.bytes() {
            Ok([before, after]) => self.unified_diff(&before, &after),
            Err(_) => self.to_text().into_bytes(),
        }
    }

    /// The name of the file in a header, where git expects `a/` or `b/` before a relative path.
    fn file_name(&self, prefix: &str) -> String {
        let path = self.relative_path.as_deref().unwrap_or(self.fix.path());
        let mut name = Vec::new();
        if !path.is_absolute() {
            name.extend(prefix.as_bytes());
        }
        name.extend(path.as_os_str().as_encoded_bytes());
        quote_for_git(&name)
    }

    fn unified_diff(&self, before: &[u8], after: &[u8]) -> Vec<u8> {
        let old = lines_for_git(before);
        let new = lines_for_git(after);
        let deadline = Some(Instant::now() + PATIENCE);
        let steps = similar::capture_diff_slices_deadline(Algorithm::Myers, &old, &new, deadline);

        let header = format!("--- {}\n+++ {}\n", self.file_name("a/"), self.file_name("b/"));
        let mut patch = header.into_bytes();
        for hunk in similar::group_diff_ops(steps, CONTEXT) {
            patch.extend(format!("{}\n", UnifiedHunkHeader::new(&hunk)).bytes());
            for change in hunk.iter().flat_map(|step| step.iter_changes(&old, &new)) {
                patch.push(match change.tag() {
                    ChangeTag::Equal => b' ',
                    ChangeTag::Delete => b'-',
                    ChangeTag::Insert => b'+',
                });
                patch.extend(change.value());
                if !patch.ends_with(b"\n") {
                    patch.extend(b"\n\\ No newline at end of file\n");
                }
            }
        }
        patch
    }
}

/// For git only a line feed ends a line, so the text is cut at nothing else.
fn lines_for_git(text: &[u8]) -> Vec<&[u8]> {
    text.split_inclusive(|&byte| byte == b'\n').collect()
}

fn quote_for_git(name: &[u8]) -> String {
    let needs_quotes = |c: char| c.is_control() || c == '"' || c == '\\';
    if let Ok(name) = str::from_utf8(name)
        && !name.contains(needs_quotes)
    {
        // A tab ends a name that has spaces.
        return if name.contains(' ') { format!("{name}\t") } else { name.to_owned() };
    }
    let mut escaped = String::new();
    for &byte in name {
        if byte.is_ascii_alphanumeric() || b"/._-".contains(&byte) {
            escaped.push(char::from(byte));
        } else {
            escaped += &format!("\\{byte:03o}");
        }
    }
    format!("\"{escaped}\"")
}
