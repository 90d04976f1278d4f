//! Keeps users' text from acting on a terminal.

use std::borrow::Cow;
use std::fmt::Write;

/// Whether `c` would move the cursor, reorder the line or take no room.
pub fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

/// `text` on one line, with each control or invisible character spelt out, as `<U+001B>`.
pub fn printable(text: &str) -> Cow<'_, str> {
    // With no early exit, the test for plain ASCII takes many bytes at a time.
    let is_plain = text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'));
    if is_plain || !text.chars().any(is_hidden) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        push_printable(&mut shown, if matches!(c, '\n' | '\r' | '\t') { ' ' } else { c });
    }
    shown.into()
}

/// Adds `c` to `shown` as [`printable`] would, but keeps a tab.
pub fn push_printable(shown: &mut String, c: char) {
    if is_hidden(c) && c != '\t' {
        _ = write!(shown, "<U+{:04X}>", u32::from(c));
    } else {
        shown.push(c);
    }
}

/// Escapes the hidden characters that JSON itself allows raw. They can only stand inside its strings.
pub fn printable_json(json: String) -> String {
    let needs_escape = |c: char| c > '~' && is_hidden(c);
    if !json.contains(needs_escape) {
        return json;
    }
    json.chars().map(|c| if needs_escape(c) { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() }).collect()
}
