//! The options and the words that only make sense for Swift.

use clap::{Args, Command};
use precedent::analysis::Migration;
use precedent::{Languages, Project};

/// Adds to the help what Swift needs said, or else hides the options and the verb that are for Swift.
pub(crate) fn adapt_help(command: Command, languages: &Languages) -> Command {
    let has_swift = languages.iter().any(|language| language.front_end().name() == "swift");
    if has_swift {
        return command
            .mut_arg("rules", |rules| {
                rules.help("`spec` or `swiftc` [default: `swiftc` with a Swift package or Xcode project, else `spec`]")
            })
            .mut_arg("import_path", |path| {
                path.help("A folder of `.swiftinterface` files, source modules or tables for imports to find")
            });
    }
    let hide = |command: Command, option: &str| command.mut_arg(option, |option| option.hide(true));
    hide(command, "swift_version").mut_subcommands(|verb| match verb.get_name() {
        "check" => hide(verb, "list_strays"),
        "fix" => hide(verb, "default_group"),
        "candidates" => verb.hide(true),
        _ => verb,
    })
}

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
