//! A diagram as SVG.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::layout::{Place, layout};
use super::{Diagram, Node};
use crate::output::Output;

const MARGIN: f64 = 16.0;
const LINE: f64 = 17.0;
const PADDING: f64 = 8.0;
/// The width of a column of a monospaced font, at the size of operators and at that of footers.
const COLUMN: f64 = 7.9;
const SMALL_COLUMN: f64 = 6.7;
const SHADES: [&str; 6] = ["#eef2f7", "#fff3d6", "#e3f5e1", "#fbe4e8", "#ebe4fb", "#dff4f6"];
const ROOT: &str = concat!(
    r#"xmlns="http://www.w3.org/2000/svg" xml:space="preserve" "#,
    r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13""#,
);
const ARROW: &str = concat!(
    r#"<defs><marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" "#,
    r#"markerHeight="8" markerUnits="userSpaceOnUse" orient="auto">"#,
    r##"<path d="M0 0L8 4L0 8z" fill="#57606a"/></marker></defs>"##,
);

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

pub(super) fn write(out: &mut Output, diagram: &Diagram) {
    let texts: Vec<Vec<String>> = diagram.nodes.iter().map(Node::text).collect();
    let size = |text: &Vec<String>| match text.split_last() {
        Some((footer, lines)) => {
            let widest = lines
                .iter()
                .map(|line| line.width() as f64 * COLUMN)
                .fold(footer.width() as f64 * SMALL_COLUMN, f64::max);
            (widest + 2.0 * PADDING, text.len() as f64 * LINE + PADDING)
        }
        None => (9.0, 9.0),
    };
    let placed = layout(diagram, &texts.iter().map(size).collect::<Vec<_>>());
    let remarks = &diagram.remarks[..diagram.remarks.len().min(10)];
    let width = remarks
        .iter()
        .map(|remark| remark.width() as f64 * SMALL_COLUMN)
        .fold(placed.width, f64::max)
        + 2.0 * MARGIN;
    let height = placed.height + (remarks.len() + 1) as f64 * LINE + 2.0 * MARGIN;

    let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
    out.line(format!(r#"<svg {ROOT} {size} viewBox="0 0 {width:.0} {height:.0}">"#));
    out.line(ARROW);
    out.line(r#"<rect width="100%" height="100%" fill="white"/>"#);
    out.line(format!(
        r#"<g transform="translate({:.1} {MARGIN})" text-anchor="middle">"#,
        (width - placed.width) / 2.0
    ));
    for (line, path) in diagram.lines.iter().zip(&placed.paths) {
        let (stroke, arrow) = (
            if line.label.is_empty() { 1.2 } else { 3.0 },
            if diagram.arrows { r#" marker-end="url(#arrow)""# } else { "" },
        );
        let curve = curve(&path.iter().map(|&place| placed.places[place]).collect::<Vec<_>>());
        out.line(format!(
            r##"<path d="{curve}" fill="none" stroke="#57606a" stroke-width="{stroke}"{arrow}/>"##
        ));
    }
    let mut shades = FxHashMap::default();
    for ((node, text), place) in diagram.nodes.iter().zip(&texts).zip(&placed.places).rev() {
        let Place { x, y, width, height, .. } = *place;
        let Node::Box { shade, .. } = node else {
            out.line(format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="5" fill="#24292f"/>"##));
            continue;
        };
        let next = shades.len();
        let (fill, left, top) = (
            SHADES[*shades.entry(shade).or_insert(next) % SHADES.len()],
            x - width / 2.0,
            y - height / 2.0,
        );
        let bounds =
            format!(r#"x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}""#);
        out.line(format!(r##"<rect {bounds} rx="6" fill="{fill}" stroke="#57606a"/>"##));
        for (row, line) in text.iter().enumerate() {
            let style = match row {
                0 => r##"font-weight="bold" fill="#24292f""##,
                _ if row + 1 == text.len() => r##"font-size="11" fill="#57606a""##,
                _ => r##"fill="#0550ae""##,
            };
            out.line(format!(
                r#"<text x="{x:.1}" y="{:.1}" {style}>{}</text>"#,
                top + (row + 1) as f64 * LINE,
                escape(line)
            ));
        }
    }
    out.line("</g>");
    for (row, remark) in remarks.iter().enumerate() {
        let y = MARGIN + placed.height + (row + 2) as f64 * LINE;
        out.line(format!(
            r##"<text x="{MARGIN}" y="{y:.1}" font-size="11" fill="#57606a">{}</text>"##,
            escape(remark)
        ));
    }
    out.line("</svg>");
}

/// Straight through each row and curved between rows, so that it meets no box.
fn curve(places: &[Place]) -> String {
    let (first, last) = (places[0], places[places.len() - 1]);
    let mut path = format!("M{:.1} {:.1}", first.x, first.y + first.height / 2.0);
    for pair in places.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        let (start, end) = (from.y + from.row_height / 2.0, to.y - to.row_height / 2.0);
        let middle = (start + end) / 2.0;
        path += &format!(
            "V{start:.1}C{:.1} {middle:.1} {:.1} {middle:.1} {:.1} {end:.1}",
            from.x, to.x, to.x
        );
    }
    if last.height < last.row_height {
        path + &format!("V{:.1}", last.y - last.height / 2.0)
    } else {
        path
    }
}
