//! `Node *head = 0;` with no type `Node` parses as a product that is assigned to. Its one error is the type.

use minic_ast::{BinaryOp, Expr, Name, UnaryOp};

use super::Role;
use crate::context::Context;
use crate::scopes::Meaning;

impl Context<'_, '_> {
    /// Whether the statement `expr` is such a declaration. Its names are then declared, and may be used in any way.
    pub(super) fn is_declaration_of_unknown_type(&mut self, expr: Expr<'_>) -> bool {
        let parts = if let Expr::Sequence(sequence) = expr { sequence.parts } else { std::slice::from_ref(&expr) };
        let Some(Expr::Binary(product)) = parts.first().map(|&first| without_value(first)) else { return false };
        let (Expr::Name(&ty), [step]) = (product.first, product.rest) else { return false };
        let Some(first) = declared_name(step.operand).filter(|_| step.operator.kind == BinaryOp::Multiply) else {
            return false;
        };
        if self.symbol_of(ty).is_some_and(|symbol| symbol.meaning != Meaning::Unknown) {
            return false;
        }
        self.resolve(ty, Role::Type, None);
        let others = parts[1..].iter().filter_map(|&part| declared_name(without_value(part)));
        [first].into_iter().chain(others).for_each(|name| self.declare_unknown(name));
        self.mark_all_used_and_assigned(expr);
        true
    }
}

fn without_value(expr: Expr<'_>) -> Expr<'_> {
    match expr {
        Expr::Assignment(assignment) => assignment.targets.first().map_or(expr, |target| target.place),
        _ => expr,
    }
}

/// The name in what reads as `**rows[3]`.
fn declared_name(mut expr: Expr<'_>) -> Option<Name> {
    loop {
        expr = match expr {
            Expr::Name(&name) => return Some(name),
            Expr::Prefix(prefix) if prefix.operator.kind == UnaryOp::Dereference => prefix.operand,
            _ => expr.as_postfix()?.operand,
        };
    }
}
