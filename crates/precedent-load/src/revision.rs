//! A folder as it was at a git revision.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::Error;

/// Copies `folder` at `revision` into a temporary folder, and returns that with the copy's path.
/// The repository's own index and files are not touched.
pub fn export_revision(folder: &Path, revision: &str) -> Result<(TempDir, PathBuf), Error> {
    let failed =
        |cause: String| Error::Other(format!("cannot read git revision `{revision}`: {cause}"));
    let scratch = TempDir::new().map_err(|error| failed(error.to_string()))?;
    let git = |at: &Path, arguments: &[OsString]| {
        let mut command = Command::new("git");
        command.current_dir(at).env("GIT_INDEX_FILE", scratch.path().join("index")).args(arguments);
        let output =
            command.output().map_err(|error| failed(format!("cannot run git: {error}")))?;
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim().to_owned();
        if output.status.success() {
            Ok(text(&output.stdout))
        } else {
            Err(failed(text(&output.stderr)))
        }
    };
    let top = PathBuf::from(git(folder, &["rev-parse".into(), "--show-toplevel".into()])?);
    let tree = git(
        folder,
        &[
            "rev-parse".into(),
            "--verify".into(),
            "--end-of-options".into(),
            format!("{revision}:./").into(),
        ],
    )?;
    let copy = scratch.path().join("tree");
    let mut prefix = OsString::from("--prefix=");
    prefix.push(copy.join(""));
    git(&top, &["read-tree".into(), tree.into()])?;
    git(&top, &["checkout-index".into(), "--all".into(), prefix])?;
    Ok((scratch, copy))
}
