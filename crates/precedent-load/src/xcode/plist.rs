//! The property list notation of `project.pbxproj`: dictionaries, lists and strings.

use precedent_syntax::{MAX_NESTING, Span};
use serde_json::{Map, Value};

pub(super) struct Invalid {
    pub(super) span: Span,
    pub(super) cause: &'static str,
}

pub(super) fn parse(text: &str) -> Result<Value, Invalid> {
    let mut reader = Reader { text, rest: text.trim_start_matches('\u{feff}') };
    if reader.rest.starts_with("#!") {
        reader.rest = reader.rest.trim_start_matches(|c| c != '\n' && c != '\r');
    }
    if reader.rest.starts_with("<?xml") {
        return Err(
            reader.invalid("it is XML, and Xcode writes the usual form when it saves the project")
        );
    }
    // Xcode reads JSON too, and some generators write it.
    if let Ok(value @ Value::Object(_)) = serde_json::from_str(reader.rest) {
        return Ok(value);
    }
    let value = reader.value(MAX_NESTING / 10)?;
    reader.skip_space();
    if reader.rest.is_empty() {
        Ok(value)
    } else {
        Err(reader.invalid("there is text after its end"))
    }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl Reader<'_> {
    fn invalid(&self, cause: &'static str) -> Invalid {
        let at = self.text.len() - self.rest.len();
        let cause = match self.rest {
            "" => "it ends too early",
            rest if ["<<<<<<<", "=======", ">>>>>>>"]
                .iter()
                .any(|marker| rest.starts_with(marker)) =>
            {
                "it has a merge conflict"
            }
            _ => cause,
        };
        Invalid { span: Span::new(at, self.text.ceil_char_boundary(at + 1)), cause }
    }

    fn skip_space(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            self.rest = match self.rest.as_bytes() {
                [b'/', b'/', ..] => self.rest.trim_start_matches(|c| c != '\n' && c != '\r'),
                [b'/', b'*', ..] => self.rest[2..].split_once("*/").map_or("", |(_, rest)| rest),
                _ => return,
            };
        }
    }

    fn take(&mut self, token: char) -> bool {
        self.skip_space();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, token: char, cause: &'static str) -> Result<(), Invalid> {
        if self.take(token) { Ok(()) } else { Err(self.invalid(cause)) }
    }

    fn value(&mut self, depth: usize) -> Result<Value, Invalid> {
        let depth = depth.checked_sub(1).ok_or_else(|| self.invalid("it nests too deeply"))?;
        if self.take('{') {
            let mut entries = Map::new();
            while !self.take('}') {
                let key = self.string()?;
                self.expect('=', "expected `=`")?;
                entries.insert(key, self.value(depth)?);
                self.expect(';', "expected `;`")?;
            }
            return Ok(entries.into());
        }
        if self.take('(') {
            let mut elements = Vec::new();
            while !self.take(')') {
                elements.push(self.value(depth)?);
                if !self.take(',') && !self.rest.starts_with(')') {
                    return Err(self.invalid("expected `,` or `)`"));
                }
            }
            return Ok(elements.into());
        }
        self.string().map(Value::from)
    }

    fn string(&mut self) -> Result<String, Invalid> {
        if let Some(quote) = ['"', '\''].into_iter().find(|&quote| self.take(quote)) {
            return self.quoted(quote);
        }
        let plain = |c: char| !c.is_whitespace() && !"{}()=;,\"<>".contains(c);
        let word = &self.rest[..self.rest.find(|c| !plain(c)).unwrap_or(self.rest.len())];
        let word = word.split_once("/*").map_or(word, |(word, _)| word);
        if word.is_empty() {
            return Err(self.invalid("expected a name or a value"));
        }
        self.rest = &self.rest[word.len()..];
        Ok(word.to_owned())
    }

    fn quoted(&mut self, quote: char) -> Result<String, Invalid> {
        let (mut text, mut characters) = (String::new(), self.rest.chars());
        while let Some(character) = characters.next() {
            if character == quote {
                self.rest = characters.as_str();
                return Ok(text);
            }
            text.extend(match (character == '\\').then(|| characters.next()).flatten() {
                None => Some(character),
                Some('n') => Some('\n'),
                Some('t') => Some('\t'),
                Some('U') => {
                    u32::from_str_radix(&String::from_iter(characters.by_ref().take(4)), 16)
                        .ok()
                        .and_then(char::from_u32)
                }
                escaped => escaped,
            });
        }
        Err(self.invalid("a string has no end"))
    }
}
