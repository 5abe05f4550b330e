//! Reading one call such as `.target(name: "A", path: "a")`.

use precedent_syntax::TokenRange;

use super::constants::Constants;
use super::description::{Manifest, ManifestTarget, TargetDependency, TargetKind};
use super::language_mode;
use super::script::Call;
use super::values::Evaluator;

/// The kind of target that a function of `PackageDescription` makes.
pub(super) fn kind_made_by(function: &str) -> Option<TargetKind> {
    match function {
        "target" | "executableTarget" | "macro" => Some(TargetKind::Regular),
        "testTarget" => Some(TargetKind::Test),
        "plugin" => Some(TargetKind::Plugin),
        "systemLibrary" => Some(TargetKind::System),
        _ => None,
    }
}

/// The kind of target that a call may define. Functions of the same names also refer to a target
/// that is defined elsewhere, or use a plugin.
pub(super) fn kind_defined_by(call: Call<'_>) -> Option<TargetKind> {
    let kind = kind_made_by(call.function())?;
    let is_reference =
        call.has("condition") || (kind == TargetKind::Plugin && !call.has("capability"));
    (call.has("name") && !is_reference).then_some(kind)
}

/// Adds the target, once for each different reading of its arguments.
pub(super) fn read(
    constants: &Constants<'_>,
    call: Call<'_>,
    kind: TargetKind,
    certain: bool,
    manifest: &mut Manifest,
) {
    let first = manifest.targets.len();
    let span = constants.script.span(&call.argument("name").unwrap_or(call.tokens()));
    for values in Evaluator::all(constants) {
        let Some(name) = literal(values, call, "name", Evaluator::string, manifest) else { return };
        let mut exclude =
            literal(values, call, "exclude", Evaluator::strings, manifest).unwrap_or_default();
        // A resource is not compiled, whatever its extension.
        exclude.extend(
            literal(values, call, "resources", resource_paths, manifest).unwrap_or_default(),
        );
        let listed = values.known_elements(call, "dependencies").into_iter();
        let target = ManifestTarget {
            name,
            kind,
            path: literal(values, call, "path", Evaluator::string, manifest),
            sources: literal(values, call, "sources", Evaluator::strings, manifest),
            exclude,
            dependencies: listed.filter_map(|tokens| dependency(values, tokens)).collect(),
            version: language_mode::of_target(values, call, manifest.version),
            span,
            certain,
        };
        if !manifest.targets[first..].contains(&target) {
            manifest.targets.push(target);
        }
    }
}

/// The value of an argument. One that is there but not literal is noted as computed.
pub(super) fn literal<'a, T>(
    values: Evaluator<'a>,
    call: Call<'_>,
    label: &str,
    evaluate: fn(Evaluator<'a>, TokenRange) -> Option<T>,
    manifest: &mut Manifest,
) -> Option<T> {
    let argument = call.argument(label)?;
    if values.is_nil(&argument) {
        return None;
    }
    let value = evaluate(values, argument.clone());
    if value.is_none() {
        manifest.computed.push(values.script.span(&argument));
    }
    value
}

/// The paths in `[.copy("a"), .process("b")]`.
fn resource_paths(values: Evaluator<'_>, list: TokenRange) -> Option<Vec<String>> {
    let mut paths = Vec::new();
    for resource in values.elements(list)? {
        let path = values.script.as_call(&resource)?.arguments().into_iter().next()?;
        paths.push(values.string(path)?);
    }
    Some(paths)
}

/// Reads `"A"`, `.target(name: "A")` or `.product(name: "A", package: "p")`.
fn dependency(values: Evaluator<'_>, tokens: TokenRange) -> Option<TargetDependency> {
    let Some(call) = values.script.as_call(&tokens) else {
        return Some(TargetDependency { name: values.string(tokens)?, ..Default::default() });
    };
    let alias = |pair: TokenRange| {
        let [original, alias] = <[TokenRange; 2]>::try_from(values.script.split(pair, ":")).ok()?;
        Some((values.string(original)?, values.string(alias)?))
    };
    Some(TargetDependency {
        name: values.string_argument(call, "name")?,
        package: values.string_argument(call, "package"),
        aliases: values
            .known_elements(call, "moduleAliases")
            .into_iter()
            .filter_map(alias)
            .collect(),
    })
}
