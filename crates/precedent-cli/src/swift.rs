//! The options and the words that only make sense for Swift.

use clap::Args;
use precedent::Project;
use precedent::analysis::Migration;

pub(crate) const ABOUT: &str =
    "Checks, folds, draws and explains operator precedence in Swift, Carbon and `.prec` tables";

pub(crate) const LONG_ABOUT: &str = "\
Checks, folds, draws and explains operator precedence in Swift, Carbon and `.prec` tables.

A PATH says what to report on. The Swift package, Xcode project or `precedent.toml` around it says \
what to read. The default is `.`, and `-` is standard input.";

/// The name of standard input, unless the user gives one. Its extension picks the language.
pub(crate) const STDIN_FILENAME: &str = "stdin.swift";

#[derive(Args)]
pub(crate) struct VersionArgs {
    /// The Swift language mode: 4, 5 or 6 [default: that of the package or project]
    #[arg(long, global = true, value_name = "N", value_parser = major_version)]
    pub(crate) swift_version: Option<u8>,
}

/// Takes `5.9` as 5, since that is how build settings write it.
fn major_version(text: &str) -> Result<u8, &'static str> {
    let major = text.split('.').next().unwrap_or(text);
    match major.parse() {
        Ok(major @ 4..=6) => Ok(major),
        _ => Err("expected 4, 5 or 6"),
    }
}

#[derive(Args)]
pub(crate) struct StrayArgs {
    /// List the Swift files that belong to no target, and check nothing
    #[arg(long)]
    pub(crate) list_strays: bool,
}

/// What the summary of a check adds about the layout of the project.
pub(crate) fn layout_remarks(project: &Project) -> Vec<String> {
    let guess = project.guessed_from().map(|sign| {
        format!(
            "the modules are guessed from {} (`[modules]` in precedent.toml sets them)",
            sign.display()
        )
    });
    guess.into_iter().chain(stray_remark(project.strays().len())).collect()
}

fn stray_remark(strays: usize) -> Option<String> {
    match strays {
        0 => None,
        1 => Some("1 Swift file belongs to no target (`check --list-strays`)".to_owned()),
        _ => Some(format!("{strays} Swift files belong to no target (`check --list-strays`)")),
    }
}

#[derive(Args)]
pub(crate) struct MigrationArgs {
    /// Drop the bodies of Swift 2 operator declarations, which leaves them in the default group
    #[arg(long)]
    default_group: bool,
}

impl MigrationArgs {
    pub(crate) fn migration(&self) -> Migration {
        if self.default_group { Migration::DefaultGroup } else { Migration::KeepPrecedence }
    }
}
