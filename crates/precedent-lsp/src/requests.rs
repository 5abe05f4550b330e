//! From a request to the job that answers it.

use std::path::{Path, PathBuf};

use lsp_server::{ErrorCode, Request};
use lsp_types::RenameParams;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::app::App;
use crate::features::context::FileContext;
use crate::features::{
    actions, completion, diagnostics, grouping, hover, navigation, rename, symbols,
};
use crate::projects::set::ProjectSet;
use crate::projects::view::FileView;
use crate::reply::{LspResult, error, invalid_params, request_failed};
use crate::uri::path_of;
use crate::workers::Job;

/// The answer to one kind of request about one file.
type Feature<Params, Answer> = fn(&FileContext<'_>, Params) -> LspResult<Answer>;

/// The URI of the document that a message is about, or else an empty string.
pub(crate) fn document_uri(params: &Value) -> &str {
    params["textDocument"]["uri"].as_str().unwrap_or_default()
}

/// Takes the snapshots that a request needs. The job can then run on any thread.
pub(crate) fn prepare_job(
    app: App,
    projects: &mut ProjectSet,
    request: &Request,
) -> LspResult<Job> {
    let mut jobs = JobBuilder { app, projects, params: &request.params };
    match request.method.as_str() {
        "textDocument/codeAction" => jobs.about_file(actions::in_range),
        "textDocument/completion" => jobs.about_file(completion::at_position),
        "textDocument/definition" => jobs.about_file(navigation::definition),
        "textDocument/diagnostic" => jobs.diagnostics(),
        "textDocument/documentSymbol" => jobs.about_file(symbols::in_file),
        "textDocument/hover" => jobs.about_file(hover::at_position),
        "textDocument/inlayHint" => jobs.about_file(grouping::inlay_hints),
        "textDocument/prepareRename" => jobs.about_file(rename::prepare),
        "textDocument/references" => jobs.about_file(navigation::references),
        "textDocument/rename" => jobs.rename(),
        "textDocument/selectionRange" => jobs.about_file(grouping::selection_ranges),
        "workspace/symbol" => Ok(jobs.workspace_symbols()),
        method => Err(error(ErrorCode::MethodNotFound, format!("no method `{method}`"))),
    }
}

struct JobBuilder<'a> {
    app: App,
    projects: &'a mut ProjectSet,
    params: &'a Value,
}

impl JobBuilder<'_> {
    fn path(&self) -> LspResult<PathBuf> {
        let uri = document_uri(self.params);
        if let Some(document) = self.projects.documents().get(uri) {
            return Ok(document.path.clone());
        }
        path_of(uri).ok_or_else(|| invalid_params("the request names no open document and no file"))
    }

    fn params<Params: DeserializeOwned>(&self) -> LspResult<Params> {
        Params::deserialize(self.params).map_err(invalid_params)
    }

    fn about_file<Params, Answer>(&mut self, feature: Feature<Params, Answer>) -> LspResult<Job>
    where
        Params: DeserializeOwned + Send + 'static,
        Answer: Serialize + 'static,
    {
        let view = self.projects.view_of(&self.path()?);
        self.in_view(view, feature)
    }

    /// A file that no project has gets the answer `null`.
    fn in_view<Params, Answer>(
        &self,
        view: Option<FileView>,
        feature: Feature<Params, Answer>,
    ) -> LspResult<Job>
    where
        Params: DeserializeOwned + Send + 'static,
        Answer: Serialize + 'static,
    {
        let Some(view) = view else { return Ok(Box::new(|| Ok(Ok(Value::Null)))) };
        let params = self.params()?;
        let app = self.app;
        let client = self.projects.client;
        Ok(Box::new(move || {
            view.project.snapshot.read(|analysis| {
                let file = FileContext::new(app, client, analysis, &view)?;
                Ok(json!(feature(&file, params)?))
            })
        }))
    }

    fn diagnostics(&mut self) -> LspResult<Job> {
        let view = self.projects.view_of(&self.path()?);
        let app = self.app;
        Ok(Box::new(move || {
            let items = diagnostics::of_view(app, view.as_ref())?;
            Ok(Ok(json!({ "kind": "full", "items": items })))
        }))
    }

    /// A rename may reach further than the project of its file. How far depends on where the name is
    /// declared, so that is looked up first.
    fn rename(&mut self) -> LspResult<Job> {
        let path = self.path()?;
        let view = match self.declaring_file(&path)? {
            Some(file) => self.projects.view_for_rename(&path, &file).map_err(|error| {
                request_failed(format!("cannot rename, since not all uses can be found: {error}"))
            })?,
            None => self.projects.view_of(&path),
        };
        self.in_view(view, rename::rename)
    }

    fn declaring_file(&mut self, path: &Path) -> LspResult<Option<PathBuf>> {
        let params: RenameParams = self.params()?;
        let Some(view) = self.projects.view_of(path) else { return Ok(None) };
        let found = view.project.snapshot.read(|analysis| {
            let file = FileContext::new(self.app, self.projects.client, analysis, &view)?;
            rename::declaring_file(&file, &params)
        });
        // Only this thread makes edits, so the snapshot cannot have been cancelled.
        found.map_err(request_failed)?
    }

    fn workspace_symbols(&mut self) -> Job {
        let views = self.projects.all_views();
        let query = self.params["query"].as_str().unwrap_or_default().to_owned();
        Box::new(move || {
            let symbols = symbols::in_workspace(&views, &query)?;
            Ok(Ok(json!(symbols)))
        })
    }
}
