//! `precedent.toml`.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobSet};
use precedent_core::internal::nearest;
use precedent_core::{Code, Rules};
use serde::Deserialize;
use toml::Spanned;

use crate::disk::Disk;
use crate::paths::within;
use crate::{Error, Note};

pub(crate) const FILE_NAME: &str = "precedent.toml";
const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    Allow,
    Warn,
    Deny,
}

#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<u32>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Written {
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
    levels: BTreeMap<Spanned<String>, Level>,
}

pub(crate) struct Config {
    pub(crate) root: PathBuf,
    pub(crate) swift_version: Option<u8>,
    pub(crate) lists_modules: bool,
    pub(crate) rules: Option<Rules>,
    pub(crate) table: Option<String>,
    pub(crate) import_paths: Vec<PathBuf>,
    pub(crate) exclude: Exclusion,
    pub(crate) modules: Vec<ModuleGlobs>,
    pub(crate) levels: Vec<(Code, Level)>,
    pub(crate) warning: Option<Note>,
}

pub(crate) struct ModuleGlobs {
    pub(crate) name: String,
    pub(crate) globs: GlobSet,
    /// The part of each glob before its first wildcard.
    pub(crate) bases: Vec<PathBuf>,
    /// The error to give if the globs match nothing.
    pub(crate) empty: Error,
}

/// Globs of what is not to be read.
#[derive(Clone)]
pub(crate) struct Exclusion {
    base: PathBuf,
    globs: GlobSet,
}

impl Exclusion {
    /// On the command line, a glob without a slash matches at any depth.
    pub(crate) fn of_options(base: PathBuf, patterns: &[String]) -> Result<Self, Error> {
        let invalid =
            |cause: globset::Error| Error::Other(format!("cannot exclude by this glob: {cause}"));
        let mut set = GlobSet::builder();
        for pattern in patterns {
            let anchored = if pattern.trim_end_matches('/').contains('/') {
                pattern.clone()
            } else {
                format!("**/{pattern}")
            };
            add_glob(&mut set, &anchored).map_err(invalid)?;
        }
        Ok(Self { base, globs: set.build().map_err(invalid)? })
    }

    /// A path outside the base is matched as `../path`.
    pub(crate) fn matches(&self, path: &Path) -> bool {
        let relative = |(up, folder)| {
            Some(
                std::iter::repeat_n(Path::new(".."), up)
                    .chain([within(path, folder)?])
                    .collect::<PathBuf>(),
            )
        };
        let is_absolute_match =
            || self.globs.matches(path).len() > self.globs.matches(&self.base).len();
        !self.globs.is_empty()
            && (self
                .base
                .ancestors()
                .enumerate()
                .find_map(relative)
                .is_some_and(|path| self.globs.is_match(path))
                || is_absolute_match())
    }
}

/// A folder stands for all that is in it.
fn add_glob(set: &mut globset::GlobSetBuilder, pattern: &str) -> Result<(), globset::Error> {
    let plain = plain(pattern);
    let whole = if plain == "." { "**".to_owned() } else { format!("{plain}/**") };
    [plain, &whole].into_iter().try_for_each(|glob| {
        GlobBuilder::new(glob).literal_separator(true).build().map(|glob| _ = set.add(glob))
    })
}

pub(crate) fn read(disk: &Disk<'_>, root: &Path) -> Result<Config, Error> {
    let path = root.join(FILE_NAME);
    let source = disk.read(&path)?;
    // TOML has no byte-order mark, no lone CR, and no control characters in comments.
    let text = source
        .text
        .trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace('\u{1a}', "\u{fffd}");
    let error = |span: Range<usize>, message: String| {
        let line = text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1;
        Error::Config { path: path.clone(), line, message }
    };
    let invalid = |cause: toml::de::Error| {
        error(cause.span().unwrap_or_default(), with_suggestion(cause.message()))
    };
    let version = toml::from_str::<Versioned>(&text).map_err(invalid)?.version;
    if let Some(version) = version.filter(|version| *version.get_ref() != VERSION) {
        return Err(error(
            version.span(),
            format!("this file has format version {version}, and the newest known is {VERSION}"),
        ));
    }
    let written: Written = toml::from_str(&text).map_err(invalid)?;
    let globs = |patterns: &[Spanned<String>]| {
        let mut set = GlobSet::builder();
        for pattern in patterns {
            add_glob(&mut set, pattern.get_ref())
                .map_err(|cause| error(pattern.span(), cause.to_string()))?;
        }
        set.build().map_err(|cause| error(0..0, cause.to_string()))
    };
    let module = |(name, patterns): (&String, &Spanned<Vec<Spanned<String>>>)| {
        let literal = |part: &&str| !part.contains(['*', '?', '[', '{']);
        let base = |pattern: &Spanned<String>| {
            plain(pattern.get_ref())
                .split('/')
                .take_while(literal)
                .collect::<Vec<_>>()
                .join("/")
                .into()
        };
        Ok(ModuleGlobs {
            name: name.clone(),
            globs: globs(patterns.get_ref())?,
            bases: patterns.get_ref().iter().map(base).collect(),
            empty: error(
                patterns.span(),
                format!("no source file matches the globs of module `{name}`"),
            ),
        })
    };
    let level = |(code, level): (&Spanned<String>, &Level)| {
        Ok((code.get_ref().parse().map_err(|message| error(code.span(), message))?, *level))
    };
    let swift_version = |version: Spanned<toml::Value>| {
        let written = version.get_ref().to_string();
        let major = written
            .trim_matches('"')
            .split('.')
            .next()
            .and_then(|major| major.parse().ok())
            .filter(|major| (4..=6).contains(major));
        major.ok_or_else(|| {
            error(version.span(), format!("unknown Swift version {written}; expected 4, 5 or 6"))
        })
    };
    Ok(Config {
        root: root.to_owned(),
        swift_version: written.swift_version.map(swift_version).transpose()?,
        lists_modules: !written.modules.is_empty(),
        warning: source.warning().map(|diagnostic| Note {
            path: path.clone(),
            text: source.text.clone(),
            diagnostic,
        }),
        rules: written
            .rules
            .map(|rules| rules.get_ref().parse().map_err(|message| error(rules.span(), message)))
            .transpose()?,
        table: written.table,
        import_paths: written.import_paths,
        exclude: Exclusion { base: root.to_owned(), globs: globs(&written.exclude)? },
        modules: written.modules.iter().map(module).collect::<Result<_, Error>>()?,
        levels: written.levels.iter().map(level).collect::<Result<_, Error>>()?,
    })
}

fn plain(pattern: &str) -> &str {
    pattern.trim_end_matches('/').trim_start_matches("./")
}

/// serde quotes an unknown word and then those it knows; this adds the nearest of them.
fn with_suggestion(message: &str) -> String {
    let message =
        message.replace("unknown field", "unknown key").replace("unknown variant", "unknown level");
    let mut quoted = message.split('`').skip(1).step_by(2);
    let near = quoted
        .next()
        .filter(|_| message.starts_with("unknown"))
        .and_then(|word| Some((word, nearest(word, quoted)?)));
    match (near, message.split('`').next()) {
        (Some((word, near)), Some(start)) => format!("{start}`{word}`; did you mean `{near}`?"),
        _ => message,
    }
}
