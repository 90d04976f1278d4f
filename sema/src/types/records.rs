//! Structs, unions and enums: each declaration makes a type of its own.

use indexmap::IndexMap;
use minic_diagnostics::Span;
use rustc_hash::FxBuildHasher;

use super::{Kind, Length, Type, Types};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RecordKind {
    Struct,
    Union,
    Enum,
}

impl RecordKind {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Struct => "struct",
            Self::Union => "union",
            Self::Enum => "enum",
        }
    }
}

/// What is known of a struct or an enum from its first mention on.
pub(crate) struct Record {
    pub kind: RecordKind,
    /// `struct point`, or for one with no tag its first `typedef`.
    pub title: Option<String>,
    pub span: Span,
}

/// What the braces of a struct or an enum have added.
#[derive(Clone, Default)]
pub(crate) struct Definition {
    /// The keyword and the tag before the braces.
    pub span: Span,
    pub progress: Progress,
    /// Whether all its members start at the same address.
    pub is_union: bool,
    /// By their normalized names.
    pub members: IndexMap<Box<str>, Member, FxBuildHasher>,
    pub has_const: bool,
    /// Whether it ends with an array of no length.
    pub has_flexible_array: bool,
    /// How many structs and arrays an initializer may have to pass on its way to a number.
    pub depth: u32,
    pub bytes: u64,
    pub alignment: u64,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Progress {
    /// Its braces are being read.
    #[default]
    Open,
    Complete,
    /// Its text has an error, so it may have any member.
    Damaged,
}

#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub span: Span,
    pub ty: Type,
}

impl Record {
    pub(super) fn spelling(&self) -> String {
        self.title.clone().unwrap_or_else(|| format!("{} {{…}}", self.kind.keyword()))
    }

    pub(super) fn imported(&self, header: Span) -> Self {
        Self { kind: self.kind, title: self.title.clone(), span: header }
    }
}

impl Definition {
    pub fn new(span: Span, progress: Progress) -> Self {
        Self { span, progress, alignment: 1, ..Self::default() }
    }

    /// Lays `member` out after the others.
    pub fn add_member(&mut self, name: &str, member: Member, types: &Types) {
        let (ty, inner) = (member.ty, types.inner_struct(member.ty));
        let alignment = inner.map(|inner| inner.alignment).or(types.bytes(types.element(ty))).unwrap_or(1);
        self.members.insert(name.into(), member);
        let offset = if self.is_union { 0 } else { aligned(self.bytes, alignment) };
        self.bytes = self.bytes.max(offset.saturating_add(types.bytes(ty).unwrap_or(0)));
        self.alignment = self.alignment.max(alignment);
        self.depth = self.depth.max(1 + types.depth(ty) + inner.map_or(0, |inner| inner.depth));
        self.has_const |= types.has_const(ty);
        self.has_flexible_array = matches!(types.kind(ty), Kind::Array(_, Length::Unknown));
    }

    pub fn closed(self, progress: Progress) -> Self {
        Self { bytes: aligned(self.bytes, self.alignment), progress, ..self }
    }

    pub(super) fn imported(&self, header: Span, renumber: impl Fn(Type) -> Type) -> Self {
        let mut copy = Self { span: header, ..self.clone() };
        for member in copy.members.values_mut() {
            *member = Member { span: header, ty: renumber(member.ty) };
        }
        copy
    }
}

fn aligned(offset: u64, alignment: u64) -> u64 {
    offset.checked_next_multiple_of(alignment).unwrap_or(u64::MAX)
}

impl Types {
    /// A new type. `kind` is [`Kind::Struct`] or [`Kind::Enum`].
    pub fn add_record(&mut self, kind: Kind, record: Record) -> Type {
        self.add(kind, &[], Some(record))
    }

    pub fn record(&self, ty: Type) -> Option<&Record> {
        self.entry(ty).record.as_deref()
    }

    /// Lets messages call a struct or an enum by the name of a `typedef`, if it has no name yet.
    pub fn add_title(&mut self, ty: Type, title: &str) {
        if let Some(record) = &mut self.entries[ty.index()].record {
            record.title.get_or_insert_with(|| title.to_owned());
        }
    }

    pub fn define(&mut self, ty: Type, definition: Definition) {
        self.definitions.insert(ty.unqualified(), definition);
    }

    pub fn definition(&self, ty: Type) -> Option<&Definition> {
        self.definitions.get(&ty.unqualified())
    }

    pub fn definition_count(&self) -> usize {
        self.definitions.len()
    }

    /// Makes the types incomplete again that were defined after the first `count`.
    pub fn keep_definitions(&mut self, count: usize) {
        self.definitions.truncate(count);
    }

    /// The definition of the struct that `ty` is, or is an array of.
    pub fn inner_struct(&self, ty: Type) -> Option<&Definition> {
        self.definition(Some(self.element(ty)).filter(|&element| self.kind(element) == Kind::Struct)?)
    }

    /// Whether it or any part of it is `const`.
    pub fn has_const(&self, ty: Type) -> bool {
        self.element(ty).is_const() || self.inner_struct(ty).is_some_and(|inner| inner.has_const)
    }
}
