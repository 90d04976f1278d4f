//! Undeclared names: one error for all the uses of each, with what was probably meant.

mod declare;
mod library;
mod similar;
mod used_as;

use minic_ast::{Name, Node};
use minic_diagnostics::{Code, Edit, Span};
use minic_typed::types::{Number, RecordKind, Type};

use self::similar::Candidate;
use self::used_as::UsedAs;
use super::{Advice, Foreign, LikelyCause, calls, top_level};
use crate::context::Context;
use crate::findings::{Cause, Lost, OnRepeat};
use crate::report::{Message, Report, guess, hint};
use crate::rules::Role;
use crate::scopes::{Key, Meaning, Symbol};
use crate::wording;

/// A name that is this long, and close to a declared one, is a misspelling even if a declaration has lost its name.
const LONG_NAME: usize = 5;

pub(super) fn advise(cx: &mut Context, report: Report, name: Name, role: Role, wanted: Option<Type>) -> Option<Report> {
    if cx.damage.covers(name.span.start) {
        return None;
    }
    // A function or a type is the same in the whole file, and a variable is most likely each function's own.
    let cause = if role == Role::Value {
        Cause::NameIn(name.word, cx.function.map(|function| function.name.span))
    } else {
        Cause::Name(name.word)
    };
    if let Some(first) = cx.findings.earlier_use(&cause) {
        first.repeats.push(name.span);
        return None;
    } else if top_level::report_if_after_prototype(cx, name.span, Some(name)) {
        return None;
    }
    let used = UsedAs::of(cx, name, role, wanted);
    let report = match cx.imports.has_unknown_header {
        true => similar::surely_misspelt(cx, &used).map(|meant| meant_symbol(cx, &used, meant, true))?,
        false => explain(cx, report, &used),
    };
    let is_variable = role == Role::Value
        && !matches!(
            report.message,
            Message::LikelyCause(
                LikelyCause::NeedsHeader(..) | LikelyCause::NotStandard(_) | LikelyCause::MinusForArrow
            )
        );
    let statement = cx.tree.around(name.span).into_iter().find(|node| matches!(node, Node::Item(_) | Node::Branch(_)));
    Some(Report {
        cause: report.cause.or(Some(cause)),
        statement: statement.filter(|_| is_variable).map(|node| node.span().start),
        ..report
    })
}

/// Tries the explanations, the surest first.
fn explain(cx: &mut Context, report: Report, used: &UsedAs<'_>) -> Report {
    let (span, text, role) = (used.name.span, used.text, used.role);
    if let Some(report) = library::explain(cx, used) {
        return report;
    } else if let Some(kind) = kind_of_tag(cx, used.name).filter(|_| role == Role::Type) {
        return rewrite(span, LikelyCause::NeedsKeyword(kind), Advice::AddIt, &format!("{} {text}", kind.keyword()));
    } else if let Some(report) = declare::after_its_block(cx, used).or_else(|| similar::lost_arrow(cx, used)) {
        return report;
    } else if let Some(report) = calls::method_of(cx, span).filter(|_| similar::surely_misspelt(cx, used).is_none()) {
        return report;
    }
    let (misspelt, keyword) =
        (similar::misspelt_symbol(cx, used).filter(|_| foreign(text).is_none()), similar::jump_keyword(text));
    let lost = if role == Role::Callee { Lost::Function } else { Lost::Variable };
    let may_be_lost = (misspelt.is_none() || text.len() < LONG_NAME).then_some(lost);
    if may_be_lost.is_some_and(|lost| cx.findings.has_lost(lost)) {
        return Report { may_be_lost, ..report };
    } else if keyword.is_some() || text.eq_ignore_ascii_case("true") {
        cx.doubts.jumps.push(span.start);
    }
    // Where a character is wanted, `A` is more likely `'A'` than the number `a`.
    let is_character = |known: Candidate<'_>| {
        known.symbol.is_some_and(|id| matches!(cx.scopes[id].meaning, Meaning::Variable { ty: Type::CHAR, .. }))
    };
    let misspelt_is_character = misspelt.map(is_character);
    let beats_misspelling =
        |meant: &String| misspelt_is_character.is_none_or(|is_char| meant.starts_with('\'') && !is_char);
    let report = if let Some(meant) = keyword.or_else(|| similar::other_reading(cx, used)).filter(beats_misspelling) {
        let cause = LikelyCause::Meant { role, text: meant.clone() };
        rewrite(span, cause, Advice::Write(meant.clone()), &meant)
    } else if let Some(meant) = misspelt.or_else(|| similar::likely_variable(cx, used)) {
        meant_symbol(cx, used, meant, misspelt.is_some())
    } else if let Some(foreign) = foreign(text) {
        report.with_fix(hint(Advice::Foreign(foreign)))
    } else {
        declare::suggest(cx, report, used)
    };
    Report { may_be_lost, ..report }
}

