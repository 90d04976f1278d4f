//! The language server, message by message, and the index behind it.

mod common;

use common::lsp::{at, exchange, framed, message, range};
use common::minic;
use minic::{Index, RenameError};
use serde_json::{Value, json};

/// Opens `text`, and returns its diagnostics and then the answer to each request.
fn ask(file: &str, text: &str, requests: &[(&str, Value)]) -> Vec<Value> {
    let uri = format!("file:///{file}");
    let item = json!({ "textDocument": { "uri": uri, "languageId": "", "version": 1, "text": text } });
    let request = |(id, (method, params)): (usize, &(&str, Value))| {
        let mut params = params.clone();
        params["textDocument"] = json!({ "uri": uri, "version": 2 });
        message((*method != "didChange").then_some(id + 1), &format!("textDocument/{method}"), params)
    };
    let input =
        message(None, "textDocument/didOpen", item) + &requests.iter().enumerate().map(request).collect::<String>();
    let content = |reply: &Value| {
        ["/params/diagnostics", "/result", "/error"].iter().find_map(|it| reply.pointer(it)).unwrap().clone()
    };
    exchange(&input).iter().map(content).collect()
}

#[test]
fn columns_are_in_utf16_after_accents_and_emoji_and_with_any_line_end() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = "int sum;\n/* é😀 */ sum = smu + 1;\n".replace('\n', line_end);
        let change = json!({ "contentChanges": [{ "range": range(1, 16, 19), "text": "sum" }] });
        let replies = ask(
            "a.src",
            &text,
            &[("hover", at(1, 10)), ("definition", at(1, 13)), ("didChange", change), ("rename", at(0, 4))],
        );
        assert_eq!([&replies[0][0]["range"], &replies[0][0]["code"]], [&range(1, 16, 19), &json!("E0200")]);
        assert_eq!([&replies[1]["contents"]["value"], &replies[1]["range"]], [&json!("sum: int"), &range(1, 10, 13)]);
        assert_eq!([&replies[2]["range"], &replies[3]], [&range(0, 4, 7), &json!([])]);
        let edits =
            [range(0, 4, 7), range(1, 10, 13), range(1, 16, 19)].map(|it| json!({ "range": it, "newText": "total" }));
        assert_eq!(replies[4]["changes"]["file:///a.src"], json!(edits));
    }
}

#[test]
fn suggestions_are_quick_fixes_and_the_safe_ones_come_as_one() {
    let actions = |line, only: Value| {
        ("codeAction", json!({ "range": range(line, 0, 0), "context": { "diagnostics": [], "only": only } }))
    };
    let summaries = |header: &str| -> Vec<Value> {
        let text =
            format!("#include <{header}>\r\nint main(void) {{\r\n  int a = 1\r\n  puts(\"\");\r\n  return a\r\n}}\r\n");
        let asked = [actions(2, Value::Null), actions(3, json!(["quickfix"])), actions(0, json!(["source"]))];
        let summary = |action: &Value| json!([action["kind"], action["edit"]["changes"]["file:///a.c"][0]["newText"]]);
        ask("a.c", &text, &asked)[1..].iter().map(|it| it.as_array().unwrap().iter().map(summary).collect()).collect()
    };
    let all = json!(["source.fixAll", ";\r\n  puts(\"\");\r\n  return a;"]);
    assert_eq!(summaries("stdio.h"), [json!([["quickfix", ";"], all]), json!([]), json!([all])]);
    // With a header missing, no fix is safe.
    let include = json!([["quickfix", "#include <stdio.h>\r\n"]]);
    assert_eq!(summaries("math.h"), [json!([["quickfix", ";"]]), include, json!([])]);
}

#[test]
fn the_outline_has_the_top_level_names_and_their_members() {
    let text = "#define N 3\ntypedef struct { int x, y; } Point;\nenum day { MON };\nPoint origin;\nint f(int a) { int b = ; }";
    let entry = |it: &Value| {
        format!("{} {}: {}", it["name"], it["detail"], it["children"].as_array().unwrap().len()).replace('"', "")
    };
    let outline: Vec<String> =
        ask("a.src", text, &[("documentSymbol", json!({}))])[1].as_array().unwrap().iter().map(entry).collect();
    assert_eq!(outline, ["N null: 0", "Point Point: 2", "day enum day: 1", "origin Point: 0", "f int (int): 0"]);
}

#[test]
fn a_grammar_has_conflicts_sets_and_definitions_in_place() {
    let replies = ask(
        "a.grammar",
        "S → aA | aé\r\nA → b | ε",
        &[("hover", at(0, 5)), ("definition", at(0, 5)), ("references", at(1, 0))],
    );
    assert_eq!(
        [&replies[0][0]["range"], &replies[0][0]["relatedInformation"][1]["location"]["range"]],
        [&range(0, 4, 6), &range(0, 9, 11)]
    );
    assert!(replies[0][0]["message"].as_str().unwrap().starts_with("FIRST/FIRST conflict in `M[S, a]`"));
    assert_eq!(replies[1]["contents"]["value"], "FIRST(A) = { b, ε }\nFOLLOW(A) = { $ }");
    assert_eq!([&replies[2]["range"], &replies[3][0]["range"]], [&range(1, 0, 1), &range(0, 5, 6)]);
    assert_eq!(ask("a.grammar", "S -> a S\nS b", &[])[0][0]["range"], range(1, 0, 3));
}

