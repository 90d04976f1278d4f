//! From the folder of a class to a column of marks.

mod common;

use std::io::{Cursor, Write};

use calamine::{Data, Reader, Xlsx};
use common::Folder;
use serde_json::{Value, json};

const DAMAGED: &str = "the archive or document is damaged, or it needs a password";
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
    let pdf = "minic does not read PDF files; open it yourself, or save it as text or as .docx";
    assert_eq!(rows(&folder, "compare key c", ["verdict", "error"]), json!([["review", pdf], ["review", DAMAGED]]));
    assert_eq!(rows(&folder, "mark key c", ["score", "error"]), json!([[null, pdf], [null, DAMAGED]]));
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

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn word(body: &str) -> Vec<u8> {
    zipped(&[(
        "word/document.xml",
        format!("<?xml version=\"1.0\"?><w:document><w:body>{body}</w:body></w:document>").as_bytes(),
    )])
}

fn with_archive(files: &[(&str, &[u8])]) -> Folder {
    let folder = Folder::with(&[("key", KEY), ("sheet", "FIRST(S) =\nFOLLOW(S) =\nM[S, a] =\nM[S, $] =")]);
    std::fs::write(folder.0.path().join("class.zip"), zipped(files)).unwrap();
    folder
}

#[test]
fn two_classes_keep_their_students_names() {
    let files = ["a/ana.txt", "a/ben.txt", "b/eva.txt", "b/leo.txt"].map(|name| (name, KEY));
    let folder = Folder::with(&[&files[..], &[(".key", KEY)]].concat());
    assert_eq!(rows(&folder, "compare .key a b", ["student"]), json!([["ana"], ["ben"], ["eva"], ["leo"]]));
    assert_eq!(rows(&folder, "compare .key .", ["student"]), json!([["a/ana"], ["a/ben"], ["b/eva"], ["b/leo"]]));
}

#[test]
fn moodles_name_counts_and_a_doubt_about_a_name_is_flagged() {
    let named = |name| format!("Name: {name}\n{KEY}");
    let folder = Folder::with(&[
        ("key", KEY),
        ("c/Ana Ruiz Gil_1_assignsubmission_file_/a.txt", &named("RUIZ, Ana")),
        ("c/Ben Cole_2_assignsubmission_file_/a.txt", &named("Ana Ruiz")),
        ("c/Li Wei_3_assignsubmission_file_/a.txt", KEY),
        ("c/Li Wei_4_assignsubmission_file_/a.txt", KEY),
        ("c/Participant_17_assignsubmission_file_/a.txt", &named("Eva")),
        ("c/Participant_18_assignsubmission_file_/a.txt", KEY),
    ]);
    let (other, same) = ("The file gives another name than Moodle does: Ana Ruiz.", "Another row has this name too.");
    let expected = json!([
        ["Ana Ruiz Gil", []],
        ["Ben Cole", [other]],
        ["Li Wei", [same]],
        ["Li Wei", [same]],
        ["Participant_17", []],
        ["Participant_18", []]
    ]);
    assert_eq!(rows(&folder, "compare key c", ["student", "flags"]), expected);
}

#[cfg(unix)]
#[test]
fn a_link_to_the_key_gets_a_row() {
    let folder = Folder::with(&[("key", KEY), ("c/ana.txt", KEY)]);
    std::os::unix::fs::symlink("../key", folder.0.path().join("c/ben.txt")).unwrap();
    assert_eq!(rows(&folder, "compare key c", ["student", "verdict"]), json!([["ana", "pass"], ["ben", "review"]]));
}

