//! A diagram as SVG.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::coordinates::{Coordinates, Size, Slot, place};
use crate::stream::Stream;
use precedent_analysis::picture::{Diagram, DiagramKind, Figure};

const MAX_REMARKS: usize = 10;

const DOT_SIZE: Size = Size { width: 9.0, height: 9.0 };
const MARGIN: f64 = 16.0;
const LINE_HEIGHT: f64 = 17.0;
const PADDING: f64 = 8.0;
/// The width of a column of a monospaced font, at the size of operators and at that of footers.
const COLUMN: f64 = 7.9;
const SMALL_COLUMN: f64 = 6.7;
const SHADES: [&str; 6] = ["#eef2f7", "#fff3d6", "#e3f5e1", "#fbe4e8", "#ebe4fb", "#dff4f6"];
const ROOT_ATTRIBUTES: &str = concat!(
    r#"xmlns="http://www.w3.org/2000/svg" xml:space="preserve" "#,
    r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13""#,
);
const ARROW_HEAD: &str = concat!(
    r#"<defs><marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" "#,
    r#"markerHeight="8" markerUnits="userSpaceOnUse" orient="auto">"#,
    r##"<path d="M0 0L8 4L0 8z" fill="#57606a"/></marker></defs>"##,
);

const TITLE_STYLE: &str = r##"font-weight="bold" fill="#24292f""##;
const WORD_STYLE: &str = r##"fill="#0550ae""##;
const SMALL_STYLE: &str = r##"font-size="11" fill="#57606a""##;

pub(super) fn write(out: &mut Stream, diagram: &Diagram) {
    let sizes: Vec<Size> = diagram.figures.iter().map(size_of_figure).collect();
    let coordinates = place(diagram, &sizes);
    let remarks = diagram.caption(MAX_REMARKS);
    let caption_width = widest(remarks) * SMALL_COLUMN;
    let width = coordinates.size.width.max(caption_width) + 2.0 * MARGIN;
    let height = coordinates.size.height + (remarks.len() + 1) as f64 * LINE_HEIGHT + 2.0 * MARGIN;

    let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
    out.line(format!(r#"<svg {ROOT_ATTRIBUTES} {size} viewBox="0 0 {width:.0} {height:.0}">"#));
    out.line(ARROW_HEAD);
    out.line(r#"<rect width="100%" height="100%" fill="white"/>"#);

    let left = (width - coordinates.size.width) / 2.0;
    out.line(format!(r#"<g transform="translate({left:.1} {MARGIN})" text-anchor="middle">"#));
    write_connectors(out, diagram, &coordinates);
    write_figures(out, diagram, &coordinates);
    out.line("</g>");

    for (row, remark) in remarks.iter().enumerate() {
        let y = MARGIN + coordinates.size.height + (row + 2) as f64 * LINE_HEIGHT;
        out.line(format!(
            r#"<text x="{MARGIN}" y="{y:.1}" {SMALL_STYLE}>{}</text>"#,
            escape(remark)
        ));
    }
    out.line("</svg>");
}

/// The columns of the longest line.
fn widest(lines: &[String]) -> f64 {
    lines.iter().map(|line| line.width()).max().unwrap_or(0) as f64
}

fn size_of_figure(figure: &Figure) -> Size {
    let text = figure.text();
    let Some((footer, lines)) = text.split_last() else { return DOT_SIZE };
    let text_width = f64::max(widest(lines) * COLUMN, footer.width() as f64 * SMALL_COLUMN);
    Size { width: text_width + 2.0 * PADDING, height: text.len() as f64 * LINE_HEIGHT + PADDING }
}

fn write_connectors(out: &mut Stream, diagram: &Diagram, coordinates: &Coordinates) {
    let arrow = match diagram.kind {
        DiagramKind::Order => "",
        DiagramKind::Imports => r#" marker-end="url(#arrow)""#,
    };
    for (connector, route) in diagram.connectors.iter().zip(&coordinates.routes) {
        let stroke = if connector.label.is_some() { 3.0 } else { 1.2 };
        let slots: Vec<Slot> = route.iter().map(|&slot| coordinates.slots[slot]).collect();
        let curve = curve_through(&slots);
        out.line(format!(
            r##"<path d="{curve}" fill="none" stroke="#57606a" stroke-width="{stroke}"{arrow}/>"##
        ));
    }
}

/// Straight through each row and curved between rows, so that it meets no box.
fn curve_through(slots: &[Slot]) -> String {
    let first = slots[0];
    let last = slots[slots.len() - 1];
    let mut path = format!("M{:.1} {:.1}", first.x, first.y + first.size.height / 2.0);
    for [from, to] in slots.array_windows() {
        let start = from.y + from.row_height / 2.0;
        let end = to.y - to.row_height / 2.0;
        let middle = (start + end) / 2.0;
        path += &format!("V{start:.1}");
        path += &format!("C{:.1} {middle:.1} {:.1} {middle:.1} {:.1} {end:.1}", from.x, to.x, to.x);
    }
    // A figure that is lower than its row starts below the top of the row.
    if last.size.height < last.row_height {
        path += &format!("V{:.1}", last.y - last.size.height / 2.0);
    }
    path
}

fn write_figures(out: &mut Stream, diagram: &Diagram, coordinates: &Coordinates) {
    let mut fills: FxHashMap<&str, &str> = FxHashMap::default();
    // Built-in tables come last. Going backwards gives them the first and plainest shade.
    for (figure, slot) in diagram.figures.iter().zip(&coordinates.slots).rev() {
        match figure {
            Figure::Dot => {
                let Slot { x, y, .. } = slot;
                out.line(format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="5" fill="#24292f"/>"##));
            }
            Figure::Box { shade, .. } => {
                let unused = SHADES[fills.len() % SHADES.len()];
                let fill = fills.entry(shade).or_insert(unused);
                write_box(out, slot, fill, &figure.text());
            }
        }
    }
}

fn write_box(out: &mut Stream, slot: &Slot, fill: &str, text: &[String]) {
    let Size { width, height } = slot.size;
    let left = slot.x - width / 2.0;
    let top = slot.y - height / 2.0;
    let bounds = format!(r#"x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}""#);
    out.line(format!(r##"<rect {bounds} rx="6" fill="{fill}" stroke="#57606a"/>"##));
    for (row, line) in text.iter().enumerate() {
        let style = if row == 0 {
            TITLE_STYLE
        } else if row + 1 == text.len() {
            SMALL_STYLE
        } else {
            WORD_STYLE
        };
        let y = top + (row + 1) as f64 * LINE_HEIGHT;
        out.line(format!(r#"<text x="{:.1}" y="{y:.1}" {style}>{}</text>"#, slot.x, escape(line)));
    }
}

/// XML has no way at all to write U+FFFE and U+FFFF.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
