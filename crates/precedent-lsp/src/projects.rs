//! The projects that are open: one for each workspace folder, and more for documents outside those.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use precedent::{Language, Project, ProjectOptions, Snapshot};
use serde_json::json;

use crate::client::Client;
use crate::documents::Document;
use crate::places::Places;
use crate::transport::Outbox;

/// A project that could not be opened has no watches, and is tried again this often.
const RETRY: Duration = Duration::from_secs(1);

/// Why a project is open. A document belongs to the first kind that reports on it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    WorkspaceFolder,
    AroundDocument,
    Document,
    /// The last resort, as while `precedent.toml` is invalid.
    IsolatedDocument,
}

struct Entry {
    kind: Kind,
    path: PathBuf,
    project: Result<Project, (precedent::Error, Instant)>,
}

/// One project at one moment.
pub(crate) struct View {
    pub(crate) snapshot: Snapshot,
    pub(crate) places: Places,
}

pub(crate) struct Projects {
    entries: Vec<Entry>,
    options: ProjectOptions,
    outbox: Outbox,
    scratch: Arc<Path>,
    pub(crate) client: Client,
    pub(crate) documents: Vec<Document>,
    /// The error that was last shown, which is not shown again at once.
    shown: Option<precedent::Error>,
}

impl Entry {
    fn name_of(&self, path: &Path) -> Option<&Path> {
        self.project.as_ref().ok()?.name_of(path)
    }
}

impl Projects {
    pub(crate) fn new(outbox: Outbox, scratch: &Path, options: ProjectOptions) -> Self {
        Self {
            entries: Vec::new(),
            options,
            outbox,
            scratch: scratch.into(),
            client: Client::default(),
            documents: Vec::new(),
            shown: None,
        }
    }

    pub(crate) fn add_folder(&mut self, folder: PathBuf) {
        self.add(Kind::WorkspaceFolder, folder);
    }

    pub(crate) fn remove_folder(&mut self, folder: &Path) {
        self.entries.retain(|entry| entry.kind != Kind::WorkspaceFolder || entry.path != folder);
    }

    fn add(&mut self, kind: Kind, path: PathBuf) {
        if self.entries.iter().all(|entry| {
            entry.path != path
                || entry.kind > kind
                || kind == Kind::IsolatedDocument && entry.kind != kind
        }) {
            let project = self.open(kind, &path);
            self.entries.push(Entry { kind, path, project });
            self.entries
                .sort_by_key(|entry| (entry.kind, std::cmp::Reverse(entry.path.as_os_str().len())));
        }
    }

    fn open(&mut self, kind: Kind, path: &Path) -> Result<Project, (precedent::Error, Instant)> {
        let mut options = self.options.clone();
        options.isolated |= kind == Kind::IsolatedDocument;
        options.buffers = self
            .documents
            .iter()
            .map(|document| (document.path.clone(), document.text.clone()))
            .collect();
        let mut project = Project::open([path], options)
            .inspect_err(|error| self.show(error))
            .map_err(|error| (error, Instant::now()))?;
        if !path.starts_with(&self.scratch)
            && let Err(error) = project.watch()
        {
            self.show(&error);
        }
        if self.client.shows_progress && kind <= Kind::AroundDocument {
            parse_with_progress(&mut project, &self.outbox, path);
        }
        Ok(project)
    }

    fn show(&mut self, error: &precedent::Error) {
        if !error.is_no_sources() && self.shown.replace(error.clone()).as_ref() != Some(error) {
            self.outbox.show_error(error);
        }
    }

    /// Hands a document's text, or its absence, to every project, since any may import from it.
    pub(crate) fn set_buffer(&mut self, path: &Path, text: Option<Arc<str>>) {
        let projects = self.entries.iter_mut().filter_map(|entry| entry.project.as_mut().ok());
        let errors: Vec<_> =
            projects.filter_map(|project| project.set_buffer(path, text.clone()).err()).collect();
        errors.iter().for_each(|error| self.show(error));
    }

