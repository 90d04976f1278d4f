//! `minic --lsp`: a language server on standard input and output. It answers each message before it reads the next.

mod board;
mod client;
mod document;
mod grammars;
mod outline;
mod params;
mod programs;
mod requests;
mod text;
mod transport;
mod uri;
mod words;
mod workspace;

use std::io::{self, BufRead, Write};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{CodeActionKind, TextDocumentSyncKind};
use minic_files::settings;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use self::client::Client;
use self::document::Document;
use self::params::{About, Changes, Opened, Whole};
use self::uri::Uri;
use self::workspace::{Change, Workspace};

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
    client: Client,
    workspace: Workspace,
}

/// Serves until the client leaves. Returns whether it has asked for a `shutdown` first.
///
/// # Errors
///
/// If standard input or output fails.
pub fn run() -> io::Result<bool> {
    let mut server = Server::default();
    server.serve(&mut io::stdin().lock(), &mut io::stdout().lock())?;
    Ok(server.stage == Stage::ShutDown)
}

impl Server {
    fn serve(&mut self, input: &mut impl BufRead, output: &mut impl Write) -> io::Result<()> {
        while let Some(message) = transport::read(input)? {
            let replies: Vec<Message> = match message {
                Ok(Message::Request(Request { id, method, params })) => vec![match self.answer(&method, params) {
                    Ok(result) => Response::new_ok(id, result).into(),
                    Err((code, message)) => Response::new_err(id, code as i32, message).into(),
                }],
                Ok(Message::Notification(it)) if it.method == told::Exit::METHOD => break,
                // A notification cannot be answered, so a fault in one is logged.
                Ok(Message::Notification(it)) if self.stage == Stage::Running => {
                    self.take_note(it).unwrap_or_else(|(_, message)| {
                        vec![
                            Notification::new(
                                told::LogMessage::METHOD.to_owned(),
                                json!({ "type": 1, "message": message }),
                            )
                            .into(),
                        ]
                    })
                }
                Ok(_) => continue,
                Err(refusal) => {
                    transport::write_refusal(&refusal, output)?;
                    continue;
                }
            };
            replies.into_iter().try_for_each(|reply| reply.write(output))?;
        }
        Ok(())
    }

    fn take_note(&mut self, Notification { method, params }: Notification) -> Answer<Vec<Message>> {
        let changed = match method.as_str() {
            told::Initialized::METHOD if self.client.can_watch_files => return Ok(vec![request_to_watch().into()]),
            told::DidOpenTextDocument::METHOD => {
                let document = Document::new(parse::<Opened>(params)?.text_document);
                let (uri, identity) = (document.file.uri.clone(), document.identity.clone());
                self.workspace.open(document);
                Some((uri, identity))
            }
            told::DidChangeTextDocument::METHOD => {
                let About { text_document, rest: Changes { content_changes } } = parse(params)?;
                let document =
                    self.workspace.documents.get_mut(&text_document.uri).ok_or_else(|| not_open(&text_document.uri))?;
                content_changes.iter().for_each(|change| document.file.text.change(change.range, &change.text));
                document.version = text_document.version;
                Some((text_document.uri, document.identity.clone()))
            }
            told::DidCloseTextDocument::METHOD => {
                let uri = parse::<About<Whole>>(params)?.text_document.uri;
                let identity = self.workspace.close(&uri);
                Some((uri, identity))
            }
            // A client that cannot watch the disk still says when it saves.
            told::DidSaveTextDocument::METHOD | told::DidChangeWatchedFiles::METHOD => None,
            _ => return Ok(Vec::new()),
        };
        let change =
            changed.as_ref().map_or(Change::Disk, |(uri, identity)| Change::Document(uri, identity.as_deref()));
        let publish = |params| Notification::new(told::PublishDiagnostics::METHOD.to_owned(), params).into();
        Ok(self.workspace.update(change, &self.client).into_iter().map(publish).collect())
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        match (method, self.stage) {
            (asked::Initialize::METHOD, Stage::New) => {
                (self.stage, self.client) = (Stage::Running, Client::new(&params));
                Ok(introduction(&self.client))
            }
            (_, Stage::New) => Err((ErrorCode::ServerNotInitialized, "expected `initialize` first".to_owned())),
            (asked::Initialize::METHOD, _) | (_, Stage::ShutDown) => {
                Err((ErrorCode::InvalidRequest, format!("it is too late for `{method}`")))
            }
            (asked::Shutdown::METHOD, _) => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            _ => requests::answer(&self.workspace, &self.client, method, params),
        }
    }
}

fn parse<Params: DeserializeOwned>(params: Value) -> Answer<Params> {
    serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

fn not_open(uri: &Uri) -> (ErrorCode, String) {
    (ErrorCode::InvalidParams, format!("{} is not open", uri.0))
}

fn request_to_watch() -> Request {
    let watchers =
        ["**/*.h", "**/*.c", &format!("**/{}", settings::FILE_NAME)].map(|files| json!({ "globPattern": files }));
    let registration = json!({ "id": "files", "method": told::DidChangeWatchedFiles::METHOD, "registerOptions": { "watchers": watchers } });
    Request::new(
        "watch".to_owned().into(),
        asked::RegisterCapability::METHOD.to_owned(),
        json!({ "registrations": [registration] }),
    )
}

fn introduction(client: &Client) -> Value {
    let kinds = json!({ "codeActionKinds": [CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL] });
    json!({
        "serverInfo": { "name": "minic", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL, "save": true },
            "codeActionProvider": if client.has_action_literals { kinds } else { json!(false) },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": true,
            "documentSymbolProvider": true,
        },
    })
}
