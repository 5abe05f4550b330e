//! The few build settings that decide a target's module, from the project and its `.xcconfig` files.

use std::path::{Path, PathBuf};

use precedent_load::fs::disk::Disk;
use precedent_load::fs::paths::{join, parent};
use rustc_hash::{FxHashMap, FxHashSet};

/// Settings may refer to each other in a circle, so a value expands at most this many references.
const MAX_REFERENCES: usize = 50;

/// At most this many `.xcconfig` files are read for one target.
const MAX_FILES: usize = 100;

pub(super) struct BuildSettings {
    values: FxHashMap<String, String>,
    included: FxHashSet<PathBuf>,
}

impl BuildSettings {
    /// Xcode's defaults for a target of a project.
    pub(super) fn new(project: &str, target: &str) -> Self {
        let defaults = [
            ("PROJECT_NAME", project),
            ("PROJECT", project),
            ("TARGET_NAME", target),
            ("TARGETNAME", target),
            ("PRODUCT_NAME", "$(TARGET_NAME)"),
            ("PRODUCT_MODULE_NAME", "$(PRODUCT_NAME)"),
        ];
        let values = defaults.into_iter().map(|(key, value)| (key.to_owned(), value.to_owned()));
        Self { values: values.collect(), included: FxHashSet::default() }
    }

    /// Overrides the value so far, which `$(inherited)` stands for.
    pub(super) fn set(&mut self, key: &str, value: &str) {
        let inherited = self.values.get(key).map_or("", String::as_str);
        self.values.insert(key.to_owned(), value.replacen("$(inherited)", inherited, 1));
    }

    /// Takes in an `.xcconfig` file, and those that it includes.
    pub(super) fn include(&mut self, disk: &Disk<'_>, file: &Path) {
        if self.included.len() >= MAX_FILES || !self.included.insert(file.to_owned()) {
            return;
        }
        let text = disk.load(file).text;
        for line in text.trim_start_matches('\u{feff}').split(['\n', '\r']) {
            let line = line.split_once("//").map_or(line, |(before, _comment)| before).trim();
            if let Some(rest) = line.strip_prefix("#include")
                && let Some(other) = rest.split('"').nth(1)
            {
                self.include(disk, &join(parent(file), other));
            } else if let Some((key, value)) = line.split_once('=') {
                self.set(key.trim(), value.trim().trim_end_matches(';'));
            }
        }
    }

    /// `None` if the value is empty, or refers to a setting that is not known.
    fn expanded(&self, key: &str) -> Option<String> {
        let mut value = self.values.get(key)?.clone();
        for _ in 0..MAX_REFERENCES {
            // The last reference to open is an innermost one.
            let Some(start) = value.rfind("$(").max(value.rfind("${")) else {
                return (!value.is_empty()).then_some(value);
            };
            let end = start + value[start..].find([')', '}'])?;
            // What follows a colon makes an identifier of the value, as is done to every module's name.
            let name = value[start + 2..end].split(':').next()?;
            let replacement = self.values.get(name)?;
            value.replace_range(start..=end, replacement);
        }
        None
    }

    pub(super) fn module_name(&self) -> Option<String> {
        self.expanded("SWIFT_MODULE_NAME").or_else(|| self.expanded("PRODUCT_MODULE_NAME"))
    }

    /// Before Swift 6, Xcode turns regex literals on unless it is told not to, and older versions of
    /// Xcode do not have them. So for Swift 5 the number alone does not tell how `/…/` is read.
    pub(super) fn swift_version(&self) -> Option<u8> {
        let major: u8 = self.expanded("SWIFT_VERSION")?.split('.').next()?.parse().ok()?;
        let has_no_regexes =
            self.expanded("SWIFT_ENABLE_BARE_SLASH_REGEX").as_deref() == Some("NO");
        (major != 5 || has_no_regexes).then_some(major)
    }

    /// Whether the settings define a name for Swift's `#if`.
    pub(super) fn defines(&self, condition: &str) -> bool {
        let keys = ["SWIFT_ACTIVE_COMPILATION_CONDITIONS", "OTHER_SWIFT_FLAGS"];
        let values = keys.into_iter().filter_map(|key| self.values.get(key));
        let mut words = values.flat_map(|value| value.split([' ', '"']));
        words.any(|word| word.trim_start_matches("-D") == condition)
    }
}
