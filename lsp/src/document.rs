//! An open file, and how places and diagnostics in a file are written for the client.

use std::path::PathBuf;

use lsp_types::{DiagnosticSeverity, Range};
use minic_diagnostics::{Diagnostic, Edit, Language, Span, printable};
use minic_preprocessor::FileKind;
use serde_json::{Value, json};

use super::client::Client;
use super::params::Contents;
use super::text::Text;
use super::uri::{self, Uri};
use crate::words::Notice;

/// An open document, or a header on the disk.
#[derive(Clone)]
pub struct File {
    pub uri: Uri,
    pub text: Text,
}

pub struct Document {
    pub file: File,
    pub version: Option<i32>,
    pub is_grammar: bool,
    /// These two are `None` unless the URI names a file.
    pub path: Option<PathBuf>,
    pub identity: Option<PathBuf>,
}

impl Document {
    pub fn new(Contents { uri, language_id, version, text }: Contents) -> Self {
        let (path, is_grammar) = (uri.path(), uri.0.ends_with(".grammar") || language_id.ends_with("grammar"));
        let identity = path.as_deref().map(uri::identity);
        Self { file: File { uri, text: Text::new(&text) }, version: Some(version), is_grammar, path, identity }
    }

    pub fn is_header(&self) -> bool {
        self.path.as_deref().and_then(FileKind::of) == Some(FileKind::Header)
    }
}

impl File {
    pub fn location(&self, span: Span) -> Value {
        json!({ "uri": self.uri, "range": self.text.range(span) })
    }

    pub fn workspace_edit(&self, edits: &[Edit]) -> Value {
        let edits: Vec<_> = edits.iter().map(|edit| self.text.edit(edit)).collect();
        json!({ "changes": { &self.uri.0: edits } })
    }
}

/// `locate` gives the file of each span in `diagnostic`, and the span in that file.
pub fn diagnostic<'f>(
    diagnostic: &Diagnostic,
    client: &Client,
    language: Language,
    locate: impl Fn(Span) -> (&'f File, Span),
) -> Value {
    let fix = diagnostic.fix.as_ref().map(|fix| &fix.message);
    let helps = fix
        .into_iter()
        .chain(&diagnostic.help)
        .map(|help| format!("\n{}: {}", Notice::Help.words(language), printable(help)));
    let (file, span) = locate(diagnostic.primary.span);
    let severity = if diagnostic.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING };
    let mut written = plain_diagnostic(
        file.text.range(span),
        severity,
        &helps.fold(printable(&diagnostic.message).into_owned(), |all, help| all + &help),
    );
    written["code"] = json!(diagnostic.code.id());
    if client.has_related_information {
        let labels =
            [&diagnostic.primary].into_iter().chain(&diagnostic.secondary).filter(|label| !label.message.is_empty());
        let related = labels.map(|label| {
            let (file, span) = locate(label.span);
            json!({ "location": file.location(span), "message": printable(&label.message) })
        });
        written["relatedInformation"] = related.collect();
    }
    written
}

pub fn plain_diagnostic(range: Range, severity: DiagnosticSeverity, message: &str) -> Value {
    json!({ "range": range, "severity": severity, "source": "minic", "message": message })
}
