//! A fix as a unified diff that `git apply` takes.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use precedent::analysis::FileFix;
use similar::{Algorithm, ChangeTag};

const CONTEXT: usize = 3;

/// After this long, a diff is still right but may not be the shortest.
const PATIENCE: Duration = Duration::from_secs(5);

pub(crate) struct Patch<'a> {
    fix: &'a FileFix,
    /// From the current folder and free of links, as git needs it; `None` if the file is outside.
    inside: Option<PathBuf>,
}

impl<'a> Patch<'a> {
    pub(crate) fn new(fix: &'a FileFix) -> Self {
        let here = Path::new(".").canonicalize().unwrap_or_default();
        let real = fix.path().canonicalize().unwrap_or(here.join(fix.path()));
        Self { fix, inside: real.strip_prefix(&here).ok().map(Path::to_owned) }
    }

    /// Why `git apply` will refuse it, if it will.
    pub(crate) fn obstacle(&self) -> Option<String> {
        let path = self.fix.path().display();
        self.inside.is_none().then(|| format!("`git apply` will not take the patch for `{path}`, which is outside the current folder; use `--write`"))
    }

    /// For reading.
    pub(crate) fn as_text(&self) -> String {
        String::from_utf8_lossy(
            &self.unified(self.fix.before().as_bytes(), self.fix.after().as_bytes()),
        )
        .into_owned()
    }

    /// In the file's own encoding.
    pub(crate) fn as_bytes(&self) -> Vec<u8> {
        self.fix
            .bytes()
            .map_or_else(|_| self.as_text().into(), |[before, after]| self.unified(&before, &after))
    }

    fn header(&self, side: &str) -> String {
        let path = self.inside.as_deref().unwrap_or(self.fix.path());
        let name = [
            if path.is_absolute() { "" } else { side }.as_bytes(),
            path.as_os_str().as_encoded_bytes(),
        ]
        .concat();
        match str::from_utf8(&name)
            .ok()
            .filter(|name| !name.contains(|c: char| c.is_control() || c == '"' || c == '\\'))
        {
            // A tab ends a name that has spaces.
            Some(name) => format!("{name}{}", if name.contains(' ') { "\t" } else { "" }),
            None => {
                let escaped = name.iter().map(|&byte| {
                    if byte.is_ascii_alphanumeric() || b"/._-".contains(&byte) {
                        char::from(byte).to_string()
                    } else {
                        format!("\\{byte:03o}")
                    }
                });
                format!("\"{}\"", escaped.collect::<String>())
            }
        }
    }

    /// For git only a line feed ends a line, so the texts are cut at nothing else.
    fn unified(&self, before: &[u8], after: &[u8]) -> Vec<u8> {
        let [old, new] =
            [before, after].map(|text| Vec::from_iter(text.split_inclusive(|&byte| byte == b'\n')));
        let steps = similar::capture_diff_slices_deadline(
            Algorithm::Myers,
            &old,
            &new,
            Some(Instant::now() + PATIENCE),
        );
        let mut patch =
            format!("--- {}\n+++ {}\n", self.header("a/"), self.header("b/")).into_bytes();
        for hunk in similar::group_diff_ops(steps, CONTEXT) {
            patch.extend(format!("{}\n", similar::udiff::UnifiedHunkHeader::new(&hunk)).bytes());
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
