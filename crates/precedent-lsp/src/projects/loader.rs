//! Opening a project, and telling the user how that goes.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use precedent::{Level, Project, ProjectOptions};
use serde_json::{Value, json};

use super::slot::{ProjectKey, ProjectRole, ProjectState};
use crate::client::ClientConfig;
use crate::documents::OpenDocuments;
use crate::languages;
use crate::transport::outbox::Outbox;

/// Progress is reported in steps of this many percent.
const PROGRESS_STEP: usize = 5;

pub(super) struct ProjectLoader {
    /// Those of the command line.
    pub(super) options: ProjectOptions,
    pub(super) outbox: Outbox,
    pub(super) scratch: Arc<Path>,
    /// The error that was last shown. Each keystroke may cause it again.
    pub(super) last_error: Option<precedent::Error>,
}

impl ProjectLoader {
    pub(super) fn open(
        &mut self,
        key: &ProjectKey,
        documents: &OpenDocuments,
        client: ClientConfig,
    ) -> ProjectState {
        let mut project = match Project::open(&key.paths, self.options_for(key, documents)) {
            Ok(project) => project,
            Err(error) => {
                self.show(&error);
                return ProjectState::Failed { error, since: Instant::now() };
            }
        };
        // A document on its own has nothing on disk that could change.
        let is_on_disk = !key.paths[0].starts_with(&self.scratch);
        if is_on_disk && let Err(error) = project.watch() {
            self.show(&error);
        }
        if client.shows_progress && key.role <= ProjectRole::AroundDocument {
            parse_with_progress(&mut project, &self.outbox, &key.paths[0]);
        }
        ProjectState::Open(Box::new(project))
    }

    fn options_for(&self, key: &ProjectKey, documents: &OpenDocuments) -> ProjectOptions {
        let mut options = self.options.clone();
        if key.is_isolated() {
            options.isolated = true;
        }
        if key.role == ProjectRole::Detached {
            for &code in languages::NEED_WHOLE_PROJECT {
                options.levels.push((code, Level::Allow));
            }
        }
        for document in documents.all() {
            options.buffers.push((document.path.clone(), document.text.clone()));
        }
        options
    }

    /// Shows an error once. A folder with no sources is none: the editor may open any folder.
    pub(super) fn show(&mut self, error: &precedent::Error) {
        if !error.is_no_sources() && self.last_error.as_ref() != Some(error) {
            self.outbox.show_error(error);
            self.last_error = Some(error.clone());
        }
    }
}

fn parse_with_progress(project: &mut Project, outbox: &Outbox, root: &Path) {
    let token = format!("parse {}", root.display());
    outbox.request("window/workDoneProgress/create", json!({ "token": token }));
    let outbox = outbox.clone();
    let send = move |value: Value| {
        outbox.notify("$/progress", json!({ "token": token, "value": value }));
    };
    send(json!({ "kind": "begin", "title": "Reading operators", "percentage": 0 }));

    // Several threads parse, and the percentage must never go back.
    let highest = Mutex::new(0);
    let send_step = send.clone();
    project.workspace().on_progress(move |done, total| {
        let percentage = done * 100 / total / PROGRESS_STEP * PROGRESS_STEP;
        let mut highest = highest.lock().unwrap_or_else(PoisonError::into_inner);
        if percentage > *highest {
            *highest = percentage;
            let message = format!("{done} of {total} files");
            send_step(json!({ "kind": "report", "percentage": percentage, "message": message }));
        }
    });
    // Asking for the analysis is what parses the files.
    project.workspace().analysis();
    project.workspace().on_progress(|_, _| {});
    send(json!({ "kind": "end" }));
}
