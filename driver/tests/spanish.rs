//! The checker, the editor and the reader of grammars in Spanish.

mod common;

use common::lsp::message;
use common::{Folder, minic};
use minic::Code;
use minic_bench::invariants::assert_languages_agree;
use serde_json::{Value, json};

const PROGRAM: &str = "void f(void) {\n    int sobra;\n}\nint n = 1\n";

/// The words outside backticks that are common in English, and are not Spanish.
fn english_in(text: &str) -> Vec<&str> {
    const ENGLISH: &str = "the this that is are it its of and or to in with for not here expected found add remove write help note warning errors line";
    let prose = text.split('`').step_by(2).flat_map(|part| part.split(|c: char| !c.is_alphabetic()));
    prose.filter(|word| ENGLISH.split(' ').any(|known| known == *word)).collect()
}

#[test]
fn messages_labels_suggestions_and_the_summary_are_in_spanish() {
    let run = Folder::with(&[("a.c", PROGRAM)]).minic("--lang es a.c");
    assert_eq!(run.status, 1);
    insta::assert_snapshot!(run.err);
}

#[test]
fn codes_keys_and_severities_stay_as_they_are() {
    let folder = Folder::with(&[("a.c", PROGRAM)]);
    assert_eq!(
        folder.places("--lang=es a.c"),
        (1, vec!["a.c:2:9: warning[W0001]".into(), "a.c:4:10: error[E0101]".into()])
    );
    let json = folder.minic("--lang=es --message-format=json a.c").out;
    let first: Value = serde_json::from_str(json.lines().next().unwrap()).unwrap();
    assert_eq!([&first["severity"], &first["message"]], ["warning", "la variable `sobra` no se usa nunca"]);
}

#[test]
fn every_example_and_sample_has_the_same_places_and_edits_and_no_english() {
    let samples = walkdir::WalkDir::new("../samples").into_iter().flatten().map(walkdir::DirEntry::into_path);
    let programs = samples.filter(|path| path.extension().is_some_and(|end| end == "c" || end == "src"));
    let mut texts: Vec<Vec<u8>> = programs.map(|path| std::fs::read(path).unwrap()).collect();
    texts.extend(Code::ALL.iter().map(|&code| minic::explain(code, minic::Language::English).wrong.into()));
    let folder = Folder::with(&[]);
    for (number, text) in texts.iter().enumerate() {
        assert_languages_agree(text);
        std::fs::write(folder.0.path().join(format!("{number}.c")), text).unwrap();
    }
    let said = folder.minic("--lang=es --message-format=json .").out;
    assert!(said.lines().count() > Code::ALL.len());
    for found in said.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let parts = found["labels"].as_array().unwrap().iter().chain(found["fixes"].as_array().unwrap());
        let words =
            parts.chain([&found]).map(|part| &part["message"]).chain([&found["help"]]).filter_map(Value::as_str);
        words.for_each(|words| assert_eq!(english_in(words), [""; 0], "{words}"));
    }
}

#[test]
fn the_explanations_are_in_spanish() {
    for &code in Code::ALL {
        let page = minic::explain(code, minic::Language::Spanish).to_string();
        let (prose, _) = page.split_once("\nIncorrecto:\n").unwrap();
        assert_eq!(english_in(prose), [""; 0], "{code}");
    }
    assert!(minic(&["--lang=es", "--explain=E0101"], "").out.starts_with("E0101: falta un símbolo\n"));
}

#[test]
fn the_settings_choose_the_language_and_the_option_wins() {
    let folder = Folder::with(&[("es.toml", "lang = \"es\""), ("g", "S -> a"), ("a.c", "int n;")]);
    assert_eq!(folder.minic("a.c").err, "a.c: no errors\n");
    assert!(folder.minic("--config es.toml grammar analyze g").out.contains("La gramática es LL(1)."));
    folder.write("minic.toml", "lang = \"es\"");
    assert_eq!(folder.minic("a.c").err, "a.c: 0 errores\n");
    assert_eq!(folder.minic("--lang=en a.c").err, "a.c: no errors\n");
    assert!(folder.minic("grammar analyze g").out.contains("La gramática es LL(1)."));
    assert!(folder.minic("--lang en grammar analyze g").out.contains("The grammar is LL(1)."));
}

#[test]
fn what_is_wrong_with_a_file_or_a_header_is_in_spanish() {
    let folder = Folder::with(&[("a.c", "#include \"b.h\"\nint n;"), ("b.h", &"\u{1}\u{2}\u{3}".repeat(30))]);
    let said = folder.minic("--lang=es --message-format=short a.c b.h c.c").err;
    for part in ["`b.h`: no es un archivo de texto", "es un archivo binario", "no se puede leer c.c: no existe"] {
        assert!(said.contains(part), "{said}");
    }
}

#[test]
fn the_editor_follows_its_locale_unless_the_settings_differ() {
    let folder = Folder::with(&[("en/minic.toml", "lang = \"en\""), ("es/minic.toml", "lang = \"es\"")]);
    let said = |locale: &str, name: &str| {
        let document = json!({ "uri": format!("file://{}", folder.0.path().join(name).display()), "languageId": "", "version": 1, "text": "int n\n" });
        let start = message(Some(0), "initialize", json!({ "capabilities": {}, "locale": locale }));
        minic(&["--lsp"], start + &message(None, "textDocument/didOpen", json!({ "textDocument": document }))).out
    };
    let spanish = r"se esperaba `;` al final de la declaración\nayuda: añada";
    assert!(said("es-MX", "a.c").contains(spanish) && said("en", "es/a.c").contains(spanish));
    assert!(said("es", "en/a.c").contains("expected `;`") && said("et", "a.c").contains("expected `;`"));
}

#[test]
fn the_errors_of_a_grammar_file_are_in_spanish() {
    let broken = "S -> A b | a\nA a A | c\nB a B | A\nS -> B 'x\nS T -> a\n%start Z\n%on S a\n%spell a\n";
    let folder = Folder::with(&[("rota", broken), ("clave", "S -> a")]);
    let run = folder.minic("--lang es grammar analyze rota");
    assert_eq!((run.status, english_in(&run.err)), (1, Vec::new()));
    insta::assert_snapshot!(run.err);
    assert!(folder.minic("grammar compare clave rota --lang es").out.contains("línea"));
    assert!(
        folder.minic("grammar analyze falta --lang es").err.starts_with("error: no se puede leer falta: no existe")
    );
}
