//! What the page's worker calls. Each function returns JSON, and adds nothing to what the library says.

mod own_language;
mod program;
mod sheet;
mod workbench;

use minic::Diagnostic;
use minic::render::{MessageFormat, Source};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

/// As on the command line.
const MAX_ERRORS: usize = 50;

/// A file's `text`, in any encoding that the command reads, or else null.
#[wasm_bindgen]
pub fn decode(bytes: Vec<u8>) -> String {
    json!({ "text": minic::decode(bytes).ok() }).to_string()
}

/// As `--message-format json` has them.
fn in_json(source: &Source<'_>, diagnostics: &[Diagnostic]) -> Value {
    let object = |it| serde_json::from_str::<Value>(&source.render(it, MessageFormat::Json)).unwrap_or_default();
    diagnostics.iter().map(object).collect()
}
