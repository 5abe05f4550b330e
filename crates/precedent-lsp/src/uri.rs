//! Between paths and `file:` URIs.
//!
//! The work is done on plain strings, so that the rules of Windows can be tested on any system.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The `file:` URI of an absolute path. A relative path stays relative, and is only escaped.
pub fn uri_reference(path: &Path) -> String {
    if cfg!(windows) {
        windows_uri(&path.to_string_lossy())
    } else {
        unix_uri(path.as_os_str().as_encoded_bytes())
    }
}

/// `None` unless it is a `file:` URI that this system can open.
pub(crate) fn path_of(uri: &str) -> Option<PathBuf> {
    let path = if cfg!(windows) { windows_path(uri) } else { unix_path(uri) };
    path.map(PathBuf::from)
}

fn escape(path: &[u8]) -> String {
    percent_encode(path, ESCAPED).to_string()
}

fn unix_uri(path: &[u8]) -> String {
    let escaped = escape(path);
    if escaped.starts_with('/') {
        return format!("file:///{}", escaped.trim_start_matches('/'));
    }
    escaped
}

fn windows_uri(path: &str) -> String {
    let path = path.replace('\\', "/");
    // `canonicalize` gives verbatim paths, which start with `\\?\`. No URI has that prefix.
    let path = match path.strip_prefix("//?/UNC/") {
        Some(share) => format!("//{share}"),
        None => path.strip_prefix("//?/").unwrap_or(&path).to_owned(),
    };
    if path.starts_with("//") {
        // The server of a network path is the host of its URI.
        format!("file:{}", escape(path.as_bytes()))
    } else if starts_with_drive(&path) {
        let (drive, rest) = path.split_at(2);
        format!("file:///{drive}{}", escape(rest.as_bytes()))
    } else {
        escape(path.as_bytes())
    }
}

fn starts_with_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic())
}

/// A `file:` URI without its escapes.
struct FileUri {
    /// `None` for this machine.
    host: Option<String>,
    /// It starts with a slash.
    path: String,
}

fn parse(uri: &str) -> Option<FileUri> {
    let rest = percent_decode_str(uri.strip_prefix("file:")?).decode_utf8().ok()?;
    // Some clients write `file:/path`, with no place for a host.
    let (host, path) = match rest.strip_prefix("//") {
        Some(host_and_path) => host_and_path.split_at(host_and_path.find('/')?),
        None if rest.starts_with('/') => ("", &*rest),
        None => return None,
    };
    let host = if matches!(host, "" | "localhost") { None } else { Some(host.to_owned()) };
    Some(FileUri { host, path: path.to_owned() })
}

fn unix_path(uri: &str) -> Option<String> {
    let FileUri { host, path } = parse(uri)?;
    if host.is_some() { None } else { Some(path) }
}

fn windows_path(uri: &str) -> Option<String> {
    let FileUri { host, path } = parse(uri)?;
    let path = match host {
        Some(host) => format!("//{host}{path}"),
        None if starts_with_drive(&path[1..]) => path[1..].to_owned(),
        None => path,
    };
    Some(path.replace('/', "\\"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_paths_make_valid_uris() {
        for (path, uri) in [
            (r"C:\a b\é.swift", "file:///C:/a%20b/%C3%A9.swift"),
            (r"\\?\C:\a b\c.swift", "file:///C:/a%20b/c.swift"),
            (r"\\server\share\#.swift", "file://server/share/%23.swift"),
            (r"\\?\UNC\server\share\c.swift", "file://server/share/c.swift"),
            (r"Sources\a b.swift", "Sources/a%20b.swift"),
        ] {
            assert_eq!(windows_uri(path), uri);
        }
    }

    #[test]
    fn uris_make_windows_paths() {
        for (uri, path) in [
            ("file:///C:/a%20b/%C3%A9.swift", r"C:\a b\é.swift"),
            ("file:///c%3A/a.swift", r"c:\a.swift"),
            ("file://localhost/C:/a.swift", r"C:\a.swift"),
            ("file://server/share/a.swift", r"\\server\share\a.swift"),
            ("file:////server/share/a.swift", r"\\server\share\a.swift"),
        ] {
            assert_eq!(windows_path(uri).as_deref(), Some(path));
        }
    }

    #[test]
    fn unix_paths_go_there_and_back() {
        let uri = "file:///a%20b/%5C%3F%C3%A9.swift";
        assert_eq!(unix_uri(r"/a b/\?é.swift".as_bytes()), uri);
        assert_eq!(unix_path(uri).as_deref(), Some(r"/a b/\?é.swift"));
        assert_eq!(unix_path("file:/a").as_deref(), Some("/a"));
        assert_eq!(unix_path("file://localhost/a").as_deref(), Some("/a"));
        assert_eq!(unix_uri(b"a/\xff"), "a/%FF");
        for foreign in ["file://server/a", "file:a", "file://", "untitled:1", "git:/a"] {
            assert_eq!(unix_path(foreign), None, "{foreign}");
        }
    }
}
