//! From the folder of a class to a column of marks.

mod common;

use calamine::{Data, Reader, Xlsx};
use common::Folder;
use serde_json::{Value, json};

const KEY: &str = "S -> a S | ε";
const SETS: &str = "FIRST(S) = { a, eps }\nFOLLOW(S) = { $ }\n";

fn rows<const N: usize>(folder: &Folder, args: &str, keys: [&str; N]) -> Value {
    let out = folder.minic(&format!("grammar {args} --format=json")).out;
    out.lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap())
        .map(|it| Value::from_iter(keys.map(|key| it[key].clone())))
        .collect()
}

#[test]
fn each_row_has_its_student() {
    let folder = Folder::with(&[
        ("class/key.grammar", KEY),
        ("class/Ana Ruiz_123_assignsubmission_file_/answer.txt", KEY),
        ("class/ben/work/answer.txt", KEY),
        ("class/eva.txt", "# Name:\nS -> a"),
        ("class/x/1.txt", "Nombre: Íñigo Peña\nS : a S | ;"),
        ("class/.DS_Store", "\0\0"),
    ]);
    std::fs::create_dir(folder.0.path().join("class/zoe")).unwrap();
    let expected =
        json!([["Ana Ruiz", "pass"], ["ben", "pass"], ["eva", "fail"], ["Íñigo Peña", "pass"], ["zoe", "review"]]);
    assert_eq!(rows(&folder, "compare class/key.grammar class", ["student", "verdict"]), expected);
    assert_eq!(rows(&folder, "mark class/key.grammar class/ben class/eva.txt", ["student"]), json!([["ben"], ["eva"]]));
    let refused = folder.minic("grammar compare class/key.grammar class --format=csv -o class/eva.txt");
    assert_eq!((refused.status, folder.read("class/eva.txt").as_str()), (2, "# Name:\nS -> a"));
    assert_eq!(folder.minic("grammar mark class/key.grammar class/zoe").status, 2);
}

#[test]
fn a_document_goes_to_review_under_its_own_name() {
    let folder =
        Folder::with(&[("key", KEY), ("c/a.pdf", "%PDF-1.7\nS -> a"), ("c/b.docx", "PK\x03\x04 word/document.xml")]);
    let said = |program| format!("it is a {program} file, and not plain text; open it yourself, or save it as text");
    assert_eq!(
        rows(&folder, "compare key c", ["verdict", "error"]),
        json!([["review", said("PDF")], ["review", said("Word")]])
    );
    assert_eq!(rows(&folder, "mark key c", ["score", "error"]), json!([[null, said("PDF")], [null, said("Word")]]));
}

#[test]
fn a_right_sheet_scores_alike_in_every_encoding() {
    let folder = Folder::with(&[("key", KEY), ("sheet", "FIRST(S) =\nFOLLOW(S) =")]);
    let text = format!("Nombre: Muñoz\n{SETS}").replace('\n', "\r\n");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| format!("\u{FEFF}{text}").encode_utf16().flat_map(bytes).collect();
    let ansi = encoding_rs::WINDOWS_1252.encode(&text.replace("eps", "?")).0.into_owned();
    for bytes in [format!("\u{FEFF}{text}").into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), ansi] {
        std::fs::write(folder.0.path().join("answers"), bytes).unwrap();
        let row = rows(&folder, "mark key answers --sheet sheet", ["student", "score", "out_of", "review"]);
        assert_eq!(row, json!([["Muñoz", 2, 2, []]]));
    }
}

#[test]
fn a_grid_is_set_filled_in_and_marked() {
    let folder = Folder::with(&[("key", "S -> '|' S | ε\nU -> U b"), ("other", "A -> a")]);
    for lang in ["en", "es"] {
        folder.minic(&format!("grammar analyze key --worksheet --grid --lang {lang} -o sheet"));
        let sheet = folder.read("sheet");
        assert!(!sheet.contains("M["), "{sheet}");
        let row = sheet.lines().find(|line| line.starts_with("| S")).unwrap();
        folder.write("filled", &sheet.replace(row, "| S | 1 | | S -> ε |"));
        let marks = rows(&folder, "mark key sheet filled --sheet sheet", ["score", "out_of", "review"]);
        assert_eq!(marks, json!([[0, 9, []], [2, 9, []]]));
    }
    let refused = folder.minic("grammar mark other filled --sheet sheet");
    assert!(refused.status == 1 && refused.err.contains("asks nothing about this grammar"), "{}", refused.err);
}

#[test]
fn the_spreadsheet_has_numbers_and_text_and_no_formula() {
    let folder =
        Folder::with(&[("key", KEY), ("c/a", &format!("Name: =SUM(1;2) Núñez\n{SETS}FIRST(Q) = a")), ("c/007", "")]);
    let write = || {
        folder.minic("grammar mark key c --format xlsx -o marks.xlsx");
        std::fs::read(folder.0.path().join("marks.xlsx")).unwrap()
    };
    let mut book = Xlsx::new(std::io::Cursor::new(write())).unwrap();
    let cells = book.worksheet_range("Sheet1").unwrap();
    let text = |it: &str| Data::String(it.to_owned());
    let expected = [
        ["student", "score", "out_of", "review"].map(text),
        [text("007"), Data::Float(0.0), Data::Float(6.0), Data::Empty],
        [text("=SUM(1;2) Núñez"), Data::Float(2.0), Data::Float(6.0), text("4")],
    ];
    assert_eq!(cells.rows().map(|row| &row[..4]).collect::<Vec<_>>(), expected);
    assert!(book.worksheet_formula("Sheet1").unwrap().is_empty());
    assert_eq!(write(), write());
}
