//! `.corner[1].x`: the way to a part of a struct or an array, in an initializer or in `offsetof`.

use minic_ast::{Designator, DesignatorKind, OffsetOf};
use minic_typed::NodeKind;
use minic_typed::types::{Bits, Kind, Length, Member, Progress, Type, Types};

use super::{Problem, Subject};
use crate::context::Context;
use crate::value::{Known, Value};

/// The arrays and structs around the part that is filled next, the outermost first.
pub(super) type Cursor = Vec<Open>;

/// An array or a struct that a list is filling.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub whole: Part,
    /// The position of the part that the next value is for.
    pub next: u64,
}

/// A variable that is being filled, or a part of it.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub ty: Type,
    /// In bytes, from the start of the variable.
    pub offset: u64,
    pub bits: Option<Bits>,
}

impl Part {
    pub const ERROR: Self = Self::whole(Type::ERROR);

    pub const fn whole(ty: Type) -> Self {
        Self { ty, offset: 0, bits: None }
    }

    pub fn member(self, Member { ty, offset, bits, .. }: Member) -> Self {
        Self { ty, offset: self.offset.saturating_add(offset), bits }
    }

    pub fn element(self, ty: Type, position: u64, types: &Types) -> Self {
        Self {
            ty,
            offset: self.offset.saturating_add(position.saturating_mul(types.bytes(ty).unwrap_or(0))),
            bits: None,
        }
    }
}

impl Context<'_, '_> {
    /// Where a list for `part` is after `designators`, and the part that they lead to. `None` if they have an error.
    pub(super) fn designated(&mut self, mut part: Part, designators: &[Designator<'_>]) -> Option<(Cursor, Part)> {
        let mut cursor = Cursor::new();
        for designator in designators {
            match designator.kind {
                DesignatorKind::Index(index) => {
                    let position = self.integer_constant(index, Subject::Designator);
                    let (element, length) = self.element_for(part.ty, designator)?;
                    let length = if let Length::Fixed(length) = length { length } else { i64::MAX.unsigned_abs() };
                    let Some(position) = u64::try_from(position?).ok().filter(|&position| position < length) else {
                        self.error(index.span(), Problem::NoSuchElement(part.ty, position?));
                        return None;
                    };
                    cursor.push(Open { whole: part, next: position + 1 });
                    part = part.element(element, position, self.types);
                }
                // The member may lie inside structs that have no name.
                DesignatorKind::Member(name) => loop {
                    self.member_for(part.ty, designator)?;
                    let definition = self.types.definition(part.ty)?;
                    let position = definition.members.get(&name.word)?.1;
                    cursor.push(Open {
                        whole: part,
                        next: if definition.is_union { u64::MAX } else { position as u64 + 1 },
                    });
                    part = part.member(definition.parts[position]);
                    if definition.parts[position].word.is_some() {
                        break;
                    }
                },
            }
        }
        Some((cursor, part))
    }

    pub(super) fn offset_of(&mut self, node: &OffsetOf<'_>) -> Value {
        let (mut ty, mut offset) = (self.nameless_type(&node.ty), 0_i64);
        for designator in node.path {
            let (part, distance) = match designator.kind {
                DesignatorKind::Index(index) => {
                    let (start, index) = (self.out.start(), self.operand(index));
                    self.out.set_aside(start);
                    let Some((element, _)) = self.element_for(ty, designator) else { return Value::ERROR };
                    if !self.types.is_integer(index.ty) && !index.ty.is_error() {
                        return self.error_value(index.span, Problem::NotAnIndex(index.ty));
                    }
                    let Known::Integer(count) = index.known else {
                        self.not_constant(index, Subject::Designator);
                        return Value::ERROR;
                    };
                    (element, count.wrapping_mul(self.types.bytes(element).unwrap_or(0).cast_signed()))
                }
                DesignatorKind::Member(_) => match self.member_for(ty, designator) {
                    Some(Member { bits: Some(_), .. }) => {
                        return self.error_value(designator.span, Problem::BitFieldHasNoAddress);
                    }
                    Some(member) => (member.ty, member.offset.cast_signed()),
                    None => return Value::ERROR,
                },
            };
            (ty, offset) = (part, offset.wrapping_add(distance));
        }
        self.node(NodeKind::Constant, Value::known(Type::SIZE, Known::Integer(offset)), node.span)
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
                self.note_use(name, member.span, member.ty);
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
