//! `=`, the compound assignments, `++` and `--`.

use minic_ast::{Assignment, Expr, Name, TypeKind};
use minic_diagnostics::{Code, Diagnostic, Span};

use crate::Checker;
use crate::scopes::Meaning;

/// What an operator does to a variable.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    pub operator: Span,
    /// The expression that makes the change.
    pub whole: Span,
    pub reads_first: bool,
}

impl Checker<'_> {
    pub(crate) fn assignment(&mut self, assignment: &Assignment<'_>) -> TypeKind {
        let (mut ty, mut value) = (self.value(assignment.value), assignment.value);
        for target in assignment.targets.iter().rev() {
            let (operator, operation) = (target.operator.span, target.operator.kind.operation());
            let place = self
                .change(target.place, Change { operator, whole: assignment.span, reads_first: operation.is_some() });
            if let Some(operation) = operation {
                ty = self.operate(operation, operator, (place, target.place.span()), (ty, value));
            }
            self.store(place, ty, value.span());
            (ty, value) = (place, target.place);
        }
        ty
    }

    /// Checks that `place` is a variable, and returns its type.
    #[inline]
    pub(crate) fn change(&mut self, place: Expr<'_>, change: Change) -> TypeKind {
        match place.ungrouped() {
            Expr::Name(&name) => self.change_variable(name, change),
            _ => {
                self.expr(place);
                self.not_assignable(place.span(), change.operator, "not a variable")
            }
        }
    }

    fn change_variable(&mut self, name: Name, change: Change) -> TypeKind {
        let Some(id) = self.resolve(name, false) else { return TypeKind::Error };
        let symbol = &mut self.scopes[id];
        match symbol.meaning {
            Meaning::Variable(ty) => {
                if change.reads_first {
                    self.flow.read(&mut symbol.usage, name.span);
                }
                self.flow.write(id, &mut symbol.usage, change.whole);
                ty
            }
            Meaning::Function(_) => self.not_assignable(name.span, change.operator, "a function"),
            Meaning::Unknown => TypeKind::Error,
        }
    }

    #[cold]
    pub(crate) fn not_assignable(&mut self, place: Span, operator: Span, label: &str) -> TypeKind {
        self.report(|checker| {
            let message = format!(
                "expected a variable for {} to change, found {}",
                checker.quote(operator),
                checker.quote(place)
            );
            let error = Diagnostic::new(Code::NotAssignable, place, message).with_label(label);
            if operator.text(checker.source) == "=" { error.with_help("to compare, write `==`") } else { error }
        });
        TypeKind::Error
    }

    /// Warns if a `float` value goes into an `int` variable, parameter or result.
    #[inline]
    pub(crate) fn store(&mut self, into: TypeKind, ty: TypeKind, value: Span) {
        if into == TypeKind::Int && ty == TypeKind::Float {
            self.report(|_| {
                Diagnostic::new(Code::FloatToInt, value, "a `float` is stored in an `int`, and loses its fraction")
                    .with_label("this is a `float`")
                    .with_help("if that is meant, say so with a cast: `(int)`")
            });
        }
    }
}
