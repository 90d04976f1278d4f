//! Visits every statement and every node of an item once, and calls the warnings that look at it.
//!
//! The parts of a node come before the node. Of two warnings that can have the same cause, the one that names it comes first.

use minic_diagnostics::Span;
use minic_typed::{Expr, Stmt, StmtKind};

use self::nodes::{full_expression, skipped_if};
pub(crate) use self::site::Site;
use crate::conditions::*;
use crate::context::Context;
use crate::control::*;
use crate::expressions::*;
use crate::shapes::Shape;
use crate::terms::truth;
use crate::variables::*;

mod nodes;
mod site;

pub(crate) fn item<'a>(cx: &mut Context<'a>, code: &'a minic_typed::Code<'a>) {
    code.constants.iter().for_each(|&constant| full_expression(cx, constant));
    statements(cx, &code.startup.statements);
    for function in &code.functions {
        cx.parameters = &function.parameters;
        statements(cx, &function.body.statements);
    }
}

/// The item has been walked, so the uses of its variables are counted.
pub(crate) fn variables(cx: &mut Context, code: &minic_typed::Code<'_>) {
    let statics = code
        .startup
        .statements
        .iter()
        .filter_map(|it| if let StmtKind::Define(id, _) = it.kind { Some(id) } else { None });
    for variable in statics.chain(code.startup.locals.iter().copied()) {
        unused_variable::check(cx, variable);
        never_read::check(cx, variable, false);
    }
    for function in &code.functions {
        for &variable in &function.body.locals {
            let is_parameter = function.parameters.binary_search(&variable).is_ok();
            if !is_parameter {
                unused_variable::check(cx, variable);
            }
            never_read::check(cx, variable, is_parameter);
        }
    }
}

fn statements<'a>(cx: &mut Context<'a>, all: &'a [Stmt<'a>]) {
    for (position, own) in all.iter().enumerate() {
        let later = &all[position + 1..];
        cx.nearby = Span::new(all[position.saturating_sub(1)].span.start, later.first().unwrap_or(own).span.end);
        statement(cx, own, later);
    }
}

/// `later` are the statements after it in its block.
fn statement<'a>(cx: &mut Context<'a>, own: &'a Stmt<'a>, later: &'a [Stmt<'a>]) {
    match own.kind {
        StmtKind::Expression(expr) => discarded(cx, expr),
        StmtKind::Define(variable, values) => {
            values.iter().for_each(|initial| full_expression(cx, initial.value));
            loop_past_array::note_first_value(cx, variable, values);
        }
        // A `for`, with its first part.
        StmtKind::Block([first_part @ .., last]) if last.span == own.span && matches!(last.kind, StmtKind::Loop(_)) => {
            match first_part {
                // `for (i; i < n; i++)` is a habit, and does no harm.
                &[Stmt { kind: StmtKind::Expression(only), .. }] if only.last_part().as_name().is_some() => {
                    full_expression(cx, only)
                }
                _ => statements(cx, first_part),
            }
            statement(cx, last, later);
        }
        StmtKind::Block(body) => statements(cx, body),
        StmtKind::If(branches, otherwise) => {
            let before = cx.is_skipped;
            for branch in branches {
                empty_if::check(cx, branch);
                condition(cx, branch.condition);
                skipped_if(cx, truth(branch.condition) == Some(false), |cx| body(cx, branch.body, own, later));
                cx.is_skipped |= truth(branch.condition) == Some(true);
            }
            body(cx, otherwise, own, later);
            cx.is_skipped = before;
            misleading_else::check(cx, own);
            stray_semicolon::check(cx, own);
            misleading_indentation::check(cx, own, later);
        }
        StmtKind::Loop(repeated) => {
            repeated.condition.into_iter().for_each(|test| condition(cx, test));
            body(cx, repeated.body, own, later);
            repeated.step.into_iter().for_each(|step| discarded(cx, step));
            stray_semicolon::check(cx, own);
            misleading_indentation::check(cx, own, later);
        }
        StmtKind::Switch(switch) => {
            full_expression(cx, switch.value);
            statements(cx, switch.body);
        }
        StmtKind::Return(Some(value)) => {
            full_expression(cx, value);
            local_address::check(cx, value);
        }
        StmtKind::Return(None) | StmtKind::Label(_) | StmtKind::Jump(_) => {}
    }
}

/// If it ends where `outer` does, the same statements come after both.
fn body<'a>(cx: &mut Context<'a>, all: &'a [Stmt<'a>], outer: &Stmt<'_>, later: &'a [Stmt<'a>]) {
    all.iter().for_each(|own| statement(cx, own, if own.span.end == outer.span.end { later } else { &[] }));
}

fn condition<'a>(cx: &mut Context<'a>, expr: Expr<'a>) {
    full_expression(cx, expr);
    assignment_as_condition::check(cx, expr);
    fixed_condition::check_condition(cx, expr.without_negations());
}

/// The value of `expr` is not used.
fn discarded<'a>(cx: &mut Context<'a>, expr: Expr<'a>) {
    full_expression(cx, expr);
    no_effect::check(cx, expr);
    never_read::note_discarded(cx, expr);
}