    /// Opens a project for each document that has none, and closes those that no document needs.
    pub(crate) fn house_documents(&mut self) {
        let sources = self
            .documents
            .iter()
            .map(|document| document.path.clone())
            .filter(|path| Language::of_path(path).is_some());
        let mut needed = Vec::new();
        for path in Vec::from_iter(sources) {
            let mut choices =
                vec![(Kind::Document, path.clone()), (Kind::IsolatedDocument, path.clone())];
            if path.starts_with(&self.scratch) {
                choices.remove(0);
            } else if !self
                .entries
                .iter()
                .any(|entry| entry.kind == Kind::WorkspaceFolder && entry.name_of(&path).is_some())
            {
                // The mere folder of a loose file is no project, and may be a home folder.
                let root = Some(Project::root_of(&path)).filter(|root| {
                    Some(&**root) != path.parent()
                        || root.join("precedent.toml").exists()
                        || root.join("Package.swift").exists()
                });
                choices.splice(..0, root.map(|root| (Kind::AroundDocument, root)));
            }
            for (kind, root) in choices {
                // A project of the document alone that opens without it has excluded it on purpose.
                let is_settled = |entry: &Entry| {
                    entry.kind < kind
                        && (entry.name_of(&path).is_some()
                            || entry.path == path && entry.project.is_ok())
                };
                if self.entries.iter().any(is_settled) {
                    break;
                }
                needed.push((kind, root.clone()));
                self.add(kind, root);
            }
        }
        self.entries.retain(|entry| {
            entry.kind == Kind::WorkspaceFolder
                || needed.iter().any(|(kind, path)| *kind == entry.kind && *path == entry.path)
        });
    }

    /// Takes in what has changed on disk, and returns whether anything has.
    pub(crate) fn poll(&mut self) -> bool {
        let projects = self.entries.iter_mut().filter_map(|entry| entry.project.as_mut().ok());
        let outcomes: Vec<_> =
            projects.filter_map(|project| project.wait_for(Duration::ZERO).ok()?).collect();
        outcomes
            .iter()
            .filter_map(|outcome| outcome.as_ref().err())
            .for_each(|error| self.show(error));
        self.retry(|error, since| !error.is_no_sources() && since.elapsed() >= RETRY)
            || !outcomes.is_empty()
    }

    /// Reads everything again, for a client that says that files have changed.
    pub(crate) fn reload(&mut self) {
        let projects = self.entries.iter_mut().filter_map(|entry| entry.project.as_mut().ok());
        let errors: Vec<_> = projects.filter_map(|project| project.reload().err()).collect();
        errors.iter().for_each(|error| self.show(error));
        self.retry(|_, _| true);
    }

    /// Opens again the projects whose failure is `due`. Returns whether one has opened.
    pub(crate) fn retry(&mut self, due: impl Fn(&precedent::Error, Instant) -> bool) -> bool {
        let mut opened = false;
        for index in 0..self.entries.len() {
            let Entry { kind, ref path, project: Err((ref error, since)) } = self.entries[index]
            else {
                continue;
            };
            if due(error, since) {
                self.entries[index].project = self.open(kind, &path.clone());
                opened |= self.entries[index].project.is_ok();
            }
        }
        opened
    }

    /// The project that reports on a file, and the name that it has for the file.
    pub(crate) fn view_of(&mut self, path: &Path) -> Option<(View, PathBuf)> {
        let (index, name) = self
            .entries
            .iter()
            .enumerate()
            .find_map(|(index, entry)| Some((index, entry.name_of(path)?.to_owned())))?;
        Some((self.view(index)?, name))
    }

    pub(crate) fn all_views(&mut self) -> Vec<View> {
        (0..self.entries.len()).filter_map(|index| self.view(index)).collect()
    }

    fn view(&mut self, index: usize) -> Option<View> {
        let project = self.entries[index].project.as_mut().ok()?;
        let open = self.documents.iter().map(|document| {
            (
                project.name_of(&document.path).unwrap_or(&document.path).to_owned(),
                document.uri.clone(),
            )
        });
        let places = Places {
            encoding: self.client.encoding,
            open: open.collect(),
            scratch: self.scratch.clone(),
        };
        Some(View { snapshot: project.workspace().snapshot(), places })
    }

    /// Stops every reader. Those that are still wanted start again.
    pub(crate) fn interrupt(&mut self) {
        self.entries
            .iter_mut()
            .filter_map(|entry| entry.project.as_mut().ok())
            .for_each(|project| project.workspace().cancel_snapshots());
    }
}

fn parse_with_progress(project: &mut Project, outbox: &Outbox, path: &Path) {
    let token = format!("precedent: {}", path.display());
    outbox.request("window/workDoneProgress/create", json!({ "token": token }));
    let outbox = outbox.clone();
    let report =
        move |value| outbox.notify("$/progress", json!({ "token": token, "value": value }));
    report(json!({ "kind": "begin", "title": "Reading operators", "percentage": 0 }));
    let (on_file, highest) = (report.clone(), std::sync::Mutex::new(0));
    project.workspace().on_progress(move |done, total| {
        let percentage = done * 20 / total * 5;
        if let Ok(mut highest) = highest.lock() && percentage > *highest {
            *highest = percentage;
            on_file(json!({ "kind": "report", "percentage": percentage, "message": format!("{done} of {total} files") }));
        }
    });
    project.workspace().analysis();
    project.workspace().on_progress(|_, _| {});
    report(json!({ "kind": "end" }));
}
