//! All open projects: one for each workspace folder, and more for the documents outside those.
//!
//! Every open project holds the current text of every open document, so no answer comes from old text.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use precedent::{Languages, ProjectOptions};
use rustc_hash::FxHashMap;

use super::loader::ProjectLoader;
use super::slot::{ProjectKey, ProjectRole, ProjectSlot, ProjectState};
use super::view::{FileView, ProjectView};
use crate::client::ClientConfig;
use crate::documents::{DocumentKind, OpenDocument, OpenDocuments};
use crate::locations::LocationMap;
use crate::transport::outbox::Outbox;

/// A project that could not be opened watches nothing, so it is tried again this often.
const RETRY: Duration = Duration::from_secs(1);

pub(crate) struct ProjectSet {
    /// Sorted by role, and an inner folder before the one around it.
    slots: Vec<ProjectSlot>,
    documents: OpenDocuments,
    loader: ProjectLoader,
    pub(crate) client: ClientConfig,
}

impl ProjectSet {
    pub(crate) fn new(outbox: Outbox, scratch: &Path, options: ProjectOptions) -> Self {
        Self {
            slots: Vec::new(),
            documents: OpenDocuments::default(),
            loader: ProjectLoader { options, outbox, scratch: scratch.into(), last_error: None },
            client: ClientConfig::default(),
        }
    }

    pub(crate) fn languages(&self) -> &Languages {
        &self.loader.options.languages
    }

    pub(crate) fn documents(&self) -> &OpenDocuments {
        &self.documents
    }

    pub(crate) fn add_folder(&mut self, folder: &Path) {
        self.open(&ProjectKey::new(ProjectRole::WorkspaceFolder, folder));
    }

    pub(crate) fn remove_folder(&mut self, folder: &Path) {
        let removed = ProjectKey::new(ProjectRole::WorkspaceFolder, folder);
        self.close(|key| *key == removed);
    }

    /// Opens a project unless there is one like it. Returns the index of its slot.
    fn open(&mut self, key: &ProjectKey) -> usize {
        if let Some(index) = self.slots.iter().position(|slot| slot.key.covers(key)) {
            return index;
        }
        let state = self.loader.open(key, &self.documents, self.client);
        let rank = |key: &ProjectKey| (key.role, Reverse(key.paths[0].as_os_str().len()));
        let index = self.slots.partition_point(|slot| rank(&slot.key) <= rank(key));
        self.slots.insert(index, ProjectSlot { key: key.clone(), state });
        index
    }

    fn close(&mut self, is_closed: impl Fn(&ProjectKey) -> bool) {
        for mut slot in self.slots.extract_if(.., |slot| is_closed(&slot.key)) {
            // No later edit would reach those who still read it.
            slot.cancel_snapshots();
        }
    }

    /// Takes a document that has been opened or changed.
    pub(crate) fn put_document(&mut self, document: OpenDocument) {
        self.set_buffer(&document.path, Some(&document.text));
        self.documents.insert(document);
    }

    pub(crate) fn close_document(&mut self, uri: &str) {
        if let Some(document) = self.documents.remove(uri) {
            self.set_buffer(&document.path, None);
        }
    }

    /// Hands a document's text, or its absence, to every project, since any may import from it.
    fn set_buffer(&mut self, path: &Path, text: Option<&Arc<str>>) {
        for project in self.slots.iter_mut().filter_map(ProjectSlot::project) {
            // Even after an error the project has the text, and only its modules may be out of date.
            if let Err(error) = project.set_buffer(path, text.cloned()) {
                self.loader.show(&error);
            }
        }
    }

    /// Opens a project for each document that has none, and closes those that no document needs.
    pub(crate) fn assign_documents(&mut self) {
        let mut needed = Vec::new();
        for document in self.documents.all().to_vec() {
            for key in self.candidates_for(&document) {
                if self.is_decided_before(key.role, &document.path) {
                    break;
                }
                self.open(&key);
                needed.push(key);
            }
        }
        self.close(|key| key.role != ProjectRole::WorkspaceFolder && !needed.contains(key));
    }

    /// The projects that could be opened for a document, best first.
    fn candidates_for(&mut self, document: &OpenDocument) -> Vec<ProjectKey> {
        let path = &document.path;
        if self.languages().of_path(path).is_none() {
            return Vec::new();
        }
        match document.kind {
            DocumentKind::Standalone => vec![ProjectKey::new(ProjectRole::Standalone, path)],
            DocumentKind::Virtual => vec![ProjectKey::new(ProjectRole::Detached, path)],
            DocumentKind::File => {
                let mut keys = Vec::new();
                // This comes first because it is the usual case, and needs no look at the disk.
                if self.is_decided_before(ProjectRole::AroundDocument, path) {
                    return keys;
                }
                // A checkout is no project of its own: its dependencies are the fetcher's.
                if self.languages().is_fetched(path) {
                    if self.fetcher_of(path).is_none() {
                        keys.push(ProjectKey::new(ProjectRole::Detached, path));
                    }
                    return keys;
                }
                // The mere folder of a loose file may be as large as a home folder, and is not opened.
                if let Some(root) = self.languages().project_around(path) {
                    keys.push(ProjectKey::new(ProjectRole::AroundDocument, &root));
                }
                keys.push(ProjectKey::new(ProjectRole::Document, path));
                keys.push(ProjectKey::new(ProjectRole::Detached, path));
                keys
            }
        }
    }

