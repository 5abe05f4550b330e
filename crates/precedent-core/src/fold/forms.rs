//! Operators of several tokens that begin alike, such as `if _ then _` and `if _ then _ else _`.

use precedent_fold::Affix;

use crate::declarations::Fixity;
use crate::diagnostic::code::Code;
use crate::diagnostic::phrases::single_spaced;
use crate::fold::environment::Environment;
use crate::resolve::meaning::Meaning;

/// The operators that one token starts, in one position.
pub(crate) struct Forms<'e, E: Environment + ?Sized> {
    pub(crate) first: &'e E::Resolved,
    /// A form that has all the tokens of `first`, and more.
    pub(crate) longer: Option<&'e E::Resolved>,
}

/// What `token` starts as an operator with this `affix`.
#[inline]
pub(crate) fn forms_of<'e, E: Environment + ?Sized>(
    environment: &'e E,
    token: &str,
    affix: Affix,
) -> Option<Forms<'e, E>> {
    let fixity = match affix {
        Affix::Prefix => Fixity::Prefix,
        Affix::Infix => Fixity::Infix,
        Affix::Postfix => Fixity::Postfix,
    };
    let plain = environment.resolve(token, fixity);
    let has_plain = plain.as_ref().unresolved != Some(Code::UnknownOperator);

    let ternary = environment.resolve(token, Fixity::Ternary);
    let has_ternary = !ternary.as_ref().tokens().is_empty() && ternary.as_ref().affix() == affix;

    match (has_plain, has_ternary) {
        (false, false) => None,
        (true, false) => Some(Forms { first: plain, longer: None }),
        (true, true) if begins(plain.as_ref(), ternary.as_ref()) => {
            Some(Forms { first: plain, longer: Some(ternary) })
        }
        (true, true) if begins(ternary.as_ref(), plain.as_ref()) => {
            Some(Forms { first: ternary, longer: Some(plain) })
        }
        (_, true) => Some(Forms { first: ternary, longer: None }),
    }
}

/// Of two forms with the same first token, whether `longer` has all the tokens of `shorter`, and more.
fn begins(shorter: &Meaning, longer: &Meaning) -> bool {
    token_count(shorter) < token_count(longer) && longer.tokens().starts_with(shorter.tokens())
}

pub(crate) fn token_count(form: &Meaning) -> usize {
    form.tokens().len().max(1)
}

/// Whether `text` is the token at this position of a form.
pub(crate) fn is_token(form: &Meaning, position: usize, text: &str) -> bool {
    let Some(expected) = form.tokens().get(position) else { return false };
    let text = single_spaced(text);
    let any_case = form.attributes().any_case;
    text == expected.as_str() || (any_case && text.to_lowercase() == expected.to_lowercase())
}
