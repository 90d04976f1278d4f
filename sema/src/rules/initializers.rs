//! First values: expressions, strings and lists in braces.

use minic_ast::{Expr, Initializer, InitializerList};
use minic_diagnostics::{Code, Diagnostic, Span, count};

use crate::Checker;
use crate::rules::conversions::Purpose;
use crate::types::{Kind, Length, Progress, Type};
use crate::value::{Known, Value};

/// The variable that is getting its first value.
pub(crate) struct Initialization {
    pub name: Span,
    /// What it is, if that can only start as a constant.
    pub needs_constant: Option<&'static str>,
    /// Whether all values so far are constants.
    pub is_constant: bool,
}

impl Checker<'_> {
    /// Returns `ty`, with its length if it is an array that had none.
    #[inline]
    pub(crate) fn initialize(&mut self, ty: Type, initializer: Initializer<'_>, variable: &mut Initialization) -> Type {
        let length = self.fill(ty, initializer, Purpose::Variable(variable.name), variable);
        match (self.types.kind(ty), length) {
            (Kind::Array(element, Length::Unknown), Some(length)) => self.types.array(element, Length::Fixed(length)),
            (Kind::Array(_, Length::Unknown), None) => Type::ERROR,
            _ => ty,
        }
    }

    /// Returns how many elements of an array it fills, unless it has an error.
    #[deny(clippy::wildcard_enum_match_arm)]
    #[inline]
    fn fill(
        &mut self,
        ty: Type,
        initializer: Initializer<'_>,
        purpose: Purpose,
        variable: &mut Initialization,
    ) -> Option<u64> {
        match initializer {
            Initializer::Expr(expr) => {
                let value = self.expr(expr);
                self.fill_with(ty, value, expr, purpose, variable)
            }
            Initializer::List(list) => self.fill_from_list(ty, list, variable),
            _ => None,
        }
    }

    fn fill_with(
        &mut self,
        ty: Type,
        value: Value,
        expr: Expr<'_>,
        purpose: Purpose,
        variable: &mut Initialization,
    ) -> Option<u64> {
        if self.types.is_array(ty) {
            return self.fill_array(ty, value, expr.span(), variable.name);
        }
        let value = if value.ty.is_void() { self.void_as_value(expr) } else { self.load(value, expr.span()) };
        self.convert(value, ty, purpose);
        variable.is_constant &= value.known.is_constant();
        if !value.known.is_constant()
            && !ty.is_error()
            && self.fits(value, ty)
            && let Some(what) = variable.needs_constant.take()
        {
            self.not_constant(value, "a constant", what);
        }
        None
    }

    fn fill_array(&mut self, ty: Type, value: Value, span: Span, name: Span) -> Option<u64> {
        let (message, label) = match (self.types.kind(ty), self.string_for(ty, value)) {
            _ if value.ty.is_error() => return None,
            // The final zero may be left out.
            (Kind::Array(_, Length::Fixed(room)), Some(bytes)) if bytes > room + 1 => (
                format!("this string is too long for {}", self.types.quote(ty)),
                format!("it needs {bytes} characters, with its final `\\0`"),
            ),
            (_, Some(bytes)) => return Some(bytes),
            _ => {
                let wanted = if self.types.is_text(ty) { "a string or a list in braces" } else { "a list in braces" };
                let found = self.types.quote(value.ty);
                (
                    format!("expected {wanted} for the array {}, found {found}", self.quote(name)),
                    format!("this is {found}"),
                )
            }
        };
        let fix = self.other_quotes(value.at(span), ty);
        self.report(|_| Diagnostic::new(Code::InvalidInitializer, span, message).with_label(label).with_any_fix(fix));
        None
    }

    /// The size of `value`, if it is a string literal and `ty` an array that one can fill.
    fn string_for(&self, ty: Type, value: Value) -> Option<u64> {
        let is_literal = matches!(value.known, Known::Text(_)) && self.types.is_array(value.ty);
        (is_literal && self.types.is_array(ty) && self.types.is_text(ty)).then(|| self.types.bytes(value.ty))?
    }

    /// Inner braces may be left out, so this walks down and up the parts of `ty` as the values come.
    fn fill_from_list(&mut self, ty: Type, list: &InitializerList<'_>, variable: &mut Initialization) -> Option<u64> {
        let purpose = Purpose::Element(variable.name);
        // Each open array or struct, and how many of its parts are begun.
        let mut open = vec![(ty, 0)];
        let mut length = Some(0);
        for &initializer in list.values {
            while open.pop_if(|&mut (whole, begun)| self.part(whole, begun).is_none()).is_some() {}
            let Some((whole, begun)) = open.last_mut() else {
                self.too_many_values(ty, initializer.span());
                (open, length) = (vec![(Type::ERROR, 0)], None);
                self.fill(Type::ERROR, initializer, purpose, variable);
                continue;
            };
            let mut target = self.part(*whole, *begun).unwrap_or(Type::ERROR);
            *begun += 1;
            let Initializer::Expr(expr) = initializer else {
                self.fill(target, initializer, purpose, variable);
                length = length.map(|_| open[0].1);
                continue;
            };
            self.undeclared.places.hint = Some((expr.span().start, self.types.element(target)));
            let value = self.expr(expr);
            if length == Some(0) && self.string_for(ty, value).is_some() {
                (open, length) = (Vec::new(), self.fill_array(ty, value, expr.span(), variable.name));
                continue;
            }
            if value.ty.is_error() && !self.types.is_scalar(target) {
                // Nothing says how much of the variable it was meant to fill.
                (open, length) = (vec![(Type::ERROR, 0)], None);
                continue;
            }
            while !self.types.is_scalar(target) && target.unqualified() != value.ty.unqualified()
                || self.types.is_array(target)
            {
                let Some(first) = self.part(target, 0).filter(|_| self.string_for(target, value).is_none()) else {
                    break;
                };
                open.push((std::mem::replace(&mut target, first), 1));
            }
            self.fill_with(target, value, expr, purpose, variable);
            length = length.map(|_| open[0].1);
        }
        length
    }

    /// The type of the part of `whole` at `position`, if it has so many. A number is its own only part.
    fn part(&self, whole: Type, position: u64) -> Option<Type> {
        match self.types.kind(whole) {
            Kind::Error => Some(Type::ERROR),
            Kind::Array(element, Length::Fixed(length)) => (position < length).then_some(element),
            Kind::Array(element, _) => Some(element),
            Kind::Struct(record) if self.types[record].progress == Progress::Damaged => Some(Type::ERROR),
            Kind::Struct(record) => {
                let member = self.types[record].members.get(position as usize)?;
                self.types.is_complete(member.ty).then_some(member.ty)
            }
            _ => (position == 0).then_some(whole),
        }
    }

    #[cold]
    fn too_many_values(&mut self, ty: Type, extra: Span) {
        self.report(|checker| {
            let room = match checker.types.kind(ty) {
                Kind::Array(_, Length::Fixed(length)) => format!("it has {}", count(length as usize, "element")),
                Kind::Struct(record) => format!("it has {}", count(checker.types[record].members.len(), "member")),
                _ => "it takes one value".to_owned(),
            };
            Diagnostic::new(Code::InvalidInitializer, extra, format!("too many values for {}", checker.types.quote(ty)))
                .with_label(format!("no room for this: {room}"))
        });
    }
}
