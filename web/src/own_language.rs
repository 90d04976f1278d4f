//! A program in the language of the grammar.

use clap::Parser;
use minic::grammar::check::{Checker, Options};
use minic::grammar::{Analysis, read};
use minic::render::{MessageFormat, Source};
use minic_report::Subject;
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::workbench::Call;
use crate::{MAX_ERRORS, in_json};

/// The `diagnostics` and the `messages` of `text`, against the grammar that `args` would read, and `remarks` on that
/// grammar. If the grammar cannot be used, there are only remarks.
#[wasm_bindgen]
pub fn own_program(grammar: &str, args: Vec<String>, name: &str, text: &str) -> String {
    let Ok(Call { command }) = Call::try_parse_from(args) else { return "{}".to_owned() };
    let (language, mut options) = (command.common().language(), command.common().read_options());
    options.is_for_programs = true;
    let file = command.common().file.to_string_lossy();
    let (rules, source) =
        (Source::new(&file, grammar).in_language(language), Source::new(name, text).in_language(language));
    let reading = match read(grammar, &options) {
        Ok(reading) => reading,
        Err(errors) => return json!({ "remarks": String::from_iter(errors.iter().take(1).map(|it| rules.render(it, MessageFormat::Human))) }).to_string(),
    };
    let mut options = Options::default();
    (options.max_errors, options.language) = (Some(MAX_ERRORS), language);
    let errors = Checker::new(&Analysis::new(&reading.grammar)).check(text, &options).shown;
    json!({
        "diagnostics": in_json(&source, &errors),
        "messages": String::from_iter(errors.iter().map(|it| source.render(it, MessageFormat::Human))),
        "remarks": String::from_iter(Subject::new("", &reading).in_language(language).doubts().map(|it| it.plain() + "\n")),
    })
    .to_string()
}
