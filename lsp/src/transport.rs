//! Reads messages. The reader of `lsp-server` would end at the first malformed one, and trusts any length.

use std::io::{self, BufRead, Read};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const MAX_HEADER_BYTES: u64 = 4 << 10;
const LENGTH: &str = "content-length:";

/// The next message, or the reply to one that is malformed. `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Result<Message, Value>>> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).trim().to_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // A body whose length was not given stands before the next header, on its line.
        length = line.rsplit_once(LENGTH).map_or(length, |(_, digits)| digits.trim().parse::<u64>().ok());
    }
    let Some(length) = length else {
        return Ok(Some(Err(refusal(&Value::Null, ErrorCode::ParseError, "expected a `Content-Length` header"))));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(parse(&body)))
}

fn parse(body: &[u8]) -> Result<Message, Value> {
    let value: Value = serde_json::from_slice(body)
        .map_err(|error| refusal(&Value::Null, ErrorCode::ParseError, &error.to_string()))?;
    let (id, is_object) = (value.get("id").cloned().unwrap_or_default(), value.is_object());
    match serde_json::from_value(value) {
        Ok(message) if is_object && (id.is_null() || !matches!(message, Message::Notification(_))) => Ok(message),
        _ => Err(refusal(&id, ErrorCode::InvalidRequest, "expected a request, a response or a notification")),
    }
}

fn refusal(id: &Value, code: ErrorCode, message: &str) -> Value {
    let id = Some(id).filter(|id| id.is_number() || id.is_string());
    json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": message } })
}

/// The same as [`Message::write`], which cannot leave out the `id`.
pub fn write_refusal(refusal: &Value, output: &mut impl io::Write) -> io::Result<()> {
    let body = refusal.to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
