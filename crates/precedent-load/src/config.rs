//! `precedent.toml`.

pub(crate) mod globs;

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use globset::GlobSet;
use precedent_core::internal::nearest;
use precedent_core::{Code, Level, Rules};
use serde::Deserialize;
use toml::Spanned;

use self::globs::Exclusion;
use crate::error::LoadError;
use crate::fs::disk::Disk;
use crate::fs::encoding::SUBSTITUTE;
use crate::model::Note;

pub(crate) const FILE_NAME: &str = "precedent.toml";
const FORMAT_VERSION: u32 = 1;

pub(crate) struct Config {
    /// The folder that holds the file.
    pub(crate) root: PathBuf,
    pub(crate) rules: Option<Rules>,
    pub(crate) table: Option<String>,
    pub(crate) swift_version: Option<u8>,
    pub(crate) import_paths: Vec<PathBuf>,
    pub(crate) exclusion: Exclusion,
    /// If there are any, they take the place of all that a manifest or a project says.
    pub(crate) modules: Vec<ConfiguredModule>,
    pub(crate) levels: Vec<(Code, Level)>,
    pub(crate) encoding_warning: Option<Note>,
}

/// An entry of `[modules]`.
pub(crate) struct ConfiguredModule {
    pub(crate) name: String,
    pub(crate) globs: GlobSet,
    /// The part of each glob before its first wildcard.
    pub(crate) prefixes: Vec<PathBuf>,
    /// Where it is written.
    pub(crate) line: usize,
}

/// Read first, since a file of a newer format may have any other keys.
#[derive(Deserialize)]
struct VersionOnly {
    version: Option<Spanned<u32>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct RawConfig {
    #[serde(rename = "version")]
    _version: Option<u32>,
    rules: Option<Spanned<String>>,
    table: Option<String>,
    swift_version: Option<Spanned<toml::Value>>,
    #[serde(default)]
    import_paths: Vec<PathBuf>,
    #[serde(default)]
    exclude: Vec<Spanned<String>>,
    #[serde(default)]
    modules: BTreeMap<String, Spanned<Vec<Spanned<String>>>>,
    #[serde(default)]
    levels: BTreeMap<Spanned<String>, Spanned<String>>,
}

/// Reads the file in the folder `root`.
pub(crate) fn read(disk: &Disk<'_>, root: &Path) -> Result<Config, LoadError> {
    let path = root.join(FILE_NAME);
    let source = disk.read(&path)?;
    let file = ConfigFile::new(&path, &source.text);
    file.check_format_version()?;
    let raw: RawConfig = file.deserialize()?;

    let mut modules = Vec::new();
    for (name, patterns) in raw.modules {
        modules.push(ConfiguredModule {
            name,
            globs: file.globs(patterns.get_ref())?,
            prefixes: patterns
                .get_ref()
                .iter()
                .map(|one| globs::literal_prefix(one.get_ref()))
                .collect(),
            line: file.line_of(patterns.span()),
        });
    }
    let mut levels = Vec::new();
    for (code, level) in &raw.levels {
        levels.push((file.parse(code)?, file.parse(level)?));
    }
    Ok(Config {
        root: root.to_owned(),
        rules: raw.rules.map(|rules| file.parse(&rules)).transpose()?,
        table: raw.table,
        swift_version: raw.swift_version.map(|version| file.swift_version(&version)).transpose()?,
        import_paths: raw.import_paths,
        exclusion: Exclusion { base: root.to_owned(), globs: file.globs(&raw.exclude)? },
        modules,
        levels,
        encoding_warning: source.warning().map(|warning| Note::new(&path, &source.text, warning)),
    })
}

/// The text of the file, to which every error refers by its line.
struct ConfigFile<'a> {
    path: &'a Path,
    text: String,
}

impl<'a> ConfigFile<'a> {
    fn new(path: &'a Path, text: &str) -> Self {
        // TOML has no byte-order mark, no lone CR, and no control characters in comments.
        let text = text
            .trim_start_matches('\u{feff}')
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .replace(char::from(SUBSTITUTE), "\u{fffd}");
        Self { path, text }
    }

    fn line_of(&self, span: Range<usize>) -> usize {
        self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1
    }

    fn error(&self, span: Range<usize>, message: impl ToString) -> LoadError {
        LoadError::Config {
            path: self.path.to_owned(),
            line: self.line_of(span),
            message: message.to_string(),
        }
    }

    fn deserialize<T: serde::de::DeserializeOwned>(&self) -> Result<T, LoadError> {
        toml::from_str(&self.text).map_err(|cause| {
            let message = cause.message().replace("unknown field", "unknown key");
            self.error(cause.span().unwrap_or_default(), with_suggestion(message))
        })
    }

    fn check_format_version(&self) -> Result<(), LoadError> {
        match self.deserialize::<VersionOnly>()?.version {
            Some(version) if *version.get_ref() != FORMAT_VERSION => Err(self.error(
                version.span(),
                format!("this file has format version {version}, and the newest known is {FORMAT_VERSION}"),
            )),
            _ => Ok(()),
        }
    }

    fn parse<T: FromStr<Err = String>>(&self, value: &Spanned<String>) -> Result<T, LoadError> {
        value
            .get_ref()
            .parse()
            .map_err(|message| self.error(value.span(), with_suggestion(message)))
    }

    fn globs(&self, patterns: &[Spanned<String>]) -> Result<GlobSet, LoadError> {
        let mut set = GlobSet::builder();
        for pattern in patterns {
            globs::add(&mut set, pattern.get_ref())
                .map_err(|cause| self.error(pattern.span(), cause))?;
        }
        set.build().map_err(|cause| self.error(0..0, cause))
    }

    /// It may be written as `6`, `5.9` or `"5.9"`.
    fn swift_version(&self, value: &Spanned<toml::Value>) -> Result<u8, LoadError> {
        let written = value.get_ref().to_string();
        let major = written.trim_matches('"').split('.').next().unwrap_or_default();
        match major.parse() {
            Ok(major @ 4..=6) => Ok(major),
            _ => Err(self.error(
                value.span(),
                format!("unknown Swift version {written}; expected 4, 5 or 6"),
            )),
        }
    }
}

/// Shortens a message that quotes an unknown word, and then all known ones, to the nearest of those.
fn with_suggestion(message: String) -> String {
    let parts: Vec<&str> = message.split('`').collect();
    let [start, word, rest @ ..] = &parts[..] else { return message };
    let known = rest.iter().copied().skip(1).step_by(2);
    match nearest(word, known) {
        Some(near) if start.starts_with("unknown") => {
            format!("{start}`{word}`; did you mean `{near}`?")
        }
        _ => message,
    }
}
