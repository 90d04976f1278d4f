//! The words for all that the checker says. Each language is one folder, and a message that one of them lacks does not
//! compile.

mod english;
mod spanish;

use minic_ast::{BinaryOp, Name, Word};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Fix, Label, Language, Span, quote};
use minic_typed::types::Type;

use self::english::English;
use self::spanish::Spanish;
use crate::advice::Advice;
use crate::context::Context;
use crate::report::{Message, Report};
use crate::rules::Problem;

trait Wording {
    fn message(&self, message: &Message) -> Diagnostic;
    fn advice(&self, advice: Advice) -> String;
}

/// What can be added to any message. The strings are ready to be shown.
enum Remark<'a> {
    DeclaredHere,
    DeclaredAs(&'a str),
    DeclaredVoid,
    AndHere,
    More(usize),
    NotDeclared { others: &'a str, last: &'a str },
    MakeChanges,
}

impl Remark<'_> {
    fn words(self, language: Language) -> String {
        match language {
            Language::Spanish => spanish::remark(self),
            _ => english::remark(self),
        }
    }
}

/// Puts `report` into words. That takes its suggestion out.
pub(crate) fn diagnostic(cx: &Context, report: &mut Report) -> Diagnostic {
    let has_edits = report.fix.as_ref().is_some_and(|fix| !fix.edits.is_empty());
    let (language, writer) =
        (cx.language, Writer { cx, code: report.message.code(), span: report.span, word: report.word, has_edits });
    let (english, spanish) = (English(writer), Spanish(writer));
    let words = language.choose::<&dyn Wording>(&english, &spanish);
    let mut diagnostic = words.message(&report.message).with_lenient_code(report.lenient_code);
    if let Some(declaration) = report.declaration {
        let remark = match report.message {
            Message::Problem(Problem::ArgumentCount { function, .. }) => Remark::DeclaredAs(&writer.ty(function)),
            Message::Problem(Problem::VoidAsValue) => Remark::DeclaredVoid,
            _ => Remark::DeclaredHere,
        };
        diagnostic = diagnostic.with_secondary(declaration, remark.words(language));
    }
    let Some(fix) = report.fix.take() else { return diagnostic };
    match words.advice(fix.advice) {
        message if has_edits => {
            diagnostic.with_any_fix(Some(Fix { message, edits: fix.edits, certainty: fix.certainty }))
        }
        help => diagnostic.with_help(help),
    }
}

/// One error for `errors`, which are about the undeclared names of one statement.
pub(crate) fn undeclared_together(
    names: &[&str],
    errors: &[Diagnostic],
    edits: Vec<Edit>,
    language: Language,
) -> Diagnostic {
    const MAX_NAMED: usize = 4;
    let mut names: Vec<String> = names.iter().take(MAX_NAMED).map(|name| quote(name)).collect();
    let last = if errors.len() > MAX_NAMED {
        Remark::More(errors.len() - MAX_NAMED).words(language)
    } else {
        names.pop().unwrap_or_default()
    };
    let label = |error: &Diagnostic| error.fix.as_ref().map_or(&error.primary.message, |fix| &fix.message).clone();
    let message = Remark::NotDeclared { others: &names.join(", "), last: &last }.words(language);
    let first = Diagnostic::new(Code::UndeclaredName, errors[0].primary.span, message).with_label(label(&errors[0]));
    let all = errors[1..]
        .iter()
        .take(2 * MAX_NAMED)
        .fold(first, |all, other| all.with_secondary(other.primary.span, label(other)));
    if edits.is_empty() { all } else { all.with_fix(Certainty::Guess, Remark::MakeChanges.words(language), edits) }
}

/// The label for a later place with the same cause.
pub(crate) fn and_here(span: Span, language: Language) -> Label {
    Label { span, message: Remark::AndHere.words(language) }
}

/// What each language needs to write one message.
#[derive(Clone, Copy)]
struct Writer<'e, 'a> {
    cx: &'e Context<'a, 'e>,
    code: Code,
    span: Span,
    word: Option<Word>,
    /// Whether the report has a suggestion that changes the text.
    has_edits: bool,
}

impl Writer<'_, '_> {
    fn say(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.code, self.span, message)
    }

    /// Adds general `help`, unless a suggestion says exactly what to do.
    fn or_help(&self, diagnostic: Diagnostic, help: &str) -> Diagnostic {
        if self.has_edits { diagnostic } else { diagnostic.with_help(help) }
    }

    fn quote(&self, span: Span) -> String {
        quote(
            self.word
                .filter(|_| span == self.span)
                .map_or(span.text(self.cx.source), |word| self.cx.text(Name { span, word })),
        )
    }

    fn name(&self, name: Name) -> String {
        quote(self.cx.text(name))
    }

    /// The operator that the message is about. Inside a macro, its span is that of the use.
    fn operator(&self, operator: BinaryOp) -> String {
        if self.cx.macros.use_at(self.span).is_some() { quote(operator.spelling()) } else { self.quote(self.span) }
    }

    /// Whether `from` would fit `to`, but for a `const` below the first level, as `char **` would fit `const char **`.
    fn differs_in_deep_const(&self, from: Type, to: Type) -> bool {
        let inner = |ty| self.cx.types.pointee(self.cx.types.pointee(ty)?);
        inner(from).zip(inner(to)).is_some_and(|(from, to)| from != to && self.cx.types.agree_but_for_const(from, to))
    }

    fn ty(&self, ty: Type) -> String {
        quote(&self.cx.types.spell(ty))
    }

    /// Where the struct `ty` is defined, and a list of its first members.
    fn members(&self, ty: Type) -> Option<(Span, String)> {
        const MAX_LISTED: usize = 8;
        let definition = self.cx.types.definition(ty)?;
        let mut listed: Vec<String> =
            definition.members.keys().take(MAX_LISTED).map(|&word| quote(self.cx.words.text(word))).collect();
        listed.extend((definition.members.len() > MAX_LISTED).then(|| "…".to_owned()));
        Some((definition.span, listed.join(", ")))
    }
}
