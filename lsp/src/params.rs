//! The parts of the client's messages that the server reads. Those of `lsp-types` would refuse some URIs.

use lsp_types::{CodeActionKind, Position, Range, ReferenceContext, TextDocumentContentChangeEvent};
use serde::Deserialize;

use super::uri::Uri;

/// A message about one document, with the `rest` that its method has.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct About<Rest> {
    pub text_document: Named,
    #[serde(flatten)]
    pub rest: Rest,
}

#[derive(Deserialize)]
pub struct Named {
    pub uri: Uri,
    pub version: Option<i32>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Opened {
    pub text_document: Contents,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Contents {
    pub uri: Uri,
    pub language_id: String,
    pub version: i32,
    pub text: String,
}

#[derive(Deserialize)]
pub struct Whole {}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Changes {
    pub content_changes: Vec<TextDocumentContentChangeEvent>,
}

#[derive(Deserialize)]
pub struct Place {
    pub position: Position,
}

#[derive(Deserialize)]
pub struct References {
    pub position: Position,
    pub context: ReferenceContext,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Rename {
    pub position: Position,
    pub new_name: String,
}

#[derive(Deserialize)]
pub struct Actions {
    pub range: Range,
    pub context: ActionContext,
}

#[derive(Deserialize)]
pub struct ActionContext {
    only: Option<Vec<CodeActionKind>>,
}

impl ActionContext {
    /// Kinds nest at dots: `source` has `source.fixAll` in it, and `sour` does not.
    pub fn wants(&self, kind: &CodeActionKind) -> bool {
        let has_it = |outer: &CodeActionKind| {
            let rest = kind.as_str().strip_prefix(outer.as_str());
            outer.as_str().is_empty() || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        self.only.as_ref().is_none_or(|only| only.iter().any(has_it))
    }
}
