//! The main loop.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId};
use lsp_types::{DidChangeTextDocumentParams, DidOpenTextDocumentParams};
use precedent::{Cancelled, ProjectOptions};
use rustc_hash::FxHashMap;
use serde_json::{Value, from_value};
use tempfile::TempDir;

use crate::client::{self, Client};
use crate::documents::Document;
use crate::features;
use crate::places::path_of;
use crate::projects::Projects;
use crate::publisher::Publisher;
use crate::transport::{Outbox, Reply, failure};
use crate::workers::{Job, Workers, guarded};

/// How often the watchers are asked for changes on disk.
const POLL: Duration = Duration::from_millis(100);

pub(crate) enum Event {
    Message(Message),
    /// A worker is done with a request, or has lost its snapshot.
    Finished(RequestId, Result<Reply, Cancelled>),
    /// A round of diagnostics has lost its snapshot.
    Stale,
    Closed,
}

#[derive(PartialEq)]
enum Stage {
    Uninitialized,
    Running,
    ShutDown,
}

pub(crate) struct Server {
    outbox: Outbox,
    projects: Projects,
    workers: Workers,
    publisher: Publisher,
    stage: Stage,
    /// The requests that have no reply yet, each with whether its document has changed since.
    pending: FxHashMap<RequestId, (Request, bool)>,
    /// Whether the client's diagnostics may be out of date.
    stale: bool,
    /// Whether the client pulls diagnostics and can be told when to, so that none need be pushed.
    pulls: bool,
    documents_opened: usize,
    scratch: TempDir,
}

fn uri_in(params: &Value) -> &str {
    params["textDocument"]["uri"].as_str().unwrap_or_default()
}

impl Server {
    pub(crate) fn new(
        outbox: Outbox,
        events: Sender<Event>,
        options: ProjectOptions,
    ) -> std::io::Result<Self> {
        let scratch = tempfile::Builder::new().prefix("precedent-").tempdir()?;
        Ok(Self {
            projects: Projects::new(outbox.clone(), scratch.path(), options),
            workers: Workers::new(&events),
            publisher: Publisher::new(outbox.clone(), events),
            stage: Stage::Uninitialized,
            pending: FxHashMap::default(),
            stale: false,
            pulls: false,
            documents_opened: 0,
            outbox,
            scratch,
        })
    }

    pub(crate) fn run(mut self, inbox: &Receiver<Event>) -> bool {
        let (mut polled, mut leaving) = (Instant::now(), false);
        while !leaving || !self.pending.is_empty() {
            // Diagnostics wait until the edits that have already arrived are in.
            let event = inbox.recv_timeout(if self.stale { Duration::ZERO } else { POLL });
            leaving |= matches!(&event, Ok(Event::Message(Message::Notification(notification))) if notification.method == "exit");
            let outcome = guarded(|| {
                match event {
                    Ok(Event::Message(Message::Request(request))) => self.request(request),
                    Ok(Event::Message(Message::Notification(notification))) => {
                        self.notification(notification)
                    }
                    Ok(Event::Message(Message::Response(_))) => {}
                    Ok(Event::Finished(id, outcome)) => self.finished(id, outcome),
                    Ok(Event::Stale) => self.stale = true,
                    Ok(Event::Closed) | Err(RecvTimeoutError::Disconnected) => leaving = true,
                    Err(RecvTimeoutError::Timeout) => self.refresh_client(),
                }
                if polled.elapsed() >= POLL {
                    polled = Instant::now();
                    if self.projects.poll() {
                        self.reshaped();
                    }
                }
            });
            outcome.unwrap_or_else(|error| self.outbox.show_error(error.message));
        }
        self.stage == Stage::ShutDown
    }

    fn reshaped(&mut self) {
        self.projects.house_documents();
        self.stale = true;
    }

    fn refresh_client(&mut self) {
        if !std::mem::take(&mut self.stale) || self.stage != Stage::Running {
            return;
        }
        let documents = if self.pulls { Vec::new() } else { self.projects.documents.clone() };
        let round = documents
            .into_iter()
            .rev()
            .map(|document| (self.projects.view_of(&document.path), document));
        self.publisher.publish(round.map(|(home, document)| (document, home)).collect());
        if self.pulls {
            self.outbox.request("workspace/diagnostic/refresh", Value::Null);
        }
        if self.projects.client.refreshes_hints {
            self.outbox.request("workspace/inlayHint/refresh", Value::Null);
        }
    }

