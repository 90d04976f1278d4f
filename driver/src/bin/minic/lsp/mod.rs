//! `minic --lsp`: a language server on standard input and output. It answers each message before it reads the next.

mod document;
mod grammars;
mod programs;
mod transport;

use std::collections::HashMap;
use std::io::{self, BufRead, Write};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{
    CodeActionKind, CodeActionParams, DidChangeTextDocumentParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, DocumentSymbolParams, Hover, HoverContents, MarkupContent, MarkupKind,
    PublishDiagnosticsParams, ReferenceParams, RenameParams, TextDocumentPositionParams, TextDocumentSyncKind, Uri,
};
use minic::Index;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use self::document::Document;
use crate::console::{Console, Status};

type Answer<T = Value> = Result<T, (ErrorCode, String)>;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    New,
    Running,
    ShutDown,
}

#[derive(Default)]
struct Server {
    stage: Stage,
    /// By URI.
    documents: HashMap<String, Document>,
}

pub fn run(console: &mut Console) {
    let mut server = Server::default();
    match server.serve(&mut io::stdin().lock(), &mut io::stdout().lock()) {
        Ok(()) if server.stage == Stage::ShutDown => {}
        // The protocol asks for this if the client leaves without a `shutdown`.
        Ok(()) => console.raise(Status::BadInput),
        Err(error) => console.lose_out(&error),
    }
}

impl Server {
    fn serve(&mut self, input: &mut impl BufRead, output: &mut impl Write) -> io::Result<()> {
        while let Some(message) = transport::read(input)? {
            let reply: Message = match message {
                Ok(Message::Request(Request { id, method, params })) => match self.answer(&method, params) {
                    Ok(result) => Response::new_ok(id, result).into(),
                    Err((code, message)) => Response::new_err(id, code as i32, message).into(),
                },
                Ok(Message::Notification(it)) if it.method == told::Exit::METHOD => break,
                Ok(Message::Notification(it)) if self.stage == Stage::Running => match self.take_note(it) {
                    Ok(Some(diagnostics)) => {
                        Notification::new(told::PublishDiagnostics::METHOD.to_owned(), diagnostics).into()
                    }
                    Ok(None) => continue,
                    // A notification cannot be answered.
                    Err((_, message)) => {
                        Notification::new(told::LogMessage::METHOD.to_owned(), json!({ "type": 1, "message": message }))
                            .into()
                    }
                },
                Ok(_) => continue,
                Err(refusal) => {
                    transport::write_refusal(&refusal, output)?;
                    continue;
                }
            };
            reply.write(output)?;
        }
        Ok(())
    }

