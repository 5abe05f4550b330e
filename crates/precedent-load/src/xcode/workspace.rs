//! `contents.xcworkspacedata`: XML whose `Group` and `FileRef` tags each have a `location`.

use std::path::{Path, PathBuf};

use crate::paths::join;

/// The path of each `FileRef`. `folder` holds the workspace.
pub(super) fn members(text: &str, folder: &Path) -> Vec<PathBuf> {
    let (mut groups, mut found) = (Vec::<PathBuf>::new(), Vec::new());
    for tag in text.split('<').filter_map(|rest| Some(rest.split_once('>')?.0)) {
        let group = groups.last().map_or(folder, PathBuf::as_path);
        let location = tag
            .split_once("location")
            .and_then(|(_, rest)| rest.split('"').nth(1)?.split_once(':'));
        let path = location.map_or(group.to_owned(), |(base, path)| {
            join(if base == "group" { group } else { folder }, unescaped(path))
        });
        match tag.split_whitespace().next() {
            Some("Group")
                if !tag.ends_with('/') && groups.len() < precedent_syntax::MAX_NESTING =>
            {
                groups.push(path)
            }
            Some("/Group") => _ = groups.pop(),
            Some("FileRef") => found.push(path),
            _ => {}
        }
    }
    found
}

fn unescaped(text: &str) -> String {
    let entities =
        [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&apos;", "'"), ("&amp;", "&")];
    entities
        .iter()
        .fold(text.to_owned(), |text, (entity, character)| text.replace(entity, character))
}
