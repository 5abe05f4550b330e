//! The error of a table's fold, drawn by ariadne.

use core::ops::Range;

use crate::fold::sequence::{FoldError, Place};
use crate::prelude::*;
use crate::table::compiled::Table;

impl Table {
    /// Draws the error of a fold. `elements` has the range of each element in `text`, the file named
    /// `file`. If the table was read from text, the groups' declarations are shown too.
    pub fn render<N, O>(
        &self,
        error: &FoldError<N, O>,
        file: &str,
        text: &str,
        elements: &[Range<usize>],
    ) -> String {
        let tables = &self.files.all;
        let names: Vec<String> = tables.iter().map(|table| format!("<{}>", table.name)).collect();

        let declaration_range = |table: usize, declaration: usize| {
            let (_, ranges) = tables.get(table)?.source.as_ref()?;
            ranges.get(declaration).cloned()
        };
        let locate = |place: Place| {
            let site = match place.range(elements) {
                Ok(range) => return (file, range),
                Err(site) => site,
            };
            let table = site.file.0 as usize;
            match declaration_range(table, site.declaration) {
                Some(range) => (names[table].as_str(), range),
                // A place in a file with no text is left out of the drawing.
                None => ("", 0..0),
            }
        };
        let text_of = |name: &str| {
            if name == file {
                return Some(text);
            }
            let table = names.iter().position(|known| known == name)?;
            let (source, _) = tables[table].source.as_ref()?;
            Some(&**source)
        };
        error.reports.iter().map(|report| report.clone().map(locate).render(text_of)).collect()
    }
}
