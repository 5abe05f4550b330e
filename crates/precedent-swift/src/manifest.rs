//! What can be read from a `Package.swift` without running it.
//!
//! The file is checked by the full grammar. Targets are then found by their calls, wherever those
//! stand, so that the literal parts of a computed manifest still count.

use std::sync::Arc;

use precedent_core::Diagnostic;
use precedent_syntax::Span;
use precedent_syntax::Token;
use rustc_hash::FxHashMap;

use crate::kind::Kind;
use precedent_syntax::Extent;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Manifest {
    pub targets: Vec<Target>,
    /// The paths of the `.package(path:)` dependencies, each with its place if it is unconditional.
    pub local_packages: Vec<(String, Option<Span>)>,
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

type Tokens = std::ops::Range<usize>;

pub fn read_manifest(text: &Arc<str>) -> Manifest {
    let syntax_errors = crate::parse(text, Extent::File.into()).diagnostics;
    let list = crate::lexer::lex(text, crate::lexer::Slash::MayStartRegex).0;
    let mut reader = Reader {
        text,
        tokens: if list.too_deep.is_some() { &[] } else { &list.tokens },
        constants: FxHashMap::default(),
        manifest: Manifest { syntax_errors, ..Manifest::default() },
    };
    reader.find_constants();
    reader.find_calls();
    reader.manifest
}

struct Reader<'a> {
    text: &'a str,
    tokens: &'a [Token<Kind>],
    /// The value of each `let` at file scope and each `static let`, or `None` if it is declared twice.
    constants: FxHashMap<&'a str, Option<Tokens>>,
    manifest: Manifest,
}

impl<'a> Reader<'a> {
    fn kind(&self, at: usize) -> Kind {
        self.tokens.get(at).map_or(Kind::End, |token| token.kind)
    }

