//! Structs and enums: each declaration makes a type of its own.

use minic_diagnostics::Span;

use super::{Kind, Length, Number, Type, Types};
use crate::names::NameId;

/// So many members are found faster by looking at each than by hashing.
const FEW_MEMBERS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RecordId(u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RecordKind {
    Struct,
    Enum,
}

impl RecordKind {
    pub fn keyword(self) -> &'static str {
        if self == Self::Struct { "struct" } else { "enum" }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Progress {
    /// Only its tag is known.
    Named,
    /// Its braces are being read.
    Open,
    Complete,
    /// Its text has an error, so it may have any member.
    Damaged,
}

pub(crate) struct Record {
    pub kind: RecordKind,
    /// `struct point`, or for one with no tag its first `typedef`.
    pub title: Option<String>,
    pub span: Span,
    pub progress: Progress,
    pub members: Vec<Member>,
    pub has_const: bool,
    /// Whether it ends with an array of no length.
    pub is_open_ended: bool,
    /// How many structs and arrays an initializer may have to pass on its way to a number.
    pub depth: u32,
    pub(super) bytes: u64,
    alignment: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub name: NameId,
    pub span: Span,
    pub ty: Type,
}

impl Types {
    pub fn new_record(&mut self, kind: RecordKind, title: Option<String>, span: Span) -> RecordId {
        let (progress, members) = (Progress::Named, Vec::new());
        let (has_const, is_open_ended) = (false, false);
        self.records.push(Record {
            kind,
            title,
            span,
            progress,
            members,
            has_const,
            is_open_ended,
            depth: 0,
            bytes: 0,
            alignment: 1,
        });
        RecordId(self.records.len() as u32 - 1)
    }

    /// This and [`Self::enum_type`] make the type, so each record gets one call.
    pub fn struct_type(&mut self, record: RecordId) -> Type {
        self.add(Kind::Struct(record))
    }

    pub fn enum_type(&mut self, record: RecordId, holder: Number) -> Type {
        self.add(Kind::Enum(record, holder))
    }

    pub fn record(&self, ty: Type) -> Option<RecordId> {
        match self.kind(ty) {
            Kind::Struct(record) | Kind::Enum(record, _) => Some(record),
            _ => None,
        }
    }

    /// The struct that `ty` is, or is an array of.
    pub fn inner_struct(&self, ty: Type) -> Option<&Record> {
        if let Kind::Struct(record) = self.kind(self.element(ty)) { Some(&self[record]) } else { None }
    }

    pub fn member(&self, record: RecordId, name: NameId) -> Option<Member> {
        let members = &self[record].members;
        let later = || self.members.get(&(record, name)).map(|&position| &members[position]);
        members.iter().take(FEW_MEMBERS).find(|member| member.name == name).or_else(later).copied()
    }

    /// Whether it or any part of it is `const`.
    pub fn has_const(&self, ty: Type) -> bool {
        self.element(ty).is_const() || self.inner_struct(ty).is_some_and(|inner| inner.has_const)
    }

    /// Lays `member` out after the others.
    pub fn add_member(&mut self, id: RecordId, member: Member) {
        let (ty, inner) = (member.ty, self.inner_struct(member.ty));
        let alignment = inner.map(|inner| inner.alignment).or(self.bytes(self.element(ty))).unwrap_or(1);
        let depth = 1 + self.depth(ty) + inner.map_or(0, |inner| inner.depth);
        let (bytes, has_const) = (self.bytes(ty).unwrap_or(0), self.has_const(ty));
        let is_open_ended = matches!(self.kind(ty), Kind::Array(_, Length::Unknown));
        if self[id].members.len() >= FEW_MEMBERS {
            self.members.insert((id, member.name), self[id].members.len());
        }
        let record = &mut self[id];
        record.members.push(member);
        record.bytes = aligned(record.bytes, alignment).saturating_add(bytes);
        (record.alignment, record.depth) = (record.alignment.max(alignment), record.depth.max(depth));
        (record.has_const, record.is_open_ended) = (record.has_const || has_const, is_open_ended);
    }

    pub fn close_record(&mut self, id: RecordId, progress: Progress) {
        let record = &mut self[id];
        (record.bytes, record.progress) = (aligned(record.bytes, record.alignment), progress);
    }
}

fn aligned(offset: u64, alignment: u64) -> u64 {
    offset.checked_next_multiple_of(alignment).unwrap_or(u64::MAX)
}

impl std::ops::Index<RecordId> for Types {
    type Output = Record;

    fn index(&self, id: RecordId) -> &Record {
        &self.records[id.0 as usize]
    }
}

impl std::ops::IndexMut<RecordId> for Types {
    fn index_mut(&mut self, id: RecordId) -> &mut Record {
        &mut self.records[id.0 as usize]
    }
}
