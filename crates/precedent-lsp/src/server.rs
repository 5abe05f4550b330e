//! The main loop.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Notification, Request, RequestId};
use lsp_types::{DidChangeTextDocumentParams, DidOpenTextDocumentParams};
use precedent::{Cancelled, ProjectOptions};
use rustc_hash::FxHashMap;
use serde_json::{Value, from_value};
use tempfile::TempDir;

use crate::app::App;
use crate::client::{ClientConfig, folder_paths, initial_folders};
use crate::documents::OpenDocument;
use crate::projects::set::ProjectSet;
use crate::publisher::{DiagnosticsTask, Publisher};
use crate::reply::{Reply, catch_panic, error};
use crate::requests::{document_uri, prepare_job};
use crate::server_event::ServerEvent;
use crate::transport::outbox::Outbox;
use crate::workers::Workers;

/// How often the projects are asked for changes on disk.
const POLL: Duration = Duration::from_millis(100);

/// How the client has left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// It asked the server to shut down first, as the protocol demands.
    AfterShutdown,
    /// It just left.
    WithoutShutdown,
}

#[derive(Clone, Copy, PartialEq)]
enum Lifecycle {
    Uninitialized,
    Running,
    ShutDown,
}

/// How diagnostics get to the client.
#[derive(Clone, Copy, PartialEq)]
enum Delivery {
    Push,
    /// The client pulls them, and can be told when to.
    Pull,
}

/// A request that has no reply yet.
struct PendingRequest {
    request: Request,
    /// Whether its document has changed since, so that its positions mean nothing any more.
    is_outdated: bool,
}

pub(crate) struct Server {
    app: App,
    outbox: Outbox,
    projects: ProjectSet,
    workers: Workers,
    publisher: Publisher,
    lifecycle: Lifecycle,
    delivery: Delivery,
    pending: FxHashMap<RequestId, PendingRequest>,
    /// Whether the client's diagnostics and hints may be out of date.
    needs_refresh: bool,
    /// Whether the client has left. The pending requests are still answered.
    is_leaving: bool,
    last_poll: Instant,
    documents_opened: usize,
    /// It holds the built-in tables that the editor is sent to, and is removed with the server.
    scratch: TempDir,
}

impl Server {
    pub(crate) fn new(
        app: App,
        outbox: Outbox,
        events: Sender<ServerEvent>,
        options: ProjectOptions,
    ) -> std::io::Result<Self> {
        let scratch = TempDir::with_prefix(format!("{}-", app.name))?;
        Ok(Self {
            app,
            projects: ProjectSet::new(outbox.clone(), scratch.path(), options),
            workers: Workers::new(&events),
            publisher: Publisher::new(app, outbox.clone(), events),
            outbox,
            lifecycle: Lifecycle::Uninitialized,
            delivery: Delivery::Push,
            pending: FxHashMap::default(),
            needs_refresh: false,
            is_leaving: false,
            last_poll: Instant::now(),
            documents_opened: 0,
            scratch,
        })
    }

    pub(crate) fn run(mut self, events: &Receiver<ServerEvent>) -> Exit {
        while !self.is_leaving || !self.pending.is_empty() {
            if let Err(panic) = catch_panic(|| self.step(events)) {
                self.outbox.show_error(panic.message);
            }
        }
        match self.lifecycle {
            Lifecycle::ShutDown => Exit::AfterShutdown,
            Lifecycle::Uninitialized | Lifecycle::Running => Exit::WithoutShutdown,
        }
    }

    fn step(&mut self, events: &Receiver<ServerEvent>) {
        // A refresh waits until the edits that have already arrived are in, and no longer.
        let timeout = if self.needs_refresh { Duration::ZERO } else { POLL };
        match events.recv_timeout(timeout) {
            Ok(ServerEvent::Request(request)) => self.on_request(request),
            Ok(ServerEvent::Notification(notification)) => self.on_notification(notification),
            Ok(ServerEvent::Finished(id, result)) => self.on_finished(id, result),
            Ok(ServerEvent::DiagnosticsCancelled) => self.needs_refresh = true,
            Ok(ServerEvent::Disconnected) | Err(RecvTimeoutError::Disconnected) => {
                self.is_leaving = true;
            }
            Err(RecvTimeoutError::Timeout) => self.refresh_client(),
        }
        if self.last_poll.elapsed() >= POLL {
            self.last_poll = Instant::now();
            if self.projects.poll() {
                self.after_change();
            }
        }
    }

    /// Any change may move a document to another project, and alter any diagnostic.
    fn after_change(&mut self) {
        self.projects.assign_documents();
        self.needs_refresh = true;
    }

    fn refresh_client(&mut self) {
        let is_needed = std::mem::take(&mut self.needs_refresh);
        if !is_needed || self.lifecycle != Lifecycle::Running {
            return;
        }
        match self.delivery {
            Delivery::Push => {
                let mut round = Vec::new();
                for document in self.projects.documents().all().to_vec() {
                    let view = self.projects.view_of(&document.path);
                    let OpenDocument { uri, version, .. } = document;
                    round.push(DiagnosticsTask { uri, version, view });
                }
                self.publisher.publish(round);
            }
            Delivery::Pull => {
                // This clears what was pushed before the client first pulled.
                self.publisher.publish(Vec::new());
                self.outbox.request("workspace/diagnostic/refresh", Value::Null);
            }
        }
        if self.projects.client.refreshes_hints {
            self.outbox.request("workspace/inlayHint/refresh", Value::Null);
        }
    }

