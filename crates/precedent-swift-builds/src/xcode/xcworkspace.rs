//! `contents.xcworkspacedata`: XML whose `Group` and `FileRef` tags each have a `location`.

use std::path::{Path, PathBuf};

use precedent_load::fs::paths::join;

use super::description::MAX_DEPTH;

/// The path of each `FileRef`. `folder` holds the workspace.
pub(super) fn members(text: &str, folder: &Path) -> Vec<PathBuf> {
    let mut members = Vec::new();
    let mut open_groups: Vec<PathBuf> = Vec::new();
    for after_bracket in text.split('<') {
        let Some((tag, _)) = after_bracket.split_once('>') else { continue };
        let group = open_groups.last().map_or(folder, PathBuf::as_path);
        let path = match location_in(tag) {
            Some(("group", path)) => join(group, unescaped(path)),
            Some((_, path)) => join(folder, unescaped(path)),
            None => group.to_owned(),
        };
        match tag.split_whitespace().next() {
            Some("FileRef") => members.push(path),
            Some("Group") if !tag.ends_with('/') && open_groups.len() < MAX_DEPTH => {
                open_groups.push(path)
            }
            Some("/Group") => _ = open_groups.pop(),
            _ => {}
        }
    }
    members
}

/// The two parts of `location = "group:App/App.xcodeproj"`: where the path starts, and the path.
fn location_in(tag: &str) -> Option<(&str, &str)> {
    let (_, after_key) = tag.split_once("location")?;
    after_key.split('"').nth(1)?.split_once(':')
}

fn unescaped(text: &str) -> String {
    text.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&apos;", "'")
        .replace("&amp;", "&")
}
