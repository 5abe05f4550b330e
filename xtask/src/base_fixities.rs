//! Writes the fixities that each module of Haskell's `base` exports, as GHCi's `:info` reports them.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::Write as _;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

/// A command whose output parts that of the commands around it.
const SEPARATOR_COMMAND: &str = ":type \"separator\"\n";
const SEPARATOR_OUTPUT: &str = "\"separator\" ::";

/// What `base` 4.17 added to `Data.Bits`, by its documentation. An older GHC does not know these, and
/// without them newer code would fold wrongly.
const LATER_IN_DATA_BITS: [(&str, &str); 5] =
    [(".^.", "6"), (".>>.", "8"), (".<<.", "8"), ("!>>.", "8"), ("!<<.", "8")];

/// All that a table says about an operator.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Attributes {
    level: String,
    associativity: &'static str,
    /// The class or the type that it is a member of.
    owner: Option<String>,
}

pub(crate) fn write(path: &Path) -> Result<()> {
    let version = base_field("version")?;
    let mut text = format!(
        "The fixities of base {}. `cargo xtask base-fixities` writes this file.\n",
        version.trim()
    );
    for entry in base_field("exposed-modules")?.split(',') {
        // A module of another package is listed as `Name from package:Name`.
        let module = entry.split_whitespace().next().context("a module has no name")?;
        writeln!(text, "[{module}]")?;
        for (attributes, names) in operators_of(module)? {
            let Attributes { level, associativity, owner } = attributes;
            let names: Vec<String> = names.iter().map(|name| format!("{name:?}")).collect();
            let owner = owner.map(|owner| format!(" memberOf: {owner:?}")).unwrap_or_default();
            let attributes = format!("associativity: {associativity}{owner}");
            writeln!(text, "infix operator {} : {level} {{ {attributes} }}", names.join(" "))?;
        }
    }
    Ok(std::fs::write(path, text)?)
}

fn base_field(field: &str) -> Result<String> {
    let mut command = Command::new("ghc-pkg");
    let output = command.args(["field", "base", field, "--simple-output"]).output();
    Ok(String::from_utf8(output.context("cannot run `ghc-pkg`")?.stdout)?)
}

/// The values of a module that have a fixity or are spelt with symbols.
fn operators_of(module: &str) -> Result<BTreeMap<Attributes, Vec<String>>> {
    let completions = ghci(module, ":complete repl 100000 \"Q.\"\n".to_owned())?;
    let mut names = Vec::new();
    for line in completions.lines() {
        let name = line.strip_prefix("\"Q.").and_then(|rest| rest.strip_suffix('"'));
        names.extend(name.map(|name| name.replace("\\\\", "\\")));
    }
    let mut commands = String::new();
    for name in &names {
        let value = if is_word(name) { format!("Q.{name}") } else { format!("(Q.{name})") };
        commands += &format!("{SEPARATOR_COMMAND}:type {value}\n");
        commands += &format!("{SEPARATOR_COMMAND}:info {value}\n");
    }
    let output = ghci(module, commands)?;
    let answers: Vec<&str> = output.split(SEPARATOR_OUTPUT).skip(1).collect();

    let mut operators = BTreeMap::<Attributes, Vec<String>>::new();
    for (name, [type_answer, info]) in names.iter().zip(answers.as_chunks().0) {
        // Only a value has a type. The fixity of a type operator means nothing in an expression.
        let is_value = type_answer.contains("::");
        let fixity = info.lines().find(|line| line.starts_with("infix"));
        if is_value && (fixity.is_some() || !is_word(name)) {
            let attributes = attributes(fixity.unwrap_or("infixl 9"), owner_in(info))?;
            let spelling = if is_word(name) { format!("`{name}`") } else { name.clone() };
            operators.entry(attributes).or_default().push(spelling);
        }
    }
    if matches!(module, "Data.Bits" | "Foreign") {
        for (name, level) in LATER_IN_DATA_BITS {
            if !names.iter().any(|known| known == name) {
                let attributes = attributes(&format!("infixl {level}"), None)?;
                operators.entry(attributes).or_default().push(name.to_owned());
            }
        }
    }
    Ok(operators)
}

fn is_word(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

fn attributes(fixity: &str, owner: Option<String>) -> Result<Attributes> {
    let mut words = fixity.split(' ');
    let associativity = match words.next() {
        Some("infixl") => "left",
        Some("infixr") => "right",
        _ => "none",
    };
    let level = words.next().context("a fixity has no level")?.to_owned();
    Ok(Attributes { level, associativity, owner })
}

/// The class or the type within which `:info` shows a member. Its kind stands first, as `type T :: …`.
fn owner_in(info: &str) -> Option<String> {
    let mut kinds = info.lines().filter_map(|line| line.strip_prefix("type "));
    let name = kinds.find(|line| !line.starts_with("role "))?.split(' ').next()?;
    let mut name = name.trim_matches(['(', ')']);
    while name.starts_with(char::is_uppercase)
        && let Some((_module, rest)) = name.split_once('.')
    {
        name = rest;
    }
    Some(name.to_owned())
}

/// Runs commands with `module` in scope as `Q`.
fn ghci(module: &str, commands: String) -> Result<String> {
    let mut ghci = Command::new("ghci");
    ghci.args(["-v0", "-w", "-ignore-dot-ghci", "-XNoImplicitPrelude", "-XMagicHash"]);
    ghci.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut ghci = ghci.spawn().context("cannot run `ghci`")?;
    let mut input = ghci.stdin.take().context("`ghci` has no input")?;
    let script = format!("import qualified {module} as Q\n{commands}");
    // It answers while it reads, so another thread has to write.
    std::thread::spawn(move || input.write_all(script.as_bytes()));
    Ok(String::from_utf8(ghci.wait_with_output()?.stdout)?)
}
