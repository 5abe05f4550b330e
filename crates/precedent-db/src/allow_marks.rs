//! Finding the places where a comment may allow a diagnostic. `diagnostics/allow.rs` reads them.

pub(crate) const MARK: &str = "precedent:";

/// The offset of each mark that follows what starts a comment.
pub(crate) fn find_marks(text: &str, line_comment: &str) -> Vec<usize> {
    let starts_comment =
        |at: &usize| text[..*at].trim_end_matches([' ', '\t']).ends_with(line_comment);
    memchr::memmem::find_iter(text.as_bytes(), MARK).filter(starts_comment).collect()
}