    fn word(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.span().of(self.text))
    }

    fn span(&self, tokens: &Tokens) -> Span {
        self.tokens[tokens.start]
            .span()
            .to(self.tokens[tokens.end.max(tokens.start + 1) - 1].span())
    }

    /// The position after a token, or after the pair of brackets that it opens.
    fn after(&self, at: usize) -> usize {
        self.tokens.get(at).map_or(at, |token| at.max(token.partner as usize)) + 1
    }

    /// The positions of the tokens that no bracket within `tokens` encloses.
    fn outermost(&self, tokens: Tokens) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(tokens.start), |&at| Some(self.after(at)))
            .take_while(move |&at| at < tokens.end)
    }

    fn split(&self, tokens: Tokens, separator: &str) -> Vec<Tokens> {
        let cuts = self
            .outermost(tokens.clone())
            .filter(|&at| self.word(at) == separator)
            .chain([tokens.end]);
        let mut start = tokens.start;
        cuts.map(|cut| std::mem::replace(&mut start, cut + 1)..cut)
            .filter(|part| !part.is_empty())
            .collect()
    }

    /// The comma-separated parts within the brackets that open at `at`.
    fn contents(&self, at: usize) -> Vec<Tokens> {
        self.split(at + 1..self.after(at) - 1, ",")
    }

    fn argument(&self, open: usize, label: &str) -> Option<Tokens> {
        let labelled = |part: &Tokens| {
            part.len() > 2
                && self.word(part.start) == label
                && self.kind(part.start + 1) == Kind::Colon
        };
        let value =
            self.contents(open).into_iter().find(labelled).map(|part| part.start + 2..part.end);
        value.filter(|value| value.len() > 1 || self.word(value.start) != "nil")
    }

    fn find_constants(&mut self) {
        let members = (1..self.tokens.len()).filter(|&at| self.word(at - 1) == "static");
        let starts: Vec<usize> = self
            .outermost(0..self.tokens.len())
            .chain(members)
            .filter(|&at| self.word(at) == "let")
            .collect();
        for start in starts {
            let on_the_line = |&at: &usize| {
                let continued = self.kind(at).is_piece() || self.kind(at - 1).is_piece();
                (self.tokens[at].flags & Token::<Kind>::NEWLINE == 0 || continued)
                    && !matches!(self.kind(at), Kind::Semicolon | Kind::CloseBrace)
            };
            let statement: Vec<usize> =
                self.outermost(start + 1..self.tokens.len()).take_while(on_the_line).collect();
            let equal = statement.iter().find(|&&at| self.kind(at) == Kind::Equal);
            let value =
                equal.zip(statement.last()).map(|(&equal, &last)| equal + 1..self.after(last));
            self.constants
                .entry(self.word(start + 1))
                .and_modify(|value| *value = None)
                .or_insert(value);
        }
    }

    /// Evaluates literals, constants and `+`, as a string (one element) or as an array of strings.
    /// `fuel` bounds the work, since constants may refer to each other.
    fn strings(&self, tokens: Tokens, array: bool, fuel: &mut usize) -> Option<Vec<String>> {
        let mut all = Vec::new();
        for term in self.split(tokens, "+") {
            let single = self.after(term.start) == term.end;
            match self.kind(term.start) {
                Kind::Literal if single && !array => {
                    let raw = self.word(term.start);
                    let text = raw.trim_matches('#').strip_prefix('"')?.strip_suffix('"')?;
                    all.push(
                        Some(text)
                            .filter(|text| raw.starts_with('#') || !text.contains('\\'))?
                            .to_owned(),
                    );
                }
                Kind::OpenBracket if single && array => {
                    for element in self.contents(term.start) {
                        all.extend(self.strings(element, false, fuel)?);
                    }
                }
                kind if kind.is_name()
                    && (single || term.len() == 3 && self.kind(term.start + 1) == Kind::Dot) =>
                {
                    *fuel = fuel.checked_sub(1)?;
                    all.extend(self.strings(
                        self.constants.get(self.word(term.end - 1))?.clone()?,
                        array,
                        fuel,
                    )?);
                }
                _ => return None,
            }
        }
        Some(if array { all } else { vec![all.concat()] })
    }

    /// The value of an argument. One that is there but not literal is noted.
    fn literal(&mut self, open: usize, label: &str, array: bool) -> Option<Vec<String>> {
        let tokens = self.argument(open, label)?;
        let value = self.strings(tokens.clone(), array, &mut 200);
        if value.is_none() {
            self.manifest.computed.push(self.span(&tokens));
        }
        value
    }

    fn string(&mut self, open: usize, label: &str) -> Option<String> {
        self.literal(open, label, false)?.pop()
    }

    fn find_calls(&mut self) {
        let (mut package, mut listed) = (0..0, 0..0);
        let mut at = 0;
        while at < self.tokens.len() {
            let (open, member) = (at + 1, at > 0 && self.kind(at - 1) == Kind::Dot);
            let call = self.kind(open) == Kind::OpenParen;
            let has = |label| call && self.argument(open, label).is_some();
            let kind = match self.word(at) {
                "target" | "executableTarget" | "macro"
                    if member && has("name") && !has("condition") =>
                {
                    Some(TargetKind::Regular)
                }
                "testTarget" if member && has("name") => Some(TargetKind::Test),
                "plugin" if member && has("capability") => Some(TargetKind::Plugin),
                "systemLibrary" if member && has("name") => Some(TargetKind::System),
                "package" if member && has("path") => {
                    let span = self.span(&(at..self.after(open)));
                    let path = self.string(open, "path");
                    self.manifest
                        .local_packages
                        .extend(path.map(|path| (path, package.contains(&at).then_some(span))));
                    None
                }
                "Package" if call => {
                    package = open..self.after(open);
                    listed = self.argument(open, "targets").unwrap_or(0..0);
                    let is_call = |part: &Tokens| {
                        self.kind(part.start) == Kind::Dot || self.word(part.start) == "Target"
                    };
                    let array = self.kind(listed.start) == Kind::OpenBracket
                        && self.after(listed.start) == listed.end;
                    // A manifest from before Swift 4 relies on the conventions.
                    let literal = array
                        && self.contents(listed.start).iter().all(|part| {
                            is_call(part) && self.kind(part.start + 1) != Kind::OpenParen
                        });
                    if !literal {
                        self.manifest.computed.push(self.span(&if listed.is_empty() {
                            at..open
                        } else {
                            listed.clone()
                        }));
                    }
                    None
                }
                _ => None,
            };
            at = match kind {
                Some(kind) => {
                    self.target(kind, open, listed.contains(&at));
                    self.after(open)
                }
                None => at + 1,
            };
        }
    }

    fn target(&mut self, kind: TargetKind, open: usize, listed: bool) {
        let certain = listed || self.word(open - 1) != "target" || self.contents(open).len() > 1;
        let Some(name) = self.string(open, "name") else { return };
        let (path, sources) = (self.string(open, "path"), self.literal(open, "sources", true));
        let mut exclude = self.literal(open, "exclude", true).unwrap_or_default();
        // A resource is not compiled, whatever its extension.
        for resource in
            self.argument(open, "resources").map_or(Vec::new(), |list| self.contents(list.start))
        {
            let path = self.contents(resource.start + 2).into_iter().next();
            exclude.extend(
                path.and_then(|path| self.strings(path, false, &mut 200)).into_iter().flatten(),
            );
        }
        let span = self.span(&self.argument(open, "name").unwrap_or(open..open + 1));
        self.manifest.targets.push(Target { name, kind, path, sources, exclude, span, certain });
    }
}