#[test]
fn a_student_with_several_files_has_one_row() {
    let folder = Folder::with(&[
        ("key", KEY),
        ("c/ana/README.md", "I hope that this is right."),
        ("c/ana/answer.txt", KEY),
        ("c/ben/answer.txt", "S -> a"),
        ("c/ben/scan.pdf", "%PDF-1.4"),
        ("c/eva/answer.txt", "S -> a"),
        ("m/Leo_1_assignsubmission_file_/first.txt", "FIRST(S) = a ε"),
        ("m/Leo_1_assignsubmission_onlinetext_/onlinetext.html", "<p>FOLLOW(S) = $</p>"),
    ]);
    let expected = json!([
        ["ana", "c/ana/answer.txt", "pass"],
        ["ben", "c/ben/answer.txt", "review"],
        ["eva", "c/eva/answer.txt", "fail"]
    ]);
    assert_eq!(rows(&folder, "compare key c", ["student", "file", "verdict"]), expected);
    assert_eq!(rows(&folder, "mark key m", ["student", "score"]), json!([["Leo", 2]]));
}

#[test]
fn documents_in_an_archive_are_read_with_their_tables() {
    let cell = |text: &str| format!("<w:tc><w:p><w:r><w:t>{text}</w:t></w:r></w:p></w:tc>");
    let docx = word(&format!(
        "<w:p><w:r><w:t>FIRST(S) = a </w:t><w:sym w:char=\"F06C\"/></w:r><w:r><w:rPr><w:strike/></w:rPr><w:t> $</w:t></w:r></w:p>\
         <w:p><w:r><w:t>FOLLOW(S)</w:t><w:tab/><w:t>$</w:t></w:r></w:p><w:tbl><w:tr>{}</w:tr><w:tr>{}</w:tr></w:tbl>",
        ["", "a", "$"].map(cell).concat(),
        ["S", "S -&gt; a S", "2"].map(cell).concat(),
    ));
    let cell = |text: &str| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>");
    let content = format!(
        "<text:p>FIRST(S) = a<text:s/>ε<text:line-break/>FOLLOW(S) = $</text:p><table:table-row><table:table-cell/>{}</table:table-row>\
         <table:table-row>{}</table:table-row>",
        ["a", "$"].map(cell).concat(),
        ["S", "1", "2"].map(cell).concat(),
    );
    let mut book = rust_xlsxwriter::Workbook::new();
    let cells = [["", "FIRST", "FOLLOW", "a", "$"], ["S", "a ε", "$", "1", "2"]];
    book.add_worksheet().write_row_matrix(2, 1, cells).unwrap();
    let html = "<style>p { a }</style><p>FIRST(S)&nbsp;= a &epsilon;<br>FOLLOW(S) =\n$</p>\
                <table>\n<tr><td></td> <td>a</td><td>$</td></tr>\n<tr><th>S</th><td>1</td><td><p>2</p></td></tr></table>";
    let folder = with_archive(&[
        ("Ana_1_assignsubmission_file_/a.docx", &docx),
        (
            "Ben_2_assignsubmission_file_/all.zip",
            &zipped(&[("b.odt", &zipped(&[("content.xml", content.as_bytes())]))]),
        ),
        ("Eva_3_assignsubmission_file_/e.xlsx", &book.save_to_buffer().unwrap()),
        ("Leo_4_assignsubmission_onlinetext_/onlinetext.html", html.as_bytes()),
        ("__MACOSX/._a.docx", b"\0\0"),
    ]);
    let expected = ["Ana", "Ben", "Eva", "Leo"].map(|name| json!([name, 4, [], null]));
    assert_eq!(
        rows(&folder, "mark key class.zip --sheet sheet", ["student", "score", "review", "error"]),
        json!(expected)
    );
}

#[test]
fn a_picture_may_hold_the_points_that_are_missing() {
    let with_picture = |rule| word(&format!("<w:p><w:r><w:t>{rule}</w:t><a:blip/></w:r></w:p>"));
    let folder = with_archive(&[("a.docx", &with_picture(KEY)), ("b.docx", &with_picture("S -> a"))]);
    assert_eq!(rows(&folder, "compare key class.zip", ["verdict"]), json!([["pass"], ["review"]]));
}

