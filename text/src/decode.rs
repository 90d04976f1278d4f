//! Reads files as people save them, and edits them without saving them another way.

use std::borrow::Cow;

use minic_diagnostics::{Code, Diagnostic, Edit, Language, Span};

use crate::words::words;

const CTRL_Z: char = '\x1A';

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    /// Any byte that is not UTF-8 is Windows-1252, which reads both, and files that were edited in both.
    Utf8,
    /// UTF-16 or UTF-32.
    Wide { unit: usize, is_little_endian: bool },
}

/// The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with `\n` for every line end, and with no byte-order
/// mark or final Ctrl-Z.
///
/// # Errors
///
/// One diagnostic, at the start of an empty text, if the bytes are not text.
pub fn decode(mut bytes: Vec<u8>) -> Result<String, Box<Diagnostic>> {
    decode_in_place(&mut bytes).map(Cow::into_owned)
}

/// [`decode`], with no copy if the file is UTF-8. It may move the bytes about.
///
/// # Errors
///
/// As for [`decode`].
pub fn decode_in_place(bytes: &mut [u8]) -> Result<Cow<'_, str>, Box<Diagnostic>> {
    let (encoding, mark) = detect(bytes);
    let has_returns = encoding == Encoding::Utf8 && memchr::memchr(b'\r', bytes).is_some();
    let end = if has_returns && str::from_utf8(bytes).is_ok() { make_line_ends_plain(bytes) } else { bytes.len() };
    let text = match str::from_utf8(&bytes[mark..end]) {
        Ok(text) if encoding == Encoding::Utf8 => Cow::Borrowed(&text[..length_without_ctrl_z(text)]),
        _ => {
            let mut text = transcode(bytes);
            text.truncate(length_without_ctrl_z(&text));
            Cow::Owned(text)
        }
    };
    if is_binary(&text) {
        return Err(Box::new(not_text(Language::English)));
    }
    Ok(text)
}

/// The error of [`decode`], in any language.
pub fn not_text(language: Language) -> Diagnostic {
    Diagnostic::new(Code::BinaryFile, Span::at(0), words(language).is_binary).with_help(words(language).save_as_text)
}

/// Whether [`decode`] has to guess that some of `bytes` are Windows-1252.
pub fn is_encoding_guessed(bytes: &[u8]) -> bool {
    detect(bytes).0 == Encoding::Utf8 && std::str::from_utf8(bytes).is_err()
}

/// `bytes` after `edits` to its decoded text, which are in order and apart. Every other byte stays as it is.
pub fn patch(bytes: &[u8], edits: &[Edit]) -> Vec<u8> {
    let mut wanted = edits.iter().flat_map(|edit| [edit.span.start, edit.span.end]).peekable();
    let (mut places, mut decoded, mut line_end) = (Vec::new(), 0, None);
    scan(bytes, |offset, c, written| {
        while wanted.next_if(|&place| place as usize <= decoded).is_some() {
            places.push(offset);
        }
        decoded += c.len_utf8();
        line_end = line_end.or(written);
    });
    places.extend(wanted.map(|_| bytes.len()));

    let (encoding, _) = detect(bytes);
    let (mut patched, mut copied) = (Vec::with_capacity(bytes.len()), 0);
    for (edit, range) in edits.iter().zip(places.chunks_exact(2)) {
        patched.extend_from_slice(&bytes[copied..range[0]]);
        encode(&edit.text.replace('\n', line_end.unwrap_or("\n")), encoding, &mut patched);
        copied = range[1];
    }
    patched.extend_from_slice(&bytes[copied..]);
    patched
}

/// The encoding, and the length of its byte-order mark.
fn detect(bytes: &[u8]) -> (Encoding, usize) {
    let wide = |unit, is_little_endian| Encoding::Wide { unit, is_little_endian };
    // Without a mark, UTF-16 shows by the zero that is half of each ASCII character.
    let pairs = || bytes.chunks_exact(2).take(256);
    let is_mostly =
        |half: usize| 2 * pairs().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count() > pairs().len();
    // Where comments leave few of those, a short run of them will do, if all the rest is text too.
    let has_run = |half: usize| {
        let units: Vec<u16> =
            bytes.chunks_exact(2).take(4096).map(|pair| u16::from_be_bytes([pair[half], pair[1 - half]])).collect();
        let is_ascii = |units: &[u16]| units.iter().all(|unit| (1..0x7F).contains(unit));
        let is_text = |c: char| !c.is_control() || c.is_whitespace() || c == CTRL_Z;
        let has_ascii = units.get(..2).is_some_and(is_ascii) || units.windows(3).any(is_ascii);
        has_ascii && char::decode_utf16(units).take(2000).all(|c| c.is_ok_and(is_text))
    };
    match bytes {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (wide(4, true), 4),
        [0, 0, 0xFE, 0xFF, ..] => (wide(4, false), 4),
        [0xFF, 0xFE, ..] => (wide(2, true), 2),
        [0xFE, 0xFF, ..] => (wide(2, false), 2),
        _ if memchr::memchr(0, &bytes[..bytes.len().min(8192)]).is_none() => (Encoding::Utf8, 0),
        _ if is_mostly(1) => (wide(2, true), 0),
        _ if is_mostly(0) => (wide(2, false), 0),
        _ if has_run(1) => (wide(2, true), 0),
        _ if has_run(0) => (wide(2, false), 0),
        _ => (Encoding::Utf8, 0),
    }
}