#[test]
fn a_malformed_or_unknown_message_gets_an_error_and_the_server_goes_on() {
    let input = [
        framed("{not json"),
        framed("[1, \"shutdown\"]"),
        framed(r#"{"id": 7}"#),
        "Content-Type: text\r\n\r\n{}".to_owned(),
        message(Some(1), "no/such", json!({})),
        message(Some(2), "textDocument/hover", json!({ "position": 3 })),
        message(None, "$/no/such", json!({})),
        message(Some(3), "textDocument/documentSymbol", json!({ "textDocument": { "uri": "file:///closed" } })),
    ];
    let errors: Vec<Value> =
        exchange(&input.concat()).iter().map(|it| json!([it["id"], it["error"]["code"]])).collect();
    let expected =
        json!([[null, -32700], [null, -32600], [7, -32600], [null, -32700], [1, -32601], [2, -32602], [3, -32602]]);
    assert_eq!(json!(errors), expected);
    assert_eq!(ask("a.src", "int é;", &[("hover", at(7, 99)), ("hover", at(0, 99))])[1..], [Value::Null, Value::Null]);
    assert_eq!(minic(&["--lsp"], "Content-Length: 99999999999999\r\n\r\n{").status, 1);
}

const PROGRAM: &str = "#include <stdio.h>
#define LIMIT (late + 1)
struct node { int value; struct node *next; };
int count, other, late;
int walk(struct node *);
int main(void) { int local = count; { int count = 2; local += count; } printf(\"%d\", LIMIT); return walk(0) }
int walk(struct node *node) { extern int count; return node->next->value + count; }";

fn offset(text: &str) -> u32 {
    PROGRAM.find(text).unwrap() as u32
}

#[test]
fn references_follow_scopes_tags_members_and_repeated_declarations() {
    let index = Index::new(PROGRAM);
    let counts = ["count,", "count = 2", "node {", "node) {", "value;", "walk(0)", "printf"]
        .map(|it| index.references(offset(it)).len());
    assert_eq!(counts, [4, 2, 4, 2, 2, 3, 1]);
    assert_eq!(index.definition(offset("walk(0)")).unwrap().start, offset("walk(struct node *node"));
    let types =
        ["printf", "next->", "+ count; }", "node) {"].map(|it| index.type_at(offset(it)).unwrap().1.to_string());
    assert_eq!(types, ["int (const char *, ...)", "struct node *", "int", "struct node *"]);
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    use RenameError::*;
    let index = Index::new(PROGRAM);
    for (place, new, outcome) in [
        ("count,", "total", Ok(4)),
        ("value;", "count", Ok(2)),
        ("count,", "other", Err(Clash)),
        ("count,", "local", Err(Clash)),
        ("count = 2", "local", Err(Clash)),
        ("local =", "printf", Err(Clash)),
        ("local =", "LIMIT", Err(Clash)),
        ("value;", "next", Err(Clash)),
        ("walk(0)", "puts", Err(Clash)),
        ("local =", "while", Err(Invalid)),
        ("local =", "a b", Err(Invalid)),
        ("late;", "early", Ok(2)),
        ("printf", "say", Err(Fixed)),
        ("return", "x", Err(NoName)),
    ] {
        assert_eq!(index.rename(offset(place), new).map(|edits| edits.len()), outcome, "{place} to {new}");
    }
    for (rest, outcome) in [
        ("int f(int x) {\n int y = x ) ] n ] ) x;\n return y;\n}", Err(Unread)),
        ("#define TWICE(x) { x *= n; }\nvoid f(int k) { TWICE(k) TWICE(n) }", Ok(3)),
        ("#define GET n\nint f(void) { return GET; } int g(int n) { return GET; }", Err(InMacro)),
        ("#define NAME(x) #x\nchar *s = NAME(n);", Err(InMacroArgument)),
        ("#define OWN(x) x ## 1\nint OWN(n);", Err(InMacroArgument)),
    ] {
        assert_eq!(Index::new(&format!("int n;\n{rest}")).rename(4, "m").map(|edits| edits.len()), outcome, "{rest}");
    }
    assert_eq!(
        Index::new("int n; // n\n#define M n\nint f(void) { return n }").rename(4, "m").map(|it| it.len()),
        Ok(3)
    );
}

#[test]
fn completions_know_the_options_and_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let run = minic(&["--completions", shell], "");
        assert!(run.status == 0 && run.out.contains("max-errors") && run.out.contains("sentences"), "{shell}");
    }
}
