//! What the client can do, what it has set, and what the server tells it in turn.

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::app::App;
use crate::positions::PositionEncoding;
use crate::uri::path_of;

/// Which implied parentheses are shown.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum InlayHints {
    #[default]
    All,
    /// Only where an operator takes part that no built-in table declares.
    Custom,
    None,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct ClientConfig {
    pub(crate) encoding: PositionEncoding,
    pub(crate) inlay_hints: InlayHints,
    pub(crate) shows_progress: bool,
    pub(crate) nests_symbols: bool,
    /// Whether it can be told to ask for inlay hints again.
    pub(crate) refreshes_hints: bool,
    /// Whether it can be told to pull diagnostics again. If not, they have to be pushed.
    pub(crate) refreshes_diagnostics: bool,
    /// Whether it would show a diagnostic twice if that were both pushed and pulled.
    duplicates_diagnostics: bool,
}

impl ClientConfig {
    /// `params` are those of `initialize`. They are read as plain JSON, so that a field that the
    /// server does not need cannot make it fail.
    pub(crate) fn new(app: App, params: &Value) -> Self {
        let capabilities = &params["capabilities"];
        let can = |pointer: &str| capabilities.pointer(pointer) == Some(&Value::Bool(true));
        // Clients disagree on the spelling of this one.
        let refreshes_diagnostics = can("/workspace/diagnostics/refreshSupport")
            || can("/workspace/diagnostic/refreshSupport");
        let is_neovim = params["clientInfo"]["name"] == "Neovim";
        let mut config = Self {
            encoding: preferred_encoding(capabilities).unwrap_or_default(),
            inlay_hints: InlayHints::All,
            shows_progress: can("/window/workDoneProgress"),
            nests_symbols: can("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            refreshes_hints: can("/workspace/inlayHint/refreshSupport"),
            refreshes_diagnostics,
            // Neovim 0.10 needs them pushed, and also pulls them if it may.
            duplicates_diagnostics: is_neovim && !refreshes_diagnostics,
        };
        config.apply_settings(app, &params["initializationOptions"]);
        config
    }

    /// The settings may stand under the name of the program. One that is absent stays as it is.
    pub(crate) fn apply_settings(&mut self, app: App, settings: &Value) {
        let settings = settings.get(app.name).unwrap_or(settings);
        match settings["inlayHints"].as_str() {
            Some("all") => self.inlay_hints = InlayHints::All,
            Some("custom") => self.inlay_hints = InlayHints::Custom,
            Some("none") => self.inlay_hints = InlayHints::None,
            _ => {}
        }
    }

    pub(crate) fn initialize_result(self, app: App) -> Value {
        const INCREMENTAL_SYNC: u8 = 2;
        let action_kinds = ["quickfix", "refactor.rewrite", "source.fixAll"];
        let folders = json!({ "supported": true, "changeNotifications": true });
        let mut capabilities = json!({
            "positionEncoding": self.encoding.name(),
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL_SYNC, "save": true },
            "hoverProvider": true,
            "inlayHintProvider": true,
            "codeActionProvider": { "codeActionKinds": action_kinds },
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": { "prepareProvider": true },
            "completionProvider": { "triggerCharacters": [":", ","] },
            "selectionRangeProvider": true,
            "documentSymbolProvider": true,
            "workspaceSymbolProvider": true,
            "workspace": { "workspaceFolders": folders },
        });
        if !self.duplicates_diagnostics {
            capabilities["diagnosticProvider"] =
                json!({ "interFileDependencies": true, "workspaceDiagnostics": false });
        }
        json!({
            "capabilities": capabilities,
            "serverInfo": { "name": app.name, "version": app.version },
        })
    }
}

fn preferred_encoding(capabilities: &Value) -> Option<PositionEncoding> {
    let offered = capabilities["general"]["positionEncodings"].as_array()?;
    offered.iter().filter_map(Value::as_str).find_map(PositionEncoding::from_name)
}

/// The paths in a list of workspace folders.
pub(crate) fn folder_paths(folders: &Value) -> Vec<PathBuf> {
    let Some(folders) = folders.as_array() else { return Vec::new() };
    folders.iter().filter_map(|folder| path_of(folder["uri"].as_str()?)).collect()
}

/// The folders that `initialize` names, in any of the three ways that the protocol has had.
pub(crate) fn initial_folders(params: &Value) -> Vec<PathBuf> {
    let folders = folder_paths(&params["workspaceFolders"]);
    if !folders.is_empty() {
        folders
    } else if let Some(root) = params["rootUri"].as_str().and_then(path_of) {
        vec![root]
    } else if let Some(root) = params["rootPath"].as_str() {
        vec![PathBuf::from(root)]
    } else {
        Vec::new()
    }
}
