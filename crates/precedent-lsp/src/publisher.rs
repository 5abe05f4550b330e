//! The thread that pushes diagnostics. There is one, so that they arrive in order.

use std::path::PathBuf;
use std::sync::mpsc::{Sender, channel};

use lsp_types::{Diagnostic, PublishDiagnosticsParams, Uri};
use rustc_hash::FxHashMap;

use crate::documents::Document;
use crate::features::diagnostics;
use crate::projects::View;
use crate::server::Event;
use crate::transport::Outbox;
use crate::workers::guarded;

/// A document, with its project and its name there unless it has none.
pub(crate) type Subject = (Document, Option<(View, PathBuf)>);

pub(crate) struct Publisher(Sender<Vec<Subject>>);

/// What the client has for each document, and for which version.
type Published = FxHashMap<Uri, (i32, Vec<Diagnostic>)>;

impl Publisher {
    pub(crate) fn new(outbox: Outbox, events: Sender<Event>) -> Self {
        let (sender, rounds) = channel::<Vec<Subject>>();
        std::thread::spawn(move || {
            let mut published = Published::default();
            for round in rounds {
                match guarded(|| publish(&outbox, &mut published, round)) {
                    Ok(Ok(())) => {}
                    Ok(Err(_)) => _ = events.send(Event::Stale),
                    Err(error) => outbox.show_error(error.message),
                }
            }
        });
        Self(sender)
    }

    /// Brings the client up to date on these documents, in this order, and clears all others.
    pub(crate) fn publish(&self, round: Vec<Subject>) {
        _ = self.0.send(round);
    }
}

fn publish(
    outbox: &Outbox,
    published: &mut Published,
    round: Vec<Subject>,
) -> Result<(), precedent::Cancelled> {
    let send = |uri, version, diagnostics| {
        outbox.notify(
            "textDocument/publishDiagnostics",
            PublishDiagnosticsParams { uri, version, diagnostics },
        )
    };
    published
        .extract_if(|uri, _| round.iter().all(|(document, _)| document.uri != *uri))
        .for_each(|(uri, _)| send(uri, None, Vec::new()));
    for (document, home) in round {
        let found = home.map(|(view, path)| {
            view.snapshot.read(|analysis| diagnostics::of_file(analysis, &view.places, &path))
        });
        let latest = (document.version, found.transpose()?.unwrap_or_default());
        if published.get(&document.uri) != Some(&latest) {
            send(document.uri.clone(), Some(latest.0), latest.1.clone());
            published.insert(document.uri, latest);
        }
    }
    Ok(())
}
