//! The front end, for the program's tab.

use std::collections::BTreeMap;
use std::io::Cursor;
use std::path::{Component, Path, PathBuf};

use minic::ast::{Event, Node};
use minic::lexer::Lexer;
use minic::render::MessageFormat;
use minic::{Checked, Code, Depth, Language, LoadError, Loaded, Loader, Options, Span, Unit};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{MAX_ERRORS, in_json};

const MAX_DERIVATION_BYTES: usize = 400_000;

/// The other files of a program, by their paths.
struct Files(BTreeMap<PathBuf, String>);

impl Loader for Files {
    fn load(&self, path: &Path) -> Result<Loaded, LoadError> {
        let mut plain = PathBuf::new();
        for part in path.components() {
            match part {
                Component::ParentDir if !plain.pop() => return Err(LoadError::NotFound),
                Component::Normal(name) => plain.push(name),
                _ => {}
            }
        }
        match self.0.get(&plain) {
            Some(text) => Ok(Loaded::new(plain, text.as_str())),
            None => {
                let other = self.0.keys().find(|it| it.as_os_str().eq_ignore_ascii_case(&plain));
                Err(other.cloned().map_or(LoadError::NotFound, LoadError::OtherCase))
            }
        }
    }
}

impl Files {
    /// From an object of texts.
    fn new(json: &str) -> Self {
        Self(serde_json::from_str(json).unwrap_or_default())
    }
}

/// A program's `diagnostics` and `messages`, how many `more` there are, its `tokens` and its `tree`, and its text after
/// `--fix` if that changes it.
#[wasm_bindgen]
pub fn program(name: &str, text: &str, others: &str, lenient: bool, lang: &str) -> String {
    let (mut options, others) = (Options::default(), Files::new(others));
    (options.lenient, options.language, options.max_warnings) = (lenient, language(lang), Some(MAX_ERRORS));
    let check = |text: &str| {
        Unit::new(Path::new(name), text, &options, &others).check_up_to(Depth::Everything, usize::MAX).shown
    };
    let (unit, arena) = (Unit::new(Path::new(name), text, &options, &others), minic::Arena::new());
    let (source, root) = (unit.source(name), Node::Program(unit.parse_tree(&arena)));
    let Checked { shown: diagnostics, errors, warnings, .. } = unit.check_up_to(Depth::Everything, MAX_ERRORS);
    let may_change = diagnostics.len() >= MAX_ERRORS || diagnostics.iter().any(|it| it.safe_fix().is_some());
    let fixed = may_change.then(|| String::from_utf8(minic::fix(text.as_bytes(), check)?).ok()).flatten();
    let nodes = root.walk().filter_map(|event| if let Event::Enter(node) = event { Some(node) } else { None });
    // Writing to memory cannot fail.
    let (mut tokens, mut tree) = (Vec::new(), Vec::new());
    _ = (source.write_tokens(&mut tokens), source.write_tree(root, &mut tree));
    json!({
        "diagnostics": in_json(&source, &diagnostics),
        "messages": diagnostics.iter().map(|it| source.render(it, MessageFormat::Human)).collect::<Vec<_>>(),
        "more": (errors + warnings).saturating_sub(diagnostics.len()),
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

/// The lines that `--emit typed` prints, as [`program`] gives those of the other tree. A line from a header has no place.
#[wasm_bindgen]
pub fn typed(name: &str, text: &str, others: &str) -> String {
    let (unit, arena) =
        (Unit::new(Path::new(name), text, &Options::default(), &Files::new(others)), minic::Arena::new());
    let (source, program) = (unit.source(name), unit.check_typed(&arena).program);
    let lines = source.typed_lines(&program).map(|line| {
        let span = if let (None, span) = unit.locate(line.span) { span } else { Span::default() };
        json!([line.text, span.start, span.end.min(text.len() as u32)])
    });
    Value::from_iter(lines).to_string()
}

/// The start of what `--emit derivation` prints, and whether that is all of it.
#[wasm_bindgen]
pub fn derivation(name: &str, text: &str, others: &str) -> String {
    let (unit, mut out) =
        (Unit::new(Path::new(name), text, &Options::default(), &Files::new(others)), vec![0; MAX_DERIVATION_BYTES]);
    let mut cursor = Cursor::new(out.as_mut_slice());
    let is_whole = minic::write_derivation(&unit, &mut cursor).is_ok();
    let length = cursor.position() as usize;
    json!({ "text": String::from_utf8_lossy(&out[..length]), "isWhole": is_whole }).to_string()
}

/// What `--explain` prints.
#[wasm_bindgen]
pub fn explain(code: &str, lang: &str) -> String {
    json!(Code::from_id(code).map(|code| minic::explain(code, language(lang)).to_string())).to_string()
}

fn language(tag: &str) -> Language {
    if tag == Language::Spanish.tag() { Language::Spanish } else { Language::English }
}
