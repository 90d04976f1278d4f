//! The words for all that the checker says. Each language is one folder, and a message that one of them lacks does not
//! compile.

mod english;
mod spanish;

use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Fix, Label, Language, Span, quote};

use self::english::English;
use self::spanish::Spanish;
use crate::advice::Advice;
use crate::context::Context;
use crate::report::{Message, Report};
use crate::rules::Problem;
use crate::types::Type;
use crate::warnings::Term;

trait Wording {
    fn message(&self, message: &Message) -> Diagnostic;
    fn advice(&self, advice: Advice) -> String;
}

/// What can be added to any message. The strings are ready to be shown.
enum Remark<'a> {
    DeclaredHere,
    DeclaredAs(&'a str),
    DeclaredVoid,
    UsedHere,
    AndHere,
    InUseOfMacro { name: &'a str, message: &'a str },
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
        (cx.names.language(), Writer { cx, code: report.message.code(), span: report.span, has_edits });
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
    if let Some((name, whole)) = report.macro_use {
        let used_here = Label { span: whole, message: Remark::UsedHere.words(language) };
        diagnostic.secondary.insert(0, std::mem::replace(&mut diagnostic.primary, used_here));
        diagnostic.message =
            Remark::InUseOfMacro { name: &writer.quote(name), message: &diagnostic.message }.words(language);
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
    source: &str,
    errors: &[Diagnostic],
    edits: Vec<Edit>,
    language: Language,
) -> Diagnostic {
    const MAX_NAMED: usize = 4;
    let mut names: Vec<String> =
        errors.iter().take(MAX_NAMED).map(|error| quote(error.primary.span.text(source))).collect();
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
struct Writer<'e, 'a, 's> {
    cx: &'e Context<'a, 's>,
    code: Code,
    span: Span,
    /// Whether the report has a suggestion that changes the text.
    has_edits: bool,
}

impl Writer<'_, '_, '_> {
    fn say(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.code, self.span, message)
    }

    /// Adds general `help`, unless a suggestion says exactly what to do.
    fn or_help(&self, diagnostic: Diagnostic, help: &str) -> Diagnostic {
        if self.has_edits { diagnostic } else { diagnostic.with_help(help) }
    }

    fn quote(&self, span: Span) -> String {
        quote(span.text(self.cx.source))
    }

    fn ty(&self, ty: Type) -> String {
        quote(&self.cx.types.spell(ty))
    }

    /// Where the struct `ty` is defined, and a list of its first members.
    fn members(&self, ty: Type) -> Option<(Span, String)> {
        const MAX_LISTED: usize = 8;
        let definition = self.cx.types.definition(ty)?;
        let mut listed: Vec<String> = definition.members.keys().take(MAX_LISTED).map(|name| quote(name)).collect();
        listed.extend((definition.members.len() > MAX_LISTED).then(|| "…".to_owned()));
        Some((definition.span, listed.join(", ")))
    }

    fn term(&self, Term { variable, offset }: Term) -> String {
        match (variable.map(|symbol| self.cx.scopes[symbol].name.text()), offset) {
            (None, _) => offset.to_string(),
            (Some(name), 0) => quote(name),
            (Some(name), _) => quote(&format!("{name} {} {}", if offset < 0 { '-' } else { '+' }, offset.abs())),
        }
    }
}
