//! A whole talk with the language server, as one run.

use serde_json::{Value, json};

use super::minic;

pub fn framed(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

pub fn message(id: Option<usize>, method: &str, params: Value) -> String {
    let mut message = json!({ "jsonrpc": "2.0", "method": method, "params": params });
    id.into_iter().for_each(|id| message["id"] = json!(id));
    framed(&message.to_string())
}

/// What the server sends for `input`, between its start and its orderly end.
pub fn exchange(input: &str) -> Vec<Value> {
    let document = json!({
        "publishDiagnostics": { "relatedInformation": true, "versionSupport": true },
        "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } }, "isPreferredSupport": true },
        "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
    });
    exchange_as(json!({ "textDocument": document }), input)
}

/// The same with a client that has only these `capabilities`.
pub fn exchange_as(capabilities: Value, input: &str) -> Vec<Value> {
    let start = message(Some(0), "initialize", json!({ "capabilities": capabilities }));
    let end = message(Some(99), "shutdown", Value::Null) + &message(None, "exit", Value::Null);
    let run = minic(&["--lsp"], start + input + &end);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    let body = |frame: &str| serde_json::from_str(frame.split_once("\r\n\r\n").unwrap().1).unwrap();
    let mut replies: Vec<Value> = run.out.split("Content-Length: ").skip(2).map(body).collect();
    assert_eq!(replies.pop().unwrap()["id"], 99);
    replies
}

pub fn at(line: u32, character: u32) -> Value {
    json!({ "position": { "line": line, "character": character }, "context": { "includeDeclaration": true }, "newName": "total" })
}

pub fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}
