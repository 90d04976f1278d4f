//! `table[i, j]` is valid, and means `table[j]`. So its error is one of types, which must name the comma as the cause.

use minic_ast::Sequence;
use minic_diagnostics::{Code, Diagnostic, Edit, Span};

use crate::advice::suggestions::guess;

/// How many of the latest commas an error is compared with.
const MAX_COMPARED: usize = 8;

/// What stands between the parts of each such index.
#[derive(Default)]
pub(crate) struct CommaIndexes(Vec<Span>);

impl CommaIndexes {
    /// Notes an index that has left an array, where an element was probably meant.
    #[cold]
    pub(crate) fn note(&mut self, index: &Sequence<'_>) {
        self.0.extend(index.parts.windows(2).map(|pair| Span::new(pair[0].span().end, pair[1].span().start)));
    }

    /// `diagnostic`, with the brackets as its suggestion if it is about the type of such an expression.
    pub(crate) fn explain(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        use Code::{FormatMismatch, InvalidOperands, ReadOnly, WrongType};
        if matches!(diagnostic.code, WrongType | InvalidOperands | ReadOnly | FormatMismatch) {
            let labels = || diagnostic.secondary.iter().chain([&diagnostic.primary]);
            let latest = &self.0[self.0.len().saturating_sub(MAX_COMPARED)..];
            let commas = latest.iter().filter(|&&comma| labels().any(|label| label.span.contains(comma)));
            let mut edits: Vec<Edit> = commas.map(|&comma| Edit::new(comma, "][")).collect();
            edits.sort_by_key(|edit| edit.span.start);
            edits.dedup();
            if !edits.is_empty() {
                (diagnostic.help, diagnostic.fix) = (None, guess("each index needs its own brackets", edits));
            }
        }
        diagnostic
    }
}
