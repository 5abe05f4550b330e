// A small language with every verb of precedent, and a language server.

use std::ops::Range;
use std::process::ExitCode;

use precedent::front_end::{FrontEnd, Input, ParsedFile};
use precedent::{Element, Fixity, Import, Language, Operator, Position};

struct Calc;

impl FrontEnd for Calc {
    fn name(&self) -> &'static str {
        "calc"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["calc"]
    }

    fn parse(&self, input: &Input<'_>) -> ParsedFile {
        let mut file = ParsedFile::new();
        let mut offset = 0;
        for line in input.text().split_inclusive('\n') {
            let code = line.split("//").next().unwrap_or(line);
            statement(&words(code, offset), &mut file);
            offset += line.len();
        }
        file
    }
}

/// A word with its place in the file.
type Word<'a> = (&'a str, Range<usize>);

/// Words are parted by spaces, and each bracket is a word.
fn words(line: &str, offset: usize) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let mut start = 0;
    for (at, separator) in line.match_indices(|c: char| c.is_whitespace() || "()".contains(c)) {
        words.push((&line[start..at], offset + start..offset + at));
        start = at + separator.len();
        words.push((separator, offset + at..offset + start));
    }
    words.push((&line[start..], offset + start..offset + line.len()));
    words.retain(|(word, _)| !word.trim().is_empty());
    words
}

fn statement(words: &[Word<'_>], file: &mut ParsedFile) {
    match words {
        [] => {}
        [("import", _), (module, span)] => file.declare(Import::new(*module), span.clone()),
        [(keyword @ ("infixl" | "infixr" | "infix"), _), (level, at), (name, span)] => {
            let Ok(level) = level.parse::<u8>() else {
                return file.error(at.clone(), "expected a level");
            };
            let operator = Operator::new(Fixity::Infix, *name).at_level(level);
            match *keyword {
                "infixl" => file.declare(operator.left(), span.clone()),
                "infixr" => file.declare(operator.right(), span.clone()),
                _ => file.declare(operator, span.clone()),
            }
        }
        [("print", span), expression @ ..] => print(span, expression, file),
        [(_, span), ..] => file.error(span.clone(), "expected `import`, `infix` or `print`"),
    }
}

/// Lists an expression as it is written. What stands in brackets is a sequence of its own, and one
/// operand of the sequence around it.
fn print(keyword: &Range<usize>, words: &[Word<'_>], file: &mut ParsedFile) {
    let mut sequence = Vec::new();
    // For each open bracket, where it starts and the sequence that it interrupts.
    let mut open = Vec::new();
    for (word, span) in words.iter().cloned() {
        let after_operand = matches!(sequence.last(), Some(Element::Operand(_)));
        if word == "(" && !after_operand {
            open.push((span.start, std::mem::take(&mut sequence)));
        } else if word == ")" && after_operand {
            let Some((start, outer)) = open.pop() else { return file.error(span, "unmatched `)`") };
            file.sequence(Position::Expression, std::mem::replace(&mut sequence, outer));
            sequence.push(Element::Operand(start..span.end));
        } else if word.starts_with(char::is_alphanumeric) && !after_operand {
            sequence.push(Element::Operand(span));
        } else if !word.starts_with(|c: char| c.is_alphanumeric() || c == '(') && after_operand {
            sequence.push(Element::Infix((word, span)));
        } else {
            return file.error(span, format!("unexpected `{word}`"));
        }
    }
    if open.is_empty() && matches!(sequence.last(), Some(Element::Operand(_))) {
        file.sequence(Position::Expression, sequence);
    } else {
        file.error(keyword.clone(), "this expression is not complete");
    }
}

fn main() -> ExitCode {
    precedent_cli::Tool::new("calc", "1.0.0", [Language::new(&Calc)]).run()
}
