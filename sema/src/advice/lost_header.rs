//! `int f(int n); { … }` is a prototype and a block. If the block is written as a body, the `;` is its one error.

use minic_ast::Item;
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span};

use crate::Checker;

/// The prototype that a top-level block follows.
pub(crate) struct LostHeader {
    parameters: Span,
    semicolon: Span,
    is_reported: bool,
}

impl LostHeader {
    pub fn of(item: Item<'_>) -> Option<Self> {
        let prototype = item.as_function().filter(|function| function.body.is_none())?;
        let (name, end) = (prototype.signature.name().span, prototype.signature.span.end);
        let semicolon = Span::new(prototype.span.end.saturating_sub(1).max(end), prototype.span.end);
        Some(Self { parameters: Span::new(name.end, end), semicolon, is_reported: false })
    }
}

impl Checker<'_> {
    /// Whether a lost header explains the `return`, or with `name` that undeclared name, at `span`.
    #[cold]
    pub(crate) fn blames_lost_header(&mut self, span: Span, name: Option<&str>) -> bool {
        const MAX_HEADER_BYTES: usize = 4096;
        let source = self.source;
        let has_parameter = |header: &&mut LostHeader| {
            let mut words = header.parameters.text(source).split(|c: char| c.is_whitespace() || "(),*[]".contains(c));
            name.is_none_or(|name| header.parameters.range().len() < MAX_HEADER_BYTES && words.any(|word| word == name))
        };
        let Some(header) = self.lost_header.as_mut().filter(has_parameter) else { return false };
        let semicolon = header.semicolon;
        if !std::mem::replace(&mut header.is_reported, true) && semicolon.text(source) == ";" {
            self.report(|_| {
                Diagnostic::new(
                    Code::SemicolonBeforeBody,
                    semicolon,
                    "this `;` parts the function's header from its body",
                )
                .with_label("it makes the header a prototype")
                .with_secondary(span, "so this is outside the function")
                .with_fix(Certainty::Safe, "remove it", vec![Edit::new(semicolon, "")])
            });
        }
        true
    }
}
