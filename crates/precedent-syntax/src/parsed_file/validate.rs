//! Finding what a front end got wrong, before anything slices the text by its spans.

use std::cmp::Reverse;
use std::ops::Range;

use precedent_core::{Code, Diagnostic, Fixity};

use super::{DeclarationPlace, ListedSequence, ParsedFile};

/// What is wrong with something that a front end gave.
struct Fault {
    /// The place to report it at, which fits the text.
    span: Range<usize>,
    /// The end of the sentence "the front end gave …".
    what: String,
}

/// Takes out of `file` what cannot be used, and adds an error for each such thing.
pub(super) fn remove_faults(file: &mut ParsedFile, text: &str, front_end: &str) {
    let mut faults = Vec::new();
    let mut passes = |outcome: Result<(), Fault>| match outcome {
        Ok(()) => true,
        Err(fault) => {
            faults.push(fault);
            false
        }
    };

    // A declaration stays, since each use of it would otherwise be an error too.
    for listed in &mut file.declarations {
        if !passes(check_place(&listed.place, text)) {
            listed.place = DeclarationPlace::new(0..0);
        }
    }
    for diagnostic in &mut file.diagnostics {
        if !passes(check_diagnostic(diagnostic, text)) {
            *diagnostic = diagnostic.clone().map(|_| 0..0);
            diagnostic.fixes.clear();
        }
    }
    file.mentions.retain(|mention| passes(check_span(&mention.span, text)));
    file.sequences.retain(|sequence| passes(check_sequence(sequence, text)));
    remove_overlaps(&mut file.sequences, &mut faults);

    for Fault { span, what } in faults {
        let message = format!("the front end `{front_end}` gave {what}");
        let error = Diagnostic::error(Code::MalformedSequence, span, message);
        file.diagnostics.push(error.with_note("this is a bug in the front end, not in the file"));
    }
}

fn check_span(span: &Range<usize>, text: &str) -> Result<(), Fault> {
    if text.get(span.clone()).is_some() {
        return Ok(());
    }
    let why = if span.start > span.end {
        "runs backwards".to_owned()
    } else if span.end > text.len() {
        format!("ends after the text's {} bytes", text.len())
    } else {
        "splits a character".to_owned()
    };
    let start = text.floor_char_boundary(span.start);
    Err(Fault { span: start..start, what: format!("the span {span:?}, which {why}") })
}

fn check_place(place: &DeclarationPlace, text: &str) -> Result<(), Fault> {
    check_span(&place.name, text)?;
    check_span(&place.whole, text)?;
    for (_, span) in &place.groups {
        check_span(span, text)?;
    }
    Ok(())
}

fn check_diagnostic(diagnostic: &Diagnostic<Range<usize>>, text: &str) -> Result<(), Fault> {
    check_span(&diagnostic.location, text)?;
    for related in &diagnostic.related {
        check_span(&related.location, text)?;
    }
    for edit in diagnostic.fixes.iter().flat_map(|fix| &fix.edits) {
        check_span(&edit.location, text)?;
    }
    Ok(())
}

/// The elements must follow each other in the text, and operands and operators must alternate.
fn check_sequence(sequence: &ListedSequence, text: &str) -> Result<(), Fault> {
    let fault = |span: &Range<usize>, what: &str| {
        Err(Fault { span: span.clone(), what: format!("a sequence {what}") })
    };
    let mut previous = 0..0;
    let mut operand_is_due = true;
    for element in &sequence.elements {
        let span = &element.span;
        check_span(span, text)?;
        if span.start < previous.end {
            return fault(span, "whose elements overlap, or are out of order");
        }
        let stands_as = element.operator.as_ref().map(|operator| operator.stands_as);
        operand_is_due = match (stands_as, operand_is_due) {
            (None, _) if span.is_empty() => return fault(span, "with an empty operand"),
            (None, true) | (Some(Fixity::Postfix), false) => false,
            (Some(Fixity::Prefix), true) | (Some(Fixity::Infix), false) => true,
            (_, true) => return fault(span, "with an operator where an operand is due"),
            (_, false) => return fault(span, "that lacks an infix operator before this"),
        };
        previous = span.clone();
    }
    if operand_is_due {
        return fault(&previous, "that ends without an operand");
    }
    Ok(())
}

/// Two sequences must lie apart, or one within a single element of the other. This sorts them too.
fn remove_overlaps(sequences: &mut Vec<ListedSequence>, faults: &mut Vec<Fault>) {
    let mut candidates = std::mem::take(sequences);
    candidates.sort_by_key(|sequence| (sequence.span().start, Reverse(sequence.span().end)));

    // The positions in `sequences` of those around the current one, the innermost last.
    let mut around: Vec<usize> = Vec::new();
    for candidate in candidates {
        let span = candidate.span();
        while around.pop_if(|outer| sequences[*outer].span().end <= span.start).is_some() {}
        if around.last().is_some_and(|&outer| !is_within_one_element(&span, &sequences[outer])) {
            let what = "a sequence that overlaps another, and is not within one of its operands";
            faults.push(Fault { span, what: what.to_owned() });
            continue;
        }
        around.push(sequences.len());
        sequences.push(candidate);
    }
}

fn is_within_one_element(span: &Range<usize>, outer: &ListedSequence) -> bool {
    let before = outer.elements.partition_point(|element| element.span.end <= span.start);
    let Some(element) = outer.elements.get(before) else { return false };
    element.span.start <= span.start && span.end <= element.span.end && *span != outer.span()
}
