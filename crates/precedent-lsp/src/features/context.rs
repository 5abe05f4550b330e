//! The file that a request is about, and the questions that several features ask of it.

use std::ops::Range;
use std::path::Path;

use lsp_types::Position;
use precedent::analysis::{Folds, Mention};
use precedent::{Analysis, Languages, Scope};
use precedent_db::LineIndex;

use crate::app::App;
use crate::client::ClientConfig;
use crate::locations::LocationMap;
use crate::positions::PositionMap;
use crate::projects::view::FileView;
use crate::reply::{LspResult, invalid_params, request_failed};

pub(crate) struct FileContext<'a> {
    pub(super) app: App,
    pub(super) client: ClientConfig,
    pub(super) analysis: Analysis<'a>,
    /// What the project calls the file.
    pub(super) path: &'a Path,
    pub(super) is_reported: bool,
    pub(super) text: &'a str,
    lines: LineIndex,
    /// For locations in any file of the project.
    pub(super) locations: &'a LocationMap,
    pub(super) languages: &'a Languages,
}

impl<'a> FileContext<'a> {
    /// `analysis` is that of the snapshot in `view`.
    pub(crate) fn new(
        app: App,
        client: ClientConfig,
        analysis: Analysis<'a>,
        view: &'a FileView,
    ) -> LspResult<Self> {
        let text = analysis.text(&view.name).map_err(request_failed)?;
        Ok(Self {
            app,
            client,
            analysis,
            path: &view.name,
            is_reported: view.is_reported,
            text,
            lines: LineIndex::new(text),
            locations: &view.project.locations,
            languages: &view.project.languages,
        })
    }

    /// For offsets in this file.
    pub(super) fn positions(&self) -> PositionMap<'_> {
        PositionMap::new(self.text, &self.lines, self.client.encoding)
    }

    pub(super) fn offset(&self, position: Position) -> LspResult<usize> {
        self.positions().offset(position).ok_or_else(|| {
            invalid_params(format!("line {} is past the end of the document", position.line))
        })
    }

    pub(super) fn scope(&self) -> LspResult<Scope<'a>> {
        self.analysis.file(self.path).map_err(request_failed)
    }

    pub(super) fn folds(&self) -> LspResult<Folds> {
        self.analysis.folds(self.path).map_err(request_failed)
    }

    pub(super) fn mentions(&self) -> LspResult<Vec<Mention>> {
        self.analysis.mentions(self.path).map_err(request_failed)
    }

    /// The name under the cursor, or else the one that ends there.
    pub(super) fn mention_at(&self, position: Position) -> LspResult<Option<Mention>> {
        let offset = self.offset(position)?;
        let mut mentions = self.mentions()?.into_iter();
        Ok(mentions.rfind(|mention| touches(&mention.location.range(), offset)))
    }
}

/// Whether a cursor at `offset` is in the range or at one of its ends.
pub(super) fn touches(range: &Range<usize>, offset: usize) -> bool {
    range.start <= offset && offset <= range.end
}

/// `infix operator`, or `precedence group`.
pub(super) fn describe_kind(mention: &Mention) -> String {
    match mention.fixity {
        Some(fixity) => format!("{fixity} operator"),
        None => "precedence group".to_owned(),
    }
}
