//! Types as text.

/// A type without its attributes, specifiers, generic arguments and enclosing parentheses. Sugar
/// becomes the name that it stands for, and a tuple or a function the empty name.
pub(crate) fn head(mut ty: &str) -> String {
    loop {
        let keyword = ty.split_once(' ').filter(|(word, _)| {
            word.trim_start_matches('@').chars().all(|c| c.is_alphanumeric() || c == '_')
        });
        let specified = ["inout", "borrowing", "consuming", "any", "some"]
            .iter()
            .find_map(|word| ty.strip_prefix(word).filter(|rest| rest.starts_with(['(', '['])));
        match keyword.map(|(_, rest)| rest).or(specified) {
            Some(rest) => ty = rest,
            None => break,
        }
    }
    // What lies outside all brackets.
    let mut depth = 0;
    let outside: String = ty
        .replace("->", "→")
        .chars()
        .filter(|&c| {
            depth += i32::from("(<[".contains(c)) - i32::from(")>]".contains(c));
            depth == 0 && !")>]".contains(c)
        })
        .collect();
    match ty.as_bytes() {
        _ if outside.contains('→') => String::new(),
        [.., b'?' | b'!'] => "Optional".to_owned(),
        [b'[', ..] if outside.is_empty() => {
            if ty.contains(':') { "Dictionary" } else { "Array" }.to_owned()
        }
        [b'(', inner @ .., b')'] if !inner.contains(&b',') && !inner.contains(&b'(') => {
            head(&ty[1..ty.len() - 1])
        }
        _ => outside.trim_end_matches("...").to_owned(),
    }
}

pub(crate) fn last_name(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

/// A type from its first bracket or `?` on; empty for a plain name.
pub(crate) fn arguments(ty: &str) -> &str {
    ty.find(['<', '[', '(', '?', '!']).map_or("", |at| &ty[at..])
}

pub(crate) fn is_void(ty: &str) -> bool {
    matches!(ty, "Void" | "()" | "Swift.Void")
}

pub(crate) fn without_ownership(ty: &str) -> &str {
    ["borrowing ", "consuming ", "__owned ", "__shared "]
        .iter()
        .fold(ty, |ty, word| ty.trim_start_matches(word))
}
