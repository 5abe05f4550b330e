//! The Swift language mode of a package and of its targets, which decides whether `/…/` is a regex.

use precedent_syntax::TokenRange;

use super::description::Manifest;
use super::script::{Call, Script};
use super::values::Evaluator;

/// The version in a manifest's `swift-tools-version` comment.
pub fn tools_version(text: &str) -> Option<[u32; 3]> {
    let (_, rest) = text.split_once("swift-tools-version")?;
    let rest = rest.trim_start_matches([':', ' ', '\t']);
    let written = rest.split(|c: char| !c.is_ascii_digit() && c != '.').next()?;
    let mut numbers = written.split('.').map(|number| number.parse().ok());
    let major = numbers.next()??;
    let minor = numbers.next().flatten().unwrap_or(0);
    let patch = numbers.next().flatten().unwrap_or(0);
    Some([major, minor, patch])
}

/// The mode of a package that names none.
pub(super) fn default_for_tools([major, ..]: [u32; 3]) -> u8 {
    major.clamp(4, 6) as u8
}

/// The mode that a call of `Package` gives: the newest that it lists, or else `default`.
pub(super) fn of_package(
    values: Evaluator<'_>,
    package: Call<'_>,
    default: Option<u8>,
) -> Option<u8> {
    let list = package.argument("swiftLanguageModes").or(package.argument("swiftLanguageVersions"));
    let Some(list) = list else { return default };
    let mut newest = None;
    for mode in values.elements(list)? {
        newest = newest.max(Some(number_in(values.script, &mode)?));
    }
    newest
}

/// The mode that a target's settings give, or else that of its package.
pub(super) fn of_target(
    values: Evaluator<'_>,
    target: Call<'_>,
    of_package: Option<u8>,
) -> Option<u8> {
    let script = values.script;
    let Some(list) = target.argument("swiftSettings") else { return of_package };
    let Some(settings) = values.elements(list) else {
        let may_set_mode = script.text.contains("swiftLanguageMode(");
        return if may_set_mode { None } else { of_package };
    };
    let sets_mode = |setting: &&TokenRange| {
        script.as_call(setting).is_some_and(|call| call.function() == "swiftLanguageMode")
    };
    match settings.iter().find(sets_mode) {
        Some(setting) => number_in(script, setting),
        None => of_package,
    }
}

/// The major version in `.v5`, `.v4_2` or `.version("6")`.
fn number_in(script: Script<'_>, tokens: &TokenRange) -> Option<u8> {
    let mut runs = script.source(tokens).split(|c: char| !c.is_ascii_digit());
    runs.find(|digits| !digits.is_empty())?.parse().ok()
}

/// A manifest may give a setting to its targets in ways that no call of theirs shows. So where the
/// text has such a setting at all, the modes that it could change are taken as unknown.
pub(super) fn forget_uncertain_modes(script: Script<'_>, manifest: &mut Manifest) {
    let names_mode = script.all().any(|at| script.word(at) == "swiftLanguageMode");
    let changes_settings =
        script.all().any(|at| script.word(at) == "swiftSettings" && script.is_changed(at));
    let enables_regexes = ["BareSlashRegexLiterals", "enable-bare-slash-regex"]
        .iter()
        .any(|setting| script.text.contains(setting));
    // Swift 6 has regex literals with or without the setting.
    let may_gain_regexes = |version: Option<u8>| enables_regexes && version < Some(6);
    for target in &mut manifest.targets {
        if (names_mode && changes_settings) || may_gain_regexes(target.version) {
            target.version = None;
        }
    }
    if may_gain_regexes(manifest.version) {
        manifest.version = None;
    }
}
