//! The checker's own types. Each is made once, so a [`Type`] is a number, and equal types have equal numbers.

mod number;
mod records;
mod relations;
mod spelling;

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

pub(crate) use self::number::Number;
pub(crate) use self::records::{Member, Progress, Record, RecordId, RecordKind};
use crate::names::NameId;

/// A place in [`Types`], and in the lowest bit whether it is `const`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Type(u32);

impl Type {
    /// The type of what has been reported. It fits everywhere.
    pub const ERROR: Self = Self(0);
    pub const VOID: Self = Self(2);
    pub const CHAR: Self = Self::of(Number::Char);
    pub const INT: Self = Self::of(Number::Int);
    pub const SIZE: Self = Self::of(Number::UnsignedLong);

    #[inline]
    pub const fn of(number: Number) -> Self {
        Self(2 * (number as u32 + 2))
    }

    #[inline]
    pub fn is_error(self) -> bool {
        self.unqualified() == Self::ERROR
    }

    #[inline]
    pub fn is_void(self) -> bool {
        self.unqualified() == Self::VOID
    }

    #[inline]
    pub fn is_const(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub fn unqualified(self) -> Self {
        Self(self.0 & !1)
    }

    /// Not for arrays, whose elements take the `const`: see [`Types::constant`].
    pub fn const_if(self, is_const: bool) -> Self {
        Self(self.0 | u32::from(is_const))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Error,
    Void,
    Number(Number),
    /// With the integer type that holds it.
    Enum(RecordId, Number),
    Struct(RecordId),
    Pointer(Type),
    Array(Type, Length),
    Function(Signature),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Length {
    Fixed(u64),
    /// Known only when the program runs.
    Variable,
    /// `[]`
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    pub result: Type,
    pub arity: Arity,
    /// The start and the end of its run of [`Types::parameters`].
    parameters: (u32, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Arity {
    Exact,
    /// `...`
    AtLeast,
    /// `()` in C, which says nothing of the parameters.
    Unsaid,
}

struct Entry {
    kind: Kind,
    /// How many pointers, arrays and functions lie between it and the bottom. Limiting it bounds every walk.
    depth: u32,
    /// Whether a length in it is [`Length::Variable`].
    varies: bool,
    /// The pointers to it, and to it as a `const`, once they are made. Arrays become them at every use.
    pointers: [Type; 2],
}

pub(crate) struct Types {
    entries: Vec<Entry>,
    known: HashTable<Type>,
    parameters: Vec<Type>,
    /// The runs of `parameters`, by their content.
    runs: HashTable<(u32, u32)>,
    records: Vec<Record>,
    /// The position of each member in its struct, if that has more than a few.
    members: FxHashMap<(RecordId, NameId), usize>,
}

impl Default for Types {
    fn default() -> Self {
        let kinds = [Kind::Error, Kind::Void].into_iter().chain(Number::ALL.map(|(number, ..)| Kind::Number(number)));
        Self {
            entries: kinds.map(|kind| Entry { kind, depth: 0, varies: false, pointers: [Type::ERROR; 2] }).collect(),
            known: HashTable::new(),
            parameters: Vec::new(),
            runs: HashTable::new(),
            records: Vec::new(),
            members: FxHashMap::default(),
        }
    }
}

impl Types {
    #[inline]
    pub fn kind(&self, ty: Type) -> Kind {
        self.entry(ty).kind
    }

    pub fn depth(&self, ty: Type) -> u32 {
        self.entry(ty).depth
    }

    pub fn varies(&self, ty: Type) -> bool {
        self.entry(ty).varies
    }

    #[inline]
    pub fn number(&self, ty: Type) -> Option<Number> {
        match self.entry(ty).kind {
            Kind::Number(number) | Kind::Enum(_, number) => Some(number),
            _ => None,
        }
    }

    pub fn is_integer(&self, ty: Type) -> bool {
        self.number(ty).is_some_and(Number::is_integer)
    }

    /// Whether it is a number or a pointer, and so can be tested.
    #[inline]
    pub fn is_scalar(&self, ty: Type) -> bool {
        matches!(self.kind(ty), Kind::Number(_) | Kind::Enum(..) | Kind::Pointer(_) | Kind::Error)
    }

    pub fn is_array(&self, ty: Type) -> bool {
        matches!(self.kind(ty), Kind::Array(..))
    }

    #[inline]
    pub fn pointee(&self, ty: Type) -> Option<Type> {
        if let Kind::Pointer(pointee) = self.kind(ty) { Some(pointee) } else { None }
    }

    #[inline]
    pub fn signature(&self, ty: Type) -> Option<Signature> {
        if let Kind::Function(signature) = self.kind(ty) { Some(signature) } else { None }
    }

    /// Whether it is an array of characters, or a pointer to them.
    pub fn is_text(&self, ty: Type) -> bool {
        matches!(self.kind(ty), Kind::Pointer(inner) | Kind::Array(inner, _)
            if self.number(inner).is_some_and(Number::is_character))
    }

    #[inline]
    pub fn parameters(&self, Signature { parameters: (start, end), .. }: Signature) -> &[Type] {
        &self.parameters[start as usize..end as usize]
    }

    /// What lies inside all the arrays of `ty`.
    pub fn element(&self, mut ty: Type) -> Type {
        while let Kind::Array(element, _) = self.kind(ty) {
            ty = element;
        }
        ty
    }

    pub fn pointer(&mut self, to: Type) -> Type {
        let (index, qualifier) = (to.0 as usize / 2, usize::from(to.is_const()));
        if self.entries[index].pointers[qualifier].is_error() && !to.is_error() {
            self.entries[index].pointers[qualifier] = self.add(Kind::Pointer(to));
        }
        self.entries[index].pointers[qualifier]
    }

    pub fn array(&mut self, of: Type, length: Length) -> Type {
        if of.is_error() { Type::ERROR } else { self.intern(Kind::Array(of, length)) }
    }

    pub fn function(&mut self, result: Type, parameters: &[Type], arity: Arity) -> Type {
        let all = &mut self.parameters;
        let run = |(start, end): (u32, u32)| start as usize..end as usize;
        let hash = FxBuildHasher.hash_one(parameters);
        let parameters = self.runs.find(hash, |&it| all[run(it)] == *parameters).copied().unwrap_or_else(|| {
            let new = (all.len() as u32, (all.len() + parameters.len()) as u32);
            all.extend_from_slice(parameters);
            *self.runs.insert_unique(hash, new, |&it| FxBuildHasher.hash_one(&all[run(it)])).get()
        });
        self.function_of(Signature { result, arity, parameters })
    }

    pub fn function_of(&mut self, signature: Signature) -> Type {
        self.intern(Kind::Function(signature))
    }

    /// `const ty`
    pub fn constant(&mut self, ty: Type) -> Type {
        let Kind::Array(element, length) = self.kind(ty) else { return ty.const_if(true) };
        let element = self.constant(element);
        self.array(element, length)
    }

    /// What a value or a parameter of this type really is: an array or a function becomes a pointer.
    #[inline]
    pub fn decayed(&mut self, ty: Type) -> Type {
        match self.kind(ty) {
            Kind::Array(element, _) => self.pointer(element),
            Kind::Function(_) => self.pointer(ty),
            _ => ty,
        }
    }

    /// Whether a variable can have this type: its size is known, or will be when the program runs.
    #[inline]
    pub fn is_complete(&self, ty: Type) -> bool {
        match self.kind(ty) {
            Kind::Void | Kind::Function(_) | Kind::Array(_, Length::Unknown) => false,
            Kind::Struct(record) => self[record].progress >= Progress::Complete,
            _ => true,
        }
    }

    /// Its size, if that is a constant. It saturates.
    pub fn bytes(&self, mut ty: Type) -> Option<u64> {
        let mut count = 1_u64;
        while let Kind::Array(element, Length::Fixed(length)) = self.kind(ty) {
            (ty, count) = (element, count.saturating_mul(length));
        }
        let each = match self.kind(ty) {
            Kind::Number(number) | Kind::Enum(_, number) => number.bytes().into(),
            Kind::Pointer(_) => 8,
            Kind::Struct(record) if self.is_complete(ty) => self[record].bytes,
            _ => return None,
        };
        Some(count.saturating_mul(each))
    }

    #[inline]
    fn entry(&self, ty: Type) -> &Entry {
        &self.entries[ty.0 as usize / 2]
    }

    fn intern(&mut self, kind: Kind) -> Type {
        let hash = FxBuildHasher.hash_one(kind);
        if let Some(&ty) = self.known.find(hash, |&ty| self.kind(ty) == kind) {
            return ty;
        }
        let ty = self.add(kind);
        self.known.insert_unique(hash, ty, |ty| FxBuildHasher.hash_one(self.entries[ty.0 as usize / 2].kind));
        ty
    }

    fn add(&mut self, kind: Kind) -> Type {
        let (depth, varies) = match kind {
            Kind::Pointer(inner) => (self.depth(inner) + 1, self.varies(inner)),
            Kind::Array(inner, length) => (self.depth(inner) + 1, self.varies(inner) || length == Length::Variable),
            Kind::Function(signature) => {
                let parts = self.parameters(signature).iter().chain([&signature.result]);
                (parts.map(|&part| self.depth(part) + 1).max().unwrap_or(0), false)
            }
            _ => (0, false),
        };
        let ty = Type(2 * self.entries.len() as u32);
        self.entries.push(Entry { kind, depth, varies, pointers: [Type::ERROR; 2] });
        ty
    }
}
