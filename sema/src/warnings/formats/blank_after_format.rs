//! `scanf("%d\n", &n)`
//!
//! The wait does no harm if more input is read before anything is printed, so the warning comes with the next output.
//! Nor does it if the input comes from a file, which is likely where many values are read with no question before them.

use minic_diagnostics::{Edit, Span};

use crate::advice::Advice;
use crate::context::Context;
use crate::library::formats::Format;
use crate::report::guess;
use crate::warnings::Warning;

/// What the current function has read and printed so far.
#[derive(Default)]
pub(crate) struct Dialogue {
    has_printed: bool,
    has_read: bool,
    /// The end of the last format, if it is blank and nothing has been read since.
    blanks: Option<Span>,
}

impl Dialogue {
    pub fn note_input(&mut self) {
        (self.has_read, self.blanks) = (true, None);
    }
}

/// `format` is that of a call of `scanf`.
pub(crate) fn note_format(cx: &mut Context, format: &Format) {
    let blanks = &format.places[format.text.trim_ascii_end().len()..];
    let is_one_literal = blanks.windows(2).all(|pair| pair[0].end == pair[1].start);
    let dialogue = &mut cx.notes.dialogue;
    let is_typed = dialogue.has_printed || !dialogue.has_read && cx.surroundings.loops == 0;
    dialogue.note_input();
    if is_typed && is_one_literal && !format.conversions.is_empty() {
        dialogue.blanks = blanks.iter().copied().reduce(Span::cover);
    }
}

/// Something is printed, or the function ends.
pub(crate) fn check(cx: &mut Context) {
    cx.notes.dialogue.has_printed = true;
    if let Some(blanks) = cx.notes.dialogue.blanks.take() {
        cx.warn(blanks, Warning::BlankAfterFormat, guess(Advice::RemoveIt, [Edit::new(blanks, "")]));
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::BlankAfterFormat,
        &[
            (r#"scanf("%d\n", &n);"#, r#"scanf("%d", &n);"#),
            (r#"while (n--) { puts("?"); scanf("%d ", q); }"#, r#"while (n--) { puts("?"); scanf("%d", q); }"#),
            (r#"scanf("%s \n", s); puts(s); scanf("%d", &n);"#, r#"scanf("%s", s); puts(s); scanf("%d", &n);"#),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        r#"scanf("%d\n", &n); fgets(s, 9, stdin);"#,
        r#"while (n--) scanf("%d ", &v[n]); puts(s);"#,
        r#"scanf("%d ", &n); m = ask();"#,
        r#"scanf("%[^\n]", s); scanf(" %d", &n); sscanf(s, "%d ", &n); scanf(" ");"#,
    ]);
}