#[test]
fn a_damaged_or_huge_file_gets_its_own_row() {
    let (whole, huge) = (word("<w:p><w:r><w:t>S -> a</w:t></w:r></w:p>"), vec![b' '; 33 << 20]);
    let nested = (0..3).fold(KEY.as_bytes().to_vec(), |inner, _| zipped(&[("c.zip", &inner)]));
    let folder = with_archive(&[
        ("a.docx", &whole[..whole.len() / 2]),
        ("b.docx", &zipped(&[("word/document.xml", &huge)])),
        ("c.zip", &nested),
        ("d.txt", &huge[..5 << 20]),
        ("e.txt", KEY.as_bytes()),
    ]);
    let expected = json!([
        ["a", DAMAGED],
        ["b", "it unpacks to more than 32 MiB"],
        ["c", "it is an archive inside two others; unpack it yourself"],
        ["d", "it has more than 4 MiB of text"],
        ["e", null],
    ]);
    assert_eq!(rows(&folder, "compare key class.zip", ["student", "error"]), expected);
}

#[test]
fn a_sheet_records_what_was_asked() {
    let folder = Folder::with(&[("key", KEY), ("other", "S -> a S | b"), ("old", SETS)]);
    let sheet = |args: &str| {
        folder.minic(&format!("grammar analyze {args} --worksheet")).out + SETS + "PRED(1) = a\nPRED(2) = $"
    };
    for (name, args) in [("sets", "key --only sets"), ("all", "key --grid"), ("wrong", "other --only sets")] {
        folder.write(name, &sheet(args));
    }
    folder.write("later", &folder.read("sets").replace("sheet 2:", "sheet 3:"));
    let marks = |args: &str| rows(&folder, &format!("mark key {args}"), ["score", "out_of", "review", "flags"]);
    assert_eq!(marks("sets"), json!([[4, 4, [], []]]));
    let asked = "Line 4 says that this student was asked other questions.";
    assert_eq!(marks("sets --sheet all"), json!([[4, 6, [4], [asked]]]));
    assert_eq!(marks("all sets"), json!([[4, 6, [], []], [4, 6, [4], [asked]]]));
    for (name, flag) in [("wrong", "records another grammar"), ("later", "a later version"), ("old", "No sheet says")] {
        assert!(marks(name)[0][3].to_string().contains(flag), "{name}: {}", marks(name));
    }
    assert_eq!(rows(&folder, "compare key wrong", ["verdict"]), json!([["review"]]));
}

#[test]
fn a_name_is_text_in_csv_whatever_the_separator() {
    let folder = Folder::with(&[("key", KEY), ("a", &format!("Name: x;=1+1\n{KEY}"))]);
    assert!(folder.minic("grammar compare key a --format csv").out.contains("\nx;'=1+1,"));
}

#[test]
fn the_spanish_spreadsheet_is_spanish() {
    let folder = Folder::with(&[("key", KEY), ("pass", "S -> a")]);
    folder.minic("grammar compare key pass --lang es --format xlsx -o marks.xlsx");
    let mut book: Xlsx<_> = calamine::open_workbook(folder.0.path().join("marks.xlsx")).unwrap();
    let cells = book.worksheet_range("Sheet1").unwrap();
    let first_cells: Vec<String> = cells.rows().flat_map(|row| &row[..2]).map(Data::to_string).collect();
    assert_eq!(first_cells, ["estudiante", "nota", "pass", "no apto"]);
    assert_eq!(rows(&folder, "compare key pass --lang es", ["verdict"]), json!([["fail"]]));
}

#[test]
fn sheets_of_version_1_are_marked_whole() {
    let folder = Folder::with(&[
        ("key", KEY),
        ("command", include_str!("../../samples/released/minic-0.3-sheet.txt")),
        ("page", include_str!("../../samples/released/minic-0.3-page-sheet.txt")),
    ]);
    for (name, points) in [("command", 6), ("page", 4)] {
        let marks = rows(
            &folder,
            &format!("mark key {name} --sheet {name}"),
            ["student", "score", "out_of", "review", "flags"],
        );
        assert_eq!(marks, json!([["Ana Muñoz", points, points, [], []]]));
    }
}
