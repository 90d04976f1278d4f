//! The language server with several files, with settings, and with clients of every kind.

mod common;

use common::Folder;
use common::lsp::{at, exchange, exchange_as, message, range};
use serde_json::{Value, json};

const MAIN: &str = "#include \"a b.h\"\nint main(void) { int own = 1; return twice(own); }\n";

fn uri(folder: &Folder, name: &str) -> String {
    format!("file://{}/{name}", folder.0.path().display())
}

fn open(uri: &str, text: &str) -> String {
    message(
        None,
        "textDocument/didOpen",
        json!({ "textDocument": { "uri": uri, "languageId": "c", "version": 1, "text": text } }),
    )
}

/// A notification if `method` starts with `did`, and otherwise a request.
fn send(method: &str, uri: &str, mut params: Value) -> String {
    params["textDocument"] = json!({ "uri": uri, "version": 2 });
    message((!method.starts_with("did")).then_some(1), &format!("textDocument/{method}"), params)
}

/// Each set of diagnostics as its file's name and its codes.
fn published(replies: &[Value]) -> Vec<String> {
    let summary = |params: &Value| {
        let codes =
            params["diagnostics"].as_array()?.iter().map(|found| format!(" {}", found["code"].as_str().unwrap_or("?")));
        Some(format!("{}:{}", params["uri"].as_str()?.rsplit('/').next()?, codes.collect::<String>()))
    };
    replies.iter().filter_map(|reply| summary(&reply["params"])).collect()
}

#[test]
fn a_uri_is_any_string_and_comes_back_as_it_came() {
    for uri in ["file:///a/b[1].src", "file:///a b/ñ%zz|.src", "untitled:Untitled-1", "no scheme"] {
        let replies = exchange(&(open(uri, "int n; n = m;") + &send("definition", uri, at(0, 7))));
        assert_eq!([&replies[0]["params"]["uri"], &replies[1]["result"]["uri"]], [uri; 2]);
        assert_eq!(replies[0]["params"]["diagnostics"][0]["code"], "E0200");
    }
}

#[test]
fn a_program_is_checked_again_when_its_header_changes_even_unsaved() {
    let folder = Folder::with(&[("a b.h", "int twice(int n, int m);\n")]);
    let (main, header) = (uri(&folder, "main.c"), uri(&folder, "a%20b.h"));
    let change = |text: &str| send("didChange", &header, json!({ "contentChanges": [{ "text": text }] }));
    let input = [
        open(&main, MAIN),
        open(&header, "int twice(int n);"),
        change("int twice(int n)"),
        send("didClose", &header, json!({})),
    ];
    assert_eq!(
        published(&exchange(&input.concat())),
        ["main.c: E0304", "a%20b.h:", "main.c:", "a%20b.h: E0101", "main.c: E0101", "a%20b.h:", "main.c: E0304"]
    );
}

#[test]
fn a_header_that_was_never_saved_is_found_and_gets_the_declarations_before_it() {
    let folder = Folder::with(&[]);
    let (main, header) = (uri(&folder, "main.c"), uri(&folder, "new.h"));
    let input = open(&main, "#include <stdio.h>\n#include \"new.h\"\n") + &open(&header, "void show(FILE *out);");
    assert_eq!(published(&exchange(&input)), ["main.c: E0115", "new.h:", "main.c:"]);
}

#[test]
fn an_error_in_a_closed_header_is_shown_there_while_its_program_is_open() {
    let folder = Folder::with(&[("a b.h", "int twice(int n);\nint 2x;\n")]);
    let main = uri(&folder, "main.c");
    let replies = exchange(&(open(&main, MAIN) + &send("didClose", &main, json!({}))));
    assert_eq!(published(&replies), ["main.c: E0003", "a%20b.h: E0003", "main.c:", "a%20b.h:"]);
    let [pointer, error] = [0, 1].map(|reply| &replies[reply]["params"]["diagnostics"][0]);
    assert_eq!([&pointer["range"], &error["range"]], [&range(0, 10, 15), &range(1, 4, 6)]);
    assert_eq!(pointer["message"], "in a b.h, line 2: expected a name, found `2x`");
}

