//! What can be read from a `Package.swift` without running it.
//!
//! The file is checked by the full grammar. Targets are then found by their calls, wherever those
//! stand, so that the literal parts of a computed manifest still count.

mod calls;
mod constants;
mod description;
mod language_mode;
mod script;
mod targets;
mod values;

use std::sync::Arc;

use precedent_syntax::EntryPoint;
use rustc_hash::FxHashSet;

use self::constants::Constants;
pub use self::description::{
    Manifest, ManifestTarget, PackageDependency, PackageLocation, Product, TargetDependency,
    TargetKind,
};
pub use self::language_mode::tools_version;
use self::script::Script;
use crate::lexer::{Slash, lex};

/// The first tools version under which each file in `Snippets` is a module.
const FIRST_WITH_SNIPPETS: [u32; 3] = [5, 7, 0];

pub fn read_manifest(text: &Arc<str>) -> Manifest {
    let lexed = lex(text, Slash::MayStartRegex).tokens;
    // The brackets of a text that nests too deeply are not paired, so its calls cannot be read.
    let tokens = if lexed.too_deep.is_some() { &[] } else { &lexed.tokens[..] };
    let script = Script { text, tokens };
    let tools = tools_version(text);
    let mut manifest = Manifest {
        syntax_errors: crate::parse(text, EntryPoint::File.into()).diagnostics,
        version: tools.map(language_mode::default_for_tools),
        has_snippets: tools.is_none_or(|tools| tools >= FIRST_WITH_SNIPPETS),
        ..Manifest::default()
    };
    calls::read_all(&Constants::new(script), &mut manifest);
    language_mode::forget_uncertain_modes(script, &mut manifest);
    drop_mentions_of_targets(&mut manifest.targets);
    manifest.computed.sort_unstable();
    manifest.computed.dedup();
    manifest
}

/// A bare `.target(name:)` only mentions a target if another call defines one of that name.
fn drop_mentions_of_targets(targets: &mut Vec<ManifestTarget>) {
    let certain = targets.iter().filter(|target| target.certain);
    let defined: FxHashSet<String> = certain.map(|target| target.name.clone()).collect();
    targets.retain(|target| target.certain || !defined.contains(&target.name));
}