    /// Whether a project of an earlier role reports on the file, or leaves it out on purpose.
    fn is_decided_before(&self, role: ProjectRole, path: &Path) -> bool {
        self.slots.iter().filter(|slot| slot.key.role < role).any(|slot| {
            // A project of the file alone that opens without it has excluded it.
            let is_open = matches!(slot.state, ProjectState::Open(_));
            slot.reported_name(path).is_some() || (is_open && slot.key.paths == [path])
        })
    }

    /// The slot of the project that has a file of a checkout as a dependency.
    fn fetcher_of(&mut self, path: &Path) -> Option<usize> {
        self.slots
            .iter_mut()
            .position(|slot| !slot.key.is_isolated() && slot.name_of(path).is_some())
    }

    /// Takes in what has changed on disk, and returns whether anything has.
    pub(crate) fn poll(&mut self) -> bool {
        let mut has_changed = false;
        for project in self.slots.iter_mut().filter_map(ProjectSlot::project) {
            if let Ok(Some(reading)) = project.wait_for(Duration::ZERO) {
                has_changed = true;
                if let Err(error) = reading {
                    self.loader.show(&error);
                }
            }
        }
        // A folder without sources is searched again only when there is a reason to.
        let has_opened = self.reopen(|error, age| !error.is_no_sources() && age >= RETRY);
        has_changed || has_opened
    }

    /// Reads everything again, for a client that says that files have changed.
    pub(crate) fn reload(&mut self) {
        for project in self.slots.iter_mut().filter_map(ProjectSlot::project) {
            if let Err(error) = project.reload() {
                self.loader.show(&error);
            }
        }
        self.reopen_all();
    }

    pub(crate) fn reopen_all(&mut self) {
        self.reopen(|_, _| true);
    }

    /// Tries the projects again whose failure, of a certain age, `is_due`. Returns whether one opened.
    fn reopen(&mut self, is_due: impl Fn(&precedent::Error, Duration) -> bool) -> bool {
        let mut has_opened = false;
        for slot in &mut self.slots {
            if let ProjectState::Failed { error, since } = &slot.state
                && is_due(error, since.elapsed())
            {
                slot.state = self.loader.open(&slot.key, &self.documents, self.client);
                has_opened |= slot.project().is_some();
            }
        }
        has_opened
    }

    /// Stops every reader. Those that are still wanted start again.
    pub(crate) fn cancel_snapshots(&mut self) {
        for slot in &mut self.slots {
            slot.cancel_snapshots();
        }
    }

    /// The slot of the project that answers for a file.
    fn home_of(&mut self, path: &Path) -> Option<usize> {
        let reporter = self.slots.iter().position(|slot| slot.reported_name(path).is_some());
        if reporter.is_none() && self.languages().is_fetched(path) {
            return self.fetcher_of(path);
        }
        reporter
    }

    /// A file as the project that answers for it has it.
    pub(crate) fn view_of(&mut self, path: &Path) -> Option<FileView> {
        let index = self.home_of(path)?;
        self.file_view(index, path)
    }

    /// A file within one project of all that a rename has to reach: the whole of its own project,
    /// and of each workspace folder's that reads the file with the `declaration`. The error says why
    /// some of that cannot be read.
    pub(crate) fn view_for_rename(
        &mut self,
        path: &Path,
        declaration: &Path,
    ) -> Result<Option<FileView>, String> {
        let Some(home) = self.home_of(path) else { return Ok(None) };
        match self.slots[home].key.role {
            ProjectRole::Standalone => return Ok(self.file_view(home, path)),
            ProjectRole::Detached => return Err("this file's project cannot be read".to_owned()),
            _ => {}
        }
        let mut roots = self.slots[home].key.paths.clone();
        for slot in &mut self.slots {
            if slot.key.role != ProjectRole::WorkspaceFolder {
                continue;
            }
            slot.ensure_readable()?;
            if slot.name_of(declaration).is_some() {
                roots.extend(slot.key.paths.iter().cloned());
            }
        }
        let paths = with_projects_around(self.languages(), roots);
        let index = self.open(&ProjectKey { role: ProjectRole::Rename, paths });
        self.slots[index].ensure_readable()?;
        Ok(self.file_view(index, path))
    }

    pub(crate) fn all_views(&mut self) -> Vec<ProjectView> {
        (0..self.slots.len()).filter_map(|index| self.project_view(index)).collect()
    }

    fn file_view(&mut self, index: usize, path: &Path) -> Option<FileView> {
        let name = self.slots[index].name_of(path)?;
        let is_reported = self.slots[index].reported_name(path).is_some();
        Some(FileView { project: self.project_view(index)?, name, is_reported })
    }

    fn project_view(&mut self, index: usize) -> Option<ProjectView> {
        let languages = self.languages().clone();
        let project = self.slots[index].project()?;
        let mut open_files = FxHashMap::default();
        for document in self.documents.all() {
            let name = project.name_of(&document.path).unwrap_or(&document.path);
            open_files.insert(name.to_owned(), document.uri.clone());
        }
        let scratch = self.loader.scratch.clone();
        let locations = LocationMap { encoding: self.client.encoding, open_files, scratch };
        Some(ProjectView { snapshot: project.workspace().snapshot(), locations, languages })
    }
}

/// The paths, and the root of the project around each of them, without repeats.
fn with_projects_around(languages: &Languages, mut paths: Vec<PathBuf>) -> Vec<PathBuf> {
    for path in paths.clone() {
        // The project around a folder is that around any file in it.
        let file = if path.is_dir() { path.join("-") } else { path };
        paths.extend(languages.project_around(&file));
    }
    paths.sort();
    paths.dedup();
    paths
}
