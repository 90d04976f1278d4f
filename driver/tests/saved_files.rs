//! Files as people save them: each gives what the clean file gives, and `--fix` leaves it saved the same way.

mod common;

use std::fs;

use common::minic;

const BROKEN: &str = "// año €\nint f(int año) {\n    if (año) {\n        año = 1\n    return año;\n}\n";
const MENDED: &str = "// año €\nint f(int año) {\n    if (año) {\n        año = 1;\n    }\n    return año;\n}\n";

fn ways_to_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{text}");
    let windows = text.replace('\n', "\r\n");
    vec![
        ("BOM", marked.clone().into()),
        ("UTF-16LE", marked.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&windows).0.into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
        ("zeros at the end", format!("{windows}{}", "\0".repeat(900)).into()),
        ("Ctrl-Z", format!("{windows}\x1A").into()),
        ("CRLF", windows.into()),
    ]
}

#[test]
fn every_form_gives_the_same_messages_and_tokens() {
    let clean = minic(&["--emit=tokens", "-"], BROKEN);
    assert!(clean.err.ends_with("2 errors\n"));
    for (name, bytes) in ways_to_save(BROKEN) {
        let run = minic(&["--emit=tokens", "-"], bytes);
        assert_eq!((&run.out, &run.err), (&clean.out, &clean.err), "{name}");
    }
}

#[test]
fn fix_keeps_the_encoding_and_the_line_ends() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.src");
    for ((name, broken), (_, mended)) in ways_to_save(BROKEN).into_iter().zip(ways_to_save(MENDED)) {
        fs::write(&path, broken).unwrap();
        assert_eq!(minic(&["--fix", path.to_str().unwrap()], "").status, 0, "{name}");
        assert_eq!(fs::read(&path).unwrap(), mended, "{name}");
    }
}

#[cfg(unix)]
#[test]
fn fix_keeps_permissions_and_symlinks_and_respects_a_read_only_file() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file.src"), folder.path().join("link.src"));
    symlink("file.src", &link).unwrap();
    for (mode, status, text) in [(0o751, 0, MENDED), (0o444, 2, BROKEN)] {
        fs::write(&file, BROKEN).unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(mode)).unwrap();
        assert_eq!(minic(&["--fix", link.to_str().unwrap()], "").status, status);
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
        assert_eq!((fs::metadata(&file).unwrap().permissions().mode() & 0o777, link.is_symlink()), (mode, true));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (folder.path().join("a.src"), format!("{BROKEN}/*{}*/", " ".repeat(10_000)));
    fs::write(&path, &text).unwrap();
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", r#"trap '' XFSZ; ulimit -f 1; exec "$0" --fix "$1""#, env!("CARGO_BIN_EXE_minic")]);
    let output = shell.arg(&path).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("which is unchanged"));
    assert_eq!((output.status.code(), fs::read_to_string(&path).unwrap()), (Some(2), text));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_binary_file_gets_one_message() {
    let run = minic(&["--message-format=short", "-"], (0..=255).cycle().take(5_000).collect::<Vec<u8>>());
    assert_eq!((run.status, run.err.as_str()), (1, "<stdin>:1:1: error[E0006]: expected text, found a binary file\n"));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let source = "int a = \x1B[2J 1 \u{9B}; /* \x07 \u{202E} \x7F */ \"\x1B]0;\x08\" b\n#\x1B";
    for option in [
        "--message-format=human",
        "--message-format=short",
        "--message-format=json",
        "--emit=tokens",
        "--emit=ast",
        "--emit=json",
    ] {
        let run = minic(&[option, "-"], source);
        let raw = (run.out + &run.err).chars().find(|&c| c.is_control() && c != '\n' || c == '\u{202E}');
        assert_eq!((run.status, raw), (1, None), "{option}");
    }
}

#[test]
fn carets_line_up_under_tabs_and_wide_characters() {
    let run = minic(&["-"], "int 变量;\n\t变量 =\tzzz;");
    assert!(run.err.contains("2 │     变量 =  zzz;\n  │             ^^^ "), "{}", run.err);
}

#[test]
fn utf32_and_utf16_with_no_mark_get_a_message_that_names_them() {
    let marked = format!("\u{FEFF}{BROKEN}");
    let saved: [Vec<u8>; 4] = [
        BROKEN.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        BROKEN.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
    ];
    for bytes in saved {
        assert!(minic::decode(bytes).unwrap_err().message.ends_with("UTF-32, or in UTF-16 with no byte-order mark"));
    }
    assert!(minic::decode(vec![0; 100]).unwrap_err().message.ends_with("a binary file"));
    assert_eq!(minic::decode(b"int a;\0\n\0int b;\n".to_vec()).as_deref(), Ok("int a;\0\n\0int b;\n"));
}

#[test]
fn a_few_letters_are_enough_to_read_an_old_encoding() {
    let western =
        ["int año;", "puts(\"¿Número?\\n\");", "c = 'ñ';", "// 20 °C", "puts(\"não\\n\");", "// Größe", "int é;"];
    let others = [
        (encoding_rs::WINDOWS_1251, "// Вычисляет сумму двух целых чисел и возвращает её"),
        (encoding_rs::GBK, "// 计算两个整数的和并且返回结果，一点也不难"),
    ];
    for (encoding, text) in western.map(|text| (encoding_rs::WINDOWS_1252, text)).into_iter().chain(others) {
        assert_eq!(minic::decode(encoding.encode(text).0.into()).as_deref(), Ok(text));
    }
}

#[test]
fn fix_keeps_every_other_byte_or_refuses() {
    let mixed = b"// a\xF1o, a\xC3\xB1o\r\nint a\n";
    assert_eq!(minic::fix(mixed, minic::check).unwrap(), b"// a\xF1o, a\xC3\xB1o\r\nint a;\n");
    assert_eq!(minic::fix(b"\xEF\xBB\xBF// a\xF1o\nint a\n", minic::check), None);
}

#[test]
fn a_fix_does_not_change_how_the_rest_of_the_file_is_read() {
    let bytes = [b"int\xA0 x; // ".as_slice(), &[0xBC; 64], b"\n"].concat();
    assert!(minic::check(&minic::decode(bytes.clone()).unwrap()).iter().any(|it| it.safe_fix().is_some()));
    assert_eq!(minic::fix(&bytes, minic::check), None);
}
