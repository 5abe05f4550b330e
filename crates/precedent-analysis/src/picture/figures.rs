//! What a diagram shows, apart from how it is drawn.

use unicode_width::UnicodeWidthStr;

use super::text::printable;

/// Words are wrapped at about this many columns.
const COLUMNS: usize = 28;

pub struct Diagram {
    pub kind: DiagramKind,
    pub figures: Vec<Figure>,
    pub connectors: Vec<Connector>,
    /// The sentences of its caption.
    pub remarks: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DiagramKind {
    /// A partial order. Height says which is higher, so the lines need no arrows.
    Order,
    /// Modules, with an arrow for each import.
    Imports,
}

pub enum Figure {
    Box {
        title: String,
        words: Vec<String>,
        footer: String,
        /// Boxes with the same shade get the same colour.
        shade: String,
    },
    Dot,
}

/// A line that runs down from one figure to another, each given by its position.
pub struct Connector {
    pub from: usize,
    pub to: usize,
    /// One with a label is drawn bold.
    pub label: Option<&'static str>,
}

impl Connector {
    pub fn plain(from: usize, to: usize) -> Self {
        Self { from, to, label: None }
    }
}

impl Diagram {
    /// For each figure, those that its connectors lead to.
    pub fn successors(&self) -> Vec<Vec<usize>> {
        let mut successors = vec![Vec::new(); self.figures.len()];
        for connector in &self.connectors {
            successors[connector.from].push(connector.to);
        }
        successors
    }

    /// The first remarks, for a caption with room for `max` of them.
    pub fn caption(&self, max: usize) -> &[String] {
        &self.remarks[..self.remarks.len().min(max)]
    }
}

impl Figure {
    /// The lines of text in a box: the title, the wrapped words, and the footer. A dot has none.
    pub fn text(&self) -> Vec<String> {
        let Self::Box { title, words, footer, .. } = self else { return Vec::new() };
        let mut lines = vec![title.clone()];
        lines.extend(wrap(words));
        lines.push(footer.clone());
        lines.iter().map(|line| printable(line).into_owned()).collect()
    }
}

fn wrap(words: &[String]) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < COLUMNS => *line += &format!("  {word}"),
            _ => lines.push(word.clone()),
        }
    }
    lines
}
