//! The members of a struct or a union.

use minic_ast::{Expr, Field, Name, Specifier, Struct};
use minic_diagnostics::{Severity, Span};
use minic_syntax::MAX_NESTING;
use minic_typed::types::{Bits, Definition, Kind, Length, Member, Number, Progress, Type};

use super::{Problem, Subject};
use crate::context::Context;

impl Context<'_, '_> {
    /// The members are checked even if `ty` has an error.
    pub(super) fn define_struct(&mut self, ty: Type, written: &Struct<'_>) {
        let damaged = self.types.definition(ty).map(|damaged| damaged.span);
        // What an earlier item has said of it never changes, so that a trial can be undone.
        let is_ours = !ty.is_error() && damaged.is_none_or(|span| self.tree.span().contains(span));
        let mut definition = Definition::new(self.keyword_and_tag(written.span, written.tag), Progress::Open);
        definition.is_union = written.is_union;
        if is_ours {
            self.types.define(ty, definition.clone());
        }
        for (position, field) in written.fields.iter().enumerate() {
            self.field(&mut definition, field, position + 1 == written.fields.len());
        }
        if definition.members.is_empty()
            && self.findings.codes_inside(written.span).next().is_none()
            && !self.damage.overlaps(written.span)
        {
            self.error(definition.span, Problem::NoMembers);
        }
        let has_error = self.findings.codes_inside(written.span).any(|code| code.severity() == Severity::Error)
            || definition.parts.iter().any(|member| member.ty.is_error());
        let is_damaged = has_error || damaged.is_some() || self.damage.overlaps(written.span);
        if is_ours {
            self.types.define(ty, definition.closed(if is_damaged { Progress::Damaged } else { Progress::Complete }));
        }
    }

    fn field(&mut self, definition: &mut Definition, field: &Field<'_>, is_last: bool) {
        let (base, count) = (self.base_without_storage(field.specifiers, Subject::Member), field.members.len());
        if count == 0 {
            let is_nameless = |word| matches!(word, Specifier::Struct(Struct { tag: None, .. }));
            if !field.specifiers.iter().any(is_nameless) {
                return self.error(Span::at(field.specifiers.span().end), Problem::NothingDeclared);
            }
            let ty = self.member_type(base, field.span, false);
            self.add_member(definition, Member { span: field.span, word: None, ty, offset: 0, bits: None });
        }
        for (position, written) in field.members.iter().enumerate() {
            let (declarator, name) = (written.declarator, written.declarator.name());
            let (span, ty) = (name.map_or(written.span(), |name| name.span), self.declared_type(base, &declarator));
            let ty = self.of_fixed_size(ty, &declarator, Subject::MemberArray);
            let may_lack_length =
                is_last && position + 1 == count && !definition.members.is_empty() && !definition.is_union;
            let ty = self.member_type(ty, span, may_lack_length);
            let width = written.width.and_then(|width| self.width(width, ty, span, name.is_some()));
            let bits = width.map(|width| Bits { start: 0, width });
            self.add_member(definition, Member { span, word: name.map(|name| name.word), ty, offset: 0, bits });
        }
    }

    /// The members of a struct with no name count as those of `definition` itself.
    fn add_member(&mut self, definition: &mut Definition, member: Member) {
        let inner = self.types.definition(member.ty).filter(|_| member.word.is_none());
        let mut all =
            [member].into_iter().chain(inner.into_iter().flat_map(|inner| inner.members.values().map(|&(own, _)| own)));
        match all.find_map(|new| Some((Name { span: new.span, word: new.word? }, definition.member(new.word?)?))) {
            Some((name, earlier)) => self.error_at(name, Problem::RepeatedMember(earlier.span)),
            None => definition.add_member(member, self.types),
        }
    }

    /// The number after the `:` of the bit-field at `member`, unless it has an error.
    fn width(&mut self, width: Expr<'_>, ty: Type, member: Span, has_name: bool) -> Option<u8> {
        let bits = self.integer_constant(width, Subject::Width).filter(|_| !ty.is_error())?;
        let Some(number) = self.types.number(ty).filter(|number| number.is_integer()) else {
            self.error(member, Problem::BitFieldType(ty));
            return None;
        };
        let (least, most) = (u32::from(has_name), if number == Number::Bool { 1 } else { number.bits() });
        if !(least.into()..=most.into()).contains(&bits) {
            self.error(width.span(), Problem::BitFieldWidth { least, most, found: bits });
            return None;
        }
        bits.try_into().ok()
    }

    fn member_type(&mut self, ty: Type, name: Span, may_lack_length: bool) -> Type {
        let inner = self.types.inner_struct(ty);
        let problem = match self.types.kind(ty) {
            Kind::Array(_, Length::Unknown) if may_lack_length => return ty,
            Kind::Array(_, Length::Unknown) => Problem::NoLength,
            Kind::Function(_) => Problem::FunctionAsMember,
            Kind::Void => Problem::VoidMember,
            _ if !self.types.is_complete(ty) => Problem::Incomplete(ty),
            _ if inner.is_some_and(|inner| inner.has_flexible_array) => Problem::FlexibleInside(ty),
            _ if inner.map_or(0, |inner| inner.depth) + self.types.depth(ty) >= MAX_NESTING => Problem::DeepType,
            _ => return ty,
        };
        self.error_type(name, problem)
    }
}
