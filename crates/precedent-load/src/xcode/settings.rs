//! The few build settings that decide a target's module, from the project and its `.xcconfig` files.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::disk::Disk;
use crate::paths::join;

/// Settings may refer to each other in a circle, so a value expands at most this many references.
const MAX_REFERENCES: usize = 50;

/// At most this many `.xcconfig` files are read for one target.
const MAX_FILES: usize = 100;

pub(super) struct Settings {
    values: FxHashMap<String, String>,
    included: FxHashSet<PathBuf>,
}

impl Settings {
    pub(super) fn new(project: &str, target: &str) -> Self {
        let defaults = [
            ("PROJECT_NAME", project),
            ("PROJECT", project),
            ("TARGET_NAME", target),
            ("TARGETNAME", target),
            ("PRODUCT_NAME", "$(TARGET_NAME)"),
            ("PRODUCT_MODULE_NAME", "$(PRODUCT_NAME)"),
        ];
        Self {
            values: defaults
                .into_iter()
                .map(|(key, value)| (key.to_owned(), value.to_owned()))
                .collect(),
            included: FxHashSet::default(),
        }
    }

    pub(super) fn set(&mut self, key: &str, value: &str) {
        let inherited = self.values.get(key).map_or("", String::as_str);
        self.values.insert(key.to_owned(), value.replacen("$(inherited)", inherited, 1));
    }

    pub(super) fn include(&mut self, disk: &Disk<'_>, file: &Path) {
        let is_new = self.included.len() < MAX_FILES && self.included.insert(file.to_owned());
        let Some(Ok(source)) = is_new.then(|| disk.read(file)) else { return };
        for line in source.text.trim_start_matches('\u{feff}').split(['\n', '\r']) {
            let line = line.split("//").next().unwrap_or_default().trim();
            match (
                line.strip_prefix("#include").and_then(|rest| rest.split('"').nth(1)),
                line.split_once('='),
            ) {
                (Some(other), _) => self.include(disk, &join(file.parent().unwrap_or(file), other)),
                (None, Some((key, value))) => {
                    self.set(key.trim(), value.trim().trim_end_matches(';'))
                }
                (None, None) => {}
            }
        }
    }

    /// `None` if it is empty, or refers to a setting that is not known.
    fn expanded(&self, key: &str) -> Option<String> {
        let mut value = self.values.get(key)?.clone();
        for _ in 0..MAX_REFERENCES {
            let Some(start) = value.rfind("$(").max(value.rfind("${")) else {
                return Some(value).filter(|value| !value.is_empty());
            };
            let end = start + value[start..].find([')', '}'])?;
            // What follows a colon makes an identifier of the value, as is done to every module's name.
            let name = value[start + 2..end].split(':').next()?;
            value.replace_range(start..=end, &self.values.get(name)?.clone());
        }
        None
    }

    pub(super) fn module_name(&self) -> Option<String> {
        self.expanded("SWIFT_MODULE_NAME").or_else(|| self.expanded("PRODUCT_MODULE_NAME"))
    }

    /// Before Swift 6, Xcode turns regex literals on unless it is told not to, and older versions of
    /// Xcode do not have them. So the number alone does not tell how `/…/` is read.
    pub(super) fn swift_version(&self) -> Option<u8> {
        let major: u8 = self.expanded("SWIFT_VERSION")?.split('.').next()?.parse().ok()?;
        (major != 5 || self.expanded("SWIFT_ENABLE_BARE_SLASH_REGEX").as_deref() == Some("NO"))
            .then_some(major)
    }
}
