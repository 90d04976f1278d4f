//! Holds the format of a `printf` or a `scanf` to its arguments.

mod conversion;

use minic_ast::{Call, Expr, UnaryOp};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span, count};

use self::conversion::{Conversion, Family, Wanted, conversions, ending};
use crate::Checker;
use crate::types::{Kind, Number, Type};
use crate::value::{Known, Operand};

/// A format from a `#define` is read again at each use, so a huge one is not read.
const MAX_SHARED_BYTES: usize = 1024;

/// A call whose format is known, and what is left of that.
pub(crate) struct Format {
    family: Family,
    span: Span,
    conversions: Vec<Conversion>,
    /// The position of the first argument after it.
    first: usize,
}

impl Format {
    /// Where the variable in an argument starts, and the type that the format calls for there.
    pub fn hint(&self, position: usize, argument: Expr<'_>) -> Option<(u32, Type)> {
        let Wanted::Number(number) = self.conversions.get(position - self.first)?.wanted else { return None };
        let variable = if let Expr::Prefix(prefix) = argument { prefix.operand } else { argument };
        Some((variable.span().start, Type::of(number))).filter(|_| self.family == Family::Scan || !number.is_integer())
    }
}

impl Checker<'_> {
    /// Reads the argument at `position`, the last before the `...`, if it is a format. Checks how many follow it.
    pub(crate) fn format(&mut self, call: &Call<'_>, position: usize, format: Operand) -> Option<Format> {
        let family = match call.callee.text(self.source) {
            "printf" | "fprintf" | "sprintf" | "snprintf" => Family::Print,
            "scanf" | "fscanf" | "sscanf" => Family::Scan,
            _ => return None,
        };
        let Known::Text(span) = format.known else { return None };
        if span.range().len() > MAX_SHARED_BYTES && !format.span.contains(span) {
            return None;
        }
        let format = Format { family, span, conversions: conversions(self.source, span, family), first: position + 1 };
        let arguments = &call.arguments[format.first..];
        match format.conversions.last() {
            Some(last) if last.wanted == Wanted::Unknown => self.unknown_conversion(call, last.span, family),
            _ if format.conversions.len() != arguments.len() => self.wrong_count(&format, arguments),
            _ => return Some(format),
        }
        None
    }

    pub(crate) fn formatted(&mut self, format: &Format, position: usize, argument: Expr<'_>, value: Operand) {
        let conversion = format.conversions[position - format.first];
        if !self.suits(conversion.wanted, value.ty, format.family) {
            self.wrong_argument(format.family, conversion, argument, value);
        }
    }

    /// Signs are left aside: `%d` and `%u` both take `int` and `unsigned`.
    fn suits(&self, wanted: Wanted, ty: Type, family: Family) -> bool {
        let types = &self.types;
        let pointee = types.pointee(ty).filter(|it| family == Family::Print || !it.is_const());
        match (wanted, family) {
            _ if ty.is_error() => true,
            (Wanted::Number(wanted), Family::Print) => types.number(ty).is_some_and(|it| match it {
                Number::Float => wanted == Number::Double,
                _ => it.promoted().signed() == wanted,
            }),
            (Wanted::Number(wanted), Family::Scan) => {
                pointee.and_then(|it| types.number(it)).is_some_and(|it| it.signed() == wanted)
            }
            (Wanted::Text, _) => pointee.is_some() && types.is_text(ty),
            (Wanted::Pointer, _) => pointee.is_some(),
            (Wanted::Unchecked | Wanted::Unknown, _) => true,
        }
    }

    #[cold]
    fn wrong_argument(&mut self, family: Family, conversion: Conversion, argument: Expr<'_>, value: Operand) {
        let address = value.has_address.then(|| self.types.pointer(value.ty));
        let inner = self.types.pointee(value.ty).map(|inner| self.types.decayed(inner));
        let suits = |ty: Option<Type>| ty.is_some_and(|ty| self.suits(conversion.wanted, ty, family));
        let subject = if family == Family::Scan { self.types.pointee(value.ty) } else { Some(value.ty) };
        let better = match subject.map(|it| self.types.kind(it)) {
            _ if conversion.ending.is_empty() || conversion.ending.text(self.source).contains('"') => None,
            Some(Kind::Number(number) | Kind::Enum(_, number)) => Some(ending(number, family)),
            _ => self.types.is_text(value.ty).then_some("s"),
        };
        let fix = match argument {
            Expr::Prefix(prefix) if prefix.operator.kind == UnaryOp::AddressOf && suits(inner) => {
                Some(("remove the `&`".to_owned(), Edit::new(prefix.operator.span, "")))
            }
            _ if family == Family::Scan && suits(address) => {
                Some(("add `&`".to_owned(), Edit::new(Span::at(value.span.start), "&")))
            }
            _ => better.map(|ending| (format!("write `%{ending}`"), Edit::new(conversion.ending, ending))),
        };
        if let (Family::Scan, Expr::Name(&name)) = (family, argument) {
            // It was meant to be filled, so a warning that it has no value would be an echo.
            let id = self.intern(name);
            self.scopes.lookup(id).into_iter().for_each(|symbol| self.scopes[symbol].usage.excuse());
        }
        self.report(|checker| {
            let wanted = match (conversion.wanted, family) {
                (Wanted::Number(_), Family::Print) if conversion.ending.text(checker.source) == "c" => {
                    "a character".to_owned()
                }
                (Wanted::Number(number), Family::Print) => format!("`{}`", number.spelling()),
                (Wanted::Number(number), Family::Scan) => format!("`{} *`", number.spelling()),
                (Wanted::Text, _) => "`char *`".to_owned(),
                _ => "a pointer".to_owned(),
            };
            let found = checker.types.quote(value.ty);
            let message = format!("expected {wanted} for {}, found {found}", checker.quote(conversion.span));
            let error = Diagnostic::new(Code::FormatMismatch, value.span, message)
                .with_label(format!("this is {found}"))
                .with_secondary(conversion.span, format!("this takes {wanted}"));
            fix.into_iter().fold(error, |error, (advice, edit)| error.with_fix(Certainty::Guess, advice, vec![edit]))
        });
    }

    #[cold]
    fn wrong_count(&mut self, format: &Format, arguments: &[Expr<'_>]) {
        self.report(|checker| {
            let needed = format.conversions.len();
            let message = format!("the format asks for {}, and gets {}", count(needed, "argument"), arguments.len());
            let Some(extra) = arguments.get(needed) else {
                let unmatched = format.conversions[arguments.len()].span;
                return Diagnostic::new(Code::FormatMismatch, unmatched, message)
                    .with_label("no argument is left for this");
            };
            let error = Diagnostic::new(Code::FormatMismatch, extra.span(), message)
                .with_label("no `%` in the format takes this");
            let text = format.span.text(checker.source);
            let mistyped =
                text.match_indices(['&', '$']).filter(|(at, _)| text[at + 1..].starts_with(['d', 'f', 'c', 's', 'l']));
            let edit = |(at, _): (usize, &str)| {
                Edit::new(Span::new(format.span.start + at as u32, format.span.start + at as u32 + 1), "%")
            };
            match mistyped.map(edit).collect::<Vec<_>>() {
                edits if edits.len() + needed == arguments.len() => {
                    error.with_fix(Certainty::Guess, "write `%`", edits)
                }
                _ => error,
            }
        });
    }

    #[cold]
    fn unknown_conversion(&mut self, call: &Call<'_>, span: Span, family: Family) {
        self.report(|checker| {
            let message = format!("{} has no conversion {}", checker.quote(call.callee.span), checker.quote(span));
            let has_precision = family == Family::Scan && span.text(checker.source).ends_with('.');
            Diagnostic::new(Code::FormatMismatch, span, message).with_help(match has_precision {
                true => "a precision, such as `.2`, is for printing only",
                false => "the common ones are `%d`, `%f`, `%c` and `%s`; a percent sign is `%%`",
            })
        });
    }
}
