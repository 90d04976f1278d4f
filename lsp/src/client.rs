//! What the client has said that it can read. The server sends nothing else.

use lsp_types::SymbolKind;
use minic_diagnostics::Language;
use serde_json::{Value, json};

#[derive(Default)]
pub struct Client {
    /// By its locale. A `minic.toml` may choose another.
    pub language: Language,
    pub has_related_information: bool,
    pub has_diagnostic_versions: bool,
    pub has_action_literals: bool,
    pub has_preferred_actions: bool,
    pub has_nested_symbols: bool,
    pub can_watch_files: bool,
    needs_markdown: bool,
    /// The protocol's first version has no such kind of symbol.
    has_struct_kind: bool,
}

impl Client {
    /// Reads the parameters of `initialize`.
    pub fn new(params: &Value) -> Self {
        let (workspace, document) = (&params["capabilities"]["workspace"], &params["capabilities"]["textDocument"]);
        let formats = document["hover"]["contentFormat"].as_array();
        let locale = params["locale"].as_str().and_then(|locale| locale.split(['-', '_', '.']).next());
        let is_spanish = locale.is_some_and(|tag| tag.eq_ignore_ascii_case(Language::Spanish.tag()));
        Self {
            language: if is_spanish { Language::Spanish } else { Language::English },
            has_related_information: document["publishDiagnostics"]["relatedInformation"] == true,
            has_diagnostic_versions: document["publishDiagnostics"]["versionSupport"] == true,
            has_action_literals: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            has_preferred_actions: document["codeAction"]["isPreferredSupport"] == true,
            has_nested_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            can_watch_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            needs_markdown: formats
                .is_some_and(|all| all.contains(&json!("markdown")) && !all.contains(&json!("plaintext"))),
            has_struct_kind: document["documentSymbol"]["symbolKind"]["valueSet"]
                .as_array()
                .is_some_and(|kinds| kinds.contains(&json!(SymbolKind::STRUCT))),
        }
    }

    /// `text` in a form that the client shows as it is.
    pub fn hover_contents(&self, text: &str) -> Value {
        if self.needs_markdown {
            let block: Vec<String> = text.lines().map(|line| format!("    {line}")).collect();
            json!({ "kind": "markdown", "value": block.join("\n") })
        } else {
            json!({ "kind": "plaintext", "value": text })
        }
    }

    pub fn struct_kind(&self) -> SymbolKind {
        if self.has_struct_kind { SymbolKind::STRUCT } else { SymbolKind::CLASS }
    }
}
