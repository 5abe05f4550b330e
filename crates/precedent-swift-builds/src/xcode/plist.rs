//! The property list notation of `project.pbxproj`: dictionaries, lists and strings.

use serde_json::{Map, Value};

use super::description::{InvalidProject, MAX_DEPTH};

pub(super) fn parse(text: &str) -> Result<Value, InvalidProject> {
    let mut parser = PlistParser { text, rest: text.trim_start_matches('\u{feff}') };
    if parser.rest.starts_with("#!") {
        parser.skip_line();
    }
    if parser.rest.starts_with("<?xml") {
        return Err(
            parser.invalid("it is XML, and Xcode writes the usual form when it saves the project")
        );
    }
    // Xcode reads JSON too, and some generators write it.
    if let Ok(value @ Value::Object(_)) = serde_json::from_str(parser.rest) {
        return Ok(value);
    }
    let value = parser.value(0)?;
    parser.skip_space();
    if !parser.rest.is_empty() {
        return Err(parser.invalid("there is text after its end"));
    }
    Ok(value)
}

struct PlistParser<'a> {
    text: &'a str,
    /// The end of `text` that is still to be read.
    rest: &'a str,
}

impl PlistParser<'_> {
    fn invalid(&self, cause: &str) -> InvalidProject {
        InvalidProject::at(self.text, self.text.len() - self.rest.len(), cause)
    }

    fn skip_line(&mut self) {
        self.rest = self.rest.trim_start_matches(|c| c != '\n' && c != '\r');
    }

    /// Skips comments too.
    fn skip_space(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            if self.rest.starts_with("//") {
                self.skip_line();
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                self.rest = comment.split_once("*/").map_or("", |(_, after)| after);
            } else {
                return;
            }
        }
    }

    /// Steps over `token` if it comes next.
    fn eat(&mut self, token: char) -> bool {
        self.skip_space();
        let Some(after) = self.rest.strip_prefix(token) else { return false };
        self.rest = after;
        true
    }

    fn expect(&mut self, token: char) -> Result<(), InvalidProject> {
        if self.eat(token) { Ok(()) } else { Err(self.invalid(&format!("expected `{token}`"))) }
    }

    fn value(&mut self, depth: usize) -> Result<Value, InvalidProject> {
        if depth >= MAX_DEPTH {
            Err(self.invalid("it nests too deeply"))
        } else if self.eat('{') {
            self.rest_of_dictionary(depth)
        } else if self.eat('(') {
            self.rest_of_list(depth)
        } else {
            self.string().map(Value::from)
        }
    }

    /// `key = value; … }`
    fn rest_of_dictionary(&mut self, depth: usize) -> Result<Value, InvalidProject> {
        let mut entries = Map::new();
        while !self.eat('}') {
            let key = self.string()?;
            self.expect('=')?;
            entries.insert(key, self.value(depth + 1)?);
            self.expect(';')?;
        }
        Ok(entries.into())
    }

    /// `value, … )`
    fn rest_of_list(&mut self, depth: usize) -> Result<Value, InvalidProject> {
        let mut elements = Vec::new();
        while !self.eat(')') {
            elements.push(self.value(depth + 1)?);
            if !self.eat(',') && !self.rest.starts_with(')') {
                return Err(self.invalid("expected `,` or `)`"));
            }
        }
        Ok(elements.into())
    }

    fn string(&mut self) -> Result<String, InvalidProject> {
        for quote in ['"', '\''] {
            if self.eat(quote) {
                return self.rest_of_quoted(quote);
            }
        }
        let ends_word = |c: char| {
            c.is_whitespace()
                || matches!(c, '{' | '}' | '(' | ')' | '=' | ';' | ',' | '"' | '<' | '>')
        };
        let word = self.rest.split(ends_word).next().unwrap_or_default();
        // A bare word may hold slashes, and a comment may touch it.
        let word = word.split_once("/*").map_or(word, |(before, _)| before);
        if word.is_empty() {
            return Err(self.invalid("expected a name or a value"));
        }
        self.rest = &self.rest[word.len()..];
        Ok(word.to_owned())
    }

    fn rest_of_quoted(&mut self, quote: char) -> Result<String, InvalidProject> {
        let mut text = String::new();
        let mut characters = self.rest.chars();
        while let Some(character) = characters.next() {
            if character == quote {
                self.rest = characters.as_str();
                return Ok(text);
            } else if character == '\\' {
                text.extend(escaped(&mut characters));
            } else {
                text.push(character);
            }
        }
        Err(self.invalid("a string has no end"))
    }
}

/// Reads what follows a backslash.
fn escaped(characters: &mut std::str::Chars<'_>) -> Option<char> {
    match characters.next()? {
        'n' => Some('\n'),
        't' => Some('\t'),
        'U' => {
            let digits: String = characters.take(4).collect();
            char::from_u32(u32::from_str_radix(&digits, 16).ok()?)
        }
        other => Some(other),
    }
}
