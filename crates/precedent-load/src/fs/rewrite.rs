//! Writing a fixed text back to its file, so that nothing of the user's is lost.

use std::fs::{self, Metadata};
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::encoding::read;
use super::paths::parent;
use crate::error::LoadError;

const HAS_CHANGED: &str = "it has changed since it was read, and was left alone";

/// Replaces the text of a file, if it still is `before`. The file is whole at every moment, and
/// keeps its encoding, owner and permissions; a symbolic link to it stays one.
pub fn rewrite(path: &Path, before: &str, after: &str) -> Result<(), LoadError> {
    let failed = |error: io::Error| LoadError::write(path, error);
    let real = fs::canonicalize(path).map_err(failed)?;
    let metadata = fs::metadata(&real).map_err(failed)?;
    let current = read(&real)?;
    // Through a link, the same fix may have reached the file already.
    if *current.text == *after {
        return Ok(());
    }
    if *current.text != *before {
        return Err(LoadError::write(path, HAS_CHANGED));
    }
    if metadata.permissions().readonly() {
        return Err(LoadError::write(path, "it is read-only"));
    }
    let Some(bytes) = current.encode(after) else {
        return Err(LoadError::write(path, "the fix would lose bytes that are not UTF-8"));
    };
    let replacement = write_beside(&real, &bytes, &metadata).map_err(failed)?;
    // Writing takes time, in which an editor may have saved the file.
    if read(&real)? != current {
        return Err(LoadError::write(path, HAS_CHANGED));
    }
    replacement.persist(&real).map_err(|error| failed(error.error))?;
    Ok(())
}

/// A temporary file in the folder of `file`, with these contents and that file's `metadata`.
fn write_beside(file: &Path, bytes: &[u8], metadata: &Metadata) -> io::Result<NamedTempFile> {
    let mut temporary = NamedTempFile::new_in(parent(file))?;
    temporary.write_all(bytes)?;
    #[cfg(unix)]
    copy_owner(metadata, temporary.as_file())?;
    temporary.as_file().set_permissions(metadata.permissions())?;
    temporary.as_file().sync_all()?;
    Ok(temporary)
}

#[cfg(unix)]
fn copy_owner(from: &Metadata, to: &fs::File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    // Only a privileged user may give a file away, and only such a user needs to.
    _ = fchown(to, Some(from.uid()), None);
    if to.metadata()?.gid() != from.gid() && fchown(to, None, Some(from.gid())).is_err() {
        return Err(io::Error::other("it would lose its group, which you are not in"));
    }
    Ok(())
}
