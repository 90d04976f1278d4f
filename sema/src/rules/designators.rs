//! `.corner[1].x`: the way to a part of a struct or an array, in an initializer or in `offsetof`.

use minic_ast::{Designator, DesignatorKind, OffsetOf};
use minic_typed::types::{Kind, Length, Member, Progress, Type};

use super::{Problem, Subject};
use crate::context::Context;
use crate::value::{Known, Value};

/// The arrays and structs around the part that is filled next, the outermost first.
pub(super) type Cursor = Vec<Open>;

/// An array or a struct that a list is filling.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub ty: Type,
    /// The position of the part that the next value is for.
    pub next: u64,
}

impl Context<'_> {
    /// Where a list for `ty` is after `designators`, and the part that they lead to. `None` if they have an error.
    pub(super) fn designated(&mut self, mut ty: Type, designators: &[Designator<'_>]) -> Option<(Cursor, Type)> {
        let mut cursor = Cursor::new();
        for designator in designators {
            match designator.kind {
                DesignatorKind::Index(index) => {
                    let position = self.integer_constant(index, Subject::Designator);
                    let (element, length) = self.element_for(ty, designator)?;
                    let length = if let Length::Fixed(length) = length { length } else { i64::MAX.unsigned_abs() };
                    let Some(position) = u64::try_from(position?).ok().filter(|&position| position < length) else {
                        self.error(index.span(), Problem::NoSuchElement(ty, position?));
                        return None;
                    };
                    cursor.push(Open { ty: std::mem::replace(&mut ty, element), next: position + 1 });
                }
                // The member may lie inside structs that have no name.
                DesignatorKind::Member(name) => loop {
                    self.member_for(ty, designator)?;
                    let definition = self.types.definition(ty)?;
                    let position = definition.members.get(&name.word)?.1;
                    let (part, next) =
                        (definition.parts[position], if definition.is_union { u64::MAX } else { position as u64 + 1 });
                    cursor.push(Open { ty: std::mem::replace(&mut ty, part.ty), next });
                    if part.word.is_some() {
                        break;
                    }
                },
            }
        }
        Some((cursor, ty))
    }

    pub(super) fn offset_of(&mut self, node: &OffsetOf<'_>) -> Value {
        let (mut ty, mut offset) = (self.nameless_type(&node.ty), Some(0_i64));
        for designator in node.path {
            let (part, distance) = match designator.kind {
                DesignatorKind::Index(index) => {
                    let index = self.operand(index);
                    let Some((element, _)) = self.element_for(ty, designator) else { return Value::ERROR };
                    if !self.types.is_integer(index.ty) && !index.ty.is_error() {
                        return self.error_value(index.span, Problem::NotAnIndex(index.ty));
                    }
                    let count = if let Known::Integer(count) = index.known { Some(count) } else { None };
                    (
                        element,
                        count
                            .zip(self.types.bytes(element))
                            .map(|(count, each)| count.wrapping_mul(each.cast_signed())),
                    )
                }
                DesignatorKind::Member(_) => match self.member_for(ty, designator) {
                    Some(Member { width: Some(_), .. }) => {
                        return self.error_value(designator.span, Problem::BitFieldHasNoAddress);
                    }
                    Some(member) => (member.ty, Some(member.offset.cast_signed())),
                    None => return Value::ERROR,
                },
            };
            (ty, offset) = (part, offset.zip(distance).map(|(before, more)| before.wrapping_add(more)));
        }
        Value::known(Type::SIZE, offset.map_or(Known::Unknown, Known::Integer))
    }

    fn element_for(&mut self, ty: Type, designator: &Designator<'_>) -> Option<(Type, Length)> {
        match self.types.kind(ty) {
            Kind::Array(element, length) => return Some((element, length)),
            Kind::Error => {}
            _ => self.error(designator.span, Problem::WrongDesignator { ty, is_index: true }),
        }
        None
    }

    fn member_for(&mut self, ty: Type, designator: &Designator<'_>) -> Option<Member> {
        let DesignatorKind::Member(name) = designator.kind else { return None };
        match (self.types.kind(ty), self.types.definition(ty).filter(|_| self.types.is_complete(ty))) {
            (Kind::Struct, Some(definition)) if let Some(member) = definition.member(name.word) => {
                self.note_declaration(name, member.span);
                self.note_type(name.span, member.ty);
                return Some(member);
            }
            (Kind::Struct, Some(definition)) if definition.progress == Progress::Damaged || name.is_missing() => {}
            (Kind::Struct, Some(_)) => self.error_at(name, Problem::UnknownMember(ty)),
            (Kind::Struct | Kind::Error, _) => _ = self.incomplete(ty, designator.span),
            _ => self.error(designator.span, Problem::WrongDesignator { ty, is_index: false }),
        }
        None
    }
}