    fn take_note(&mut self, Notification { method, params }: Notification) -> Answer<Option<PublishDiagnosticsParams>> {
        let (uri, version) = match method.as_str() {
            told::DidOpenTextDocument::METHOD => {
                let item = parse::<DidOpenTextDocumentParams>(params)?.text_document;
                let is_grammar = item.uri.as_str().ends_with(".grammar") || item.language_id.ends_with("grammar");
                self.documents.insert(item.uri.to_string(), Document::new(item.uri.clone(), is_grammar, &item.text));
                (item.uri, item.version)
            }
            told::DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, content_changes } = parse(params)?;
                let document =
                    self.documents.get_mut(text_document.uri.as_str()).ok_or_else(|| not_open(&text_document.uri))?;
                content_changes.iter().for_each(|change| document.change(change.range, &change.text));
                (text_document.uri, text_document.version)
            }
            told::DidCloseTextDocument::METHOD => {
                let uri = parse::<DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.documents.remove(uri.as_str());
                return Ok(Some(PublishDiagnosticsParams::new(uri, Vec::new(), None)));
            }
            _ => return Ok(None),
        };
        let document = self.document(&uri)?;
        let diagnostics = if document.is_grammar { grammars::diagnostics } else { programs::diagnostics }(document);
        Ok(Some(PublishDiagnosticsParams::new(uri, diagnostics, Some(version))))
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        match (method, self.stage) {
            (asked::Initialize::METHOD, Stage::New) => {
                self.stage = Stage::Running;
                Ok(introduction())
            }
            (_, Stage::New) => Err((ErrorCode::ServerNotInitialized, "expected `initialize` first".to_owned())),
            (asked::Initialize::METHOD, _) | (_, Stage::ShutDown) => {
                Err((ErrorCode::InvalidRequest, format!("it is too late for `{method}`")))
            }
            (asked::Shutdown::METHOD, _) => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (asked::HoverRequest::METHOD, _) => self.hover(&parse(params)?),
            (asked::GotoDefinition::METHOD, _) => self.definition(&parse(params)?),
            (asked::References::METHOD, _) => self.references(&parse(params)?),
            (asked::Rename::METHOD, _) => self.rename(&parse(params)?),
            (asked::CodeActionRequest::METHOD, _) => {
                let params: CodeActionParams = parse(params)?;
                Ok(json!(self.program(&params.text_document.uri)?.map(|it| programs::actions(it, &params))))
            }
            (asked::DocumentSymbolRequest::METHOD, _) => Ok(json!(
                self.program(&parse::<DocumentSymbolParams>(params)?.text_document.uri)?.map(programs::outline)
            )),
            _ => Err((ErrorCode::MethodNotFound, format!("minic has no method `{method}`"))),
        }
    }

    fn document(&self, uri: &Uri) -> Answer<&Document> {
        self.documents.get(uri.as_str()).ok_or_else(|| not_open(uri))
    }

    /// `None` if it is a grammar.
    fn program(&self, uri: &Uri) -> Answer<Option<&Document>> {
        Ok(Some(self.document(uri)?).filter(|it| !it.is_grammar))
    }

    fn place(&self, place: &TextDocumentPositionParams) -> Answer<(&Document, u32)> {
        let document = self.document(&place.text_document.uri)?;
        Ok((document, document.offset(place.position)))
    }

    fn hover(&self, place: &TextDocumentPositionParams) -> Answer {
        let (document, offset) = self.place(place)?;
        let found = if document.is_grammar { grammars::hover } else { programs::hover }(document, offset);
        Ok(json!(found.map(|(span, value)| Hover {
            contents: HoverContents::Markup(MarkupContent { kind: MarkupKind::PlainText, value }),
            range: Some(document.range(span)),
        })))
    }

    fn definition(&self, place: &TextDocumentPositionParams) -> Answer {
        let (document, offset) = self.place(place)?;
        let span = match document.is_grammar {
            true => grammars::mentions(document, offset, |it| it.is_head).first().copied(),
            false => Index::new(&document.text).definition(offset),
        };
        Ok(json!(span.map(|span| document.location(span))))
    }

    fn references(&self, params: &ReferenceParams) -> Answer {
        let ((document, offset), wants_all) =
            (self.place(&params.text_document_position)?, params.context.include_declaration);
        let spans = if document.is_grammar {
            grammars::mentions(document, offset, |it| wants_all || !it.is_head)
        } else {
            let index = Index::new(&document.text);
            index
                .references(offset)
                .into_iter()
                .filter(|&it| wants_all || Some(it) != index.definition(offset))
                .collect()
        };
        Ok(json!(spans.into_iter().map(|span| document.location(span)).collect::<Vec<_>>()))
    }

    fn rename(&self, params: &RenameParams) -> Answer {
        let (document, offset) = self.place(&params.text_document_position)?;
        let edits = match document.is_grammar {
            true => Err("only a program's names can be renamed".to_owned()),
            false => Index::new(&document.text).rename(offset, &params.new_name).map_err(|why| why.to_string()),
        };
        Ok(json!(programs::workspace_edit(document, &edits.map_err(|why| (ErrorCode::RequestFailed, why))?)))
    }
}

fn parse<Params: DeserializeOwned>(params: Value) -> Answer<Params> {
    serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

fn not_open(uri: &Uri) -> (ErrorCode, String) {
    (ErrorCode::InvalidParams, format!("{} is not open", uri.as_str()))
}

fn introduction() -> Value {
    json!({
        "serverInfo": { "name": "minic", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL },
            "codeActionProvider": { "codeActionKinds": [CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL] },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": true,
            "documentSymbolProvider": true,
        },
    })
}