fn transcode(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    scan(bytes, |_, c, _| text.push(c));
    text
}

/// Gives `visit` each character of the decoded text, its offset in `bytes`, and for `\n` the line end as written.
fn scan(bytes: &[u8], mut visit: impl FnMut(usize, char, Option<&'static str>)) {
    let mut carriage_return = None;
    scan_raw(bytes, |offset, c| {
        match (carriage_return.take(), c) {
            (Some(start), '\n') => return visit(start, '\n', Some("\r\n")),
            (Some(start), _) => visit(start, '\n', Some("\r")),
            (None, _) => {}
        }
        match c {
            '\r' => carriage_return = Some(offset),
            _ => visit(offset, c, (c == '\n').then_some("\n")),
        }
    });
    if let Some(start) = carriage_return {
        visit(start, '\n', Some("\r"));
    }
}

fn scan_raw(bytes: &[u8], mut visit: impl FnMut(usize, char)) {
    let (encoding, mut offset) = detect(bytes);
    let body = &bytes[offset..];
    let mut take = |c: char, length: usize| {
        visit(offset, c);
        offset += length;
    };
    let Encoding::Wide { unit, is_little_endian } = encoding else {
        for chunk in body.utf8_chunks() {
            chunk.valid().chars().for_each(|c| take(c, c.len_utf8()));
            encoding_rs::WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0.chars().for_each(|c| take(c, 1));
        }
        return;
    };
    let push_byte = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
    let units = body.chunks_exact(unit);
    let rest = units.remainder();
    let units =
        units.map(|it| if is_little_endian { it.iter().rfold(0, push_byte) } else { it.iter().fold(0, push_byte) });
    if unit == 2 {
        let chars = char::decode_utf16(units.map(|value| value as u16));
        chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).for_each(|c| take(c, 2 * c.len_utf16()));
    } else {
        units.for_each(|value| take(char::from_u32(value).unwrap_or(char::REPLACEMENT_CHARACTER), 4));
    }
    match rest {
        [] => {}
        [0x1A] => take(CTRL_Z, 1),
        _ => take(char::REPLACEMENT_CHARACTER, rest.len()),
    }
}

/// Fixes that are safe add only ASCII, which Windows-1252 and UTF-8 write alike.
fn encode(text: &str, encoding: Encoding, bytes: &mut Vec<u8>) {
    let Encoding::Wide { unit, is_little_endian } = encoding else { return bytes.extend_from_slice(text.as_bytes()) };
    for value in text.encode_utf16().map(u32::from) {
        if is_little_endian {
            bytes.extend_from_slice(&value.to_le_bytes()[..unit]);
        } else {
            bytes.extend_from_slice(&value.to_be_bytes()[4 - unit..]);
        }
    }
}

/// Returns the new length. It works in place, so that a large file from Windows takes no more memory than any other.
fn make_line_ends_plain(bytes: &mut [u8]) -> usize {
    let (mut read, mut written) = (0, 0);
    while let Some(length) = memchr::memchr(b'\r', &bytes[read..]) {
        bytes.copy_within(read..read + length, written);
        (read, written) = (read + length + 1, written + length);
        if bytes.get(read) != Some(&b'\n') {
            bytes[written] = b'\n';
            written += 1;
        }
    }
    bytes.copy_within(read.., written);
    bytes.len() - (read - written)
}

fn length_without_ctrl_z(text: &str) -> usize {
    let last = text.trim_end_matches('\n');
    if last.ends_with(CTRL_Z) { last.trim_end_matches(CTRL_Z).len() } else { text.len() }
}

/// A text may hold a stray control character or a terminal's colour codes, but not many other controls.
fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(8192)];
    // With `&` and a narrow sum, the test takes many bytes at a time.
    let is_control = |byte: u8| (byte < b' ') & !(7..=b'\r').contains(&byte) & (byte != 0x1B);
    let controls = usize::from(sample.iter().map(|&byte| u16::from(is_control(byte))).sum::<u16>());
    controls >= 4 && controls * 50 > sample.len()
}
