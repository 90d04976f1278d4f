//! Reads files as people save them, and edits them without saving them another way.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use minic_diagnostics::{Code, Diagnostic, Edit, Language, Span, edited};

use crate::words::words;

const CTRL_Z: char = '\x1A';
/// How much of a file shows whether it is text.
const SAMPLE_BYTES: usize = 8192;

/// The text of a file, with `\n` for every line end, and with no byte-order mark, and no final Ctrl-Z or zeros.
///
/// # Errors
///
/// One diagnostic, at the start of an empty text, if the bytes are not text.
pub fn decode(mut bytes: Vec<u8>) -> Result<String, Box<Diagnostic>> {
    decode_in_place(&mut bytes, Language::English).map(Cow::into_owned)
}

/// [`decode`], with no copy if the file is UTF-8. It may move the bytes about.
///
/// # Errors
///
/// As for [`decode`], in `language`.
pub fn decode_in_place(bytes: &mut [u8], language: Language) -> Result<Cow<'_, str>, Box<Diagnostic>> {
    let (encoding, mark) = encoding_of(bytes);
    let body = &mut bytes[mark..];
    let mut text = if encoding == UTF_8 {
        let end = make_line_ends_plain(body);
        UTF_8.decode_without_bom_handling(&body[..end]).0
    } else {
        encoding.decode_without_bom_handling(body).0.replace("\r\n", "\n").replace('\r', "\n").into()
    };
    let end = length_without_padding(&text);
    match &mut text {
        Cow::Borrowed(text) => *text = &text[..end],
        Cow::Owned(text) => text.truncate(end),
    }
    if !is_binary(&text) {
        return Ok(text);
    }
    // These two encodings put zeros between the letters.
    let letters = text[..text.floor_char_boundary(SAMPLE_BYTES)].replace('\0', "");
    let is_wide = 5 * letters.len() > text.len().min(SAMPLE_BYTES) && !is_binary(&letters);
    let message = if is_wide { words(language).is_wide } else { words(language).is_binary };
    Err(Box::new(Diagnostic::new(Code::BinaryFile, Span::at(0), message).with_help(words(language).save_as_text)))
}

/// The name of the encoding that [`decode`] takes `bytes` to be in, if it has to guess.
pub fn guessed_encoding(bytes: &[u8]) -> Option<&'static str> {
    let (encoding, mark) = encoding_of(bytes);
    (mark == 0 && encoding != UTF_8).then(|| encoding.name())
}

/// `bytes` after `edits` to its decoded text, which are in order and apart. `None` unless every other byte can stay
/// as it is.
pub fn patch(bytes: &[u8], edits: &[Edit]) -> Option<Vec<u8>> {
    let (encoding, mark) = encoding_of(bytes);
    let (mark, body) = bytes.split_at(mark);
    let written = encoding.decode_without_bom_handling(body).0;
    // Where each `\r\n` stands in the decoded text, which has only its `\n`.
    let pairs: Vec<usize> = written.match_indices("\r\n").enumerate().map(|(before, (at, _))| at - before).collect();
    let place = |offset: u32| offset + pairs.partition_point(|&pair| pair < offset as usize) as u32;
    let first_end = written.find(['\r', '\n']).map_or("\n", |at| &written[at..]);
    let line_end = if first_end.starts_with("\r\n") { "\r\n" } else { &first_end[..1] };
    let moved = |Edit { span, text }: &Edit| {
        Edit::new(Span::new(place(span.start), place(span.end)), text.replace('\n', line_end))
    };
    let patched = edited(&written, &Vec::from_iter(edits.iter().map(moved)));
    let result = [mark, &encode(&patched, encoding)?].concat();
    // An edit may remove the byte that showed the encoding, and then the file would be read as another text.
    let reads_back = encoding_of(&result).0.decode_without_bom_handling(&result[mark.len()..]).0 == patched;
    (reads_back && encode(&written, encoding)? == body).then_some(result)
}

/// The encoding, and the length of its byte-order mark.
fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| {
        // The detector would say the same of UTF-8, but it takes longer than all of the front end.
        if Encoding::utf8_valid_up_to(bytes) == bytes.len() {
            return (UTF_8, 0);
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        // The hint makes it choose Windows-1252 when it is in doubt.
        (detector.guess(Some(b"es"), Utf8Detection::Deny), 0)
    })
}

fn encode(text: &str, encoding: &'static Encoding) -> Option<Vec<u8>> {
    if encoding == UTF_16LE || encoding == UTF_16BE {
        let bytes = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        return Some(text.encode_utf16().flat_map(bytes).collect());
    }
    let (bytes, _, has_lost_characters) = encoding.encode(text);
    (!has_lost_characters).then(|| bytes.into_owned())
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

/// DOS ends a file with Ctrl-Z, and a save that was cut off leaves zeros.
fn length_without_padding(text: &str) -> usize {
    let last = text.trim_end_matches('\n');
    let kept = last.trim_end_matches([CTRL_Z, '\0']);
    let has_padding = last.ends_with(CTRL_Z) || kept.len() < last.len() && !kept.is_empty();
    if has_padding { kept.len() } else { text.len() }
}

/// A text may hold a stray control character or a terminal's colour codes, but not many other controls.
fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    // With `&` and a narrow sum, the test takes many bytes at a time.
    let is_control = |byte: u8| (byte < b' ') & !(7..=b'\r').contains(&byte) & (byte != 0x1B);
    let controls = usize::from(sample.iter().map(|&byte| u16::from(is_control(byte))).sum::<u16>());
    controls >= 4 && controls * 50 > sample.len()
}