    fn request(&mut self, request: Request) {
        let id = request.id.clone();
        match (&self.stage, request.method.as_str()) {
            (Stage::Uninitialized, "initialize") => {
                (self.stage, self.projects.client) = (Stage::Running, Client::new(&request.params));
                self.outbox.reply(id, Ok(self.projects.client.initialize_result()));
                client::first_folders(&request.params)
                    .into_iter()
                    .for_each(|folder| self.projects.add_folder(folder));
            }
            (Stage::Uninitialized, _) => self.outbox.reply(
                id,
                Err(failure(ErrorCode::ServerNotInitialized, "`initialize` comes first")),
            ),
            (Stage::ShutDown, _) | (_, "initialize") => self.outbox.reply(
                id,
                Err(failure(ErrorCode::InvalidRequest, "it is too late for this request")),
            ),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                self.outbox.reply(id, Ok(Value::Null));
            }
            (_, method) => {
                if method == "textDocument/diagnostic"
                    && self.projects.client.refreshes_diagnostics
                    && !self.pulls
                {
                    (self.pulls, self.stale) = (true, true);
                }
                self.start(request);
            }
        }
    }

    fn start(&mut self, request: Request) {
        match guarded(|| self.job(&request)).flatten() {
            Ok(job) => {
                self.workers.run(request.id.clone(), job);
                self.pending.insert(request.id.clone(), (request, false));
            }
            Err(error) => self.outbox.reply(request.id, Err(error)),
        }
    }

    fn job(&mut self, request: &Request) -> Result<Job, lsp_server::ResponseError> {
        let (params, client) = (request.params.clone(), self.projects.client);
        if request.method == "workspace/symbol" {
            let views = self.projects.all_views();
            return Ok(Box::new(move || {
                features::symbols::in_workspace(
                    &views,
                    params["query"].as_str().unwrap_or_default(),
                )
                .map(Ok)
            }));
        }
        let feature = features::find(&request.method).ok_or_else(|| {
            failure(ErrorCode::MethodNotFound, format!("no method `{}`", request.method))
        })?;
        let uri = uri_in(&params);
        let open =
            self.position_of(uri).map(|position| self.projects.documents[position].path.clone());
        let path = open.or_else(|| path_of(uri)).ok_or_else(|| {
            failure(ErrorCode::InvalidParams, "the request names no open document and no file")
        })?;
        let Some((view, name)) = self.projects.view_of(&path) else {
            let nothing = features::nothing(&request.method);
            return Ok(Box::new(|| Ok(Ok(nothing))));
        };
        Ok(Box::new(move || {
            view.snapshot.read(|analysis| {
                feature(&features::File::new(analysis, &name, &view.places, client)?, params)
            })
        }))
    }

    /// A request that lost its snapshot starts again, unless its own document is what has changed.
    fn finished(&mut self, id: RequestId, outcome: Result<Reply, Cancelled>) {
        match (self.pending.remove(&id), outcome) {
            (None, _) => {}
            (Some(_), Ok(reply)) => self.outbox.reply(id, reply),
            (Some((_, true)), Err(_)) => self
                .outbox
                .reply(id, Err(failure(ErrorCode::ContentModified, "the document has changed"))),
            (Some((request, false)), Err(_)) => self.start(request),
        }
    }

    /// A client may escape one path in several ways.
    fn position_of(&self, uri: &str) -> Option<usize> {
        let documents = || self.projects.documents.iter();
        documents().position(|document| document.uri.0 == uri).or_else(|| {
            path_of(uri).and_then(|path| documents().position(|document| document.path == path))
        })
    }

    fn notification(&mut self, Notification { method, params }: Notification) {
        if self.stage == Stage::Running
            && let Err(error) = self.apply(&method, params)
        {
            self.outbox.show_error(format!("`{method}` was ignored: {error}"));
        }
    }

    fn apply(&mut self, method: &str, params: Value) -> Result<(), serde_json::Error> {
        let position = self.position_of(uri_in(&params));
        match (method, position) {
            ("textDocument/didOpen", _) => {
                let item = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                self.documents_opened += 1;
                self.put(position, Document::new(item, self.scratch.path(), self.documents_opened));
                self.projects.retry(|_, _| true);
            }
            ("textDocument/didChange", Some(position)) => {
                let mut document = self.projects.documents[position].clone();
                document.change(
                    from_value::<DidChangeTextDocumentParams>(params)?,
                    self.projects.client.encoding,
                );
                self.put(Some(position), document);
            }
            ("textDocument/didClose", Some(position)) => {
                let document = self.projects.documents.remove(position);
                self.projects.set_buffer(&document.path, None);
                // It may open again at the same version, and has to be published anew.
                self.reshaped();
                self.refresh_client();
            }
            ("workspace/didChangeWatchedFiles", _) => self.projects.reload(),
            ("workspace/didChangeConfiguration", _) => {
                self.projects.client.configure(&params["settings"])
            }
            ("workspace/didChangeWorkspaceFolders", _) => {
                client::folders(&params["event"]["removed"])
                    .iter()
                    .for_each(|folder| self.projects.remove_folder(folder));
                client::folders(&params["event"]["added"])
                    .into_iter()
                    .for_each(|folder| self.projects.add_folder(folder));
            }
            ("$/cancelRequest", _) => {
                let id: RequestId = from_value(params["id"].clone())?;
                if self.pending.remove(&id).is_some() {
                    self.outbox.reply(
                        id,
                        Err(failure(ErrorCode::RequestCanceled, "the client has cancelled it")),
                    );
                    self.projects.interrupt();
                }
                return Ok(());
            }
            _ => return Ok(()),
        }
        self.reshaped();
        Ok(())
    }

    /// The document that changed last stands last, and gets its diagnostics first.
    fn put(&mut self, position: Option<usize>, document: Document) {
        position.map(|position| self.projects.documents.remove(position));
        self.pending
            .values_mut()
            .for_each(|(request, outdated)| *outdated |= uri_in(&request.params) == document.uri.0);
        self.projects.set_buffer(&document.path, Some(document.text.clone()));
        self.projects.documents.push(document);
    }
}
