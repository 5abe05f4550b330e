//! Globs of paths, in which a folder stands for all that is in it.

use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use crate::error::LoadError;
use crate::fs::paths::path_from;

/// Globs of what is not to be read.
pub(crate) struct Exclusion {
    /// Where the globs start.
    pub(super) base: PathBuf,
    pub(super) globs: GlobSet,
}

impl Exclusion {
    /// On the command line, a glob without a slash matches at any depth.
    pub(crate) fn from_options(base: PathBuf, patterns: &[String]) -> Result<Self, LoadError> {
        let invalid = |cause| LoadError::Other(format!("cannot exclude by this glob: {cause}"));
        let mut set = GlobSet::builder();
        for pattern in patterns {
            let has_slash = pattern.trim_end_matches('/').contains('/');
            let prefix = if has_slash { "" } else { "**/" };
            add(&mut set, &format!("{prefix}{pattern}")).map_err(invalid)?;
        }
        Ok(Self { base, globs: set.build().map_err(invalid)? })
    }

    pub(crate) fn matches(&self, path: &Path) -> bool {
        if self.globs.is_empty() {
            return false;
        }
        if path_from(&self.base, path).is_some_and(|relative| self.globs.is_match(relative)) {
            return true;
        }
        // A glob may be absolute. But `**/a` must not match all because the base is in a folder `a`.
        self.globs.matches(path).len() > self.globs.matches(&self.base).len()
    }
}

/// Adds globs for `pattern` and for all that is below it.
pub(super) fn add(set: &mut GlobSetBuilder, pattern: &str) -> Result<(), globset::Error> {
    let itself = trimmed(pattern);
    let below = if itself == "." { "**".to_owned() } else { format!("{itself}/**") };
    for glob in [itself, &below] {
        set.add(GlobBuilder::new(glob).literal_separator(true).build()?);
    }
    Ok(())
}

/// The part of a pattern before its first wildcard, which is where to look for matches.
pub(super) fn literal_prefix(pattern: &str) -> PathBuf {
    let parts = trimmed(pattern).split('/');
    let literal: Vec<&str> =
        parts.take_while(|part| !part.contains(['*', '?', '[', '{'])).collect();
    literal.join("/").into()
}

fn trimmed(pattern: &str) -> &str {
    pattern.trim_end_matches('/').trim_start_matches("./")
}
