//! Taking apart a type as it is written. Signatures hold types as text, with a space only between
//! two words.

/// The words that may stand before a type.
const SPECIFIERS: [&str; 5] = ["inout", "borrowing", "consuming", "any", "some"];

/// The name of the type itself, without specifiers, generic arguments or enclosing parentheses.
///
/// | Written | Base name |
/// | --- | --- |
/// | `inout Box<Int>` | `Box` |
/// | `Int?`, `[Int]`, `[Int:Int]` | `Optional`, `Array`, `Dictionary` |
/// | `(Int,Int)`, `()->Int` | Empty, since tuples and functions have no name |
pub(crate) fn base_name(written: &str) -> String {
    let ty = without_specifiers(written);
    let outside_brackets = outside_brackets(ty);
    if outside_brackets.contains("->") {
        return String::new();
    }
    if ty.ends_with(['?', '!']) {
        return "Optional".to_owned();
    }
    if ty.starts_with('[') && outside_brackets.is_empty() {
        let name = if ty.contains(':') { "Dictionary" } else { "Array" };
        return name.to_owned();
    }
    if let Some(inner) = ty.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'))
        && !inner.contains([',', '('])
    {
        return base_name(inner);
    }
    outside_brackets.trim_end_matches("...").to_owned()
}

/// Strips attributes such as `@escaping`, and words such as `inout`.
fn without_specifiers(mut ty: &str) -> &str {
    while let Some(rest) = after_specifier(ty) {
        ty = rest;
    }
    ty
}

fn after_specifier(ty: &str) -> Option<&str> {
    if let Some((first, rest)) = ty.split_once(' ')
        && first.trim_start_matches('@').chars().all(|c| c.is_alphanumeric() || c == '_')
    {
        return Some(rest);
    }
    // There is no space before a bracket, as in `inout[Int]`.
    let mut rests = SPECIFIERS.iter().filter_map(|specifier| ty.strip_prefix(specifier));
    rests.find(|rest| rest.starts_with(['(', '[']))
}

/// The characters that lie outside all brackets.
fn outside_brackets(ty: &str) -> String {
    let mut outside = String::new();
    let mut depth = 0;
    let mut previous = None;
    for character in ty.chars() {
        let ends_arrow = previous == Some('-') && character == '>';
        match character {
            '(' | '<' | '[' => depth += 1,
            ')' | '>' | ']' if !ends_arrow => depth -= 1,
            _ if depth == 0 => outside.push(character),
            _ => {}
        }
        previous = Some(character);
    }
    outside
}

/// `Inner` of `Outer.Inner`.
pub(crate) fn last_name(path: &str) -> &str {
    path.rsplit_once('.').map_or(path, |(_, last)| last)
}

/// `Outer` of `Outer.Inner`; empty for a type at file scope.
pub(crate) fn parent_path(path: &str) -> &str {
    path.rsplit_once('.').map_or("", |(parent, _)| parent)
}

/// A type from its first bracket or `?` on; empty for a plain name.
pub(crate) fn arguments(ty: &str) -> &str {
    ty.find(['<', '[', '(', '?', '!']).map_or("", |start| &ty[start..])
}

pub(crate) fn is_void(ty: &str) -> bool {
    matches!(ty, "Void" | "()" | "Swift.Void")
}

/// Strips the words that say how a parameter is passed, on which a witness need not agree.
pub(crate) fn without_ownership(mut ty: &str) -> &str {
    for word in ["borrowing ", "consuming ", "__owned ", "__shared "] {
        ty = ty.trim_start_matches(word);
    }
    ty
}

#[cfg(test)]
mod tests {
    use super::base_name;

    #[test]
    fn a_base_name_has_no_specifiers_arguments_or_sugar() {
        let cases = [
            ("inout Box<Int>", "Box"),
            ("Outer<A>.Inner<()->B>", "Outer.Inner"),
            ("(any P)", "P"),
            ("Int...", "Int"),
            ("Int?", "Optional"),
            ("inout[Int]", "Array"),
            ("[Int:Int]", "Dictionary"),
            ("(Int,Int)", ""),
            ("@escaping()->Int?", ""),
        ];
        for (written, expected) in cases {
            assert_eq!(base_name(written), expected, "{written}");
        }
    }
}
