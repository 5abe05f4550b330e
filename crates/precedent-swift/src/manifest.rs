//! What can be read from a `Package.swift` without running it.
//!
//! The file is checked by the full grammar. Targets are then found by their calls, wherever those
//! stand, so that the literal parts of a computed manifest still count.

mod script;
mod values;

use std::sync::Arc;

use precedent_core::Diagnostic;
use precedent_syntax::{EntryPoint, Span};

use self::script::{Script, Tokens};
use self::values::Values;
use crate::token::TokenKind;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Manifest {
    /// A target that the branches of an `#if` describe differently is here once for each.
    pub targets: Vec<Target>,
    /// The targets of each product.
    pub products: Vec<(String, Vec<String>)>,
    pub dependencies: Vec<Dependency>,
    /// The language mode of the package, if it is known whether `/…/` is a regex.
    pub version: Option<u8>,
    /// Whether each file in `Snippets` is a module.
    pub has_snippets: bool,
    /// The places where something that decides the modules is not a literal.
    pub computed: Vec<Span>,
    pub syntax_errors: Vec<Diagnostic<Span>>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Target {
    pub name: String,
    pub kind: TargetKind,
    pub path: Option<String>,
    pub sources: Option<Vec<String>>,
    /// What `exclude` and `resources` name.
    pub exclude: Vec<String>,
    pub needs: Vec<Need>,
    pub version: Option<u8>,
    pub span: Span,
    /// False for a bare `.target(name:)` outside the list of targets, which may name a dependency.
    pub certain: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TargetKind {
    Regular,
    Test,
    Plugin,
    /// A system library, which has no Swift declarations.
    System,
}

/// A target or a product that a target depends on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Need {
    pub name: String,
    pub package: Option<String>,
    /// Each module that it brings under another name, with that name.
    pub aliases: Vec<(String, String)>,
}

/// A package that this one depends on.
#[derive(Debug, PartialEq, Eq)]
pub struct Dependency {
    pub source: Source,
    pub name: Option<String>,
    pub span: Span,
    /// False if it is only added under some condition.
    pub certain: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Source {
    Path(String),
    /// A URL, or an identity in a registry.
    Remote(String),
}

/// The version in a manifest's `swift-tools-version` comment.
pub fn tools_version(text: &str) -> Option<[u32; 3]> {
    let (_, rest) = text.split_once("swift-tools-version")?;
    let digits = rest
        .trim_start_matches([':', ' ', '\t'])
        .split(|c: char| !c.is_ascii_digit() && c != '.')
        .next()?;
    let mut numbers = digits.split('.').map(|number| number.parse().ok());
    Some([
        numbers.next()??,
        numbers.next().flatten().unwrap_or(0),
        numbers.next().flatten().unwrap_or(0),
    ])
}

pub fn read_manifest(text: &Arc<str>) -> Manifest {
    let syntax_errors = crate::parse(text, EntryPoint::File.into()).diagnostics;
    let list = crate::lexer::lex(text, crate::lexer::Slash::MayStartRegex).tokens;
    let script = Script { text, tokens: if list.too_deep.is_some() { &[] } else { &list.tokens } };
    let tools = tools_version(text);
    let version = tools.map(|[major, ..]| major.clamp(4, 6) as u8);
    let manifest = Manifest {
        syntax_errors,
        version,
        has_snippets: tools.is_none_or(|tools| tools >= [5, 7, 0]),
        ..Manifest::default()
    };
    let mut reader = Reader { script, values: Values::new(script), listed: Vec::new(), manifest };
    reader.find_packages();
    reader.find_calls();
    let mut manifest = reader.manifest;

    // A setting may be given to the targets in any way, so it is enough that the text has it.
    let adds_regexes = ["BareSlashRegexLiterals", "enable-bare-slash-regex"]
        .iter()
        .any(|name| text.contains(name));
    for version in
        manifest.targets.iter_mut().map(|target| &mut target.version).chain([&mut manifest.version])
    {
        *version = version.filter(|&version| version >= 6 || !adds_regexes);
    }
    let certain: rustc_hash::FxHashSet<String> = manifest
        .targets
        .iter()
        .filter(|target| target.certain)
        .map(|target| target.name.clone())
        .collect();
    manifest.targets.retain(|target| target.certain || !certain.contains(&target.name));
    manifest.computed.sort_unstable();
    manifest.computed.dedup();
    manifest
}

struct Reader<'a> {
    script: Script<'a>,
    values: Values<'a>,
    /// The targets and dependencies that a call of `Package` lists.
    listed: Vec<Tokens>,
    manifest: Manifest,
}

impl Reader<'_> {
    /// The value of an argument. One that is there but not literal is noted.
    fn literal<T>(
        &mut self,
        open: usize,
        label: &str,
        evaluate: impl FnOnce(&Values<'_>, Tokens) -> Option<T>,
    ) -> Option<T> {
        let tokens =
            self.script.argument(open, label).filter(|tokens| !self.values.is_nil(tokens))?;
        let value = evaluate(&self.values, tokens.clone());
        self.manifest.computed.extend(value.is_none().then(|| self.script.span(&tokens)));
        value
    }

    fn string(&self, open: usize, label: &str) -> Option<String> {
        self.values.string(self.script.argument(open, label)?)
    }

    fn find_packages(&mut self) {
        let script = self.script;
        for open in (1..script.tokens.len()).filter(|&at| {
            script.kind(at) == TokenKind::OpenParen && script.word(at - 1) == "Package"
        }) {
            let list = script.argument(open, "targets");
            let mut is_literal = true;
            for choice in 0..self.values.choices() {
                self.values.choose(choice);
                let targets = list.clone().and_then(|list| self.values.elements(list));
                // A manifest from before Swift 4 calls `Target` itself, and relies on the conventions.
                let is_call = |part: &Tokens| {
                    script.call(part).is_some_and(|open| {
                        target_kind(script.word(open - 1)).is_some()
                            || script.word(open - 1) == "binaryTarget"
                    })
                };
                is_literal &= targets.as_ref().is_some_and(|targets| targets.iter().all(is_call));
                let dependencies = script
                    .argument(open, "dependencies")
                    .and_then(|list| self.values.elements(list));
                self.listed.extend(targets.into_iter().chain(dependencies).flatten());
            }
            self.manifest
                .computed
                .extend((!is_literal).then(|| script.span(&list.unwrap_or(open - 1..open))));
            if let Some(modes) = script
                .argument(open, "swiftLanguageModes")
                .or(script.argument(open, "swiftLanguageVersions"))
            {
                let modes = self.values.elements(modes).and_then(|modes| {
                    modes.iter().map(|mode| self.mode(mode)).collect::<Option<Vec<u8>>>()
                });
                self.manifest.version = modes.and_then(|modes| modes.into_iter().max());
            }
        }
    }

    /// `.v5`, `.v4_2` or `.version("6")`.
    fn mode(&self, tokens: &Tokens) -> Option<u8> {
        let text = self.script.span(tokens).of(self.script.text);
        text.split(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty())?.parse().ok()
    }

    fn find_calls(&mut self) {
        let (script, mut at) = (self.script, 1);
        while at < script.tokens.len() {
            let (open, name) = (at + 1, script.word(at));
            let is_member = script.kind(at - 1) == TokenKind::Dot;
            let has = |label| {
                is_member
                    && script.kind(open) == TokenKind::OpenParen
                    && script.argument(open, label).is_some()
            };
            let kind = target_kind(name).filter(|&kind| {
                has("name")
                    && !has("condition")
                    && (kind != TargetKind::Plugin || has("capability"))
            });
            match name {
                "package" if has("path") || has("url") || has("id") => self.dependency(open),
                "library" | "executable" if has("targets") => self.product(open),
                "path" | "sources" | "exclude" | "resources"
                    if is_member && script.is_changed(at) =>
                {
                    self.manifest.computed.push(script.span(&(at..open)))
                }
                _ => {}
            }
            kind.into_iter().for_each(|kind| self.target(kind, open));
            at = if kind.is_some() { script.after(open) } else { open };
        }
        // Settings that no target's own call shows may change the mode of any.
        let modes =
            (0..script.tokens.len()).filter(|&at| script.word(at) == "swiftLanguageMode").count();
        if modes > 0
            && (0..script.tokens.len())
                .any(|at| script.word(at) == "swiftSettings" && script.is_changed(at))
        {
            self.manifest.targets.iter_mut().for_each(|target| target.version = None);
        }
    }

    fn is_listed(&self, open: usize) -> bool {
        self.listed.iter().any(|part| part.contains(&open))
    }

    fn dependency(&mut self, open: usize) {
        let remote =
            || self.string(open, "url").or_else(|| self.string(open, "id")).map(Source::Remote);
        let source = remote().or_else(|| {
            self.literal(open, "path", |values, path| values.string(path)).map(Source::Path)
        });
        let (name, span, certain) = (
            self.string(open, "name"),
            self.script.span(&(open - 1..self.script.after(open))),
            self.is_listed(open),
        );
        self.manifest.dependencies.extend(source.map(|source| Dependency {
            source,
            name,
            span,
            certain,
        }));
    }

    fn product(&mut self, open: usize) {
        let targets =
            self.script.argument(open, "targets").and_then(|list| self.values.strings(list));
        self.manifest.products.extend(self.string(open, "name").zip(targets));
    }

    fn target(&mut self, kind: TargetKind, open: usize) {
        let script = self.script;
        let certain = self.is_listed(open)
            || script.word(open - 1) != "target"
            || script.contents(open).len() > 1;
        let span = script.span(&script.argument(open, "name").unwrap_or(open..open + 1));
        let first = self.manifest.targets.len();
        for choice in 0..self.values.choices() {
            self.values.choose(choice);
            let Some(name) = self.literal(open, "name", |values, name| values.string(name)) else {
                return;
            };
            let path = self.literal(open, "path", |values, path| values.string(path));
            let sources = self.literal(open, "sources", |values, list| values.strings(list));
            let mut exclude = self
                .literal(open, "exclude", |values, list| values.strings(list))
                .unwrap_or_default();
            // A resource is not compiled, whatever its extension.
            let resource = |values: &Values<'_>, call: Tokens| {
                values.string(script.contents(script.call(&call)?).into_iter().next()?)
            };
            let resources = self.literal(open, "resources", |values, list| {
                values
                    .elements(list)?
                    .into_iter()
                    .map(|call| resource(values, call))
                    .collect::<Option<Vec<_>>>()
            });
            exclude.extend(resources.into_iter().flatten());
            let listed = |label| {
                script
                    .argument(open, label)
                    .map(|list| self.values.known_elements(list))
                    .unwrap_or_default()
            };
            let needs =
                listed("dependencies").into_iter().filter_map(|need| self.need(need)).collect();
            let target = Target {
                name,
                kind,
                path,
                sources,
                exclude,
                needs,
                version: self.version_of(open),
                span,
                certain,
            };
            if !self.manifest.targets[first..].contains(&target) {
                self.manifest.targets.push(target);
            }
        }
    }

    fn version_of(&self, open: usize) -> Option<u8> {
        let script = self.script;
        let Some(settings) = script.argument(open, "swiftSettings") else {
            return self.manifest.version;
        };
        let Some(settings) = self.values.elements(settings) else {
            return self.manifest.version.filter(|_| !script.text.contains("swiftLanguageMode("));
        };
        let own = settings.iter().find(|setting| {
            script.call(setting).is_some_and(|open| script.word(open - 1) == "swiftLanguageMode")
        });
        own.map_or(self.manifest.version, |setting| self.mode(setting))
    }

    fn need(&self, tokens: Tokens) -> Option<Need> {
        let script = self.script;
        let Some(open) = script.call(&tokens) else {
            return Some(Need { name: self.values.string(tokens)?, ..Need::default() });
        };
        let pairs = script
            .argument(open, "moduleAliases")
            .map(|map| self.values.known_elements(map))
            .unwrap_or_default();
        let alias = |pair: Tokens| {
            let [from, to] = <[Tokens; 2]>::try_from(script.split(pair, ":")).ok()?;
            self.values.string(from).zip(self.values.string(to))
        };
        Some(Need {
            name: self.string(open, "name")?,
            package: self.string(open, "package"),
            aliases: pairs.into_iter().filter_map(alias).collect(),
        })
    }
}

fn target_kind(function: &str) -> Option<TargetKind> {
    match function {
        "target" | "executableTarget" | "macro" => Some(TargetKind::Regular),
        "testTarget" => Some(TargetKind::Test),
        "plugin" => Some(TargetKind::Plugin),
        "systemLibrary" => Some(TargetKind::System),
        _ => None,
    }
}
