//! The files that students hand in, and open again to go on.

use clap::Parser;
use minic::grammar::marking::Sheet;
use minic::grammar::record::{Record, Task};
use minic::grammar::submission::{student_name, without_name};
use minic::grammar::{Analysis, ReadOptions, Reading, read};
use minic_report::{Subject, content};
use serde_json::{Map, Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::workbench::Call;

fn reading(grammar: &str, args: Vec<String>) -> Option<Reading> {
    read(grammar, &Call::try_parse_from(args).ok()?.command.common().read_options()).ok()
}

/// The lines that record an exercise with these `tasks`, on the grammar that `args` would read. Null if it has errors.
#[wasm_bindgen]
pub fn sheet_record(grammar: &str, args: Vec<String>, tasks: Vec<String>) -> String {
    let tasks: Vec<Task> = tasks.iter().filter_map(|word| Task::named(word)).collect();
    json!(reading(grammar, args).map(|it| Record::write(&it.grammar, &tasks))).to_string()
}

/// A sheet's `grammar`, `tasks`, `student`, `answers` by their questions in English, and the `rest` of its text. A sheet
/// with no record is about the `grammar` that `args` would read, and has null for that. Null if `text` is no sheet.
#[wasm_bindgen]
pub fn open_sheet(text: &str, grammar: &str, args: Vec<String>) -> String {
    let record = Record::find(text);
    let own = record.as_ref().and_then(Record::grammar).map(|it| it.to_plain());
    let reading = match &own {
        Some(own) => read(own, &ReadOptions::default()).ok(),
        None => reading(grammar, args).filter(|_| record.is_none()),
    };
    let Some(reading) = reading else { return Value::Null.to_string() };
    let rest = without_name(&record.as_ref().map_or(text.to_owned(), |it| it.removed_from(text)));
    let answers = Sheet::read(&Analysis::new(&reading.grammar), &rest).answers;
    let key = |question| content::left_side(Subject::new("", &reading), question);
    let answers: Map<String, Value> =
        answers.iter().filter_map(|it| Some((key(it.question.as_ref()?), json!(it.given)))).collect();
    let tasks: Vec<&str> = record.iter().flat_map(|it| &it.tasks).map(|it| it.word()).collect();
    let sheet = json!({ "grammar": own, "tasks": tasks, "student": student_name(text), "answers": answers, "rest": rest.trim() });
    json!((own.is_some() || !answers.is_empty()).then_some(sheet)).to_string()
}
