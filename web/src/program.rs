//! The front end, for the program's tab.

use std::io::Cursor;
use std::path::Path;

use minic::ast::{Event, Node};
use minic::lexer::Lexer;
use minic::render::MessageFormat;
use minic::{Code, Depth, Language, LoadError, Loaded, Loader, Options, Span, Unit};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{MAX_ERRORS, in_json};

const MAX_DERIVATION_BYTES: usize = 400_000;

struct NoFiles;

impl Loader for NoFiles {
    fn load(&self, _: &Path) -> Result<Loaded, LoadError> {
        Err(LoadError::NotFound)
    }
}

/// A program's `diagnostics` and `messages`, its `tokens` and its `tree`, and its text after `--fix` if that changes it.
#[wasm_bindgen]
pub fn program(name: &str, text: &str, lenient: bool, lang: &str) -> String {
    let mut options = Options::default();
    (options.lenient, options.language) = (lenient, language(lang));
    let check = |text: &str| {
        Unit::new(Path::new(name), text, &options, &NoFiles).check_up_to(Depth::Everything, usize::MAX).shown
    };
    let (unit, arena) = (Unit::new(Path::new(name), text, &options, &NoFiles), minic::Arena::new());
    let (source, root) = (unit.source(name), Node::Program(unit.parse_tree(&arena)));
    let diagnostics = unit.check_up_to(Depth::Everything, MAX_ERRORS).shown;
    let may_change = diagnostics.len() >= MAX_ERRORS || diagnostics.iter().any(|it| it.safe_fix().is_some());
    let fixed = may_change.then(|| String::from_utf8(minic::fix(text.as_bytes(), check)?).ok()).flatten();
    let nodes = root.walk().filter_map(|event| if let Event::Enter(node) = event { Some(node) } else { None });
    // Writing to memory cannot fail.
    let (mut tokens, mut tree) = (Vec::new(), Vec::new());
    _ = (source.write_tokens(&mut tokens), source.write_tree(root, &mut tree));
    json!({
        "diagnostics": in_json(&source, &diagnostics),
        "messages": diagnostics.iter().map(|it| source.render(it, MessageFormat::Human)).collect::<Vec<_>>(),
        "tokens": placed(&tokens, Lexer::new(text).map(|token| token.span)),
        "tree": placed(&tree, nodes.map(|node| unit.locate(node.span()).1)),
        "fixed": fixed,
    })
    .to_string()
}

/// Each line that `--emit` prints, with the start and the end of its text.
fn placed(lines: &[u8], spans: impl Iterator<Item = Span>) -> Value {
    String::from_utf8_lossy(lines).lines().zip(spans).map(|(line, span)| json!([line, span.start, span.end])).collect()
}

/// The start of what `--emit derivation` prints, and whether that is all of it.
#[wasm_bindgen]
pub fn derivation(text: &str) -> String {
    let (unit, mut out) =
        (Unit::new(Path::new(""), text, &Options::default(), &NoFiles), vec![0; MAX_DERIVATION_BYTES]);
    let mut cursor = Cursor::new(out.as_mut_slice());
    let is_whole = minic::write_derivation(unit.parsed_text(), &mut cursor).is_ok();
    let length = cursor.position() as usize;
    json!({ "text": String::from_utf8_lossy(&out[..length]), "isWhole": is_whole }).to_string()
}

/// What `--explain` prints.
#[wasm_bindgen]
pub fn explain(code: &str, lang: &str) -> String {
    json!(Code::from_id(code).map(|code| minic::explain_in(code, language(lang)).to_string())).to_string()
}

fn language(tag: &str) -> Language {
    if tag == Language::Spanish.tag() { Language::Spanish } else { Language::English }
}
