//! The workbench, for the grammar's tab.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::Parser;
use minic::grammar::{Analysis, read};
use minic::render::{MessageFormat, Source};
use minic::workbench::args::{Command, Format};
use minic::workbench::{self, Host, Reply, Status};
use minic_report::{Subject, content};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{MAX_ERRORS, in_json};

#[derive(Parser)]
#[command(no_binary_name = true)]
pub(crate) struct Call {
    #[command(subcommand)]
    pub command: Command,
}

/// The `diagnostics` of the grammar that `args` would read, which are its errors or else its warnings. Also the start
/// and the end of each of its `nonterminals` and `terminals`.
#[wasm_bindgen]
pub fn grammar_marks(text: &str, args: Vec<String>) -> String {
    let (mut diagnostics, mut nonterminals, mut terminals) = (Vec::new(), Vec::new(), Vec::new());
    if let Ok(Call { command }) = Call::try_parse_from(args) {
        diagnostics = read(text, &command.common().read_options()).map_or_else(std::convert::identity, |reading| {
            for mention in &reading.mentions {
                let list = if mention.symbol.nonterminal().is_some() { &mut nonterminals } else { &mut terminals };
                list.push([mention.span.start, mention.span.end]);
            }
            let subject = Subject::new("", &reading).in_language(command.common().language());
            [reading.pattern_warnings.clone(), content::conflicts_in_place(subject, &Analysis::new(&reading.grammar))]
                .concat()
        });
    }
    let diagnostics = in_json(&Source::new("", text), &diagnostics[..diagnostics.len().min(MAX_ERRORS)]);
    json!({ "diagnostics": diagnostics, "nonterminals": nonterminals, "terminals": terminals }).to_string()
}

/// Runs `minic grammar ARGS…` on the files with these `paths` and `sizes`, whose `bytes` follow one another. Returns `out`,
/// which for a spreadsheet is a list of bytes, `err` and `status`.
#[wasm_bindgen]
pub fn workbench(args: Vec<String>, paths: Vec<String>, sizes: Vec<usize>, mut bytes: &[u8]) -> String {
    let contents = sizes.into_iter().map(|size| bytes.split_off(..size).unwrap_or_default());
    let files: BTreeMap<PathBuf, &[u8]> = paths.into_iter().map(PathBuf::from).zip(contents).collect();
    let read = |path: &Path| files.get(path).map(|it| it.to_vec()).ok_or_else(|| "there is no such file".to_owned());
    let list = |folder: &Path| {
        let is_inside =
            |path: &&PathBuf| path.strip_prefix(folder).is_ok_and(|it| !it.iter().any(workbench::is_clutter));
        (!files.contains_key(folder)).then(|| files.keys().filter(is_inside).cloned().collect())
    };
    let host = Host { read: &read, list: &list, messages: MessageFormat::Human, width: None };
    let (Reply { out, err, status }, is_binary) = match Call::try_parse_from(args) {
        Ok(Call { command }) => (workbench::run(&command, host), command.common().format == Format::Xlsx),
        Err(error) => (Reply { out: None, err: error.to_string(), status: Status::WrongCall }, false),
    };
    let out = if is_binary { json!(out) } else { json!(out.as_deref().map(String::from_utf8_lossy)) };
    json!({ "out": out, "err": err, "status": status as u8 }).to_string()
}
