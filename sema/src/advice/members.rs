//! What was meant by a `.` or a `->` that does not work.

use minic_ast::{Expr, UnaryOp};
use minic_diagnostics::{Edit, Span};
use minic_lexer::spelling;
use minic_typed::types::{Kind, Type};

use super::Advice;
use crate::context::Context;
use crate::findings::{Cause, OnRepeat};
use crate::report::{Report, Suggestion, guess, hint};
use minic_lexer::layout;

/// How many members a misspelt one is compared with.
const MAX_COMPARED: usize = 64;

/// `step` is the operator and the name. `owner` stands before it, and has the type `ty`.
pub(super) fn selector(cx: &mut Context, step: Span, owner: Span, ty: Type, is_arrow: bool) -> Option<Suggestion> {
    let (written, other) = if is_arrow { ("->", ".") } else { (".", "->") };
    let operator = layout::written_first(cx.source, step, written)?;
    let types = &cx.types;
    let is_struct = |ty| types.kind(ty) == Kind::Struct;
    let with_parentheses =
        types.pointee(ty).and_then(|inner| if is_arrow { types.pointee(inner) } else { Some(inner) });
    if let Some(star) = cx.tree.prefix_before(owner).filter(|prefix| prefix.kind == UnaryOp::Dereference)
        && with_parentheses.is_some_and(is_struct)
    {
        let edits = [Edit::new(Span::at(star.span.start), "("), Edit::new(Span::at(owner.end), ")")];
        guess(Advice::Parenthesize(written), edits)
    } else if !is_arrow && matches!(cx.tree.expr_at(owner), Some(Expr::Strings(_))) {
        guess(Advice::CommaBetweenArguments, [Edit::new(operator, ",")])
    } else if is_struct(types.pointee(ty).unwrap_or(ty)) {
        guess(Advice::Write(other.into()), [Edit::new(operator, other)])
    } else {
        hint(Advice::ChooseElement).filter(|_| types.is_array(ty) && is_struct(types.element(ty)))
    }
}

pub(super) fn unknown(cx: &Context, report: Report, owner: Type) -> Report {
    let (Some(definition), span) = (cx.types.definition(owner), report.span) else { return report };
    let (written, members) =
        (span.text(cx.source), || definition.members.keys().take(MAX_COMPARED).map(|&word| cx.words.text(word)));
    let starts_alike = |known: &&str| known.starts_with(written) || written.starts_with(known);
    let meant = spelling::nearest(written, members().map(|name| (name, name))).or_else(|| members().find(starts_alike));
    let fix = meant.and_then(|meant| guess(Advice::Write(meant.into()), [Edit::new(span, meant)]));
    Report {
        cause: cx.words.find(written).map(|word| Cause::Member(definition.span, word)),
        on_repeat: OnRepeat::Point,
        fix,
        ..report
    }
}
