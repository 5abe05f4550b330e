//! Diagrams, and their text in Graphviz's and Mermaid's notations.

mod layout;
mod svg;

use unicode_width::UnicodeWidthStr;

use crate::args::Format;
use crate::output::{Output, printable};

/// Words are wrapped at about this many columns.
const COLUMNS: usize = 28;

/// A diagram of imports has at most this many boxes side by side.
const MAX_ROW: usize = 12;

pub(crate) struct Diagram {
    pub(crate) nodes: Vec<Node>,
    pub(crate) lines: Vec<Line>,
    pub(crate) arrows: bool,
    pub(crate) remarks: Vec<String>,
}

pub(crate) enum Node {
    /// Boxes with one `shade` get one colour.
    Box {
        title: String,
        words: Vec<String>,
        footer: String,
        shade: String,
    },
    Dot,
}

/// It runs downwards. One with a label is drawn bold.
pub(crate) struct Line {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) label: &'static str,
}

impl Node {
    /// The lines of text in the box: the title, the wrapped words, and the footer.
    fn text(&self) -> Vec<String> {
        let Self::Box { title, words, footer, .. } = self else { return Vec::new() };
        let mut lines: Vec<String> = Vec::new();
        for word in words {
            match lines.last_mut().filter(|line| line.width() + word.width() < COLUMNS) {
                Some(line) => line.extend(["  ", word]),
                None => lines.push(word.clone()),
            }
        }
        [title]
            .into_iter()
            .chain(&lines)
            .chain([footer])
            .map(|line| printable(line).into_owned())
            .collect()
    }
}

impl Diagram {
    /// For each node, its row. Lines lead to later rows, except those that close a cycle.
    pub(crate) fn ranks(&self) -> Vec<usize> {
        let len = self.nodes.len();
        let (mut below, mut parents) = (vec![Vec::new(); len], vec![0; len]);
        for line in &self.lines {
            below[line.from].push(line.to);
            parents[line.to] += 1;
        }
        let (mut ranks, mut waiting, mut placed) =
            (vec![0usize; len], parents.clone(), vec![false; len]);
        let (mut ready, mut order): (Vec<usize>, _) =
            ((0..len).filter(|&node| parents[node] == 0).collect(), Vec::new());
        let mut unplaced = 0..len;
        while let Some(node) = ready.pop().or_else(|| unplaced.find(|&node| !placed[node])) {
            placed[node] = true;
            order.push(node);
            for &next in below[node].iter().filter(|&&next| !placed[next]) {
                ranks[next] = ranks[next].max(ranks[node] + 1);
                waiting[next] -= 1;
                ready.extend((waiting[next] == 0).then_some(next));
            }
        }
        // A node sinks as far as it can, if that shortens more lines than it stretches.
        for &node in order.iter().rev().filter(|&&node| below[node].len() > parents[node]) {
            let nearest = below[node].iter().map(|&next| ranks[next]).min().unwrap_or(0);
            ranks[node] = ranks[node].max(nearest.saturating_sub(1));
        }
        if self.arrows { narrowed(&ranks, &order, &below) } else { ranks }
    }
}

/// Keeps rows short by moving nodes up, starting from the bottom. `order` has importers first.
fn narrowed(ranks: &[usize], order: &[usize], below: &[Vec<usize>]) -> Vec<usize> {
    let (mut heights, mut filled) = (vec![None::<usize>; ranks.len()], vec![0; ranks.len() + 1]);
    let mut upward = order.to_vec();
    upward.sort_by_key(|&node| std::cmp::Reverse(ranks[node]));
    for node in upward {
        let lowest = below[node]
            .iter()
            .filter_map(|&next| heights[next])
            .max()
            .map_or(0, |height| height + 1);
        let height =
            (lowest..filled.len()).find(|&height| filled[height] < MAX_ROW).unwrap_or(lowest);
        (heights[node], filled[height]) = (Some(height), filled[height] + 1);
    }
    let top = heights.iter().flatten().copied().max().unwrap_or(0);
    heights.into_iter().map(|height| top - height.unwrap_or(0)).collect()
}

pub(crate) fn write(out: &mut Output, format: Format, diagram: &Diagram) {
    match format {
        Format::Dot => dot(out, diagram),
        Format::Mermaid => mermaid(out, diagram),
        _ => svg::write(out, diagram),
    }
}

fn dot(out: &mut Output, diagram: &Diagram) {
    let quoted = |lines: &[String]| {
        let escape =
            |line: &String| line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join("\\n"))
    };
    out.line("digraph precedent {");
    out.line(format!("  label={};", quoted(&diagram.remarks[..diagram.remarks.len().min(20)])));
    out.line("  node [shape=box, style=rounded, fontname=monospace];");
    out.line(format!("  edge [dir={}];", if diagram.arrows { "forward" } else { "none" }));
    for (id, node) in diagram.nodes.iter().enumerate() {
        out.line(match node {
            Node::Dot => format!("  n{id} [shape=point, width=0.12];"),
            _ => format!("  n{id} [label={}];", quoted(&node.text())),
        });
    }
    for Line { from, to, label } in &diagram.lines {
        let style = if label.is_empty() {
            String::new()
        } else {
            format!(" [style=bold, label=\"{label}\"]")
        };
        out.line(format!("  n{from} -> n{to}{style};"));
    }
    out.line("}");
}

fn mermaid(out: &mut Output, diagram: &Diagram) {
    // Mermaid reads labels as HTML and as Markdown, so all punctuation goes as entity codes.
    let escape = |line: &String| -> String {
        line.chars()
            .map(|c| {
                if c.is_ascii_punctuation() { format!("#{};", u32::from(c)) } else { c.to_string() }
            })
            .collect()
    };
    out.line("graph TD");
    for (id, node) in diagram.nodes.iter().enumerate() {
        out.line(match node {
            Node::Dot => format!("  n{id}((\" \"))"),
            _ => format!(
                "  n{id}[\"{}\"]",
                node.text().iter().map(escape).collect::<Vec<_>>().join("<br>")
            ),
        });
    }
    for Line { from, to, label } in &diagram.lines {
        let plain = if diagram.arrows { "-->" } else { "---" };
        out.line(if label.is_empty() {
            format!("  n{from} {plain} n{to}")
        } else {
            format!("  n{from} ==>|{label}| n{to}")
        });
    }
    diagram
        .remarks
        .iter()
        .for_each(|remark| out.line(format!("  %% {}", remark.replace("%%", "% %"))));
}
