//! The questions that the client asks about a document.

use lsp_server::ErrorCode;
use lsp_types::Position;
use lsp_types::request::{self as asked, Request as _};
use minic_diagnostics::Span;
use minic_files::headers::Headers;
use minic_pipeline::Depth;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::client::Client;
use super::document::Document;
use super::params::{About, Actions, Place, References, Rename, Whole};
use super::workspace::{Checked, Content, Workspace};
use super::{Answer, not_open, outline, parse};
use crate::words::Notice;

/// An open document, with all that is needed to answer about it.
struct Asked<'a> {
    workspace: &'a Workspace,
    client: &'a Client,
    document: &'a Document,
    checked: &'a Checked,
}

pub fn answer(workspace: &Workspace, client: &Client, method: &str, params: Value) -> Answer {
    match method {
        asked::HoverRequest::METHOD => about(workspace, client, params, Asked::hover),
        asked::GotoDefinition::METHOD => about(workspace, client, params, Asked::definition),
        asked::References::METHOD => about(workspace, client, params, Asked::references),
        asked::Rename::METHOD => about(workspace, client, params, Asked::rename),
        asked::CodeActionRequest::METHOD => about(workspace, client, params, Asked::actions),
        asked::DocumentSymbolRequest::METHOD => about(workspace, client, params, Asked::symbols),
        _ => Err((ErrorCode::MethodNotFound, format!("minic has no method `{method}`"))),
    }
}

fn about<'a, Rest: DeserializeOwned>(
    workspace: &'a Workspace,
    client: &'a Client,
    params: Value,
    answer: fn(&Asked<'a>, Rest) -> Answer,
) -> Answer {
    let About { text_document, rest } = parse(params)?;
    let (document, checked) = workspace.get(&text_document.uri).ok_or_else(|| not_open(&text_document.uri))?;
    answer(&Asked { workspace, client, document, checked }, rest)
}

impl Asked<'_> {
    fn hover(&self, Place { position }: Place) -> Answer {
        let found = match &self.checked.content {
            Content::Program(program) => program.hover(self.offset(position)),
            Content::Grammar(grammar) => grammar.hover(self.offset(position)),
        };
        let range = |span| self.document.file.text.range(span);
        Ok(json!(
            found.map(|(span, text)| json!({ "contents": self.client.hover_contents(&text), "range": range(span) }))
        ))
    }

    fn definition(&self, Place { position }: Place) -> Answer {
        let span = match &self.checked.content {
            Content::Program(program) => program.index().definition(self.offset(position)),
            Content::Grammar(grammar) => grammar.mentions(self.offset(position), |it| it.is_head).first().copied(),
        };
        Ok(json!(span.map(|span| self.location(span))))
    }

    fn references(&self, References { position, context }: References) -> Answer {
        let (offset, wants_all) = (self.offset(position), context.include_declaration);
        let spans = match &self.checked.content {
            Content::Program(program) => {
                let unwanted = program.index().definition(offset).filter(|_| !wants_all);
                program.index().references(offset).into_iter().filter(|&span| Some(span) != unwanted).collect()
            }
            Content::Grammar(grammar) => grammar.mentions(offset, |it| wants_all || !it.is_head),
        };
        Ok(spans.into_iter().map(|span| self.location(span)).collect())
    }

    fn rename(&self, Rename { position, new_name }: Rename) -> Answer {
        let language = self.checked.options.language;
        let edits = match &self.checked.content {
            Content::Program(program) => {
                program.index().rename(self.offset(position), &new_name).map_err(|why| why.message(language).to_owned())
            }
            Content::Grammar(_) => Err(Notice::OnlyProgramsRename.words(language)),
        };
        Ok(self.document.file.workspace_edit(&edits.map_err(|why| (ErrorCode::RequestFailed, why))?))
    }

    fn actions(&self, asked: Actions) -> Answer {
        let Content::Program(program) = &self.checked.content else { return Ok(Value::Null) };
        let disk = Headers::default();
        let check = |text: &str| {
            let (unit, _) = self.workspace.unit(self.document, text, &self.checked.options, &disk);
            unit.check_up_to(Depth::Everything, usize::MAX).shown
        };
        Ok(json!(if self.client.has_action_literals {
            program.actions(&asked, self.client, &check)
        } else {
            Vec::new()
        }))
    }

    fn symbols(&self, Whole {}: Whole) -> Answer {
        let Content::Program(program) = &self.checked.content else { return Ok(Value::Null) };
        Ok(json!(outline::symbols(&self.document.file, program.index(), self.client)))
    }

    fn offset(&self, position: Position) -> u32 {
        self.document.file.text.offset(position)
    }

    fn location(&self, span: Span) -> Value {
        let (file, span) = match &self.checked.content {
            Content::Program(program) => program.locate(span),
            Content::Grammar(_) => (&self.document.file, span),
        };
        file.location(span)
    }
}
