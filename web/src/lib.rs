//! What the page's worker calls. Each function returns JSON, and adds nothing to what the library says.

use std::path::Path;

use clap::Parser;
use minic::ast::Node;
use minic::grammar::{Analysis, ReadOptions, read};
use minic::render::{MessageFormat, Source};
use minic::workbench::{self, Host, Reply, Status};
use minic::{Depth, Diagnostic};
use minic_report::{Subject, content};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

/// As on the command line.
const MAX_ERRORS: usize = 50;

#[derive(Parser)]
#[command(no_binary_name = true)]
struct Call {
    #[command(subcommand)]
    command: workbench::args::Command,
}

/// A program's `diagnostics` and `messages`, its `tree`, and its text after `--fix` if that changes it.
#[wasm_bindgen]
pub fn program(name: &str, text: &str) -> String {
    let (source, arena, mut tree) = (Source::new(name, text), minic::Arena::new(), Vec::new());
    let diagnostics = minic::check_up_to(text, Depth::Everything, MAX_ERRORS).shown;
    // Writing to memory cannot fail.
    _ = source.write_tree(Node::Program(minic::parse_tree(&arena, text)), &mut tree);
    json!({
        "diagnostics": in_json(&source, &diagnostics),
        "messages": diagnostics.iter().map(|it| source.render(it, MessageFormat::Human)).collect::<Vec<_>>(),
        "tree": String::from_utf8_lossy(&tree),
        "fixed": minic::fix(text.as_bytes(), minic::check).and_then(|bytes| String::from_utf8(bytes).ok()),
    })
    .to_string()
}

/// The errors of a grammar, or else its conflicts.
#[wasm_bindgen]
pub fn grammar_diagnostics(text: &str, lang: &str) -> String {
    let language = clap::ValueEnum::from_str(lang, true).unwrap_or(workbench::args::Lang::En);
    let diagnostics = read(text, &ReadOptions::default()).map_or_else(std::convert::identity, |reading| {
        content::conflicts_in_place(
            Subject::new("", &reading).in_language(language.into()),
            &Analysis::new(&reading.grammar),
        )
    });
    in_json(&Source::new("", text), &diagnostics[..diagnostics.len().min(MAX_ERRORS)]).to_string()
}

/// Runs `minic grammar ARGS…`, where `files` is an object of texts by name. Returns `out`, `err` and `status`.
#[wasm_bindgen]
pub fn workbench(args: Vec<String>, files: &str) -> String {
    let files: Value = serde_json::from_str(files).unwrap_or_default();
    let read = |path: &Path| {
        let text = files[&*path.to_string_lossy()].as_str();
        text.map(|text| text.as_bytes().to_vec()).ok_or_else(|| "there is no such file".to_owned())
    };
    let host = Host { read: &read, list: &|_| None, messages: MessageFormat::Human, width: None };
    let Reply { out, err, status } = match Call::try_parse_from(args) {
        Ok(call) => workbench::run(&call.command, host),
        Err(error) => Reply { out: None, err: error.to_string(), status: Status::WrongCall },
    };
    json!({ "out": out.as_deref().map(String::from_utf8_lossy), "err": err, "status": status as u8 }).to_string()
}

/// As `--message-format json` has them.
fn in_json(source: &Source<'_>, diagnostics: &[Diagnostic]) -> Value {
    let object = |it| serde_json::from_str::<Value>(&source.render(it, MessageFormat::Json)).unwrap_or_default();
    diagnostics.iter().map(object).collect()
}
