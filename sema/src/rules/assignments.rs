//! `=`, the compound assignments, `++` and `--`.

use minic_ast::{AssignOp, Assignment, Expr, Operator};
use minic_diagnostics::{Code, Diagnostic, Span};

use crate::Checker;
use crate::advice::undeclared::Role;
use crate::rules::conversions::Purpose;
use crate::types::{Kind, Type};
use crate::value::{Known, Operand, Value};

/// What an operator does to a variable.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    /// The expression that makes the change.
    pub whole: Span,
    pub reads_first: bool,
}

impl Checker<'_> {
    pub(crate) fn assignment(&mut self, assignment: &Assignment<'_>) -> Value {
        let mut value = self.operand(assignment.value);
        for target in assignment.targets.iter().rev() {
            let (operator, operation, span) =
                (target.operator.span, target.operator.kind.operation(), target.place.span());
            let change = Change { whole: assignment.span, reads_first: operation.is_some() };
            self.undeclared.places.hint = Some((span.start, value.ty));
            let (place, reported) = (self.place_to_change(target.place, change), self.diagnostics.len());
            let ty = self.changeable(place, span, operator);
            if self.diagnostics.len() > reported {
                self.suggest_other_assignment(assignment, place, span, value);
            }
            if let Some(kind) = operation {
                value = self.operate(Operator { span: operator, kind }, Value::of(ty).at(span), value).at(value.span);
            }
            self.convert(value, ty, Purpose::Variable(span));
            value = Value::of(ty).at(span);
        }
        value.value()
    }

    /// Gives a suggestion to the error just reported, that `place` cannot be assigned to.
    #[cold]
    fn suggest_other_assignment(&mut self, assignment: &Assignment<'_>, place: Value, span: Span, value: Operand) {
        let is_copy = matches!(assignment.targets, [only] if only.operator.kind == AssignOp::Assign)
            && self.types.is_array(place.ty);
        let fix = match self.diagnostics.last().map(|error| error.code) {
            Some(Code::NotAssignable) => self.assignment_fix(assignment, value),
            Some(Code::ReadOnly) if is_copy => self.copy_fix(span, place.ty, value),
            _ => None,
        };
        if let Some(error) = self.diagnostics.last_mut().filter(|_| fix.is_some()) {
            (error.fix, error.help) = (fix, None);
        }
    }

    /// Checks what an operator is to change. A variable has a value from then on.
    #[inline]
    pub(crate) fn place_to_change(&mut self, place: Expr<'_>, change: Change) -> Value {
        let Expr::Name(&name) = place.ungrouped() else { return self.expr(place) };
        let Some(id) = self.resolve(name, Role::Value) else { return Value::ERROR };
        let usage = &mut self.scopes[id].usage;
        if change.reads_first {
            self.flow.read(usage, name.span);
        }
        self.flow.write(id, usage, change.whole);
        self.note_type(place, self.named(id).ty);
        self.named(id)
    }

    /// `++` or `--`
    pub(crate) fn step_by_one(&mut self, place: Value, span: Span, operator: Span) -> Value {
        let old = Value::of(self.changeable(place, span, operator)).at(span);
        match self.types.kind(old.ty) {
            Kind::Pointer(_) => self.move_pointer(old, Known::Nothing),
            Kind::Struct(_) => self.wrong_operand(operator, "a number or a pointer", old),
            _ => old.value(),
        }
    }

    /// The type of `place`, if `operator` may change it.
    #[inline]
    fn changeable(&mut self, place: Value, span: Span, operator: Span) -> Type {
        if place.is_place && !place.ty.is_const() && self.types.is_scalar(place.ty) {
            return place.ty;
        }
        match self.types.kind(place.ty) {
            Kind::Error => Type::ERROR,
            Kind::Function(_) => self.not_assignable(span, operator, "a function"),
            _ if !place.is_place => self.not_assignable(span, operator, "not a variable"),
            Kind::Array(..) => self.read_only(span, operator, "an array", "change its elements one by one"),
            _ if !self.types.is_complete(place.ty) => self.incomplete(place.ty, span),
            _ if place.ty.is_const() => {
                self.read_only(span, operator, "`const`", "what is `const` keeps its first value")
            }
            _ if self.types.has_const(place.ty) => {
                self.read_only(span, operator, "a struct with a `const` member", "change its other members one by one")
            }
            _ => place.ty,
        }
    }

    #[cold]
    fn not_assignable(&mut self, place: Span, operator: Span, label: &str) -> Type {
        self.report(|checker| {
            let message = format!(
                "expected a variable for {} to change, found {}",
                checker.quote(operator),
                checker.quote(place)
            );
            Diagnostic::new(Code::NotAssignable, place, message).with_label(label)
        });
        Type::ERROR
    }

    #[cold]
    fn read_only(&mut self, place: Span, operator: Span, what: &str, help: &str) -> Type {
        let declaration = self.declaration_of(place);
        self.report(|checker| {
            let message =
                format!("{} cannot change {}, which is {what}", checker.quote(operator), checker.quote(place));
            let error = Diagnostic::new(Code::ReadOnly, place, message).with_label(what).with_help(help);
            declaration.into_iter().fold(error, |error, span| error.with_secondary(span, "declared here"))
        });
        Type::ERROR
    }
}
