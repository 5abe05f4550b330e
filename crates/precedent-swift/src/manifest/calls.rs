//! Finding the calls that describe a package: `Package(…)`, its targets, products and dependencies.

use precedent_syntax::TokenRange;

use super::constants::Constants;
use super::description::{Manifest, PackageDependency, PackageLocation, Product};
use super::script::{Call, Script};
use super::values::Evaluator;
use super::{language_mode, targets};

pub(super) fn read_all(constants: &Constants<'_>, manifest: &mut Manifest) {
    let script = constants.script;
    // What a call of `Package` lists surely counts. Other calls may be made under a condition.
    let mut listed = Vec::new();
    for at in script.all().filter(|&at| script.word(at) == "Package") {
        if let Some(package) = script.call_of(at) {
            listed.extend(read_package(constants, package, manifest));
        }
    }
    let is_listed = |call: Call<'_>| listed.iter().any(|tokens| tokens.contains(&call.open));

    let values = Evaluator::first(constants);
    let mut at = 0;
    while at < script.tokens.len() {
        let name = at;
        at += 1;
        if !script.is_member(name) {
            continue;
        }
        let Some(call) = script.call_of(name) else {
            let decides_files =
                matches!(script.word(name), "path" | "sources" | "exclude" | "resources");
            if decides_files && script.is_changed(name) {
                manifest.computed.push(script.span_at(name));
            }
            continue;
        };
        if let Some(kind) = targets::kind_defined_by(call) {
            let may_be_mention = call.function() == "target" && call.arguments().len() == 1;
            targets::read(constants, call, kind, is_listed(call) || !may_be_mention, manifest);
            // The calls among its arguments only refer to other targets.
            at = call.tokens().end;
        } else if call.function() == "package" {
            read_dependency(values, call, is_listed(call), manifest);
        } else if matches!(call.function(), "library" | "executable") {
            manifest.products.extend(product(values, call));
        }
    }
}

/// Notes whether the list of targets is computed. Returns the targets and dependencies listed.
fn read_package(
    constants: &Constants<'_>,
    package: Call<'_>,
    manifest: &mut Manifest,
) -> Vec<TokenRange> {
    let script = constants.script;
    let mut listed = Vec::new();
    for values in Evaluator::all(constants) {
        if let Some(list) = package.argument("targets") {
            let targets = values.elements(list.clone());
            let is_literal = targets
                .as_ref()
                .is_some_and(|targets| targets.iter().all(|target| makes_target(script, target)));
            if !is_literal {
                manifest.computed.push(script.span(&list));
            }
            listed.extend(targets.unwrap_or_default());
        }
        let dependencies = package.argument("dependencies").and_then(|list| values.elements(list));
        listed.extend(dependencies.unwrap_or_default());
    }
    // A package may have no targets, but one that gets them afterwards computes them.
    if !package.has("targets") {
        let adds_targets = |&at: &usize| {
            script.word(at) == "targets" && script.is_member(at) && script.is_changed(at)
        };
        manifest.computed.extend(script.all().find(adds_targets).map(|at| script.span_at(at)));
    }
    manifest.version =
        language_mode::of_package(Evaluator::first(constants), package, manifest.version);
    listed
}

/// A manifest from before Swift 4 calls `Target` itself. That does not count, since such a
/// manifest leaves most targets to the folder conventions.
fn makes_target(script: Script<'_>, tokens: &TokenRange) -> bool {
    let Some(call) = script.as_call(tokens) else { return false };
    targets::kind_made_by(call.function()).is_some() || call.function() == "binaryTarget"
}

fn read_dependency(values: Evaluator<'_>, call: Call<'_>, certain: bool, manifest: &mut Manifest) {
    let address =
        values.string_argument(call, "url").or_else(|| values.string_argument(call, "id"));
    let location = match address {
        Some(address) => Some(PackageLocation::Remote(address)),
        None => targets::literal(values, call, "path", Evaluator::string, manifest)
            .map(PackageLocation::Path),
    };
    if let Some(location) = location {
        manifest.dependencies.push(PackageDependency {
            location,
            name: values.string_argument(call, "name"),
            span: values.script.span(&call.tokens()),
            certain,
        });
    }
}

fn product(values: Evaluator<'_>, call: Call<'_>) -> Option<Product> {
    let targets = values.strings(call.argument("targets")?)?;
    Some(Product { name: values.string_argument(call, "name")?, targets })
}