fn meant_symbol(cx: &mut Context, used: &UsedAs<'_>, meant: Candidate<'_>, is_misspelt: bool) -> Report {
    let text = meant.text.to_owned();
    // It was meant here, so a warning about it would have the same cause.
    meant.symbol.into_iter().for_each(|id| cx.note_unknown_use(id, Span::default()));
    let cause = match meant.place {
        None => LikelyCause::Meant { role: used.role, text: text.clone() },
        Some(symbol) if is_misspelt => LikelyCause::Misspelt { role: used.role, symbol, text: text.clone() },
        Some(symbol) => LikelyCause::WouldFit { symbol, text: text.clone() },
    };
    rewrite(used.name.span, cause, Advice::Write(text.clone()), &text)
}

/// The report whose suggestion writes `meant` at `span`, and at each later use of that name.
fn rewrite(span: Span, cause: LikelyCause, advice: Advice, meant: &str) -> Report {
    Report {
        on_repeat: OnRepeat::Rewrite(meant.to_owned()),
        ..Report::new(span, cause).with_fix(guess(advice, [Edit::new(span, meant)]))
    }
}

fn kind_of_tag(cx: &Context, name: Name) -> Option<RecordKind> {
    let Meaning::Tag(ty) = cx.scopes[cx.scopes.lookup(cx.key(name).as_tag())?].meaning else { return None };
    Some(cx.types.record(ty).map_or(RecordKind::Struct, |record| record.kind))
}

/// Once the whole file is read, rewords the errors about names that were only used too early.
pub(crate) fn point_at_late_declarations(cx: &mut Context) {
    let mut findings = std::mem::take(&mut cx.findings);
    for finding in findings.iter_mut() {
        let Some(word) = finding.undeclared() else { continue };
        let (span, symbol) = (finding.diagnostic.primary.span, cx.scopes.lookup(Key::of(word)).map(|id| cx.scopes[id]));
        let later_macro = cx
            .macros
            .named(word)
            .filter(|it| it.line.is_some())
            .and_then(|it| it.place)
            .filter(|place| place.start > span.start);
        let Some(declaration) = symbol.map(|symbol| symbol.span).or(later_macro) else { continue };
        let fix = match symbol {
            Some(Symbol { meaning: Meaning::Function(_), suffix_or_signature: signature, .. })
                if !signature.is_empty() =>
            {
                let (result, signature) =
                    (if signature.start == declaration.start { "int " } else { "" }, signature.text(cx.source));
                guess(Advice::AddPrototype, [Edit::new(Span::at(finding.item), format!("{result}{signature};\n\n"))])
            }
            _ => hint(Advice::MoveDeclarationUp),
        };
        let is_accepted = matches!((&finding.cause, symbol.map(|symbol| symbol.meaning)), (Some(Cause::Name(_)), Some(Meaning::Function(ty))) if fits_a_guess(cx, ty));
        let mut report = Report { word: Some(word), ..Report::new(span, LikelyCause::UsedTooEarly { declaration }) }
            .with_fix(fix)
            .with_lenient_code(is_accepted.then_some(Code::LenientCall));
        (finding.diagnostic, finding.on_repeat) = (wording::diagnostic(cx, &mut report), OnRepeat::Nothing);
        finding.statement = None;
    }
    cx.findings = findings;
}

/// Classroom compilers take an undeclared function for `int f()`. They accept a later definition that agrees with that,
/// or that is `void`.
fn fits_a_guess(cx: &Context, function: Type) -> bool {
    let is_promoted =
        |&ty: &Type| cx.types.number(ty).is_none_or(|number| number.promoted() == number && number != Number::Float);
    cx.types.signature(function).is_some_and(|signature| {
        signature.result.is_void()
            || signature.result.is_error()
            || signature.result == Type::INT && cx.types.parameters(function).iter().all(is_promoted)
    })
}

fn foreign(name: &str) -> Option<Foreign> {
    Some(match name {
        "True" | "False" | "TRUE" | "FALSE" => Foreign::Truth,
        "cout" | "cin" | "endl" => Foreign::Cpp,
        _ => return None,
    })
}
