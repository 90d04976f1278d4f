//! `Node *head = 0;` with no type `Node` parses as a product that is assigned to. Its one error is the type.

use minic_ast::{BinaryOp, Expr, Name, UnaryOp};

use crate::Checker;
use crate::advice::undeclared::Role;
use crate::scopes::Meaning;

impl Checker<'_> {
    /// Whether the statement `expr` is such a declaration. Its names are then declared, and may be used in any way.
    #[inline]
    pub(crate) fn is_declaration_of_unknown_type(&mut self, expr: Expr<'_>) -> bool {
        let parts = if let Expr::Sequence(sequence) = expr { sequence.parts } else { std::slice::from_ref(&expr) };
        let Some(Expr::Binary(product)) = parts.first().map(|&first| without_value(first)) else { return false };
        let (Expr::Name(&ty), [step]) = (product.first, product.rest) else { return false };
        let Some(first) = declared_name(step.operand).filter(|_| step.operator.kind == BinaryOp::Multiply) else {
            return false;
        };
        let id = self.intern(ty);
        if self.scopes.lookup(id).is_some_and(|symbol| self.scopes[symbol].meaning != Meaning::Unknown) {
            return false;
        }
        self.resolve(ty, Role::Type);
        self.declare_unknown(first);
        for (position, &part) in parts.iter().enumerate() {
            declared_name(without_value(part))
                .filter(|_| position > 0)
                .into_iter()
                .for_each(|name| self.declare_unknown(name));
            self.excuse_names_in(part);
        }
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
            _ => expr.as_access()?.operand,
        };
    }
}
