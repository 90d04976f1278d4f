//! Times the language server, from a change to its diagnostics.

use std::io::{BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use lsp_server::{Message, Notification, Request};
use minic_bench::{Shape, Style, generate};
use serde_json::{Value, json};

use crate::Result;

const LINES: usize = 5_000;
const CHANGES: usize = 101;
const BATCH: usize = 2_000;

pub fn run(minic: &Path) -> Result {
    let programs = (1..).map(|step| generate(Shape::Whole, Style::COMMON, step * 10_000, 1));
    let text = { programs }.find(|it| it.lines().count() >= LINES).unwrap_or_default();
    let mut server = Command::new(minic).arg("--lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut input, output) = server.stdin.take().zip(server.stdout.take()).ok_or("the server has no pipes")?;
    let mut output = BufReader::new(output);
    // Returns the milliseconds until the reply, and whether that has an error in it.
    let mut send = |message: Message| -> Result<(f64, bool)> {
        let mut bytes = Vec::new();
        message.write(&mut bytes)?;
        let start = Instant::now();
        input.write_all(&bytes)?;
        let reply = Message::read(&mut output)?;
        Ok((start.elapsed().as_secs_f64() * 1e3, json!(reply).to_string().contains("\"severity\":1")))
    };
    let tell = |method: &str, params: Value| Notification::new(format!("textDocument/{method}"), params).into();
    send(Request::new(0.into(), "initialize".to_owned(), json!({ "capabilities": {} })).into())?;
    let item = json!({ "uri": "file:///a.src", "languageId": "c", "version": 0, "text": text });
    send(tell("didOpen", json!({ "textDocument": item })))?;

    println!(
        "| a change to {} lines, sent whole | median | slowest of {CHANGES} |\n| --- | --: | --: |",
        text.lines().count()
    );
    let ends: Vec<usize> = text.match_indices(";\n").map(|(at, _)| at).collect();
    for (title, new, is_broken) in [("that leaves it right", " ;", false), ("that drops a `;`", "", true)] {
        let mut times = Vec::new();
        for version in 1..=CHANGES {
            let at = ends[version * ends.len() / (CHANGES + 1)];
            let change = json!({ "text": format!("{}{new}{}", &text[..at], &text[at + 1..]) });
            let params =
                json!({ "textDocument": { "uri": "file:///a.src", "version": version }, "contentChanges": [change] });
            times.push(send(tell("didChange", params))?);
        }
        if 2 * times.iter().filter(|&&(_, has_error)| has_error == is_broken).count() < CHANGES {
            return Err(format!("most changes {title} got the wrong verdict").into());
        }
        times.sort_by(|a, b| a.0.total_cmp(&b.0));
        println!("| {title} | {:.1} ms | {:.1} ms |", times[CHANGES / 2].0, times[CHANGES - 1].0);
    }

    let text = generate(Shape::Whole, Style::COMMON, 1_000_000, 1);
    let document = json!({ "uri": "file:///a.src", "version": CHANGES + 1 });
    let (whole, _) =
        send(tell("didChange", json!({ "textDocument": document, "contentChanges": [{ "text": text }] })))?;
    let lines = text.lines().count();
    let blank_at = |line: usize| {
        let place = json!({ "line": line, "character": 0 });
        json!({ "range": { "start": place, "end": place }, "text": " " })
    };
    let changes: Vec<Value> = (0..BATCH).map(|number| blank_at(number * lines / BATCH)).collect();
    let (batch, _) = send(tell("didChange", json!({ "textDocument": document, "contentChanges": changes })))?;
    println!("\n1 MB, sent whole: {whole:.0} ms. {BATCH} edits to it in one message: {batch:.0} ms.");
    drop(input);
    server.wait()?;
    Ok(())
}
