//! What a package or an Xcode project says that it depends on.

use std::path::PathBuf;

pub(crate) struct DeclaredDependencies {
    pub(crate) local: Vec<LocalReference>,
    pub(crate) remote: Vec<RemoteReference>,
    /// What fetches the remote ones.
    pub(crate) fetch_command: &'static str,
}

/// A package or a project that is on disk.
pub(crate) struct LocalReference {
    /// What the targets call it.
    pub(crate) name: String,
    pub(crate) path: PathBuf,
}

/// A package that has to be fetched.
pub(crate) struct RemoteReference {
    /// What the targets call it.
    pub(crate) name: String,
    pub(crate) identity: String,
    /// False if it is only added under some condition.
    pub(crate) is_required: bool,
}

impl DeclaredDependencies {
    pub(crate) fn new(fetch_command: &'static str) -> Self {
        Self { local: Vec::new(), remote: Vec::new(), fetch_command }
    }
}

impl RemoteReference {
    /// A package's identity is the last part of its URL without `.git`. A registry's `scope.name`
    /// is its own identity.
    pub(crate) fn to(address: &str) -> Self {
        let last = address.trim_end_matches('/').rsplit(['/', ':']).next().unwrap_or(address);
        let identity = last.strip_suffix(".git").unwrap_or(last);
        Self { name: identity.to_owned(), identity: identity.to_owned(), is_required: true }
    }
}
