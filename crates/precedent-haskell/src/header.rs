//! The name of a module, read without parsing it.

/// The name in the header, or `Main` if there is none.
pub(crate) fn module_name(text: &str) -> &str {
    let start = skip_trivia(text.trim_start_matches('\u{feff}'));
    let Some(after_keyword) = start.strip_prefix("module") else { return "Main" };
    let rest = skip_trivia(after_keyword);
    let is_in_name = |character: char| character.is_alphanumeric() || "._'".contains(character);
    let name = &rest[..rest.find(|character| !is_in_name(character)).unwrap_or(rest.len())];
    // With nothing between, `module` is only the start of a longer word.
    if name.is_empty() || rest.len() == after_keyword.len() { "Main" } else { name }
}

/// Skips spaces, comments, pragmas and lines for the preprocessor.
fn skip_trivia(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if text.starts_with("--") || text.starts_with('#') {
            text = after_line(text);
        } else if text.starts_with("{-") {
            text = after_block_comment(text);
        } else {
            return text;
        }
    }
}

/// A line for the preprocessor goes on after a backslash.
fn after_line(mut text: &str) -> &str {
    let is_directive = text.starts_with('#');
    while let Some((line, rest)) = text.split_once('\n') {
        if !(is_directive && line.trim_end().ends_with('\\')) {
            return rest;
        }
        text = rest;
    }
    ""
}

/// Block comments nest.
fn after_block_comment(text: &str) -> &str {
    let mut depth = 0;
    let mut at = 0;
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        match pair {
            b"{-" => depth += 1,
            b"-}" => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
        if depth == 0 {
            return &text[at..];
        }
    }
    ""
}

#[cfg(test)]
mod tests {
    use super::module_name;

    #[test]
    fn the_name_follows_whatever_may_come_before_it() {
        let text = "{-# LANGUAGE CPP #-}\n{- a {- module No -} -}\n#if A \\\n  && B\n-- c\nmodule\n  A.B'(x) where";
        assert_eq!(module_name(text), "A.B'");
        assert_eq!(module_name("modules = 1"), "Main");
        assert_eq!(module_name("{- open"), "Main");
    }
}
