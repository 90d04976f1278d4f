//! What to do about a declaration that has an error.

use minic_ast::{Expr, Initializer, Item, Node, Stmt, Variable};
use minic_diagnostics::{Code, Edit, Span};
use minic_typed::types::Type;

use super::{Advice, LikelyCause};
use crate::context::Context;
use crate::findings::Cause;
use crate::report::{Report, Suggestion, guess};
use crate::rules::{Enclosing, Purpose};
use crate::scopes::Meaning;
use crate::value::{Known, Operand};
use minic_lexer::layout;

/// The item that declares the function `name`.
fn function_at<'a>(cx: &mut Context<'a, '_>, name: Span) -> Option<Item<'a>> {
    let [_, Node::Item(item), ..] = cx.tree.around(name)[..] else { return None };
    Some(item)
}

/// The variable that is declared as `name`.
fn variable_at<'a>(cx: &mut Context<'a, '_>, name: Span) -> Option<&'a Variable<'a>> {
    let [_, Node::Variable(variable), ..] = cx.tree.around(name)[..] else { return None };
    Some(variable)
}

pub(super) fn rewrite_main(cx: &mut Context, name: Span) -> Option<Suggestion> {
    let signature = function_at(cx, name)?.signature()?;
    // Two parameters were most likely meant as `argc` and `argv`.
    let (end, text) = match signature.parameters() {
        [] => (name.end, "int main".to_owned()),
        [count, list] => {
            let (count, list) = (count.declarator.name()?.text(cx.source), list.declarator.name()?.text(cx.source));
            (signature.span().end, format!("int main(int {count}, char *{list}[])"))
        }
        _ => (signature.span().end, "int main(void)".to_owned()),
    };
    guess(Advice::Write(text.clone()), [Edit::new(Span::new(signature.span().start, end), text)])
}

/// Moves a function that is inside another to just before that one.
pub(super) fn move_out(cx: &mut Context, name: Span) -> Option<Suggestion> {
    let (inner, outer) = (function_at(cx, name)?.span(), cx.tree.span());
    let is_directly_inside = cx.tree.around(inner).len() == 3 && !cx.damage.overlaps(outer);
    let moved = Edit::new(Span::at(outer.start), format!("{}\n\n", inner.text(cx.source)));
    guess(Advice::MoveOut, [moved, Edit::new(inner, "")]).filter(|_| is_directly_inside)
}

pub(super) fn add_length(cx: &mut Context, name: Span) -> Option<Suggestion> {
    let brackets = variable_at(cx, name)?.declarator.sizes().first()?.span;
    guess(Advice::AddLength, [Edit::new(brackets, "[100]")])
}

/// A `void` function returns a value of the type `found`. That is the header's mistake, unless the value is only the
/// usual `return 0;` at the end.
pub(super) fn unwanted_result(cx: &mut Context, report: Report, function: Enclosing, found: Type) -> Option<Report> {
    let (value, around) = (report.span, cx.tree.around(report.span));
    if let [Node::Expr(Expr::Integer(&literal)), statement, Node::Item(Item::Statement(Stmt::Block(body))), _] =
        around[..]
        && minic_lexer::integer_value(cx.literal_text(literal)) == Some(0)
        && body.items.last().is_some_and(|last| last.span() == statement.span())
    {
        let gap = Span::new(layout::first_word(cx.source, statement.span()).end, value.end);
        let unless = Some((Code::ReturnMismatch, Cause::At(function.name.span)));
        return Some(Report { unless, ..report.with_fix(guess(Advice::RemoveIt, [Edit::new(gap, "")])) });
    } else if !cx.types.is_scalar(found) || found.is_error() {
        return Some(report.once_for(function.name.span));
    }
    let fix = guess(Advice::DeclareResult(found), [Edit::new(function.result_span, cx.types.spell(found))]);
    let report = Report::new(function.result_span, LikelyCause::VoidWithResult { function: function.name.span, value });
    (!cx.damage.covers(value.start)).then(|| report.once_for(function.name.span).with_fix(fix))
}

/// `char name = "Ana";` was meant to be an array, so its later uses are not checked.
pub(super) fn as_string(cx: &mut Context, value: Operand, target: Type, purpose: Purpose) -> Option<Suggestion> {
    let (Purpose::Variable(name), Known::Text(text), Type::CHAR) = (purpose, value.known, target.unqualified()) else {
        return None;
    };
    let mut bytes = 0;
    _ = minic_lexer::literal_bytes(text.text(cx.source), |_| bytes += 1);
    let variable = variable_at(cx, name)?.declarator.name().filter(|_| bytes != 1)?;
    let symbol = cx.scopes.lookup_here(cx.key(variable))?;
    cx.scopes.symbol_mut(symbol).meaning = Meaning::Unknown;
    guess(Advice::DeclareString, [Edit::new(Span::at(name.end), "[]")])
}

/// Only the first repeated `name` of a declaration gets a suggestion, since two could overlap.
pub(super) fn remove_second(cx: &mut Context, name: Span) -> Option<Suggestion> {
    let [_, _, Node::Item(item), ..] = cx.tree.around(name)[..] else { return None };
    let declaration = item.as_declaration().filter(|_| cx.clues.last_with_repeat != Some(item.span()))?;
    let variables = declaration.variables;
    let position =
        variables.iter().position(|variable| variable.declarator.name().is_some_and(|own| own.span == name))?;
    cx.clues.last_with_repeat = Some(declaration.span);
    let second = variables[position];
    let removed = match (second.initializer, variables[..position].last(), variables.get(position + 1)) {
        (Some(Initializer::Expr(_)), None, None) if second.declarator.sizes().is_empty() && cx.scopes.depth() > 0 => {
            return guess(Advice::LeaveOutType, [Edit::new(Span::new(declaration.span.start, name.start), "")]);
        }
        (Some(_), ..) => return None,
        (None, Some(previous), _) => Span::new(previous.span().end, second.span().end),
        (None, None, Some(next)) => Span::new(second.span().start, next.span().start),
        (None, None, None) => declaration.span,
    };
    guess(Advice::RemoveSecond, [Edit::new(removed, "")])
}
