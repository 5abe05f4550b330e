//! What `.gitignore` files match.

use std::path::Path;
use std::sync::Arc;

use ignore::Match;
use ignore::gitignore::Gitignore;

/// The `.gitignore` files that count in one folder, outermost first.
#[derive(Clone, Default)]
pub(super) struct Ignores(Vec<Arc<Gitignore>>);

impl Ignores {
    /// Those that the folders above `folder` contribute.
    pub(super) fn above(folder: &Path) -> Self {
        match folder.parent() {
            Some(parent) if !folder.join(".git").exists() => {
                Self::above(parent).enter(parent, |name| parent.join(name).exists())
            }
            _ => Self::default(),
        }
    }

    /// Those that count in `folder`, where `self` counts around it. `has` tells what is in it.
    pub(super) fn enter(mut self, folder: &Path, has: impl Fn(&str) -> bool) -> Self {
        // A repository does not heed the one around it.
        if has(".git") {
            self.0.clear();
        }
        if has(".gitignore") {
            // Like git, this skips the lines that are no valid patterns.
            let (patterns, _invalid) = Gitignore::new(folder.join(".gitignore"));
            self.0.push(Arc::new(patterns));
        }
        self
    }

    /// The innermost `.gitignore` that mentions the path decides.
    pub(super) fn matches(&self, path: &Path, is_folder: bool) -> bool {
        for patterns in self.0.iter().rev() {
            match patterns.matched(path, is_folder) {
                Match::None => {}
                Match::Ignore(_) => return true,
                Match::Whitelist(_) => return false,
            }
        }
        false
    }
}
