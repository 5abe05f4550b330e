//! From a text to its syntax: lexing, the grammar and lowering, and when they have to run twice.

use std::sync::Arc;

use precedent_core::Code;
use precedent_syntax::{EntryPoint, ParseOptions, ParseOutput, Span, Syntax};

use crate::conditions::{Given, blank_out, ruled_out};
use crate::grammar::GRAMMAR;
use crate::lexer::{Lexed, Remarks, Slash, lex};
use crate::lower::lower;
use crate::mode;
use crate::notation::Swift;

/// Parses a Swift text. Its mistakes are among the diagnostics of the result.
pub fn parse(text: &Arc<str>, options: ParseOptions) -> Syntax {
    best_parse(text, options).syntax
}

/// The spans of the tokens that [`parse`] reads.
pub fn token_spans(text: &str, options: ParseOptions) -> Vec<Span> {
    let mut lexed = lex(text, Slash::in_version(options.version));
    if lexed.remarks.has_bare_regex && options.version.is_none() {
        lexed = lex(text, best_parse(&text.into(), options).slash);
    }
    lexed.tokens.spans()
}

/// A text as it parses with one meaning of `/`.
struct SlashParse {
    syntax: Syntax,
    slash: Slash,
    has_bare_regex: bool,
}

impl SlashParse {
    fn syntax_errors(&self) -> usize {
        self.syntax.diagnostics.iter().filter(|error| error.code == Code::SyntaxError).count()
    }
}

/// If the version is not known, the text is read with bare regexes, unless it parses better without.
fn best_parse(text: &Arc<str>, options: ParseOptions) -> SlashParse {
    let first = parse_with(text, options, Slash::in_version(options.version));
    if options.version.is_none() && first.has_bare_regex && first.syntax_errors() > 0 {
        let second = parse_with(text, options, Slash::Operator);
        if second.syntax_errors() < first.syntax_errors() {
            return second;
        }
    }
    first
}

fn parse_with(text: &Arc<str>, options: ParseOptions, slash: Slash) -> SlashParse {
    let mut text = text.clone();
    let (mut output, mut remarks) = run_grammar(&text, options.entry_point, slash);

    // Few files have a branch that the build rules out, so those are simply parsed again without.
    let inactive = ruled_out(&output.state, &remarks.directives, Given::Build(options.conditions));
    if !inactive.is_empty() {
        text = blank_out(&text, &inactive).into();
        (output, remarks) = run_grammar(&text, options.entry_point, slash);
    }

    let has_bare_regex = remarks.has_bare_regex;
    SlashParse { syntax: lower(output, &text, remarks), slash, has_bare_regex }
}

fn run_grammar(
    text: &Arc<str>,
    entry_point: EntryPoint,
    slash: Slash,
) -> (ParseOutput<Swift>, Remarks) {
    let mode = match entry_point {
        EntryPoint::File => mode::FILE_SCOPE,
        EntryPoint::Declarations => mode::FILE_SCOPE | mode::SKIP_BODIES,
        EntryPoint::Expression => mode::LONE_EXPRESSION,
    };
    let Lexed { tokens, remarks } = lex(text, slash);
    let output = GRAMMAR
        .with(|grammar| precedent_syntax::parse(grammar, text, tokens, Arc::default(), mode));
    (output, remarks)
}
