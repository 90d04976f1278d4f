//! The words for the warnings. Each language is one file, and a message that one of them lacks does not compile.

mod english;
mod spanish;

use minic_diagnostics::{Certainty, Code, Diagnostic, Span, count, quote};
use minic_typed::types::Type;

use self::english::English;
use self::spanish::Spanish;
use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::{Report, Suggestion};
use crate::terms::Term;

trait Wording {
    fn warning(&self, warning: &Warning) -> Diagnostic;
    fn advice(&self, advice: Advice) -> String;
}

/// Puts `report` into words.
pub(crate) fn diagnostic(cx: &Context, report: Report) -> Diagnostic {
    const MAX_OTHER_PLACES: usize = 3;
    let (language, writer) = (cx.language, Writer { cx, code: report.warning.code(), span: report.span });
    let (english, spanish) = (English(writer), Spanish(writer));
    let words = language.choose::<&dyn Wording>(&english, &spanish);
    let declared = report.declaration.map(|span| (span, language.choose("declared here", "se declara aquí")));
    let others =
        report.others.iter().take(MAX_OTHER_PLACES).map(|&span| (span, language.choose("and here", "y también aquí")));
    let diagnostic = declared
        .into_iter()
        .chain(others)
        .fold(words.warning(&report.warning), |all, (span, label)| all.with_secondary(span, label));
    match report.fix {
        Some(Suggestion { advice, edits }) if edits.is_empty() => diagnostic.with_help(words.advice(advice)),
        Some(Suggestion { advice, edits }) => diagnostic.with_fix(Certainty::Guess, words.advice(advice), edits),
        None => diagnostic,
    }
}

/// What each language needs to write one message.
#[derive(Clone, Copy)]
struct Writer<'w> {
    cx: &'w Context<'w>,
    code: Code,
    span: Span,
}

impl Writer<'_> {
    fn say(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.code, self.span, message)
    }

    fn quote(&self, span: Span) -> String {
        quote(span.text(self.cx.source))
    }

    fn ty(&self, ty: Type) -> String {
        quote(&self.cx.types.spell(ty))
    }

    fn bytes(&self, ty: Type) -> String {
        count(self.cx.types.bytes(ty).unwrap_or(0) as usize, "byte")
    }

    fn term(&self, Term { variable, offset }: Term) -> String {
        match (variable.map(|id| self.cx.name(id)), offset) {
            (None, _) => offset.to_string(),
            (Some(name), 0) => quote(name),
            (Some(name), _) => quote(&format!("{name} {} {}", if offset < 0 { '-' } else { '+' }, offset.abs())),
        }
    }
}
