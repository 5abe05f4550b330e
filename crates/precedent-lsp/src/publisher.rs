//! The thread that pushes diagnostics. There is only one, so that they arrive in order.

use std::sync::mpsc::{Sender, channel};

use lsp_types::{PublishDiagnosticsParams, Uri};
use precedent::Cancelled;
use rustc_hash::FxHashMap;

use crate::app::App;
use crate::features::diagnostics;
use crate::projects::view::FileView;
use crate::reply::catch_panic;
use crate::server_event::ServerEvent;
use crate::transport::outbox::Outbox;

/// One version of a document whose diagnostics are wanted.
pub(crate) struct DiagnosticsTask {
    pub(crate) uri: Uri,
    pub(crate) version: i32,
    /// `None` if no project has the document.
    pub(crate) view: Option<FileView>,
}

pub(crate) struct Publisher {
    rounds: Sender<Vec<DiagnosticsTask>>,
}

impl Publisher {
    pub(crate) fn new(app: App, outbox: Outbox, events: Sender<ServerEvent>) -> Self {
        let (rounds, queue) = channel();
        std::thread::spawn(move || {
            let mut published = Published { app, outbox, documents: FxHashMap::default() };
            for round in queue {
                match catch_panic(|| published.update(round)) {
                    Ok(Ok(())) => {}
                    Ok(Err(_cancelled)) => _ = events.send(ServerEvent::DiagnosticsCancelled),
                    Err(panic) => published.outbox.show_error(panic.message),
                }
            }
        });
        Self { rounds }
    }

    /// Brings the client up to date on these documents, in this order, and clears all others.
    pub(crate) fn publish(&self, round: Vec<DiagnosticsTask>) {
        _ = self.rounds.send(round);
    }
}

/// What the client has been sent, so that nothing is sent twice.
struct Published {
    app: App,
    outbox: Outbox,
    documents: FxHashMap<Uri, PublishDiagnosticsParams>,
}

impl Published {
    fn update(&mut self, round: Vec<DiagnosticsTask>) -> Result<(), Cancelled> {
        let is_open = |uri: &Uri| round.iter().any(|task| task.uri == *uri);
        let closed: Vec<Uri> = self.documents.keys().filter(|uri| !is_open(uri)).cloned().collect();
        for uri in closed {
            self.documents.remove(&uri);
            self.send(&PublishDiagnosticsParams { uri, version: None, diagnostics: Vec::new() });
        }
        for task in round {
            let diagnostics = diagnostics::of_view(self.app, task.view.as_ref())?;
            let version = Some(task.version);
            let params = PublishDiagnosticsParams { uri: task.uri, version, diagnostics };
            if self.documents.get(&params.uri) != Some(&params) {
                self.send(&params);
                self.documents.insert(params.uri.clone(), params);
            }
        }
        Ok(())
    }

    fn send(&self, params: &PublishDiagnosticsParams) {
        self.outbox.notify("textDocument/publishDiagnostics", params);
    }
}
