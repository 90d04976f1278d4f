//! The answers about a program.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::path::PathBuf;

use lsp_types::{CodeActionKind, DiagnosticSeverity};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Language, Span, printable};
use minic_pipeline::{Depth, Index, Unit};
use serde_json::{Value, json};

use super::client::Client;
use super::document::{self, File};
use super::params::Actions;
use super::uri::Uri;
use crate::words::Notice;

/// So many errors are shown, and so many warnings. An editor is no help with more.
pub const MAX_SHOWN: usize = 200;

/// One version of a program, checked with the versions of its headers at that time.
pub struct Program {
    unit: Unit<'static>,
    own: File,
    /// In the order of the unit's.
    headers: Vec<File>,
    diagnostics: Vec<Diagnostic>,
    denied: Vec<Code>,
    language: Language,
    /// It is built at the first question, since typing needs only the diagnostics.
    index: OnceCell<Index<'static>>,
    /// The identities of the files that were looked for, found or not.
    pub asked: BTreeSet<PathBuf>,
}

impl Program {
    pub fn new(
        unit: Unit<'static>,
        own: File,
        headers: Vec<File>,
        denied: Vec<Code>,
        language: Language,
        asked: BTreeSet<PathBuf>,
    ) -> Self {
        let (mut diagnostics, mut warnings) = (unit.check_up_to(Depth::Everything, MAX_SHOWN).shown, 0..MAX_SHOWN);
        diagnostics.retain(|found| found.is_error() || warnings.next().is_some());
        Self { unit, own, headers, diagnostics, denied, language, index: OnceCell::new(), asked }
    }

    pub fn index(&self) -> &Index<'static> {
        self.index.get_or_init(|| self.unit.clone().into_index())
    }

    pub fn headers(&self) -> impl Iterator<Item = &Uri> {
        self.headers.iter().map(|header| &header.uri)
    }

    /// The file that has `span`, and the span in that file.
    pub fn locate(&self, span: Span) -> (&File, Span) {
        let before = self.unit.headers().partition_point(|header| header.start <= span.start);
        (self.headers[..before].last().unwrap_or(&self.own), self.unit.locate(span).1)
    }

    /// Each with the file that it is in. The first error in each header is also shown at the `#include`.
    pub fn diagnostics(&self, client: &Client) -> Vec<(Uri, Value)> {
        let (mut all, mut broken_headers) = (Vec::new(), BTreeSet::new());
        for diagnostic in &self.diagnostics {
            let (file, span) = self.locate(diagnostic.primary.span);
            all.push((file.uri.clone(), self.written(diagnostic, client)));
            if let (Some(header), _) = self.unit.locate(diagnostic.primary.span)
                && diagnostic.is_error()
                && broken_headers.insert(header.start)
            {
                let (name, line) = (
                    header.path.file_name().unwrap_or_default().to_string_lossy(),
                    file.text.range(span).start.line + 1,
                );
                let message = Notice::InHeader { name: &printable(&name), line, message: &diagnostic.message }
                    .words(self.language);
                let pointer = Diagnostic::new(diagnostic.code, header.included_at, message);
                all.push((
                    self.own.uri.clone(),
                    self.written(
                        &pointer.with_secondary(diagnostic.primary.span, Notice::Here.words(self.language)),
                        client,
                    ),
                ));
            }
        }
        all
    }

    pub fn hover(&self, offset: u32) -> Option<(Span, String)> {
        let (span, ty) = self.index().type_at(offset)?;
        let text = (span.range().len() < 60).then(|| self.own.text.part(span)).filter(|text| !text.contains('\n'));
        Some((span, text.map_or(ty.to_string(), |text| format!("{text}: {ty}"))))
    }

    /// The suggestions for the lines of the range, and all the safe ones as one. `check` checks another text of the program.
    pub fn actions(&self, asked: &Actions, client: &Client, check: &dyn Fn(&str) -> Vec<Diagnostic>) -> Vec<Value> {
        let action = |kind: CodeActionKind, title: &str, edits: &[Edit]| json!({ "title": title, "kind": kind, "edit": self.own.workspace_edit(edits) });
        let quick_fix = |diagnostic: &Diagnostic| {
            let (fix, (None, span)) = (diagnostic.fix.as_ref()?, self.unit.locate(diagnostic.primary.span)) else {
                return None;
            };
            let range = self.own.text.range(span);
            (range.start.line <= asked.range.end.line && asked.range.start.line <= range.end.line).then(|| {
                let mut action = action(CodeActionKind::QUICKFIX, &fix.message, &fix.edits);
                action["diagnostics"] = json!([self.written(diagnostic, client)]);
                if client.has_preferred_actions {
                    action["isPreferred"] = json!(fix.certainty == Certainty::Safe);
                }
                action
            })
        };
        let mut actions = Vec::new();
        if asked.context.wants(&CodeActionKind::QUICKFIX) {
            actions.extend(self.diagnostics.iter().filter_map(quick_fix));
        }
        let has_safe_fix = self.diagnostics.iter().any(|found| found.safe_fix().is_some());
        if asked.context.wants(&CodeActionKind::SOURCE_FIX_ALL) && has_safe_fix {
            let text = self.own.text.whole();
            let fixed = minic_pipeline::fix(text.as_bytes(), check).and_then(|bytes| String::from_utf8(bytes).ok());
            actions.extend(fixed.map(|fixed| {
                action(
                    CodeActionKind::SOURCE_FIX_ALL,
                    &Notice::FixAll.words(self.language),
                    &[difference(&text, &fixed)],
                )
            }));
        }
        actions
    }

    /// A warning that is denied shows as an error.
    fn written(&self, diagnostic: &Diagnostic, client: &Client) -> Value {
        let mut written = document::diagnostic(diagnostic, client, self.language, |span| self.locate(span));
        if self.denied.contains(&diagnostic.code) {
            written["severity"] = json!(DiagnosticSeverity::ERROR);
        }
        written
    }
}

/// One edit from the first difference to the last, so that a cursor outside stays where it is.
fn difference(old: &str, new: &str) -> Edit {
    fn shared(pairs: impl Iterator<Item = (char, char)>) -> usize {
        pairs.take_while(|(old, new)| old == new).map(|(it, _)| it.len_utf8()).sum()
    }
    let start = shared(old.chars().zip(new.chars()));
    let end = shared(old[start..].chars().rev().zip(new[start..].chars().rev()));
    Edit::new(Span::new(start as u32, (old.len() - end) as u32), &new[start..new.len() - end])
}
