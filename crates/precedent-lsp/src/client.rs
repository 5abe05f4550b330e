//! What the client can do, what it has set, and what the server tells it in turn.

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::places::path_of;
use crate::text::Encoding;

/// Which implied parentheses are shown.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Hints {
    #[default]
    All,
    /// Only where an operator takes part that no built-in table declares.
    Custom,
    None,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Client {
    pub(crate) encoding: Encoding,
    pub(crate) hints: Hints,
    pub(crate) shows_progress: bool,
    pub(crate) nests_symbols: bool,
    pub(crate) refreshes_hints: bool,
    /// Whether it can be told to pull diagnostics again. If not, they have to be pushed.
    pub(crate) refreshes_diagnostics: bool,
    shows_both_kinds: bool,
}

impl Client {
    pub(crate) fn new(params: &Value) -> Self {
        let can = |path: &str| params["capabilities"].pointer(path) == Some(&Value::Bool(true));
        let offered =
            params["capabilities"]["general"]["positionEncodings"].as_array().into_iter().flatten();
        let known =
            |name: &Value| Encoding::ALL.into_iter().find(|encoding| name == encoding.name());
        let refreshes_diagnostics = can("/workspace/diagnostics/refreshSupport")
            || can("/workspace/diagnostic/refreshSupport");
        let mut this = Self {
            encoding: offered.filter_map(known).next().unwrap_or_default(),
            hints: Hints::All,
            shows_progress: can("/window/workDoneProgress"),
            nests_symbols: can("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            refreshes_hints: can("/workspace/inlayHint/refreshSupport"),
            refreshes_diagnostics,
            // Neovim 0.10 needs them pushed, and would show each a second time if it could pull them.
            shows_both_kinds: params["clientInfo"]["name"] == "Neovim" && !refreshes_diagnostics,
        };
        this.configure(&params["initializationOptions"]);
        this
    }

    /// The settings may stand under the key `precedent`.
    pub(crate) fn configure(&mut self, settings: &Value) {
        let hints = &settings.get("precedent").unwrap_or(settings)["inlayHints"];
        let choices = [("all", Hints::All), ("custom", Hints::Custom), ("none", Hints::None)];
        self.hints = choices
            .into_iter()
            .find(|(name, _)| hints == name)
            .map_or(self.hints, |(_, choice)| choice);
    }

    pub(crate) fn initialize_result(self) -> Value {
        let mut capabilities = json!({
            "positionEncoding": self.encoding.name(),
            "textDocumentSync": { "openClose": true, "change": 2, "save": true },
            "hoverProvider": true,
            "inlayHintProvider": true,
            "codeActionProvider": { "codeActionKinds": ["quickfix", "refactor.rewrite", "source.fixAll"] },
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": { "prepareProvider": true },
            "completionProvider": { "triggerCharacters": [":", ","] },
            "selectionRangeProvider": true,
            "documentSymbolProvider": true,
            "workspaceSymbolProvider": true,
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        });
        if !self.shows_both_kinds {
            capabilities["diagnosticProvider"] =
                json!({ "interFileDependencies": true, "workspaceDiagnostics": false });
        }
        json!({ "capabilities": capabilities, "serverInfo": { "name": "precedent", "version": env!("CARGO_PKG_VERSION") } })
    }
}

/// The paths in a list of workspace folders.
pub(crate) fn folders(list: &Value) -> Vec<PathBuf> {
    list.as_array()
        .into_iter()
        .flatten()
        .filter_map(|folder| path_of(folder["uri"].as_str()?))
        .collect()
}

pub(crate) fn first_folders(params: &Value) -> Vec<PathBuf> {
    let root = || {
        params["rootUri"]
            .as_str()
            .and_then(path_of)
            .or(params["rootPath"].as_str().map(PathBuf::from))
    };
    Some(folders(&params["workspaceFolders"]))
        .filter(|listed| !listed.is_empty())
        .unwrap_or_else(|| Vec::from_iter(root()))
}