#[test]
fn a_definition_can_be_in_a_header_but_a_rename_stays_in_one_file() {
    let text = "/* é😀 */ int twice(int n);\n";
    let folder = Folder::with(&[("a b.h", text)]);
    let (main, header) = (uri(&folder, "main.c"), uri(&folder, "a%20b.h"));
    let asked = [
        ("definition", at(1, 38)),
        ("definition", at(0, 11)),
        ("references", at(1, 38)),
        ("rename", at(1, 22)),
        ("rename", at(1, 38)),
    ];
    let input = open(&main, MAIN) + &asked.map(|(method, params)| send(method, &main, params)).concat();
    let replies = exchange(&input);
    assert_eq!(replies[1]["result"], json!({ "uri": header, "range": range(0, 14, 19) }));
    assert_eq!(replies[2]["result"], json!({ "uri": header, "range": range(0, 0, 0) }));
    assert_eq!(replies[3]["result"], json!([replies[1]["result"], { "uri": main, "range": range(1, 37, 42) }]));
    assert_eq!(replies[4]["result"]["changes"][&main][1], json!({ "range": range(1, 43, 46), "newText": "total" }));
    assert_eq!(replies[5]["error"]["code"], -32803);

    let replies =
        exchange(&(open(&header, text) + &send("rename", &header, at(0, 14)) + &send("rename", &header, at(0, 24))));
    assert_eq!((&replies[1]["error"]["code"], replies[2]["result"].is_object()), (&json!(-32803), true));
    for (text, reason) in
        [("int f(int); int n;", "other files"), ("int f;\n#ifdef A\nint *p = &f;\n#endif", "not taken")]
    {
        let replies = exchange(&(open(&main, text) + &send("rename", &main, at(0, 4))));
        assert!(replies[1]["error"]["message"].as_str().unwrap().contains(reason), "{text}");
    }
}

#[test]
fn the_settings_file_counts_in_the_editor_too() {
    let settings = "lenient = true\nallow = [\"W0001\"]\ndeny = [\"W0008\"]\ninclude = [\"inc\"]\nlang = \"es\"";
    let folder =
        Folder::with(&[("minic.toml", settings), ("inc/zero.h", "#define ZERO 0"), ("bad/minic.toml", "lenent = 1")]);
    let program = "#include \"zero.h\"\nvoid main() { int unused; 1 / ZERO; }";
    let input = [("a.c", program), ("a.grammar", "S -> a | a b"), ("bad/b.src", "")]
        .map(|(name, text)| open(&uri(&folder, name), text));
    let replies = exchange(&input.concat());
    assert_eq!(published(&replies), ["a.c: W0016 W0008", "a.grammar: W0400", "b.src: ?"]);
    let found = |reply: usize, number: usize| &replies[reply]["params"]["diagnostics"][number];
    assert_eq!([&found(0, 0)["severity"], &found(0, 1)["severity"]], [2, 1]);
    assert!(found(1, 0)["message"].as_str().unwrap().to_lowercase().contains("conflicto"));
    assert!(found(2, 0)["message"].as_str().unwrap().contains("minic.toml:1: unknown key `lenent`"));
}

#[test]
fn a_client_gets_only_what_it_can_read() {
    let (uri, text) = ("file:///a.src", "struct s { int a; };\nint n\nint m;");
    let actions = json!({ "range": range(1, 0, 0), "context": { "diagnostics": [] } });
    let asked = [("documentSymbol", json!({})), ("codeAction", actions), ("hover", at(1, 4))];
    let input = message(None, "initialized", json!({}))
        + &open(uri, text)
        + &asked.map(|(method, params)| send(method, uri, params)).concat();

    let plain = exchange_as(json!({}), &input);
    assert!(
        plain[0]["params"].get("version").is_none()
            && plain[0]["params"]["diagnostics"][0].get("relatedInformation").is_none()
    );
    assert_eq!(plain[1]["result"][0]["kind"], 5);
    assert_eq!(
        plain[1]["result"][1],
        json!({ "name": "a", "kind": 8, "location": { "uri": uri, "range": range(0, 11, 17) }, "containerName": "s" })
    );
    assert_eq!([&plain[2]["result"], &plain[3]["result"]["contents"]["kind"]], [&json!([]), &json!("plaintext")]);

    let document =
        json!({ "hover": { "contentFormat": ["markdown"] }, "codeAction": { "codeActionLiteralSupport": {} } });
    let workspace = json!({ "didChangeWatchedFiles": { "dynamicRegistration": true } });
    let other = exchange_as(json!({ "textDocument": document, "workspace": workspace }), &input);
    assert_eq!(other[0]["params"]["registrations"][0]["method"], "workspace/didChangeWatchedFiles");
    assert!(other[3]["result"][0]["edit"].is_object() && other[3]["result"][0].get("isPreferred").is_none());
    assert_eq!(other[4]["result"]["contents"], json!({ "kind": "markdown", "value": "    n: int" }));
}

