//! Structs, unions and enums: each declaration makes a type of its own.

use indexmap::IndexMap;
use minic_diagnostics::Span;
use minic_lexer::Word;
use rustc_hash::FxBuildHasher;

use super::{Kind, Length, Type, Types};

/// Which keyword has declared a type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RecordKind {
    /// `struct`
    Struct,
    /// `union`
    Union,
    /// `enum`
    Enum,
}

impl RecordKind {
    /// Its text.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Struct => "struct",
            Self::Union => "union",
            Self::Enum => "enum",
        }
    }
}

/// What is known of a struct or an enum from its first mention on.
#[derive(Clone)]
pub struct Record {
    /// Its keyword.
    pub kind: RecordKind,
    /// `struct point`, or for one with no tag its first `typedef`.
    pub title: Option<String>,
    /// Its first mention.
    pub span: Span,
}

/// What the braces of a struct or an enum have added.
#[derive(Clone, Default)]
pub struct Definition {
    /// The keyword and the tag before the braces.
    pub span: Span,
    /// Whether all its members are known.
    pub progress: Progress,
    /// Whether all its members start at the same address.
    pub is_union: bool,
    /// What the values of a list fill, in order. A struct or a union with no name is one part.
    pub parts: Vec<Member>,
    /// What `.` can select, each with the position of the part that is or has it.
    pub members: IndexMap<Word, (Member, usize), FxBuildHasher>,
    /// Those of an `enum`, with their values.
    pub constants: Vec<(Word, i32)>,
    /// Whether any part of it is `const`.
    pub has_const: bool,
    /// Whether it ends with an array of no length.
    pub has_flexible_array: bool,
    /// How many structs and arrays an initializer may have to pass on its way to a number.
    pub depth: u32,
    /// Where its last member ends, in bits.
    end: u128,
    /// Its size, with the padding.
    pub bytes: u64,
    /// Its address is a multiple of this.
    pub alignment: u64,
}

/// How much is known of a struct.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Progress {
    /// Its braces are being read.
    #[default]
    Open,
    /// All of it.
    Complete,
    /// Its text has an error, so it may have any member.
    Damaged,
}

/// A part of a struct or a union.
#[derive(Clone, Copy, Debug)]
pub struct Member {
    /// Its name.
    pub span: Span,
    /// `None` if it has no name.
    pub word: Option<Word>,
    /// Its type.
    pub ty: Type,
    /// In bytes. For a bit-field, it is that of the `ty` which holds it.
    pub offset: u64,
    /// Which bits of that number it has, if it is a bit-field.
    pub bits: Option<Bits>,
}

/// The bits of a bit-field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bits {
    /// How many bits lie below it.
    pub start: u8,
    /// How many it has.
    pub width: u8,
}

impl Record {
    pub(super) fn spelling(&self) -> String {
        self.title.clone().unwrap_or_else(|| format!("{} {{…}}", self.kind.keyword()))
    }
}

impl Definition {
    /// One with no members so far.
    pub fn new(span: Span, progress: Progress) -> Self {
        Self { span, progress, alignment: 1, ..Self::default() }
    }

    /// Lays `member` out after the others, as gcc does on 64-bit Linux.
    pub fn add_member(&mut self, mut member: Member, types: &Types) {
        let (ty, inner) = (member.ty, types.inner_struct(member.ty));
        let (alignment, width) = (types.alignment(ty), member.bits.map(|bits| bits.width));
        let (unit, end) = (8 * u128::from(alignment), if self.is_union { 0 } else { self.end });
        let bits = width.map_or(8 * u128::from(types.bytes(ty).unwrap_or(0)), u128::from);
        // A bit-field goes on where the last member ends, if it fits the same unit.
        let start = if width > Some(0) && end % unit + bits <= unit { end } else { end.next_multiple_of(unit) };
        (self.end, member.offset) = (self.end.max(start + bits), saturated(start / unit * unit / 8));
        member.bits = width.map(|width| Bits { start: (start % unit) as u8, width });
        if member.word.is_none() && width.is_some() {
            return;
        }
        let position = self.parts.len();
        let nested = inner.filter(|_| member.word.is_none()).into_iter().flat_map(|inner| inner.members.values());
        let moved = |&(own, _): &(Member, usize)| Member {
            offset: own.offset.saturating_add(member.offset),
            ty: if types.is_array(own.ty) { own.ty } else { own.ty.qualified_like(ty) },
            ..own
        };
        for named in [member].into_iter().chain(nested.map(moved)) {
            self.members.extend(named.word.map(|word| (word, (named, position))));
        }
        self.parts.push(member);
        self.alignment = self.alignment.max(alignment);
        self.depth = self.depth.max(1 + types.depth(ty) + inner.map_or(0, |inner| inner.depth));
        self.has_const |= types.has_const(ty);
        self.has_flexible_array = matches!(types.kind(ty), Kind::Array(_, Length::Unknown));
    }

    /// The same after its last member.
    pub fn closed(self, progress: Progress) -> Self {
        Self { bytes: saturated(self.end.div_ceil(8).next_multiple_of(self.alignment.into())), progress, ..self }
    }

    /// The member with this name.
    pub fn member(&self, word: Word) -> Option<Member> {
        self.members.get(&word).map(|&(member, _)| member)
    }
}

fn saturated(bytes: u128) -> u64 {
    bytes.try_into().unwrap_or(u64::MAX)
}

impl Types {
    /// A new type. `kind` is [`Kind::Struct`] or [`Kind::Enum`].
    pub fn add_record(&mut self, kind: Kind, record: Record) -> Type {
        self.add(kind, &[], Some(record))
    }

    /// Its keyword and its name, if it is a struct, a union or an `enum`.
    pub fn record(&self, ty: Type) -> Option<&Record> {
        self.entry(ty).record.as_deref()
    }

    /// Lets messages call a struct or an enum by the name of a `typedef`, if it has no name yet.
    pub fn add_title(&mut self, ty: Type, title: &str) {
        if let Some(record) = &mut self.entries[ty.index()].record {
            record.title.get_or_insert_with(|| title.to_owned());
        }
    }

    /// Gives `ty` its members.
    pub fn define(&mut self, ty: Type, definition: Definition) {
        self.definitions.insert(ty.unqualified(), definition);
    }

    /// Its members, once its braces have been seen.
    pub fn definition(&self, ty: Type) -> Option<&Definition> {
        self.definitions.get(&ty.unqualified())
    }

    /// Whether any `enum` has a constant with this name.
    pub fn has_constant(&self, name: Word) -> bool {
        self.definitions.values().flat_map(|definition| &definition.constants).any(|&(word, _)| word == name)
    }

    /// How many types have been defined.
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