    fn on_request(&mut self, request: Request) {
        match (self.lifecycle, request.method.as_str()) {
            (Lifecycle::Uninitialized, "initialize") => self.initialize(request),
            (Lifecycle::Uninitialized, _) => {
                self.refuse(
                    request.id,
                    ErrorCode::ServerNotInitialized,
                    "`initialize` comes first",
                );
            }
            (Lifecycle::ShutDown, _) | (Lifecycle::Running, "initialize") => {
                self.refuse(
                    request.id,
                    ErrorCode::InvalidRequest,
                    "it is too late for this request",
                );
            }
            (Lifecycle::Running, "shutdown") => {
                self.lifecycle = Lifecycle::ShutDown;
                self.outbox.reply(request.id, Ok(Value::Null));
            }
            (Lifecycle::Running, "textDocument/diagnostic") => {
                if self.delivery == Delivery::Push && self.projects.client.refreshes_diagnostics {
                    self.delivery = Delivery::Pull;
                    self.needs_refresh = true;
                }
                self.start(request);
            }
            (Lifecycle::Running, _) => self.start(request),
        }
    }

    fn refuse(&self, id: RequestId, code: ErrorCode, reason: &str) {
        self.outbox.reply(id, Err(error(code, reason)));
    }

    fn initialize(&mut self, request: Request) {
        self.lifecycle = Lifecycle::Running;
        self.projects.client = ClientConfig::new(self.app, &request.params);
        // The reply comes first, since opening a folder takes time and sends progress.
        self.outbox.reply(request.id, Ok(self.projects.client.initialize_result(self.app)));
        for folder in initial_folders(&request.params) {
            self.projects.add_folder(&folder);
        }
    }

    /// Hands a request to the workers.
    fn start(&mut self, request: Request) {
        let id = request.id.clone();
        match catch_panic(|| prepare_job(self.app, &mut self.projects, &request)).flatten() {
            Ok(job) => {
                self.workers.run(id.clone(), job);
                self.pending.insert(id, PendingRequest { request, is_outdated: false });
            }
            Err(error) => self.outbox.reply(id, Err(error)),
        }
    }

    fn on_finished(&mut self, id: RequestId, result: Result<Reply, Cancelled>) {
        // If the client has cancelled the request, it already has a reply.
        let Some(pending) = self.pending.remove(&id) else { return };
        match result {
            Ok(reply) => self.outbox.reply(id, reply),
            Err(_) if pending.is_outdated => {
                self.refuse(id, ErrorCode::ContentModified, "the document has changed");
            }
            // Something else has changed, so the question still stands.
            Err(_) => self.start(pending.request),
        }
    }

    fn on_notification(&mut self, Notification { method, params }: Notification) {
        if method == "exit" {
            self.is_leaving = true;
        } else if self.lifecycle == Lifecycle::Running
            && let Err(error) = self.apply_notification(&method, params)
        {
            self.outbox.show_error(format!("`{method}` was ignored: {error}"));
        }
    }

    fn apply_notification(&mut self, method: &str, params: Value) -> serde_json::Result<()> {
        match method {
            "textDocument/didOpen" => self.open_document(from_value(params)?),
            "textDocument/didChange" => self.change_document(params)?,
            "textDocument/didClose" => self.close_document(document_uri(&params)),
            "workspace/didChangeWatchedFiles" => {
                self.projects.reload();
                self.after_change();
            }
            "workspace/didChangeConfiguration" => {
                self.projects.client.apply_settings(self.app, &params["settings"]);
                self.needs_refresh = true;
            }
            "workspace/didChangeWorkspaceFolders" => self.change_folders(&params["event"]),
            "$/cancelRequest" => self.cancel(from_value(params["id"].clone())?),
            _ => {}
        }
        Ok(())
    }

    fn open_document(&mut self, params: DidOpenTextDocumentParams) {
        self.documents_opened += 1;
        let number = self.documents_opened;
        let languages = self.projects.languages();
        self.put_document(OpenDocument::new(
            params.text_document,
            languages,
            self.scratch.path(),
            number,
        ));
        // It may be the first source in a folder that had none.
        self.projects.reopen_all();
        self.after_change();
    }

    fn change_document(&mut self, params: Value) -> serde_json::Result<()> {
        let Some(document) = self.projects.documents().get(document_uri(&params)) else {
            return Ok(());
        };
        let params: DidChangeTextDocumentParams = from_value(params)?;
        let mut document = document.clone();
        document.apply(params, self.projects.client.encoding);
        self.put_document(document);
        self.after_change();
        Ok(())
    }

    fn put_document(&mut self, document: OpenDocument) {
        for pending in self.pending.values_mut() {
            if document_uri(&pending.request.params) == document.uri.0 {
                pending.is_outdated = true;
            }
        }
        self.projects.put_document(document);
    }

    fn close_document(&mut self, uri: &str) {
        self.projects.close_document(uri);
        self.after_change();
        // This cannot wait. The document may open again at the same version, and the publisher has
        // to have forgotten it by then.
        self.refresh_client();
    }

    fn change_folders(&mut self, change: &Value) {
        for folder in folder_paths(&change["removed"]) {
            self.projects.remove_folder(&folder);
        }
        for folder in folder_paths(&change["added"]) {
            self.projects.add_folder(&folder);
        }
        self.after_change();
    }

    fn cancel(&mut self, id: RequestId) {
        if self.pending.remove(&id).is_some() {
            self.refuse(id, ErrorCode::RequestCanceled, "the client has cancelled it");
            // One reader cannot be stopped alone. The others start again.
            self.projects.cancel_snapshots();
        }
    }
}