#[test]
fn kinds_of_actions_nest_at_dots() {
    for (only, expected) in
        [("source", 1), ("source.fixAll", 1), ("sour", 0), ("source.fix", 0), ("quick", 0), ("quickfix.x", 0)]
    {
        let params = json!({ "range": range(0, 0, 0), "context": { "diagnostics": [], "only": [only] } });
        let replies = exchange(&(open("a", "int n\nint m;") + &send("codeAction", "a", params)));
        assert_eq!(replies[1]["result"].as_array().unwrap().len(), expected, "{only}");
    }
}

#[test]
fn each_change_of_a_batch_applies_to_the_text_after_the_one_before() {
    let changes = [
        (range(0, 4, 5), "é😀x"),
        (range(0, 4, 7), "a;\r\nint "),
        (range(1, 99, 99), " x = a + b;"),
        (range(9, 0, 0), " "),
    ];
    let changes = changes.map(|(range, text)| json!({ "range": range, "text": text }));
    let replies = exchange(&(open("a", "int n;") + &send("didChange", "a", json!({ "contentChanges": changes }))));
    assert_eq!(
        [&replies[1]["params"]["diagnostics"][0]["range"], &replies[1]["params"]["version"]],
        [&range(1, 15, 16), &json!(2)]
    );
}

#[test]
fn opening_a_file_publishes_only_that_file_however_many_are_open() {
    let folder = Folder::with(&[("a b.h", "int twice(int n)\n")]);
    let input: String = (0..200).map(|number| open(&uri(&folder, &format!("{number}.c")), MAIN)).collect();
    let published = published(&exchange(&input));
    assert_eq!(
        (published.len(), &published[1], &published[200]),
        (201, &"a%20b.h: E0101".into(), &"199.c: E0101".into())
    );
}

#[test]
fn warnings_are_capped_as_errors_are() {
    let text: String = (0..300).map(|number| format!("int f{number}(void) {{ int unused; }}\n")).collect();
    let replies = exchange(&open("untitled:1", &(text + "int n = m;")));
    let severities = replies[0]["params"]["diagnostics"].as_array().unwrap().iter().map(|found| &found["severity"]);
    assert_eq!([1, 2].map(|kind| severities.clone().filter(|&severity| severity == kind).count()), [1, 200]);
}

#[test]
fn a_rename_reaches_the_arguments_of_macros() {
    let rename = |define: &str, statement: &str| {
        let text =
            format!("int x, y;\nstruct point {{ int z; }} p;\nint z;\n{define}\nvoid f(void) {{ {statement} }}\n");
        [at(0, 4), at(1, 19), at(2, 4)].map(|place| {
            let replies = exchange(&(open("untitled:1", &text) + &send("rename", "untitled:1", place)));
            replies[1]["result"]["changes"]["untitled:1"].as_array().map(Vec::len)
        })
    };
    assert_eq!(rename("#define SWAP(a, b) { int t = a; a = b; b = t; }", "SWAP(x, y);"), [Some(2), Some(1), Some(1)]);
    assert_eq!(rename("#define GET(s, m) s.m", "y = GET(p, z);"), [Some(1), Some(2), Some(1)]);
    assert_eq!(rename("#define MAX(a, b) ((a) > (b) ? (a) : (b))", "y = MAX(x, y);"), [Some(2), Some(1), Some(1)]);
}
