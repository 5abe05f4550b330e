//! Which characters make up operators and identifiers, by the grammar of the Swift book.

#[inline]
pub(super) fn is_ascii_operator(byte: u8) -> bool {
    matches!(
        byte,
        b'/' | b'='
            | b'-'
            | b'+'
            | b'!'
            | b'*'
            | b'%'
            | b'<'
            | b'>'
            | b'&'
            | b'|'
            | b'^'
            | b'~'
            | b'?'
    )
}

#[inline]
pub(super) fn starts_operator(character: char) -> bool {
    if character.is_ascii() {
        is_ascii_operator(character as u8)
    } else {
        is_unicode_operator(character)
    }
}

fn is_unicode_operator(character: char) -> bool {
    matches!(
        u32::from(character),
        0xa1..=0xa7 | 0xa9 | 0xab | 0xac | 0xae | 0xb0 | 0xb1 | 0xb6 | 0xbb | 0xbf | 0xd7 | 0xf7
            | 0x2016 | 0x2017 | 0x2020..=0x2027 | 0x2030..=0x203e | 0x2041..=0x2053
            | 0x2055..=0x205e | 0x2190..=0x23ff | 0x2500..=0x2775 | 0x2794..=0x2bff
            | 0x2e00..=0x2e7f | 0x3001..=0x3003 | 0x3008..=0x3030
    )
}

#[inline]
pub(super) fn continues_operator(character: char) -> bool {
    starts_operator(character) || (!character.is_ascii() && is_combining(character))
}

/// Combining marks and variation selectors, which change the character before them.
fn is_combining(character: char) -> bool {
    matches!(
        u32::from(character),
        0x300..=0x36f | 0x1dc0..=0x1dff | 0x20d0..=0x20ff | 0xfe00..=0xfe0f | 0xfe20..=0xfe2f
            | 0xe0100..=0xe01ef
    )
}

/// For characters beyond ASCII: everything but operators, spaces and typographic punctuation.
pub(super) fn continues_identifier(character: char) -> bool {
    let excluded = matches!(
        u32::from(character),
        0x80..=0xa0 | 0x1680 | 0x180e | 0x2000..=0x200a | 0x200e..=0x2029 | 0x202f | 0x205f | 0x3000
            | 0xe000..=0xf8ff | 0xfff9..=0xffff
    );
    // The book lists these numerals and tone marks both for operators and for identifiers.
    let is_both = matches!(u32::from(character), 0x3021..=0x302f);
    !excluded && (is_both || !starts_operator(character))
}
