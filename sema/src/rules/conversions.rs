//! Which values a variable, a parameter or a result can take without a cast.

use minic_diagnostics::{Code, Diagnostic, Span};

use crate::Checker;
use crate::types::{Kind, Number, Type};
use crate::value::{Known, Operand};

/// What a value is for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Variable(Span),
    /// A part of the variable that has this name.
    Element(Span),
    /// The function's name, and a position from 0.
    Argument(Span, usize),
    Result(Span),
}

impl Checker<'_> {
    /// Checks that `value` can become a `target`.
    #[inline]
    pub(crate) fn convert(&mut self, value: Operand, target: Type, purpose: Purpose) {
        if value.ty == target && !matches!(value.known, Known::Integer(_))
            || value.ty == Type::INT && target == Type::INT
        {
            return;
        }
        match (self.types.number(value.ty), self.types.number(target)) {
            (Some(_), Some(to)) if to == Number::Bool || !to.is_integer() => {}
            (Some(from), Some(to)) => self.narrow(value, from, to),
            _ if self.fits(value, target) => {}
            _ if self.is_bare_function(value) && self.types.pointee(target).is_none() => {
                _ = self.function_as_value(value.span)
            }
            _ => self.mismatch(value, target, purpose),
        }
    }

    pub(crate) fn fits(&self, value: Operand, target: Type) -> bool {
        let types = &self.types;
        let is_object = |pointee| types.signature(pointee).is_none();
        match (types.kind(value.ty), types.kind(target)) {
            (Kind::Error, _) | (_, Kind::Error) | (Kind::Pointer(_), Kind::Number(Number::Bool)) => true,
            (_, Kind::Pointer(_)) if value.is_null() => true,
            (Kind::Pointer(from), Kind::Pointer(to)) => {
                let is_generic = from.is_void() && is_object(to) || to.is_void() && is_object(from);
                (is_generic || types.agree_loosely(from, to)) && (to.is_const() || !from.is_const())
            }
            (Kind::Struct(from), Kind::Struct(to)) => from == to,
            _ => types.number(value.ty).and(types.number(target)).is_some(),
        }
    }

    /// Warns if the integer type `to` loses a part of `value`.
    fn narrow(&mut self, value: Operand, from: Number, to: Number) {
        let is_whole = value.known == Known::Whole
            || matches!(value.known, Known::Real(real) | Known::RealLiteral(real)
            if real.fract() == 0.0 && to.range().contains(&(real as i128)));
        if !from.is_integer() && !is_whole {
            let (from, to) = (from.spelling(), to.spelling());
            let article = if to.starts_with(['i', 'u']) { "an" } else { "a" };
            return self.report(|_| {
                let message = format!("a `{from}` is stored in {article} `{to}`, and loses its fraction");
                Diagnostic::new(Code::FloatToInt, value.span, message)
                    .with_label(format!("this is a `{from}`"))
                    .with_help(format!("if that is meant, say so with a cast: `({to})`"))
            });
        }
        // `unsigned all = -1` and `char top = 0xFF` set bits, and lose none.
        let bits = -(1 << (to.bits() - 1))..1 << to.bits();
        let is_lost = |exact: &i128| {
            if to.is_unsigned() || to.is_character() { !bits.contains(exact) } else { !to.range().contains(exact) }
        };
        if value.known.integer(from).as_ref().is_some_and(is_lost) {
            self.report(|checker| {
                let (name, (least, most)) = (to.spelling(), to.range().into_inner());
                let message = format!("{} does not fit the type `{name}`", checker.quote(value.span));
                Diagnostic::new(Code::IntegerOverflow, value.span, message)
                    .with_label(format!("`{name}` holds {least} to {most}"))
            });
        }
    }

    #[cold]
    fn mismatch(&mut self, value: Operand, target: Type, purpose: Purpose) {
        let (subject, declaration) = match purpose {
            Purpose::Variable(place) => (self.quote(place), self.declaration_of(place).filter(|&it| it != place)),
            Purpose::Element(name) => (format!("this part of {}", self.quote(name)), None),
            Purpose::Argument(callee, position) => {
                (format!("argument {} of {}", position + 1, self.quote(callee)), self.declaration_of(callee))
            }
            Purpose::Result(function) => (format!("the result of {}", self.quote(function)), Some(function)),
        };
        let fix = self.conversion_fix(value, target);
        self.report_once(self.root_of(value.span).or(declaration), |checker| {
            let types = &checker.types;
            let (expected, found) = (types.quote(target.unqualified()), types.quote(value.ty));
            let mut error = Diagnostic::new(
                Code::WrongType,
                value.span,
                format!("expected {expected} for {subject}, found {found}"),
            )
            .with_label(format!("this is {found}"))
            .with_any_fix(fix);
            if types
                .pointee(value.ty)
                .zip(types.pointee(target))
                .is_some_and(|(from, to)| types.agree_loosely(from, to))
            {
                error = error.with_help("what it points to is `const`, and could then be changed");
            }
            declaration.into_iter().fold(error, |error, span| error.with_secondary(span, "declared here"))
        });
    }
}
